//! Single terms, and new places for all of them.

use alloc::vec::Vec;

use overplace_ring::raw::{collected, integer_gcd, zeros};

use super::{Held, Poly};
use crate::memory::pad;
use crate::{Error, Ring};

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns `value·x^degree`.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::monomial(&field, 3, 5)?.to_string(), "3x^5");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn monomial(ring: Held<'r, R>, value: R::Elem, degree: usize) -> Result<Self, Error> {
        let mut term = Self::zero(ring);
        term.set_coeff(degree, value).map(|()| term)
    }

    /// Returns the coefficient on top, or 0 for zero.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "1 - x^2")?.leading_coeff(), 16);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn leading_coeff(&self) -> R::Elem {
        self.coeff(self.degree().unwrap_or(0))
    }

    /// Sets the coefficient of `x^degree`.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// let mut a = Poly::x(&field);
    /// a.set_coeff(3, 2)?;
    /// assert_eq!(a.to_string(), "2x^3 + x");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn set_coeff(&mut self, degree: usize, value: R::Elem) -> Result<(), Error> {
        self.ring.check("value", &[value])?;
        if value != self.coeff(degree) {
            pad(&mut self.coeffs, degree.saturating_add(1), self.ring.zero())?;
            self.coeffs[degree] = value;
            self.trim();
        }
        Ok(())
    }

    /// Returns the polynomial with the coefficients in the opposite order.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "3x^2 + 2x")?.reverse()?.to_string(), "2x + 3");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn reverse(&self) -> Result<Self, Error> {
        self.reverse_first(self.coeffs.len())
    }

    /// Returns the polynomial with the first `len` coefficients in the opposite order. Zeros count.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "3x + 2")?.reverse_first(4)?.to_string(), "2x^3 + 3x^2");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn reverse_first(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with(collected((0..len).rev().map(|degree| self.coeff(degree)))?))
    }

    /// Returns `self(x^step)`.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "x^2 + 5x")?.inflate(3)?.to_string(), "x^6 + 5x^3");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn inflate(&self, step: usize) -> Result<Self, Error> {
        let mut coeffs =
            zeros(&*self.ring, self.degree().unwrap_or(0).saturating_mul(step).saturating_add(1))?;
        for (degree, value) in self.terms() {
            coeffs[degree * step] = self.ring.add(coeffs[degree * step], value);
        }
        Ok(self.with(coeffs))
    }

    /// Returns the `g` with `self = g(x^step)`.
    ///
    /// # Errors
    /// [`Error::NotDeflatable`] if there is none, or `step` is 0.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "x^6 + 5x^3")?.deflate(3)?.to_string(), "x^2 + 5x");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn deflate(&self, step: usize) -> Result<Self, Error> {
        let obstacle = self.terms().map(|(degree, _)| degree).find(|degree| !degree.is_multiple_of(step));
        match obstacle.or((step == 0).then_some(0)) {
            Some(degree) => Err(Error::NotDeflatable { degree, step }),
            None => Ok(self.with(self.coeffs.iter().copied().step_by(step).collect::<Vec<R::Elem>>())),
        }
    }

    /// Returns the greatest step that [`Self::deflate`] takes, or 1 for a constant.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "x^6 + x^4 + 1")?.deflation(), 2);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn deflation(&self) -> usize {
        let common =
            |step: usize, (degree, _): (usize, R::Elem)| integer_gcd(degree as u128, step as u128) as usize;
        self.terms()
            .try_fold(0, |step, term| Some(common(step, term)).filter(|&step| step != 1))
            .unwrap_or(1)
            .max(1)
    }

    /// Yields the degrees and the coefficients of the terms that are not zero, from the least degree up.
    pub(super) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, R::Elem)> {
        self.coeffs.iter().copied().enumerate().filter(|term| term.1 != self.ring.zero())
    }
}
