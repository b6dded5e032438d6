//! The methods that the chooser keeps for long input, run on short input with drawn cuts. The other suites would seldom
//! reach them.

use std::cell::Cell;

use overplace_inplace_mul::raw::{FrugalCut, Method, ToomCut, Window, acc_by_transforms, chooser};
use overplace_ntt::raw::{Frugal, Plan};
use overplace_remainder::raw::{Dividend, divide_in_blocks};
use overplace_ring::Ring;
use overplace_ring::raw::{Core, Thresholds};
use overplace_testkit::rings::{Suite, over_all_rings};
use overplace_testkit::{Cases, Pattern, Random, Sample, Tuned, oracle};
use overplace_toeplitz::raw::{Extent, Relaxed};

const TRANSFORMING: Thresholds = Thresholds { buffer: 0, ..Thresholds::measured([3, 0, 0, 3, 2], 1) };

/// The largest coefficients bring the transform primes to their bounds.
fn draw<R: Sample, const N: usize>(ring: &R, random: &mut Random, lens: [usize; N]) -> [Vec<R::Elem>; N] {
    let pattern = random.pick(&[Pattern::Random, Pattern::Halves, Pattern::Extremes, Pattern::MinusOnes]);
    lens.map(|len| random.patterned(ring, len, pattern))
}

/// Counts the cases that ran, by kind.
#[derive(Default)]
struct Cuts([Cell<usize>; 5]);

impl Cuts {
    fn count(&self, kind: usize) {
        self.0[kind].update(|count| count + 1);
    }

    fn window<R: Sample>(&self, name: &str, ring: &Tuned<R>, random: &mut Random) -> Option<()> {
        let [c, a, b, offset] = [70, 120, 70, 100].map(|limit| random.up_to(limit));
        let (window, core, size) =
            (Window { c, a, b, offset }.essential()?, &ring.to_core(), 1 << random.up_to(6));
        let plan =
            Plan::cyclic(&core.capabilities(), size, size).filter(|plan| plan.shape.degree() == size)?;
        let (method, work) = if random.up_to(1) == 0 {
            let [c_rows, b_rows] = [(); 2].map(|()| 1 + random.up_to(10));
            let lambda = (2..8).find(|&lambda| chooser(core).units.twists(lambda, size, c_rows + b_rows))?;
            let cut = ToomCut { plan, c_rows, b_rows, lambda };
            self.count(0);
            (Method::Toom(cut), cut.workspace_len())
        } else {
            let way = Frugal::new(
                &core.capabilities(),
                plan,
                random.up_to(size.ilog2().min(3) as usize) as u32,
                window.b,
            )?;
            let c_step = 1 + random.up_to(size - 1);
            self.count(1 + usize::from(way.primes > 0));
            let cut = FrugalCut { way, c_step, b_step: size + 1 - c_step };
            (Method::Frugal(cut), way.workspace_len(c_step, window.b.div_ceil(cut.b_step)))
        };
        let ([mut c, a, b], w) =
            (draw(ring, random, [window.c, window.a, window.b]), ring.element(random.bits()));
        let product = oracle::mul(ring, &oracle::window(ring, &a, &b, window.offset, c.len()), &[w]);
        let expected = oracle::add(ring, &c, &product);
        acc_by_transforms(core, &method, &mut c, [&a, &b], window.offset, w, &mut vec![ring.junk(); work]);
        assert!(c == expected, "{name}: {window:?} by {method:?}");
        Some(())
    }

    fn division<R: Sample>(&self, name: &str, ring: &Tuned<R>, random: &mut Random) -> Option<()> {
        let ([d, len], core) = ([(); 2].map(|()| 16 + random.up_to(70)), &ring.to_core());
        let within = |work: usize| {
            Relaxed::cheapest(&chooser(core), Extent { len, degree: d, has_tail: true, leaves: 1 }, work)
        };
        let (whole, _) = within(usize::MAX)?;
        let (cut, _) = within(whole.workspace_len() * (8 + random.up_to(9)) / 16)?;
        self.count(3 + usize::from(cut.is_cramped()));
        let ([a, mut b], lead) = (draw(ring, random, [d + len, d]), random.unit(ring));
        b.push(lead);
        let (mut both, mut r, inverse) = (a.clone(), vec![ring.junk(); d], ring.inv(lead).unwrap());
        for dividend in [Dividend::Whole(&mut both), Dividend::Top(&mut r, &a)] {
            divide_in_blocks(core, cut, dividend, &b, inverse, &mut vec![ring.junk(); cut.workspace_len()]);
        }
        assert!(both == oracle::div_rem(ring, &a, &b).0 && r == both[..d], "{name}: {len} by {d} in {cut:?}");
        Some(())
    }
}

impl Suite for Cuts {
    fn run<R: Sample>(&self, name: &str, ring: &R, cases: Cases) {
        let (ring, mut random) = (Tuned(ring, TRANSFORMING), Random::named(name));
        for _ in 0..if cases == Cases::All { 12 } else { 1 } {
            self.window(name, &ring, &mut random);
            self.division(name, &ring, &mut random);
        }
    }
}

#[test]
fn drawn_cuts_give_the_oracles_values() {
    let cuts = Cuts::default();
    over_all_rings(&cuts);
    assert!(cuts.0.iter().all(|count| count.get() >= 10), "{:?}", cuts.0);
}
