//! Products modulo `xⁿ − f` in place, where `n = s + r` is a little above a power of two `s`.
//!
//! The whole product is `(1 + xˢ)/2·P₊ + (1 − xˢ)/2·P₋ + (x^2s − 1)·T`, where `P±` is its residue modulo `xˢ ∓ 1`, and
//! `T` is its top. Modulo `xⁿ − f`, the product of `1 ± xˢ` and `z` has `z[i] ± f·z[i + r]` at degree `i < s`. That map is
//! triangular. So the output is divided by it, takes the residue, and is multiplied back.

use overplace_ntt::raw::Shape;
use overplace_ring::raw::{Core, Node, Sign, add_multiple, add_signed, copy, half_power};

use super::images::acc_modulo;
use super::job::Operands;
use super::run::acc;

/// A recurrence that reaches back so far runs at vector speed.
const VECTOR_STRIDE: usize = 256;
/// Overlapping terms are copied so many at a time.
const STRIP: usize = 2048;

/// `c += a·b mod xⁿ − f`, where `2r ≤ s − r`, 2 is a unit, and `work` holds two elements.
pub(super) fn run<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    size: usize,
    f: R::Elem,
    work: &mut [R::Elem],
) {
    let (overhang, half) = (c.len() - size, half_power(ring, 1));
    let (z, end) = c.split_at_mut(size);
    for (node, sign) in [(Node::CYCLIC, Sign::Plus), (Node::NEGACYCLIC, Sign::Minus)] {
        let w = sign.apply(ring, f);
        divide(ring, z, overhang, w, work);
        add_signed(ring, end, z, -sign);
        acc_modulo(ring, z, a, b, Shape::binomial(size, node), half, work);
        add_signed(ring, end, z, sign);
        multiply(ring, z, overhang, w, work);
    }
    // x^2s is f·x^(s − r), so the top goes to two places. The second follows what the first gains.
    let (low, high) = c.split_at_mut(size - overhang);
    let low = &mut low[..2 * overhang];
    add_multiple(ring, high, low, f);
    acc(ring, low, a, b, 2 * size, ring.neg(ring.one()), work);
    add_multiple(ring, high, low, ring.neg(f));
}

/// `z[i] += w·z[i + stride]`, from the old values.
fn multiply<R: Core>(ring: &R, z: &mut [R::Elem], stride: usize, w: R::Elem, work: &mut [R::Elem]) {
    let (end, step) = (z.len().saturating_sub(stride), work.len().min(STRIP));
    for start in (0..end).step_by(step) {
        let terms = &mut work[..step.min(end - start)];
        copy(ring, terms, &z[start + stride..]);
        add_multiple(ring, &mut z[start..], terms, w);
    }
}

/// Undoes [`multiply`]. Since `(1 + u)(1 − u) = 1 − u²`, each product doubles the stride that is left to undo.
fn divide<R: Core>(ring: &R, z: &mut [R::Elem], mut stride: usize, mut w: R::Elem, work: &mut [R::Elem]) {
    while stride < VECTOR_STRIDE.min(z.len() / 4) {
        multiply(ring, z, stride, ring.neg(w), work);
        (stride, w) = (2 * stride, ring.neg(ring.mul(w, w)));
    }
    for start in (0..z.len() - stride).step_by(stride).rev() {
        let (own, above) = z[start..].split_at_mut(stride);
        add_multiple(ring, own, above, ring.neg(w));
    }
}
