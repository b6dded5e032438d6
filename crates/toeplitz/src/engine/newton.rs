//! Series inversion by Newton iteration: if `h = 1/t mod z^m` and `t·h = 1 + z^m·e`, the next
//! `m` terms are those of `−h·e`.

use overplace_inplace_mul::raw::{Window, acc, acc_readonly, workspace_len};
use overplace_ntt::raw::Plan;
use overplace_ring::raw::{Core, Kernels, assign, clear, head, longer};

use super::halving::lower_mul_assign;
use super::substitution::solve_by_terms;

/// A cyclic step may be padded by this share of its length.
const PADDING_SHARE: usize = 4;

/// Returns the cyclic plan for the step to `len` terms, unless padding wastes more than it saves.
pub fn cyclic_plan<R: Core>(ring: &R, len: usize) -> Option<Plan> {
    Plan::cyclic(&ring.capabilities(), len.next_power_of_two(), len / 2)
        .filter(|plan| plan.shape.degree() <= len + len / PADDING_SHARE)
}

/// Returns the workspace past which an inverse of `len` terms gains nothing.
pub(super) fn workspace_len_of_steps<R: Core>(ring: &R, len: usize) -> usize {
    let known = len.div_ceil(2);
    let general = || len - known + workspace_len(ring, Window::full(known, known));
    cyclic_plan(ring, len).map_or_else(general, |plan| 2 * plan.spectrum_len())
}

/// Fills `out` term by term if it is short, and returns whether it was.
fn start<R: Core>(ring: &R, out: &mut [R::Elem], t: &[R::Elem], inverse: R::Elem) -> bool {
    let short = out.len() <= ring.thresholds().substitution.max(1);
    if short {
        assign(ring, out, &[ring.one()]);
        solve_by_terms(ring, out, t, inverse);
    }
    short
}

/// Sets `next`, which holds zeros, to the terms after the first `m`, given the spectrum of those.
///
/// It takes four transforms: what wraps around lands on the terms that are known.
pub fn step_by_spectrum<R: Core>(
    ring: &R,
    (plan, cached): (Plan, &[R::Elem]),
    m: usize,
    next: &mut [R::Elem],
    t: &[R::Elem],
    spectrum: &mut [R::Elem],
) {
    plan.forward(ring, spectrum, head(t, m + next.len()));
    plan.multiply_within(ring, spectrum, cached, false, m..m + next.len());
    ring.kernels().sub(next, &spectrum[m..]);
    plan.forward(ring, spectrum, next);
    plan.multiply_within(ring, spectrum, cached, false, 0..next.len());
    assign(ring, next, spectrum);
}

/// Extends `h` by `next`, given a workspace at least as long as `next`.
pub fn step<R: Core>(ring: &R, h: &[R::Elem], next: &mut [R::Elem], t: &[R::Elem], work: &mut [R::Elem]) {
    let (m, len) = (h.len(), h.len() + next.len());
    clear(ring, next);
    if let Some(plan) = cyclic_plan(ring, len).filter(|plan| 2 * plan.spectrum_len() <= work.len()) {
        let (cached, spectrum) = work.split_at_mut(plan.spectrum_len());
        plan.forward(ring, cached, h);
        return step_by_spectrum(ring, (plan, cached), m, next, t, spectrum);
    }
    let (error, work) = work.split_at_mut(next.len());
    error.fill(ring.zero());
    acc_readonly(ring, error, t, h, m, ring.one(), work);
    acc_readonly(ring, next, h, error, 0, ring.neg(ring.one()), work);
}

/// `out = 1/t mod z^out.len()`, given `inverse = 1/t[0]` and a workspace at least as long as `out`.
pub(super) fn inverse_readonly<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    t: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if !start(ring, out, t, inverse) {
        let (h, next) = out.split_at_mut(out.len().div_ceil(2));
        inverse_readonly(ring, h, t, inverse, work);
        step(ring, h, next, t, work);
    }
}

/// `out = 1/t mod z^out.len()`, given `inverse = 1/t[0]` and any workspace. `t` is lent.
pub(super) fn inverse_by_steps<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    t: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if start(ring, out, t, inverse) {
        return;
    }
    let roomy = work.len() >= workspace_len_of_steps(ring, out.len());
    let (h, next) = out.split_at_mut(out.len().div_ceil(2));
    inverse_by_steps(ring, h, t, inverse, longer(work, next));
    if roomy {
        return step(ring, h, next, t, work);
    }
    clear(ring, next);
    acc(ring, next, t, h, h.len(), ring.neg(ring.one()), work);
    lower_mul_assign(ring, next, h, work);
}
