//! Roots and factors.

use overplace::ring::raw::Structure;
use overplace::{ArcPoly, Error, FiniteRing, factor};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::Poly;
use crate::calls::{products, run};
use crate::rings::{Coefficients, Value};

/// Each takes at least a power whose exponent is the size of the field.
const POWER: usize = 64;
/// The names that python-flint takes.
const ALGORITHMS: [&str; 3] = ["irreducible", "berlekamp", "cantor-zassenhaus"];

/// The leading coefficient, and the monic factors with their multiplicities.
type Factors = (u64, Vec<(Poly, usize)>);

/// Runs `$body` on the polynomial, unless its modulus is 2^64.
macro_rules! over_finite_rings {
    ($py:ident, $poly:ident, |$a:ident| $body:expr) => {
        run($py, products(POWER, $poly.0.len()), || match &$poly.0 {
            Value::Narrow($a) => $body.map(Some),
            Value::Wide($a) => $body.map(Some),
            Value::NarrowBinary($a) => $body.map(Some),
            Value::WideBinary($a) => $body.map(Some),
            Value::Full(_) => Ok(None),
        })?
        .ok_or_else(|| PyValueError::new_err("roots and factors are not found modulo 2**64"))
    };
}

fn check_field<R: Coefficients>(a: &ArcPoly<R>) -> Result<(), Error> {
    a.ring()
        .to_core()
        .field_characteristic()
        .map(drop)
        .ok_or(Error::NotPrime { modulus: a.ring().key() as u64 })
}

fn factors<R: Coefficients + FiniteRing>(a: &ArcPoly<R>, is_complete: bool) -> Result<Factors, Error> {
    check_field(a)?;
    let find = if is_complete { factor::factor } else { factor::square_free };
    let found = if a.is_zero() { Vec::new() } else { find(a.ring().taken_as_field(), a.coeffs())? };
    let polys = found
        .into_iter()
        .map(|(coeffs, times)| Ok((Poly::of(ArcPoly::new(a.ring().clone(), coeffs)?), times)));
    Ok((R::word(a.leading_coeff()), polys.collect::<Result<_, Error>>()?))
}

fn roots<R: Coefficients + FiniteRing>(a: &ArcPoly<R>) -> Result<Vec<(u64, usize)>, Error> {
    if a.is_zero() {
        return Ok(Vec::new());
    } else if check_field(a).is_ok() {
        let found = factor::roots_with_multiplicities(a.ring().taken_as_field(), a.coeffs())?;
        return Ok(found.into_iter().map(|(root, times)| (R::word(root), times)).collect());
    }
    let times =
        |root: R::Elem| Ok((R::word(root), a.remove(&ArcPoly::from_roots(a.ring().clone(), &[root])?)?.1));
    a.roots()?.into_iter().map(times).collect()
}

#[pymethods]
impl Poly {
    /// Returns the leading coefficient, and the monic irreducible factors with their multiplicities. It needs a field.
    ///
    /// The factors are sorted by degree, and then by their coefficients from the top down. `algorithm` changes nothing.
    #[pyo3(signature = (algorithm = None))]
    fn factor(&self, py: Python<'_>, algorithm: Option<&str>) -> PyResult<Factors> {
        if let Some(name) = algorithm.filter(|name| !ALGORITHMS.contains(name)) {
            return Err(PyValueError::new_err(format!("there is no algorithm called {name:?}")));
        }
        over_finite_rings!(py, self, |a| factors(a, true))
    }

    /// Returns the leading coefficient, and for each multiplicity the product of the factors that have it. It needs a field.
    fn factor_squarefree(&self, py: Python<'_>) -> PyResult<Factors> {
        over_finite_rings!(py, self, |a| factors(a, false))
    }

    /// Returns the roots from the least up, each with how often `x - root` divides. Zero has none.
    ///
    /// Modulo a composite number, more than 2**20 roots raise `OverflowError`.
    fn roots(&self, py: Python<'_>) -> PyResult<Vec<(u64, usize)>> {
        over_finite_rings!(py, self, |a| roots(a))
    }

    /// Returns whether it is irreducible. Constants are not. It needs a field.
    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        over_finite_rings!(py, self, |a| check_field(a)
            .and_then(|()| factor::is_irreducible(a.ring().taken_as_field(), a.coeffs())))
    }

    /// Raises `ValueError`, since residues are no real numbers.
    fn real_roots(&self) -> PyResult<()> {
        Err(PyValueError::new_err("a polynomial over a finite ring has no real roots"))
    }

    /// Raises `ValueError`, since residues are no complex numbers.
    fn complex_roots(&self) -> PyResult<()> {
        Err(PyValueError::new_err("a polynomial over a finite ring has no complex roots"))
    }
}
