//! Values, powers, common divisors, residues and factors.

use alloc::vec::Vec;

use overplace_gcd::gf2::owned as euclid;
use overplace_gf2x::words::{copy_of, filled, zeros};
use overplace_remainder::gf2::Modulus;

use super::Gf2Poly;
use crate::{Error, F2};

/// The bits at even places.
const EVEN: u64 = u64::MAX / 3;

type PackedFactors<P> = Result<Vec<(P, usize)>, Error>;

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
        let mut modulus = Modulus::new(&b.words)?;
        filled(zeros(b.words.len())?, 0, |r, _| modulus.pow_mod(r, &self.words, exponent)).map(Self::new)
    }

    /// Returns whether it is irreducible, by Rabin's test: `n` squarings modulo it, for degree `n`. Constants are not.
    #[inline]
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        let Some(n @ 1..) = self.degree() else { return Ok(false) };
        let (mut modulus, x) = (Modulus::new(&self.words)?, Self::x().try_rem(self)?);
        let (mut power, mut done) = (x.clone(), 0);
        for k in (1..=n).filter(|&k| n.is_multiple_of(k)) {
            let exponent = Self::from_exponents(&[k - done])?;
            let raise = |r: &mut [u64], _: &mut [u64]| modulus.pow_mod(r, &power.words, &exponent.words);
            (power, done) = (Self::new(filled(zeros(self.words.len())?, 0, raise)?), k);
            if k < n && self.gcd(&power.try_add(&x)?)?.degree() != Some(0) {
                return Ok(false);
            }
        }
        Ok(power == x)
    }

    /// Returns the irreducible factors and their multiplicities, by degree and then from the top down.
    ///
    /// It works on a byte for each coefficient, as [`factor::factor`](crate::factor::factor) over [`F2`](struct@F2) does.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    #[inline]
    pub fn factor(&self) -> Result<Vec<(Self, usize)>, Error> {
        self.on_bytes(overplace_factor::factor)
    }

    /// Returns, for each multiplicity from the least up, the product of the factors that have it.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    #[inline]
    pub fn square_free(&self) -> Result<Vec<(Self, usize)>, Error> {
        self.on_bytes(overplace_factor::square_free)
    }

    #[inline]
    fn on_bytes(&self, split: fn(&F2, &[u8]) -> PackedFactors<Vec<u8>>) -> PackedFactors<Self> {
        let mut bytes = overplace_ring::raw::zeros(&F2, 64 * self.words.len())?;
        self.exponents().for_each(|exponent| bytes[exponent] = 1);
        let word = |bytes: &[u8]| bytes.iter().rfold(0, |word, &bit| word << 1 | u64::from(bit));
        let packed =
            |(bytes, times): (Vec<u8>, usize)| (Self::new(bytes.chunks(64).map(word).collect()), times);
        Ok(split(&F2, &bytes)?.into_iter().map(packed).collect())
    }
}
