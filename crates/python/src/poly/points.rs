//! Values at many points, and recurrences.

use overplace::remainder::owned::extend_recurrence;
use overplace::{ArcPoly, Error};
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::Poly;
use crate::arrays::elements::elements;
use crate::calls::{products, run};
use crate::integers::natural;
use crate::rings::{Coefficients, Value, each};

/// A tree of points takes about so many products.
const TREE: usize = 8;

/// Returns what `call` makes of the elements in `given`, as a list. It also works on `more` coefficients.
fn listed<'py, R: Coefficients>(
    like: &ArcPoly<R>,
    given: &Bound<'py, PyAny>,
    more: usize,
    call: impl FnOnce(&[R::Elem]) -> Result<Vec<R::Elem>, Error> + Send,
) -> PyResult<Bound<'py, PyList>> {
    let (py, given) = (given.py(), elements(&**like.ring(), given)?);
    PyList::new(py, run(py, products(TREE, given.len().max(more)), || call(&given))?.into_iter().map(R::word))
}

/// Returns what `$make` does with the ring of `$modulus`, and the elements in each list.
macro_rules! made {
    ($modulus:ident, $make:ident($($list:ident),+)) => {
        each!(&Value::zero($modulus)?, |zero| {
            $(let $list = elements(&**zero.ring(), $list)?;)+
            let size = products(TREE, 0 $(+ $list.len())+);
            run($modulus.py(), size, || ArcPoly::$make(zero.ring().clone(), $(&$list),+).map(Poly::of))
        })
    };
}

#[pymethods]
impl Poly {
    /// Returns the values at `points`.
    fn evaluate_many<'py>(&self, points: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        each!(&self.0, |a| listed(a, points, self.0.len(), |points| a.evaluate_many(points)))
    }

    /// Returns the polynomial of least degree that has `values` at `points`. The points must differ by units.
    #[staticmethod]
    fn interpolate(
        points: &Bound<'_, PyAny>,
        values: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        made!(modulus, interpolate(points, values))
    }

    /// Returns the product of `x - root` over `roots`.
    #[staticmethod]
    fn from_roots(roots: &Bound<'_, PyAny>, modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        made!(modulus, from_roots(roots))
    }

    /// Returns the monic f of least degree with `sum(f[j]*terms[i + j]) == 0` wherever those terms exist.
    #[staticmethod]
    fn min_recurrence(terms: &Bound<'_, PyAny>, modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        made!(modulus, min_recurrence(terms))
    }

    /// Returns the first n terms of the sequence with this recurrence. `initial` has as many as the degree.
    fn extend_recurrence<'py>(&self, initial: &Bound<'py, PyAny>, n: isize) -> PyResult<Bound<'py, PyList>> {
        let n = natural("n", n)?;
        each!(&self.0, |a| listed(a, initial, n, |initial| extend_recurrence(
            &**a.ring(),
            initial,
            a.coeffs(),
            n
        )))
    }
}
