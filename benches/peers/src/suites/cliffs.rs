//! Our own times against each other, in search of cliffs: more scratch that is slower, or one more term that is much slower.

use overplace::remainder::{Backend, Error, Zn32, Zn64};
use overplace::{gcd, inplace_mul as products, multipoint, remainder, series, toeplitz};
use overplace_testkit::Sample;
use overplace_testkit::rings::GOLDILOCKS;

use super::words::Field;
use crate::race::{Contender, Session, size};

/// A sweep flags more scratch that takes so many times as long, and one more term that takes so many.
const SCRATCH_LIMIT: f64 = 1.3;
const TERM_LIMIT: f64 = 1.6;
/// The steps from no scratch to full.
const STEPS: usize = 16;

/// A call on `[out, a, b, scratch]` for a length `n`. The first two have `2n` elements, and `b` has `n + 1`.
type Call<R, E> = fn(&R, usize, &mut [Vec<E>; 4]) -> Result<(), Error>;

struct Operation<R: Sample> {
    name: &'static str,
    scratch_len: fn(&R, usize) -> usize,
    call: Call<R, R::Elem>,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// For any modulus.
    Plain,
    /// For a prime.
    Field,
    /// For a prime, and with one more logarithm, so at shorter lengths.
    Tree,
}

fn operations<R: Sample>() -> [Operation<R>; 15] {
    let of = |name, kind, scratch_len, call| Operation::<R> { name, scratch_len, call, kind };
    let product: fn(&R, usize) -> usize = |r, n| products::mul_scratch_len(r, n, n);
    let division: fn(&R, usize) -> usize = |r, n| remainder::rem_scratch_len(r, 2 * n, n + 1);
    [
        of("mul", Kind::Plain, product, |r, n, [c, a, b, s]| products::mul(r, c, &a[..n], &b[..n], s)),
        of("mul_acc", Kind::Plain, product, |r, n, [c, a, b, s]| {
            products::mul_acc(r, c, &mut a[..n], &mut b[..n], s)
        }),
        of("mul_low", Kind::Plain, product, |r, n, [c, a, b, s]| products::mul_low(r, &mut c[..n], a, b, s)),
        of("mul_low_acc", Kind::Plain, product, |r, n, [c, a, b, s]| {
            products::mul_low_acc(r, &mut c[..n], a, b, s)
        }),
        of(
            "mul_middle",
            Kind::Plain,
            |r, n| products::mul_scratch_len(r, 2 * n, n),
            |r, n, [c, a, b, s]| products::mul_middle(r, &mut c[..n], a, &b[..n], n - 1, s),
        ),
        of("convolution_acc", Kind::Plain, products::convolution_acc_scratch_len, |r, n, [c, a, b, s]| {
            products::convolution_acc(r, &mut c[..n], &mut a[..n], &mut b[..n], r.one(), s)
        }),
        of("rem", Kind::Plain, division, |r, n, [c, a, b, s]| remainder::rem(r, &mut c[..n], a, b, s)),
        of("div_rem_assign", Kind::Plain, division, |r, _, [c, a, b, s]| {
            c.copy_from_slice(a);
            remainder::div_rem_assign(r, c, b, s).map(drop)
        }),
        of("series_inverse", Kind::Plain, toeplitz::series_inverse_scratch_len, |r, n, [c, _, b, s]| {
            toeplitz::series_inverse(r, &mut c[..n], b, s)
        }),
        of("series_div", Kind::Plain, toeplitz::lower_solve_scratch_len, |r, n, [c, a, b, s]| {
            toeplitz::series_div(r, &mut c[..n], a, b, s)
        }),
        of("exp", Kind::Field, series::exp_scratch_len, |r, n, [c, a, _, s]| {
            series::exp(r, &mut c[..n], &mut a[..n], s)
        }),
        of("sqrt", Kind::Field, series::sqrt_scratch_len, |r, n, [c, _, b, s]| {
            series::sqrt(r, &mut c[..n], b, s)
        }),
        of(
            "gcd",
            Kind::Tree,
            |r, n| gcd::gcd_scratch_len(r, n, n),
            |r, n, [c, a, b, s]| {
                let (x, y) = c.split_at_mut(n);
                x.copy_from_slice(&a[n..]);
                y.copy_from_slice(&b[1..]);
                gcd::gcd(r, x, y, s).map(drop)
            },
        ),
        of("evaluate", Kind::Tree, multipoint::interpolate_scratch_len, |r, n, [c, a, b, s]| {
            multipoint::evaluate(r, &mut c[..n], &b[..n], &a[..n], s)
        }),
        of("interpolate", Kind::Tree, multipoint::interpolate_scratch_len, |r, n, [c, a, b, s]| {
            multipoint::interpolate(r, &mut c[..n], &a[..n], &b[..n], s)
        }),
    ]
}

impl<R: Sample<Elem: Into<u64>>> Field<R> {
    /// Returns the operation at length `n`, with so many steps of its full scratch.
    fn stepped(&self, label: &str, operation: &Operation<R>, n: usize, steps: usize) -> Contender<'_> {
        let (ring, mut a, mut b, call) =
            (&self.ring, self.random(2 * n, 1), self.random(n + 1, 2), operation.call);
        // The points differ, an exponent starts with 0, and a divisor starts and ends with 1.
        let gap = ring.element(0x9e37_79b9_7f4a_7c15);
        a[..n].iter_mut().fold(ring.zero(), |point, slot| {
            *slot = point;
            ring.add(point, gap)
        });
        (b[0], b[n]) = (ring.one(), ring.one());
        let scratch = (operation.scratch_len)(ring, n) * steps / STEPS;
        self.ours(label, [&a, &b], 2 * n, scratch, move |ring, state| call(ring, n, state))
    }

    fn cliffs(&self, session: &mut Session) -> anyhow::Result<()> {
        for operation in
            operations::<R>().iter().filter(|operation| operation.kind == Kind::Plain || self.p % 2 == 1)
        {
            let (lens, powers): (&[usize], &[usize]) = match operation.kind {
                _ if session.quick => (&[6500], &[1 << 13]),
                Kind::Tree => (&[6500], &[1 << 13]),
                _ => (&[6500, 1 << 16, 100_000], &[1 << 13, 1 << 16]),
            };
            let (name, ring) = (operation.name, self.name);
            for &n in lens {
                session.sweep(&format!("cliff scratch/{name}/{ring}, {}", size(n)), SCRATCH_LIMIT, || {
                    (0..=STEPS)
                        .map(|steps| self.stepped(&format!("{steps}/{STEPS}"), operation, n, steps))
                        .collect()
                })?;
            }
            for (&n, (scratch, steps)) in powers.iter().flat_map(|n| [(n, ("no", 0)), (n, ("full", STEPS))]) {
                session.sweep(
                    &format!("cliff term/{name}/{ring}, {}, {scratch} scratch", size(n)),
                    TERM_LIMIT,
                    || {
                        vec![
                            self.stepped("n", operation, n, steps),
                            self.stepped("n + 1", operation, n + 1, steps).unrelated(),
                        ]
                    },
                )?;
            }
        }
        Ok(())
    }

    /// Races no scratch against full, for the operations that can only read their input.
    fn ends(&self, session: &mut Session, names: &[&str], n: usize) -> anyhow::Result<()> {
        operations::<R>().iter().filter(|operation| names.contains(&operation.name)).try_for_each(
            |operation| {
                session.race(&format!("ends/{}/{}", operation.name, self.name), || {
                    vec![
                        self.stepped("no scratch", operation, n, 0),
                        self.stepped("full scratch", operation, n, STEPS),
                    ]
                })
            },
        )
    }
}

fn narrow(name: &'static str, p: u32, backend: Backend) -> Result<Field<Zn32>, Error> {
    Ok(Field { name, ring: Zn32::with_backend(p, backend)?, p: p.into() })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let backend = session.backend;
    let [rooted, rootless] =
        [narrow("998244353", 998244353, backend)?, narrow("10^9+7", 1_000_000_007, backend)?];
    if !session.quick {
        rooted.ends(session, &["mul_middle", "evaluate", "interpolate"], 1 << 20)?;
        rootless.ends(session, &["mul_middle", "evaluate"], 1 << 20)?;
    }
    for field in [rooted, rootless, narrow("2^31-1", (1 << 31) - 1, backend)?, narrow("2048", 2048, backend)?]
    {
        field.cliffs(session)?;
    }
    let wide = [
        ("50-bit", 1108307720798209),
        ("Goldilocks", GOLDILOCKS),
        ("2^61-1", (1 << 61) - 1),
        ("2^64-59", u64::MAX - 58),
        ("10^18", 10u64.pow(18)),
    ];
    wide.into_iter()
        .try_for_each(|(name, p)| Field { name, ring: Zn64::with_backend(p, backend)?, p }.cliffs(session))
}
