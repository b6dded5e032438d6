//! Powers of a series whose constant term is not zero.

use overplace_inplace_mul::raw::{self as products, Window, assign_product, is_plainly_schoolbook};
use overplace_ntt::raw::{Plan, join_images};
use overplace_ring::Error;
use overplace_ring::raw::{
    Core, assign, assign_window, copy, copy_of, head, scale, trimmed, with_room, zeros,
};

use super::root::{self, Start};
use super::sparse::{self, SparseTerms};
use super::{by_terms, exponential, integers, logarithm};

/// A power leaves its recurrence at a length this many times shorter than other functions do.
const POWER_LEAD: usize = 2;
/// A logarithm and an exponential cost as much as so many short products.
const LOG_AND_EXP: u32 = 8;
/// So few terms of a product are found sooner than a kernel is called.
const FEW_TERMS: usize = 8;
/// See [`sparse::limit`].
const SPARSE_SHARE: usize = 1;

/// Returns the workspace of products of two series of `len` terms.
#[inline]
pub(crate) fn product_len<R: Core>(ring: &R, len: usize) -> usize {
    if is_plainly_schoolbook(ring.thresholds(), len) {
        0
    } else {
        products::workspace_len(ring, Window::full(len, len))
    }
}

/// `c = a·b mod x^c.len()`.
#[inline]
pub(crate) fn low_product<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    work: &mut [R::Elem],
) {
    if c.len() <= FEW_TERMS {
        for (k, c) in c.iter_mut().enumerate() {
            let skipped = (k + 1).saturating_sub(a.len());
            *c = by_terms::last_term(ring, head(a, k + 1), b.get(skipped..).unwrap_or(&[]));
        }
    } else if is_plainly_schoolbook(ring.thresholds(), c.len()) {
        assign_window(ring, c, head(a, c.len()), head(b, c.len()), 0);
    } else {
        assign_product(ring, c, a, b, 0, work);
    }
}

/// Sets `out`, which is not empty, to `1/√a`.
pub(crate) fn inverse_sqrt<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    start: Start<R::Elem>,
) -> Result<(), Error> {
    let len = out.len();
    if len <= by_terms::longest(ring) / POWER_LEAD && integers::check_units(ring, len).is_ok() {
        by_terms::power(
            ring,
            out,
            a,
            [start.inverse, ring.mul(start.inverse, start.inverse), ring.neg(start.half)],
        );
        return Ok(());
    }
    with_room(ring, len + root::with_inverse_len(ring, len), |work| {
        let (work, root) = work.split_at_mut(work.len() - len);
        if !root::of_sparse(ring, out, a, (start, true), work) {
            root::with_inverse(ring, [root, out], a, start, work);
        }
    })
}

/// `out = a^exponent`, for an exponent above 0, and zeros in `out`.
pub(crate) fn pow<R: Core>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], exponent: u64) -> Result<(), Error> {
    let a = trimmed(ring, head(a, out.len()));
    if exponent == 2 && is_plainly_schoolbook(ring.thresholds(), out.len()) {
        low_product(ring, out, a, a, &mut []);
        return Ok(());
    }
    let degree = usize::try_from(exponent.saturating_mul(a.len() as u64 - 1)).unwrap_or(usize::MAX);
    let len = out.len().min(degree.saturating_add(1));
    let out = &mut out[..len];
    if len == 1 {
        out[0] = ring.pow(a[0], exponent);
        return Ok(());
    }
    let products = chain_len(exponent);
    if products <= LOG_AND_EXP && len <= by_terms::longest(ring) {
        return by_squaring(ring, out, a, exponent);
    }
    // A square of few terms is linear already, and a small exponent leaves room for fewer terms.
    let limit = sparse::limit(len, SPARSE_SHARE).min(products as usize + len / a.len());
    let terms =
        SparseTerms::of(ring, a, 1, limit).filter(|_| products > 1 || a.len() > ring.thresholds().transform);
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
fn by_equation<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    (a, terms): (&[R::Elem], Option<SparseTerms<R::Elem>>),
    inverse: R::Elem,
    exponent: u64,
) -> Result<(), Error> {
    let (len, first, e) = (out.len(), ring.pow(a[0], exponent), ring.of_word(exponent));
    if let Some(terms) = terms {
        out[0] = first;
        return with_room(ring, integers::workspace_len(len), |work| {
            terms.power(ring, out, [inverse, e], work)
        });
    }
    if len <= by_terms::longest(ring) / POWER_LEAD {
        by_terms::power(ring, out, a, [first, inverse, e]);
        return Ok(());
    }
    let (mut a, mut slope) = (copy_of(a)?, zeros(ring, len)?);
    let wanted = exponential::workspace_len(ring, len, len).max(logarithm::workspace_len(ring, len, a.len()));
    with_room(ring, wanted, |work| {
        logarithm::derivative(ring, &mut slope[1..], &mut a, inverse, work);
        scale(ring, &mut slope, e);
        exponential::from_slope(ring, out, &mut slope, work);
    })?;
    scale(ring, out, first);
    Ok(())
}

/// In characteristic `p`, the `p`-th power of a series is that of each term.
fn by_digits<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    exponent: u64,
    p: u64,
) -> Result<(), Error> {
    let (len, step) = (out.len(), p as usize);
    let (mut high, mut low) = (zeros(ring, len)?, zeros(ring, len)?);
    pow(ring, &mut low[..len.div_ceil(step)], a, exponent / p)?;
    high.iter_mut().step_by(step).zip(&low).for_each(|(spread, &x)| *spread = ring.pow(x, p));
    assign(ring, &mut low, &[ring.one()]);
    if !exponent.is_multiple_of(p) {
        pow(ring, &mut low, a, exponent % p)?;
    }
    with_room(ring, product_len(ring, len), |work| {
        assign_product(ring, out, &high, trimmed(ring, &low), 0, work)
    })
}

fn by_squaring<R: Core>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], exponent: u64) -> Result<(), Error> {
    let (len, products) = (out.len(), chain_len(exponent));
    let is_dense = exponent > 1 && 2 * a.len() > len && !is_plainly_schoolbook(ring.thresholds(), len);
    if let Some(plan) = is_dense.then(|| Plan::unwrapped(&ring.capabilities(), 2 * len - 1, len)).flatten() {
        return with_room(ring, 3 * plan.spectrum_len(), |work| {
            by_spectra(ring, plan, out, a, exponent, work)
        });
    }
    let spare_len = if products > 1 { len } else { 0 };
    if exponent == 1 {
        assign(ring, out, a);
    }
    with_room(ring, spare_len + product_len(ring, len), |work| {
        let (work, spare) = work.split_at_mut(work.len() - spare_len);
        // The two take turns, so that the last product lands in `out`.
        let [mut next, mut power] = if products % 2 == 1 { [&mut *out, spare] } else { [spare, &mut *out] };
        let mut known = None;
        for is_square in chain(exponent) {
            let x = known.map_or(a, |known: usize| &power[..known]);
            let y = if is_square { x } else { a };
            let end = len.min(x.len() + y.len() - 1);
            low_product(ring, &mut next[..end], x, y, work);
            (next, power, known) = (power, next, Some(end));
        }
    })
}

/// Returns the length of the [`chain`].
fn chain_len(exponent: u64) -> u32 {
    exponent.ilog2() + exponent.count_ones() - 1
}

/// Yields whether each product of binary powering is a square.
fn chain(exponent: u64) -> impl Iterator<Item = bool> {
    (0..exponent.ilog2())
        .rev()
        .flat_map(move |bit| [true, false].into_iter().take(1 + (exponent >> bit & 1) as usize))
}

/// [`by_squaring`], with `a` transformed only once. `work` holds three spectra.
fn by_spectra<R: Core>(
    ring: &R,
    plan: Plan,
    out: &mut [R::Elem],
    a: &[R::Elem],
    exponent: u64,
    work: &mut [R::Elem],
) {
    let (base, work) = work.split_at_mut(plan.spectrum_len());
    let (spectrum, other) = work.split_at_mut(plan.spectrum_len());
    plan.forward(ring, base, a);
    for (index, is_square) in chain(exponent).enumerate() {
        if index == 0 {
            copy(ring, spectrum, base)
        } else {
            plan.forward(ring, spectrum, out)
        }
        let is_new = is_square && index > 0;
        if is_new {
            copy(ring, other, spectrum);
        }
        plan.multiply(ring, spectrum, if is_new { other } else { base }, false);
        join_images(ring, &mut spectrum[..plan.shape.degree()], plan.shape);
        copy(ring, out, spectrum);
    }
}
