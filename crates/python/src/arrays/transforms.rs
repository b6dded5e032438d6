//! Transforms on arrays.

use numpy::{PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use overplace::field::WordField;
use overplace::{Error, Ring, ntt};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::{Array, Word, by_word, claim};
use crate::calls::{raised, run};
use crate::integers::{exact, natural};
use crate::rings::{kept, modulus_within};

type Any<'a, 'py> = &'a Bound<'py, PyAny>;

#[derive(Clone, Copy)]
enum Job {
    Forward,
    Inverse,
    Half,
    InverseHalf,
    /// To so many rows.
    Extend(usize),
}

/// Runs `body(out, width)` on an array of so many rows that starts with those of `a`, if `check` passes those.
fn in_place<'py, T: Word>(
    mut a: Array<'py, T>,
    rows: Option<usize>,
    out: Option<Any<'_, 'py>>,
    check: impl FnOnce(&[T]) -> Result<(), Error> + Send,
    body: impl FnOnce(&mut [T], usize) -> Result<(), Error> + Send,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, mut shape) = (a.array.py(), a.array.shape().to_vec());
    shape[0] = rows.unwrap_or(shape[0]);
    let out = out.map_or_else(|| Array::zeros(py, &shape), |out| Array::written("out", out, shape.len()))?;
    if out.array.shape() != shape {
        return Err(PyValueError::new_err(format!(
            "`out` has the shape {:?}, but must have {shape:?}",
            out.array.shape()
        )));
    }
    let _claim = claim(py, [(&a, false), (&out, true)]);
    let source = if a.starts(&out) {
        None
    } else {
        a.copy_if(a.overlaps(&out)).map(|()| Some(a.array.try_readonly()))?.transpose()?
    };
    let (source, mut written) =
        (source.as_ref().map(|source| source.as_slice()).transpose()?, out.array.try_readwrite()?);
    let slice = written.as_slice_mut()?;
    run(py, slice.len(), || {
        if let Some(source) = source {
            check(source)?;
            let (len, needed) = (slice.len(), source.len());
            slice.get_mut(..needed).ok_or(Error::OutputTooShort { len, needed })?.copy_from_slice(source);
        }
        body(slice, shape.get(1).copied().unwrap_or(1))
    })?;
    Ok(out.array.clone().into_any())
}

fn transform<'py, T: Word>(
    job: Job,
    (a, dimensions): (Any<'_, 'py>, usize),
    modulus: Any<'_, 'py>,
    [shift, root, out, scratch]: [Option<Any<'_, 'py>>; 4],
) -> PyResult<Bound<'py, PyAny>> {
    let (a, p) = (Array::<T>::new("a", a, dimensions)?, modulus_within(modulus, T::BITS)?);
    if p >> T::BITS != 0 {
        return Err(PyValueError::new_err(format!("the modulus {p} is not prime")));
    }
    if let Some(len) = scratch.filter(|scratch| !scratch.is_instance_of::<PyUntypedArray>()) {
        natural("scratch", len.extract()?)?;
    }
    let [shift, root] =
        [shift, root].map(|number| number.map(|number| exact(number)?.rem(p)?.extract::<u64>()).transpose());
    let (shift, root, prime) = (shift?.map(T::truncate), root?, T::truncate(p as u64));
    let field = kept((p, root), || {
        root.map_or_else(|| WordField::new(prime), |root| WordField::with_root(prime, T::truncate(root)))
    })?;
    let (field, given) = (&*field, a.array.shape()[0]);
    let rows = if let Job::Extend(rows) = job { Some(rows) } else { None };
    let order =
        rows.unwrap_or(given).saturating_mul(if let Job::Half | Job::InverseHalf = job { 2 } else { 1 });
    // These faults are found here, before `out` is written.
    if let Some(len) =
        [given, rows.unwrap_or(given)].into_iter().find(|len| *len > 0 && !len.is_power_of_two())
    {
        return Err(raised(Error::NotPowerOfTwo { len }));
    } else if order > 1 && field.root_of_unity(order).is_none() {
        return Err(raised(Error::NoRootOfUnity { order: order as u128 }));
    } else if shift == Some(T::zero()) {
        return Err(raised(Error::NotInvertible { operand: "shift", index: 0 }));
    }
    let body = |a: &mut [T], width: usize| match (job, shift, dimensions) {
        (Job::Forward, None, 1) => ntt::fft(field, a),
        (Job::Inverse, None, 1) => ntt::inverse_fft(field, a),
        (Job::Forward, Some(shift), 1) => ntt::coset_fft(field, a, shift),
        (Job::Inverse, Some(shift), 1) => ntt::inverse_coset_fft(field, a, shift),
        (Job::Forward, None, _) => ntt::fft_columns(field, a, width),
        (Job::Inverse, None, _) => ntt::inverse_fft_columns(field, a, width),
        (Job::Forward, Some(shift), _) => ntt::coset_fft_columns(field, a, width, shift),
        (Job::Inverse, Some(shift), _) => ntt::inverse_coset_fft_columns(field, a, width, shift),
        (Job::Half, ..) => ntt::half_dft(field, a),
        (Job::InverseHalf, ..) => ntt::inverse_half_dft(field, a),
        (Job::Extend(_), ..) => ntt::extend_columns(field, a, width, given, shift.unwrap_or(T::one())),
    };
    in_place(a, rows, out, |a| field.check("a", a), body)
}

fn reverse<'py, T: Word>(a: Any<'_, 'py>, out: Option<Any<'_, 'py>>) -> PyResult<Bound<'py, PyAny>> {
    let a = Array::<T>::new("a", a, a.cast::<PyUntypedArray>()?.ndim().clamp(1, 2))?;
    let len = a.array.shape()[0];
    let check =
        |_: &[T]| if len == 0 || len.is_power_of_two() { Ok(()) } else { Err(Error::NotPowerOfTwo { len }) };
    in_place(a, None, out, check, ntt::bit_reverse_rows)
}

/// Returns `a` with each element or row i swapped with the one whose index has the bits of i reversed. `out=a` works in place.
#[pyfunction]
#[pyo3(signature = (a, *, out = None))]
pub fn bit_reverse<'py>(a: Any<'_, 'py>, out: Option<Any<'_, 'py>>) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, reverse(a, out))
}

/// Returns the values of `a` at `shift` times each n-th root of unity, in bit-reversed order. `out=a` works in place.
///
/// The modulus is a prime, and `n = len(a)` is a power of two that divides `modulus - 1`. `root` chooses the roots of unity, by one
/// whose order is a power of two. No transform needs `scratch`.
#[pyfunction]
#[pyo3(signature = (a, modulus, *, shift = None, root = None, out = None, scratch = None))]
pub fn fft<'py>(
    a: Any<'_, 'py>,
    modulus: Any<'_, 'py>,
    shift: Option<Any<'_, 'py>>,
    root: Option<Any<'_, 'py>>,
    out: Option<Any<'_, 'py>>,
    scratch: Option<Any<'_, 'py>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, transform(Job::Forward, (a, 1), modulus, [shift, root, out, scratch]))
}

/// Undoes `fft`.
#[pyfunction]
#[pyo3(signature = (a, modulus, *, shift = None, root = None, out = None, scratch = None))]
pub fn inverse_fft<'py>(
    a: Any<'_, 'py>,
    modulus: Any<'_, 'py>,
    shift: Option<Any<'_, 'py>>,
    root: Option<Any<'_, 'py>>,
    out: Option<Any<'_, 'py>>,
    scratch: Option<Any<'_, 'py>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, transform(Job::Inverse, (a, 1), modulus, [shift, root, out, scratch]))
}

/// As `fft`, but at the roots of x**n + 1, for products modulo that. 2n must divide `modulus - 1`.
#[pyfunction]
#[pyo3(signature = (a, modulus, *, root = None, out = None, scratch = None))]
pub fn half_dft<'py>(
    a: Any<'_, 'py>,
    modulus: Any<'_, 'py>,
    root: Option<Any<'_, 'py>>,
    out: Option<Any<'_, 'py>>,
    scratch: Option<Any<'_, 'py>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, transform(Job::Half, (a, 1), modulus, [None, root, out, scratch]))
}

/// Undoes `half_dft`.
#[pyfunction]
#[pyo3(signature = (a, modulus, *, root = None, out = None, scratch = None))]
pub fn inverse_half_dft<'py>(
    a: Any<'_, 'py>,
    modulus: Any<'_, 'py>,
    root: Option<Any<'_, 'py>>,
    out: Option<Any<'_, 'py>>,
    scratch: Option<Any<'_, 'py>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, transform(Job::InverseHalf, (a, 1), modulus, [None, root, out, scratch]))
}

/// Returns the `fft` of each column of a matrix.
#[pyfunction]
#[pyo3(signature = (a, modulus, *, shift = None, root = None, out = None, scratch = None))]
pub fn fft_columns<'py>(
    a: Any<'_, 'py>,
    modulus: Any<'_, 'py>,
    shift: Option<Any<'_, 'py>>,
    root: Option<Any<'_, 'py>>,
    out: Option<Any<'_, 'py>>,
    scratch: Option<Any<'_, 'py>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, transform(Job::Forward, (a, 2), modulus, [shift, root, out, scratch]))
}

/// Undoes `fft_columns`.
#[pyfunction]
#[pyo3(signature = (a, modulus, *, shift = None, root = None, out = None, scratch = None))]
pub fn inverse_fft_columns<'py>(
    a: Any<'_, 'py>,
    modulus: Any<'_, 'py>,
    shift: Option<Any<'_, 'py>>,
    root: Option<Any<'_, 'py>>,
    out: Option<Any<'_, 'py>>,
    scratch: Option<Any<'_, 'py>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, transform(Job::Inverse, (a, 2), modulus, [shift, root, out, scratch]))
}

/// Takes each column as values at 1, w, w**2, ..., and returns the `fft_columns` of those polynomials in so many `rows`.
///
/// It works in place if `a` is the first rows of `out`.
#[pyfunction]
#[pyo3(signature = (a, modulus, rows, *, shift = None, root = None, out = None, scratch = None))]
pub fn extend_columns<'py>(
    a: Any<'_, 'py>,
    modulus: Any<'_, 'py>,
    rows: isize,
    shift: Option<Any<'_, 'py>>,
    root: Option<Any<'_, 'py>>,
    out: Option<Any<'_, 'py>>,
    scratch: Option<Any<'_, 'py>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, transform(Job::Extend(natural("rows", rows)?), (a, 2), modulus, [shift, root, out, scratch]))
}
