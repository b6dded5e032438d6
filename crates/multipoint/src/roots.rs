//! The product of many linear factors, and Lagrange's sum over them, in any workspace.

use overplace_inplace_mul::raw::acc;
use overplace_ring::raw::{Core, Kernels, clear, copy, floor_power_of_two};
use overplace_toeplitz::raw::lower_mul_assign;

use crate::few::ONE_BY_ONE;
use crate::quadratic;
use crate::room::{from_end, roomier};
use crate::tree::{PointTree, TreeLayout};

/// A factor takes at most the room over this. The rest is the workspace of its product.
const FACTOR_SHARE: usize = 3;

/// Sets `out`, of one more element than `points`, to `Π(x − xᵢ)`.
pub(crate) fn from_roots<R: Core>(ring: &R, out: &mut [R::Elem], points: &[R::Elem], work: &mut [R::Elem]) {
    series_of_roots(ring, out, points, work);
    ring.kernels().reverse(out);
}

/// Sets it to `Π(1 − xᵢ·z)`. What is not yet written of it is the workspace of what is.
pub(crate) fn series_of_roots<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    points: &[R::Elem],
    work: &mut [R::Elem],
) {
    let n = points.len();
    if let Some(shape) = TreeLayout::within(ring, n, work.len()).filter(|shape| shape.points == n) {
        let (tree, work) = PointTree::build(ring, shape, points, work);
        return copy(ring, out, tree.series(work).0);
    }
    if n <= ONE_BY_ONE {
        quadratic::from_roots(ring, out, points);
        return out.reverse();
    }
    let mut done = floor_power_of_two(n - 1);
    let (first, free) = out.split_at_mut(done + 1);
    series_of_roots(ring, first, &points[..done], roomier(work, free));
    while done < n {
        let room = work.len().max((n - done) * FACTOR_SHARE / (FACTOR_SHARE + 1));
        let len = floor_power_of_two(room / FACTOR_SHARE).clamp(1, n - done);
        let (product, free) = out.split_at_mut(done + len + 1);
        clear(ring, &mut product[done + 1..]);
        times_roots(ring, product, &points[done..][..len], roomier(work, free));
        done += len;
    }
}

/// Multiplies the series `x` by `Π(1 − xᵢ·z)`. Unless there is one point, the workspace holds that.
pub(crate) fn times_roots<R: Core>(ring: &R, x: &mut [R::Elem], points: &[R::Elem], work: &mut [R::Elem]) {
    if let &[point] = points {
        return lower_mul_assign(ring, x, &mut [ring.one(), ring.neg(point)], work);
    }
    let (work, series) = from_end(work, points.len() + 1);
    series_of_roots(ring, series, points, work);
    lower_mul_assign(ring, x, series, work);
}

/// Replaces the weights `cᵢ` in `sum` by `Σ cᵢ·Π(1 − xⱼ·z)` over `j ≠ i`, and sets `product` to `Π(1 − xᵢ·z)`.
///
/// The workspace must hold the points, and one more element for each bit of their number.
pub(crate) fn combine<R: Core>(
    ring: &R,
    [sum, product]: [&mut [R::Elem]; 2],
    points: &[R::Elem],
    work: &mut [R::Elem],
) {
    let n = points.len();
    if let &[point] = points {
        return product.copy_from_slice(&[ring.one(), ring.neg(point)]);
    }
    if let Some(shape) = TreeLayout::within(ring, n, work.len()).filter(|shape| shape.points == n) {
        let (tree, work) = PointTree::build(ring, shape, points, work);
        tree.combine(sum, work);
        return copy(ring, product, tree.series(work).0);
    }
    let half = floor_power_of_two(n - 1);
    combine(ring, [&mut sum[..half], &mut product[..=half]], &points[..half], work);
    let (work, series) = from_end(work, n - half + 1);
    let (spare, later) = (&mut product[half + 1..], &mut sum[half..]);
    combine(ring, [later, series], &points[half..], work);
    // The product's top is free until the end.
    spare.swap_with_slice(later);
    clear(ring, later);
    lower_mul_assign(ring, sum, series, work);
    let (earlier, later) = product.split_at_mut(half + 1);
    acc(ring, sum, earlier, later, 0, ring.one(), work);
    clear(ring, later);
    lower_mul_assign(ring, product, series, work);
}
