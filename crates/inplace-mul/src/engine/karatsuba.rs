//! One accumulating Karatsuba step in place, and its transpose.
//!
//! With `y = x^h`: `a·b = (1 − y)·(a₀b₀ − y·a₁b₁) + y·(a₀ + a₁)(b₀ + b₁)`. The output is divided
//! by `1 − y`, takes two products, and is multiplied back; all modulo a power of `x`.

use overplace_ring::raw::{Core, Kernels, Sign, with_added};

use super::job::Operands;
use super::run::{acc, square_acc};

/// Returns blocks `index − 1` and `index` of length `h`.
fn neighbours<E>(x: &mut [E], h: usize, index: usize) -> (&mut [E], &mut [E]) {
    x[(index - 1) * h..].split_at_mut(h)
}

/// `c += w·a·b`, where `c` has the product's length. `a` is the longer operand, and `b` is longer than its half.
pub(super) fn full<R: Core>(ring: &R, [c, a, b]: Operands<R::Elem>, w: R::Elem, work: &mut [R::Elem]) {
    let h = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at_mut(h), b.split_at_mut(h));
    let blocks = c.len().div_ceil(h);
    for index in 1..blocks {
        let (below, block) = neighbours(c, h, index);
        ring.kernels().add(block, below);
    }
    acc(ring, c, a0, b0, 0, w, work);
    acc(ring, &mut c[h..], a1, b1, 0, ring.neg(w), work);
    for index in (1..blocks).rev() {
        let (below, block) = neighbours(c, h, index);
        ring.kernels().sub(block, below);
    }
    with_added(ring, a0, a1, Sign::Plus, |a| {
        with_added(ring, b0, b1, Sign::Plus, |b| acc(ring, &mut c[h..], a, b, 0, w, work))
    });
}

/// `c += a²`, where `c` has the square's length, from the first `h` terms and the rest.
pub(super) fn square<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    h: usize,
    work: &mut [R::Elem],
) {
    let two = ring.add(ring.one(), ring.one());
    let (a0, a1) = a.split_at_mut(h);
    square_acc(ring, c, a0, work);
    square_acc(ring, &mut c[2 * h..], a1, work);
    if two != ring.zero() {
        acc(ring, &mut c[h..], a0, a1, 0, two, work);
    }
}

/// The middle product, where `a` has `c.len() + b.len() − 1` coefficients.
///
/// With `a` in overlapping stretches `A₀, A₁, A₂` that start `h` apart, and `b₀` the top half of `b`:
/// `c₀ += A₀b₀ + A₁b₁ = (A₀ − A₁)·b₀ + A₁·(b₀ + b₁)`, and
/// `c₁ += A₁b₀ + A₂b₁ = A₁·(b₀ + b₁) − (A₁ − A₂)·b₁`.
/// The shared product is added to `c₀` while `c₁` holds `c₁ − c₀`, so both get it.
pub(super) fn middle<R: Core>(ring: &R, [c, a, b]: Operands<R::Elem>, w: R::Elem, work: &mut [R::Elem]) {
    let (h, top) = (c.len().max(b.len()).div_ceil(2), b.len() - 1);
    // `b` runs against the other two, so its halves are counted from the top.
    let ((c0, c1), (b1, b0)) = (c.split_at_mut(h), b.split_at_mut(b.len() - h));
    let blocks = a.len().div_ceil(h);
    for index in 1..blocks {
        let (block, above) = neighbours(a, h, index);
        ring.kernels().sub(block, above);
    }
    acc(ring, c0, a, b0, h - 1, w, work);
    acc(ring, c1, &mut a[h..], b1, top - h, ring.neg(w), work);
    for index in (1..blocks).rev() {
        let (block, above) = neighbours(a, h, index);
        ring.kernels().add(block, above);
    }
    let gap = h - b1.len();
    ring.kernels().sub(c1, c0);
    ring.kernels().add(&mut b0[gap..], b1);
    acc(ring, c0, &mut a[h..], b0, h - 1, w, work);
    ring.kernels().sub(&mut b0[gap..], b1);
    ring.kernels().add(c1, c0);
}
