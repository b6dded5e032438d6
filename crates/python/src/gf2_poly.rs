//! The class `Gf2Poly`.

use std::borrow::Cow;

use overplace::ring::raw::collected;
use overplace::{ArcPoly, Error, Gf2Poly as Packed, Zn32};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PyIterator, PyMemoryView, PyString, PyType};

use crate::calls::{EUCLID, UNBOUNDED, answer, products, raised, run};
use crate::integers::{bytes_of_words, exact, if_supported, natural, words, words_of_bytes};
use crate::poly::Poly;
use crate::rings::{Value, kept};
use crate::text::{self, Term};

/// A polynomial over GF(2), packed 64 coefficients to a word. It cannot be changed.
///
/// `value` is an integer whose bit i is the coefficient of x**i, its bytes lowest first, a text, or a `Poly` modulo 2.
/// An integer beside an operator stands for its bits too.
#[pyclass(module = "overplace", frozen)]
pub struct Gf2Poly(Packed);

fn operand<'a>(other: &'a Bound<'_, PyAny>) -> PyResult<Cow<'a, Packed>> {
    match other.cast_exact::<Gf2Poly>() {
        Ok(poly) => Ok(Cow::Borrowed(&poly.get().0)),
        Err(_) => Ok(Cow::Owned(Packed::new(words("the bits of a polynomial", other)?))),
    }
}

/// Returns `bytes`, lowest first if they were in this order, or in this order if they were lowest first.
fn ordered<'py>(bytes: Bound<'py, PyBytes>, byteorder: &str) -> PyResult<Bound<'py, PyBytes>> {
    match byteorder {
        "little" => Ok(bytes),
        "big" => PyBytes::new_with(bytes.py(), bytes.as_bytes().len(), |reversed| {
            reversed.copy_from_slice(bytes.as_bytes());
            reversed.reverse();
            Ok(())
        }),
        _ => Err(PyValueError::new_err("byteorder must be 'little' or 'big'")),
    }
}

impl Gf2Poly {
    /// Returns what `call` makes of the two, in the time of so many products.
    fn with<T: Send>(
        &self,
        other: &Bound<'_, PyAny>,
        count: usize,
        call: impl FnOnce(&Packed, &Packed) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let b = operand(other)?;
        run(other.py(), products(count, self.size() + b.words().len()), || call(&self.0, &b))
    }

    fn operate<'py, T: IntoPyObject<'py> + Send>(
        &self,
        other: &Bound<'py, PyAny>,
        is_reflected: bool,
        operator: fn(&Packed, &Packed) -> Result<T, Error>,
    ) -> PyResult<Py<PyAny>> {
        let outcome = self.with(other, 1, |a, b| if is_reflected { operator(b, a) } else { operator(a, b) });
        answer(other.py(), if_supported(other.py(), outcome)?)
    }

    fn size(&self) -> usize {
        self.0.words().len()
    }

    fn terms(&self) -> impl DoubleEndedIterator<Item = Term> {
        self.0.exponents().map(|degree| (degree, 1))
    }
}

#[pymethods]
impl Gf2Poly {
    #[new]
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(text) = value.cast::<PyString>() {
            let text = text.to_str()?;
            run(value.py(), UNBOUNDED, || text.parse().map(Self))
        } else if let Ok(poly) = value.cast_exact::<Poly>() {
            match &poly.try_borrow()?.0 {
                Value::Narrow(poly) if poly.ring().modulus() == 2 => {
                    poly.try_into().map(Self).map_err(raised)
                }
                _ => Err(PyValueError::new_err("only a Poly modulo 2 can be packed")),
            }
        } else if value.is_instance_of::<PyBytes>()
            || value.is_instance_of::<PyByteArray>()
            || value.is_instance_of::<PyMemoryView>()
        {
            Self::from_bytes(value, "little")
        } else {
            operand(value).map(|poly| Self(poly.into_owned()))
        }
    }

    /// Returns the polynomial of `int.from_bytes(data, byteorder)`.
    #[staticmethod]
    #[pyo3(signature = (data, byteorder = "little"))]
    fn from_bytes(data: &Bound<'_, PyAny>, byteorder: &str) -> PyResult<Self> {
        let bytes = ordered(PyMemoryView::from(data)?.call_method0("tobytes")?.cast_into()?, byteorder)?;
        Ok(Self(Packed::new(collected(words_of_bytes(bytes.as_bytes(), 8)).map_err(raised)?)))
    }

    /// Returns the bytes of `int(self)`: `length` of them, or as few as hold it.
    #[pyo3(signature = (length = None, byteorder = "little"))]
    fn to_bytes<'py>(
        &self,
        py: Python<'py>,
        length: Option<isize>,
        byteorder: &str,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let needed = self.__len__().div_ceil(8);
        let len = length.map_or(Ok(needed), |length| natural("length", length))?;
        if len < needed {
            return Err(PyOverflowError::new_err(format!("the polynomial needs {needed} bytes")));
        }
        ordered(bytes_of_words(py, self.0.words().iter().copied(), 8, len)?, byteorder)
    }

    /// Returns the same polynomial as a `Poly` modulo 2.
    fn to_poly(&self) -> PyResult<Poly> {
        let ring = kept((2, None), || Zn32::new(2))?;
        self.0
            .to_poly(&*ring)
            .and_then(|poly| ArcPoly::from_poly(ring.clone(), poly))
            .map(Poly::of)
            .map_err(raised)
    }

    /// Returns the first of the sparsest irreducible polynomials of this degree.
    #[staticmethod]
    fn find_irreducible(py: Python<'_>, degree: isize) -> PyResult<Self> {
        let degree = natural("degree", degree)?;
        run(py, UNBOUNDED, || Packed::find_irreducible(degree).map(Self))
    }

    /// Returns the degree, which is -1 for zero.
    fn degree(&self) -> isize {
        self.__len__() as isize - 1
    }

    /// Returns the derivative.
    fn derivative(&self, py: Python<'_>) -> PyResult<Self> {
        run(py, self.size(), || self.0.derivative().map(Self))
    }

    /// Returns the coefficients up to `degree`, or all of them, in the opposite order.
    #[pyo3(signature = (degree = None))]
    fn reverse(&self, py: Python<'_>, degree: Option<isize>) -> PyResult<Self> {
        let len =
            degree.map_or(Ok(self.__len__()), |degree| natural("degree", degree).map(|degree| degree + 1))?;
        run(py, len / 64, || self.0.reverse_first(len).map(Self))
    }

    /// Returns `self*other` modulo x**n.
    fn mul_low(&self, other: &Bound<'_, PyAny>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        self.with(other, 1, |a, b| a.series_mul(b, n).map(Self))
    }

    /// Returns `1/self` modulo x**n.
    fn inverse_series_trunc(&self, py: Python<'_>, n: isize) -> PyResult<Self> {
        let n = natural("n", n)?;
        run(py, n / 64, || self.0.series_inverse(n).map(Self))
    }

    /// Returns `self(other)`.
    fn compose(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.with(other, self.__len__(), |f, g| f.compose(g).map(Self))
    }

    /// Returns the greatest common divisor.
    fn gcd(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.with(other, EUCLID, |a, b| a.gcd(b).map(Self))
    }

    /// Returns `(g, s, t)`, where `g == s*self + t*other` is the `gcd`.
    fn xgcd(&self, other: &Bound<'_, PyAny>) -> PyResult<(Self, Self, Self)> {
        self.with(other, EUCLID, |a, b| a.xgcd(b).map(|(g, s, t)| (Self(g), Self(s), Self(t))))
    }

    /// Returns the inverse modulo `other`.
    fn inverse_mod(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.with(other, EUCLID, |a, b| a.inverse_mod(b).map(Self))
    }

    /// Returns `self**e % modulus`, for an `e` of any length.
    fn pow_mod(&self, e: &Bound<'_, PyAny>, modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        let exponent = words("the exponent", e)?;
        self.with(modulus, 1 + 64 * exponent.len(), |a, b| a.pow_mod(&exponent, b).map(Self))
    }

    /// Returns the irreducible factors with their multiplicities, from the least up.
    fn factor(&self, py: Python<'_>) -> PyResult<Vec<(Self, usize)>> {
        Ok(run(py, self.__len__(), || self.0.factor())?
            .into_iter()
            .map(|(factor, times)| (Self(factor), times))
            .collect())
    }

    /// Returns whether it is irreducible. Constants are not.
    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        run(py, self.__len__(), || self.0.is_irreducible())
    }

    /// Returns whether it is irreducible, and the powers of x are all the units modulo it.
    ///
    /// `primes` may give prime factors of 2**degree - 1. It raises `ValueError` if the rest are too hard to find.
    #[pyo3(signature = (primes = None))]
    fn is_primitive(&self, py: Python<'_>, primes: Option<&Bound<'_, PyAny>>) -> PyResult<bool> {
        let given = primes.map(|primes| primes.try_iter()).transpose()?.into_iter().flatten();
        let primes: Vec<Vec<u64>> = given.map(|prime| words("a prime", &prime?)).collect::<PyResult<_>>()?;
        run(py, UNBOUNDED, || {
            self.0.is_primitive_with(&primes.iter().map(Vec::as_slice).collect::<Vec<&[u64]>>())
        })
    }

    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, |a, b| a.try_add(b).map(Self))
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, |a, b| a.try_add(b).map(Self))
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, |a, b| a.try_sub(b).map(Self))
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, |a, b| a.try_sub(b).map(Self))
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, |a, b| a.try_mul(b).map(Self))
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, |a, b| a.try_mul(b).map(Self))
    }

    fn __floordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, |a, b| a.try_div(b).map(Self))
    }

    fn __rfloordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, |a, b| a.try_div(b).map(Self))
    }

    fn __mod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, |a, b| a.try_rem(b).map(Self))
    }

    fn __rmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, |a, b| a.try_rem(b).map(Self))
    }

    fn __divmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, false, |a, b| a.div_rem(b).map(|(q, r)| (Self(q), Self(r))))
    }

    fn __rdivmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, true, |a, b| a.div_rem(b).map(|(q, r)| (Self(q), Self(r))))
    }

    fn __neg__(slf: Py<Self>) -> Py<Self> {
        slf
    }

    fn __lshift__(&self, py: Python<'_>, n: &Bound<'_, PyAny>) -> PyResult<Self> {
        let n = natural("the shift", n.extract()?)?;
        run(py, self.size() + n / 64, || self.0.try_shl(n).map(Self))
    }

    fn __rshift__(&self, py: Python<'_>, n: &Bound<'_, PyAny>) -> PyResult<Self> {
        let n = natural("the shift", n.extract()?)?;
        run(py, self.size(), || self.0.try_shr(n).map(Self))
    }

    fn __pow__(&self, exponent: &Bound<'_, PyAny>, modulus: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        if let Some(modulus) = modulus {
            return self.pow_mod(exponent, modulus);
        }
        let e = natural("the exponent", exact(exponent)?.extract()?)?;
        run(exponent.py(), products(e, self.size()), || self.0.pow(e as u64).map(Self))
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        py.get_type::<PyInt>().call_method1("from_bytes", (self.to_bytes(py, None, "little")?, "little"))
    }

    fn __bytes__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        self.to_bytes(py, None, "little")
    }

    fn __len__(&self) -> usize {
        self.0.degree().map_or(0, |degree| degree + 1)
    }

    fn __getitem__(&self, degree: isize) -> u8 {
        usize::try_from(degree).is_ok_and(|degree| self.0.coeff(degree)).into()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        bytes_of_words(py, (0..).map(|degree| self.0.coeff(degree).into()), 1, self.__len__())?.try_iter()
    }

    fn __eq__(&self, py: Python<'_>, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        match other.cast_exact::<Self>() {
            Ok(other) => (self.0 == other.get().0).into_py_any(py),
            Err(_) => {
                answer(py, other.is_instance_of::<PyInt>().then(|| self.__int__(py)?.eq(other)).transpose()?)
            }
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__int__(py)?.hash()
    }

    /// It makes NumPy's scalars leave an operator to this class.
    #[classattr]
    fn __array_ufunc__() -> Option<()> {
        None
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<(Bound<'py, PyType>, (Bound<'py, PyBytes>,))> {
        Ok((slf.get_type(), (slf.get().__bytes__(slf.py())?,)))
    }

    fn __str__(&self) -> String {
        text::whole(self.terms().rev(), "x")
    }

    fn __repr__(&self) -> String {
        text::plain(self.terms())
    }

    /// Returns what a notebook shows. The middle of a long polynomial is left out.
    fn _repr_latex_(&self) -> String {
        text::typeset(self.terms(), r"\pmod{2}")
    }
}
