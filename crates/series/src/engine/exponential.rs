//! The exponential `f` of `a`, from `x·f′ = t·f` with `t = x·a′`, in blocks or by halving.
//!
//! Once the terms before a block have added their part `r`, the block `y` at degree `s` solves
//! `(s + i)·y[i] = r[i] + (t·y)[i]`. Varying the constant gives `y = f·z` with `(s + i)·z[i] = (r/f)[i]`.
//! So the halving stops at the longest `f` and `1/f` that the workspace holds.

use overplace_inplace_mul::raw::{self as products, Window, acc, chooser};
use overplace_ring::raw::{Core, Kernels, assign, copy, floor_power_of_two, head_mut, longer};
use overplace_toeplitz::raw::{
    Extent, Multiplier, Recurrence, Relaxed, Series, series_window, suits_threads,
};

use super::sparse::{self, SparseTerms};
use super::{by_terms, integers};

/// A leaf is at most the result over this, since finding and inverting it costs as much as several uses.
const LEAF_SHARE: usize = 4;
/// Halving costs about so many products of the result by the series.
const HALVING_PRODUCTS: f64 = 3.3;
/// A result this many times as long as the series repays a leaf that holds all of that.
const LONG_RESULT: usize = 8;
/// See [`sparse::limit`].
const SPARSE_SHARE: usize = 1;

/// Returns the best leaf for `len` terms, from a series of `t_len`. It needs two tables and a spare.
fn leaf<R: Core>(ring: &R, len: usize, t_len: usize, work: usize) -> Option<Multiplier> {
    let limit = (len / LEAF_SHARE).min(t_len.next_power_of_two().max(4 * ring.thresholds().min_transform));
    let least = by_terms::longest(ring) / 2;
    (limit >= least).then(|| Multiplier::longest(ring, limit, |leaf| 3 * leaf.table_len() <= work))?
}

/// Returns the cut into blocks, if that beats halving.
fn blocks<R: Core>(ring: &R, len: usize, t_len: usize, work: usize) -> Option<Relaxed> {
    let extent = Extent { len, degree: t_len.min(len).saturating_sub(1), has_tail: false, leaves: 2 };
    (len / LONG_RESULT <= t_len)
        .then(|| Relaxed::cheaper_than(&chooser(ring), extent, HALVING_PRODUCTS, work))?
}

/// Returns the workspace past which `len` terms, from a series of `t_len`, gain nothing.
pub(crate) fn workspace_len<R: Core>(ring: &R, len: usize, t_len: usize) -> usize {
    if len <= by_terms::longest(ring) {
        return integers::workspace_len(len);
    }
    let table = leaf(ring, len, t_len, usize::MAX).map_or(0, Multiplier::table_len);
    let side = floor_power_of_two(len - 1).min(t_len);
    let product = products::workspace_len(ring, Window::full(side, side));
    let halving = 2 * table + table.max(product).max(integers::workspace_len(len));
    halving.max(blocks(ring, len, t_len, usize::MAX).map_or(0, Relaxed::workspace_len))
}

/// `out = exp a`, where `a` starts with 0 and is no longer. `a` is lent.
pub(crate) fn exp<R: Core>(ring: &R, out: &mut [R::Elem], a: &mut [R::Elem], work: &mut [R::Elem]) {
    if let Some(terms) = SparseTerms::of(ring, a, 1, sparse::limit(out.len(), SPARSE_SHARE)) {
        return terms.exp(ring, out, work);
    }
    integers::multiply(ring, &mut a[1..], 1, work);
    from_slope(ring, out, a, work);
    integers::divide(ring, &mut a[1..], 1, work);
}

/// [`exp`], given `t = x·a′`, which is lent and not empty.
pub(super) fn from_slope<R: Core>(ring: &R, out: &mut [R::Elem], t: &mut [R::Elem], work: &mut [R::Elem]) {
    let is_long = out.len() > by_terms::longest(ring);
    let cut = (is_long && suits_threads(ring, out.len()))
        .then(|| blocks(ring, out.len(), t.len(), work.len()))
        .flatten();
    let leaf =
        cut.map(|cut| cut.leaf).or_else(|| leaf(ring, out.len(), t.len(), work.len()).filter(|_| is_long));
    let Some(leaf) = leaf else {
        assign(ring, out, &[ring.one()]);
        return Solver { ring, leaf: None, tables: [&[]; 2] }.solve(out, 0, t, work);
    };
    let (start, rest) = out.split_at_mut(leaf.len);
    from_slope(ring, start, t, longer(work, rest));
    rest.fill(ring.zero());
    let (tables, work) = work.split_at_mut(2 * leaf.table_len());
    let (series, inverse) = tables.split_at_mut(leaf.table_len());
    leaf.prepare(ring, series, start);
    leaf.prepare_inverse(ring, inverse, Series::Upward(start), ring.one(), work);
    match cut {
        Some(cut) => _ = cut.run(ring, &mut InBlocks { ring, leaf, tables: [series, inverse], out, t }, work),
        None => Solver { ring, leaf: Some(leaf), tables: [series, inverse] }.solve(out, 0, t, work),
    }
}

struct InBlocks<'a, R: Core> {
    ring: &'a R,
    leaf: Multiplier,
    /// The leaf's `f` and `1/f`.
    tables: [&'a [R::Elem]; 2],
    out: &'a mut [R::Elem],
    t: &'a [R::Elem],
}

impl<R: Core> Recurrence<R::Elem> for InBlocks<'_, R> {
    fn window(&self, distance: usize, window: &mut [R::Elem]) {
        series_window(self.ring, self.t, distance, window);
    }

    fn absorb(&mut self, index: usize, sum: &[R::Elem]) {
        self.ring.kernels().add(&mut self.out[index * sum.len()..], sum);
    }

    fn solve(&mut self, index: usize, room: &mut [R::Elem]) -> usize {
        let start = index * self.leaf.len;
        let block = head_mut(&mut self.out[start..], self.leaf.len);
        if start > 0 {
            solve_leaf(self.ring, (self.leaf, self.tables), block, start, room);
        }
        copy(self.ring, room, block);
        block.len()
    }
}

/// Replaces `r`, in `x`, by the block at degree `start > 0`, given the leaf's `f` and `1/f`.
fn solve_leaf<R: Core>(
    ring: &R,
    (leaf, [series, inverse]): (Multiplier, [&[R::Elem]; 2]),
    x: &mut [R::Elem],
    start: usize,
    work: &mut [R::Elem],
) {
    leaf.apply(ring, x, inverse, work);
    integers::divide(ring, x, start, work);
    leaf.apply(ring, x, series, work);
}

struct Solver<'a, R: Core> {
    ring: &'a R,
    leaf: Option<Multiplier>,
    /// The leaf's `f` and `1/f`.
    tables: [&'a [R::Elem]; 2],
}

impl<R: Core> Solver<'_, R> {
    /// Replaces `r`, in `x`, by the block at degree `start`. The first leaf, or else the first term, is known.
    fn solve(&self, x: &mut [R::Elem], start: usize, t: &mut [R::Elem], work: &mut [R::Elem]) {
        let ring = self.ring;
        match self.leaf {
            Some(leaf) if x.len() <= leaf.len => {
                if start > 0 {
                    solve_leaf(ring, (leaf, self.tables), x, start, work);
                }
            }
            None if x.len() <= by_terms::longest(ring) => {
                by_terms::solve(ring, x, [start, usize::from(start == 0)], &t[1..])
            }
            _ => {
                let half = floor_power_of_two(x.len() - 1);
                let (lo, hi) = x.split_at_mut(half);
                self.solve(lo, start, t, work);
                acc(ring, hi, t, lo, half, ring.one(), work);
                self.solve(hi, start + half, t, work);
            }
        }
    }
}
