//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Results have no zero words on top.

use alloc::vec::Vec;

use overplace_field::Error;
use overplace_gf2x::words::{copy_of, filled, into_trimmed, optional_scratch, trimmed_len, zero_bits, zeros};

use super::{Engine, div_rem_assign, pow_x_scratch_len, rem_scratch_len};

/// Returns `a mod b`.
///
/// Time: that of [`rem`](crate::gf2::rem). Memory: the result, and for a while all that the call can
/// use.
///
/// # Errors
/// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_remainder::gf2::owned;
/// assert_eq!(owned::rem(&[0b10000], &[0b111])?, [0b10]); // x⁴ modulo x² + x + 1
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn rem(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let words = trimmed_len(b);
    let divide = |r: &mut [u64], scratch: &mut [u64]| super::rem(r, a, &mut copy_of(b)?, scratch);
    Ok(into_trimmed(filled(zeros(words.min(a.len()))?, rem_scratch_len(a.len(), words), divide)?))
}

/// Returns the quotient and the remainder of `a / b`.
///
/// Time: that of [`div_rem_assign`]. Memory: the result, and for a while
/// all that the call can use.
///
/// # Errors
/// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_remainder::gf2::owned;
/// assert_eq!(owned::div_rem(&[0b10000], &[0b111])?, (vec![0b110], vec![0b10]));
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn div_rem(a: &[u64], b: &[u64]) -> Result<(Vec<u64>, Vec<u64>), Error> {
    let (mut both, len) = (copy_of(a)?, rem_scratch_len(a.len(), trimmed_len(b)));
    let split = div_rem_assign(&mut both, &mut copy_of(b)?, &mut optional_scratch(len))?;
    let bits = |from: usize, len: usize| {
        let mut part = zero_bits(len)?;
        Engine::new().xor_bits(&mut part, 0, &both, from, len);
        Ok(into_trimmed(part))
    };
    Ok((bits(split, 64 * a.len() - split)?, bits(0, split)?))
}

/// Returns `x^e mod b`, where `exponent` holds the words of `e`, lowest first.
///
/// Time: that of [`pow_x`](crate::gf2::pow_x). Memory: the result, and for a while all that the call
/// can use.
///
/// # Errors
/// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_remainder::gf2::owned;
/// assert_eq!(owned::pow_x(&[0, 1], &[0b111])?, [0b10]); // x^(2^64) modulo x² + x + 1
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[inline]
pub fn pow_x(exponent: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let words = trimmed_len(b);
    let raise = |r: &mut [u64], scratch: &mut [u64]| super::pow_x(r, exponent, &mut copy_of(b)?, scratch);
    Ok(into_trimmed(filled(zeros(2 * words)?, pow_x_scratch_len(words), raise)?))
}
