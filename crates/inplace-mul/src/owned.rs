//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Full products have no zeros on top. The others have the length that is asked for.

use alloc::vec::Vec;

use overplace_ring::raw::{copy_of, filled, into_trimmed};
use overplace_ring::{Error, Ring};

pub use crate::checked::checked_mul;
use crate::{convolution_acc, convolution_acc_scratch_len, mul_scratch_len};

/// Returns `a·b`.
///
/// Time: that of [`mul`](crate::mul). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, owned};
/// assert_eq!(owned::mul(&Fp32::new(17)?, &[1, 2], &[3, 4, 0])?, [3, 10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    Ok(into_trimmed(ring, mul_low(ring, a, b, a.len() + b.len())?))
}

/// Returns `a²`.
///
/// Time: that of [`square`](crate::square). Memory: the result, and for a while all that the call can
/// use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, owned};
/// assert_eq!(owned::square(&Fp32::new(17)?, &[1, 2])?, [1, 4, 4]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn square<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    mul(ring, a, a)
}

/// Returns `a·b mod x^len`.
///
/// Time: that of [`mul_low`](crate::mul_low). Memory: the result, and for a while all that the call can
/// use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, owned};
/// assert_eq!(owned::mul_low(&Fp32::new(17)?, &[1, 2], &[3, 4], 2)?, [3, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_low<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    mul_middle(ring, a, b, 0, len)
}

/// Returns `len` coefficients of `a·b`, from degree `offset` up.
///
/// Time: that of [`mul_middle`](crate::mul_middle). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, owned};
/// assert_eq!(owned::mul_middle(&Fp32::new(17)?, &[1, 2], &[3, 4], 1, 3)?, [10, 8, 0]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_middle<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    offset: usize,
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    let [m, n] = [a, b].map(|x| x.len().min(offset.saturating_add(len)));
    filled(ring, len, mul_scratch_len(ring, m, n), |c, scratch| {
        crate::mul_middle(ring, c, a, b, offset, scratch)
    })
}

/// Returns the `n` coefficients of `a·b mod xⁿ − f`.
///
/// Time: that of [`convolution_acc`]. Memory: the result, and for a while all
/// that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, owned};
/// assert_eq!(owned::convolution(&Fp32::new(17)?, &[1, 2], &[3, 4], 16, 2)?, [12, 10]); // x² = −1
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn convolution<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    f: R::Elem,
    n: usize,
) -> Result<Vec<R::Elem>, Error> {
    filled(ring, n, convolution_acc_scratch_len(ring, n), |c, scratch| {
        convolution_acc(ring, c, &mut copy_of(a)?, &mut copy_of(b)?, f, scratch)
    })
}
