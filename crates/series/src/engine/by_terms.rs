//! Short series, a term at a time. Each term is one sum of products, and nothing is set up.

use overplace_ring::raw::{Core, assign};

use super::integers;

/// The most terms.
const MOST: usize = 64;

/// Returns the length up to which these are the fastest.
#[inline]
pub(crate) fn longest<R: Core>(ring: &R) -> usize {
    ring.thresholds().substitution.clamp(2, MOST)
}

/// Returns `Σ x[n − 1 − j]·t[j]`, where `n = x.len()`.
#[inline(always)]
pub(super) fn last_term<R: Core>(ring: &R, x: &[R::Elem], t: &[R::Elem]) -> R::Elem {
    // The newest term comes last, so that the other products need not wait for it.
    let len = x.len().min(t.len());
    ring.sum_of_products(x[x.len() - len..].iter().copied().zip(t[..len].iter().rev().copied()))
}

/// Continues `x` from `known` on, by `(start + i)·x[i] = r[i] + Σ t[j]·x[i − 1 − j]`, where `x` holds `r`.
#[inline(never)]
pub(super) fn solve<R: Core>(ring: &R, x: &mut [R::Elem], [start, known]: [usize; 2], t: &[R::Elem]) {
    let inverses = &mut [ring.zero(); MOST][..x.len()];
    integers::fill_inverses(ring, &mut inverses[known..], start + known, &mut []);
    for i in known..x.len() {
        x[i] = ring.mul(ring.add(x[i], last_term(ring, &x[..i], t)), inverses[i]);
    }
}

/// `out = exp a`, where `a` starts with 0, and is neither empty nor longer.
#[inline]
pub(crate) fn exp<R: Core>(ring: &R, out: &mut [R::Elem], a: &[R::Elem]) {
    assign(ring, out, a);
    out[0] = ring.one();
    if out.len() > 2 {
        let slope = &mut [ring.zero(); MOST][..a.len() - 1];
        slope.copy_from_slice(&a[1..]);
        integers::multiply(ring, slope, 1, &mut []);
        out[2..].fill(ring.zero());
        solve(ring, out, [0, 2], slope);
    }
}

/// `out = log a`, where `a` starts with 1, and is no longer.
#[inline]
pub(crate) fn log<R: Core>(ring: &R, out: &mut [R::Elem], a: &[R::Elem]) {
    assign(ring, out, a);
    out[0] = ring.zero();
    if out.len() > 2 {
        integers::multiply(ring, &mut out[1..a.len()], 1, &mut []);
        (2..out.len()).for_each(|n| out[n] = ring.sub(out[n], last_term(ring, &out[1..n], &a[1..])));
        integers::divide(ring, &mut out[2..], 2, &mut []);
    }
}

/// Sets `out` to the square root of `a` that starts with `root`, given `weight = 1/(2·root)`.
#[inline]
pub(crate) fn sqrt<R: Core>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], [root, weight]: [R::Elem; 2]) {
    assign(ring, out, a);
    out[0] = root;
    for n in 1..out.len() {
        // Most products stand twice.
        let once = last_term(ring, &out[n / 2 + 1..n], &out[1..n]);
        let middle = if n % 2 == 0 { ring.mul(out[n / 2], out[n / 2]) } else { ring.zero() };
        out[n] = ring.mul(ring.sub(ring.sub(out[n], middle), ring.add(once, once)), weight);
    }
}

/// Sets `out` to the power `e` of `a`, which is not empty, given its first term and `inverse = 1/a[0]`.
#[cfg(feature = "alloc")]
pub(crate) fn power<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    [first, inverse, e]: [R::Elem; 3],
) {
    // n·a[0]·f[n] = Σ ((e + 1)·k − n)·a[k]·f[n − k], and the factors of f fall by a[k] from each n to the next.
    let (factors, a) = (&mut [ring.zero(); MOST][..a.len() - 1], &a[1..]);
    let mut weight = e;
    for (factor, &x) in factors.iter_mut().zip(a) {
        (*factor, weight) = (ring.mul(x, weight), ring.add(weight, ring.add(e, ring.one())));
    }
    out[0] = first;
    integers::fill_inverses(ring, &mut out[1..], 1, &mut []);
    for n in 1..out.len() {
        out[n] = ring.mul(ring.mul(out[n], inverse), last_term(ring, &out[..n], factors));
        factors.iter_mut().zip(a).for_each(|(factor, &x)| *factor = ring.sub(*factor, x));
    }
}
