//! Over-place triangular products and solves by halving: Dumas and Grenet's Algorithms 11 and 12.
//!
//! A lower triangular Toeplitz matrix is two smaller ones and a rectangle. The recursion stops at
//! the longest [`Multiplier`] that the workspace holds, so more scratch means fewer levels.

use overplace_inplace_mul::raw::{Window, acc, workspace_len};
use overplace_ntt::raw::Plan;
use overplace_ring::raw::{Core, floor_power_of_two, head_mut};

use super::multiplier::{Multiplier, Series};
use super::substitution::{mul_by_terms, solve_by_terms};

/// Multiplies or divides vectors by one series.
pub struct Triangle<'a, R: Core> {
    ring: &'a R,
    /// The inverse of the constant term when dividing, and `None` when multiplying.
    inverse: Option<R::Elem>,
    leaf: Option<Multiplier>,
    table: &'a [R::Elem],
}

/// Returns whether `total` terms that meet `t_len` of the series are done one by one.
#[inline]
pub fn is_by_terms<R: Core>(ring: &R, total: usize, t_len: usize, dividing: bool) -> bool {
    let thresholds = ring.thresholds();
    total <= thresholds.substitution.max(1) || dividing && thresholds.substitutes(total, t_len)
}

/// Returns the best leaf for `total` terms in all, in vectors that meet `t_len` terms of the series.
fn leaf<R: Core>(ring: &R, total: usize, t_len: usize, dividing: bool, work: usize) -> Option<Multiplier> {
    if is_by_terms(ring, total, t_len, dividing) {
        return None;
    }
    // Inverting the series costs as much as three products by it, so a long leaf must be reused.
    let share = if dividing { total / 3 } else { total.next_power_of_two() };
    let least = ring.thresholds().min_transform;
    // Over transform primes, a leaf of the shortest transforms would cost more than a short series does.
    let native = Plan::cyclic(&ring.capabilities(), 8 * least, 4 * least).is_some_and(Plan::is_native);
    let reach = t_len.next_power_of_two().max(if native { 4 * least } else { least / 2 });
    Multiplier::longest(ring, share.min(reach), |leaf| 2 * leaf.table_len() <= work)
}

/// Returns the workspace past which a product or solve of `len` terms gains nothing.
#[inline]
pub fn triangle_workspace_len<R: Core>(ring: &R, len: usize, t_len: usize, dividing: bool) -> usize {
    let t_len = t_len.min(len);
    if is_by_terms(ring, len, t_len, dividing) {
        return 0;
    }
    let table = leaf(ring, len, t_len, dividing, usize::MAX).map_or(0, Multiplier::table_len);
    let side = len.div_ceil(2).min(t_len);
    table + table.max(workspace_len(ring, Window::full(side, side)))
}

impl<'a, R: Core> Triangle<'a, R> {
    /// Prepares to divide `total` terms by the series `t`, given `inverse = 1/t[0]`.
    /// Returns what is left of the workspace.
    pub fn divider(
        ring: &'a R,
        t: Series<R::Elem>,
        inverse: R::Elem,
        total: usize,
        work: &'a mut [R::Elem],
    ) -> (Self, &'a mut [R::Elem]) {
        let (Series::Upward(terms) | Series::Downward(terms)) = t;
        let leaf = leaf(ring, total, terms.len(), true, work.len());
        let (table, work) = work.split_at_mut(leaf.map_or(0, Multiplier::table_len));
        if let Some(leaf) = leaf {
            leaf.prepare_inverse(ring, table, t, inverse, work);
        }
        (Self { ring, inverse: Some(inverse), leaf, table }, work)
    }

    /// Multiplies or divides `x` modulo `z^x.len()`. `t`, the series, is lent and not empty.
    pub fn apply(&self, x: &mut [R::Elem], t: &mut [R::Elem], work: &mut [R::Elem]) {
        let ring = self.ring;
        if is_by_terms(ring, x.len(), t.len(), self.inverse.is_some()) {
            return match self.inverse {
                Some(inverse) => solve_by_terms(ring, x, t, inverse),
                None => mul_by_terms(ring, x, t),
            };
        }
        if let Some(leaf) = self.leaf.filter(|leaf| x.len() <= leaf.len) {
            return leaf.apply(ring, x, self.table, work);
        }
        // Splitting at a power of two keeps every later transform free of padding.
        let half = floor_power_of_two(x.len() - 1);
        let (lo, hi) = x.split_at_mut(half);
        if self.inverse.is_some() {
            self.apply(lo, t, work);
            acc(ring, hi, t, lo, half, ring.neg(ring.one()), work);
            self.apply(hi, t, work);
        } else {
            self.apply(hi, t, work);
            acc(ring, hi, t, lo, half, ring.one(), work);
            self.apply(lo, t, work);
        }
    }
}

/// `x = x·t mod z^x.len()`. `t` is lent.
pub fn lower_mul_assign<R: Core>(ring: &R, x: &mut [R::Elem], t: &mut [R::Elem], work: &mut [R::Elem]) {
    let t = head_mut(t, x.len());
    if t.is_empty() {
        return x.fill(ring.zero());
    }
    let leaf = leaf(ring, x.len(), t.len(), false, work.len());
    let (table, work) = work.split_at_mut(leaf.map_or(0, Multiplier::table_len));
    if let Some(leaf) = leaf {
        leaf.prepare(ring, table, t);
    }
    Triangle { ring, inverse: None, leaf, table }.apply(x, t, work);
}
