//! Seeded test cases: lengths, structured coefficients, scratch and thresholds.

use overplace_ring::raw::{Thresholds, Tuned, thresholds_of};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::Sample;

/// SplitMix64.
#[derive(Clone, Debug)]
pub struct Random(pub u64);

/// The structure of a polynomial's coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Uniform.
    Random,
    /// All −1, which makes every delayed sum as large as it can be.
    MinusOnes,
    /// All ⌊p/2⌋, or all one more, which does the same to sums of values taken between ±p/2.
    Halves,
    /// A mixture of −1 and those two.
    Extremes,
    /// Uniform above a run of zeros.
    ZerosLow,
    /// Uniform below a run of zeros.
    ZerosOnTop,
    /// One term.
    Monomial,
    /// A few terms.
    Sparse,
    /// 0, 1 and −1.
    Small,
}

impl Random {
    /// Returns the generator for a name. `OVERPLACE_SEED` gives it other draws.
    pub fn named(name: &str) -> Self {
        Self(name.bytes().fold(seed(), |hash, byte| Self(hash ^ u64::from(byte)).bits()))
    }

    /// Returns 64 random bits.
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ x >> 31
    }

    /// Returns a number in `0..=limit`.
    pub fn up_to(&mut self, limit: usize) -> usize {
        (u128::from(self.bits()) % (limit as u128 + 1)) as usize
    }

    /// Returns one of `choices`.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.up_to(choices.len() - 1)]
    }

    /// Returns `len` uniform coefficients.
    pub fn uniform<R: Sample>(&mut self, ring: &R, len: usize) -> Vec<R::Elem> {
        (0..len).map(|_| ring.element(self.bits())).collect()
    }

    /// Returns a unit.
    pub fn unit<R: Sample>(&mut self, ring: &R) -> R::Elem {
        let x = ring.element(self.bits());
        let fallback = self.pick(&[ring.one(), ring.neg(ring.one())]);
        if self.up_to(3) > 0 && ring.inv(x).is_some() { x } else { fallback }
    }

    /// Returns `len` coefficients in the given pattern.
    pub fn patterned<R: Sample>(&mut self, ring: &R, len: usize, pattern: Pattern) -> Vec<R::Elem> {
        let (mark, minus_one) = (self.up_to(len), ring.neg(ring.one()));
        let halves = ring.halves();
        let coefficient = |i: usize| match pattern {
            Pattern::MinusOnes => minus_one,
            Pattern::Halves => halves[mark % 2],
            Pattern::Extremes => self.pick(&[minus_one, halves[0], halves[1]]),
            Pattern::Small => self.pick(&[ring.zero(), ring.one(), minus_one]),
            Pattern::ZerosLow if i < mark => ring.zero(),
            Pattern::ZerosOnTop if i >= mark => ring.zero(),
            Pattern::Monomial if i != mark => ring.zero(),
            Pattern::Sparse if self.up_to(len) > 2 => ring.zero(),
            _ => ring.element(self.bits()),
        };
        (0..len).map(coefficient).collect()
    }

    /// Returns `len` coefficients, which are structured half the time.
    pub fn poly<R: Sample>(&mut self, ring: &R, len: usize) -> Vec<R::Elem> {
        use Pattern::{Extremes, Halves, MinusOnes, Monomial, Small, Sparse, ZerosLow, ZerosOnTop};
        let structured =
            self.pick(&[MinusOnes, Halves, Extremes, ZerosLow, ZerosOnTop, Monomial, Sparse, Small]);
        let pattern = self.pick(&[Pattern::Random, structured]);
        self.patterned(ring, len, pattern)
    }

    /// Returns a polynomial of degree `d` with a unit on top, and at times zeros above that.
    pub fn divisor<R: Sample>(&mut self, ring: &R, d: usize) -> Vec<R::Elem> {
        let mut b = self.poly(ring, d);
        b.push(self.unit(ring));
        b.resize(d + 1 + self.pick(&[0, 0, 0, 1, 9]), ring.zero());
        b
    }

    /// Returns the ring with cutoffs so small that the shortest inputs reach every recursion.
    pub fn tiny_cutoffs<'a, R: Sample>(&mut self, ring: &'a R) -> Tuned<'a, R> {
        let [karatsuba, transform, lifting, substitution]: [usize; 4] =
            [3, 6, 6, 2].map(|limit| self.up_to(limit));
        let (min_transform, buffer): (usize, usize) = (1 << self.up_to(1), self.pick(&[0, 0, 2, 5, 16, 64]));
        Tuned(
            ring,
            Thresholds {
                karatsuba,
                transform,
                lifting,
                schonhage: 4 * karatsuba,
                substitution,
                recurrence: transform % 4,
                classical: karatsuba % 3,
                min_transform,
                pass_layers: 1 + lifting as u32 % 6,
                values: 100,
                parallel: 16 << karatsuba,
                buffer,
            },
        )
    }

    /// Returns dirty scratch: empty, partial, one short of `full`, exact, or more.
    pub fn scratch<R: Sample>(&mut self, ring: &R, full: usize) -> Vec<R::Elem> {
        let (partial, slight) = (self.up_to(full), self.up_to(full / 8));
        vec![
            ring.junk();
            self.pick(&[0, 0, slight, partial, partial, full.saturating_sub(1), full, full + 100])
        ]
    }
}

/// One run of a property.
#[derive(Clone, Debug)]
pub struct Case {
    /// Three lengths, often next to a power of two or to a threshold.
    pub lens: [usize; 3],
    /// The source of everything else.
    pub random: Random,
    /// The thresholds of the ring.
    pub thresholds: Thresholds,
}

fn lengths(longest: usize, own: Thresholds) -> impl Strategy<Value = usize> {
    let near =
        move |(centre, step): (usize, usize)| (centre.saturating_add(step).saturating_sub(2)).min(longest);
    let thresholds = proptest::sample::select(vec![
        own.karatsuba,
        own.transform,
        own.lifting,
        own.substitution,
        own.min_transform,
    ]);
    prop_oneof![
        1 => 0..=longest.min(8),
        1 => 0..=longest.min(40),
        4 => 0..=longest,
        3 => ((0..=longest.ilog2()).prop_map(|log| 1usize << log), 0..5usize).prop_map(near),
        1 => (thresholds, 0..5usize).prop_map(near),
    ]
}

/// The ring's own thresholds, or those with a small buffer, or tiny ones that reach every recursion.
fn thresholds(own: Thresholds) -> impl Strategy<Value = Thresholds> {
    let buffers = || prop_oneof![0..8usize, 8..100usize, 100..1500usize];
    let cutoffs = || prop_oneof![4 => 0..10usize, 1 => Just(usize::MAX)];
    let tiny = (0..10usize, cutoffs(), cutoffs(), 0..6usize, 0..5u32, buffers()).prop_map(
        |(karatsuba, transform, lifting, substitution, log, buffer)| Thresholds {
            karatsuba,
            transform,
            lifting,
            schonhage: 4 * karatsuba,
            substitution,
            recurrence: transform % 4,
            classical: karatsuba % 3,
            min_transform: 1 << log,
            pass_layers: [2, 1, 2, 3, 2, 6][substitution],
            values: 100,
            parallel: 4 << substitution,
            buffer,
        },
    );
    prop_oneof![1 => Just(own), 1 => buffers().prop_map(move |buffer| Thresholds { buffer, ..own }), 4 => tiny]
}

/// The cases that each ring gets, unless `OVERPLACE_CASES` says otherwise.
pub(crate) const USUAL_CASES: u32 = 48;

/// Returns the number of cases that `OVERPLACE_CASES` asks for.
pub fn cases() -> u32 {
    std::env::var("OVERPLACE_CASES").ok().and_then(|text| text.parse().ok()).unwrap_or(USUAL_CASES)
}

/// Returns what `OVERPLACE_SEED` adds to the seeds. Without it, each run has the same cases.
pub(crate) fn seed() -> u64 {
    std::env::var("OVERPLACE_SEED").ok().and_then(|text| text.parse().ok()).map_or(0, |seed: u64| seed << 32)
}

/// Runs `property` on seeded cases with lengths up to `longest`, and shrinks one that fails.
///
/// `OVERPLACE_CASES` sets how many cases each ring gets, and `OVERPLACE_SEED` which.
pub fn check<R: Sample>(name: &str, ring: &R, longest: usize, property: impl Fn(&Tuned<R>, &mut Case)) {
    check_cases(Cases::All, name, ring, longest, property);
}

/// How many cases a ring gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cases {
    /// All that `OVERPLACE_CASES` asks for.
    All,
    /// One, or more in proportion, since the ring is one of a thousand that were drawn.
    Few,
}

/// [`check`], with a share of the cases.
pub fn check_cases<R: Sample>(
    share: Cases,
    name: &str,
    ring: &R,
    longest: usize,
    property: impl Fn(&Tuned<R>, &mut Case),
) {
    let count = if share == Cases::All { cases() } else { cases().div_ceil(USUAL_CASES) };
    run(name, count, thresholds_of(ring), longest, &|case| property(&Tuned(ring, case.thresholds), case));
}

/// This is not generic, so that proptest is compiled once.
fn run(name: &str, cases: u32, own: Thresholds, longest: usize, property: &dyn Fn(&mut Case)) {
    let seed = Random::named(name).0 ^ longest as u64;
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let len = || lengths(longest, own);
    let strategy = ([len(), len(), len()], any::<u64>().no_shrink(), thresholds(own))
        .prop_map(|(lens, seed, thresholds)| Case { lens, random: Random(seed), thresholds });
    let outcome = TestRunner::new(config).run(&strategy, |mut case| {
        property(&mut case);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{name}: {failure}");
    }
}
