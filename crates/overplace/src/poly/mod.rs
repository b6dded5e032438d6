//! A polynomial over any ring.

mod algebra;
mod arithmetic;
mod series;

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use overplace_ring::raw::{Shortcuts, into_trimmed, trimmed_len};

use crate::{Error, Ring};

/// A polynomial over the ring `R`, with no zeros on top.
///
/// # Operators
/// `+`, `-`, `*`, `/` and `%` take values and references, and have assigning forms. `*` also takes an element of
/// the ring, if that type is `Default`. `<< n` multiplies by `xⁿ`, and `>> n` drops the terms below it.
///
/// An operator panics where the method with `try_` before its name returns an error: on a zero divisor or one
/// without a unit on top, on two different rings, on a scalar that is not reduced, or for lack of memory.
///
/// # Memory
/// The methods, and the operators with a reference on the left, allocate the result and full scratch. The assigning
/// forms, and the operators with a value on the left, work in that value's memory. A product or a division then
/// copies one operand for a while, and takes scratch only if the ring lacks the roots of unity.
///
/// # Errors
/// Beside those that it names, a method can return [`Error::OutOfMemory`]. It returns [`Error::DifferentRings`] for
/// an operand over another ring, and [`Error::Unreduced`] for an element that is not in the ring. After an error,
/// nothing has changed.
///
/// # Examples
/// ```
/// use overplace::{Error, Fp32, Poly};
///
/// let field = Fp32::new(17)?;
/// let x = Poly::x(&field);
/// let mut a = x.pow(3)? + 2 * &x + Poly::constant(&field, 5)?;
/// a %= &x * &x + Poly::one(&field);
/// assert_eq!(a.to_string(), "x + 5");
/// assert_eq!(a.try_div(&Poly::zero(&field)), Err(Error::ZeroDivisor));
/// # Ok::<(), Error>(())
/// ```
pub struct Poly<'r, R: Ring> {
    ring: &'r R,
    coeffs: Vec<R::Elem>,
}

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns the polynomial with these coefficients, from degree 0 up.
    ///
    /// # Errors
    /// [`Error::Unreduced`].
    #[inline]
    pub fn new(ring: &'r R, coeffs: Vec<R::Elem>) -> Result<Self, Error> {
        ring.check("coeffs", &coeffs)?;
        Ok(Self::trimmed(ring, coeffs))
    }

    /// Returns the polynomial with these integers as coefficients, from degree 0 up.
    pub fn from_signed(ring: &'r R, coeffs: &[i64]) -> Self {
        let element = |&x: &i64| {
            let magnitude = ring.to_core().of_word(x.unsigned_abs());
            if x < 0 { ring.neg(magnitude) } else { magnitude }
        };
        Self::trimmed(ring, coeffs.iter().map(element).collect())
    }

    /// Returns 0.
    pub fn zero(ring: &'r R) -> Self {
        Self { ring, coeffs: Vec::new() }
    }

    /// Returns 1.
    pub fn one(ring: &'r R) -> Self {
        Self::from_signed(ring, &[1])
    }

    /// Returns `x`.
    pub fn x(ring: &'r R) -> Self {
        Self::from_signed(ring, &[0, 1])
    }

    /// Returns the constant `value`.
    ///
    /// # Errors
    /// [`Error::Unreduced`].
    pub fn constant(ring: &'r R, value: R::Elem) -> Result<Self, Error> {
        Self::new(ring, Vec::from([value]))
    }

    /// Returns the ring.
    pub fn ring(&self) -> &'r R {
        self.ring
    }

    /// Returns the coefficients, from degree 0 up. Zero has none.
    pub fn coeffs(&self) -> &[R::Elem] {
        &self.coeffs
    }

    /// Returns [`Self::coeffs`], and their memory.
    pub fn into_coeffs(self) -> Vec<R::Elem> {
        self.coeffs
    }

    /// Returns the coefficient of `x^degree`, which is zero past the top.
    pub fn coeff(&self, degree: usize) -> R::Elem {
        self.coeffs.get(degree).copied().unwrap_or(self.ring.zero())
    }

    /// Returns the degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coeffs.len().checked_sub(1)
    }

    /// Returns whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// Keeps the terms below `x^len`.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.coeffs.truncate(len);
        self.trim();
    }

    #[inline]
    fn trimmed(ring: &'r R, coeffs: Vec<R::Elem>) -> Self {
        Self { ring, coeffs: into_trimmed(ring, coeffs) }
    }

    #[inline]
    fn trim(&mut self) {
        self.coeffs.truncate(trimmed_len(self.ring, &self.coeffs));
    }

    /// Returns a result over the same ring.
    #[inline]
    fn with(&self, coeffs: Vec<R::Elem>) -> Self {
        Self::trimmed(self.ring, coeffs)
    }

    /// Returns the coefficients of an operand, if it is over the same ring.
    #[inline]
    fn operand<'a>(&self, other: &'a Poly<R>) -> Result<&'a [R::Elem], Error> {
        if self.ring.is_same_ring(other.ring) { Ok(&other.coeffs) } else { Err(Error::DifferentRings) }
    }
}

impl<R: Ring> Clone for Poly<'_, R> {
    fn clone(&self) -> Self {
        Self { ring: self.ring, coeffs: self.coeffs.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.ring = source.ring;
        self.coeffs.clone_from(&source.coeffs);
    }
}

/// Polynomials over different rings are not equal.
impl<R: Ring> PartialEq for Poly<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.operand(other) == Ok(&self.coeffs)
    }
}

impl<R: Ring<Elem: Eq>> Eq for Poly<'_, R> {}

impl<R: Ring<Elem: Hash>> Hash for Poly<'_, R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coeffs.hash(state);
    }
}
