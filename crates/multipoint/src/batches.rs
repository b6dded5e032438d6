//! Any number of points, in batches as large as the workspace allows.

use overplace_inplace_mul::raw::acc;
use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, assign, clear, head_mut, with_reversed};
use overplace_toeplitz::raw::lower_mul_assign;

use crate::quadratic::{self, clash};
use crate::roots::series_of_roots;
use crate::tree::{PointTree, TreeLayout};

/// A tree repays its levels on a polynomial of this many times the length from which products are fast.
const HORNER_TERMS: usize = 5;
/// Dividing by the points' product beats their values one by one from that length over this.
const HORNER_POINTS_SHARE: usize = 2;

/// Each batch of an interpolation costs products by all the earlier ones. Past so many, groups of batches cost less.
const MOST_BATCHES: usize = 16;

/// Returns the workspace past which `points` points gain nothing: one tree, and two vectors.
pub(crate) fn workspace_len<R: Core>(ring: &R, points: usize) -> usize {
    let shape = TreeLayout::new(ring, points.max(1));
    shape.storage_len() + shape.workspace_len(ring) + 2 * (points + 1)
}

/// Returns the length from which products of this length go through transforms, or at least Karatsuba steps.
fn fast_from<R: Core>(ring: &R, len: usize) -> usize {
    let thresholds = ring.thresholds();
    match ring.roots() {
        Some(roots) if len.max(1).ilog2() < roots.two_adicity() => thresholds.transform,
        _ if ring.lifting().is_some() => thresholds.lifting,
        _ => thresholds.transform.min(thresholds.karatsuba.saturating_mul(2)),
    }
}

/// Returns whether Horner's rule beats a tree.
#[inline]
pub(crate) fn by_horner<R: Core>(ring: &R, terms: usize, points: usize) -> bool {
    let short = terms.min(points);
    short <= 2 || {
        let fast = fast_from(ring, short);
        // The tree's own cost is as for that many terms, and the division's adds to it.
        let tree = fast
            .saturating_mul(HORNER_TERMS)
            .saturating_mul(points)
            .saturating_add(terms.saturating_mul(fast / HORNER_POINTS_SHARE));
        terms.saturating_mul(points) <= tree
    }
}

/// Calls `visit(start, tree, work)` on each batch, and returns whether any tree fits.
fn for_batches<R: Core>(
    ring: &R,
    points: &[R::Elem],
    work: &mut [R::Elem],
    mut visit: impl FnMut(usize, &PointTree<R>, &mut [R::Elem]),
) -> bool {
    let Some(shape) = TreeLayout::within(ring, points.len(), work.len()) else { return false };
    for (index, batch) in points.chunks(shape.points).enumerate() {
        let (tree, work) = PointTree::build(ring, shape, batch, work);
        visit(index * shape.points, &tree, work);
    }
    true
}

/// Multiplies the series of the first `start` points by that of the next batch.
fn times_batch<R: Core>(
    ring: &R,
    product: &mut [R::Elem],
    start: usize,
    tree: &PointTree<R>,
    work: &mut [R::Elem],
) {
    let (series, work) = tree.series(work);
    let product = &mut product[..start + series.len()];
    if start == 0 { product.copy_from_slice(series) } else { lower_mul_assign(ring, product, series, work) }
}

/// Adds a batch's `Σ cᵢ/(1 − xᵢ·z)` to `sums`, which is zero if the batch is the `first`.
pub(crate) fn add_power_sums<R: Core>(
    tree: &PointTree<R>,
    sums: &mut [R::Elem],
    weights: &[R::Elem],
    first: bool,
    work: &mut [R::Elem],
) {
    let (numerator, work) = work.split_at_mut(weights.len());
    numerator.copy_from_slice(weights);
    tree.combine(numerator, work);
    if !first {
        let (series, work) = tree.series(work);
        lower_mul_assign(tree.ring, sums, series, work);
    }
    tree.ring.kernels().add(sums, numerator);
    tree.divide(sums, work);
}

pub(crate) fn evaluate_transposed<R: Core>(
    ring: &R,
    sums: &mut [R::Elem],
    weights: &[R::Elem],
    points: &[R::Elem],
    work: &mut [R::Elem],
) {
    sums.fill(ring.zero());
    let batch = |start: usize, tree: &PointTree<R>, work: &mut [R::Elem]| {
        add_power_sums(tree, sums, &weights[start..][..tree.shape.points], start == 0, work)
    };
    if !for_batches(ring, points, work, batch) {
        for (&weight, &x) in weights.iter().zip(points) {
            sums.iter_mut().fold(weight, |term, sum| {
                *sum = ring.add(*sum, term);
                ring.mul(term, x)
            });
        }
    }
}

/// Replaces the series `Π(1 − xᵢ·z)` by the derivative of `Π(x − xᵢ)`, and returns that.
pub(crate) fn differentiate<'a, R: Core>(ring: &R, series: &'a mut [R::Elem]) -> &'a mut [R::Elem] {
    ring.kernels().reverse(series);
    let mut degree = ring.zero();
    for term in &mut series[1..] {
        degree = ring.add(degree, ring.one());
        *term = ring.mul(*term, degree);
    }
    &mut series[1..]
}

/// Sets `out` to the inverses of the values of `derivative` on the batch at `start`.
pub(crate) fn barycentric<R: Core>(
    tree: &PointTree<R>,
    out: &mut [R::Elem],
    derivative: &[R::Elem],
    points: &[R::Elem],
    start: usize,
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = tree.ring;
    if by_horner(ring, derivative.len(), out.len()) {
        ring.kernels().horner(out, derivative, &points[start..]);
    } else {
        tree.evaluate(out, derivative, work);
    }
    invert_all(ring, out, points, start, work)
}

/// Inverts `out`, the derivative's values from point `start` on. One inversion serves all, by prefix products.
pub(crate) fn invert_all<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    points: &[R::Elem],
    start: usize,
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let mut product = ring.one();
    for (prefix, &value) in work.iter_mut().zip(&*out) {
        (*prefix, product) = (product, ring.mul(product, value));
    }
    let culprit = || start + out.iter().position(|&value| ring.inv(value).is_none()).unwrap_or(0);
    let mut inverse = ring.inv(product).ok_or_else(|| clash(ring, points, culprit()))?;
    for (value, &prefix) in out.iter_mut().zip(&*work).rev() {
        (*value, inverse) = (ring.mul(inverse, prefix), ring.mul(inverse, *value));
    }
    Ok(())
}

/// Calls `visit(start, tree, weights, kept, work)` on each batch with its barycentric weights.
///
/// `kept` has one more element than `points`, and if there are several batches,
/// `prepare(kept, series, work)` fills it first. Returns `None` if the workspace is too small.
fn with_weights<R: Core>(
    ring: &R,
    points: &[R::Elem],
    work: &mut [R::Elem],
    prepare: impl Fn(&mut [R::Elem], &mut [R::Elem], &mut [R::Elem]),
    mut visit: impl FnMut(usize, &PointTree<R>, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]),
) -> Option<Result<(), Error>> {
    let n = points.len();
    let (work, vectors) = work.split_at_mut(work.len().checked_sub(2 * (n + 1))?);
    let (series, kept) = vectors.split_at_mut(n + 1);
    let whole = TreeLayout::within(ring, n, work.len())?.points == n;
    if !whole {
        series_of_roots(ring, series, points, work);
        prepare(kept, series, work);
    }
    let mut outcome = Ok(());
    for_batches(ring, points, work, |start, tree, work| {
        if start == 0 {
            if whole {
                times_batch(ring, series, 0, tree, work);
            }
            differentiate(ring, series);
        }
        let (weights, work) = work.split_at_mut(tree.shape.points);
        outcome = outcome.and_then(|()| barycentric(tree, weights, &series[1..], points, start, work));
        if outcome.is_ok() {
            visit(start, tree, weights, kept, work);
        }
    });
    Some(outcome)
}

/// Adds a batch to Lagrange's sum `Σ cᵢ·Π(1 − xⱼ·z)`, and to the product of the factors so far. `weights` is spoilt.
fn add_batch<R: Core>(
    start: usize,
    tree: &PointTree<R>,
    weights: &mut [R::Elem],
    [sum, product]: [&mut [R::Elem]; 2],
    work: &mut [R::Elem],
) {
    let ring = tree.ring;
    tree.combine(weights, work);
    if start == 0 {
        assign(ring, sum, weights);
    } else {
        let (series, work) = tree.series(work);
        lower_mul_assign(ring, head_mut(sum, start + weights.len()), series, work);
        acc(ring, sum, weights, &mut product[..=start], 0, ring.one(), work);
    }
    times_batch(ring, product, start, tree, work);
}

/// Returns whether [`interpolate`] takes few enough batches in this workspace to beat rounds.
pub(crate) fn interpolates<R: Core>(ring: &R, points: usize, work: usize) -> bool {
    let batch = work.checked_sub(2 * (points + 1)).and_then(|work| TreeLayout::within(ring, points, work));
    batch.is_some_and(|shape| points <= MOST_BATCHES * shape.points)
}

/// Lagrange's sum, as a series, grows a batch at a time.
pub(crate) fn interpolate<R: Core>(
    ring: &R,
    poly: &mut [R::Elem],
    points: &[R::Elem],
    values: &[R::Elem],
    work: &mut [R::Elem],
) -> Result<(), Error> {
    with_reversed(ring, poly, |sum| {
        let prepare = |product: &mut [R::Elem], _: &mut [R::Elem], _: &mut [R::Elem]| clear(ring, product);
        with_weights(ring, points, work, prepare, |start, tree, weights, product, work| {
            ring.kernels().mul(weights, &values[start..], ring.one());
            add_batch(start, tree, weights, [sum, product], work);
        })
        .expect("callers check the workspace")
    })
}

/// With one tree, this is the transpose of [`interpolate`]: the way down, and then the weights.
///
/// With several, the levels above them are missing. Each then evaluates the numerator of `Σ sums[k]·z^k`.
pub(crate) fn interpolate_transposed<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    points: &[R::Elem],
    sums: &[R::Elem],
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let prepare = |numerator: &mut [R::Elem], series: &mut [R::Elem], work: &mut [R::Elem]| {
        numerator[1..].copy_from_slice(sums);
        lower_mul_assign(ring, &mut numerator[1..], series, work);
        ring.kernels().reverse(&mut numerator[1..]);
    };
    let solve_batch = |start: usize,
                       tree: &PointTree<R>,
                       weights: &mut [R::Elem],
                       numerator: &mut [R::Elem],
                       work: &mut [R::Elem]| {
        let out = &mut out[start..][..weights.len()];
        if out.len() == points.len() {
            tree.combine_transposed(out, sums, work);
        } else {
            tree.evaluate(out, &numerator[1..], work);
        }
        ring.kernels().mul(out, weights, ring.one());
    };
    with_weights(ring, points, work, prepare, solve_batch)
        .unwrap_or_else(|| quadratic::interpolate_transposed(ring, out, points, sums))
}
