//! Forms that return a `Vec`, only read their input, and find their own scratch.

use alloc::vec::Vec;

use overplace_field::Error;
use overplace_gf2x::words::{copy_of, filled, zero_bits};

/// Returns the `⌈rows/64⌉` words of `T·x`, where `T[i][j]` is bit `i + columns − 1 − j` of `t`.
///
/// Time: that of [`mul_acc`](crate::gf2::mul_acc). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::gf2::owned;
/// assert_eq!(owned::mul(&[0b011], &[0b11], 2, 2)?, [0b10]); // T = [[1, 1], [0, 1]]
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
#[inline]
pub fn mul(t: &[u64], x: &[u64], rows: usize, columns: usize) -> Result<Vec<u64>, Error> {
    filled(zero_bits(rows)?, super::mul_acc_scratch_len(rows, columns), |y, scratch| {
        super::mul_acc(y, &mut copy_of(t)?, &mut copy_of(x)?, rows, columns, scratch)
    })
}

/// Returns the `⌈bits/64⌉` words of `1/a mod x^bits`.
///
/// Time: that of [`series_inverse`](crate::gf2::series_inverse). Memory: the result, and for a while all that
/// the call can use.
///
/// # Errors
/// [`Error::NotInvertible`] unless `a` starts with 1, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// assert_eq!(overplace_toeplitz::gf2::owned::series_inverse(&[0b11], 4)?, [0b1111]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
#[inline]
pub fn series_inverse(a: &[u64], bits: usize) -> Result<Vec<u64>, Error> {
    filled(zero_bits(bits)?, super::series_inverse_scratch_len(bits), |out, scratch| {
        super::series_inverse(out, &mut copy_of(a)?, bits, scratch)
    })
}
