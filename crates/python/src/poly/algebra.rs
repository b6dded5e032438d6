//! Calculus, compositions, common divisors and residues.

use overplace::field::raw::tonelli_shanks_root;
use overplace::ring::raw::Structure;
use overplace::{ArcPoly, Error};
use pyo3::prelude::*;

use super::{Poly, beside, call, word_of};
use crate::calls::{EUCLID, NotInvertibleError, products, raised, run};
use crate::integers::{natural, words};
use crate::rings::{Coefficients, Value, each};

/// Modulo a smaller prime, FLINT takes the lesser square root, as we do.
const SEARCHED_PRIMES: u64 = 600;

/// Returns the one of the two roots that python-flint does.
fn square_root<R: Coefficients>(a: &ArcPoly<R>) -> Result<ArcPoly<R>, Error> {
    let (root, first) =
        (a.sqrt()?, |a: &ArcPoly<R>| a.coeffs().iter().map(|&x| R::word(x)).find(|&x| x != 0));
    let prime = a.ring().to_core().field_characteristic().filter(|&p| p >= SEARCHED_PRIMES);
    let wanted = prime.zip(first(a)).and_then(|(p, square)| tonelli_shanks_root(p, square));
    Ok(if wanted.is_none() || wanted == first(&root) { root } else { -root })
}

impl Poly {
    /// Runs a call of the Euclidean algorithm on `self` and `other`, and names any factor of the modulus that stops it.
    fn euclid<T: Send>(
        &self,
        other: &Bound<'_, PyAny>,
        call: impl FnOnce(&Value) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let operand = self.operand(other)?;
        let b: &Value = &operand;
        // 2^63 has the prime of 2^64, which no word holds.
        let modulus = u64::try_from(each!(&self.0, |a| a.ring().key())).unwrap_or(1 << 63);
        run(other.py(), products(EUCLID, self.0.len() + b.len()), || Ok(call(b)))?.map_err(
            |error| match error.factor_of(modulus) {
                Some(factor) => NotInvertibleError::new_err(format!(
                    "{error}: it shares the factor {factor} with the modulus"
                )),
                None => raised(error),
            },
        )
    }
}

#[pymethods]
impl Poly {
    /// Returns the derivative.
    fn derivative(&self, py: Python<'_>) -> PyResult<Self> {
        call!(py, self.0.len(), &self.0, |a| a.derivative().map(Self::of))
    }

    /// Returns the integral that starts with 0. The integers up to its degree need inverses.
    fn integral(&self, py: Python<'_>) -> PyResult<Self> {
        call!(py, self.0.len(), &self.0, |a| a.integral().map(Self::of))
    }

    /// Returns the polynomial over its leading coefficient.
    fn monic(&self, py: Python<'_>) -> PyResult<Self> {
        call!(py, self.0.len(), &self.0, |a| a.monic().map(Self::of))
    }

    /// Returns the coefficients up to `degree`, or all of them, in the opposite order.
    #[pyo3(signature = (degree = None))]
    fn reverse(&self, py: Python<'_>, degree: Option<isize>) -> PyResult<Self> {
        let len =
            degree.map_or(Ok(self.0.len()), |degree| natural("degree", degree).map(|degree| degree + 1))?;
        call!(py, len, &self.0, |a| a.reverse_first(len).map(Self::of))
    }

    /// Returns `self(x**n)`.
    fn inflate(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, products(n, self.0.len()), &self.0, |a| a.inflate(n).map(Self::of))
    }

    /// Returns `(g, n)` with `self == g(x**n)`, for the greatest such n.
    fn deflation(&self, py: Python<'_>) -> PyResult<(Self, usize)> {
        call!(py, self.0.len(), &self.0, |a| {
            let step = a.deflation();
            Ok((Self::of(a.deflate(step)?), step))
        })
    }

    /// Returns a polynomial whose square it is, or raises `ValueError`.
    fn sqrt(&self, py: Python<'_>) -> PyResult<Self> {
        call!(py, self.0.len(), &self.0, |a| square_root(a).map(Self::of))
    }

    /// Returns `self(other)`.
    pub fn compose(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        let g = self.operand(other)?;
        call!(other.py(), products(self.0.len(), g.len()), &self.0, |f, g| f.compose(g).map(Self::of))
    }

    /// Returns `self(other) % modulus`.
    fn compose_mod(&self, other: &Bound<'_, PyAny>, modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (g, b) = (self.operand(other)?, self.operand(modulus)?);
        call!(other.py(), products(self.0.len() + 1, b.len() + g.len()), &self.0, |f, g, b| f
            .compose_mod(g, b)
            .map(Self::of))
    }

    /// Returns `self**e % modulus`, for an `e` of any length. It has no use for `mod_rev_inv`.
    #[pyo3(signature = (e, modulus, mod_rev_inv = None))]
    pub fn pow_mod(
        &self,
        e: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
        mod_rev_inv: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        mod_rev_inv.map(|inverse| self.operand(inverse)).transpose()?;
        let (exponent, b) = (words("the exponent", e)?, self.operand(modulus)?);
        let size = products(64 * exponent.len(), b.len()).max(self.0.len());
        call!(e.py(), size, &self.0, |a, b| a.pow_mod(&exponent, b).map(Self::of))
    }

    /// Returns the monic greatest common divisor.
    fn gcd(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.euclid(other, |b| each!(&self.0, |a| a.gcd(beside(a, b)?).map(Self::of)))
    }

    /// Returns `(g, s, t)`, where `g == s*self + t*other` is the `gcd`.
    fn xgcd(&self, other: &Bound<'_, PyAny>) -> PyResult<(Self, Self, Self)> {
        self.euclid(other, |b| {
            each!(&self.0, |a| a.xgcd(beside(a, b)?).map(|row| <[_; 3]>::from(row).map(Self::of).into()))
        })
    }

    /// Returns the inverse modulo `other`.
    fn inverse_mod(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.euclid(other, |b| each!(&self.0, |a| a.inverse_mod(beside(a, b)?).map(Self::of)))
    }

    /// Returns the resultant.
    fn resultant(&self, other: &Bound<'_, PyAny>) -> PyResult<u64> {
        self.euclid(other, |b| each!(&self.0, |a| a.resultant(beside(a, b)?).map(|x| word_of(a, x))))
    }

    /// Returns the discriminant.
    fn discriminant(&self, py: Python<'_>) -> PyResult<u64> {
        call!(py, products(EUCLID, self.0.len()), &self.0, |a| a.discriminant().map(|x| word_of(a, x)))
    }
}
