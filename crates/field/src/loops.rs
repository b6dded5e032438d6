//! Loops that the rings without lanes of their own have in common.

use overplace_ring::Ring;
use overplace_ring::raw::Kernels;
use overplace_ring::raw::lanes::{LaneKernels, Scalar};

/// The most terms that one padded stretch of `a` serves.
const TERMS: usize = 128;
/// The room for a stretch: those terms, and the most outputs that are summed at once.
pub(crate) const PADDED: usize = TERMS + 128;
/// Fewer points do not repay a call for each term.
const LEAST_POINTS: usize = 16;

/// Calls `body(stretch, terms)` with each piece of `b` that reaches the `BLOCK` coefficients of `a·b` from degree `start` up. Its
/// last term meets the first `BLOCK` elements of the stretch, and each earlier one those that start one later.
#[inline(always)]
pub(crate) fn for_stretches<E: Copy, const BLOCK: usize>(
    zero: E,
    [a, b]: [&[E]; 2],
    start: usize,
    padded: &mut [E; PADDED],
    mut body: impl FnMut(&[E], &[E]),
) {
    const { assert!(BLOCK + TERMS <= PADDED) };
    let (mut j, end) = ((start + 1).saturating_sub(a.len()), b.len().min(start + BLOCK));
    while j < end {
        let terms = &b[j..end.min(j + TERMS)];
        // These terms read `len` elements of `a`, up to `top`; zeros stand in for those it lacks.
        let (len, top) = (BLOCK + terms.len() - 1, start + BLOCK - j);
        let inside = &a[top.saturating_sub(len)..top.min(a.len())];
        if inside.len() < len {
            padded[..len].fill(zero);
            padded[len.saturating_sub(top)..][..inside.len()].copy_from_slice(inside);
        }
        body(if inside.len() < len { &padded[..len] } else { inside }, terms);
        j += TERMS;
    }
}

/// [`Kernels::horner`], by a pointwise product for each term.
pub(crate) fn horner_by_slices<R: Ring>(
    ring: &R,
    kernels: &impl Kernels<R::Elem>,
    values: &mut [R::Elem],
    poly: &[R::Elem],
    points: &[R::Elem],
) {
    let len = values.len().min(points.len());
    let values = &mut values[..len];
    let Some((&top, rest)) = poly.split_last().filter(|_| len >= LEAST_POINTS) else {
        return LaneKernels(Scalar(ring)).horner(values, poly, points);
    };
    values.fill(top);
    for &term in rest.iter().rev() {
        kernels.mul(values, points, ring.one());
        values.iter_mut().for_each(|value| *value = ring.add(*value, term));
    }
}
