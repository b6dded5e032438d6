//! The one implementation of `Poly` and `ArcPoly`.
//!
//! It is compiled as a module of each. The parent says what `Poly` means, and how its ring is `Held`. One generic type could not
//! keep `Poly`'s signatures, in which each operand has a lifetime of its own.

mod algebra;
mod arithmetic;
mod points;
mod roots;
mod series;
mod terms;
mod text;

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use overplace_ring::raw::{Shortcuts, into_trimmed, trimmed_len};

use super::{Held, Poly};
use crate::{Error, Ring};

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns the polynomial with these coefficients, from degree 0 up.
    ///
    /// # Errors
    /// [`Error::Unreduced`].
    #[inline]
    pub fn new(ring: Held<'r, R>, coeffs: Vec<R::Elem>) -> Result<Self, Error> {
        ring.check("coeffs", &coeffs)?;
        Ok(Self::trimmed(ring, coeffs))
    }

    /// Returns the polynomial with these integers as coefficients, from degree 0 up.
    pub fn from_signed(ring: Held<'r, R>, coeffs: &[i64]) -> Self {
        let element = |&x: &i64| {
            let magnitude = ring.to_core().of_word(x.unsigned_abs());
            if x < 0 { ring.neg(magnitude) } else { magnitude }
        };
        let coeffs = coeffs.iter().map(element).collect();
        Self::trimmed(ring, coeffs)
    }

    /// Returns 0.
    pub fn zero(ring: Held<'r, R>) -> Self {
        Self { ring, coeffs: Vec::new() }
    }

    /// Returns 1.
    pub fn one(ring: Held<'r, R>) -> Self {
        Self::from_signed(ring, &[1])
    }

    /// Returns `x`.
    pub fn x(ring: Held<'r, R>) -> Self {
        Self::from_signed(ring, &[0, 1])
    }

    /// Returns the constant `value`.
    ///
    /// # Errors
    /// [`Error::Unreduced`].
    pub fn constant(ring: Held<'r, R>, value: R::Elem) -> Result<Self, Error> {
        Self::new(ring, Vec::from([value]))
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
    fn trimmed(ring: Held<'r, R>, coeffs: Vec<R::Elem>) -> Self {
        Self { coeffs: into_trimmed(&*ring, coeffs), ring }
    }

    fn made(ring: Held<'r, R>, make: impl FnOnce(&R) -> Result<Vec<R::Elem>, Error>) -> Result<Self, Error> {
        make(&*ring).map(|coeffs| Self::trimmed(ring, coeffs))
    }

    pub(crate) fn held_ring(&self) -> Held<'r, R> {
        Held::clone(&self.ring)
    }

    /// Returns the constant that an element stands for beside an operator.
    pub(crate) fn beside(&self, value: R::Elem) -> Result<Self, Error> {
        self.ring.check("constant", &[value]).map(|()| self.with(Vec::from([value])))
    }

    #[inline]
    fn trim(&mut self) {
        self.coeffs.truncate(trimmed_len(&*self.ring, &self.coeffs));
    }

    /// Returns a result over the same ring.
    #[inline]
    fn with(&self, coeffs: Vec<R::Elem>) -> Self {
        Self::trimmed(self.held_ring(), coeffs)
    }

    /// Returns the coefficients of an operand, if it is over the same ring.
    #[inline]
    fn operand<'a>(&self, other: &'a Poly<R>) -> Result<&'a [R::Elem], Error> {
        if self.ring.is_same_ring(&*other.ring) { Ok(&other.coeffs) } else { Err(Error::DifferentRings) }
    }
}

impl<R: Ring> Clone for Poly<'_, R> {
    fn clone(&self) -> Self {
        Self { ring: self.held_ring(), coeffs: self.coeffs.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.ring = source.held_ring();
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
