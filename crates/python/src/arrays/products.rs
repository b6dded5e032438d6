//! Products and divisions on arrays.

use std::num::Wrapping;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use numpy::{PyArrayMethods, PyReadonlyArrayDyn, PyReadwriteArrayDyn, PyUntypedArray, PyUntypedArrayMethods};
use overplace::field::WordRing;
use overplace::ring::raw::{check_output, optional_scratch, trimmed};
use overplace::{Error, NumRing, Ring, inplace_mul, remainder};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PySlice;

use super::{Array, Word, by_word, claim};
use crate::calls::run;
use crate::integers::natural;
use crate::rings::{kept, modulus_within};

#[derive(Clone, Copy, PartialEq)]
enum Job {
    Mul,
    MulLow(usize),
    MulAcc,
    Rem,
    Div,
    DivRem,
}

impl Job {
    /// Returns whether it uses operand `index` as workspace.
    fn borrows(self, index: usize) -> bool {
        match self {
            Self::Mul | Self::MulLow(_) => false,
            Self::MulAcc => true,
            Self::Rem | Self::Div | Self::DivRem => index == 1,
        }
    }

    /// Returns the length of a new output.
    fn len<T: Word>(self, a: usize, b: &[T]) -> usize {
        let degree = b.iter().rposition(|&x| x != T::zero()).unwrap_or(0);
        match self {
            Self::Mul | Self::MulAcc if a.min(b.len()) == 0 => 0,
            Self::Mul | Self::MulAcc => a + b.len() - 1,
            Self::MulLow(len) => len,
            Self::Rem => degree,
            Self::Div => a.saturating_sub(degree),
            Self::DivRem => a,
        }
    }
}

/// An operand that the call may use as workspace, or may only read.
enum Input<R, W> {
    Read(R),
    Lent(W),
}

type Slice<'a, E> = Input<&'a [E], &'a mut [E]>;
type Borrow<'py, T> = Input<PyReadonlyArrayDyn<'py, T>, PyReadwriteArrayDyn<'py, T>>;

impl<E: Pod> Slice<'_, E> {
    fn read(&self) -> &[E] {
        match self {
            Self::Read(a) => a,
            Self::Lent(a) => a,
        }
    }

    fn cast<F: Pod>(&mut self) -> Slice<'_, F> {
        match self {
            Self::Read(a) => Input::Read(cast_slice(a)),
            Self::Lent(a) => Input::Lent(cast_slice_mut(a)),
        }
    }
}

impl<T: Word> Borrow<'_, T> {
    fn slice(&mut self) -> PyResult<Slice<'_, T>> {
        Ok(match self {
            Self::Read(a) => Input::Read(a.as_slice()?),
            Self::Lent(a) => Input::Lent(a.as_slice_mut()?),
        })
    }
}

/// The caller's scratch, or else the most elements to allocate.
enum Scratch<S> {
    Given(S),
    UpTo(usize),
}

/// Does the job. For `DivRem`, `a` is missing if `out` already holds it. Returns the degree of `b`.
fn compute<R: Ring<Elem: Pod>, T: Word>(
    ring: &R,
    job: Job,
    out: &mut [T],
    (mut a, mut b): (Option<Slice<T>>, Slice<T>),
    scratch: Scratch<&mut [T]>,
) -> Result<usize, Error> {
    let (out, a, b): (&mut [R::Elem], _, _) =
        (cast_slice_mut(out), a.as_mut().map(Input::cast::<R::Elem>), b.cast::<R::Elem>());
    let (m, n) = (a.as_ref().map_or(out.len(), |a| a.read().len()), b.read().len());
    let degree = trimmed(ring, b.read()).len().saturating_sub(1);
    let full = match job {
        Job::Mul | Job::MulAcc => inplace_mul::mul_scratch_len(ring, m, n),
        Job::MulLow(len) => inplace_mul::mul_scratch_len(ring, m.min(len), n.min(len)),
        _ => remainder::rem_scratch_len(ring, m, n),
    };
    let scratch: &mut [R::Elem] = match scratch {
        Scratch::Given(scratch) => cast_slice_mut(scratch),
        Scratch::UpTo(most) => &mut optional_scratch(ring, full.min(most)),
    };
    match (job, a, b) {
        (Job::Mul, Some(a), b) => inplace_mul::mul(ring, out, a.read(), b.read(), scratch)?,
        (Job::MulLow(len), Some(a), b) => {
            check_output(out, len)?;
            inplace_mul::mul_low(ring, &mut out[..len], a.read(), b.read(), scratch)?;
            out[len..].fill(ring.zero());
        }
        (Job::MulAcc, Some(Input::Lent(a)), Input::Lent(b)) => {
            inplace_mul::mul_acc(ring, out, a, b, scratch)?
        }
        (Job::Rem, Some(a), Input::Read(b)) => remainder::rem_readonly(ring, out, a.read(), b, scratch)?,
        (Job::Rem, Some(a), Input::Lent(b)) => remainder::rem(ring, out, a.read(), b, scratch)?,
        (Job::Div, Some(a), Input::Lent(b)) => remainder::div(ring, out, a.read(), b, scratch)?,
        (Job::DivRem, a, Input::Lent(b)) => {
            if let Some(a) = a {
                // Nothing is written until the call is sure to succeed.
                ring.check("a", a.read())?;
                remainder::div_rem_assign(ring, &mut [], b, &mut [])?;
                out.copy_from_slice(a.read());
            }
            remainder::div_rem_assign(ring, out, b, scratch)?;
        }
        _ => unreachable!("`borrows` says what each job needs"),
    }
    Ok(degree)
}

fn operate<'py, T: Word>(
    job: Job,
    [a, b]: [&Bound<'py, PyAny>; 2],
    modulus: &Bound<'py, PyAny>,
    out: Option<&Bound<'py, PyAny>>,
    scratch: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>>
where
    NumRing<Wrapping<T>>: Ring<Elem = Wrapping<T>>,
{
    let (py, has_full_scratch, modulus) = (a.py(), scratch.is_none(), modulus_within(modulus, T::BITS)?);
    let ring = (modulus >> T::BITS == 0)
        .then(|| kept((modulus, None), || WordRing::new(T::truncate(modulus as u64))))
        .transpose()?;
    let mut inputs = [Array::<T>::new("a", a, 1)?, Array::new("b", b, 1)?];
    let out = out.map(|out| Array::<T>::written("out", out, 1)).transpose()?;
    let (most, scratch) = match scratch {
        Some(array) if array.is_instance_of::<PyUntypedArray>() => {
            (0, Some(Array::<T>::written("scratch", array, 1)?))
        }
        len => (len.map_or(Ok(usize::MAX), |len| natural("scratch", len.extract()?))?, None),
    };
    let scratch = scratch.filter(|scratch| !scratch.array.is_empty());
    if let Some(other) = inputs
        .iter()
        .chain(&out)
        .find(|other| scratch.as_ref().is_some_and(|scratch| scratch.overlaps(other)))
    {
        return Err(PyValueError::new_err(format!("`scratch` overlaps `{}`", other.name)));
    }
    if let Some(out) =
        out.as_ref().filter(|out| job == Job::DivRem && out.array.len() != inputs[0].array.len())
    {
        return Err(PyValueError::new_err(format!(
            "`out` has {} elements, but must have as many as `a`",
            out.array.len()
        )));
    }
    let is_in_place = job == Job::DivRem && out.as_ref().is_some_and(|out| inputs[0].starts(out));
    let is_in_out = inputs.each_ref().map(|input| out.as_ref().is_some_and(|out| input.overlaps(out)));
    let mut is_lent = [false; 2];
    for (index, input) in inputs.iter().enumerate() {
        let can =
            input.is_slice() && input.is_writable()? && !is_in_out[index] && !inputs[0].overlaps(&inputs[1]);
        is_lent[index] = can && !has_full_scratch && job.borrows(index);
    }
    let _claim =
        claim(py, inputs.iter().zip(is_lent).chain(out.iter().chain(&scratch).map(|array| (array, true))));

    let mut borrow = |index: usize| -> PyResult<Borrow<'py, T>> {
        // A remainder can also do with a divisor that is only read.
        let needs_copy = job.borrows(index) && !is_lent[index] && job != Job::Rem;
        inputs[index].copy_if(needs_copy || is_in_out[index])?;
        let array = &inputs[index].array;
        Ok(if needs_copy || is_lent[index] {
            Input::Lent(array.try_readwrite()?)
        } else {
            Input::Read(array.try_readonly()?)
        })
    };
    let (mut a, mut b) = ((!is_in_place).then(|| borrow(0)).transpose()?, borrow(1)?);
    let (size, operands) = (inputs[0].array.len(), (a.as_mut().map(Input::slice).transpose()?, b.slice()?));
    let out = out.map_or_else(|| Array::zeros(py, &[job.len(size, operands.1.read())]), Ok)?.array;
    let (mut written, mut spare) =
        (out.try_readwrite()?, scratch.map(|scratch| scratch.array.try_readwrite()).transpose()?);
    let scratch =
        spare.as_mut().map_or(Ok(Scratch::UpTo(most)), |spare| spare.as_slice_mut().map(Scratch::Given))?;
    let (size, slice) = (size + operands.1.read().len() + out.len(), written.as_slice_mut()?);
    let degree = run(py, size, || match ring {
        Some(ring) => compute(&*ring, job, slice, operands, scratch),
        None => compute(&NumRing::<Wrapping<T>>::new(), job, slice, operands, scratch),
    })?;
    let part = |start: usize, end: usize| out.get_item(PySlice::new(py, start as isize, end as isize, 1));
    if job == Job::DivRem {
        (part(degree, out.len())?, part(0, degree)?).into_bound_py_any(py)
    } else {
        Ok(out.clone().into_any())
    }
}

/// Returns `a*b`, in `out` or in a new array of `len(a) + len(b) - 1` elements.
///
/// The arrays are all of `uint32` or all of `uint64`, and run from degree 0 up. The rest of a longer `out` is zeroed.
/// `scratch` is the most elements to allocate, with 0 for none, or an array to use. By default it is all that helps.
#[pyfunction]
#[pyo3(signature = (a, b, modulus, *, out = None, scratch = None))]
pub fn mul<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    modulus: &Bound<'py, PyAny>,
    out: Option<&Bound<'py, PyAny>>,
    scratch: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, operate(Job::Mul, [a, b], modulus, out, scratch))
}

/// Returns the first n coefficients of `a*b`. The arguments are those of `mul`.
#[pyfunction]
#[pyo3(signature = (a, b, modulus, n, *, out = None, scratch = None))]
pub fn mul_low<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    modulus: &Bound<'py, PyAny>,
    n: isize,
    out: Option<&Bound<'py, PyAny>>,
    scratch: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, operate(Job::MulLow(natural("n", n)?), [a, b], modulus, out, scratch))
}

/// Adds `a*b` to `out`, and returns that. The arguments are those of `mul`. If `scratch` is given, `a` and `b` are lent.
#[pyfunction]
#[pyo3(signature = (a, b, modulus, *, out, scratch = None))]
pub fn mul_acc<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    modulus: &Bound<'py, PyAny>,
    out: &Bound<'py, PyAny>,
    scratch: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, operate(Job::MulAcc, [a, b], modulus, Some(out), scratch))
}

/// Returns `a % b`, in `out` or in a new array as long as the degree of `b`.
///
/// The arguments are those of `mul`. If `scratch` is given, `b` is lent: the call changes it, and restores it.
#[pyfunction]
#[pyo3(signature = (a, b, modulus, *, out = None, scratch = None))]
pub fn rem<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    modulus: &Bound<'py, PyAny>,
    out: Option<&Bound<'py, PyAny>>,
    scratch: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, operate(Job::Rem, [a, b], modulus, out, scratch))
}

/// Returns `a // b`. The arguments are those of `rem`.
#[pyfunction]
#[pyo3(signature = (a, b, modulus, *, out = None, scratch = None))]
pub fn div<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    modulus: &Bound<'py, PyAny>,
    out: Option<&Bound<'py, PyAny>>,
    scratch: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, operate(Job::Div, [a, b], modulus, out, scratch))
}

/// Returns `divmod(a, b)`, as two views of one array as long as `a`. `out=a` divides in place. Otherwise as `rem`.
#[pyfunction]
#[pyo3(signature = (a, b, modulus, *, out = None, scratch = None))]
pub fn div_rem<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    modulus: &Bound<'py, PyAny>,
    out: Option<&Bound<'py, PyAny>>,
    scratch: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    by_word!(a, operate(Job::DivRem, [a, b], modulus, out, scratch))
}
