//! The short product in three blocks: Dumas and Grenet's Algorithm 6, with signs for any ring.
//!
//! With `y = x^⌊n/3⌋` and modulo `y³`,
//! `a·b = a₀b₀ + y·a₂b₂ + (y − y²)·m + y²·((a₁ + a₂)(b₀ + b₁) + (a₀ − a₂)(b₁ + b₂))`, where
//! `m = (a₀ + a₁ + a₂)(b₀ + b₁ + b₂) − (a₀ + a₂)(b₀ + b₂) − (a₁ + a₂)(b₁ + b₂)`.

use overplace_ring::raw::Sign::{Minus, Plus};
use overplace_ring::raw::{Core, Kernels, cut, head_mut, with_added};

use crate::engine::acc;

fn thirds<E>(x: &mut [E], t: usize) -> [&mut [E]; 3] {
    let (x0, rest) = cut(x, t);
    let (x1, rest) = cut(rest, t);
    [x0, x1, head_mut(rest, t)]
}

/// `c += a·b mod x^c.len()`.
pub(crate) fn low_acc<R: Core>(ring: &R, [c, a, b]: [&mut [R::Elem]; 3], work: &mut [R::Elem]) {
    let (t, one, minus_one) = (c.len() / 3, ring.one(), ring.neg(ring.one()));
    if c.len() < ring.thresholds().karatsuba.max(3) {
        return acc(ring, c, a, b, 0, one, work);
    }
    let (c, leftover) = c.split_at_mut(3 * t);
    acc(ring, leftover, a, b, 3 * t, one, work);
    let ([a0, a1, a2], [b0, b1, b2]) = (thirds(a, t), thirds(b, t));
    acc(ring, c, a0, b0, 0, one, work);
    let upper = &mut c[t..];
    acc(ring, upper, a2, b2, 0, one, work);

    // Divide by 1 − y, add m, and multiply back.
    let (c1, c2) = upper.split_at_mut(t);
    ring.kernels().add(c2, c1);
    with_added(ring, a0, a2, Plus, |a| {
        with_added(ring, b0, b2, Plus, |b| {
            acc(ring, upper, a, b, 0, minus_one, work);
            with_added(ring, a, a1, Plus, |a| {
                with_added(ring, b, b1, Plus, |b| acc(ring, upper, a, b, 0, one, work))
            });
        })
    });
    with_added(ring, a1, a2, Plus, |a| {
        with_added(ring, b1, b2, Plus, |b| acc(ring, upper, a, b, 0, minus_one, work))
    });
    let (c1, c2) = upper.split_at_mut(t);
    ring.kernels().sub(c2, c1);

    with_added(ring, a1, a2, Plus, |a| with_added(ring, b0, b1, Plus, |b| low_acc(ring, [c2, a, b], work)));
    with_added(ring, a0, a2, Minus, |a| with_added(ring, b1, b2, Plus, |b| low_acc(ring, [c2, a, b], work)));
}
