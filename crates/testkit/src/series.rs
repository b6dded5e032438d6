//! Functions of series, straight from their definitions, and by a ring's scalar operations only.

use overplace_field::Ring;

use crate::oracle::{add, mul, resized};

/// Returns the sum of `k` ones.
pub fn integer<R: Ring>(ring: &R, k: usize) -> R::Elem {
    (0..k).fold(ring.zero(), |sum, _| ring.add(sum, ring.one()))
}

/// Returns the least integer from 1 up, and below `end`, that is not a unit.
pub fn first_non_unit<R: Ring>(ring: &R, end: usize) -> Option<usize> {
    (1..end).find(|&k| ring.inv(integer(ring, k)).is_none())
}

/// Returns `a·b mod x^len`.
pub fn mul_low<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
    resized(ring, &mul(ring, &a[..len.min(a.len())], &b[..len.min(b.len())]), len)
}

/// Returns `a′`.
pub fn derivative<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    (1..a.len()).map(|k| ring.mul(a[k], integer(ring, k))).collect()
}

/// Returns `∫a`, if each integer that it meets is a unit.
pub fn integral<R: Ring>(ring: &R, a: &[R::Elem]) -> Option<Vec<R::Elem>> {
    let terms = a.iter().zip(1..).map(|(&x, k)| Some(ring.mul(x, ring.inv(integer(ring, k))?)));
    [Some(ring.zero())].into_iter().chain(terms).collect()
}

/// Returns whether `f` is `exp a` to its length, for `a[0] = 0`: it starts with 1, and `f′ = a′·f`.
pub fn is_exp<R: Ring>(ring: &R, f: &[R::Elem], a: &[R::Elem]) -> bool {
    let Some(&first) = f.first() else { return true };
    first == ring.one() && derivative(ring, f) == mul_low(ring, &derivative(ring, a), f, f.len() - 1)
}

/// Returns `a^exponent mod x^len`, from the lowest bit up.
pub fn pow<R: Ring>(ring: &R, a: &[R::Elem], mut exponent: u64, len: usize) -> Vec<R::Elem> {
    let (mut power, mut square) = (resized(ring, &[ring.one()], len), a.to_vec());
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul_low(ring, &power, &square, len);
        }
        (square, exponent) = (mul_low(ring, &square, &square, len), exponent / 2);
    }
    power
}

/// Returns `f(g) mod x^len`, by Horner's rule.
pub fn compose<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem], len: usize) -> Vec<R::Elem> {
    f.iter().rfold(resized(ring, &[], len), |sum, &x| add(ring, &mul_low(ring, &sum, g, len), &[x]))
}
