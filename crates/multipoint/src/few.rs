//! The algorithms for few points. There, building a subproduct tree would cost more than the products that it saves.

use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, assign_window};

use crate::batches::invert_all;
use crate::quadratic;

/// Up to this many points, factors are multiplied in one by one.
pub(crate) const ONE_BY_ONE: usize = 8;

/// Returns the most points that are few.
#[inline]
pub(crate) fn most<R: Core>(ring: &R) -> usize {
    let thresholds = ring.thresholds();
    thresholds.karatsuba.min(thresholds.transform).min(thresholds.substitution.saturating_mul(2))
}

/// Returns the workspace that these functions need.
pub(crate) fn workspace_len(points: usize) -> usize {
    5 * points + 4
}

/// Sets `poly`, of one more element than `points`, to `Π(x − xᵢ)`, by halves.
pub(crate) fn from_roots<R: Core>(ring: &R, poly: &mut [R::Elem], points: &[R::Elem], work: &mut [R::Elem]) {
    if points.len() <= ONE_BY_ONE {
        return quadratic::from_roots(ring, poly, points);
    }
    let (halves, work) = work.split_at_mut(points.len() + 2);
    let ((first, second), (a, b)) =
        (points.split_at(points.len() / 2), halves.split_at_mut(points.len() / 2 + 1));
    from_roots(ring, a, first, work);
    from_roots(ring, b, second, work);
    assign_window(ring, poly, a, b, 0);
}

/// Lagrange's sum `Σ cᵢ·m/(x − xᵢ)`, where `m = Π(x − xᵢ)`, is the top of `m` times the power sums `Σ cᵢ·xᵢ^k`.
pub(crate) fn interpolate<R: Core>(
    ring: &R,
    poly: &mut [R::Elem],
    points: &[R::Elem],
    values: &[R::Elem],
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let (n, kernels) = (points.len(), ring.kernels());
    let (m, work) = work.split_at_mut(n + 1);
    from_roots(ring, m, points, work);
    let (weights, work) = work.split_at_mut(n);
    let mut degree = ring.zero();
    for (slot, &term) in poly.iter_mut().zip(&m[1..]) {
        degree = ring.add(degree, ring.one());
        *slot = ring.mul(term, degree);
    }
    kernels.horner(weights, poly, points);
    invert_all(ring, weights, points, 0, work)?;
    kernels.mul(weights, values, ring.one());
    let (sums, work) = work.split_at_mut(n);
    power_sums(ring, sums, weights, points, work);
    kernels.reverse(sums);
    assign_window(ring, poly, &m[1..], sums, n - 1);
    Ok(())
}

/// Sets `sums[k] = Σ weights[i]·points[i]^k`. The weights are spoilt.
///
/// Two sums take one pass of products: the second is a sum of products, which is reduced once.
fn power_sums<R: Core>(
    ring: &R,
    sums: &mut [R::Elem],
    weights: &mut [R::Elem],
    points: &[R::Elem],
    work: &mut [R::Elem],
) {
    let (n, kernels) = (points.len(), ring.kernels());
    let (reversed, squares) = work[..2 * n].split_at_mut(n);
    for (i, &x) in points.iter().enumerate() {
        (reversed[n - 1 - i], squares[i]) = (x, if n > 2 { ring.mul(x, x) } else { x });
    }
    for (index, pair) in sums.chunks_mut(2).enumerate() {
        if index > 0 {
            kernels.mul(weights, squares, ring.one());
        }
        pair[0] = weights.iter().fold(ring.zero(), |sum, &x| ring.add(sum, x));
        assign_window(ring, &mut pair[1..], weights, reversed, n - 1);
    }
}
