//! Sums, differences, multiples and degrees of polynomials in slices, and products and inverses of their values.
//!
//! Each takes linear time and no heap. Zeros on top are allowed anywhere, so an output has to hold only the
//! operands less those.

use crate::cores::Core;
use crate::helpers::{add_multiple, add_signed, assign, check_output, scale, trimmed, trimmed_len};
pub use crate::pointwise::{inv_pointwise_assign, mul_pointwise_acc, mul_pointwise_assign};
use crate::sign::Sign;
use crate::{Error, Ring};

#[inline]
fn combine<R: Core>(ring: &R, c: &mut [R::Elem], [a, b]: [&[R::Elem]; 2], sign: Sign) -> Result<(), Error> {
    ring.check("a", a)?;
    ring.check("b", b)?;
    check_output(c, trimmed_len(ring, a).max(trimmed_len(ring, b)))?;
    assign(ring, c, a);
    add_signed(ring, c, b, sign);
    Ok(())
}

#[inline]
fn accumulate<R: Core>(ring: &R, a: &mut [R::Elem], b: &[R::Elem], sign: Sign) -> Result<(), Error> {
    ring.check("a", a)?;
    ring.check("b", b)?;
    let b = trimmed(ring, b);
    check_output(a, b.len())?;
    add_signed(ring, a, b, sign);
    Ok(())
}

/// Sets `c` to `a + b`.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut c = [0; 3];
/// slices::add(&Fp32::new(17)?, &mut c, &[1, 2], &[3, 16, 5])?;
/// assert_eq!(c, [4, 1, 5]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
#[inline]
pub fn add<R: Ring>(ring: &R, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    combine(&ring.to_core(), c, [a, b], Sign::Plus)
}

/// Replaces `a` by `a + b`.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut a = [1, 2, 0];
/// slices::add_assign(&Fp32::new(17)?, &mut a, &[3, 16, 5])?;
/// assert_eq!(a, [4, 1, 5]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
#[inline]
pub fn add_assign<R: Ring>(ring: &R, a: &mut [R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    accumulate(&ring.to_core(), a, b, Sign::Plus)
}

/// Sets `c` to `a − b`.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut c = [0; 3];
/// slices::sub(&Fp32::new(17)?, &mut c, &[1, 2], &[3, 16, 5])?;
/// assert_eq!(c, [15, 3, 12]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
#[inline]
pub fn sub<R: Ring>(ring: &R, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    combine(&ring.to_core(), c, [a, b], Sign::Minus)
}

/// Replaces `a` by `a − b`.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut a = [1, 2, 0];
/// slices::sub_assign(&Fp32::new(17)?, &mut a, &[3, 16, 5])?;
/// assert_eq!(a, [15, 3, 12]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
#[inline]
pub fn sub_assign<R: Ring>(ring: &R, a: &mut [R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    accumulate(&ring.to_core(), a, b, Sign::Minus)
}

/// Replaces `a` by `−a`.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut a = [1, 0, 5];
/// slices::neg_assign(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [16, 0, 12]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
#[inline]
pub fn neg_assign<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    ring.check("a", a)?;
    a.iter_mut().for_each(|x| *x = ring.neg(*x));
    Ok(())
}

/// Replaces `a` by `factor·a`.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut a = [1, 0, 5];
/// slices::scale_assign(&Fp32::new(17)?, &mut a, 4)?;
/// assert_eq!(a, [4, 0, 3]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
#[inline]
pub fn scale_assign<R: Ring>(ring: &R, a: &mut [R::Elem], factor: R::Elem) -> Result<(), Error> {
    ring.check("a", a)?;
    ring.check("factor", &[factor])?;
    scale(&ring.to_core(), a, factor);
    Ok(())
}

/// Adds `factor·b` to `a`.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Binary8, slices};
/// let mut a = [1, 1, 1];
/// slices::add_scaled_assign(&Binary8::new(0x11d)?, &mut a, &[3, 0x80], 2)?;
/// assert_eq!(a, [7, 0x1c, 1]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub fn add_scaled_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &[R::Elem],
    factor: R::Elem,
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    ring.check("b", b)?;
    ring.check("factor", &[factor])?;
    let b = trimmed(ring, b);
    check_output(a, b.len())?;
    add_multiple(ring, a, b, factor);
    Ok(())
}

/// Returns the degree of `a`, or `None` if it is zero.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// assert_eq!(slices::degree(&Fp32::new(17)?, &[1, 5, 0])?, Some(1));
/// # Ok::<(), overplace_field::Error>(())
/// ```
#[inline]
pub fn degree<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Option<usize>, Error> {
    ring.check("a", a)?;
    Ok(trimmed_len(ring, a).checked_sub(1))
}
