//! Square roots by Newton iteration: if `s² = a mod x^m`, the next `m` terms are those of `(a − s²)/(2s)`.

use overplace_inplace_mul::raw::{self as products, Window, assign_product};
use overplace_ntt::raw::Plan;
use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, copy, floor_power_of_two, head, longer};
use overplace_toeplitz::raw::{lower_solve, triangle_workspace_len};

use super::{by_terms, integers};
use super::sparse::{self, Terms};

/// See [`sparse::limit`].
const SPARSE_SHARE: usize = 3;

/// The constants of a square root.
#[derive(Clone, Copy)]
pub(crate) struct Start<E> {
    /// Its constant term.
    pub(crate) root: E,
    /// The inverse of that.
    pub(crate) inverse: E,
    /// The inverse of 2.
    pub(crate) half: E,
}

/// Returns the plan of a square modulo `x^m − 1`.
fn square_plan<R: Ring>(ring: &R, m: usize) -> Option<Plan> {
    Plan::cyclic(ring, m, m).filter(|plan| plan.shape.degree() == m)
}

/// Returns the workspace past which `len` terms gain nothing.
pub(crate) fn workspace_len<R: Ring>(ring: &R, len: usize) -> usize {
    if len <= by_terms::longest(ring) {
        return 0;
    }
    let m = floor_power_of_two(len - 1);
    let whole = || products::workspace_len(ring, Window::full(m, m));
    let square = square_plan(ring, m).map_or_else(whole, |plan| 2 * plan.spectrum_len());
    let solves = [len - m, m / 2].map(|len| triangle_workspace_len(ring, len, len, true));
    square.max(solves[0]).max(solves[1]).max(integers::workspace_len(len))
}

/// Sets `out`, which is not empty, to `a^(±1/2)` if `a` has few terms, and returns whether.
pub(crate) fn of_sparse<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    (Start { root, inverse, half }, inverted): (Start<R::Elem>, bool),
    work: &mut [R::Elem],
) -> bool {
    let terms = Terms::of(ring, a, 1, sparse::limit(out.len(), SPARSE_SHARE));
    let Some(terms) = terms.filter(|_| integers::check_units(ring, out.len()).is_ok()) else { return false };
    let (first, exponent) = if inverted { (inverse, ring.neg(half)) } else { (root, half) };
    out[0] = first;
    terms.power(ring, out, [ring.mul(inverse, inverse), exponent], work);
    true
}

/// Sets `out`, which is not empty, to the square root of `a`.
pub(crate) fn newton<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    start: Start<R::Elem>,
    work: &mut [R::Elem],
) {
    if out.len() <= by_terms::longest(ring) {
        return by_terms::sqrt(ring, out, a, [start.root, ring.mul(start.half, start.inverse)]);
    }
    let m = floor_power_of_two(out.len() - 1);
    let (s, next) = out.split_at_mut(m);
    newton(ring, s, a, start, longer(work, next));
    match square_plan(ring, m).filter(|plan| 2 * plan.spectrum_len() <= work.len()) {
        Some(plan) => {
            // The top of the square wraps around onto terms that are known.
            let (spectrum, other) = work[..2 * plan.spectrum_len()].split_at_mut(plan.spectrum_len());
            plan.forward(ring, other, s);
            copy(ring, spectrum, other);
            plan.multiply(ring, spectrum, other, false);
            copy(ring, next, spectrum);
            ring.kernels().sub(next, head(a, m));
        }
        None => assign_product(ring, next, s, s, m, work),
    }
    ring.kernels().sub(next, a.get(m..).unwrap_or(&[]));
    ring.kernels().scale(next, ring.neg(start.half));
    let len = next.len();
    lower_solve(ring, next, &mut s[..len], start.inverse, work);
}
