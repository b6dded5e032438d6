//! Series inversion over GF(2). Newton's step is `g → a·g²`, and the square is free.

use overplace_gf2x::Engine;
use overplace_ring::raw::{bounded, longer};

/// Returns the workspace past which an inverse of so many words gains nothing.
pub(super) fn workspace_len(engine: &Engine, words: usize) -> usize {
    let words = bounded(words);
    3 * words + engine.workspace_len(words, words)
}

/// Returns the inverse of the odd `a` modulo `x^64`, a bit at a time.
fn word_inverse(a: u64) -> u64 {
    let step =
        |(inverse, rest): (u64, u64), bit: u32| (inverse | (rest & 1) << bit, (rest ^ ((rest & 1) * a)) >> 1);
    (0..64).fold((0, 1), step).0
}

/// Fills `out`, which is not empty, with `1/a`. `a` is odd, and lent.
pub(super) fn invert(engine: &Engine, out: &mut [u64], a: &mut [u64], work: &mut [u64]) {
    let len = out.len();
    if len == 1 {
        return out.fill(word_inverse(a[0]));
    }
    let (known, next) = out.split_at_mut(len.div_ceil(2));
    invert(engine, known, a, longer(work, next));
    if work.len() < 2 * len {
        engine.square_assign(out);
        return engine.mul_low_assign(out, a, work);
    }
    let (work, square) = work.split_at_mut(work.len() - len);
    engine.spread(square, known);
    next.fill(0);
    engine.acc(next, a, square, known.len(), work);
}
