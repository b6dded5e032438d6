//! Products modulo `xⁿ − f` from full products of halves: Dumas and Grenet's Algorithms 3 to 5.
//!
//! Operands are at most as long as `c`. Where the paper adds a product to two halves of `c` taken
//! in the other order, `c` is rotated, so that they lie side by side.

use overplace_ntt::raw::Binomial;
use overplace_ring::raw::{Core, Kernels, Sign, add_multiple, cut, scale, with_added};

use super::job::{Job, Operands};
use super::run::acc;
use super::unwrapped::two_windows;

/// Algorithm 7: whichever of the others `n` and `f` allow, or two short products.
pub(crate) fn by_cases<R: Core>(ring: &R, [c, a, b]: Operands<R::Elem>, f: R::Elem, work: &mut [R::Elem]) {
    let modulus = Binomial { period: c.len(), ratio: f };
    let Some(f_inverse) = ring.inv(f) else {
        return two_windows(ring, Job::Product, [c, a, b], modulus, ring.one(), work);
    };
    match ring.inv(ring.sub(ring.one(), f)).filter(|_| c.len().is_multiple_of(2)) {
        Some(gap_inverse) => three_products(ring, [c, a, b], [f, f_inverse, gap_inverse], work),
        None => four_products(ring, [c, a, b], [f, f_inverse], ring.one(), work),
    }
}

/// Algorithms 4 and 5, for a unit `f` and any length: `c += w·a·b`.
pub(crate) fn four_products<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    [f, f_inverse]: [R::Elem; 2],
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (n, t) = (c.len(), c.len().div_ceil(2));
    let ((a0, a1), (b0, b1)) = (cut(a, t), cut(b, t));
    acc(ring, c, a0, b0, 0, w, work);
    // x^2t is f, or f·x for odd n.
    acc(ring, &mut c[2 * t - n..], a1, b1, 0, ring.mul(w, f), work);
    // Divide c by x^t, add the cross terms, and multiply back.
    scale(ring, &mut c[..t], f_inverse);
    c.rotate_left(t);
    acc(ring, c, a0, b1, 0, w, work);
    acc(ring, c, a1, b0, 0, w, work);
    c.rotate_right(t);
    scale(ring, &mut c[..t], f);
}

/// Algorithm 3, for even length and units `f` and `1 − f`, whose inverses follow it.
pub(crate) fn three_products<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    [f, f_inverse, gap_inverse]: [R::Elem; 3],
    work: &mut [R::Elem],
) {
    let (t, one) = (c.len() / 2, ring.one());
    let ((a0, a1), (b0, b1)) = (cut(a, t), cut(b, t));

    let (c0, c1) = c.split_at_mut(t);
    ring.kernels().add(c1, c0);
    scale(ring, c1, gap_inverse);
    add_multiple(ring, c0, c1, f);
    acc(ring, c, a0, b0, 0, one, work);

    scale(ring, &mut c[..t], f_inverse);
    c.rotate_left(t);
    acc(ring, c, a1, b1, 0, ring.neg(one), work);

    let (c1, c0) = c.split_at_mut(t);
    ring.kernels().sub(c0, c1);
    scale(ring, c1, ring.sub(one, f));
    add_multiple(ring, c1, c0, ring.neg(f));
    with_added(ring, a0, a1, Sign::Plus, |a| {
        with_added(ring, b0, b1, Sign::Plus, |b| acc(ring, c, a, b, 0, one, work))
    });
    c.rotate_right(t);
    scale(ring, &mut c[..t], f);
}
