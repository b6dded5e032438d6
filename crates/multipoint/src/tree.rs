//! The subproduct tree of one batch of points, and the ways up and down it.
//!
//! Points are padded with zeros to `leaves·leaf` of them. Leaf `g` takes the points `g + i·leaves`,
//! so that a slice of points is already a matrix with a column for each leaf, and all leaves are
//! worked on at once by whole rows. A node is stored as the series `Π(1 − xᵢ·z)`, less its 1.

use overplace_inplace_mul::raw::{Window, acc_readonly, assign_product, workspace_len};
use overplace_ring::raw::{Core, Kernels, assign, convolve, cut, floor_power_of_two};
use overplace_toeplitz::raw::{lower_solve, solve_workspace_len};

/// A batch needs so many times its points as workspace, beside its tree.
const BATCH_WORKSPACES: usize = 6;

/// The sizes of a tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TreeLayout {
    pub(crate) points: usize,
    leaves: usize,
    leaf: usize,
}

impl TreeLayout {
    /// Returns the tree of `points > 0` points.
    pub(crate) fn new<R: Core>(ring: &R, points: usize) -> Self {
        // Leaves cost a call for each pair of rows, and the levels above one for each node: the two
        // balance near the cube root.
        let leaf = (2 << (points.ilog2() / 3)).min(ring.thresholds().min_transform / 2).max(2);
        let leaves = points.div_ceil(leaf).next_power_of_two();
        Self { points, leaves, leaf: points.div_ceil(leaves) }
    }

    /// Returns the largest batch of `points` that `work` elements serve: all, or a power of two.
    pub(crate) fn within<R: Core>(ring: &R, points: usize, work: usize) -> Option<Self> {
        Self::largest(ring, points, |_| work)
    }

    /// The same, where the workspace depends on the length of the batch.
    pub(crate) fn largest<R: Core>(ring: &R, points: usize, work: impl Fn(usize) -> usize) -> Option<Self> {
        core::iter::successors(Some(points), |&n| Some(floor_power_of_two(n.saturating_sub(1))))
            .take_while(|&n| n > 0)
            .map(|n| Self::new(ring, n))
            .find(|shape| shape.storage_len() + BATCH_WORKSPACES * shape.padded() < work(shape.points))
    }

    pub(crate) fn padded(self) -> usize {
        self.leaves * self.leaf
    }

    fn height(self) -> usize {
        self.leaves.ilog2() as usize
    }

    /// The points, and each level.
    pub(crate) fn storage_len(self) -> usize {
        (self.height() + 2) * self.padded()
    }

    /// Returns the room beside the storage past which the walks gain nothing.
    pub(crate) fn workspace_len<R: Core>(self, ring: &R) -> usize {
        let n = self.padded();
        let products = workspace_len(ring, Window::full(n, n)).max(solve_workspace_len(ring, n, n));
        4 * n + 1 + products.max(overplace_remainder::raw::workspace_len(ring, n, 2 * n)).max(2 * n)
    }
}

/// Copies a matrix with rows of `width` elements into its transpose.
fn transpose<T: Copy>(to: &mut [T], from: &[T], width: usize) {
    let height = from.len() / width;
    for (j, column) in to.chunks_exact_mut(height).enumerate() {
        column.iter_mut().zip(from[j..].iter().step_by(width)).for_each(|(slot, &x)| *slot = x);
    }
}

pub(crate) struct PointTree<'a, R: Core> {
    pub(crate) ring: &'a R,
    pub(crate) shape: TreeLayout,
    pub(crate) storage: &'a [R::Elem],
    /// `1/Π(1 − xᵢ·z)` to the padded length, if it is kept.
    pub(crate) inverse: Option<&'a [R::Elem]>,
}

impl<'a, R: Core> PointTree<'a, R> {
    /// Builds the tree at the start of `work`, and returns the rest. `points` may be fewer than planned.
    pub(crate) fn build(
        ring: &'a R,
        shape: TreeLayout,
        points: &[R::Elem],
        work: &'a mut [R::Elem],
    ) -> (Self, &'a mut [R::Elem]) {
        let (shape, n, kernels) =
            (TreeLayout { points: points.len(), ..shape }, shape.padded(), ring.kernels());
        let (storage, work) = work.split_at_mut(shape.storage_len());
        let (padded, levels) = storage.split_at_mut(n);
        assign(ring, padded, points);
        // Row k holds the terms of degree k + 1, and each row of points multiplies in its 1 − x·z.
        let (rows, term) = work[..n + shape.leaves].split_at_mut(n);
        rows.fill(ring.zero());
        for (i, x) in padded.chunks_exact(shape.leaves).enumerate() {
            for k in (1..=i).rev() {
                term.copy_from_slice(x);
                kernels.mul(term, &rows[(k - 1) * shape.leaves..], ring.one());
                kernels.sub(&mut rows[k * shape.leaves..], term);
            }
            kernels.sub(rows, x);
        }
        transpose(&mut levels[..n], rows, shape.leaves);
        for level in 0..shape.height() {
            let (children, parents) = levels[level * n..].split_at_mut(n);
            let m = shape.leaf << level;
            for (pair, parent) in children.chunks_exact(2 * m).zip(parents.chunks_exact_mut(2 * m)) {
                let (a, b) = pair.split_at(m);
                assign(ring, parent, a);
                kernels.add(parent, b);
                acc_readonly(ring, &mut parent[1..], a, b, 0, ring.one(), work);
            }
        }
        (Self { ring, shape, storage, inverse: None }, work)
    }

    fn level(&self, level: usize) -> &[R::Elem] {
        &self.storage[(level + 1) * self.shape.padded()..][..self.shape.padded()]
    }

    fn points(&self) -> &[R::Elem] {
        &self.storage[..self.shape.padded()]
    }

    /// Writes `Π(1 − xᵢ·z)` at the start of `work`, and returns it with the rest.
    pub(crate) fn series<'w>(&self, work: &'w mut [R::Elem]) -> (&'w mut [R::Elem], &'w mut [R::Elem]) {
        let (series, work) = work.split_at_mut(self.shape.points + 1);
        series[0] = self.ring.one();
        assign(self.ring, &mut series[1..], self.level(self.shape.height()));
        (series, work)
    }

    /// As [`Self::series`], for `Π(x − xᵢ)`.
    pub(crate) fn polynomial<'w>(&self, work: &'w mut [R::Elem]) -> (&'w mut [R::Elem], &'w mut [R::Elem]) {
        let (root, work) = self.series(work);
        self.ring.kernels().reverse(root);
        (root, work)
    }

    /// Sets `out` to each leaf's part of `x` times its series, to the leaf's length.
    fn times_leaves(&self, out: &mut [R::Elem], x: &[R::Elem]) {
        let leaf = self.shape.leaf;
        out.copy_from_slice(x);
        for ((out, x), node) in
            out.chunks_exact_mut(leaf).zip(x.chunks_exact(leaf)).zip(self.level(0).chunks_exact(leaf))
        {
            convolve(self.ring, &mut out[1..], x, node, 0, self.ring.one());
        }
    }

    /// Divides the series `x` by `Π(1 − xᵢ·z)`: one short product, if the kept inverse is long enough.
    pub(crate) fn divide(&self, x: &mut [R::Elem], work: &mut [R::Elem]) {
        if let Some(inverse) = self.inverse.filter(|inverse| x.len() <= inverse.len()) {
            let (copy, work) = work.split_at_mut(x.len());
            copy.copy_from_slice(x);
            return assign_product(self.ring, x, copy, inverse, 0, work);
        }
        let (series, work) = self.series(work);
        lower_solve(self.ring, x, series, self.ring.one(), work);
    }

    /// Sets `values` to those of `poly`: one series division, and then the way down.
    pub(crate) fn evaluate(&self, values: &mut [R::Elem], poly: &[R::Elem], work: &mut [R::Elem]) {
        let (ring, shape, n) = (self.ring, self.shape, self.shape.padded());
        let (form, work) = work.split_at_mut(n);
        form.fill(ring.zero());
        if poly.len() <= n {
            form[..poly.len()].copy_from_slice(poly);
        } else {
            let (root, work) = self.polynomial(work);
            overplace_remainder::raw::rem(ring, &mut form[..shape.points], poly, root, ring.one(), work);
        }
        ring.kernels().reverse(form);
        self.divide(form, work);
        self.descend(values, form, work);
    }

    /// The transpose of [`Self::combine`], reversal aside: Bostan, Lecerf and Schost's TUpTree.
    pub(crate) fn combine_transposed(&self, values: &mut [R::Elem], sums: &[R::Elem], work: &mut [R::Elem]) {
        let (form, work) = work.split_at_mut(self.shape.padded());
        let (zeros, terms) = form.split_at_mut(self.shape.padded() - sums.len());
        zeros.fill(self.ring.zero());
        terms.copy_from_slice(sums);
        self.descend(values, form, work);
    }

    /// Sets `values[i]` to the top term of `form·Π(1 − xⱼ·z)`, over `j ≠ i`. `form` is spoilt.
    fn descend<'w>(&self, values: &mut [R::Elem], mut form: &'w mut [R::Elem], work: &'w mut [R::Elem]) {
        let (ring, shape, n, kernels) = (self.ring, self.shape, self.shape.padded(), self.ring.kernels());
        let (mut next, work) = work.split_at_mut(n);
        for level in (0..shape.height()).rev() {
            let m = shape.leaf << level;
            for (index, child) in next.chunks_exact_mut(m).enumerate() {
                let (parent, sibling) =
                    (&form[index / 2 * 2 * m..][..2 * m], &self.level(level)[(index ^ 1) * m..][..m]);
                child.copy_from_slice(&parent[m..]);
                acc_readonly(ring, child, parent, sibling, m - 1, ring.one(), work);
            }
            core::mem::swap(&mut form, &mut next);
        }
        // That gives the remainder by each leaf, top term first, for Horner's rule.
        self.times_leaves(next, form);
        transpose(form, next, shape.leaf);
        next.fill(ring.zero());
        for terms in form.chunks_exact(shape.leaves) {
            kernels.mul(next, self.points(), ring.one());
            next.chunks_exact_mut(shape.leaves).for_each(|row| kernels.add(row, terms));
        }
        assign(ring, values, next);
    }

    /// Replaces the weights `cᵢ` in `sum` by the series `Σ cᵢ·Π(1 − xⱼ·z)`, over `j ≠ i`.
    pub(crate) fn combine(&self, sum: &mut [R::Elem], work: &mut [R::Elem]) {
        let (ring, shape, n, kernels) = (self.ring, self.shape, self.shape.padded(), self.ring.kernels());
        let (buffers, work) = cut(work, 2 * n);
        let (mut nodes, mut next) = buffers.split_at_mut(n);
        // Each leaf's sum is its series times the power sums of its points.
        assign(ring, next, sum);
        for power_sums in nodes.chunks_exact_mut(shape.leaves) {
            power_sums.fill(ring.zero());
            next.chunks_exact(shape.leaves).for_each(|row| kernels.add(power_sums, row));
            kernels.mul(next, self.points(), ring.one());
        }
        transpose(next, nodes, shape.leaves);
        self.times_leaves(nodes, next);
        for level in 0..shape.height() {
            let m = shape.leaf << level;
            next.fill(ring.zero());
            for (index, child) in nodes.chunks_exact(m).enumerate() {
                let parent = &mut next[index / 2 * 2 * m..][..2 * m];
                kernels.add(parent, child);
                acc_readonly(
                    ring,
                    &mut parent[1..],
                    child,
                    &self.level(level)[(index ^ 1) * m..][..m],
                    0,
                    ring.one(),
                    work,
                );
            }
            core::mem::swap(&mut nodes, &mut next);
        }
        assign(ring, sum, nodes);
    }
}
