//! Accumulating and short products of packed polynomials over GF(2).
//!
//! Bit `i` of word `j` is the coefficient of `x^(64j + i)`. The full product is [`mul`].

#[cfg(feature = "alloc")]
pub mod owned;
pub mod with_engine;

pub use overplace_gf2x::{Engine, mul, mul_scratch_len};
use overplace_ring::Error;

/// Adds `a·b` to `c`, which needs as many words as the product's degree takes.
///
/// `a` and `b` are lent. Time: O(n log n) with [`mul_scratch_len`] words, and O(n log n log log n) with none.
/// Memory: the stack buffer, or up to [`mul_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut c = [0b001];
/// overplace_inplace_mul::gf2::mul_acc(&mut c, &mut [0b11], &mut [0b11], &mut [])?;
/// assert_eq!(c, [0b100]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
#[inline]
pub fn mul_acc(c: &mut [u64], a: &mut [u64], b: &mut [u64], scratch: &mut [u64]) -> Result<(), Error> {
    with_engine::mul_acc(&Engine::new(), c, a, b, scratch)
}

/// Sets `c` to `a·b mod x^bits`, from read-only operands. Its bits from `bits` up are zeroed.
///
/// Time: O(n log n) with [`mul_low_scratch_len`] words. With none it is O(n log² n), and several
/// times slower: prefer [`mul_low_acc`] when the operands can be lent.
/// Memory: the stack buffer, or up to [`mul_low_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut c = [0];
/// overplace_inplace_mul::gf2::mul_low(&mut c, &[0b111], &[0b11], 3, &mut [])?;
/// assert_eq!(c, [0b001]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
#[inline]
pub fn mul_low(c: &mut [u64], a: &[u64], b: &[u64], bits: usize, scratch: &mut [u64]) -> Result<(), Error> {
    with_engine::mul_low(&Engine::new(), c, a, b, bits, scratch)
}

/// Adds `a·b mod x^bits` to `c`. Its bits from `bits` up are left alone.
///
/// `a` and `b` are lent. Time: O(n log n) with [`mul_low_scratch_len`] words, and O(n log² n) with none.
/// Memory: the stack buffer, or up to [`mul_low_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut c = [0b10000];
/// overplace_inplace_mul::gf2::mul_low_acc(&mut c, &mut [0b111], &mut [0b11], 3, &mut [])?;
/// assert_eq!(c, [0b10001]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
#[inline]
pub fn mul_low_acc(
    c: &mut [u64],
    a: &mut [u64],
    b: &mut [u64],
    bits: usize,
    scratch: &mut [u64],
) -> Result<(), Error> {
    with_engine::mul_low_acc(&Engine::new(), c, a, b, bits, scratch)
}

/// Returns the scratch past which a short product of `bits` bits gains nothing.
///
/// # Examples
/// ```
/// assert_eq!(overplace_inplace_mul::gf2::mul_low_scratch_len(1000), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn mul_low_scratch_len(bits: usize) -> usize {
    with_engine::mul_low_scratch_len(&Engine::new(), bits)
}
