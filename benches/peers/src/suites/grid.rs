//! Every shape against FLINT: a grid over both lengths of each operation, with full scratch.

use overplace_inplace_mul::{mul, mul_low, mul_scratch_len};
use overplace_multipoint::{
    evaluate, evaluate_scratch_len, from_roots, interpolate, interpolate_scratch_len,
};
use overplace_remainder::{Modulus, div, rem, rem_scratch_len};
use overplace_testkit::Sample;
use overplace_testkit::oracle::reversed;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_toeplitz::{lower_solve_scratch_len, series_div};

use super::words::{Field, field_32, field_64, words};
use crate::ffi::Flint;
use crate::race::{Contender, Session};

const LENGTHS: [usize; 11] = [1, 2, 4, 8, 20, 50, 150, 600, 3000, 20_000, 130_000];
/// A quick run stops here, and so do the powers of bases that are neither linear nor full.
const MODERATE: usize = 3000;
const EXPONENT: u64 = 1_000_003;
const OURS: &str = "full scratch";

type Cell<'a> = Option<[Contender<'a>; 2]>;
/// An operation's contenders at the lengths of a row and a column, if it has that shape.
type Operation<R> = for<'a> fn(&'a Field<R>, usize, usize) -> Cell<'a>;

impl<R: Sample<Elem: Into<u64>>> Field<R> {
    /// FLINT on `[out, a, b]`, where `out` has `len` coefficients.
    fn theirs<'a>(
        &self,
        [a, b]: [&[R::Elem]; 2],
        len: usize,
        call: impl Fn(&mut [Flint; 3]) + 'a,
    ) -> Contender<'a> {
        let state = [&self.random(len, 0), a, b].map(|x| self.flint(x));
        Contender::new("FLINT", state, call, move |[out, ..]| out.words(len))
    }

    fn points(&self, len: usize) -> Vec<R::Elem> {
        (1..=len as u64)
            .map(|i| self.ring.mul(self.ring.element(i), self.ring.element(0x9e37_79b9_7f4a_7c15)))
            .collect()
    }

    fn mul_cell(&self, m: usize, n: usize) -> Cell<'_> {
        (n <= m).then(|| {
            let (a, b, len) = (self.random(m, 1), self.random(n, 2), m + n - 1);
            let scratch = mul_scratch_len(&self.ring, m, n);
            [
                self.theirs([&a, &b], len, |[c, a, b]| c.mul(a, b)),
                self.ours(OURS, [&a, &b], len, scratch, |ring, [c, a, b, scratch]| {
                    mul(ring, c, a, b, scratch)
                }),
            ]
        })
    }

    fn mul_low_cell(&self, m: usize, n: usize) -> Cell<'_> {
        (n <= m).then(|| {
            let (a, b, scratch) = (self.random(m, 1), self.random(n, 2), mul_scratch_len(&self.ring, m, n));
            [
                self.theirs([&a, &b], m, move |[c, a, b]| c.mul_low(a, b, m)),
                self.ours(OURS, [&a, &b], m, scratch, |ring, [c, a, b, scratch]| {
                    mul_low(ring, c, a, b, scratch)
                }),
            ]
        })
    }

    fn rem_cell(&self, quotient: usize, n: usize) -> Cell<'_> {
        let (a, b) = (self.random(quotient + n - 1, 1), self.random(n, 2));
        let scratch = rem_scratch_len(&self.ring, a.len(), n);
        Some([
            self.theirs([&a, &b], n - 1, |[r, a, b]| r.rem(a, b)),
            self.ours(OURS, [&a, &b], n - 1, scratch, |ring, [r, a, b, scratch]| rem(ring, r, a, b, scratch)),
        ])
    }

    fn div_cell(&self, quotient: usize, n: usize) -> Cell<'_> {
        let (a, b) = (self.random(quotient + n - 1, 1), self.random(n, 2));
        let scratch = lower_solve_scratch_len(&self.ring, quotient);
        Some([
            self.theirs([&a, &b], quotient, |[q, a, b]| q.div(a, b)),
            self.ours(OURS, [&a, &b], quotient, scratch, |ring, [q, a, b, scratch]| {
                div(ring, q, a, b, scratch)
            }),
        ])
    }

    fn series_div_cell(&self, m: usize, n: usize) -> Cell<'_> {
        (n <= m).then(|| {
            let (a, b, scratch) =
                (self.random(m, 1), self.random(n, 2), lower_solve_scratch_len(&self.ring, m));
            [
                self.theirs([&a, &b], m, move |[out, a, b]| out.series_div(a, b, m)),
                self.ours(OURS, [&a, &b], m, scratch, |ring, [out, a, b, scratch]| {
                    series_div(ring, out, a, b, scratch)
                }),
            ]
        })
    }

    fn evaluate_cell(&self, terms: usize, n: usize) -> Cell<'_> {
        let (a, points) = (self.random(terms, 1), self.points(n));
        let state = (vec![0; n], self.flint(&a), words(&points));
        let scratch = evaluate_scratch_len(&self.ring, terms, n);
        Some([
            Contender::new(
                "FLINT",
                state,
                |(out, a, points)| a.evaluate(out, points),
                |(out, ..)| out.clone(),
            ),
            self.ours(OURS, [&a, &points], n, scratch, |ring, [out, a, points, scratch]| {
                evaluate(ring, out, a, points, scratch)
            }),
        ])
    }

    fn interpolate_cell(&self, m: usize, n: usize) -> Cell<'_> {
        (n == m).then(|| {
            let (values, points) = (self.random(n, 1), self.points(n));
            let (inputs, scratch) =
                ([words(&points), words(&values)], interpolate_scratch_len(&self.ring, n));
            [
                self.theirs([&[], &[]], n, move |[out, ..]| out.interpolate(&inputs[0], &inputs[1])),
                self.ours(OURS, [&points, &values], n, scratch, |ring, [out, points, values, scratch]| {
                    interpolate(ring, out, points, values, scratch)
                }),
            ]
        })
    }

    fn roots_cell(&self, m: usize, n: usize) -> Cell<'_> {
        (n == m).then(|| {
            let points = self.points(n);
            let (input, scratch) = (words(&points), interpolate_scratch_len(&self.ring, n));
            [
                self.theirs([&[], &[]], n + 1, move |[out, ..]| out.set_from_roots(&input)),
                self.ours(OURS, [&points, &[]], n + 1, scratch, |ring, [out, points, _, scratch]| {
                    from_roots(ring, out, points, scratch)
                }),
            ]
        })
    }

    /// Both sides have prepared the modulus.
    fn pow_mod_cell(&self, d: usize, n: usize) -> Cell<'_> {
        (n <= d && (d <= MODERATE || n == 2 || n == d)).then(|| {
            let (base, b) = (self.random(n, 1), self.random(d + 1, 2));
            let mut inverse = self.flint(&b);
            inverse.invert(&self.flint(&reversed(&b)), d + 1);
            let state =
                (vec![self.ring.zero(); d], Modulus::new(&self.ring, &b).expect("the input is valid"));
            [
                self.theirs([&base, &b], d, move |[r, base, b]| r.pow_mod(base, EXPONENT, b, &inverse)),
                Contender::new(
                    OURS,
                    state,
                    move |(r, modulus)| modulus.pow_mod(r, &base, &[EXPONENT]).expect("the input is valid"),
                    |(r, _)| words(r),
                ),
            ]
        })
    }

    fn grids(&self, session: &mut Session) -> anyhow::Result<()> {
        let operations: [(&str, Operation<R>); _] = [
            ("mul", Self::mul_cell),
            ("mul_low", Self::mul_low_cell),
            ("rem", Self::rem_cell),
            ("div", Self::div_cell),
            ("series_div", Self::series_div_cell),
            ("evaluate", Self::evaluate_cell),
            ("interpolate", Self::interpolate_cell),
            ("from_roots", Self::roots_cell),
            ("pow_mod", Self::pow_mod_cell),
        ];
        let lengths: Vec<usize> = LENGTHS.into_iter().filter(|&n| n <= MODERATE || !session.quick).collect();
        for (operation, contenders) in operations {
            let name = format!("grid {operation}/{}", self.name);
            let Some(heading) = session.admit(&name) else { continue };
            println!("{heading}\n{:>7}{}", "", lengths.iter().map(|n| format!("{n:>7}")).collect::<String>());
            for &m in &lengths {
                print!("{m:>7}");
                for &n in &lengths {
                    match contenders(self, m, n) {
                        Some(pair) => print!("{:>7.2}", session.cell(&format!("{name}/{m} by {n}"), pair)?),
                        None => print!("{:>7}", ""),
                    }
                }
                println!();
            }
        }
        Ok(())
    }
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    for (name, p) in [
        ("BabyBear", BABY_BEAR),
        ("998244353", 998244353),
        ("10^9+7", 1_000_000_007),
        ("2^32-5", u32::MAX - 4),
    ] {
        field_32(name, p, session.backend)?.grids(session)?;
    }
    for (name, p) in [
        ("50-bit", 1108307720798209),
        ("62-bit", 4179340454199820289),
        ("Goldilocks", GOLDILOCKS),
        ("2^61-1", (1 << 61) - 1),
        ("2^64-59", u64::MAX - 58),
    ] {
        field_64(name, p, session.backend)?.grids(session)?;
    }
    Ok(())
}
