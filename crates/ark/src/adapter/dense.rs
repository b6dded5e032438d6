//! The methods that `DensePolynomial` gains.

use alloc::vec::Vec;

use overplace_inplace_mul::{mul, mul_acc, mul_scratch_len};
use overplace_remainder::raw::workspace_len;
use overplace_remainder::{div_rem_assign, rem_acc, rem_assign, rem_readonly, sparse};
use overplace_ring::Error;
use overplace_ring::raw::{copy_of, grow, optional_scratch, scratch_len, trimmed, zeros};

use super::ff::{FftField, Field};
use super::poly::EvaluationDomain;
use super::poly::univariate::{DensePolynomial, SparsePolynomial};
use super::ring::ArkRing;

/// A doctest with `poly`, which makes a polynomial over BLS12-381's scalar field from integers.
macro_rules! example {
    ($($line:literal),+ $(,)?) => {
        concat!(
            "```\n# use ark_poly::{DenseUVPolynomial, univariate::*};\n# use overplace_ark::DensePolynomialExt;\n",
            "# fn poly(c: &[u64]) -> DensePolynomial<ark_bls12_381::Fr> {\n",
            "#     DensePolynomial::from_coefficients_vec(c.iter().map(|&c| c.into()).collect())\n# }\n",
            $($line, "\n",)+
            "# Ok::<(), overplace_ark::Error>(())\n```"
        )
    };
}

/// Keeps the extension traits to this crate, so that they can gain methods.
pub trait Sealed {}

impl<F: Field> Sealed for DensePolynomial<F> {}

/// Fast and in-place arithmetic on `DensePolynomial<F>`, for every `F: Field`.
///
/// Inputs may have zeros on top, and results never do. A *lent* polynomial serves as workspace and
/// is unchanged on return. The dividend has `N` coefficients, the divisor has degree `d`, and `M(n)`
/// is the time of a product of length `n`. `overplace_remainder::rem_scratch_len` and
/// `overplace_inplace_mul::mul_scratch_len` give the scratch past which nothing is gained.
pub trait DensePolynomialExt: Sealed + Sized {
    /// The field of the coefficients.
    type Field: Field;

    /// Returns `self·b`. Time: O(M(n)). Memory: the result, and up to twice as much for a while.
    ///
    /// # Examples
    #[doc = example!(
        "assert_eq!(poly(&[1, 2]).fast_mul(&poly(&[3, 4])), poly(&[3, 10, 8]));",
    )]
    fn fast_mul(&self, b: &Self) -> Self;

    /// Returns `self mod b`. Time: O(N/d · M(d)). Memory: O(d).
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "assert_eq!(poly(&[5, 2, 0, 1]).fast_rem(&poly(&[1, 0, 1]))?, poly(&[5, 1]));",
    )]
    fn fast_rem(&self, b: &Self) -> Result<Self, Error>;

    /// Returns the quotient and the remainder. Time: O(N/d · M(d)). Memory: the results, and O(d).
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let (q, r) = poly(&[5, 2, 0, 1]).fast_div_rem(&poly(&[1, 0, 1]))?;",
        "assert_eq!((q, r), (poly(&[0, 1]), poly(&[5, 1])));",
    )]
    fn fast_div_rem(&self, b: &Self) -> Result<(Self, Self), Error>;

    /// Replaces `self` by `self mod b`. `b` is lent. Time: O(N/d · M(d) log d). Memory: none.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let mut a = poly(&[5, 2, 0, 1]);",
        "a.rem_in_place(&mut poly(&[1, 0, 1]))?;",
        "assert_eq!(a, poly(&[5, 1]));",
    )]
    fn rem_in_place(&mut self, b: &mut Self) -> Result<(), Error> {
        self.rem_in_place_with_scratch(b, &mut [])
    }

    /// [`Self::rem_in_place`], made faster by a scratch of any length.
    ///
    /// # Errors
    /// As for [`Self::rem_in_place`].
    fn rem_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [Self::Field]) -> Result<(), Error>;

    /// Replaces `self` by the quotient. `b` is lent. Time: O(N/d · M(d) log d). Memory: none.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let mut a = poly(&[5, 2, 0, 1]);",
        "a.div_in_place(&mut poly(&[1, 0, 1]))?;",
        "assert_eq!(a, poly(&[0, 1]));",
    )]
    fn div_in_place(&mut self, b: &mut Self) -> Result<(), Error> {
        self.div_in_place_with_scratch(b, &mut [])
    }

    /// [`Self::div_in_place`], made faster by a scratch of any length.
    ///
    /// # Errors
    /// As for [`Self::div_in_place`].
    fn div_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [Self::Field]) -> Result<(), Error>;

    /// As [`Self::div_in_place`], but also returns the remainder, which is all that it allocates.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let mut a = poly(&[5, 2, 0, 1]);",
        "let r = a.div_rem_in_place(&mut poly(&[1, 0, 1]))?;",
        "assert_eq!((a, r), (poly(&[0, 1]), poly(&[5, 1])));",
    )]
    fn div_rem_in_place(&mut self, b: &mut Self) -> Result<Self, Error> {
        self.div_rem_in_place_with_scratch(b, &mut [])
    }

    /// [`Self::div_rem_in_place`], made faster by a scratch of any length.
    ///
    /// # Errors
    /// As for [`Self::div_rem_in_place`].
    fn div_rem_in_place_with_scratch(
        &mut self,
        b: &mut Self,
        scratch: &mut [Self::Field],
    ) -> Result<Self, Error>;

    /// Adds `a mod b` to `self`. `a` and `b` are lent. Time: O(N/d · M(d) log d). Memory: none,
    /// unless `self` has to grow.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let mut r = poly(&[10]);",
        "r.rem_acc(&mut poly(&[5, 2, 0, 1]), &mut poly(&[1, 0, 1]))?;",
        "assert_eq!(r, poly(&[15, 1]));",
    )]
    fn rem_acc(&mut self, a: &mut Self, b: &mut Self) -> Result<(), Error> {
        self.rem_acc_with_scratch(a, b, &mut [])
    }

    /// [`Self::rem_acc`], made faster by a scratch of any length.
    ///
    /// # Errors
    /// As for [`Self::rem_acc`].
    fn rem_acc_with_scratch(
        &mut self,
        a: &mut Self,
        b: &mut Self,
        scratch: &mut [Self::Field],
    ) -> Result<(), Error>;

    /// Adds `a·b` to `self`. `a` and `b` are lent. Time: O(M(n)). Memory: none, unless `self` has
    /// to grow.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let mut c = poly(&[1]);",
        "c.mul_acc(&mut poly(&[1, 2]), &mut poly(&[3, 4]))?;",
        "assert_eq!(c, poly(&[4, 10, 8]));",
    )]
    fn mul_acc(&mut self, a: &mut Self, b: &mut Self) -> Result<(), Error> {
        self.mul_acc_with_scratch(a, b, &mut [])
    }

    /// [`Self::mul_acc`], made faster by a scratch of any length.
    ///
    /// # Errors
    /// As for [`Self::mul_acc`].
    fn mul_acc_with_scratch(
        &mut self,
        a: &mut Self,
        b: &mut Self,
        scratch: &mut [Self::Field],
    ) -> Result<(), Error>;

    /// Replaces `self` by `self mod b`, for a sparse `b`. Time: O(terms · N). Memory: none.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let mut a = poly(&[5, 2, 0, 1]);",
        "let terms = vec![(0, 1.into()), (2, 1.into())];",
        "a.rem_sparse_in_place(&SparsePolynomial::from_coefficients_vec(terms))?;",
        "assert_eq!(a, poly(&[5, 1]));",
    )]
    fn rem_sparse_in_place(&mut self, b: &SparsePolynomial<Self::Field>) -> Result<(), Error>;

    /// Replaces `self` by its quotient by a sparse `b`, and returns the remainder.
    /// Time: O(terms · N). Memory: the remainder.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "let mut a = poly(&[5, 2, 0, 1]);",
        "let terms = vec![(0, 1.into()), (2, 1.into())];",
        "let r = a.div_rem_sparse_in_place(&SparsePolynomial::from_coefficients_vec(terms))?;",
        "assert_eq!((a, r), (poly(&[0, 1]), poly(&[5, 1])));",
    )]
    fn div_rem_sparse_in_place(&mut self, b: &SparsePolynomial<Self::Field>) -> Result<Self, Error>;

    /// Replaces `self` by its quotient by the vanishing polynomial of a domain or a coset, and
    /// returns the remainder. Time: O(N). Memory: the remainder, which is none if it is zero.
    ///
    /// On a coset it divides by `xⁿ − offsetⁿ`. ark-poly's `divide_by_vanishing_poly` divides by
    /// `xⁿ − 1` whatever the offset, so there the two differ.
    ///
    /// # Examples
    #[doc = example!(
        "use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};",
        "let coset = Radix2EvaluationDomain::new_coset(2, 3.into()).unwrap(); // x² − 9",
        "let mut a = poly(&[0, 0, 1]);",
        "let r = a.div_rem_vanishing_in_place(coset);",
        "assert_eq!((a, r), (poly(&[1]), poly(&[9])));",
    )]
    fn div_rem_vanishing_in_place<D: EvaluationDomain<Self::Field>>(&mut self, domain: D) -> Self
    where
        Self::Field: FftField;

    /// Replaces `self` by its quotient by `x − z`, and returns the remainder: its value at `z`.
    /// Time: O(N). Memory: none.
    ///
    /// # Examples
    #[doc = example!(
        "let mut a = poly(&[1, 0, 1]);",
        "assert_eq!(a.div_rem_linear_in_place(2.into()), 5.into());",
        "assert_eq!(a, poly(&[2, 1]));",
    )]
    fn div_rem_linear_in_place(&mut self, z: Self::Field) -> Self::Field;
}

fn length<F: Field>(a: &[F]) -> usize {
    a.iter().rposition(|x| !x.is_zero()).map_or(0, |top| top + 1)
}

fn polynomial<F: Field>(mut coeffs: Vec<F>) -> DensePolynomial<F> {
    coeffs.truncate(length(&coeffs));
    DensePolynomial { coeffs }
}

fn division_ring<F: Field>(a: &[F], b: &[F]) -> ArkRing<F> {
    ArkRing::for_division(b.len(), (a.len() + 1).saturating_sub(length(b)))
}

/// Returns all the scratch that helps, without the room for a remainder that only `rem_acc` uses.
fn division_scratch<F: Field>(ring: &ArkRing<F>, a_len: usize, b_len: usize) -> Vec<F> {
    let d = b_len.saturating_sub(1);
    optional_scratch(ring, scratch_len(ring, workspace_len(ring, d, a_len.saturating_sub(d))))
}

/// Drops the first `split` coefficients of `a`, and its zeros on top.
fn keep_quotient<F: Field>(a: &mut Vec<F>, split: usize) {
    a.drain(..split);
    a.truncate(length(a));
}

/// Runs `divide` on `a`, leaves the quotient there, and returns the remainder.
///
/// Its room, `limit` coefficients at most, is reserved first, so that a failure changes nothing.
fn keep_both<F: Field>(
    a: &mut Vec<F>,
    limit: usize,
    divide: impl FnOnce(&mut [F]) -> Result<usize, Error>,
) -> Result<DensePolynomial<F>, Error> {
    let (mut coeffs, len): (Vec<F>, usize) = (Vec::new(), limit.min(a.len()));
    coeffs.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
    let split = divide(a)?;
    coeffs.extend_from_slice(&a[..length(&a[..split])]);
    keep_quotient(a, split);
    Ok(DensePolynomial { coeffs })
}

/// Runs `add` on `c` grown to `len` coefficients, and trims it; or restores its length on failure.
fn accumulate<F: Field>(
    c: &mut Vec<F>,
    len: usize,
    add: impl FnOnce(&mut [F]) -> Result<(), Error>,
) -> Result<(), Error> {
    let before = c.len();
    grow(c, len, F::ZERO)?;
    let outcome = add(c);
    c.truncate(if outcome.is_ok() { length(c) } else { before });
    outcome
}

/// Divides with a copy of `b` and all the scratch that helps.
pub(super) fn div_rem_owned<F: Field>(
    a: &mut DensePolynomial<F>,
    b: &[F],
) -> Result<DensePolynomial<F>, Error> {
    let ring = division_ring(a, b);
    let (mut b, len) = (copy_of(trimmed(&ring, b))?, length(b));
    keep_both(&mut a.coeffs, len.saturating_sub(1), |a| {
        div_rem_assign(&ring, a, &mut b, &mut division_scratch(&ring, a.len(), len))
    })
}

impl<F: Field> DensePolynomialExt for DensePolynomial<F> {
    type Field = F;

    fn fast_mul(&self, b: &Self) -> Self {
        let (a, b) = (&self[..length(self)], &b[..length(b)]);
        let (ring, len) = (ArkRing::for_lengths(a.len(), b.len()), (a.len() + b.len()).saturating_sub(1));
        let mut c: Vec<F> = Vec::with_capacity(len);
        grow(&mut c, len, F::ZERO).expect("the room is there");
        let mut scratch = optional_scratch(&ring, mul_scratch_len(&ring, a.len(), b.len()));
        mul(&ring, &mut c, a, b, &mut scratch).expect("the output fits, and every `F` is reduced");
        polynomial(c)
    }

    fn fast_rem(&self, b: &Self) -> Result<Self, Error> {
        let ring = division_ring(self, b);
        let mut r = zeros(&ring, length(b).min(self.len()))?;
        rem_readonly(&ring, &mut r, self, b, &mut division_scratch(&ring, self.len(), length(b)))?;
        Ok(polynomial(r))
    }

    fn fast_div_rem(&self, b: &Self) -> Result<(Self, Self), Error> {
        let mut quotient = Self { coeffs: copy_of(self)? };
        let remainder = div_rem_owned(&mut quotient, b)?;
        quotient.coeffs.shrink_to_fit();
        Ok((quotient, remainder))
    }

    fn rem_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let split = rem_assign(&division_ring(self, b), self, b, scratch)?;
        self.coeffs.truncate(length(&self[..split]));
        Ok(())
    }

    fn div_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let split = div_rem_assign(&division_ring(self, b), self, b, scratch)?;
        keep_quotient(&mut self.coeffs, split);
        Ok(())
    }

    fn div_rem_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [F]) -> Result<Self, Error> {
        keep_both(&mut self.coeffs, length(b).saturating_sub(1), |a| {
            div_rem_assign(&division_ring(a, b), a, b, scratch)
        })
    }

    fn rem_acc_with_scratch(&mut self, a: &mut Self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let len = length(b).saturating_sub(1).min(length(a));
        accumulate(&mut self.coeffs, len, |r| rem_acc(&division_ring(a, b), r, a, b, scratch))
    }

    fn mul_acc_with_scratch(&mut self, a: &mut Self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let (m, n) = (length(a), length(b));
        let len = if m == 0 || n == 0 { 0 } else { m + n - 1 };
        accumulate(&mut self.coeffs, len, |c| mul_acc(&ArkRing::for_lengths(m, n), c, a, b, scratch))
    }

    fn rem_sparse_in_place(&mut self, b: &SparsePolynomial<F>) -> Result<(), Error> {
        let split = sparse::rem_assign(&ArkRing::for_lengths(2, self.len()), self, b)?;
        self.coeffs.truncate(length(&self[..split]));
        Ok(())
    }

    fn div_rem_sparse_in_place(&mut self, b: &SparsePolynomial<F>) -> Result<Self, Error> {
        let limit = b.iter().map(|term| term.0).max().unwrap_or(0);
        keep_both(&mut self.coeffs, limit, |a| {
            sparse::div_rem_assign(&ArkRing::for_lengths(2, a.len()), a, b)
        })
    }

    fn div_rem_vanishing_in_place<D: EvaluationDomain<F>>(&mut self, domain: D) -> Self
    where
        F: FftField,
    {
        let b: [(usize, F); 2] = [(0, -domain.coset_offset_pow_size()), (domain.size(), F::ONE)];
        let split = sparse::div_rem_assign(&ArkRing::for_lengths(2, self.len()), self, &b)
            .expect("the divisor is monic");
        let coeffs = self[..length(&self[..split])].to_vec();
        keep_quotient(&mut self.coeffs, split);
        Self { coeffs }
    }

    fn div_rem_linear_in_place(&mut self, z: F) -> F {
        // Horner's partial sums are the quotient, and each lands one place down.
        let value = self.coeffs.iter_mut().rev().fold(F::ZERO, |sum, c| core::mem::replace(c, sum) + sum * z);
        self.coeffs.truncate(length(self));
        value
    }
}
