//! What a `Poly` or a `Gf2Poly` costs beside the call on slices that does its work.

use overplace::inplace_mul::{self, mul};
use overplace::remainder::{self, rem_assign};
use overplace::{Backend, Error, F2_60, Fp32, Gf2Poly, Poly, gf2x, slices};
use overplace_testkit::Random;
use overplace_testkit::oracle::trimmed;

use super::functions::fields;
use super::words::{Field, words};
use crate::race::{Contender, Session, size};

const VALID: &str = "the input is valid";

/// Sets `out` from `a` and `b`. An assigning form first copies `a` there, on both sides.
type OnSlices = fn(&Fp32, &mut Vec<u32>, &[u32], &mut [u32]) -> Result<(), Error>;
type OnPolys = for<'r> fn(&mut Poly<'r, Fp32>, &Poly<'r, Fp32>, &Poly<'r, Fp32>);
type OnWords = fn(&mut Vec<u64>, &[u64], &mut [u64]) -> Result<(), Error>;
type OnPacked = fn(&mut Gf2Poly, &Gf2Poly, &Gf2Poly);

fn restore<E: Copy>(out: &mut Vec<E>, a: &[E]) {
    out.clear();
    out.extend_from_slice(a);
}

const OPERATORS: [(&str, OnSlices, OnPolys); 5] = [
    (
        "a += &b",
        |ring, out, a, b| {
            restore(out, a);
            slices::add_assign(ring, out, b)
        },
        |out, a, b| {
            out.clone_from(a);
            *out += b;
        },
    ),
    (
        "&a * &b",
        |ring, out, a, b| inplace_mul::owned::mul(ring, a, b).map(|c| *out = c),
        |out, a, b| *out = a * b,
    ),
    (
        "a *= &b",
        |ring, out, a, b| {
            restore(out, a);
            out.resize(a.len() + b.len() - 1, 0);
            mul(ring, out, a, b, &mut [])
        },
        |out, a, b| {
            out.clone_from(a);
            *out *= b;
        },
    ),
    (
        "&a % &b",
        |ring, out, a, b| remainder::owned::rem(ring, a, b).map(|r| *out = r),
        |out, a, b| *out = a % b,
    ),
    (
        "a %= &b",
        |ring, out, a, b| {
            restore(out, a);
            rem_assign(ring, out, b, &mut []).map(drop)
        },
        |out, a, b| {
            out.clone_from(a);
            *out %= b;
        },
    ),
];

const PACKED: [(&str, OnWords, OnPacked); 4] = [
    ("&a * &b", |out, a, b| gf2x::owned::mul(a, b).map(|c| *out = c), |out, a, b| *out = a * b),
    (
        "a *= &b",
        |out, a, b| {
            restore(out, a);
            out.resize(a.len() + b.len(), 0);
            gf2x::mul(out, a, b, &mut [])
        },
        |out, a, b| {
            out.clone_from(a);
            *out *= b;
        },
    ),
    ("&a % &b", |out, a, b| remainder::gf2::owned::rem(a, b).map(|r| *out = r), |out, a, b| *out = a % b),
    (
        "a %= &b",
        |out, a, b| {
            restore(out, a);
            let split = remainder::gf2::div_rem_assign(out, b, &mut [])?;
            out.truncate(split / 64 + 1);
            out[split / 64] &= (1 << (split % 64)) - 1;
            Ok(())
        },
        |out, a, b| {
            out.clone_from(a);
            *out %= b;
        },
    ),
];

fn packed_races(session: &mut Session, n: usize) -> anyhow::Result<()> {
    let (a, b) = (Random(1).words(2 * n), Random(2).words(n));
    let [x, y] = [&a, &b].map(|words| Gf2Poly::new(words.clone()));
    PACKED.into_iter().try_for_each(|(name, on_words, on_packed)| {
        session.race(&format!("gf2 poly/{name}/{}", size(n)), || {
            let run = |[out, b]: &mut [Vec<u64>; 2]| on_words(out, &a, b).expect(VALID);
            vec![
                Contender::new("slices", [a.clone(), b.clone()], run, |[out, _]| trimmed(&F2_60, out)),
                Contender::new("Poly", x.clone(), |out| on_packed(out, &x, &y), |out| out.words().to_vec()),
            ]
        })
    })
}

fn races(session: &mut Session, field: &Field<Fp32>, n: usize) -> anyhow::Result<()> {
    let (ring, a, b) = (&field.ring, field.random(2 * n, 1), field.random(n + 1, 2));
    let [x, y] = [Poly::new(ring, a.clone())?, Poly::new(ring, b.clone())?];
    OPERATORS.into_iter().try_for_each(|(name, on_slices, on_polys)| {
        session.race(&format!("poly/{name}/{}", size(n)), || {
            let run = |[out, b]: &mut [Vec<u32>; 2]| on_slices(ring, out, &a, b).expect(VALID);
            vec![
                Contender::new("slices", [a.clone(), b.clone()], run, |[out, _]| words(&trimmed(ring, out))),
                Contender::new("Poly", x.clone(), |out| on_polys(out, &x, &y), |out| words(out.coeffs())),
            ]
        })
    })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let ([field, _], sizes) =
        (fields(session)?, if session.quick { &[16][..] } else { &[2, 16, 256, 1 << 12, 1 << 18] });
    sizes.iter().try_for_each(|&n| races(session, &field, n))?;
    // A `Gf2Poly` always runs on the fastest back end.
    if session.backend == Backend::detect() {
        sizes.iter().try_for_each(|&n| packed_races(session, n))?;
    }
    Ok(())
}
