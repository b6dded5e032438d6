//! Square roots by Newton iteration: if `s² = a mod x^m`, the next `m` terms are those of `(a − s²)/(2s)`.

#[cfg(feature = "alloc")]
use overplace_inplace_mul::raw::assign_product;
use overplace_inplace_mul::raw::{self as products, Window, acc, chooser, square_acc};
use overplace_ntt::raw::Plan;
use overplace_ring::raw::{Core, Kernels, copy, floor_power_of_two, head, longer};
#[cfg(feature = "alloc")]
use overplace_toeplitz::raw::{cyclic_plan, inverse_workspace_len, series_inverse, step, step_by_spectrum};
use overplace_toeplitz::raw::{lower_solve, solve_workspace_len, suits_threads};

use super::root_blocks::RootBlocks;
use super::sparse::{self, SparseTerms};
use super::{by_terms, integers};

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
fn square_plan<R: Core>(ring: &R, m: usize) -> Option<Plan> {
    Plan::cyclic(&ring.capabilities(), m, m).filter(|plan| plan.shape.degree() == m)
}

/// Returns the workspace past which `len` terms gain nothing.
pub(crate) fn workspace_len<R: Core>(ring: &R, len: usize) -> usize {
    if len <= by_terms::longest(ring) {
        return 0;
    }
    let m = floor_power_of_two(len - 1);
    let whole = || products::workspace_len(ring, Window::full(m / 2, m / 2));
    let square = square_plan(ring, m).map_or_else(whole, Plan::workspace_len);
    let solves = [len - m, m / 2].map(|len| solve_workspace_len(ring, len, len));
    let blocks = RootBlocks::cheapest(&chooser(ring), len, usize::MAX).map(RootBlocks::workspace_len);
    blocks.unwrap_or(0).max(square).max(solves[0]).max(solves[1]).max(integers::workspace_len(len))
}

/// Sets `out`, which is not empty, to `a^(±1/2)` if `a` has few terms, and returns whether.
pub(crate) fn of_sparse<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    (Start { root, inverse, half }, inverted): (Start<R::Elem>, bool),
    work: &mut [R::Elem],
) -> bool {
    let terms = SparseTerms::of(ring, a, 1, sparse::limit(out.len(), SPARSE_SHARE));
    let Some(terms) = terms.filter(|_| integers::check_units(ring, out.len()).is_ok()) else { return false };
    let (first, exponent) = if inverted { (inverse, ring.neg(half)) } else { (root, half) };
    out[0] = first;
    terms.power(ring, out, [ring.mul(inverse, inverse), exponent], work);
    true
}

/// Sets `out`, which is not empty, to the square root of `a`.
pub(crate) fn newton<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    start: Start<R::Elem>,
    work: &mut [R::Elem],
) {
    if out.len() <= by_terms::longest(ring) {
        return by_terms::sqrt(ring, out, a, [start.root, ring.mul(start.half, start.inverse)]);
    }
    if let Some(blocks) = RootBlocks::cheapest(&chooser(ring), out.len(), work.len())
        && suits_threads(ring, out.len())
    {
        newton(ring, &mut out[..blocks.block()], a, start, work);
        return blocks.extend(ring, out, a, ring.mul(start.half, start.inverse), work);
    }
    let m = floor_power_of_two(out.len() - 1);
    let (s, next) = out.split_at_mut(m);
    newton(ring, s, a, start, longer(work, next));
    residual(ring, next, s, a, start.half, work);
    let len = next.len();
    lower_solve(ring, next, &mut s[..len], start.inverse, work);
}

/// `next = (a − s²)/(2·x^m)`, where `m = s.len()` is a power of two.
fn residual<R: Core>(
    ring: &R,
    next: &mut [R::Elem],
    s: &mut [R::Elem],
    a: &[R::Elem],
    half: R::Elem,
    work: &mut [R::Elem],
) {
    let m = s.len();
    match square_plan(ring, m).filter(|plan| plan.workspace_len() <= work.len()) {
        Some(plan) => {
            // The top of the square wraps around onto terms that are known.
            copy(ring, next, plan.product(ring, s, s, work));
            ring.kernels().sub(next, head(a, m));
        }
        None => top_of_square(ring, next, s, work),
    }
    ring.kernels().sub(next, a.get(m..).unwrap_or(&[]));
    ring.kernels().scale(next, ring.neg(half));
}

/// Sets `next` to the terms of `s²` from `s.len()` up, which is even. `s` is lent, in parts.
fn top_of_square<R: Core>(ring: &R, next: &mut [R::Elem], s: &mut [R::Elem], work: &mut [R::Elem]) {
    let (half, two) = (s.len() / 2, ring.add(ring.one(), ring.one()));
    let (lo, hi) = s.split_at_mut(half);
    next.fill(ring.zero());
    acc(ring, next, lo, hi, half, two, work);
    let (first, rest) = hi.split_at_mut(next.len().div_ceil(2));
    square_acc(ring, next, first, work);
    acc(ring, &mut next[first.len()..], first, rest, 0, two, work);
}

/// Returns the workspace that [`with_inverse`] needs for `len` terms.
#[cfg(feature = "alloc")]
pub(crate) fn with_inverse_len<R: Core>(ring: &R, len: usize) -> usize {
    let m = floor_power_of_two(len);
    workspace_len(ring, len)
        .max(m + products::workspace_len(ring, Window::full(m, m)))
        .max(inverse_workspace_len(ring, len))
}

/// Sets `root` to the square root of `a`, and `inverse`, which is as long, to its inverse. Each helps the other on.
#[cfg(feature = "alloc")]
pub(crate) fn with_inverse<R: Core>(
    ring: &R,
    [root, inverse]: [&mut [R::Elem]; 2],
    a: &[R::Elem],
    start: Start<R::Elem>,
    work: &mut [R::Elem],
) {
    let len = root.len();
    if len <= by_terms::longest(ring) {
        newton(ring, root, a, start, work);
        return series_inverse(ring, inverse, root, start.inverse, work);
    }
    let m = floor_power_of_two(len - 1);
    let ((s, s_next), (h, h_next)) = (root.split_at_mut(m), inverse.split_at_mut(m));
    with_inverse(ring, [s, h], a, start, work);
    residual(ring, h_next, s, a, start.half, work);
    let Some(plan) = cyclic_plan(ring, len).filter(|plan| plan.workspace_len() <= work.len()) else {
        assign_product(ring, s_next, h_next, h, 0, work);
        return step(ring, h, h_next, root, work);
    };
    let (cached, spectrum) = work.split_at_mut(plan.spectrum_len());
    plan.forward(ring, cached, h);
    plan.forward(ring, spectrum, h_next);
    plan.multiply(ring, spectrum, cached, false);
    copy(ring, s_next, spectrum);
    h_next.fill(ring.zero());
    step_by_spectrum(ring, (plan, cached), m, h_next, root, spectrum);
}
