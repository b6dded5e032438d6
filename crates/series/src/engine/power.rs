//! Powers of a series whose constant term is not zero.

use alloc::vec::Vec;

use overplace_inplace_mul::raw::{self as products, Window, assign_product};
use overplace_ring::raw::{
    Kernels, assign, copy_of, head, optional_scratch, scale, scratch_len, trimmed, with_workspace, zeros,
};
use overplace_ring::{Error, Ring};
use overplace_toeplitz::raw::lower_solve;

use super::sparse::{self, Terms};
use super::{exponential, integers, logarithm};

/// A logarithm and an exponential cost as much as so many short products.
const LOG_AND_EXP: u32 = 7;
/// See [`sparse::limit`].
const SPARSE_SHARE: usize = 1;

/// Runs `body` on a workspace of `wanted` elements, or on what there is.
pub(crate) fn with_room<R: Ring>(ring: &R, wanted: usize, body: impl FnMut(&mut [R::Elem]) + Send) {
    with_workspace(ring, &mut optional_scratch(ring, scratch_len(ring, wanted)), wanted, body);
}

/// Returns the workspace of products of two series of `len` terms.
pub(crate) fn product_len<R: Ring>(ring: &R, len: usize) -> usize {
    products::workspace_len(ring, Window::full(len, len))
}

/// `out = a^exponent`, for an exponent above 0, and zeros in `out`.
pub(crate) fn pow<R: Ring>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], exponent: u64) -> Result<(), Error> {
    let a = trimmed(ring, head(a, out.len()));
    let degree = usize::try_from(exponent.saturating_mul(a.len() as u64 - 1)).unwrap_or(usize::MAX);
    let len = out.len().min(degree.saturating_add(1));
    let out = &mut out[..len];
    if len == 1 {
        out[0] = ring.pow(a[0], exponent);
        return Ok(());
    }
    let products = exponent.ilog2() + exponent.count_ones() - 1;
    // A square of few terms is linear already, and a small exponent leaves room for fewer terms.
    let limit = sparse::limit(len, SPARSE_SHARE).min(products as usize + len / a.len());
    let terms = Terms::of(ring, a, 1, limit).filter(|_| products > 1 || a.len() > ring.thresholds().transform);
    if terms.is_none() && products <= LOG_AND_EXP {
        return by_squaring(ring, out, a, exponent);
    }
    match (ring.inv(a[0]).filter(|_| integers::check_units(ring, len).is_ok()), ring.field_characteristic()) {
        (Some(inverse), _) => by_equation(ring, out, (a, terms), inverse, exponent),
        (None, Some(p)) if exponent >= p => by_digits(ring, out, a, exponent, p),
        _ => by_squaring(ring, out, a, exponent),
    }
}

/// The power `f` solves `f′/f = exponent·a′/a`.
fn by_equation<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    (a, terms): (&[R::Elem], Option<Terms<R::Elem>>),
    inverse: R::Elem,
    exponent: u64,
) -> Result<(), Error> {
    let (len, first, e) = (out.len(), ring.pow(a[0], exponent), ring.of_word(exponent));
    if let Some(terms) = terms {
        out[0] = first;
        with_room(ring, integers::workspace_len(len), |work| terms.power(ring, out, [inverse, e], work));
        return Ok(());
    }
    let (mut a, mut slope) = (copy_of(a)?, zeros(ring, len)?);
    let wanted = exponential::workspace_len(ring, len, len).max(logarithm::workspace_len(ring, len, a.len()));
    with_room(ring, wanted, |work| {
        assign(ring, &mut slope, &a);
        integers::multiply(ring, &mut slope[..a.len()], 0, work);
        ring.kernels().scale(&mut slope[..a.len()], e);
        lower_solve(ring, &mut slope[1..], &mut a, inverse, work);
        exponential::from_slope(ring, out, &mut slope, work);
    });
    scale(ring, out, first);
    Ok(())
}

/// In characteristic `p`, the `p`-th power of a series is that of each term.
fn by_digits<R: Ring>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], exponent: u64, p: u64) -> Result<(), Error> {
    let (len, step) = (out.len(), p as usize);
    let (mut high, mut low) = (zeros(ring, len)?, zeros(ring, len)?);
    pow(ring, &mut low[..len.div_ceil(step)], a, exponent / p)?;
    high.iter_mut().step_by(step).zip(&low).for_each(|(spread, &x)| *spread = ring.pow(x, p));
    assign(ring, &mut low, &[ring.one()]);
    if !exponent.is_multiple_of(p) {
        pow(ring, &mut low, a, exponent % p)?;
    }
    with_room(ring, product_len(ring, len), |work| assign_product(ring, out, &high, trimmed(ring, &low), 0, work));
    Ok(())
}

fn by_squaring<R: Ring>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], exponent: u64) -> Result<(), Error> {
    let (len, products) = (out.len(), exponent.ilog2() + exponent.count_ones() - 1);
    let mut spare: Vec<R::Elem> = zeros(ring, if products > 1 { len } else { 0 })?;
    if exponent == 1 {
        assign(ring, out, a);
    }
    with_room(ring, product_len(ring, len), |work| {
        // The two take turns, so that the last product lands in `out`.
        let [mut next, mut power] = if products % 2 == 1 { [&mut *out, &mut spare] } else { [&mut spare, &mut *out] };
        let mut known = None;
        for bit in (0..exponent.ilog2()).rev() {
            for is_square in [true, false].into_iter().take(1 + (exponent >> bit & 1) as usize) {
                let x = known.map_or(a, |known: usize| &power[..known]);
                let y = if is_square { x } else { a };
                let end = len.min(x.len() + y.len() - 1);
                assign_product(ring, &mut next[..end], x, y, 0, work);
                (next, power, known) = (power, next, Some(end));
            }
        }
    });
    Ok(())
}
