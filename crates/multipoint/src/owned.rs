//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Polynomials have no zeros on top.

use alloc::vec::Vec;

use overplace_ring::raw::{filled, into_trimmed};
use overplace_ring::{Error, Ring};

pub use crate::geometric::{evaluate_geometric, interpolate_geometric};
use crate::{evaluate_scratch_len, interpolate_scratch_len};

/// Returns the value of `poly` at each point.
///
/// Time: that of [`evaluate`](crate::evaluate). Memory: the result, and for a while all that the call
/// can use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, owned};
/// assert_eq!(owned::evaluate(&Fp32::new(17)?, &[1, 0, 1], &[0, 1, 2])?, [1, 2, 5]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn evaluate<R: Ring>(ring: &R, poly: &[R::Elem], points: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    filled(ring, points.len(), evaluate_scratch_len(ring, poly.len(), points.len()), |values, scratch| {
        crate::evaluate(ring, values, poly, points, scratch)
    })
}

/// Returns the polynomial of least degree with `poly(points[i]) = values[i]`.
///
/// Time: that of [`interpolate`](crate::interpolate). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::OutOfMemory`], or as for that function.
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, owned};
/// assert_eq!(owned::interpolate(&Fp32::new(17)?, &[0, 1, 2], &[1, 3, 5])?, [1, 2]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn interpolate<R: Ring>(ring: &R, points: &[R::Elem], values: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let solve = |poly: &mut [R::Elem], scratch: &mut [R::Elem]| {
        crate::interpolate(ring, poly, points, values, scratch)
    };
    Ok(into_trimmed(ring, filled(ring, points.len(), interpolate_scratch_len(ring, points.len()), solve)?))
}

/// Returns `Π(x − points[i])`.
///
/// Time: that of [`from_roots`](crate::from_roots). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, owned};
/// assert_eq!(owned::from_roots(&Fp32::new(17)?, &[2, 3])?, [6, 17 - 5, 1]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn from_roots<R: Ring>(ring: &R, points: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let poly =
        filled(ring, points.len() + 1, interpolate_scratch_len(ring, points.len()), |poly, scratch| {
            crate::from_roots(ring, poly, points, scratch)
        })?;
    Ok(into_trimmed(ring, poly))
}
