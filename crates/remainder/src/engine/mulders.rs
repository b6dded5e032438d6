//! Mulders' divisions, in the dividend's own memory. The divisor is trimmed, and may be constant.

use overplace_inplace_mul::raw::acc;
use overplace_ring::raw::{Core, head_mut, scale, with_reversed};

use super::exact::lowest_unit;

/// Replaces `a` by the remainder and then the quotient. The top of the divisor gives a block of the
/// quotient, and one full product accounts for the rest of it.
pub(crate) fn full<R: Core>(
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

/// Replaces `q`, which holds the dividend from `x^d` up, by the quotient.
///
/// A quotient of `k` terms depends on the top `k` terms of `a` and `b` alone, so all comes down to
/// `k = d + 1`. There, with `b = b₀ + x^s·b₁` and `q = q₀ + x^s·q₁`:
/// `q₁ = (a div x^2s) div b₁` is a full division, which takes `x^2s·q₁·b₁` from `a`, and
/// `q₀ = (a − x^2s·q₁·b₁ − x^s·q₁·b₀) div b` is a short one, which needs only the terms from `x^d` up.
fn short_quotient<R: Core>(
    ring: &R,
    q: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, k) = (b.len() - 1, q.len());
    if k <= 1 {
        scale(ring, q, inverse);
    } else if d >= k {
        short_quotient(ring, q, &mut b[d + 1 - k..], inverse, work);
    } else if k > d + 1 {
        full(ring, &mut q[1..], b, inverse, work);
        short_quotient(ring, &mut q[..=d], b, inverse, work);
    } else {
        let s = k / 2;
        let (b_low, b_top) = b.split_at_mut(s);
        full(ring, &mut q[2 * s - d..], b_top, inverse, work);
        let (rest, found) = q.split_at_mut(s);
        acc(ring, rest, found, b_low, d - s, ring.neg(ring.one()), work);
        short_quotient(ring, rest, b, inverse, work);
    }
}

/// Leaves the quotient in `a[d..]`, by the short division.
pub(crate) fn short<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    short_quotient(ring, &mut a[b.len() - 1..], b, inverse, work);
}

/// `x = x/t mod z^x.len()`, given `inverse = 1/t[0]`: the *opposite* short division, from the lowest terms up.
pub(crate) fn opposite_short<R: Core>(
    ring: &R,
    x: &mut [R::Elem],
    t: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let t = head_mut(t, x.len().max(1));
    with_reversed(ring, x, |x| with_reversed(ring, t, |t| short_quotient(ring, x, t, inverse, work)));
}

/// Sets `q` to an exact quotient by a short division from each end of `a`.
pub(crate) fn exact<R: Core>(
    ring: &R,
    q: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let lowest = lowest_unit(ring, b);
    let (low, high) = q.split_at_mut(lowest.map_or(0, |_| q.len() / 2));
    high.copy_from_slice(&a[b.len() - 1 + low.len()..]);
    short_quotient(ring, high, b, inverse, work);
    if let Some((degree, inverse)) = lowest {
        low.copy_from_slice(&a[degree..][..low.len()]);
        opposite_short(ring, low, &mut b[degree..], inverse, work);
    }
}
