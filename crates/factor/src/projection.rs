//! An element modulo a polynomial: its minimal polynomial, by Shoup's power projection, and its trace and norm.
//!
//! Power projection is the transpose of modular composition. So Horner's rule on the rows becomes a chain of transposed products.

use alloc::vec::Vec;

use overplace_gcd::owned::{min_recurrence, resultant};
use overplace_inplace_mul::owned::mul;
use overplace_ring::raw::{Core, Kernels, Shortcuts, check_len, trimmed, zeros};
use overplace_ring::{Error, Ring};
use overplace_series::owned::derivative;

use crate::composition::Powers;
use crate::draws::Draws;
use crate::residues::{Coefficients, QuotientRing};

/// Checks the input, and returns the residues modulo `b` and that of `g`.
fn residue<'a, R: Ring>(
    ring: &'a R,
    g: &[R::Elem],
    b: &[R::Elem],
) -> Result<(QuotientRing<'a, R>, Coefficients<R>), Error> {
    ring.check("g", g)?;
    let mut residues = QuotientRing::new(ring, b)?;
    residues.rem(g).map(|g| (residues, g))
}

fn project<R: Ring>(
    residues: &mut QuotientRing<R>,
    form: &[R::Elem],
    g: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    let (ring, count) = (residues.ring, len.isqrt().max(1));
    let mut values = zeros(ring, len.checked_next_multiple_of(count).unwrap_or(len))?;
    // Row `j` has coefficient `j` of each of the first powers.
    let (mut table, mut step) =
        (zeros(ring, form.len().saturating_mul(count))?, residues.rem(&[ring.one()])?);
    for index in 0..count {
        table.iter_mut().skip(index).step_by(count).zip(&step).for_each(|(entry, &x)| *entry = x);
        step = residues.mul(&step, g)?;
    }
    let mut form = form.to_vec();
    for (index, values) in values.chunks_exact_mut(count).enumerate() {
        if index > 0 {
            form = residues.mul_transposed(&step, &form)?;
        }
        ring.to_core().kernels().combine(values, &table, &form);
    }
    values.truncate(len);
    Ok(values)
}

/// Returns the dot products of `form` and the first `len` powers `1, g, g², …` modulo `b`, over any ring.
///
/// Time, for a `b` of degree `d`: O(len·d + √len·M(d)). Memory: `√len·d`, and O(len + d).
///
/// # Errors
/// [`Error::WrongLength`] unless `form` has `d` elements, or as for [`compose_mod`](crate::compose_mod).
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, project_powers};
/// assert_eq!(project_powers(&Fp32::new(17)?, &[0, 1], &[0, 1], &[16, 16, 1], 6)?, [0, 1, 1, 2, 3, 5]); // x² = x + 1
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn project_powers<R: Ring>(
    ring: &R,
    form: &[R::Elem],
    g: &[R::Elem],
    b: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    let (mut residues, g) = residue(ring, g, b)?;
    check_len("form", form, residues.degree())?;
    ring.check("form", form)?;
    project(&mut residues, form, &g, len)
}

/// Returns the monic `f` of least degree with `f(g) = 0` modulo `b`, over a field. `b` need not be irreducible.
///
/// Time, for a `b` of degree `d`: O(d² + √d·M(d)) on average. Memory: `2·d^1.5`, and O(d).
///
/// # Errors
/// As for [`compose_mod`](crate::compose_mod), or [`Error::NonUnit`] over a ring that is no field.
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, min_poly_mod};
/// assert_eq!(min_poly_mod(&Fp32::new(17)?, &[0, 0, 1], &[14, 0, 0, 0, 1])?, [14, 0, 1]); // (x²)² = 3
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn min_poly_mod<R: Ring>(ring: &R, g: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ((mut residues, g), mut draws) = (residue(ring, g, b)?, Draws::default());
    // `f` divides the answer, and what is missing is the least that takes `f(g)` to zero.
    let (d, mut f, mut value) = (residues.degree(), Vec::from([ring.one()]), residues.rem(&[ring.one()])?);
    while !value.is_empty() {
        let mut form: Vec<R::Elem> = (0..d).map(|_| ring.to_core().of_word(draws.half_word())).collect();
        // With this, the form is not zero on the value, so each round finds a factor.
        if residues.mul_transposed(&value, &form)?[0] == ring.zero() {
            form[value.len() - 1] = ring.add(form[value.len() - 1], ring.one());
        }
        let form = residues.mul_transposed(&value, &form)?;
        f = mul(
            ring,
            &f,
            &min_recurrence(ring, &project(&mut residues, &form, &g, 2 * (d + 1 - f.len()))?)?,
        )?;
        value = if f.len() > d {
            Vec::new()
        } else {
            Powers::new(&mut residues, &g, f.len(), 1)?.compose(&mut residues, &f)?
        };
    }
    Ok(f)
}

/// Returns the trace of the map `h → g·h` modulo `b`: the sum of the values of `g` at the roots of `b`.
///
/// Time: O(M(n)). Memory: O(n).
///
/// # Errors
/// As for [`compose_mod`](crate::compose_mod).
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, trace_mod};
/// assert_eq!(trace_mod(&Fp32::new(17)?, &[0, 0, 1], &[6, 12, 1])?, 4 + 9); // b = (x − 2)(x − 3)
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn trace_mod<R: Ring>(ring: &R, g: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem, Error> {
    let (mut residues, g) = residue(ring, g, b)?;
    // It is the residue at infinity of g·b′/b.
    let product = residues.mul(&g, &derivative(ring, b)?)?;
    let top = product.last().filter(|_| product.len() == residues.degree());
    Ok(top.map_or(ring.zero(), |&top| ring.mul(top, leading_inverse(ring, b))))
}

/// Returns the determinant of that map: the product of the values of `g` at the roots of `b`.
///
/// Time: O(M(n) log n). Memory: O(n).
///
/// # Errors
/// As for [`min_poly_mod`].
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, norm_mod};
/// assert_eq!(norm_mod(&Fp32::new(17)?, &[1, 1], &[6, 12, 1])?, 3 * 4); // b = (x − 2)(x − 3)
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn norm_mod<R: Ring>(ring: &R, g: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem, Error> {
    let (residues, g) = residue(ring, g, b)?;
    if residues.degree() == 0 {
        return Ok(ring.one());
    }
    Ok(ring
        .mul(resultant(ring, b, &g)?, ring.pow(leading_inverse(ring, b), g.len().saturating_sub(1) as u64)))
}

fn leading_inverse<R: Ring>(ring: &R, b: &[R::Elem]) -> R::Elem {
    trimmed(ring, b).last().and_then(|&top| ring.inv(top)).expect("a modulus has a unit on top")
}
