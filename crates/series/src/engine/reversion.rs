//! The series `g` with `a(g) = x`.

use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, assign, copy, head, trimmed, with_room, zeros};
use overplace_toeplitz::raw::lower_solve;

use super::by_terms::last_term;
use super::composition::compose;
use super::integers;
use super::power::{low_product, product_len};

/// Lagrange's formula is faster up to so many times the length from which transforms are.
const LAGRANGE_TRANSFORMS: usize = 8;

/// Sets `out`, which holds zeros, to `g`, given `inverse = 1/a[1]`.
///
/// Newton's step takes `g` to `g − (a(g) − x)·g′`, which divides by no integer. `m` terms become `2m − 1`.
pub(crate) fn revert<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    inverse: R::Elem,
) -> Result<(), Error> {
    let (len, m, a) = (out.len(), out.len() / 2 + 1, trimmed(ring, head(a, out.len())));
    if a.len() <= 2 {
        copy(ring, out, &[ring.zero(), inverse]);
        return Ok(());
    }
    let thresholds = ring.thresholds();
    if len / LAGRANGE_TRANSFORMS < thresholds.transform.min(thresholds.karatsuba)
        && integers::check_units(ring, len).is_ok()
    {
        return by_lagrange(ring, &mut out[1..], &a[1..], inverse);
    }
    let (g, next) = out.split_at_mut(m);
    revert(ring, g, a, inverse)?;
    let mut error = zeros(ring, len)?;
    compose(ring, &mut error, a, g)?;
    let (slope, error) = error.split_at_mut(m);
    copy(ring, slope, &g[1..]);
    with_room(ring, product_len(ring, m), |work| {
        integers::multiply(ring, &mut slope[..m - 1], 1, work);
        low_product(ring, next, error, &slope[..m - 1], work);
    })?;
    ring.kernels().scale(next, ring.neg(ring.one()));
    Ok(())
}

/// `k·out[k − 1]` is coefficient `k − 1` of `1/bᵏ`. Each of those is one term of a baby step times a giant step.
fn by_lagrange<R: Core>(ring: &R, out: &mut [R::Elem], b: &[R::Elem], inverse: R::Elem) -> Result<(), Error> {
    let (n, stride) = (out.len(), (out.len() - 1).isqrt() + 1);
    with_room(ring, (stride + 2) * n + product_len(ring, n), |work| {
        let (work, series) = work.split_at_mut(work.len() - (stride + 2) * n);
        let (babies, giants) = series.split_at_mut(stride * n);
        let (mut giant, mut next) = giants.split_at_mut(n);
        assign(ring, &mut babies[..n], &[ring.one()]);
        copy(ring, next, b);
        lower_solve(ring, &mut babies[..n], &mut next[..b.len()], inverse, work);
        for power in 1..stride {
            let (known, rest) = babies.split_at_mut(power * n);
            low_product(ring, &mut rest[..n], &known[(power - 1) * n..], &known[..n], work);
        }
        let (step, (first, rest)) = (&babies[(stride - 1) * n..], out.split_at_mut(stride));
        first.iter_mut().enumerate().for_each(|(k, term)| *term = babies[k * n + k]);
        copy(ring, giant, step);
        for (start, terms) in (stride..).step_by(stride).zip(rest.chunks_mut(stride)) {
            if start > stride {
                low_product(ring, next, giant, step, work);
                (giant, next) = (next, giant);
            }
            for ((k, term), baby) in (start..).zip(terms).zip(babies.chunks_exact(n)) {
                *term = last_term(ring, &giant[..=k], baby);
            }
        }
        integers::divide(ring, out, 1, work);
    })
}
