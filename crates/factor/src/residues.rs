//! Owned polynomials, and their arithmetic modulo one of them.

use alloc::vec::Vec;

use overplace_remainder::Modulus;
use overplace_ring::raw::{Sign, copy_of, filled, into_trimmed, signed_sum};
use overplace_ring::{Error, Ring};

/// A polynomial with no zeros on top.
pub(crate) type Coefficients<R> = Vec<<R as Ring>::Elem>;

/// Returns `a − b`.
pub(crate) fn difference<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Coefficients<R>, Error> {
    let ring = &ring.to_core();
    signed_sum(ring, copy_of(a)?, b, Sign::Minus)
}

/// Returns `a + b`.
pub(crate) fn sum<R: Ring>(ring: &R, a: Coefficients<R>, b: &[R::Elem]) -> Result<Coefficients<R>, Error> {
    let ring = &ring.to_core();
    signed_sum(ring, a, b, Sign::Plus)
}

/// The residues modulo one polynomial.
pub(crate) struct QuotientRing<'a, R: Ring> {
    pub(crate) ring: &'a R,
    modulus: Modulus<'a, R>,
}

impl<'a, R: Ring> QuotientRing<'a, R> {
    pub(crate) fn new(ring: &'a R, b: &[R::Elem]) -> Result<Self, Error> {
        Ok(Self { ring, modulus: Modulus::new(ring, b)? })
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.degree()
    }

    fn result(
        &mut self,
        fill: impl FnOnce(&mut Modulus<R>, &mut [R::Elem]) -> Result<(), Error>,
    ) -> Result<Coefficients<R>, Error> {
        Ok(into_trimmed(self.ring, filled(self.ring, self.degree(), 0, |r, _| fill(&mut self.modulus, r))?))
    }

    pub(crate) fn rem(&mut self, a: &[R::Elem]) -> Result<Coefficients<R>, Error> {
        self.result(|modulus, r| modulus.rem(r, a))
    }

    pub(crate) fn mul(&mut self, x: &[R::Elem], y: &[R::Elem]) -> Result<Coefficients<R>, Error> {
        self.result(|modulus, r| modulus.mul_mod(r, x, y))
    }

    /// Returns the form `y → form(x·y)`, with its zeros on top.
    pub(crate) fn mul_transposed(&mut self, x: &[R::Elem], form: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        filled(self.ring, self.degree(), 0, |r, _| self.modulus.mul_mod_transposed(r, x, form))
    }

    pub(crate) fn pow(&mut self, base: &[R::Elem], exponent: &[u64]) -> Result<Coefficients<R>, Error> {
        self.result(|modulus, r| modulus.pow_mod(r, base, exponent))
    }
}
