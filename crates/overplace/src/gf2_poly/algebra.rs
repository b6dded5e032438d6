//! Values, powers, common divisors, residues and recurrences.

use alloc::vec::Vec;

use overplace_gcd::gf2::owned as euclid;
use overplace_gf2x::words::copy_of;

use super::Gf2Poly;
use super::residues::Residues;
use crate::Error;

/// The bits at even places.
const EVEN: u64 = u64::MAX / 3;

impl Gf2Poly {
    /// Returns the value at `x`.
    pub fn evaluate(&self, x: bool) -> bool {
        if x {
            self.words.iter().fold(0, |sum, word| sum ^ word).count_ones() % 2 == 1
        } else {
            self.coeff(0)
        }
    }

    /// Returns the derivative.
    pub fn derivative(&self) -> Result<Self, Error> {
        let mut words = copy_of(&self.words)?;
        words.iter_mut().for_each(|word| *word = *word >> 1 & EVEN);
        Ok(Self::new(words))
    }

    /// Returns `self^exponent`.
    #[inline]
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        // Asking for the result's room first spares squaring until memory runs out.
        let len = usize::try_from(exponent.saturating_mul(self.degree().unwrap_or(0) as u64));
        let len = len.map_err(|_| Error::OutOfMemory { len: usize::MAX })?.saturating_add(1);
        Vec::<u64>::new().try_reserve_exact(len.div_ceil(64)).map_err(|_| Error::OutOfMemory { len })?;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Self::one(), |power, bit| {
            let square = power.try_mul(&power)?;
            if exponent >> bit & 1 == 1 { square.try_mul(self) } else { Ok(square) }
        })
    }

    /// Returns `self·b mod x^len`.
    #[inline]
    pub fn series_mul(&self, b: &Self, len: usize) -> Result<Self, Error> {
        let len = len.min(64 * (self.words.len() + b.words.len()));
        overplace_inplace_mul::gf2::owned::mul_low(&self.words, &b.words, len).map(Self::new)
    }

    /// Returns `1/self mod x^len`.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] unless the constant term is 1.
    #[inline]
    pub fn series_inverse(&self, len: usize) -> Result<Self, Error> {
        overplace_toeplitz::gf2::owned::series_inverse(&self.words, len).map(Self::new)
    }

    /// Returns the greatest common divisor, which is zero if both are.
    #[inline]
    pub fn gcd(&self, b: &Self) -> Result<Self, Error> {
        euclid::gcd(&self.words, &b.words).map(Self::new)
    }

    /// Returns `(g, s, t)`, where `g = s·self + t·b` is the [`Self::gcd`], and the cofactors are the least.
    #[inline]
    pub fn xgcd(&self, b: &Self) -> Result<(Self, Self, Self), Error> {
        let g = self.gcd(b)?;
        if b.is_zero() {
            let s = if g.is_zero() { Self::zero() } else { Self::one() };
            return Ok((g, s, Self::zero()));
        }
        let s = self.try_div(&g)?.inverse_mod(&b.try_div(&g)?)?;
        let t = s.try_mul(self)?.try_add(&g)?.try_div(b)?;
        Ok((g, s, t))
    }

    /// Returns the inverse modulo `b`.
    ///
    /// # Errors
    /// [`Error::NotCoprime`] or [`Error::ZeroDivisor`].
    #[inline]
    pub fn inverse_mod(&self, b: &Self) -> Result<Self, Error> {
        euclid::inverse_mod(&self.words, &b.words).map(Self::new)
    }

    /// Returns `self^e mod b`, where `exponent` holds the words of `e`, lowest first.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`].
    #[inline]
    pub fn pow_mod(&self, exponent: &[u64], b: &Self) -> Result<Self, Error> {
        Residues::new(b)?.pow(self, exponent)
    }

    /// Returns `self(g)`.
    #[inline]
    pub fn compose(&self, g: &Self) -> Result<Self, Error> {
        let len = self.degree().unwrap_or(0).saturating_mul(g.degree().unwrap_or(0)).saturating_add(1);
        Vec::<u64>::new().try_reserve_exact(len.div_ceil(64)).map_err(|_| Error::OutOfMemory { len })?;
        // Neighbours join in pairs, and each round squares the power of `g` between them.
        let constant = |degree: usize| if self.coeff(degree) { Self::one() } else { Self::zero() };
        let (mut parts, mut power): (Vec<Self>, Self) =
            ((0..=self.degree().unwrap_or(0)).map(constant).collect(), g.clone());
        while parts.len() > 1 {
            let join = |pair: &[Self]| {
                pair.get(1).map_or(Ok(Self::zero()), |high| high.try_mul(&power))?.try_add(&pair[0])
            };
            parts = parts.chunks(2).map(join).collect::<Result<_, _>>()?;
            if parts.len() > 1 {
                power = power.try_mul(&power)?;
            }
        }
        Ok(parts.pop().unwrap_or_default())
    }

    /// Returns `self(g) mod b`, by Brent and Kung's algorithm: about `2√n` products modulo `b`, for degree `n`.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`].
    #[inline]
    pub fn compose_mod(&self, g: &Self, b: &Self) -> Result<Self, Error> {
        let (mut residues, len) = (Residues::new(b)?, self.degree().map_or(0, |degree| degree + 1));
        let (g, count) = (residues.rem(g)?, len.isqrt().max(1));
        let mut powers = Vec::from([residues.rem(&Self::one())?]);
        while powers.len() <= count {
            powers.push(residues.mul(&powers[powers.len() - 1], &g)?);
        }
        (0..len).step_by(count).rev().try_fold(Self::zero(), |above, start| {
            let mut sum = residues.mul(&above, &powers[count])?;
            (0..count).filter(|i| self.coeff(start + i)).try_for_each(|i| sum.try_add_assign(&powers[i]))?;
            Ok(sum)
        })
    }

    /// Returns the polynomial of the shortest linear recurrence that the first `len` coefficients follow.
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// assert_eq!(Gf2Poly::new(vec![0b110_110]).min_recurrence(6)?.to_string(), "x^2 + x + 1");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    #[inline]
    pub fn min_recurrence(&self, len: usize) -> Result<Self, Error> {
        euclid::min_recurrence(&self.words, len).map(Self::new)
    }
}
