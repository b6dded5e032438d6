//! A divisor that keeps its tables, for many products and powers modulo it.

use alloc::vec::Vec;
use core::fmt;

use overplace_ring::raw::{assign, check_len, check_output, zeros};
use overplace_ring::{Error, Ring};

use crate::engine::kept::KeptDivision;

/// A divisor `b` of degree `d`, with its series inverse, its transforms and a workspace.
///
/// Only [`Modulus::new`] and `clone` allocate, about `12d` elements where the ring has the roots. Methods take
/// `&mut self` for the workspace, so each thread takes a clone: it shares the divisor and its tables, and has a
/// workspace of its own. Outputs need `d` elements, and any more are zeroed. Operands may have any degree.
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, Modulus};
/// let field = Fp32::new(17)?;
/// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
/// modulus.mul_mod(&mut r, &[1, 2], &[3, 4])?;
/// assert_eq!(r, [12, 10]);
/// modulus.pow_mod(&mut r, &[0, 1], &[1, 1])?; // x^(2^64 + 1)
/// assert_eq!(r, [0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub struct Modulus<'a, R: Ring> {
    ring: &'a R,
    division: KeptDivision<R::Elem>,
    /// Two operands of `d` coefficients.
    operands: Vec<R::Elem>,
    /// One product of them.
    product: Vec<R::Elem>,
}

impl<'a, R: Ring> Modulus<'a, R> {
    /// Prepares the divisor `b`. Time: O(M(d)).
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`], [`Error::NotInvertible`] for the leading coefficient,
    /// [`Error::Unreduced`] or [`Error::OutOfMemory`].
    pub fn new(ring: &'a R, b: &[R::Elem]) -> Result<Self, Error> {
        let core = &ring.to_core();
        let division = KeptDivision::new(core, b)?;
        let len = 2 * division.divisor.d;
        Ok(Self { ring, division, operands: zeros(core, len)?, product: zeros(core, len)? })
    }

    /// Returns `d`, the degree of the divisor.
    pub fn degree(&self) -> usize {
        self.division.divisor.d
    }

    /// Checks the inputs and the output, and returns the first `d` elements of that, the rest zeroed.
    fn output<'r>(
        &self,
        r: &'r mut [R::Elem],
        inputs: &[(&'static str, &[R::Elem])],
    ) -> Result<&'r mut [R::Elem], Error> {
        inputs.iter().try_for_each(|&(operand, input)| self.ring.check(operand, input))?;
        check_output(r, self.degree())?;
        r[self.degree()..].fill(self.ring.zero());
        Ok(&mut r[..self.degree()])
    }

    /// Sets `r` to `a mod b`. Time: O(a.len()/d · M(d)).
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`] or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.rem(&mut r, &[5, 2, 0, 1])?;
    /// assert_eq!(r, [5, 1]);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn rem(&mut self, r: &mut [R::Elem], a: &[R::Elem]) -> Result<(), Error> {
        let r = self.output(r, &[("a", a)])?;
        self.division.rem(&self.ring.to_core(), r, a);
        Ok(())
    }

    /// Sets `r` to `x·y mod b`. Time: about 2·M(d), once the operands are reduced.
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`] or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.mul_mod(&mut r, &[1, 2], &[3, 4])?;
    /// assert_eq!(r, [12, 10]);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn mul_mod(&mut self, r: &mut [R::Elem], x: &[R::Elem], y: &[R::Elem]) -> Result<(), Error> {
        let r = self.output(r, &[("x", x), ("y", y)])?;
        let reduced = &mut self.operands[..r.len()];
        self.division.rem(&self.ring.to_core(), r, x);
        self.division.rem(&self.ring.to_core(), reduced, y);
        self.division.mul_assign(&self.ring.to_core(), r, Some(reduced), &mut self.product);
        Ok(())
    }

    /// Sets `r` to `base^e mod b`, where `exponent` holds the words of `e`, lowest first.
    ///
    /// Time: O(M(d) log e).
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`] or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.pow_mod(&mut r, &[1, 1], &[2])?;
    /// assert_eq!(r, [0, 2]);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn pow_mod(&mut self, r: &mut [R::Elem], base: &[R::Elem], exponent: &[u64]) -> Result<(), Error> {
        let r = self.output(r, &[("base", base)])?;
        let reduced = &mut self.operands[..r.len()];
        self.division.rem(&self.ring.to_core(), reduced, base);
        self.division.pow(&self.ring.to_core(), r, reduced, exponent, &mut self.product);
        Ok(())
    }

    /// The transpose of `y → x·y mod b`: sets `r[i]` to the dot product of `form` and `x·zⁱ mod b`.
    ///
    /// Time: as for [`Self::mul_mod`].
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `form` has `d` elements, [`Error::OutputTooShort`] or
    /// [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.mul_mod_transposed(&mut r, &[1, 2], &[3, 4])?;
    /// assert_eq!(r, [3 + 8, 17 - 6 + 4]); // x·z = −2 + z
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn mul_mod_transposed(
        &mut self,
        r: &mut [R::Elem],
        x: &[R::Elem],
        form: &[R::Elem],
    ) -> Result<(), Error> {
        check_len("form", form, self.degree())?;
        let r = self.output(r, &[("x", x), ("form", form)])?;
        let (ring, d) = (&self.ring.to_core(), self.degree());
        if d > 0 {
            let reduced = &mut self.operands[..d];
            self.division.rem(ring, reduced, x);
            assign(ring, &mut self.product, form);
            self.division.mul_transposed(ring, r, reduced, &mut self.product);
        }
        Ok(())
    }

    /// Returns term `k` of the recurrence `Σ b[j]·s[i + j] = 0` that starts with `initial`.
    ///
    /// `index` holds the words of `k`, lowest first. Time: O(M(d) log k).
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `initial` has `d` elements, or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let mut modulus = Modulus::new(&field, &[1, 0, 1])?; // x² = −1
    /// assert_eq!(modulus.recurrence_term(&[1, 2], &[3])?, 17 - 2);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn recurrence_term(&mut self, initial: &[R::Elem], index: &[u64]) -> Result<R::Elem, Error> {
        let ring = self.ring;
        check_len("initial", initial, self.degree())?;
        ring.check("initial", initial)?;
        let (power, base) = self.operands.split_at_mut(initial.len());
        self.division.rem(&self.ring.to_core(), base, &[ring.zero(), ring.one()]);
        self.division.pow(&self.ring.to_core(), power, base, index, &mut self.product);
        Ok(power.iter().zip(initial).fold(ring.zero(), |sum, (&x, &y)| ring.add(sum, ring.mul(x, y))))
    }
}

impl<R: Ring> Clone for Modulus<'_, R> {
    fn clone(&self) -> Self {
        Self {
            ring: self.ring,
            division: self.division.clone(),
            operands: self.operands.clone(),
            product: self.product.clone(),
        }
    }
}

impl<R: Ring> fmt::Debug for Modulus<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Modulus").field("degree", &self.degree()).finish_non_exhaustive()
    }
}

/// Returns term `k` of the recurrence `Σ b[j]·s[i + j] = 0` that starts with `initial`.
///
/// `index` holds the words of `k`, lowest first. Time: O(M(d) log k). Memory: one [`Modulus`].
///
/// # Errors
/// As for [`Modulus::new`] and [`Modulus::recurrence_term`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, recurrence_term};
/// assert_eq!(recurrence_term(&Fp32::new(17)?, &[0, 1], &[16, 16, 1], &[10])?, 55 % 17);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn recurrence_term<R: Ring>(
    ring: &R,
    initial: &[R::Elem],
    b: &[R::Elem],
    index: &[u64],
) -> Result<R::Elem, Error> {
    Modulus::new(ring, b)?.recurrence_term(initial, index)
}
