//! Common divisors and residues.

use overplace_factor as factors;
use overplace_gcd::owned as euclid;
use overplace_remainder::Modulus;
use overplace_ring::raw::filled;

use super::{Held, Poly};
use crate::{Error, Ring};

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns `self` over its leading coefficient. Zero stays zero.
    ///
    /// # Errors
    /// [`Error::NotInvertible`].
    pub fn monic(&self) -> Result<Self, Error> {
        let Some(index) = self.degree() else { return Ok(self.clone()) };
        self.try_scale(self.ring.inv(self.coeffs[index]).ok_or(Error::NotInvertible { operand: "a", index })?)
    }

    /// Returns the monic greatest common divisor, which is zero if both are. Over the integers, it has a positive top instead.
    ///
    /// # Errors
    /// As for [`gcd::owned::gcd`](crate::gcd::owned::gcd), which also says what it is modulo a composite number.
    ///
    /// # Examples
    /// ```
    /// use overplace::{NumRing, Poly};
    /// let integers = NumRing::<i64>::new();
    /// let [a, b] = ["4x^2 - 1", "6x + 3"].map(|text| Poly::parse(&integers, text));
    /// assert_eq!(a?.gcd(&b?)?.to_string(), "2x + 1");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn gcd(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(euclid::gcd(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns `(g, s, t)`, where `g = s·self + t·b` is the [`Self::gcd`], and the cofactors are the least.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn xgcd(&self, b: &Poly<R>) -> Result<(Self, Self, Self), Error> {
        let (g, s, t) = euclid::xgcd(&*self.ring, &self.coeffs, self.operand(b)?)?;
        Ok((self.with(g), self.with(s), self.with(t)))
    }

    /// Returns `(r, s, t)`, where `r = s·self + t·b` is the first remainder from `b` on whose degree is below `degree`.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn half_gcd(&self, b: &Poly<R>, degree: usize) -> Result<(Self, Self, Self), Error> {
        let (r, s, t) = euclid::half_gcd(&*self.ring, &self.coeffs, self.operand(b)?, degree)?;
        Ok((self.with(r), self.with(s), self.with(t)))
    }

    /// Returns the resultant.
    ///
    /// # Errors
    /// Over the integers, [`Error::Overflow`]. Over a ring of your own that is no field, [`Error::NonUnit`].
    pub fn resultant(&self, b: &Poly<R>) -> Result<R::Elem, Error> {
        euclid::resultant(&*self.ring, &self.coeffs, self.operand(b)?)
    }

    /// Returns the discriminant, which is 0 for a constant.
    ///
    /// # Errors
    /// As for [`gcd::owned::discriminant`](crate::gcd::owned::discriminant).
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "x^2 + 5x + 6")?.discriminant()?, 5 * 5 - 4 * 6);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<R::Elem, Error> {
        euclid::discriminant(&*self.ring, &self.coeffs)
    }

    /// Divides by `b` as often as that leaves no remainder. Returns what is left, and how often.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::WrongDegree`] for a constant `b`, or as for [`Self::div_exact_checked`].
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// let (rest, times) = Poly::parse(&field, "(x + 1)^5 (x + 2)")?.remove(&Poly::parse(&field, "x + 1")?)?;
    /// assert_eq!((rest.to_string(), times), ("x + 2".to_string(), 5));
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn remove(&self, b: &Poly<R>) -> Result<(Self, usize), Error> {
        if self.operand(b)?.len() < 2 {
            return Err(Error::WrongDegree { degree: 0, least: 1, most: usize::MAX });
        }
        self.degree().ok_or(Error::ZeroPolynomial)?;
        let quotient = |a: &Self, b: &Poly<R>| match a.div_exact_checked(b) {
            Err(Error::InexactDivision) => Ok(None),
            outcome => outcome.map(Some),
        };
        let Some(once) = quotient(self, b)? else { return Ok((self.clone(), 0)) };
        // Removing b² leaves at most one b, so the count comes a bit at a time.
        let (mut rest, mut times) = match b.checked_mul(b) {
            Ok(square) => once.remove(&square).map(|(rest, pairs)| (rest, 2 * pairs + 1))?,
            Err(_) => (once, 1),
        };
        while let Some(smaller) = quotient(&rest, b)? {
            (rest, times) = (smaller, times + 1);
        }
        Ok((rest, times))
    }

    /// Returns the monic polynomial of the shortest linear recurrence that `terms` follow.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn min_recurrence(ring: Held<'r, R>, terms: &[R::Elem]) -> Result<Self, Error> {
        Self::made(ring, |ring| euclid::min_recurrence(ring, terms))
    }

    /// Returns the inverse modulo `b`.
    ///
    /// # Errors
    /// As for [`gcd::owned::inverse_mod`](crate::gcd::owned::inverse_mod).
    pub fn inverse_mod(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(euclid::inverse_mod(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns `self^e mod b`, where `exponent` holds the words of `e`, lowest first.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    pub fn pow_mod(&self, exponent: &[u64], b: &Poly<R>) -> Result<Self, Error> {
        let mut modulus = Modulus::new(&*self.ring, self.operand(b)?)?;
        Ok(self.with(filled(&*self.ring, modulus.degree(), 0, |r, _| {
            modulus.pow_mod(r, &self.coeffs, exponent)
        })?))
    }

    /// Returns `self(g) mod b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    pub fn compose_mod(&self, g: &Poly<R>, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(factors::compose_mod(&*self.ring, &self.coeffs, self.operand(g)?, self.operand(b)?)?))
    }

    /// Returns the monic polynomial of least degree that has `self` as a root modulo `b`.
    ///
    /// # Errors
    /// As for [`factor::min_poly_mod`](crate::factor::min_poly_mod).
    pub fn min_poly_mod(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(factors::min_poly_mod(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns the sum of the values at the roots of `b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    pub fn trace_mod(&self, b: &Poly<R>) -> Result<R::Elem, Error> {
        factors::trace_mod(&*self.ring, &self.coeffs, self.operand(b)?)
    }

    /// Returns the product of the values at the roots of `b`.
    ///
    /// # Errors
    /// As for [`Self::min_poly_mod`].
    pub fn norm_mod(&self, b: &Poly<R>) -> Result<R::Elem, Error> {
        factors::norm_mod(&*self.ring, &self.coeffs, self.operand(b)?)
    }
}
