//! Which point each output of a transform belongs to.

use overplace_ring::raw::{Core, Node, prime_factors};
use overplace_ring::{Error, Ring};

use crate::shape::Shape;
use crate::transforms::{power_of_two, roots_for, smooth_root};

fn point<R: Core>(
    ring: &R,
    len: usize,
    index: usize,
    shape: impl FnOnce() -> Result<Shape, Error>,
) -> Result<R::Elem, Error> {
    if index >= len {
        return Err(Error::IndexOutOfRange { index, len });
    }
    let shape = shape()?;
    let image = shape.images().find(|image| index - image.start < image.size).unwrap_or(shape.last());
    if len == 1 {
        return Ok(image.binomial(ring).ratio);
    }
    Ok(roots_for(ring, shape)?.constant(ring, image.node.child(image.size.ilog2(), index - image.start)))
}

/// Returns the point whose value an [`fft`](crate::fft) of length `len` leaves at `index`.
///
/// Time: O(log len). Memory: none.
///
/// # Errors
/// [`Error::IndexOutOfRange`], [`Error::NotPowerOfTwo`] or [`Error::NoRootOfUnity`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, fft_point};
/// assert_eq!(fft_point(&Fp32::new(17)?, 4, 1)?, 16);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn fft_point<R: Ring>(ring: &R, len: usize, index: usize) -> Result<R::Elem, Error> {
    let ring = &ring.to_core();
    point(ring, len, index, || power_of_two(len, Node::CYCLIC))
}

/// Returns the point whose value a [`half_dft`](crate::half_dft) of length `len` leaves at `index`.
///
/// Time: O(log len). Memory: none.
///
/// # Errors
/// As for [`fft_point`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, half_dft_point};
/// assert_eq!(half_dft_point(&Fp32::new(17)?, 2, 0)?, 13); // 13² = −1
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn half_dft_point<R: Ring>(ring: &R, len: usize, index: usize) -> Result<R::Elem, Error> {
    let ring = &ring.to_core();
    point(ring, len, index, || power_of_two(len, Node::NEGACYCLIC))
}

/// Returns the point whose value a [`tft`](crate::tft) of length `len` leaves at `index`.
///
/// Time: O(log len). Memory: none.
///
/// # Errors
/// [`Error::IndexOutOfRange`] or [`Error::NoRootOfUnity`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, tft_point};
/// assert_eq!(tft_point(&Fp32::new(17)?, 3, 2)?, 16);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn tft_point<R: Ring>(ring: &R, len: usize, index: usize) -> Result<R::Elem, Error> {
    let ring = &ring.to_core();
    point(ring, len, index, || Ok(Shape::arnold(len)))
}

/// Returns the point whose value a [`dft`](crate::dft) of length `len` leaves at `index`.
///
/// Time: O(log len), and a search for the root. Memory: none.
///
/// # Errors
/// [`Error::IndexOutOfRange`], [`Error::NotSmooth`] or [`Error::NoRootOfUnity`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, dft_point};
/// assert_eq!(dft_point(&Fp32::new(7)?, 3, 1)?, 4);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn dft_point<R: Ring>(ring: &R, len: usize, index: usize) -> Result<R::Elem, Error> {
    let ring = &ring.to_core();
    if index >= len {
        return Err(Error::IndexOutOfRange { index, len });
    }
    let root = smooth_root(ring, len)?;
    let (mut exponent, mut size): (usize, usize) = (0, len);
    for prime in prime_factors(len).into_iter().flatten() {
        exponent += index % size / (size / prime) * (len / size);
        size /= prime;
    }
    Ok(ring.pow(root, exponent as u64))
}
