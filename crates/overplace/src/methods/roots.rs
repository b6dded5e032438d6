//! Roots and factors.

use alloc::vec::Vec;

use overplace_factor as factors;
use overplace_series::owned as series;

use super::{Held, Poly};
use crate::{Error, FiniteField, FiniteRing, Ring};

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns, for each `k` below `len`, the sum of the `k`-th powers of all the roots. The first is the degree.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], or [`Error::NotInvertible`] for the leading coefficient.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "(x - 1)(x - 2)")?.power_sums(4)?, [2, 3, 5, 9]);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn power_sums(&self, len: usize) -> Result<Vec<R::Elem>, Error> {
        series::power_sums(&*self.ring, &self.coeffs, len)
    }

    /// Returns the monic polynomial of degree `sums.len() − 1` that has these [`Self::power_sums`].
    ///
    /// # Errors
    /// [`Error::NoInverse`] unless the integers up to that degree are units.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::from_power_sums(&field, &[2, 3, 5])?.roots()?, [1, 2]);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn from_power_sums(ring: Held<'r, R>, sums: &[R::Elem]) -> Result<Self, Error> {
        Self::made(ring, |ring| series::from_power_sums(ring, sums))
    }
}

impl<R: FiniteRing> Poly<'_, R> {
    /// Returns the roots, each once, from the least up.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`]. Modulo a composite number, [`Error::TooManyRoots`] if there are more than 2^20.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Poly, Zn32};
    /// assert_eq!(Poly::parse(&Zn32::new(4)?, "2x - 2")?.roots()?, [1, 3]);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<R::Elem>, Error> {
        factors::roots(&*self.ring, &self.coeffs)
    }
}

impl<'r, R: FiniteField> Poly<'r, R> {
    /// Returns the roots from the least up, each with its multiplicity.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "x^3 - x^2")?.roots_with_multiplicities()?, [(0, 2), (1, 1)]);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn roots_with_multiplicities(&self) -> Result<Vec<(R::Elem, usize)>, Error> {
        factors::roots_with_multiplicities(&*self.ring, &self.coeffs)
    }

    /// Returns the monic irreducible factors and their multiplicities, by degree and then from the top down.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn factor(&self) -> Result<Vec<(Self, usize)>, Error> {
        Ok(self.all(factors::factor(&*self.ring, &self.coeffs)?))
    }

    /// Returns, for each multiplicity from the least up, the monic product of the factors that have it.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn square_free(&self) -> Result<Vec<(Self, usize)>, Error> {
        Ok(self.all(factors::square_free(&*self.ring, &self.coeffs)?))
    }

    /// Returns whether it is irreducible. Constants are not.
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        factors::is_irreducible(&*self.ring, &self.coeffs)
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
        factors::is_primitive_with(&*self.ring, &self.coeffs, primes)
    }

    /// Returns a sparse monic irreducible polynomial of this degree, as [`factor::find_irreducible`](crate::factor::find_irreducible) does.
    ///
    /// # Errors
    /// [`Error::WrongDegree`] for the degree 0.
    pub fn find_irreducible(ring: Held<'r, R>, degree: usize) -> Result<Self, Error> {
        Self::made(ring, |ring| factors::find_irreducible(ring, degree))
    }

    /// Returns a primitive one, as [`factor::find_primitive`](crate::factor::find_primitive) does.
    ///
    /// # Errors
    /// As for that function.
    pub fn find_primitive(ring: Held<'r, R>, degree: usize, primes: &[&[u64]]) -> Result<Self, Error> {
        Self::made(ring, |ring| factors::find_primitive(ring, degree, primes))
    }

    fn all(&self, factors: Vec<(Vec<R::Elem>, usize)>) -> Vec<(Self, usize)> {
        factors.into_iter().map(|(coeffs, multiplicity)| (self.with(coeffs), multiplicity)).collect()
    }
}
