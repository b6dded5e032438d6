//! The methods that `DensePolynomial` gains.

use alloc::vec::Vec;
use core::ops::Deref;

use overplace_ring::Error;

use super::ff::{FftField, Field, PrimeField};
use super::poly::EvaluationDomain;
use super::poly::univariate::{DensePolynomial, SparsePolynomial};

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

    /// Multiplies `self` by the vanishing polynomial of a domain or a coset. Time: O(N + n) for a domain
    /// of `n` points. Memory: `self` grows by `n`.
    ///
    /// On a coset that is `xⁿ − offsetⁿ`. ark-poly's `mul_by_vanishing_poly` multiplies by `xⁿ − 1`
    /// whatever the offset, so there the two differ.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`]; nothing is changed.
    ///
    /// # Examples
    #[doc = example!(
        "use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};",
        "let coset = Radix2EvaluationDomain::new_coset(2, 3.into()).unwrap(); // x² − 9",
        "let mut a = poly(&[0, 1]);",
        "a.mul_vanishing_in_place(coset)?;",
        "assert_eq!(&a + &poly(&[0, 9]), poly(&[0, 0, 0, 1]));",
    )]
    fn mul_vanishing_in_place<D: EvaluationDomain<Self::Field>>(&mut self, domain: D) -> Result<(), Error>
    where
        Self::Field: FftField;

    /// Returns the values at `n` points, which may repeat. Time: O(M(n) log n + N/n · M(n)).
    /// Memory: the result, and O(n log n) for a while.
    ///
    /// # Examples
    #[doc = example!(
        "assert_eq!(poly(&[1, 0, 1]).fast_evaluate_many(&[2.into(), 3.into()]), [5.into(), 10.into()]);",
    )]
    fn fast_evaluate_many(&self, points: &[Self::Field]) -> Vec<Self::Field>;

    /// Returns the polynomial of degree below `n` that has these values at `n` points.
    /// Time: O(M(n) log n). Memory: the result, and O(n log n) for a while.
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`], [`Error::WrongLength`] unless there is a value for each point, or
    /// [`Error::OutOfMemory`].
    ///
    /// # Examples
    #[doc = example!(
        "let line = DensePolynomial::fast_interpolate(&[1.into(), 2.into()], &[5.into(), 8.into()])?;",
        "assert_eq!(line, poly(&[2, 3]));",
    )]
    fn fast_interpolate(points: &[Self::Field], values: &[Self::Field]) -> Result<Self, Error>;

    /// Returns the product of `x − point` over `n` points, which may repeat. Time: O(M(n) log n).
    /// Memory: the result, and O(n) for a while.
    ///
    /// # Examples
    #[doc = example!(
        "assert_eq!(DensePolynomial::fast_from_roots(&[(-1).into(), (-2).into()]), poly(&[2, 3, 1]));",
    )]
    fn fast_from_roots(points: &[Self::Field]) -> Self;

    /// Returns the monic greatest common divisor, which is zero if both are.
    /// Time: O(M(n) log n). Memory: the result, and O(n) for a while.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// # Examples
    #[doc = example!(
        "assert_eq!(poly(&[2, 3, 1]).fast_gcd(&poly(&[2, 2]))?, poly(&[1, 1]));",
    )]
    fn fast_gcd(&self, b: &Self) -> Result<Self, Error>;

    /// Returns `(g, s, t)`, where `g = s·self + t·b` is [`Self::fast_gcd`] and the cofactors are the least.
    /// Time and memory: as for that.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// # Examples
    #[doc = example!(
        "let (g, s, t) = poly(&[1, 0, 1]).fast_xgcd(&poly(&[0, 1]))?;",
        "assert_eq!((g, s, -t), (poly(&[1]), poly(&[1]), poly(&[0, 1])));",
    )]
    fn fast_xgcd(&self, b: &Self) -> Result<(Self, Self, Self), Error>;

    /// Returns the roots, each once, from the least up. `P` is the field, which must be prime.
    /// Time: O(M(n) log n log p) on average. Memory: O(n).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::OutOfMemory`].
    ///
    /// # Examples
    #[doc = example!(
        "assert_eq!(poly(&[2, 3, 1]).fast_roots()?, [(-2).into(), (-1).into()]);",
    )]
    fn fast_roots<P: PrimeField>(&self) -> Result<Vec<P>, Error>
    where
        Self: Deref<Target = [P]>;
}
