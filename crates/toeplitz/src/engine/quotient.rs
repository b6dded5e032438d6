//! Quotients and inverses of series: the choice between their algorithms, and the one in blocks.

use overplace_inplace_mul::raw::chooser;
use overplace_ring::raw::{Core, Kernels, assign, head_mut, scale};

use super::halving::{Triangle, is_by_terms, triangle_workspace_len};
use super::multiplier::Series;
use super::newton::{cyclic_plan, inverse_by_steps, workspace_len_of_steps};
use super::relaxed::{Extent, Recurrence, Relaxed, series_window, suits_threads};
use super::substitution::solve_by_terms;

/// A quotient this many times as long as its divisor repays the inverse of the whole divisor, and takes no blocks.
const LONG_QUOTIENT: usize = 3;
/// An inverse this many times as long as its series is found as a quotient.
const SHORT_SERIES: usize = 16;
/// Halving costs about so many products of a quotient by a divisor.
const HALVING_PRODUCTS: f64 = 2.2;
/// Newton's iteration costs so many, if its steps are cyclic products.
const NEWTON_PRODUCTS: f64 = 1.6;

/// Returns the blocks of a quotient, if they cost less than `rival` products.
fn blocks<R: Core>(ring: &R, len: usize, t_len: usize, rival: f64, work: usize) -> Option<Relaxed> {
    if t_len.saturating_mul(LONG_QUOTIENT) < len {
        return None;
    }
    let extent = Extent { len, degree: t_len.min(len).saturating_sub(1), has_tail: false, leaves: 1 };
    Relaxed::cheaper_than(&chooser(ring), extent, rival, work)
}

/// Returns the blocks of an inverse.
fn inverse_blocks<R: Core>(ring: &R, len: usize, t_len: usize, work: usize) -> Option<Relaxed> {
    let is_cyclic = cyclic_plan(ring, len).is_some_and(|plan| plan.workspace_len() <= work);
    blocks(ring, len, t_len, if is_cyclic { NEWTON_PRODUCTS } else { HALVING_PRODUCTS }, work)
}

/// Returns the workspace past which a quotient of `len` terms gains nothing.
#[inline]
pub fn solve_workspace_len<R: Core>(ring: &R, len: usize, t_len: usize) -> usize {
    if is_by_terms(ring, len, t_len.min(len), true) {
        return 0;
    }
    let blocks = blocks(ring, len, t_len, HALVING_PRODUCTS, usize::MAX);
    triangle_workspace_len(ring, len, t_len, true).max(blocks.map_or(0, Relaxed::workspace_len))
}

/// Returns the workspace past which an inverse of `len` terms gains nothing.
pub fn inverse_workspace_len<R: Core>(ring: &R, len: usize) -> usize {
    workspace_len_of_steps(ring, len)
        .max(inverse_blocks(ring, len, len, usize::MAX).map_or(0, Relaxed::workspace_len))
}

/// `x = x/t mod z^x.len()`, given `inverse = 1/t[0]`. `t` is lent.
#[inline]
pub fn lower_solve<R: Core>(
    ring: &R,
    x: &mut [R::Elem],
    t: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if t.len() == 1 {
        return scale(ring, x, inverse);
    }
    if is_by_terms(ring, x.len(), t.len(), true) {
        return solve_by_terms(ring, x, t, inverse);
    }
    if let Some(cut) = blocks(ring, x.len(), t.len(), HALVING_PRODUCTS, work.len())
        && suits_threads(ring, x.len())
    {
        return in_blocks(ring, cut, x, t, inverse, work);
    }
    let (triangle, work) = Triangle::divider(ring, Series::Upward(t), inverse, x.len(), work);
    triangle.apply(x, t, work);
}

/// `out = 1/t mod z^out.len()`, given `inverse = 1/t[0]` and any workspace. `t` is lent.
pub fn series_inverse<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    t: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    // Newton's steps cost as much for a short series as for a long one.
    if t.len().saturating_mul(SHORT_SERIES) < out.len() {
        assign(ring, out, &[ring.one()]);
        lower_solve(ring, out, t, inverse, work);
    } else if let Some(cut) = inverse_blocks(ring, out.len(), t.len(), work.len())
        && suits_threads(ring, out.len())
    {
        assign(ring, out, &[ring.one()]);
        in_blocks(ring, cut, out, t, inverse, work);
    } else {
        inverse_by_steps(ring, out, t, inverse, work);
    }
}

fn in_blocks<R: Core>(
    ring: &R,
    cut: Relaxed,
    x: &mut [R::Elem],
    t: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (table, work) = work.split_at_mut(cut.tables_len());
    cut.leaf.prepare_inverse(ring, table, Series::Upward(t), inverse, work);
    cut.run(ring, &mut Quotient { ring, cut, x, t, table }, work);
}

struct Quotient<'a, R: Core> {
    ring: &'a R,
    cut: Relaxed,
    x: &'a mut [R::Elem],
    t: &'a [R::Elem],
    /// The leaf's `1/t`.
    table: &'a [R::Elem],
}

impl<R: Core> Recurrence<R::Elem> for Quotient<'_, R> {
    fn window(&self, distance: usize, window: &mut [R::Elem]) {
        series_window(self.ring, self.t, distance, window);
    }

    fn absorb(&mut self, index: usize, sum: &[R::Elem]) {
        self.ring.kernels().sub(&mut self.x[index * sum.len()..], sum);
    }

    fn solve(&mut self, index: usize, room: &mut [R::Elem]) -> usize {
        let (ring, leaf) = (self.ring, self.cut.leaf);
        let block = head_mut(&mut self.x[index * leaf.len..], leaf.len);
        leaf.apply(ring, block, self.table, room);
        block.len()
    }
}
