//! The replacement for `divide_with_q_and_r`.

use alloc::vec::Vec;

use overplace_ring::Error;
use overplace_ring::raw::{copy_of, grow};

use super::dense::DensePolynomialExt;
use super::ff::Field;
use super::poly::univariate::DenseOrSparsePolynomial::{self, DPolynomial, SPolynomial};
use super::poly::univariate::DensePolynomial;

/// Division on `DenseOrSparsePolynomial<F>`, for every `F: Field`.
pub trait DenseOrSparsePolynomialExt: super::dense::Sealed {
    /// The type of the results.
    type Dense;

    /// Returns the quotient and the remainder, trimmed: a drop-in for `divide_with_q_and_r`.
    ///
    /// Time: as for [`fast_div_rem`](DensePolynomialExt::fast_div_rem), or O(terms · N) for a sparse
    /// divisor.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`], or [`Error::OutOfMemory`].
    ///
    /// # Examples
    /// ```
    /// use ark_bls12_381::Fr;
    /// use ark_poly::univariate::{DenseOrSparsePolynomial, SparsePolynomial};
    /// use overplace_ark::DenseOrSparsePolynomialExt;
    ///
    /// let power = |n| DenseOrSparsePolynomial::from(SparsePolynomial::from_coefficients_vec(vec![(n, Fr::from(1))]));
    /// let (q, r) = power(512).fast_divide_with_q_and_r(&power(256))?;
    /// assert_eq!((q.len(), r.len()), (257, 0));
    /// # Ok::<(), overplace_ark::Error>(())
    /// ```
    fn fast_divide_with_q_and_r(&self, divisor: &Self) -> Result<(Self::Dense, Self::Dense), Error>;
}

impl<F: Field> super::dense::Sealed for DenseOrSparsePolynomial<'_, F> {}

fn densify<F: Field>(terms: &[(usize, F)]) -> Result<Vec<F>, Error> {
    let nonzero = || terms.iter().filter(|term| !term.1.is_zero());
    let mut dense: Vec<F> = Vec::new();
    grow(&mut dense, nonzero().map(|term| term.0.saturating_add(1)).max().unwrap_or(0), F::ZERO)?;
    nonzero().for_each(|&(exponent, value)| dense[exponent] += value);
    Ok(dense)
}

impl<F: Field> DenseOrSparsePolynomialExt for DenseOrSparsePolynomial<'_, F> {
    type Dense = DensePolynomial<F>;

    fn fast_divide_with_q_and_r(&self, divisor: &Self) -> Result<(Self::Dense, Self::Dense), Error> {
        let coeffs = match self {
            DPolynomial(a) => copy_of(a)?,
            SPolynomial(a) => densify(a)?,
        };
        let mut quotient = DensePolynomial { coeffs };
        let remainder = match divisor {
            DPolynomial(b) => super::methods::div_rem_owned(&mut quotient, b)?,
            SPolynomial(b) => quotient.div_rem_sparse_in_place(b)?,
        };
        Ok((quotient, remainder))
    }
}
