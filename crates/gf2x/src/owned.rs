//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! The length of a result depends on lengths alone, so it may have zeros on top.

use alloc::vec::Vec;

use crate::words::{filled, zero_bits, zeros};
use overplace_field::Error;

use crate::{MatrixShape, matrix_mul_scratch_len, mul_cyclic_scratch_len, mul_scratch_len};

/// Returns the `a.len() + b.len()` words of `a·b`.
///
/// Time: that of [`mul`](crate::mul()). Memory: the result, and for a while all that the call can
/// use.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_gf2x::owned;
/// assert_eq!(owned::mul(&[0b11], &[0b11])?, [0b101, 0]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn mul(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    filled(zeros(a.len() + b.len())?, mul_scratch_len(a.len(), b.len()), |c, scratch| {
        crate::mul(c, a, b, scratch)
    })
}

/// Returns the `2·a.len()` words of `a²`.
///
/// Time: that of [`square`](crate::square). Memory: the result, and for a while all that the call can
/// use.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_gf2x::owned;
/// assert_eq!(owned::square(&[0b111])?, [0b10101, 0]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn square(a: &[u64]) -> Result<Vec<u64>, Error> {
    filled(zeros(2 * a.len())?, 0, |c, _| crate::square(c, a))
}

/// Returns the `⌈n/64⌉` words of `a·b mod xⁿ − 1`.
///
/// Time: that of [`mul_cyclic`](crate::mul_cyclic). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::ZeroDivisor`] if `n` is 0, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_gf2x::owned;
/// assert_eq!(owned::mul_cyclic(&[0b110], &[0b010], 3)?, [0b101]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn mul_cyclic(a: &[u64], b: &[u64], n: usize) -> Result<Vec<u64>, Error> {
    filled(zero_bits(n)?, mul_cyclic_scratch_len(n), |c, scratch| crate::mul_cyclic(c, a, b, n, scratch))
}

/// Returns the matrix `a·b`.
///
/// Time: that of [`matrix_mul`](crate::matrix_mul). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::WrongLength`] for `a` or `b`, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_gf2x::owned;
/// let shape = overplace_gf2x::MatrixShape { rows: 1, inner: 2, columns: 1, a_words: 1, b_words: 1 };
/// assert_eq!(owned::matrix_mul(&[0b10, 1], &[0b10, 1], shape)?, [0b101, 0]); // x·x + 1·1
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn matrix_mul(a: &[u64], b: &[u64], shape: MatrixShape) -> Result<Vec<u64>, Error> {
    let len = shape.check(a, b)?;
    filled(zeros(len)?, matrix_mul_scratch_len(shape), |c, scratch| {
        crate::matrix_mul(c, a, b, shape, scratch)
    })
}
