//! Irreducible and primitive packed polynomials.

use alloc::vec::Vec;

use overplace_factor::raw::{Units, check_degree};
use overplace_ring::raw::{find_sparse, zeros};

use super::Gf2Poly;
use super::residues::Residues;
use crate::{Error, F2};

impl Gf2Poly {
    /// Returns whether it is irreducible, by Rabin's test: `n` squarings modulo it, for degree `n`. Constants are not.
    #[inline]
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        let Some(n @ 1..) = self.degree() else { return Ok(false) };
        let (mut residues, x) = (Residues::new(self)?, Self::x().try_rem(self)?);
        let (mut power, mut done) = (x.clone(), 0);
        // Most polynomials have a factor of low degree, and that is quick to see.
        for k in (1..=n).filter(|&k| n.is_multiple_of(k) || k <= 2 * n.ilog2() as usize) {
            (power, done) = (residues.pow(&power, &Self::from_exponents(&[k - done])?.words)?, k);
            if k < n && self.gcd(&power.try_add(&x)?)?.degree() != Some(0) {
                return Ok(false);
            }
        }
        Ok(power == x)
    }

    /// Returns whether it is primitive, so that a shift register of its degree `n` has the period `2^n − 1`.
    ///
    /// # Errors
    /// [`Error::FactorsNeeded`], as for [`factor::is_primitive`](crate::factor::is_primitive).
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// assert!(Gf2Poly::new(vec![0x11d]).is_primitive()?);
    /// assert!(!Gf2Poly::new(vec![0x11b]).is_primitive()?); // x has the order 51
    /// # Ok::<(), overplace::Error>(())
    /// ```
    #[inline]
    pub fn is_primitive(&self) -> Result<bool, Error> {
        self.is_primitive_with(&[])
    }

    /// [`Self::is_primitive`], given some or all of the prime factors of `2^n − 1`. Each is its words, lowest first.
    ///
    /// # Errors
    /// [`Error::WrongFactor`] or [`Error::FactorsNeeded`].
    #[inline]
    pub fn is_primitive_with(&self, primes: &[&[u64]]) -> Result<bool, Error> {
        Ok(self.coeff(0)
            && self.is_irreducible()?
            && self.x_generates(&Units::new(&[2], self.degree().unwrap_or(0), primes)?)?)
    }

    #[inline]
    fn x_generates(&self, units: &Units) -> Result<bool, Error> {
        let mut residues = Residues::new(self)?;
        units.are_generated(&mut |exponent| Ok(residues.pow(&Self::x(), exponent)? == Self::one()))
    }

    /// Returns the least irreducible polynomial of this degree among those with the fewest terms and a constant one.
    ///
    /// # Errors
    /// [`Error::WrongDegree`] for the degree 0.
    ///
    /// # Examples
    /// ```
    /// assert_eq!(overplace::Gf2Poly::find_irreducible(128)?.to_string(), "x^128 + x^7 + x^2 + x + 1"); // as in GCM
    /// # Ok::<(), overplace::Error>(())
    /// ```
    #[inline]
    pub fn find_irreducible(degree: usize) -> Result<Self, Error> {
        Self::first(degree, &mut Self::is_irreducible)
    }

    /// Returns the first primitive one, in that order. `primes` is as for [`Self::is_primitive_with`], and may be empty.
    ///
    /// # Errors
    /// As for those two.
    #[inline]
    pub fn find_primitive(degree: usize, primes: &[&[u64]]) -> Result<Self, Error> {
        let mut known: Option<Units> = None;
        Self::first(degree, &mut |a| {
            if !a.is_irreducible()? {
                return Ok(false);
            }
            let units = known.take().map_or_else(|| Units::new(&[2], degree, primes), Ok)?;
            a.x_generates(known.insert(units))
        })
    }

    #[inline]
    fn first(degree: usize, test: &mut dyn FnMut(&Self) -> Result<bool, Error>) -> Result<Self, Error> {
        check_degree(degree)?;
        let whole = |low: &[u8]| {
            Self::from_exponents(&(0..=degree).filter(|&i| low.get(i) != Some(&0)).collect::<Vec<usize>>())
        };
        let mut low = zeros(&F2, degree)?;
        find_sparse(&F2, &mut low, 2, None, &mut |low| test(&whole(low)?))?;
        whole(&low)
    }
}
