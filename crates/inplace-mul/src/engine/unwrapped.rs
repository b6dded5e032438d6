//! Products modulo a binomial from products that do not wrap.

use overplace_ntt::raw::Binomial;
use overplace_ring::raw::{Core, clear, cut, with_reversed};

use super::job::{Job, Operands};
use super::run::{acc, acc_readonly, square_acc};

/// Does the job by a full product in the workspace. A correlation has no such product, and takes two windows.
pub(super) fn folded<R: Core>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    modulus: Binomial<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    if job == Job::Correlation {
        return two_windows(ring, job, [c, a, b], modulus, w, work);
    }
    let (product, work) = work.split_at_mut(a.len() + if job == Job::Square { a.len() } else { b.len() });
    clear(ring, product);
    if job == Job::Square {
        square_acc(ring, product, a, work)
    } else {
        acc(ring, product, a, b, 0, ring.one(), work)
    }
    modulus.fold(ring, c, product, 0, w);
}

/// Does the job by adding the part of the product that wraps to the part that does not.
pub(super) fn two_windows<R: Core>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    Binomial { period, ratio }: Binomial<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let wrapped = ring.mul(w, ratio);
    if job == Job::Correlation {
        let top = b.len().saturating_sub(1);
        return with_reversed(ring, b, |b| {
            acc(ring, c, a, b, top, w, work);
            acc(ring, cut(c, period - top).1, a, b, 0, wrapped, work);
        });
    }
    for (offset, w) in [(0, w), (period, wrapped)] {
        if job == Job::Square {
            acc_readonly(ring, c, a, a, offset, w, work)
        } else {
            acc(ring, c, a, b, offset, w, work)
        }
    }
}
