//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Results have the length that is asked for.

use alloc::vec::Vec;

use overplace_ring::raw::{copy_of, filled};
use overplace_ring::{Error, Ring};

use crate::{lower_solve_scratch_len, mul_acc, mul_acc_scratch_len, series_inverse_scratch_len};

/// Returns `T·x`, for the Toeplitz matrix with `rows` rows and `T[i][j] = t[i + x.len() − 1 − j]`.
///
/// Time: that of [`mul_acc`]. Memory: the result, and for a while all that the call can
/// use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, owned};
/// assert_eq!(owned::mul(&Fp32::new(17)?, &[1, 2, 3], &[1, 5], 2)?, [7, 13]); // T = [[2, 1], [3, 2]]
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn mul<R: Ring>(ring: &R, t: &[R::Elem], x: &[R::Elem], rows: usize) -> Result<Vec<R::Elem>, Error> {
    filled(ring, rows, mul_acc_scratch_len(ring, rows, x.len()), |y, scratch| {
        mul_acc(ring, y, &mut copy_of(t)?, &mut copy_of(x)?, scratch)
    })
}

/// Returns `1/a mod z^len`.
///
/// Time: that of [`series_inverse`](crate::series_inverse). Memory: the result, and for a while all
/// that the call can use.
///
/// # Errors
/// [`Error::NotInvertible`] if `a[0]` is missing or not a unit, [`Error::OutOfMemory`] or
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, owned};
/// assert_eq!(owned::series_inverse(&Fp32::new(17)?, &[2, 1], 3)?, [9, 4, 15]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn series_inverse<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    filled(ring, len, series_inverse_scratch_len(ring, len), |out, scratch| {
        crate::series_inverse(ring, out, &mut copy_of(a)?, scratch)
    })
}

/// Returns `a/b mod z^len`, which solves a lower triangular Toeplitz system.
///
/// Time: that of [`series_div`](crate::series_div). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::NotInvertible`] if `b[0]` is missing or not a unit, [`Error::OutOfMemory`] or
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, owned};
/// assert_eq!(owned::series_div(&Fp32::new(17)?, &[1, 1], &[1, 16], 3)?, [1, 2, 2]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn series_div<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    filled(ring, len, lower_solve_scratch_len(ring, len), |out, scratch| {
        crate::series_div(ring, out, a, &mut copy_of(b)?, scratch)
    })
}
