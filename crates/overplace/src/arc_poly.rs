//! A polynomial that owns its ring.

// The methods' examples are run once, as those of `Poly`.
#[cfg(not(doctest))]
#[allow(clippy::duplicate_mod, reason = "both types have the one implementation")]
#[path = "methods/mod.rs"]
mod methods;

use alloc::sync::Arc;
use alloc::vec::Vec;

use crate::{Error, Ring};

/// The type that the methods are for.
type Poly<'r, R> = ArcPoly<R>;
/// How they hold the ring.
type Held<'r, R> = Arc<R>;

/// A polynomial that shares the ownership of its ring, and so has no lifetime.
///
/// It has the methods, operators, memory and errors of [`Poly`](crate::Poly). A constructor takes an `Arc<R>` where that
/// takes a `&R`.
///
/// # Examples
/// ```
/// use std::sync::Arc;
/// use overplace::{ArcPoly, Error, Fp32};
///
/// fn cubic(p: u32) -> Result<ArcPoly<Fp32>, Error> {
///     ArcPoly::new(Arc::new(Fp32::new(p)?), vec![p - 1, 0, 0, 1])
/// }
///
/// let a = cubic(7)?;
/// assert_eq!(a.roots()?, [1, 2, 4]);
/// assert_eq!((&a / (ArcPoly::x(a.ring().clone()) - 1)).to_string(), "x^2 + x + 1");
/// # Ok::<(), Error>(())
/// ```
pub struct ArcPoly<R: Ring> {
    ring: Arc<R>,
    coeffs: Vec<R::Elem>,
}

impl<R: Ring> ArcPoly<R> {
    /// Returns the ring.
    pub fn ring(&self) -> &Arc<R> {
        &self.ring
    }

    /// Returns `poly` over `ring`, with no copy.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    ///
    /// # Examples
    /// ```
    /// use overplace::{ArcPoly, Fp32, Poly};
    /// let field = std::sync::Arc::new(Fp32::new(17)?);
    /// let x = ArcPoly::from_poly(field.clone(), Poly::x(&*field))?;
    /// assert_eq!(x.to_poly(), Poly::x(&*field));
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn from_poly(ring: Arc<R>, poly: crate::Poly<'_, R>) -> Result<Self, Error> {
        if ring.is_same_ring(poly.ring()) {
            Ok(Self { ring, coeffs: poly.into_coeffs() })
        } else {
            Err(Error::DifferentRings)
        }
    }

    /// [`Self::new`], for coefficients that were checked as they were read.
    #[doc(hidden)]
    pub fn of_reduced(ring: Arc<R>, coeffs: Vec<R::Elem>) -> Self {
        Self { coeffs: overplace_ring::raw::into_trimmed(&*ring, coeffs), ring }
    }

    /// Returns a copy that borrows the ring. [`Self::from_poly`] has an example.
    pub fn to_poly(&self) -> crate::Poly<'_, R> {
        crate::Poly::of_parts(&self.ring, self.coeffs.clone())
    }
}
