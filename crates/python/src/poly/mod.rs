//! The class `Poly`: how it is made, read, changed and stored.

mod algebra;
mod display;
mod factors;
mod operators;
mod points;
mod series;

use std::ops::Deref;

use numpy::PyArray1;
use overplace::ring::raw::collected;
use overplace::{ArcPoly, Error};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator, PyList, PyString, PyType};

use crate::arrays::elements::elements;
use crate::calls::{UNBOUNDED, answer, raised, run};
use crate::integers::{bytes_of_words, element, if_supported, natural, words_of_bytes};
use crate::rings::{Coefficients, Value, each};

/// The version of the pickles' format.
const VERSION: u32 = 3;

/// A polynomial modulo any number from 2 to 2**64, or over a `BinaryField`.
///
/// `coeffs` is an iterable or an array of integers from degree 0 up, one integer, or a text such as "1 - x^2".
/// It has the operators and the methods of python-flint's `nmod_poly`, with `int` for the elements.
#[pyclass(module = "overplace")]
pub struct Poly(pub Value);

/// Another polynomial, or the constant that an integer stands for.
enum Operand<'py> {
    Poly(PyRef<'py, Poly>),
    Constant(Value),
}

impl Deref for Operand<'_> {
    type Target = Value;

    #[inline]
    fn deref(&self) -> &Value {
        match self {
            Self::Poly(poly) => &poly.0,
            Self::Constant(value) => value,
        }
    }
}

/// Returns the polynomial in `value`, if it has the type of `like`.
#[inline]
fn beside<'v, R: Coefficients>(_like: &ArcPoly<R>, value: &'v Value) -> Result<&'v ArcPoly<R>, Error> {
    R::within(value).ok_or(Error::DifferentRings)
}

/// Runs `$body` on a polynomial and any others, as a call of this size.
macro_rules! call {
    ($py:expr, $size:expr, $value:expr, |$a:ident $(, $b:ident)*| $body:expr) => {{
        let (value, size): (&$crate::rings::Value, usize) = ($value, $size);
        $(let $b: &$crate::rings::Value = &$b;)*
        $crate::calls::run($py, size, || $crate::rings::each!(value, |$a| {
            $(let $b = $crate::poly::beside($a, $b)?;)*
            $body
        }))
    }};
}
use call;

impl Poly {
    #[inline]
    pub fn of<R: Coefficients>(poly: ArcPoly<R>) -> Self {
        Self(R::erased(poly))
    }

    #[inline]
    fn operand<'py>(&self, other: &Bound<'py, PyAny>) -> PyResult<Operand<'py>> {
        match other.cast_exact::<Self>() {
            Ok(poly) => Ok(Operand::Poly(poly.try_borrow()?)),
            Err(_) => each!(&self.0, |a| constant(a, other)).map(|poly| Operand::Constant(poly.0)),
        }
    }

    /// Yields the coefficients, from degree 0 up.
    pub fn words(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        (0..self.0.len()).map(|degree| self.word(degree))
    }

    #[inline]
    fn word(&self, degree: usize) -> u64 {
        each!(&self.0, |a| word_of(a, a.coeff(degree)))
    }

    /// Returns how many bytes a stored coefficient has.
    fn width(&self) -> usize {
        (each!(&self.0, |a| a.ring().largest()).ilog2() as usize / 8 + 1).next_power_of_two()
    }
}

#[inline]
fn word_of<R: Coefficients>(_like: &ArcPoly<R>, x: R::Elem) -> u64 {
    R::word(x)
}

fn constant<R: Coefficients>(like: &ArcPoly<R>, number: &Bound<'_, PyAny>) -> PyResult<Poly> {
    ArcPoly::constant(like.ring().clone(), element(&**like.ring(), number)?).map(Poly::of).map_err(raised)
}

fn made<R: Coefficients>(zero: &ArcPoly<R>, coeffs: &Bound<'_, PyAny>) -> PyResult<Poly> {
    let (py, ring) = (coeffs.py(), zero.ring().clone());
    if let Ok(text) = coeffs.cast::<PyString>() {
        let text = text.to_str()?;
        return run(py, if text.contains('(') { UNBOUNDED } else { text.len() }, || {
            ArcPoly::parse(ring, text).map(Poly::of)
        });
    } else if let Ok(poly) = coeffs.cast_exact::<Poly>() {
        return beside(zero, &poly.try_borrow()?.0)
            .and_then(|poly| zero.try_add(poly))
            .map(Poly::of)
            .map_err(raised);
    } else if !coeffs.is_exact_instance_of::<PyList>() && if_supported(py, coeffs.try_iter())?.is_none() {
        return constant(zero, coeffs);
    }
    let coeffs = elements(&*ring, coeffs)?;
    Ok(Poly::of(ArcPoly::of_reduced(ring, coeffs)))
}

fn loaded<R: Coefficients>(
    like: &ArcPoly<R>,
    words: impl ExactSizeIterator<Item = u64>,
) -> Result<Poly, Error> {
    ArcPoly::new(like.ring().clone(), collected(words.map(R::element))?).map(Poly::of)
}

type Reduced<'py> = (Bound<'py, PyType>, (u8, Bound<'py, PyAny>), (u32, Bound<'py, PyBytes>));

#[pymethods]
impl Poly {
    #[new]
    fn new(coeffs: &Bound<'_, PyAny>, modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        each!(&Value::zero(modulus)?, |zero| made(zero, coeffs))
    }

    /// Returns the modulus, or the `BinaryField`.
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.0.modulus(py)
    }

    /// Returns the degree, which is -1 for zero.
    fn degree(&self) -> isize {
        self.0.len() as isize - 1
    }

    /// Returns the number of coefficients: the degree plus 1.
    fn length(&self) -> usize {
        self.0.len()
    }

    /// Returns the coefficients, from degree 0 up.
    fn coeffs<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(py, self.words())
    }

    /// Returns a copy of the coefficients: of `uint32` if every element of the ring fits that, and otherwise of `uint64`.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(if self.width() <= size_of::<u32>() {
            PyArray1::from_vec(py, collected(self.words().map(|word| word as u32)).map_err(raised)?)
                .into_any()
        } else {
            PyArray1::from_vec(py, collected(self.words()).map_err(raised)?).into_any()
        })
    }

    /// Returns the coefficient on top, or 0 for zero.
    fn leading_coefficient(&self) -> u64 {
        self.words().next_back().unwrap_or(0)
    }

    /// Returns whether it is 0.
    fn is_zero(&self) -> bool {
        self.0.len() == 0
    }

    /// Returns whether it is 1.
    fn is_one(&self) -> bool {
        self.words().eq([1])
    }

    /// Returns whether it is x.
    fn is_gen(&self) -> bool {
        self.words().eq([0, 1])
    }

    /// Returns whether its degree is below 1.
    fn is_constant(&self) -> bool {
        self.0.len() <= 1
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.coeffs(py)?.try_iter()
    }

    fn __getitem__(&self, degree: isize) -> u64 {
        usize::try_from(degree).map_or(0, |degree| self.word(degree))
    }

    fn __setitem__(&mut self, degree: isize, value: &Bound<'_, PyAny>) -> PyResult<()> {
        let degree = natural("the degree", degree)?;
        each!(&mut self.0, |a| a.set_coeff(degree, element(&**a.ring(), value)?).map_err(raised))
    }

    fn __eq__(&self, py: Python<'_>, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        match if_supported(py, self.operand(other)) {
            Err(error) if error.is_instance_of::<PyValueError>(py) => answer(py, Some(false)),
            other => answer(py, other?.map(|other| self.0 == *other)),
        }
    }

    /// It makes NumPy's scalars leave an operator to this class, and not take the polynomial as an array.
    #[classattr]
    fn __array_ufunc__() -> Option<()> {
        None
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Reduced<'py>> {
        let (py, poly) = (slf.py(), slf.try_borrow()?);
        let bytes = bytes_of_words(py, poly.words(), poly.width(), poly.width() * poly.0.len())?;
        Ok((slf.get_type(), (0, poly.modulus(py)?), (VERSION, bytes)))
    }

    fn __setstate__(&mut self, state: (u32, Bound<'_, PyAny>)) -> PyResult<()> {
        if state.0 != VERSION {
            return Err(PyValueError::new_err(format!(
                "the pickle has format version {}, but this release reads {VERSION}",
                state.0
            )));
        }
        let (bytes, width) = (state.1.cast::<PyBytes>()?.as_bytes(), self.width());
        if bytes.len() % width != 0 {
            return Err(PyValueError::new_err(format!(
                "{} bytes are no whole number of coefficients of {width}",
                bytes.len()
            )));
        }
        *self = each!(&self.0, |a| loaded(a, words_of_bytes(bytes, width))).map_err(raised)?;
        Ok(())
    }
}
