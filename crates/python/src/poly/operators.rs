//! The operators of a `Poly`.

use overplace::ArcPoly;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::{Poly, call, word_of};
use crate::calls::{products, run};
use crate::integers::{element, exact, if_supported, natural};
use crate::rings::{Value, each};

/// Defines a function of two polynomials for each operator.
macro_rules! operators {
    ($($name:ident -> $output:ty: |$a:ident, $b:ident| $body:expr;)+) => {$(
        #[inline]
        fn $name(py: Python<'_>, $a: &Value, $b: &Value) -> PyResult<$output> {
            call!(py, $a.len() + $b.len(), $a, |$a, $b| $body)
        }
    )+};
}

operators! {
    sum -> Poly: |a, b| a.try_add(b).map(Poly::of);
    difference -> Poly: |a, b| a.try_sub(b).map(Poly::of);
    product -> Poly: |a, b| a.try_mul(b).map(Poly::of);
    exact_quotient -> Poly: |a, b| a.div_exact_checked(b).map(Poly::of);
    quotient -> Poly: |a, b| a.try_div(b).map(Poly::of);
    remainder -> Poly: |a, b| a.try_rem(b).map(Poly::of);
    both -> (Poly, Poly): |a, b| a.div_rem(b).map(|(q, r)| (Poly::of(q), Poly::of(r)));
}

impl Poly {
    #[inline]
    fn operate<'py, T: IntoPyObject<'py>>(
        &self,
        other: &Bound<'py, PyAny>,
        is_reflected: bool,
        operator: impl FnOnce(Python<'py>, &Value, &Value) -> PyResult<T>,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(other) = if_supported(py, self.operand(other))? else { return Ok(py.NotImplemented()) };
        let (a, b) = if is_reflected { (&*other, &self.0) } else { (&self.0, &*other) };
        operator(py, a, b)?.into_py_any(py)
    }
}

#[pymethods]
impl Poly {
    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, sum)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, sum)
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, difference)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, difference)
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, product)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, product)
    }

    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, exact_quotient)
    }

    fn __rtruediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, exact_quotient)
    }

    fn __floordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, quotient)
    }

    fn __rfloordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, quotient)
    }

    fn __mod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, remainder)
    }

    fn __rmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, remainder)
    }

    fn __divmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, both)
    }

    fn __rdivmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, both)
    }

    fn __pos__(&self, py: Python<'_>) -> PyResult<Self> {
        self.right_shift(py, 0)
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        call!(py, self.0.len(), &self.0, |a| ArcPoly::zero(a.ring().clone()).try_sub(a).map(Self::of))
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Py<PyAny>> {
        let py = exponent.py();
        let Some(exponent) = if_supported(py, exact(exponent))? else { return Ok(py.NotImplemented()) };
        if let Some(modulus) = modulus {
            return self.pow_mod(&exponent, modulus, None)?.into_py_any(py);
        }
        let (is_negative, size): (bool, u64) = (exponent.lt(0)?, exponent.abs()?.extract()?);
        let power = call!(py, products(size.try_into().unwrap_or(usize::MAX), self.0.len()), &self.0, |a| {
            if is_negative {
                ArcPoly::one(a.ring().clone()).div_exact_checked(a)?.pow(size)
            } else {
                a.pow(size)
            }
            .map(Self::of)
        });
        power?.into_py_any(py)
    }

    /// Returns the value at an integer, or the composition with a polynomial.
    fn __call__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py = other.py();
        if other.is_exact_instance_of::<Self>() {
            return self.compose(other)?.into_py_any(py);
        }
        each!(&self.0, |a| {
            let x = element(&**a.ring(), other)?;
            word_of(a, run(py, a.coeffs().len(), || a.evaluate(x))?).into_py_any(py)
        })
    }

    /// Returns the product by x**n.
    fn left_shift(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, self.0.len().saturating_add(n), &self.0, |a| a.try_shl(n).map(Self::of))
    }

    /// Returns the quotient by x**n.
    fn right_shift(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        call!(py, self.0.len(), &self.0, |a| a.try_shr(n).map(Self::of))
    }
}
