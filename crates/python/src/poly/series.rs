//! A `Poly` as a power series.

use overplace::ring::raw::{copy_of, head};
use overplace::{ArcPoly, Error};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::{Poly, call};
use crate::calls::{products, run};
use crate::integers::{element, natural, words};
use crate::rings::{Coefficients, each};

/// A function of series takes about so many products.
const NEWTON: usize = 4;

/// Returns `a^e mod xⁿ`, where `exponent` holds the words of `e`.
fn power<R: Coefficients>(a: &ArcPoly<R>, exponent: &[u64], n: usize) -> Result<ArcPoly<R>, Error> {
    let pow = |a: &ArcPoly<R>, e: u64| {
        let degree = usize::try_from(e).unwrap_or(usize::MAX).saturating_mul(a.degree().unwrap_or(0));
        a.series_pow(e, n.min(degree.saturating_add(1)))
    };
    let (&top, rest) = exponent.split_last().unwrap_or((&0, &[]));
    rest.iter().try_rfold(pow(a, top)?, |high, &word| {
        pow(&pow(&high, 1 << 32)?, 1 << 32)?.series_mul(&pow(a, word)?, n)
    })
}

#[pymethods]
impl Poly {
    /// Returns the terms below x**n.
    fn truncate(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = self.0.len().min(n.max(0) as usize);
        call!(py, n, &self.0, |a| ArcPoly::new(a.ring().clone(), copy_of(head(a.coeffs(), n))?).map(Self::of))
    }

    /// Returns `1/self` modulo x**n, for n from 1.
    fn inverse_series_trunc(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = usize::try_from(n)
            .ok()
            .filter(|&n| n > 0)
            .ok_or_else(|| PyValueError::new_err(format!("n must be positive, but is {n}")))?;
        call!(py, products(NEWTON, n), &self.0, |a| a.series_inverse(n).map(Self::of))
    }

    /// Returns `self**e` modulo x**n, for an `e` of any length. As in python-flint, any power of zero is zero.
    fn pow_trunc(&self, e: &Bound<'_, PyAny>, n: isize) -> PyResult<Self> {
        let (exponent, n) = (words("the exponent", e)?, natural("n", n)?);
        let size = products(NEWTON * exponent.len(), n);
        call!(e.py(), size, &self.0, |a| if a.is_zero() { Ok(a.clone()) } else { power(a, &exponent, n) }
            .map(Self::of))
    }

    /// Returns `self(x + c)`.
    fn taylor_shift(&self, c: &Bound<'_, PyAny>) -> PyResult<Self> {
        each!(&self.0, |a| {
            let shift = element(&**a.ring(), c)?;
            run(c.py(), a.coeffs().len(), || a.taylor_shift(shift).map(Self::of))
        })
    }

    /// Returns the logarithm modulo x**n. The constant term must be 1.
    fn series_log(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, products(NEWTON, n), &self.0, |a| a.series_log(n).map(Self::of))
    }

    /// Returns the exponential modulo x**n. The constant term must be 0.
    fn series_exp(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, products(NEWTON, n), &self.0, |a| a.series_exp(n).map(Self::of))
    }

    /// Returns a square root modulo x**n.
    fn series_sqrt(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, products(NEWTON, n), &self.0, |a| a.series_sqrt(n).map(Self::of))
    }

    /// Returns the inverse of `series_sqrt` modulo x**n.
    fn series_inverse_sqrt(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, products(NEWTON, n), &self.0, |a| a.series_inverse_sqrt(n).map(Self::of))
    }

    /// Returns the g with `self(g) == x` modulo x**n. The constant term must be 0.
    fn series_revert(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, products(NEWTON, n), &self.0, |a| a.series_revert(n).map(Self::of))
    }

    /// Returns `self*other` modulo x**n.
    fn mul_low(&self, other: &Bound<'_, PyAny>, n: isize) -> PyResult<Self> {
        let (b, n) = (self.operand(other)?, natural("n", n)?);
        call!(other.py(), products(NEWTON, n).max(self.0.len()), &self.0, |a, b| a
            .series_mul(b, n)
            .map(Self::of))
    }

    /// Returns `self/other` modulo x**n.
    fn series_div(&self, other: &Bound<'_, PyAny>, n: isize) -> PyResult<Self> {
        let (b, n) = (self.operand(other)?, natural("n", n)?);
        call!(other.py(), products(NEWTON, n).max(self.0.len()), &self.0, |a, b| a
            .series_div(b, n)
            .map(Self::of))
    }

    /// Returns `self(other)` modulo x**n.
    fn series_compose(&self, other: &Bound<'_, PyAny>, n: isize) -> PyResult<Self> {
        let (b, n) = (self.operand(other)?, natural("n", n)?);
        call!(other.py(), products(NEWTON, n).max(self.0.len()), &self.0, |a, b| a
            .series_compose(b, n)
            .map(Self::of))
    }
}
