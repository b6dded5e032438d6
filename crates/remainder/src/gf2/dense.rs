//! Division by any packed divisor of degree `d > 0`.
//!
//! The divisor is shifted up until its degree is a whole number of words. That leaves the last few
//! bits of the quotient, which one more short step finds.

use overplace_gf2x::Engine;
use overplace_gf2x::raw::{last_word_mask, with_aligned};

use super::aligned::{self, PackedDivider, high_word, word_inverse};

/// Clears the bits of `r`, of `⌈d/64⌉` words, from `d` up, and returns them.
fn take_excess(r: &mut [u64], d: usize) -> u64 {
    let top = &mut r[r.len() - 1];
    let excess = (*top & !last_word_mask(d)) >> (d % 64);
    *top &= last_word_mask(d);
    excess
}

/// Reduces `r`, of `⌈d/64⌉` words, below degree `d`, and returns the bits of quotient that took.
pub(super) fn last_bits(engine: &Engine, r: &mut [u64], b: &[u64], d: usize) -> u64 {
    let (excess, mut top) = (take_excess(r, d), [0]);
    if excess == 0 {
        return 0;
    }
    engine.xor_bits(&mut top, 64usize.saturating_sub(d), b, d.saturating_sub(64), d.min(64));
    let quotient = excess ^ high_word(engine, excess, word_inverse(top[0]));
    engine.schoolbook(r, b, &[quotient], 0);
    take_excess(r, d);
    quotient
}

/// Sets `r`, of `⌈d/64⌉` words, to `a mod b`, for `a` at least as long.
pub(super) fn rem(engine: &Engine, r: &mut [u64], a: &[u64], b: &mut [u64], d: usize, work: &mut [u64]) {
    with_aligned(b, d, |b| {
        let (divider, work) = PackedDivider::new(engine, b, a.len() - b.len(), work);
        divider.rem(r, a, b, work);
    });
    last_bits(engine, r, b, d);
}

/// Replaces `a`, of at least `⌈d/64⌉` words, by the remainder and, from bit `d` up, the quotient.
pub(super) fn div_rem_assign(engine: &Engine, a: &mut [u64], b: &mut [u64], d: usize, work: &mut [u64]) {
    with_aligned(b, d, |b| {
        let (divider, work) = PackedDivider::new(engine, b, a.len() - b.len(), work);
        divider.div_rem_assign(a, b, work);
    });
    let r = &mut a[..d.div_ceil(64)];
    let quotient = last_bits(engine, r, b, d);
    r[r.len() - 1] |= quotient << (d % 64);
}

/// Undoes [`div_rem_assign`].
pub(super) fn undo_div_rem_assign(engine: &Engine, a: &mut [u64], b: &mut [u64], d: usize, work: &mut [u64]) {
    let r = &mut a[..d.div_ceil(64)];
    let quotient = take_excess(r, d);
    engine.schoolbook(r, b, &[quotient], 0);
    with_aligned(b, d, |b| aligned::undo_div_rem_assign(engine, a, b, work));
}
