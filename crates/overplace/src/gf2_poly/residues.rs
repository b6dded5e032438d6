//! Packed polynomials modulo one of them.

use overplace_gf2x::words::zeros;
use overplace_remainder::gf2::Modulus;

use super::Gf2Poly;
use crate::Error;

pub(super) struct Residues(Modulus);

impl Residues {
    #[inline]
    pub(super) fn new(b: &Gf2Poly) -> Result<Self, Error> {
        Modulus::new(&b.words).map(Self)
    }

    fn result(
        &mut self,
        fill: impl FnOnce(&mut Modulus, &mut [u64]) -> Result<(), Error>,
    ) -> Result<Gf2Poly, Error> {
        let mut words = zeros(self.0.degree().div_ceil(64))?;
        fill(&mut self.0, &mut words).map(|()| Gf2Poly::new(words))
    }

    #[inline]
    pub(super) fn rem(&mut self, a: &Gf2Poly) -> Result<Gf2Poly, Error> {
        self.result(|modulus, r| modulus.rem(r, &a.words))
    }

    #[inline]
    pub(super) fn mul(&mut self, x: &Gf2Poly, y: &Gf2Poly) -> Result<Gf2Poly, Error> {
        self.result(|modulus, r| modulus.mul_mod(r, &x.words, &y.words))
    }

    #[inline]
    pub(super) fn pow(&mut self, base: &Gf2Poly, exponent: &[u64]) -> Result<Gf2Poly, Error> {
        self.result(|modulus, r| modulus.pow_mod(r, &base.words, exponent))
    }

    /// A square takes no product, only its reduction.
    #[inline]
    pub(super) fn square(&mut self, a: &Gf2Poly) -> Result<Gf2Poly, Error> {
        self.rem(&a.try_mul(a)?)
    }
}
