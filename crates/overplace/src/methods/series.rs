//! Calculus, powers and compositions, whole or as series.

use overplace_inplace_mul::owned::mul_low;
use overplace_series::owned as series;
use overplace_toeplitz::owned::{series_div, series_inverse};

use super::Poly;
use crate::{Error, Ring};

/// Returns the length of a polynomial whose degree is this product.
fn len_of(degree: Option<usize>, times: u64) -> usize {
    usize::try_from(times.saturating_mul(degree.unwrap_or(0) as u64)).unwrap_or(usize::MAX).saturating_add(1)
}

impl<R: Ring> Poly<'_, R> {
    /// Returns `self^exponent`.
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        self.series_pow(exponent, len_of(self.degree(), exponent))
    }

    /// Returns a polynomial whose square is `self`.
    ///
    /// # Errors
    /// As for [`series::owned::sqrt_exact`](crate::series::owned::sqrt_exact).
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "9x^2 + 12x + 4")?.sqrt()?.to_string(), "3x + 2");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self, Error> {
        Ok(self.with(series::sqrt_exact(&*self.ring, &self.coeffs)?))
    }

    /// Returns `self(g)`.
    pub fn compose(&self, g: &Poly<R>) -> Result<Self, Error> {
        self.series_compose(g, len_of(self.degree(), g.degree().unwrap_or(0) as u64))
    }

    /// Returns `self(x + c)`.
    pub fn taylor_shift(&self, c: R::Elem) -> Result<Self, Error> {
        Ok(self.with(series::taylor_shift(&*self.ring, &self.coeffs, c)?))
    }

    /// Returns the derivative.
    pub fn derivative(&self) -> Result<Self, Error> {
        Ok(self.with(series::derivative(&*self.ring, &self.coeffs)?))
    }

    /// Returns the integral that starts with 0.
    ///
    /// # Errors
    /// [`Error::NoInverse`].
    pub fn integral(&self) -> Result<Self, Error> {
        Ok(self.with(series::integral(&*self.ring, &self.coeffs)?))
    }

    /// Returns `self·b mod x^len`.
    pub fn series_mul(&self, b: &Poly<R>, len: usize) -> Result<Self, Error> {
        let len = len.min(self.coeffs.len() + b.coeffs.len());
        Ok(self.with(mul_low(&*self.ring, &self.coeffs, self.operand(b)?, len)?))
    }

    /// Returns `self/b mod x^len`.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for the constant term of `b`.
    pub fn series_div(&self, b: &Poly<R>, len: usize) -> Result<Self, Error> {
        Ok(self.with(series_div(&*self.ring, &self.coeffs, self.operand(b)?, len)?))
    }

    /// Returns `1/self mod x^len`.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for the constant term.
    pub fn series_inverse(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with(series_inverse(&*self.ring, &self.coeffs, len)?))
    }

    /// Returns `self^exponent mod x^len`.
    pub fn series_pow(&self, exponent: u64, len: usize) -> Result<Self, Error> {
        Ok(self.with(series::pow(&*self.ring, &self.coeffs, exponent, len)?))
    }

    /// Returns `log self mod x^len`.
    ///
    /// # Errors
    /// As for [`series::owned::log`](crate::series::owned::log).
    pub fn series_log(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with(series::log(&*self.ring, &self.coeffs, len)?))
    }

    /// Returns `exp self mod x^len`.
    ///
    /// # Errors
    /// As for [`series::owned::exp`](crate::series::owned::exp).
    pub fn series_exp(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with(series::exp(&*self.ring, &self.coeffs, len)?))
    }

    /// Returns a square root modulo `x^len`.
    ///
    /// # Errors
    /// As for [`series::owned::sqrt`](crate::series::owned::sqrt).
    pub fn series_sqrt(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with(series::sqrt(&*self.ring, &self.coeffs, len)?))
    }

    /// Returns the inverse of a square root modulo `x^len`.
    ///
    /// # Errors
    /// As for [`series::owned::inverse_sqrt`](crate::series::owned::inverse_sqrt).
    pub fn series_inverse_sqrt(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with(series::inverse_sqrt(&*self.ring, &self.coeffs, len)?))
    }

    /// Returns the `g` with `self(g) = x` modulo `x^len`.
    ///
    /// # Errors
    /// As for [`series::owned::revert`](crate::series::owned::revert).
    pub fn series_revert(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with(series::revert(&*self.ring, &self.coeffs, len)?))
    }

    /// Returns `self(g) mod x^len`.
    pub fn series_compose(&self, g: &Poly<R>, len: usize) -> Result<Self, Error> {
        Ok(self.with(series::compose(&*self.ring, &self.coeffs, self.operand(g)?, len)?))
    }
}
