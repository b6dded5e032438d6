//! Runs a call of the library: without the GIL if it is long, and with Python's errors.

use overplace::Error;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;

pyo3::import_exception!(overplace, NotInvertibleError);

/// A product of fewer coefficients ends sooner than the GIL changes hands.
const LONG: usize = 512;
/// The Euclidean algorithm takes about so many products.
pub const EUCLID: usize = 8;
/// The size of a call whose time no length bounds.
pub const UNBOUNDED: usize = usize::MAX;

pub fn raised(error: Error) -> PyErr {
    let text = error.to_string();
    match error {
        Error::ZeroDivisor => PyZeroDivisionError::new_err(text),
        Error::NotInvertible { .. }
        | Error::NonUnit { .. }
        | Error::NotCoprime { .. }
        | Error::NoInverse { .. } => NotInvertibleError::new_err(text),
        Error::OutOfMemory { .. } => PyMemoryError::new_err(text),
        Error::Overflow { .. } | Error::TooLong { .. } | Error::TooManyRoots { .. } => {
            PyOverflowError::new_err(text)
        }
        Error::DifferentRings => PyValueError::new_err("the polynomials have different moduli"),
        _ => PyValueError::new_err(text),
    }
}

/// Returns what `call` does. It takes about as long as a product of `size` coefficients.
#[inline]
pub fn run<T: Send>(
    py: Python<'_>,
    size: usize,
    call: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    if size < LONG { call() } else { py.detach(call) }.map_err(raised)
}

/// Returns the size of a call that takes so many products of this one.
pub fn products(count: usize, size: usize) -> usize {
    count.saturating_mul(size)
}

/// Returns the result of an operator, or else `NotImplemented`.
#[inline]
pub fn answer<'py>(py: Python<'py>, result: Option<impl IntoPyObject<'py>>) -> PyResult<Py<PyAny>> {
    result.map_or_else(|| Ok(py.NotImplemented()), |result| result.into_py_any(py))
}
