//! Scalar loops for calls too short to repay a copy into a tile. They read each element where it is, and reduce each sum
//! of products once.

use overplace_ring::raw::{Sign, Terms, earlier_terms};

use super::arithmetic::Arithmetic;
use super::words::{WideModulus, WideSum};
use super::{Wide, WideField};

/// The most products in a [`WideSum`].
const RUN: usize = (1 << 31) - 1;

/// Returns `Σ x[i]·y[n − 1 − i]`, where both have length `n`.
#[inline(never)]
fn dot<R: WideField>(field: &R, x: &[R::Elem], y: &[R::Elem]) -> R::Elem {
    if x.len() > RUN {
        let (x, y) = (x.split_at(RUN), y.split_at(y.len() - RUN));
        return field.add(dot(field, x.0, y.1), dot(field, x.1, y.0));
    }
    total(field, x.iter().copied().zip(y.iter().rev().copied()))
}

#[inline(always)]
fn total<R: WideField>(field: &R, pairs: impl Iterator<Item = (R::Elem, R::Elem)>) -> R::Elem {
    let mut sum = WideSum::ZERO;
    for (x, y) in pairs {
        sum.add_product(field.words(x), field.words(y));
    }
    field.element(field.modulus().total(sum))
}

/// [`Kernels::convolve`](overplace_ring::raw::Kernels::convolve).
pub(super) fn convolve<R: WideField>(
    field: &R,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    sign: Sign,
    w: Option<R::Elem>,
) {
    let w = w.filter(|&w| w != field.one());
    for (degree, c) in (offset..(a.len() + b.len()).saturating_sub(1)).zip(c) {
        let (first, end) = ((degree + 1).saturating_sub(b.len()), a.len().min(degree + 1));
        let sum = dot(field, &a[first..end], &b[degree + 1 - end..degree + 1 - first]);
        let sum = if let Some(w) = w { field.mul(sum, w) } else { sum };
        *c = if sign == Sign::Minus { field.sub(*c, sum) } else { field.add(*c, sum) };
    }
}

/// [`Shortcuts::substitute`](overplace_ring::raw::Shortcuts::substitute), if the sums are short enough. Returns whether.
pub(super) fn substitute<'a, R: WideField>(
    field: &R,
    x: &mut [R::Elem],
    tail: &impl Terms<'a, R::Elem>,
    inverse: R::Elem,
) -> bool {
    if x.len().min(tail.len()) > RUN {
        return false;
    }
    let monic = inverse == field.one();
    for i in 0..x.len() {
        let rest = if i == 0 { x[i] } else { field.sub(x[i], total(field, earlier_terms(&x[..i], tail))) };
        x[i] = if monic { rest } else { field.mul(rest, inverse) };
    }
    true
}

/// `a += w·b`, or without a `b`, `a *= w`.
#[inline(never)]
pub(super) fn by_multiples<R: WideField>(
    field: &R,
    wide: &Wide,
    a: &mut [R::Elem],
    b: Option<&[R::Elem]>,
    w: R::Elem,
) {
    let (modulus, mut multiples) = (field.modulus(), WideModulus::NO_MULTIPLES);
    // For whole words, the raised form of 1 is the element 2^64.
    wide.modulus.expand(&mut multiples, &wide.modulus.product(field.words(w), wide.word));
    for (i, x) in a.iter_mut().enumerate() {
        let product = field.element(modulus.mul_by(&field.words(b.map_or(*x, |b| b[i])), &multiples));
        *x = if b.is_some() { field.add(*x, product) } else { product };
    }
}
