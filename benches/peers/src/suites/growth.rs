//! How time and memory grow, from the largest size of the other races to ten times that.

use overplace_gf2x::Engine;
use overplace_inplace_mul::{mul, mul_acc, mul_scratch_len};
use overplace_remainder::{rem, rem_scratch_len};
use overplace_testkit::rings::BABY_BEAR;

use super::binary::product;
use super::words::{field_32, field_64};
use crate::ffi::Flint;
use crate::race::{Contender, Session};

const SIZES: [(&str, usize); 2] = [("2^20", 1 << 20), ("10·2^20", 10 << 20)];

fn race<'a>(
    session: &mut Session,
    name: &str,
    make: impl Fn(&str, usize) -> Contender<'a>,
) -> anyhow::Result<()> {
    session.race(&format!("growth/{name}"), || SIZES.map(|(label, n)| make(label, n).unrelated()).into())
}

/// The product that needs the most memory. FLINT takes some 14 GiB for it, so it runs only if a filter names it.
fn largest(session: &mut Session) -> anyhow::Result<()> {
    const N: usize = 100_000_000;
    let field = field_64("2^64-59", u64::MAX - 58, session.backend)?;
    let digest = |c: &[u64]| vec![c.iter().fold(0, |sum: u64, &x| sum.rotate_left(5).wrapping_add(x))];
    // Each output starts at its full size, so that it does not count as extra memory.
    let operands = || [(2 * N - 1, 0), (N, 1), (N, 2)].into_iter().map(|(len, seed)| field.random(len, seed));
    let ours = || {
        let run = |state: &mut Vec<Vec<u64>>| {
            let (c, operands) = state.split_at_mut(1);
            mul(&field.ring, &mut c[0], &operands[0], &operands[1], &mut []).expect("the input is valid")
        };
        Contender::new("no scratch", operands().collect(), run, |state| digest(&state[0]))
    };
    let flint = || {
        let run = |state: &mut Vec<Flint>| {
            let (c, operands) = state.split_at_mut(1);
            c[0].mul(&operands[0], &operands[1])
        };
        let state = operands().map(|x| Flint::new(field.p, &x)).collect();
        Contender::new("FLINT", state, run, |state| digest(&state[0].words(2 * N - 1)))
    };
    session.in_turn("largest/2^64-59/10^8", &[&ours, &flint])
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    if session.filter.as_ref().is_some_and(|filter| filter.as_str().contains("largest")) {
        largest(session)?;
    }
    if session.quick {
        return Ok(());
    }
    let field = field_32("BabyBear", BABY_BEAR, session.backend)?;
    for (scratch, full) in [("no scratch", 0), ("full scratch", 1)] {
        race(session, &format!("BabyBear/`rem`, {scratch}"), |label, n| {
            let len = full * rem_scratch_len(&field.ring, 2 * n, n + 1);
            let operands: [&[u32]; 2] = [&field.random(2 * n, 1), &field.random(n + 1, 2)];
            field.ours(label, operands, n, len, |ring, [r, a, b, scratch]| rem(ring, r, a, b, scratch))
        })?;
    }
    race(session, "BabyBear/`mul_acc`, no scratch", |label, n| {
        let operands: [&[u32]; 2] = [&field.random(n, 1), &field.random(n, 2)];
        field.ours(label, operands, 2 * n, 0, |ring, [c, a, b, scratch]| mul_acc(ring, c, a, b, scratch))
    })?;
    race(session, "BabyBear/`mul`, full scratch", |label, n| {
        let (len, operands): (usize, [&[u32]; 2]) =
            (mul_scratch_len(&field.ring, n, n), [&field.random(n, 1), &field.random(n, 2)]);
        field.ours(label, operands, 2 * n, len, |ring, [c, a, b, scratch]| mul(ring, c, a, b, scratch))
    })?;
    let engine = Engine::with_backend(session.backend)?;
    race(session, "GF(2)/`mul`, full scratch", |label, n| {
        product(label, engine, n, engine.mul_scratch_len(n, n))
    })
}
