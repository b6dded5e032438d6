//! Python's integers as lengths, exponents and elements.

use overplace::Error;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

use crate::calls::raised;
use crate::rings::Coefficients;

/// Returns `number` as an `int`, if its type stands for integers exactly.
pub fn exact<'py>(number: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyInt>> {
    let py = number.py();
    match number.cast_exact::<PyInt>() {
        Ok(int) => Ok(int.clone()),
        Err(_) => Ok(py
            .import(intern!(py, "operator"))?
            .call_method1(intern!(py, "index"), (number,))?
            .cast_into()?),
    }
}

/// Returns a length or a shift, which the caller calls `name`.
pub fn natural(name: &str, number: isize) -> PyResult<usize> {
    usize::try_from(number)
        .map_err(|_| PyValueError::new_err(format!("{name} must not be negative, but is {number}")))
}

pub fn words_of_bytes(bytes: &[u8], width: usize) -> impl ExactSizeIterator<Item = u64> {
    bytes.chunks(width).map(|bytes| bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)))
}

/// Returns the first `len` bytes of words that have `width` each, lowest first.
pub fn bytes_of_words(
    py: Python<'_>,
    words: impl Iterator<Item = u64>,
    width: usize,
    len: usize,
) -> PyResult<Bound<'_, PyBytes>> {
    PyBytes::new_with(py, len, |bytes| {
        bytes
            .chunks_mut(width)
            .zip(words)
            .for_each(|(bytes, word)| bytes.copy_from_slice(&word.to_le_bytes()[..bytes.len()]));
        Ok(())
    })
}

/// Returns the words of an integer of any length, lowest first.
pub fn words(name: &str, number: &Bound<'_, PyAny>) -> PyResult<Vec<u64>> {
    let (py, number) = (number.py(), exact(number)?);
    if number.lt(0)? {
        return Err(PyValueError::new_err(format!("{name} must not be negative")));
    }
    let len = number.call_method0(intern!(py, "bit_length"))?.extract::<usize>()?.div_ceil(8);
    let bytes = number.call_method1(intern!(py, "to_bytes"), (len, intern!(py, "little")))?;
    overplace::ring::raw::collected(words_of_bytes(bytes.cast::<PyBytes>()?.as_bytes(), 8)).map_err(raised)
}

/// Returns the element that an integer stands for.
#[inline]
pub fn element<R: Coefficients>(ring: &R, number: &Bound<'_, PyAny>) -> PyResult<R::Elem> {
    match number.cast_exact::<PyInt>().ok().and_then(|int| int.extract::<u64>().ok()) {
        Some(word) if word <= ring.largest() => Ok(R::element(word)),
        _ => reduced(ring, number),
    }
}

#[cold]
fn reduced<R: Coefficients>(ring: &R, number: &Bound<'_, PyAny>) -> PyResult<R::Elem> {
    let (py, size) = (number.py(), u128::from(ring.largest()) + 1);
    let int = match exact(number) {
        // python-flint's `nmod` is no exact integer, and knows its modulus.
        Err(_)
            if R::IS_RESIDUES
                && number.hasattr(intern!(py, "modulus"))?
                && number.hasattr(intern!(py, "__int__"))? =>
        {
            if !number.call_method0(intern!(py, "modulus"))?.eq(size)? {
                return Err(raised(Error::DifferentRings));
            }
            number.call_method0(intern!(py, "__int__"))?
        }
        int => int?.into_any(),
    };
    if !R::IS_RESIDUES && (int.lt(0)? || int.ge(size)?) {
        return Err(PyValueError::new_err(format!(
            "an element of this field is from 0 to {}",
            ring.largest()
        )));
    }
    Ok(R::element(int.rem(size)?.extract()?))
}

/// Returns `None` for a `TypeError`, so that an operator can leave the work to its other operand.
pub fn if_supported<T>(py: Python<'_>, outcome: PyResult<T>) -> PyResult<Option<T>> {
    match outcome {
        Err(error) if error.is_instance_of::<PyTypeError>(py) => Ok(None),
        outcome => outcome.map(Some),
    }
}
