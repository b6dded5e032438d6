//! Mulders' divisions, in the dividend's own memory. The divisor is trimmed, and may be constant.

use overplace_inplace_mul::raw::acc;
use overplace_ring::Ring;
use overplace_ring::raw::{head_mut, scale, with_reversed};

use super::exact::lowest_unit;

/// Replaces `a` by the remainder and then the quotient. The top of the divisor gives a block of the
/// quotient, and one full product accounts for the rest of it.
pub(crate) fn full<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, k) = (b.len() - 1, a.len() + 1 - b.len());
    if d == 0 {
        scale(ring, a, inverse);
    } else if k > d {
        full(ring, &mut a[k / 2..], b, inverse, work);
        full(ring, &mut a[..d + k / 2], b, inverse, work);
    } else if k > 0 {
        let (b_low, b_top) = b.split_at_mut(d + 1 - k);
        full(ring, &mut a[d + 1 - k..], b_top, inverse, work);
        let (lo, quotient) = a.split_at_mut(d);
        acc(ring, lo, quotient, b_low, 0, ring.neg(ring.one()), work);
    }
}

/// Leaves the quotient in `a[d..]`, and spoils up to as many coefficients below it.
///
/// A quotient of `k` terms depends on the top `k` terms of `a` and `b` alone, so all comes down to
/// `k = d + 1`. There, with `b = b₀ + x^s·b₁` and `q = q₀ + x^s·q₁`:
/// `q₁ = (a div x^2s) div b₁` is a full division, which takes `x^2s·q₁·b₁` from `a`, and
/// `q₀ = (a − x^2s·q₁·b₁ − x^s·q₁·b₀) div b` is a short one, which needs only the terms from `x^d` up.
pub(crate) fn short<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, k) = (b.len() - 1, a.len() + 1 - b.len());
    if k <= 1 {
        scale(ring, &mut a[d..], inverse);
    } else if d >= k {
        short(ring, &mut a[d + 1 - k..], &mut b[d + 1 - k..], inverse, work);
    } else if k > d + 1 {
        full(ring, &mut a[d + 1..], b, inverse, work);
        short(ring, &mut a[..2 * d + 1], b, inverse, work);
    } else {
        let s = k / 2;
        let (b_low, b_top) = b.split_at_mut(s);
        full(ring, &mut a[2 * s..], b_top, inverse, work);
        let (rest, quotient) = a.split_at_mut(d + s);
        acc(ring, &mut rest[d..], quotient, b_low, d - s, ring.neg(ring.one()), work);
        short(ring, rest, b, inverse, work);
    }
}

/// Sets `q` to an exact quotient by a short division from each end of `a`, which is spoilt.
pub(crate) fn exact<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, k) = (b.len() - 1, q.len());
    let lowest = lowest_unit(ring, b).filter(|_| k >= 2);
    let h = lowest.map_or(0, |_| k / 2);
    // The top end spoils what lies below it, so the bottom end waits in `q`.
    q[..h].copy_from_slice(&a[lowest.map_or(0, |(degree, _)| degree)..][..h]);
    short(ring, &mut a[h..], b, inverse, work);
    q[h..].copy_from_slice(&a[d + h..]);
    if let Some((degree, inverse)) = lowest {
        let b = head_mut(&mut b[degree..], h);
        let a = &mut a[..h + b.len() - 1];
        a[..h].copy_from_slice(&q[..h]);
        with_reversed(ring, a, |a| with_reversed(ring, b, |b| short(ring, a, b, inverse, work)));
        q[..h].copy_from_slice(&a[..h]);
    }
}
