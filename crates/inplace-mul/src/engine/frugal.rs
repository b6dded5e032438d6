//! Products that keep only one row of one spectrum in the workspace.

use overplace_ntt::raw::Pieces;
use overplace_ring::raw::{Core, with_reversed};

use super::job::{Job, Operands};
use crate::choice::{FrugalCut, Window};

/// `c[k] += w·(a·b)[offset + k]`, a part of `c` at a time.
pub(super) fn window<R: Core>(
    ring: &R,
    FrugalCut { way, c_step, b_step }: FrugalCut,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    for (offset, c) in (offset..).step_by(c_step).zip(c.chunks_mut(c_step)) {
        if let Some((window, a_range, b_range)) = Window::of(c, a, b, offset).trim() {
            let pieces = Pieces { offset: window.offset, step: b_step, wraps: false };
            way.acc(ring, c, [&a[a_range], &b[b_range]], pieces, w, work);
        }
    }
}

/// Does the job modulo the cut's binomial.
pub(super) fn binomial<R: Core>(
    ring: &R,
    cut: FrugalCut,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let mut product = |b: &[R::Elem], offset: usize| {
        if !b.is_empty() {
            cut.way.acc(ring, c, [a, b], Pieces { offset, step: b.len(), wraps: true }, w, work);
        }
    };
    match job {
        Job::Square => product(a, 0),
        Job::Correlation => with_reversed(ring, b, |b| product(b, b.len().saturating_sub(1))),
        Job::Product => product(b, 0),
        Job::Assign => unreachable!("each prime reads the operands again, so none can be overwritten"),
    }
}
