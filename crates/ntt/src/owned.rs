//! Transforms that return a `Vec` and leave their input alone.

use alloc::vec::Vec;

use overplace_ring::raw::copy_of;
use overplace_ring::{Error, Ring};

/// Returns what `transform` makes of a copy of `a`.
fn on_a_copy<E: Copy>(
    a: &[E],
    transform: impl FnOnce(&mut [E]) -> Result<(), Error>,
) -> Result<Vec<E>, Error> {
    let mut copy = copy_of(a)?;
    transform(&mut copy).map(|()| copy)
}

/// Returns what [`fft`](crate::fft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::fft(&Fp32::new(17)?, &[1, 1, 0, 0])?, [2, 0, 14, 5]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn fft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::fft(ring, copy))
}

/// Returns what [`inverse_fft`](crate::inverse_fft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::inverse_fft(&Fp32::new(17)?, &[2, 0, 14, 5])?, [1, 1, 0, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_fft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::inverse_fft(ring, copy))
}

/// Returns what [`coset_fft`](crate::coset_fft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::coset_fft(&Fp32::new(17)?, &[1, 1, 0, 0], 2)?, [3, 16, 10, 9]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn coset_fft<R: Ring>(ring: &R, a: &[R::Elem], shift: R::Elem) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::coset_fft(ring, copy, shift))
}

/// Returns what [`inverse_coset_fft`](crate::inverse_coset_fft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::inverse_coset_fft(&Fp32::new(17)?, &[3, 16, 10, 9], 2)?, [1, 1, 0, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_coset_fft<R: Ring>(ring: &R, a: &[R::Elem], shift: R::Elem) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::inverse_coset_fft(ring, copy, shift))
}

/// Returns what [`half_dft`](crate::half_dft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::half_dft(&Fp32::new(17)?, &[1, 1])?, [14, 5]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn half_dft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::half_dft(ring, copy))
}

/// Returns what [`inverse_half_dft`](crate::inverse_half_dft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::inverse_half_dft(&Fp32::new(17)?, &[14, 5])?, [1, 1]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_half_dft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::inverse_half_dft(ring, copy))
}

/// Returns what [`tft`](crate::tft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::tft(&Fp32::new(17)?, &[1, 1, 1])?, [13, 4, 1]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn tft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::tft(ring, copy))
}

/// Returns what [`inverse_tft`](crate::inverse_tft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::inverse_tft(&Fp32::new(17)?, &[13, 4, 1])?, [1, 1, 1]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_tft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::inverse_tft(ring, copy))
}

/// Returns what [`dft`](crate::dft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::dft(&Fp32::new(7)?, &[1, 1, 0])?, [2, 5, 3]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn dft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::dft(ring, copy))
}

/// Returns what [`inverse_dft`](crate::inverse_dft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::inverse_dft(&Fp32::new(7)?, &[2, 5, 3])?, [1, 1, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_dft<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::inverse_dft(ring, copy))
}

/// Returns what [`partial_half_dft`](crate::partial_half_dft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::partial_half_dft(&Fp32::new(17)?, &[1, 2, 1, 0], 2)?, [14, 2, 5, 2]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn partial_half_dft<R: Ring>(ring: &R, a: &[R::Elem], block: usize) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::partial_half_dft(ring, copy, block))
}

/// Returns what [`inverse_partial_half_dft`](crate::inverse_partial_half_dft) makes of a copy of `a`.
///
/// Time: the same. Memory: the result.
///
/// # Errors
/// The same, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, owned};
/// assert_eq!(owned::inverse_partial_half_dft(&Fp32::new(17)?, &[14, 2, 5, 2], 2)?, [1, 2, 1, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_partial_half_dft<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    block: usize,
) -> Result<Vec<R::Elem>, Error> {
    on_a_copy(a, |copy| crate::inverse_partial_half_dft(ring, copy, block))
}
