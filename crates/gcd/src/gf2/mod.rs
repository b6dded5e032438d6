//! The Euclidean algorithm for packed polynomials over GF(2).
//!
//! Bit `i` of word `j` is the coefficient of `x^(64j + i)`. Nothing here is constant-time.

mod divsteps;
#[cfg(feature = "alloc")]
pub mod owned;
pub mod with_engine;

pub use overplace_gf2x::Engine;
use overplace_ring::Error;

/// Replaces `a` by the greatest common divisor of `a` and `b`, and `b` by zeros.
///
/// Returns the words that the result takes, which are none if both are zero.
/// Time: O(n log² n) with [`gcd_scratch_len`] words. A workspace of `w` takes O(n²/w · log w) more.
/// Memory: the stack buffer, or up to [`gcd_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`] if `a` is zero and cannot hold `b`.
///
/// # Examples
/// ```
/// let mut a = [0b1010]; // x·(x + 1)² and (x + 1)(x² + x + 1)
/// assert_eq!(overplace_gcd::gf2::gcd(&mut a, &mut [0b1001], &mut [])?, 1);
/// assert_eq!(a, [0b11]);
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
#[inline]
pub fn gcd(a: &mut [u64], b: &mut [u64], scratch: &mut [u64]) -> Result<usize, Error> {
    with_engine::gcd(&Engine::new(), a, b, scratch)
}

/// Returns the scratch past which [`gcd`] gains nothing, for operands of these lengths.
///
/// # Examples
/// ```
/// assert_eq!(overplace_gcd::gf2::gcd_scratch_len(100, 100), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn gcd_scratch_len(a_words: usize, b_words: usize) -> usize {
    with_engine::gcd_scratch_len(&Engine::new(), a_words, b_words)
}
