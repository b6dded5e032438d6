//! Single terms, new places for all of them, and the way to and from a `Poly`.

use overplace_gf2x::raw::shift_down;
use overplace_gf2x::words::{in_coefficients, zero_bits};
use overplace_ring::raw::{into_trimmed, zeros};

use super::Gf2Poly;
use crate::memory::pad;
use crate::{Error, Poly, Ring};

impl Gf2Poly {
    /// Returns `x^degree`.
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// assert_eq!(Gf2Poly::monomial(65)?.words(), [0, 2]);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn monomial(degree: usize) -> Result<Self, Error> {
        Self::from_exponents(&[degree])
    }

    /// Returns the coefficient on top, which is 1 unless the polynomial is zero.
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// assert!(Gf2Poly::x().leading_coeff() && !Gf2Poly::zero().leading_coeff());
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn leading_coeff(&self) -> bool {
        !self.is_zero()
    }

    /// Sets the coefficient of `x^degree`.
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// let mut a = Gf2Poly::x();
    /// a.set_coeff(3, true)?;
    /// assert_eq!(a.to_string(), "x^3 + x");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn set_coeff(&mut self, degree: usize, value: bool) -> Result<(), Error> {
        if value != self.coeff(degree) {
            pad(&mut self.words, degree / 64 + 1, 0).map_err(in_coefficients)?;
            self.words[degree / 64] ^= 1 << (degree % 64);
            self.trim();
        }
        Ok(())
    }

    /// Returns the polynomial with the coefficients in the opposite order.
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// assert_eq!(Gf2Poly::new(vec![0b1011]).reverse()?.words(), [0b1101]);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn reverse(&self) -> Result<Self, Error> {
        self.reverse_first(self.degree().map_or(0, |degree| degree + 1))
    }

    /// Returns the polynomial with the first `len` coefficients in the opposite order. Zeros count.
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// assert_eq!(Gf2Poly::new(vec![0x1_04c1_1db7]).reverse_first(32)?.words(), [0xedb8_8320]); // CRC-32, reflected
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn reverse_first(&self, len: usize) -> Result<Self, Error> {
        let mut words = zero_bits(len)?;
        words.iter_mut().rev().zip(&self.words).for_each(|(word, own)| *word = own.reverse_bits());
        shift_down(&mut words, len.wrapping_neg() % 64);
        Ok(Self::new(words))
    }

    /// Returns the polynomial over `ring` that has the same zeros and ones.
    ///
    /// # Examples
    /// ```
    /// use overplace::{F2, Gf2Poly};
    /// let a = Gf2Poly::new(vec![0b1011]);
    /// assert_eq!(a.to_poly(&F2)?.coeffs(), [1, 1, 0, 1]);
    /// assert_eq!(Gf2Poly::try_from(&a.to_poly(&F2)?)?, a);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn to_poly<'r, R: Ring>(&self, ring: &'r R) -> Result<Poly<'r, R>, Error> {
        let mut coeffs = zeros(ring, self.degree().map_or(0, |degree| degree + 1))?;
        self.exponents().for_each(|degree| coeffs[degree] = ring.one());
        Ok(Poly::of_parts(ring, into_trimmed(ring, coeffs)))
    }

    fn packed<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Result<Self, Error> {
        if let Some(index) = coeffs.iter().position(|&x| x != ring.zero() && x != ring.one()) {
            return Err(Error::NotABit { index });
        }
        let mut words = zero_bits(coeffs.len())?;
        for (word, bits) in words.iter_mut().zip(coeffs.chunks(64)) {
            *word = bits.iter().rfold(0, |word, &x| word << 1 | u64::from(x != ring.zero()));
        }
        Ok(Self::new(words))
    }
}

/// Packs a polynomial over any ring. The error is [`Error::NotABit`] unless every coefficient is 0 or 1.
impl<R: Ring> TryFrom<&Poly<'_, R>> for Gf2Poly {
    type Error = Error;

    fn try_from(a: &Poly<'_, R>) -> Result<Self, Error> {
        Self::packed(a.ring(), a.coeffs())
    }
}

/// As for a [`Poly`].
#[cfg(target_has_atomic = "ptr")]
impl<R: Ring> TryFrom<&crate::ArcPoly<R>> for Gf2Poly {
    type Error = Error;

    fn try_from(a: &crate::ArcPoly<R>) -> Result<Self, Error> {
        Self::packed(&**a.ring(), a.coeffs())
    }
}
