//! The elements in an array or in any iterable.

use bytemuck::{Pod, cast_slice};
use numpy::{
    Element, PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods,
};
use overplace::Error;
use overplace::simd::raw::advise_huge_pages;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::{Array, claim};
use crate::calls::{raised, run};
use crate::integers::{element, if_supported};
use crate::rings::Coefficients;

/// So many words are converted and then checked while they are in the nearest cache.
const STRIP: usize = 4096;
/// Copying so many words takes as long as one coefficient of a product.
const COPIES: usize = 64;

/// The types that are read with no copy.
trait Integer: Element + Pod + Into<i128> + TryFrom<i8> {}

impl Integer for u32 {}
impl Integer for u64 {}
impl Integer for i64 {}

fn with_room<E>(len: usize) -> Result<Vec<E>, Error> {
    let mut room = Vec::new();
    room.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
    // NumPy does the same, and without it the faults of a long array take longer than its copy.
    advise_huge_pages(room.spare_capacity_mut());
    Ok(room)
}

/// Appends the integers, and returns whether the type of the elements holds them all.
fn appended<R: Coefficients, T: Integer>(all: &mut Vec<R::Elem>, integers: &[T]) -> bool {
    if size_of::<T>() == size_of::<R::Elem>() && T::try_from(-1).is_err() {
        all.extend_from_slice(cast_slice(integers));
        return true;
    }
    let mut bits = 0;
    all.extend(integers.iter().map(|&x| {
        bits |= x.into() as u64;
        R::element(x.into() as u64)
    }));
    bits >> 63 == 0 && R::word(R::element(bits)) == bits
}

/// Returns the elements that integers of one type stand for.
fn converted<R: Coefficients, T: Integer>(ring: &R, integers: &[T]) -> Result<Vec<R::Elem>, Error> {
    let (mut all, size) = (with_room(integers.len())?, i128::from(ring.largest()) + 1);
    for strip in integers.chunks(STRIP) {
        let start = all.len();
        if appended::<R, T>(&mut all, strip) && ring.check("coeffs", &all[start..]).is_ok() {
            continue;
        }
        for (index, &x) in (start..).zip(strip) {
            if !R::IS_RESIDUES && !(0..size).contains(&x.into()) {
                let modulus = ring.largest().saturating_add(1);
                return Err(Error::Unreduced { operand: "coeffs", index, value: x.into() as u64, modulus });
            }
            // Small signed coefficients are common, and need no division.
            let near = if x.into() < 0 { x.into() + size } else { x.into() };
            all[index] =
                R::element(if (0..size).contains(&near) { near } else { near.rem_euclid(size) } as u64);
        }
    }
    Ok(all)
}

fn read<R: Coefficients, T: Integer>(ring: &R, given: &Bound<'_, PyAny>) -> PyResult<Vec<R::Elem>> {
    let (py, mut array) = (given.py(), Array::<T>::new("coeffs", given, 1)?);
    let _claim = claim(py, [(&array, false)]);
    array.copy_if(false)?;
    let borrow = array.array.try_readonly()?;
    let integers = borrow.as_slice()?;
    run(py, integers.len() / COPIES, || converted(ring, integers))
}

/// Returns the elements of an array, unless it holds something other than integers.
fn of_integers<R: Coefficients>(
    ring: &R,
    array: &Bound<'_, PyUntypedArray>,
) -> PyResult<Option<Vec<R::Elem>>> {
    if array.ndim() != 1 {
        return Err(PyValueError::new_err(format!(
            "the array must be 1-dimensional, but has the shape {:?}",
            array.shape()
        )));
    }
    let widened = |name: &str| array.call_method1("astype", (name,));
    match array.dtype().kind() {
        _ if array.is_instance_of::<PyArrayDyn<u32>>() => read::<R, u32>(ring, array),
        _ if array.is_instance_of::<PyArrayDyn<u64>>() => read::<R, u64>(ring, array),
        _ if array.is_instance_of::<PyArrayDyn<i64>>() => read::<R, i64>(ring, array),
        b'u' => read::<R, u64>(ring, &widened("uint64")?),
        b'i' | b'b' => read::<R, i64>(ring, &widened("int64")?),
        _ => return Ok(None),
    }
    .map(Some)
}

/// Returns the elements that the integers in an iterable stand for.
pub fn elements<R: Coefficients>(ring: &R, given: &Bound<'_, PyAny>) -> PyResult<Vec<R::Elem>> {
    if !given.is_exact_instance_of::<PyList>()
        && let Ok(array) = given.cast::<PyUntypedArray>()
        && let Some(all) = of_integers(ring, array)?
    {
        return Ok(all);
    }
    let (items, len) = (given.try_iter()?, if_supported(given.py(), given.len())?);
    let mut all = with_room(len.unwrap_or(0)).map_err(raised)?;
    for item in items {
        all.try_reserve(1).map_err(|_| raised(Error::OutOfMemory { len: all.len() + 1 }))?;
        all.push(element(ring, &item?)?);
        // An iterator may have no end.
        if all.len().is_multiple_of(STRIP) {
            given.py().check_signals()?;
        }
    }
    Ok(all)
}
