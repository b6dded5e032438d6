//! A `Poly` as text.

use pyo3::prelude::*;

use super::Poly;
use crate::rings::{Coefficients, Value, each};
use crate::text::{self, Term};

impl Poly {
    fn terms(&self) -> impl DoubleEndedIterator<Item = Term> {
        self.words().enumerate().filter(|term| term.1 != 0)
    }
}

#[pymethods]
impl Poly {
    /// Returns all the terms, from the top down unless `ascending`, in the variable `var`.
    #[pyo3(signature = (ascending = false, var = "x"))]
    fn str(&self, ascending: bool, var: &str) -> String {
        if ascending { text::whole(self.terms(), var) } else { text::whole(self.terms().rev(), var) }
    }

    /// Returns the call that makes it.
    fn repr(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("Poly({}, {})", self.coeffs(py)?.repr()?, self.modulus(py)?.repr()?))
    }

    fn __str__(&self) -> String {
        self.str(false, "x")
    }

    fn __repr__(&self) -> String {
        text::plain(self.terms())
    }

    /// Returns what a notebook shows. The middle of a long polynomial is left out.
    fn _repr_latex_(&self) -> String {
        let key = each!(&self.0, |a| a.ring().key());
        let ring = match self.0 {
            Value::NarrowBinary(_) | Value::WideBinary(_) => {
                format!(r"\in \mathrm{{GF}}(2^{{{}}})[x]", key.ilog2())
            }
            _ => format!(r"\pmod{{{key}}}"),
        };
        text::typeset(self.terms(), &ring)
    }
}
