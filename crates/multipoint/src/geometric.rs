//! Values at the points `start·ratio^i`, where one or two products take the place of a tree.

use alloc::vec::Vec;

use overplace_inplace_mul::raw::{Window, assign_product, workspace_len};
use overplace_ring::raw::{
    Core, Kernels, copy_of, fill_powers, head_mut, into_trimmed, scale, trimmed, with_room, zeros,
};
use overplace_ring::slices::inv_pointwise_assign;
use overplace_ring::{Error, Ring};

use crate::owned::{evaluate, interpolate};

/// With so few coefficients or points, the sequences of powers cost more than they save.
const FEW: usize = 16;
/// So many running products are kept at once, so that none waits for the last.
const CHAINS: usize = 4;

/// Returns `first·ratio^i`, for each `i` below `len`.
fn progression<R: Core>(ring: &R, first: R::Elem, ratio: R::Elem, len: usize) -> Result<Vec<R::Elem>, Error> {
    let mut terms = zeros(ring, len)?;
    if len > 0 {
        fill_powers(ring, &mut terms, ratio);
        scale(ring, &mut terms, first);
    }
    Ok(terms)
}

/// Returns `base^i·ratio^(i(i − 1)/2)`, for each `i` below `len ≥ 1`.
fn chirp<R: Core>(ring: &R, base: R::Elem, ratio: R::Elem, len: usize) -> Result<Vec<R::Elem>, Error> {
    let mut terms = zeros(ring, len)?;
    terms[0] = ring.one();
    // Term h + i is the product of terms h and i, and of (ratio^h)^i.
    let (mut term, mut step) = (base, ratio);
    for log in 0..len.next_power_of_two().ilog2() {
        let (known, rest) = terms.split_at_mut(1 << log);
        let rest = head_mut(rest, known.len());
        fill_powers(ring, rest, step);
        ring.kernels().mul(rest, known, term);
        (term, step) = (ring.mul(ring.mul(term, term), ring.pow(step, 1 << log)), ring.mul(step, step));
    }
    Ok(terms)
}

/// Replaces each element by the product of those up to it.
fn running_products<R: Core>(ring: &R, a: &mut [R::Elem]) {
    let len = a.len() / CHAINS;
    for i in 1..len {
        (0..CHAINS).map(|chain| chain * len + i).for_each(|at| a[at] = ring.mul(a[at - 1], a[at]));
    }
    for start in (1..CHAINS).map(|chain| chain * len).filter(|&start| start > 0) {
        let before = a[start - 1];
        scale(ring, &mut a[start..start + len], before);
    }
    ((CHAINS * len).max(1)..a.len()).for_each(|at| a[at] = ring.mul(a[at - 1], a[at]));
}

fn times<R: Core>(ring: &R, mut a: Vec<R::Elem>, b: &[R::Elem]) -> Vec<R::Elem> {
    ring.kernels().mul(&mut a, b, ring.one());
    a
}

/// Returns the values of `poly` at the `len` points `start·ratio^i`.
///
/// Time: O(M(n)) for `n` coefficients and points, by Bluestein's method, if `ratio` is a unit. Otherwise that of
/// [`evaluate`]. Memory: about 6n, and the scratch of a product.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, owned};
/// assert_eq!(owned::evaluate_geometric(&Fp32::new(101)?, &[1, 0, 1], 1, 3, 3)?, [2, 10, 82]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn evaluate_geometric<R: Ring>(
    ring: &R,
    poly: &[R::Elem],
    start: R::Elem,
    ratio: R::Elem,
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    ring.check("poly", poly)?;
    ring.check("start", &[start])?;
    ring.check("ratio", &[ratio])?;
    let poly = trimmed(ring, poly);
    let Some(inverse) = ring.inv(ratio).filter(|_| poly.len().min(len) > FEW) else {
        return evaluate(ring, poly, &progression(ring, start, ratio, len)?);
    };
    // With C(k) = k(k − 1)/2, the exponent i·j is C(i + j) − C(i) − C(j).
    let kernel = chirp(ring, ring.one(), ratio, len.saturating_add(poly.len() - 1))?;
    let weights = chirp(ring, ring.one(), inverse, len.max(poly.len()))?;
    let mut weighted = times(ring, copy_of(poly)?, &weights);
    if start != ring.one() {
        weighted = times(ring, weighted, &progression(ring, ring.one(), start, poly.len())?);
    }
    ring.kernels().reverse(&mut weighted);
    let (mut values, offset) = (zeros(ring, len)?, poly.len() - 1);
    with_room(ring, workspace_len(ring, Window::of(&values, &kernel, &weighted, offset)), |work| {
        assign_product(ring, &mut values, &kernel, &weighted, offset, work)
    })?;
    Ok(times(ring, values, &weights))
}

/// Returns the polynomial of least degree that has these values at the points `start·ratio^i`.
///
/// Time: O(M(n)), by Bostan and Schost's method. Memory: about 6n, and the scratch of a product.
///
/// # Errors
/// As for [`interpolate`]: the points must differ by units.
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, owned};
/// assert_eq!(owned::interpolate_geometric(&Fp32::new(101)?, 1, 3, &[2, 10, 82])?, [1, 0, 1]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn interpolate_geometric<R: Ring>(
    ring: &R,
    start: R::Elem,
    ratio: R::Elem,
    values: &[R::Elem],
) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    ring.check("start", &[start])?;
    ring.check("ratio", &[ratio])?;
    ring.check("values", values)?;
    // The general function also says which two points are at fault.
    let general = || interpolate(ring, &progression(ring, start, ratio, values.len())?, values);
    let (Some(start_inverse), Some(inverse), n @ FEW..) = (ring.inv(start), ring.inv(ratio), values.len())
    else {
        return general();
    };
    // The factorials of the ratio q are (q − 1)(q² − 1)…(q^i − 1).
    let mut factorials = progression(ring, ring.one(), ratio, n)?;
    factorials[1..].iter_mut().for_each(|x| *x = ring.sub(*x, ring.one()));
    running_products(ring, &mut factorials);
    let mut inverses = copy_of(&factorials)?;
    if inv_pointwise_assign(ring, &mut inverses).is_err() {
        return general();
    }
    // The series Σ xⁱ/i! has this inverse. One product by it gives Newton's form, and its transpose the coefficients.
    let kernel = times(ring, chirp(ring, ring.neg(ring.one()), ratio, n)?, &inverses);
    let weights = times(ring, chirp(ring, ring.one(), inverse, n)?, &factorials);
    let (mut poly, mut newton) = (times(ring, copy_of(values)?, &inverses), factorials);
    with_room(ring, workspace_len(ring, Window::of(&newton, &poly, &kernel, 0)), |work| {
        assign_product(ring, &mut newton, &poly, &kernel, 0, work);
        ring.kernels().mul(&mut newton, &weights, ring.one());
        ring.kernels().reverse(&mut newton);
        assign_product(ring, &mut poly, &newton, &kernel, 0, work);
    })?;
    ring.kernels().reverse(&mut poly);
    if start != ring.one() {
        poly = times(ring, poly, &progression(ring, ring.one(), start_inverse, n)?);
    }
    Ok(into_trimmed(ring, times(ring, poly, &inverses)))
}
