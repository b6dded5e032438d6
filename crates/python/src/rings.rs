//! The rings that a `Poly` can be over, and the polynomials over any of them.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::convert::identity;
use std::num::Wrapping;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use overplace::{ArcPoly, Binary16, Binary64, Error, FiniteField, NumRing, Ring, Zn32, Zn64};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::calls::raised;
use crate::integers::{element, exact};

/// The integers modulo 2^64.
pub type Words = NumRing<Wrapping<u64>>;

/// So many rings are kept, since their tables take far longer to make than a short polynomial does.
const KEPT: usize = 256;

/// Returns the ring of this type that `key` names.
pub fn kept<R: Any + Send + Sync>(
    key: (u128, Option<u64>),
    make: impl FnOnce() -> Result<R, Error>,
) -> PyResult<Arc<R>> {
    type Rings = HashMap<(TypeId, (u128, Option<u64>)), Arc<dyn Any + Send + Sync>>;
    static RINGS: LazyLock<Mutex<Rings>> = LazyLock::new(Mutex::default);
    let (mut rings, key) = (RINGS.lock().unwrap_or_else(PoisonError::into_inner), (TypeId::of::<R>(), key));
    if let Some(Ok(ring)) = rings.get(&key).cloned().map(Arc::downcast) {
        return Ok(ring);
    }
    if rings.len() == KEPT {
        rings.clear();
    }
    let ring = Arc::new(make().map_err(raised)?);
    rings.insert(key, ring.clone());
    Ok(ring)
}

/// Returns a modulus from 2 to `2^bits`.
pub fn modulus_within(modulus: &Bound<'_, PyAny>, bits: u32) -> PyResult<u128> {
    let number = exact(modulus)?.extract::<u128>().ok().filter(|number| (2..=1 << bits).contains(number));
    number.ok_or_else(|| PyValueError::new_err(format!("the modulus must be from 2 to 2**{bits}")))
}

/// A ring whose elements are the words up to some largest one.
pub trait Coefficients: Ring<Elem: bytemuck::Pod> + Send + 'static {
    /// Whether any integer stands for its residue. Otherwise it gives the bits of an element.
    const IS_RESIDUES: bool;

    fn word(x: Self::Elem) -> u64;
    /// It drops the bits that the type cannot hold.
    fn element(word: u64) -> Self::Elem;
    fn largest(&self) -> u64;
    /// Returns the modulus, as a number or as bits.
    fn key(&self) -> u128;
    fn erased(poly: ArcPoly<Self>) -> Value;
    fn within(value: &Value) -> Option<&ArcPoly<Self>>;
}

macro_rules! rings {
    ($($variant:ident($type:ty): $is_residues:expr, |$ring:pat_param| $largest:expr, $key:expr, $word:expr, $element:expr;)+) => {
        /// A polynomial over one of the rings. Each compiles every algorithm, so the binary fields have two widths and not four.
        #[derive(Clone, PartialEq)]
        pub enum Value {
            $($variant(ArcPoly<$type>)),+
        }

        $(impl Coefficients for $type {
            const IS_RESIDUES: bool = $is_residues;

            #[inline]
            fn word(x: Self::Elem) -> u64 {
                $word(x)
            }

            #[inline]
            fn element(word: u64) -> Self::Elem {
                $element(word as _)
            }

            #[inline]
            fn largest(&self) -> u64 {
                let $ring = self;
                $largest
            }

            fn key(&self) -> u128 {
                let $ring = self;
                $key
            }

            #[inline]
            fn erased(poly: ArcPoly<Self>) -> Value {
                Value::$variant(poly)
            }

            #[inline]
            fn within(value: &Value) -> Option<&ArcPoly<Self>> {
                if let Value::$variant(poly) = value { Some(poly) } else { None }
            }
        })+
    };
}

rings! {
    Narrow(Zn32): true, |ring| u64::from(ring.modulus()) - 1, ring.modulus().into(), u64::from, identity::<u32>;
    Wide(Zn64): true, |ring| ring.modulus() - 1, ring.modulus().into(), u64::from, identity::<u64>;
    Full(Words): true, |_| u64::MAX, 1 << 64, |x: Wrapping<u64>| x.0, Wrapping::<u64>;
    NarrowBinary(Binary16): false, |field| u64::MAX >> (64 - field.extension_degree()), field.modulus(), u64::from, identity::<u16>;
    WideBinary(Binary64): false, |field| u64::MAX >> (64 - field.extension_degree()), field.modulus(), u64::from, identity::<u64>;
}

/// Evaluates `$body` on the polynomial inside a [`Value`].
macro_rules! each {
    ($value:expr, |$poly:ident| $body:expr) => {
        match $value {
            $crate::rings::Value::Narrow($poly) => $body,
            $crate::rings::Value::Wide($poly) => $body,
            $crate::rings::Value::Full($poly) => $body,
            $crate::rings::Value::NarrowBinary($poly) => $body,
            $crate::rings::Value::WideBinary($poly) => $body,
        }
    };
}
pub(crate) use each;

impl Value {
    /// Returns zero over the ring that `modulus` stands for: an integer, or a [`BinaryField`].
    pub fn zero(modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(field) = modulus.cast_exact::<BinaryField>() {
            return field.get().zero();
        }
        let n = modulus_within(modulus, u64::BITS)?;
        match (u32::try_from(n), u64::try_from(n)) {
            (Ok(word), _) => Self::zero_over(n, || Zn32::new(word)),
            (_, Ok(word)) => Self::zero_over(n, || Zn64::new(word)),
            _ => Self::zero_over(n, || Ok(Words::new())),
        }
    }

    fn zero_over<R: Coefficients>(key: u128, make: impl FnOnce() -> Result<R, Error>) -> PyResult<Self> {
        Ok(R::erased(ArcPoly::zero(kept((key, None), make)?)))
    }

    /// Undoes [`Self::zero`].
    pub fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let key = each!(self, |a| a.ring().key());
        match self {
            Self::NarrowBinary(_) | Self::WideBinary(_) => BinaryField::of_bits(key)?.into_bound_py_any(py),
            _ => key.into_bound_py_any(py),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        each!(self, |a| a.coeffs().len())
    }
}

/// The field GF(2**k), for k up to 64. Pass it to `Poly` in place of a modulus.
///
/// Bit i of an element, and of the irreducible `modulus`, is the coefficient of x**i. So 0x11d gives a GF(2**8).
#[pyclass(module = "overplace", frozen)]
pub struct BinaryField(Arc<Binary64>);

impl BinaryField {
    fn of_bits(bits: u128) -> PyResult<Self> {
        kept((bits, None), || Binary64::new(bits)).map(Self)
    }

    fn zero(&self) -> PyResult<Value> {
        let bits = self.0.modulus();
        if self.degree() > u16::BITS as usize {
            Ok(Value::WideBinary(ArcPoly::zero(self.0.clone())))
        } else {
            Value::zero_over(bits, || Binary16::new(bits))
        }
    }
}

#[pymethods]
impl BinaryField {
    #[new]
    fn new(modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        let bits = exact(modulus)?
            .extract()
            .map_err(|_| PyValueError::new_err("the modulus must have a degree from 1 to 64"))?;
        Self::of_bits(bits)
    }

    /// Returns the field of this degree whose modulus is the first among the sparsest.
    #[staticmethod]
    fn of_degree(degree: isize) -> PyResult<Self> {
        Binary64::of_degree(crate::integers::natural("degree", degree)?)
            .map(|field| Self(Arc::new(field)))
            .map_err(raised)
    }

    /// Returns k.
    fn degree(&self) -> usize {
        self.0.extension_degree()
    }

    /// Returns the bits of the modulus.
    fn modulus(&self) -> u128 {
        self.0.modulus()
    }

    /// Returns the product of two elements. Their sum is `a ^ b`.
    fn mul(&self, a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<u64> {
        Ok(self.0.mul(element(&*self.0, a)?, element(&*self.0, b)?))
    }

    /// Returns the inverse of an element.
    fn inverse(&self, a: &Bound<'_, PyAny>) -> PyResult<u64> {
        self.0.inv(element(&*self.0, a)?).ok_or_else(|| raised(Error::ZeroDivisor))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }

    fn __hash__(&self) -> u64 {
        self.modulus() as u64
    }

    fn __repr__(&self) -> String {
        format!("BinaryField({:#x})", self.modulus())
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> (Bound<'py, PyType>, (u128,)) {
        (slf.get_type(), (slf.get().modulus(),))
    }
}
