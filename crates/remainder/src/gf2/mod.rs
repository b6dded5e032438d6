//! Division of packed polynomials over GF(2), exact to the bit.
//!
//! Bit `i` of word `j` is the coefficient of `x^(64j + i)`, and `d` is the degree of `b`. A division
//! of `2n` by `n` words takes O(n log n) time with [`rem_scratch_len`] words, and O(n log² n) with none.
//! A divisor with at most nine terms, such as a trinomial or a pentanomial, takes linear time.
//! Nothing here is constant-time.

pub(crate) mod aligned;
pub(crate) mod chosen;
mod dense;
#[cfg(feature = "alloc")]
mod modulus;
#[cfg(feature = "alloc")]
pub mod owned;
mod sparse;
pub mod with_engine;

#[cfg(feature = "alloc")]
pub use modulus::Modulus;
pub use overplace_gf2x::Engine;
use overplace_ring::Error;

/// Sets `r` to `a mod b`. `b` is lent. `r` needs `min(d, deg a + 1)` bits; any more are zeroed.
///
/// Time, for `2n` by `n` words: O(n log n) with full scratch, and O(n log² n) with none. Memory: the
/// stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`] or [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut r = [0]; // x⁴ modulo x² + x + 1
/// overplace_remainder::gf2::rem(&mut r, &[0b10000], &mut [0b111], &mut [])?;
/// assert_eq!(r, [0b10]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn rem(r: &mut [u64], a: &[u64], b: &mut [u64], scratch: &mut [u64]) -> Result<(), Error> {
    with_engine::rem(&Engine::new(), r, a, b, scratch)
}

/// Adds `a mod b` to `r`. `a` and `b` are lent.
///
/// Time, for `2n` by `n` words: O(n log n) with full scratch, and O(n log² n) with none. Memory: the
/// stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// As for [`rem`].
///
/// # Examples
/// ```
/// let mut r = [0b11];
/// overplace_remainder::gf2::rem_acc(&mut r, &mut [0b10000], &mut [0b111], &mut [])?;
/// assert_eq!(r, [0b01]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn rem_acc(r: &mut [u64], a: &mut [u64], b: &mut [u64], scratch: &mut [u64]) -> Result<(), Error> {
    with_engine::rem_acc(&Engine::new(), r, a, b, scratch)
}

/// Replaces `a` by the remainder followed by the quotient, and returns the *bit* where the
/// quotient starts: `min(d, 64·a.len())`. `b` is lent.
/// Time, for `2n` by `n` words: O(n log n) with full scratch, and O(n log² n) with none. Memory: the
/// stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`].
///
/// # Examples
/// ```
/// let mut a = [0b10000]; // x⁴ = (x² + x + 1)(x² + x) + x
/// assert_eq!(overplace_remainder::gf2::div_rem_assign(&mut a, &mut [0b111], &mut [])?, 2);
/// assert_eq!(a, [0b110_10]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn div_rem_assign(a: &mut [u64], b: &mut [u64], scratch: &mut [u64]) -> Result<usize, Error> {
    with_engine::div_rem_assign(&Engine::new(), a, b, scratch)
}

/// Undoes [`div_rem_assign`]. `b` is lent.
///
/// Time: at most a logarithm more than the division. Memory: the stack buffer, or up to
/// [`rem_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`].
///
/// # Examples
/// ```
/// let mut a = [0b110_10];
/// overplace_remainder::gf2::undo_div_rem_assign(&mut a, &mut [0b111], &mut [])?;
/// assert_eq!(a, [0b10000]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn undo_div_rem_assign(a: &mut [u64], b: &mut [u64], scratch: &mut [u64]) -> Result<(), Error> {
    with_engine::undo_div_rem_assign(&Engine::new(), a, b, scratch)
}

/// Returns the scratch past which no division gains anything. It is O(`b_words`).
///
/// # Examples
/// ```
/// assert_eq!(overplace_remainder::gf2::rem_scratch_len(200, 100), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn rem_scratch_len(a_words: usize, b_words: usize) -> usize {
    with_engine::rem_scratch_len(&Engine::new(), a_words, b_words)
}

/// Sets `r` to `x^e mod b`, where `exponent` holds the words of `e`, lowest first.
///
/// `b` is lent, and `r` needs `d` bits. A square has to stand somewhere before it is reduced: above
/// degree 524,288 the stack buffer is too small, and `r` or `scratch` must hold `2·⌈d/64⌉` words.
/// Time: one division of `2d` by `d` bits for each bit of `e`.
/// Memory: the stack buffer, or up to [`pow_x_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`] or [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut r = [0]; // x^(2^64) modulo x² + x + 1
/// overplace_remainder::gf2::pow_x(&mut r, &[0, 1], &mut [0b111], &mut [])?;
/// assert_eq!(r, [0b10]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn pow_x(r: &mut [u64], exponent: &[u64], b: &mut [u64], scratch: &mut [u64]) -> Result<(), Error> {
    with_engine::pow_x(&Engine::new(), r, exponent, b, scratch)
}

/// Returns the scratch past which [`pow_x`] gains nothing.
///
/// # Examples
/// ```
/// assert_eq!(overplace_remainder::gf2::pow_x_scratch_len(100), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn pow_x_scratch_len(b_words: usize) -> usize {
    with_engine::pow_x_scratch_len(&Engine::new(), b_words)
}
