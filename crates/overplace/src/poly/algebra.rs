//! Values, common divisors, residues and factors.

use alloc::vec::Vec;

use overplace_factor as factors;
use overplace_gcd::owned as euclid;
use overplace_multipoint as points;
use overplace_remainder::Modulus;
use overplace_ring::raw::filled;

use super::Poly;
use crate::{Error, FiniteField, Ring};

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns the value at `x`.
    pub fn evaluate(&self, x: R::Elem) -> Result<R::Elem, Error> {
        let mut value = [x];
        self.ring.check("x", &value)?;
        points::evaluate(self.ring, &mut value, &self.coeffs, &[x], &mut [])?;
        Ok(value[0])
    }

    /// Returns the values at `points`.
    pub fn evaluate_many(&self, points: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        points::owned::evaluate(self.ring, &self.coeffs, points)
    }

    /// Returns the polynomial of degree below `n` that has these values at `n` points.
    ///
    /// # Errors
    /// As for [`multipoint::owned::interpolate`](crate::multipoint::owned::interpolate).
    pub fn interpolate(ring: &'r R, points: &[R::Elem], values: &[R::Elem]) -> Result<Self, Error> {
        Ok(Self::trimmed(ring, points::owned::interpolate(ring, points, values)?))
    }

    /// Returns the product of `x − point` over `points`.
    pub fn from_roots(ring: &'r R, points: &[R::Elem]) -> Result<Self, Error> {
        Ok(Self::trimmed(ring, points::owned::from_roots(ring, points)?))
    }

    /// Returns `self` over its leading coefficient. Zero stays zero.
    ///
    /// # Errors
    /// [`Error::NotInvertible`].
    pub fn monic(&self) -> Result<Self, Error> {
        let Some(index) = self.degree() else { return Ok(self.clone()) };
        self.try_scale(self.ring.inv(self.coeffs[index]).ok_or(Error::NotInvertible { operand: "a", index })?)
    }

    /// Returns the monic greatest common divisor, which is zero if both are.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn gcd(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(euclid::gcd(self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns `(g, s, t)`, where `g = s·self + t·b` is the [`Self::gcd`], and the cofactors are the least.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn xgcd(&self, b: &Poly<R>) -> Result<(Self, Self, Self), Error> {
        let (g, s, t) = euclid::xgcd(self.ring, &self.coeffs, self.operand(b)?)?;
        Ok((self.with(g), self.with(s), self.with(t)))
    }

    /// Returns `(r, s, t)`, where `r = s·self + t·b` is the first remainder from `b` on whose degree is below `degree`.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn half_gcd(&self, b: &Poly<R>, degree: usize) -> Result<(Self, Self, Self), Error> {
        let (r, s, t) = euclid::half_gcd(self.ring, &self.coeffs, self.operand(b)?, degree)?;
        Ok((self.with(r), self.with(s), self.with(t)))
    }

    /// Returns the resultant.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn resultant(&self, b: &Poly<R>) -> Result<R::Elem, Error> {
        euclid::resultant(self.ring, &self.coeffs, self.operand(b)?)
    }

    /// Returns the monic polynomial of the shortest linear recurrence that `terms` follow.
    ///
    /// # Errors
    /// [`Error::NonUnit`], over a ring that is no field.
    pub fn min_recurrence(ring: &'r R, terms: &[R::Elem]) -> Result<Self, Error> {
        Ok(Self::trimmed(ring, euclid::min_recurrence(ring, terms)?))
    }

    /// Returns the inverse modulo `b`.
    ///
    /// # Errors
    /// As for [`gcd::owned::inverse_mod`](crate::gcd::owned::inverse_mod).
    pub fn inverse_mod(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(euclid::inverse_mod(self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns `self^e mod b`, where `exponent` holds the words of `e`, lowest first.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    pub fn pow_mod(&self, exponent: &[u64], b: &Poly<R>) -> Result<Self, Error> {
        let mut modulus = Modulus::new(self.ring, self.operand(b)?)?;
        Ok(self
            .with(filled(self.ring, modulus.degree(), 0, |r, _| modulus.pow_mod(r, &self.coeffs, exponent))?))
    }

    /// Returns `self(g) mod b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    pub fn compose_mod(&self, g: &Poly<R>, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(factors::compose_mod(self.ring, &self.coeffs, self.operand(g)?, self.operand(b)?)?))
    }

    /// Returns the monic polynomial of least degree that has `self` as a root modulo `b`.
    ///
    /// # Errors
    /// As for [`factor::min_poly_mod`](crate::factor::min_poly_mod).
    pub fn min_poly_mod(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(factors::min_poly_mod(self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns the sum of the values at the roots of `b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    pub fn trace_mod(&self, b: &Poly<R>) -> Result<R::Elem, Error> {
        factors::trace_mod(self.ring, &self.coeffs, self.operand(b)?)
    }

    /// Returns the product of the values at the roots of `b`.
    ///
    /// # Errors
    /// As for [`Self::min_poly_mod`].
    pub fn norm_mod(&self, b: &Poly<R>) -> Result<R::Elem, Error> {
        factors::norm_mod(self.ring, &self.coeffs, self.operand(b)?)
    }
}

impl<'r, R: FiniteField> Poly<'r, R> {
    /// Returns the roots, each once, from the least up.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn roots(&self) -> Result<Vec<R::Elem>, Error> {
        factors::roots(self.ring, &self.coeffs)
    }

    /// Returns the monic irreducible factors and their multiplicities, by degree and then from the top down.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn factor(&self) -> Result<Vec<(Self, usize)>, Error> {
        Ok(self.all(factors::factor(self.ring, &self.coeffs)?))
    }

    /// Returns, for each multiplicity from the least up, the monic product of the factors that have it.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn square_free(&self) -> Result<Vec<(Self, usize)>, Error> {
        Ok(self.all(factors::square_free(self.ring, &self.coeffs)?))
    }

    /// Returns whether it is irreducible. Constants are not.
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        factors::is_irreducible(self.ring, &self.coeffs)
    }

    /// Returns whether it is irreducible, and the powers of `x` are all the units modulo it.
    ///
    /// # Errors
    /// [`Error::FactorsNeeded`], as for [`factor::is_primitive`](crate::factor::is_primitive).
    pub fn is_primitive(&self) -> Result<bool, Error> {
        self.is_primitive_with(&[])
    }

    /// [`Self::is_primitive`], given some or all of the prime factors of `q^n − 1`. Each is its words, lowest first.
    ///
    /// # Errors
    /// [`Error::WrongFactor`] or [`Error::FactorsNeeded`].
    pub fn is_primitive_with(&self, primes: &[&[u64]]) -> Result<bool, Error> {
        factors::is_primitive_with(self.ring, &self.coeffs, primes)
    }

    /// Returns a sparse monic irreducible polynomial of this degree, as [`factor::find_irreducible`](crate::factor::find_irreducible) does.
    ///
    /// # Errors
    /// [`Error::WrongDegree`] for the degree 0.
    pub fn find_irreducible(ring: &'r R, degree: usize) -> Result<Self, Error> {
        Ok(Self::trimmed(ring, factors::find_irreducible(ring, degree)?))
    }

    /// Returns a primitive one, as [`factor::find_primitive`](crate::factor::find_primitive) does.
    ///
    /// # Errors
    /// As for that function.
    pub fn find_primitive(ring: &'r R, degree: usize, primes: &[&[u64]]) -> Result<Self, Error> {
        Ok(Self::trimmed(ring, factors::find_primitive(ring, degree, primes)?))
    }

    fn all(&self, factors: Vec<(Vec<R::Elem>, usize)>) -> Vec<(Self, usize)> {
        factors.into_iter().map(|(coeffs, multiplicity)| (self.with(coeffs), multiplicity)).collect()
    }
}
