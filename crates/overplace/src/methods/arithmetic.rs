//! What the operators do.

use alloc::vec::Vec;
use core::borrow::Borrow;

use overplace_inplace_mul::raw::mul_reduced;
use overplace_inplace_mul::{self as products, mul_scratch_len};
use overplace_ntt::raw::Shape;
use overplace_remainder::raw::rem_assign_reduced;
use overplace_remainder::{self as divisions, rem_scratch_len};
use overplace_ring::raw::{Core, Sign, add_signed, copy_of, grow, optional_scratch, scale};
use overplace_toeplitz::{lower_solve_scratch_len, upper_solve};

use super::{Held, Poly};
use crate::balanced::balanced;
use crate::memory::{pad, with_copy, with_old};
use crate::{Error, Ring};

/// Up to this length, the stack buffer is all the scratch that any ring gains by.
const SHORT: usize = 64;

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns the scratch of an assigning form on `len` coefficients. With roots of unity, it would gain little.
    #[inline]
    fn scratch(&self, len: usize, full: impl FnOnce() -> usize) -> Vec<R::Elem> {
        let is_fast = len <= SHORT
            || Shape::covering(&self.ring.to_core().capabilities(), len)
                .splits_in(&self.ring.to_core().capabilities());
        if is_fast { Vec::new() } else { optional_scratch(&*self.ring, full()) }
    }

    #[inline]
    fn combined(&self, b: &Poly<R>, sign: Sign) -> Result<Self, Error> {
        let (len, mut coeffs) = (self.coeffs.len().max(self.operand(b)?.len()), Vec::new());
        coeffs.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
        coeffs.extend_from_slice(&self.coeffs);
        let mut result = Self { ring: self.held_ring(), coeffs };
        result.combine(b, sign).map(|()| result)
    }

    #[inline]
    fn combine(&mut self, b: &Poly<R>, sign: Sign) -> Result<(), Error> {
        let b = self.operand(b)?;
        pad(&mut self.coeffs, b.len(), self.ring.zero())?;
        add_signed(&self.ring.to_core(), &mut self.coeffs, b, sign);
        self.trim();
        Ok(())
    }

    /// Returns `self + b`.
    #[inline]
    pub fn try_add(&self, b: &Poly<R>) -> Result<Self, Error> {
        self.combined(b, Sign::Plus)
    }

    /// Does `self += b`.
    #[inline]
    pub fn try_add_assign(&mut self, b: &Poly<R>) -> Result<(), Error> {
        self.combine(b, Sign::Plus)
    }

    /// Returns `self − b`.
    #[inline]
    pub fn try_sub(&self, b: &Poly<R>) -> Result<Self, Error> {
        self.combined(b, Sign::Minus)
    }

    /// Does `self -= b`.
    #[inline]
    pub fn try_sub_assign(&mut self, b: &Poly<R>) -> Result<(), Error> {
        self.combine(b, Sign::Minus)
    }

    pub(crate) fn negate(&mut self) {
        self.coeffs.iter_mut().for_each(|x| *x = self.ring.neg(*x));
    }

    /// Returns `self·b`.
    #[inline]
    pub fn try_mul(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(products::owned::mul(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns `self·b`. Over primitive integers, where [`Self::try_mul`] wraps, it is the true product or an error.
    ///
    /// # Errors
    /// [`Error::Overflow`].
    ///
    /// # Examples
    /// ```
    /// use overplace::{Error, NumRing, Poly};
    /// let integers = NumRing::<i64>::new();
    /// let a = Poly::parse(&integers, "2^32 x + 2^32")?;
    /// assert_eq!(a.checked_mul(&a), Err(Error::Overflow { bits: 64 }));
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn checked_mul(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(products::owned::checked_mul(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns the sum of `terms`, which is 0 for none.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::try_sum(&field, vec![Poly::x(&field); 3])?.to_string(), "3x");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn try_sum(ring: Held<'r, R>, terms: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, Error> {
        let mut sum = Self::zero(ring);
        terms.into_iter().try_for_each(|term| sum.try_add_assign(term.borrow())).map(|()| sum)
    }

    /// Returns the product of `factors`, which is 1 for none. They are multiplied in a balanced tree.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::try_product(&field, vec![Poly::x(&field); 3])?.to_string(), "x^3");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn try_product(
        ring: Held<'r, R>,
        factors: impl IntoIterator<Item: Borrow<Self>>,
    ) -> Result<Self, Error> {
        let one = Self::one(ring);
        let copies = factors.into_iter().map(|factor| Ok(one.with(copy_of(one.operand(factor.borrow())?)?)));
        Ok(balanced(copies, |a, b| a.try_mul(b))?.unwrap_or(one))
    }

    /// Does `self *= b`.
    #[inline]
    pub fn try_mul_assign(&mut self, b: &Poly<R>) -> Result<(), Error> {
        let (ring, b, len) = (&*self.ring, self.operand(b)?, self.coeffs.len());
        let product_len = if len == 0 || b.is_empty() { 0 } else { len + b.len() - 1 };
        let mut scratch = self.scratch(product_len, || mul_scratch_len(ring, len, b.len()));
        let outcome = with_old(&mut self.coeffs, product_len, ring.zero(), |c, a| {
            mul_reduced(&ring.to_core(), c, [a, b], 0, &mut scratch);
            Ok(())
        });
        self.trim();
        outcome
    }

    /// Returns `factor·self`.
    pub fn try_scale(&self, factor: R::Elem) -> Result<Self, Error> {
        let mut result = Self { ring: self.held_ring(), coeffs: copy_of(&self.coeffs)? };
        result.try_scale_assign(factor).map(|()| result)
    }

    /// Does `self *= factor`.
    #[inline]
    pub fn try_scale_assign(&mut self, factor: R::Elem) -> Result<(), Error> {
        self.ring.check("factor", &[factor])?;
        scale(&self.ring.to_core(), &mut self.coeffs, factor);
        self.trim();
        Ok(())
    }

    /// Returns `self / divisor`. Over the integers, any `divisor` serves that divides each coefficient.
    ///
    /// # Errors
    /// As for [`Self::div_exact_checked`].
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "4x + 1")?.try_div_constant(2)?.to_string(), "2x + 9");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn try_div_constant(&self, divisor: R::Elem) -> Result<Self, Error> {
        let constant = self.beside(divisor)?;
        self.ring
            .inv(divisor)
            .map_or_else(|| self.div_exact_checked(&constant), |inverse| self.try_scale(inverse))
    }

    /// Returns the quotient and the remainder of `self / b`.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`], or [`Error::NotInvertible`] for the leading coefficient of `b`.
    #[inline]
    pub fn div_rem(&self, b: &Poly<R>) -> Result<(Self, Self), Error> {
        let (quotient, remainder) = divisions::owned::div_rem(&*self.ring, &self.coeffs, self.operand(b)?)?;
        Ok((self.with(quotient), self.with(remainder)))
    }

    /// Returns the quotient of `self / b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    #[inline]
    pub fn try_div(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(divisions::owned::div(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Does `self /= b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    pub fn try_div_assign(&mut self, b: &Poly<R>) -> Result<(), Error> {
        let (ring, b) = (&*self.ring, self.operand(b)?);
        let d = b.len().checked_sub(1).ok_or(Error::ZeroDivisor)?;
        let len = self.coeffs.len().saturating_sub(d);
        let (start, mut scratch) =
            (self.coeffs.len() - len, self.scratch(len, || lower_solve_scratch_len(ring, len)));
        // The quotient depends only on as many of the top coefficients as it has.
        with_copy(&b[b.len() - len.clamp(1, b.len())..], |top| {
            top.reverse();
            let solved = upper_solve(ring, &mut self.coeffs[start..], top, &mut scratch);
            solved.map_err(|_| Error::NotInvertible { operand: "b", index: d })
        })?;
        self.shift_down(d)
    }

    /// Returns `self mod b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    #[inline]
    pub fn try_rem(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(divisions::owned::rem(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Does `self %= b`.
    ///
    /// # Errors
    /// As for [`Self::div_rem`].
    #[inline]
    pub fn try_rem_assign(&mut self, b: &Poly<R>) -> Result<(), Error> {
        let (ring, b, len) = (&*self.ring, self.operand(b)?, self.coeffs.len());
        if len < b.len() && ring.inv(b[b.len() - 1]).is_some() {
            return Ok(());
        }
        let mut scratch = self.scratch(len.min(2 * b.len()), || rem_scratch_len(ring, len, b.len()));
        let split = with_copy(b, |b| rem_assign_reduced(&ring.to_core(), &mut self.coeffs, b, &mut scratch))?;
        self.truncate(split);
        Ok(())
    }

    /// Returns `self / b`, and checks that nothing remains. Over the integers, `b` needs no unit on top.
    ///
    /// # Errors
    /// [`Error::InexactDivision`], [`Error::Overflow`], or as for [`Self::div_rem`].
    pub fn div_exact_checked(&self, b: &Poly<R>) -> Result<Self, Error> {
        Ok(self.with(divisions::owned::div_exact_checked(&*self.ring, &self.coeffs, self.operand(b)?)?))
    }

    /// Returns `self·xⁿ`.
    pub fn try_shl(&self, n: usize) -> Result<Self, Error> {
        let mut coeffs = Vec::new();
        if !self.is_zero() {
            grow(&mut coeffs, n.saturating_add(self.coeffs.len()), self.ring.zero())?;
            coeffs[n..].copy_from_slice(&self.coeffs);
        }
        Ok(self.with(coeffs))
    }

    /// Does `self <<= n`.
    pub fn try_shl_assign(&mut self, n: usize) -> Result<(), Error> {
        if let len @ 1.. = self.coeffs.len() {
            pad(&mut self.coeffs, n.saturating_add(len), self.ring.zero())?;
            self.coeffs.copy_within(..len, n);
            self.coeffs[..n.min(len)].fill(self.ring.zero());
        }
        Ok(())
    }

    /// Returns the quotient of `self / xⁿ`.
    pub fn try_shr(&self, n: usize) -> Result<Self, Error> {
        Ok(self.with(copy_of(self.coeffs.get(n..).unwrap_or(&[]))?))
    }

    /// Does `self >>= n`, which cannot fail.
    pub(crate) fn shift_down(&mut self, n: usize) -> Result<(), Error> {
        self.coeffs.drain(..n.min(self.coeffs.len()));
        Ok(())
    }
}
