//! What the operators do.

use overplace_gf2x::owned as products;
use overplace_gf2x::raw::{shift_down, shift_up};
use overplace_gf2x::words::{copy_of, in_coefficients};
use overplace_remainder::gf2::{self as divisions, div_rem_assign};

use super::Gf2Poly;
use crate::Error;
use crate::memory::{pad, with_copy, with_old};

impl Gf2Poly {
    /// Returns a copy that `change` has been applied to.
    #[inline]
    fn changed(&self, change: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<Self, Error> {
        let mut result = Self { words: copy_of(&self.words)? };
        change(&mut result).map(|()| result)
    }

    /// Returns `self + b`.
    #[inline]
    pub fn try_add(&self, b: &Self) -> Result<Self, Error> {
        let [long, short] = if self.words.len() >= b.words.len() { [self, b] } else { [b, self] };
        long.changed(|sum| sum.try_add_assign(short))
    }

    /// Does `self += b`.
    #[inline]
    pub fn try_add_assign(&mut self, b: &Self) -> Result<(), Error> {
        pad(&mut self.words, b.words.len(), 0).map_err(in_coefficients)?;
        self.words.iter_mut().zip(&b.words).for_each(|(x, y)| *x ^= y);
        self.trim();
        Ok(())
    }

    /// Returns `self − b`, which is their sum.
    #[inline]
    pub fn try_sub(&self, b: &Self) -> Result<Self, Error> {
        self.try_add(b)
    }

    /// Does `self -= b`.
    #[inline]
    pub fn try_sub_assign(&mut self, b: &Self) -> Result<(), Error> {
        self.try_add_assign(b)
    }

    /// Returns `self·b`.
    #[inline]
    pub fn try_mul(&self, b: &Self) -> Result<Self, Error> {
        if core::ptr::eq(self, b) {
            products::square(&self.words)
        } else {
            products::mul(&self.words, &b.words)
        }
        .map(Self::new)
    }

    /// Does `self *= b`.
    #[inline]
    pub fn try_mul_assign(&mut self, b: &Self) -> Result<(), Error> {
        let len = self.words.len() + b.words.len();
        let outcome = with_old(&mut self.words, len, 0, |c, a| overplace_gf2x::mul(c, a, &b.words, &mut []));
        self.trim();
        outcome.map_err(in_coefficients)
    }

    pub(crate) fn try_scale(&self, bit: bool) -> Result<Self, Error> {
        self.try_shr(if bit { 0 } else { usize::MAX })
    }

    pub(crate) fn try_scale_assign(&mut self, bit: bool) -> Result<(), Error> {
        self.shift_down(if bit { 0 } else { usize::MAX })
    }

    /// Returns the quotient and the remainder of `self / b`.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`].
    #[inline]
    pub fn div_rem(&self, b: &Self) -> Result<(Self, Self), Error> {
        let (quotient, remainder) = divisions::owned::div_rem(&self.words, &b.words)?;
        Ok((Self::new(quotient), Self::new(remainder)))
    }

    /// Returns the quotient of `self / b`.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`].
    #[inline]
    pub fn try_div(&self, b: &Self) -> Result<Self, Error> {
        Ok(self.div_rem(b)?.0)
    }

    /// Does `self /= b`.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`].
    #[inline]
    pub fn try_div_assign(&mut self, b: &Self) -> Result<(), Error> {
        let split = self.divide(b)?;
        self.shift_down(split)
    }

    /// Returns `self mod b`.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`].
    #[inline]
    pub fn try_rem(&self, b: &Self) -> Result<Self, Error> {
        divisions::owned::rem(&self.words, &b.words).map(Self::new)
    }

    /// Does `self %= b`.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`].
    #[inline]
    pub fn try_rem_assign(&mut self, b: &Self) -> Result<(), Error> {
        let split = self.divide(b)?;
        self.truncate(split);
        Ok(())
    }

    /// Leaves the remainder and then the quotient in the words, and returns the bit where they meet.
    #[inline]
    fn divide(&mut self, b: &Self) -> Result<usize, Error> {
        with_copy(&b.words, |b| div_rem_assign(&mut self.words, b, &mut [])).map_err(in_coefficients)
    }

    /// Returns `self·xⁿ`.
    pub fn try_shl(&self, n: usize) -> Result<Self, Error> {
        self.changed(|a| a.try_shl_assign(n))
    }

    /// Does `self <<= n`.
    pub fn try_shl_assign(&mut self, n: usize) -> Result<(), Error> {
        if let Some(degree) = self.degree() {
            let (len, skipped) = (self.words.len(), n / 64);
            pad(&mut self.words, skipped + (degree + n % 64) / 64 + 1, 0)
                .map_err(|_| Error::OutOfMemory { len: n.saturating_add(degree + 1) })?;
            self.words.copy_within(..len, skipped);
            self.words[..skipped.min(len)].fill(0);
            shift_up(&mut self.words[skipped..], n % 64);
        }
        Ok(())
    }

    /// Returns the quotient of `self / xⁿ`.
    pub fn try_shr(&self, n: usize) -> Result<Self, Error> {
        let mut words = copy_of(self.words.get(n / 64..).unwrap_or(&[]))?;
        shift_down(&mut words, n % 64);
        Ok(Self::new(words))
    }

    /// Does `self >>= n`, which cannot fail.
    pub(crate) fn shift_down(&mut self, n: usize) -> Result<(), Error> {
        self.words.drain(..self.words.len().min(n / 64));
        shift_down(&mut self.words, n % 64);
        self.trim();
        Ok(())
    }
}
