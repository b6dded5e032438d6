//! NumPy's arrays as slices.

mod claims;
pub mod elements;
pub mod products;
pub mod transforms;

use std::ops::Range;

use claims::{Claim, Use, overlap};
use numpy::{Element, PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use overplace::field::PrimeWord;
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;

/// `u32` or `u64`.
trait Word: PrimeWord + Element + bytemuck::Pod {}

impl Word for u32 {}
impl Word for u64 {}

/// Calls a function that is generic in the word, with that of the array `$a`.
macro_rules! by_word {
    ($a:expr, $function:ident($($argument:expr),*)) => {
        if $a.is_instance_of::<numpy::PyArrayDyn<u32>>() {
            $function::<u32>($($argument),*)
        } else if $a.is_instance_of::<numpy::PyArrayDyn<u64>>() {
            $function::<u64>($($argument),*)
        } else {
            Err($crate::arrays::wrong_type("a", $a, "uint32 or uint64"))
        }
    };
}
use by_word;

fn wrong_type(name: &str, found: &Bound<'_, PyAny>, wanted: &str) -> PyErr {
    let found = found
        .cast::<PyUntypedArray>()
        .map_or_else(|_| found.get_type().to_string(), |array| format!("one of {}", array.dtype()));
    PyTypeError::new_err(format!("`{name}` must be a NumPy array of {wanted}, but is {found}"))
}

/// An argument, before its memory is touched.
struct Array<'py, T> {
    name: &'static str,
    array: Bound<'py, PyArrayDyn<T>>,
    /// From its first byte to its last.
    addresses: Range<usize>,
}

impl<'py, T: Element> Array<'py, T> {
    fn new(name: &'static str, given: &Bound<'py, PyAny>, dimensions: usize) -> PyResult<Self> {
        let array = given
            .cast::<PyArrayDyn<T>>()
            .map_err(|_| wrong_type(name, given, &numpy::dtype::<T>(given.py()).to_string()))?;
        if array.ndim() != dimensions {
            return Err(PyValueError::new_err(format!(
                "`{name}` must be {dimensions}-dimensional, but has the shape {:?}",
                array.shape()
            )));
        }
        let start = array.data().addr();
        let reaches = array
            .shape()
            .iter()
            .zip(array.strides())
            .map(|(&len, stride)| stride.saturating_mul(len as isize - 1));
        let addresses = reaches.fold(start..start + size_of::<T>(), |all, reach| {
            all.start.saturating_add_signed(reach.min(0))..all.end.saturating_add_signed(reach.max(0))
        });
        Ok(Self { name, array: array.clone(), addresses: if array.is_empty() { 0..0 } else { addresses } })
    }

    /// Returns an argument that the call writes to.
    fn written(name: &'static str, given: &Bound<'py, PyAny>, dimensions: usize) -> PyResult<Self> {
        let array = Self::new(name, given, dimensions)?;
        let fault = match (array.is_slice(), array.is_writable()?) {
            (true, true) => return Ok(array),
            (_, false) => "is read-only",
            (false, _) => "must be contiguous and aligned, with its rows end to end",
        };
        Err(PyValueError::new_err(format!("`{name}` {fault}")))
    }

    fn zeros(py: Python<'py>, shape: &[usize]) -> PyResult<Self> {
        let array = py
            .import(intern!(py, "numpy"))?
            .call_method1(intern!(py, "zeros"), (shape, numpy::dtype::<T>(py)));
        // NumPy calls a size past the address space a wrong value.
        let array = array.map_err(|error| PyMemoryError::new_err(error.value(py).to_string()))?;
        Self::new("out", &array, shape.len())
    }

    fn is_slice(&self) -> bool {
        self.array.is_c_contiguous() && self.array.data().is_aligned()
    }

    fn is_writable(&self) -> PyResult<bool> {
        let py = self.array.py();
        self.array.getattr(intern!(py, "flags"))?.getattr(intern!(py, "writeable"))?.extract()
    }

    fn overlaps(&self, other: &Self) -> bool {
        overlap(&self.addresses, &other.addresses)
    }

    /// Returns whether it is the start of `out`, so that a call on `out` works in place.
    fn starts(&self, out: &Self) -> bool {
        self.is_slice()
            && self.addresses.start == out.addresses.start
            && self.addresses.end <= out.addresses.end
    }

    fn used(&self, writes: bool) -> Use {
        Use { addresses: self.addresses.clone(), writes }
    }

    /// Replaces it by a copy that is a slice, if it is none or `is_needed`.
    fn copy_if(&mut self, is_needed: bool) -> PyResult<()> {
        // The `numpy` crate can take an empty view for an overlap.
        if is_needed || !self.is_slice() || self.array.is_empty() {
            let copy = Self::zeros(self.array.py(), self.array.shape())?;
            copy.array.set_item(self.array.py().Ellipsis(), &self.array)?;
            *self = Self { name: self.name, ..copy };
        }
        Ok(())
    }
}

/// Waits until each array is free to be read, or to be written if its flag says so.
fn claim<'a, 'py: 'a, T: Element + 'a>(
    py: Python<'py>,
    uses: impl IntoIterator<Item = (&'a Array<'py, T>, bool)>,
) -> Claim {
    Claim::new(py, uses.into_iter().map(|(array, writes)| array.used(writes)).collect())
}
