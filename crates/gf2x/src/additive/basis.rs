//! From powers of `X` to the basis of Lin, Chung and Han, in place and by sums alone.
//!
//! Element `i` of that basis is the product of the `sₖ` that the bits of `i` select, where `s₁ = X² + X` and
//! `sⱼ₊ₖ = sⱼ(sₖ)`. If `k` is a power of two, `sₖ = X^(2^k) + X`. So a polynomial is expanded in powers of such
//! an `sₖ`, and its rows and columns are converted on their own. Each step only adds to lower degrees.

use super::kernels::{Additive, Conversion};

/// So many words stay in the nearest cache.
const CHUNK: usize = 2048;
/// The bits of an index that the registers convert.
const SHORT_BITS: u32 = 4;

/// Converts `a`, of any length, or undoes that.
pub(super) fn convert(kernels: &dyn Additive, a: &mut [u64], direction: Conversion) {
    blocks(kernels, a, a.len().next_power_of_two().ilog2(), 1, direction);
}

/// Converts each block of `2^bits` coefficients, which have `unit` words.
fn blocks(kernels: &dyn Additive, mut a: &mut [u64], bits: u32, unit: usize, direction: Conversion) {
    if bits <= 1 {
        return;
    }
    if unit == 1 && bits == SHORT_BITS {
        let (whole, rest) = a.as_chunks_mut();
        match (direction.dual, direction.backward) {
            (false, false) => whole.iter_mut().for_each(short::<false, false>),
            (false, true) => whole.iter_mut().for_each(short::<false, true>),
            (true, false) => whole.iter_mut().for_each(short::<true, false>),
            (true, true) => whole.iter_mut().for_each(short::<true, true>),
        }
        a = rest;
    }
    let low = 1 << (bits - 1).ilog2();
    for a in a.chunks_mut(CHUNK.max(unit << bits)) {
        let expand =
            |a: &mut [u64], level: u32| kernels.divide(a, unit << level, unit << (level - low), direction);
        if !direction.backward {
            (low..bits).rev().for_each(|level| expand(a, level));
        }
        blocks(kernels, a, bits - low, unit << low, direction);
        blocks(kernels, a, low, unit, direction);
        if direction.backward {
            (low..bits).for_each(|level| expand(a, level));
        }
    }
}

/// [`blocks`] on one block of [`SHORT_BITS`], unrolled.
#[inline(always)]
fn short<const DUAL: bool, const BACKWARD: bool>(block: &mut [u64; 1 << SHORT_BITS]) {
    let mut x = *block;
    if BACKWARD {
        divide::<2, 1, DUAL, BACKWARD>(&mut x);
        divide::<8, 4, DUAL, BACKWARD>(&mut x);
        divide::<4, 1, DUAL, BACKWARD>(&mut x);
        divide::<8, 2, DUAL, BACKWARD>(&mut x);
    } else {
        divide::<8, 2, DUAL, BACKWARD>(&mut x);
        divide::<4, 1, DUAL, BACKWARD>(&mut x);
        divide::<8, 4, DUAL, BACKWARD>(&mut x);
        divide::<2, 1, DUAL, BACKWARD>(&mut x);
    }
    *block = x;
}

/// [`Additive::divide`], a word at a time.
#[inline(always)]
fn divide<const HALF: usize, const LOW: usize, const DUAL: bool, const BACKWARD: bool>(
    x: &mut [u64; 1 << SHORT_BITS],
) {
    for step in 0..x.len() / 2 {
        let place = if BACKWARD { step % HALF } else { HALF - 1 - step % HALF };
        let source = step / HALF * 2 * HALF + HALF + place;
        let target = source - HALF + LOW;
        if DUAL { x[source] ^= x[target] } else { x[target] ^= x[source] }
    }
}
