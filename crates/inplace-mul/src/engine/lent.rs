//! Any window of a product of lent operands, reduced to full, middle and low products.

use overplace_ntt::raw::Plan;
use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, convolve, with_reversed};

use super::method::Method;
use super::tree::{Job, Operands};
use super::window::Window;
use super::{karatsuba, wrapped};

/// A ring that can transform this length has a better use for its workspace than Mulders' split.
const TRANSFORM_PROBE: usize = 128;

/// `c[k] += w·(a·b)[offset + k]`. The operands are used as workspace and restored.
pub fn acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let Some((window, a_range, b_range)) = Window::of(c, a, b, offset).trim() else { return };
    let (c, a, b) = (&mut c[..window.c], &mut a[a_range], &mut b[b_range]);
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    match Method::choose(ring, window.ordered(), work.len()) {
        Method::Schoolbook => convolve(ring, c, a, b, window.offset, w),
        Method::Blocks(blocks) => blocks.run(ring, c, a, b, window.offset, w, work),
        method => in_operands(ring, [c, a, b], window.offset, method != Method::Karatsuba, w, work),
    }
}

fn in_operands<R: Ring>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    offset: usize,
    tree: bool,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let reaches_top = offset + c.len() == a.len() + b.len() - 1;
    if offset == 0 && reaches_top {
        if tree {
            wrapped::full(ring, Job::Product, [c, a, b], w, work)
        } else {
            karatsuba::full(ring, [c, a, b], w, work)
        }
    } else if offset == 0 {
        low(ring, [c, a, b], tree, w, work);
    } else if !reaches_top && offset + 1 < b.len() {
        let (b0, b1) = b.split_at_mut(offset + 1);
        acc(ring, c, a, b0, offset, w, work);
        acc(ring, &mut c[1..], a, b1, 0, w, work);
    } else if offset + c.len() > a.len() {
        // Reversing everything turns a window near the top into one near the bottom.
        let mirrored = a.len() + b.len() - 1 - offset - c.len();
        with_reversed(ring, c, |c| {
            with_reversed(ring, a, |a| with_reversed(ring, b, |b| acc(ring, c, a, b, mirrored, w, work)))
        });
    } else if tree {
        wrapped::middle(ring, [c, a, b], w, work);
    } else {
        karatsuba::middle(ring, [c, a, b], w, work);
    }
}

/// `c += w·a·b mod x^c.len()`, where neither operand is longer than `c`.
fn low<R: Ring>(ring: &R, [c, a, b]: Operands<R::Elem>, tree: bool, w: R::Elem, work: &mut [R::Elem]) {
    let len = a.len() + b.len() - 1;
    if tree && 4 * len > 3 * len.next_power_of_two() {
        return wrapped::low(ring, [c, a, b], w, work);
    }
    // Mulders: a full product of 70% of the terms wastes some, but leaves far less on its sides.
    let s = (7 * c.len()).div_ceil(10);
    if s < b.len() && 2 * s - 1 <= work.len() && Plan::cyclic(ring, TRANSFORM_PROBE, c.len()).is_none() {
        let ((a0, a1), (b0, b1)) = (a.split_at_mut(s), b.split_at_mut(s));
        let (product, rest) = work.split_at_mut(2 * s - 1);
        product.fill(ring.zero());
        acc(ring, product, a0, b0, 0, w, rest);
        ring.kernels().add(c, product);
        acc(ring, &mut c[s..], a0, b1, 0, w, work);
        return acc(ring, &mut c[s..], a1, b0, 0, w, work);
    }
    // The largest full product that fits, and a smaller low product on each side of it.
    let j = b.len().min(c.len().div_ceil(2));
    let i = a.len().min(c.len() + 1 - j);
    let ((a0, a1), (b0, b1)) = (a.split_at_mut(i), b.split_at_mut(j));
    acc(ring, c, a0, b0, 0, w, work);
    acc(ring, &mut c[j..], a0, b1, 0, w, work);
    acc(ring, &mut c[i..], a1, b0, 0, w, work);
}

/// `c += a²`, where `c` holds the square. The operand is used as workspace and restored.
pub fn square_acc<R: Ring>(ring: &R, c: &mut [R::Elem], a: &mut [R::Elem], work: &mut [R::Elem]) {
    let Some((window, ..)) = Window::full(a.len(), a.len()).trim() else { return };
    let (c, one) = (&mut c[..window.c], ring.one());
    match Method::choose(ring, window, work.len()) {
        Method::Schoolbook => convolve(ring, c, a, a, 0, one),
        Method::Blocks(blocks) => blocks.run(ring, c, a, a, 0, one, work),
        Method::Tree | Method::Rootless => wrapped::full(ring, Job::Square, [c, a, &mut []], one, work),
        Method::Karatsuba => {
            let h = a.len().div_ceil(2);
            let (a0, a1) = a.split_at_mut(h);
            square_acc(ring, c, a0, work);
            square_acc(ring, &mut c[2 * h..], a1, work);
            let two = ring.add(one, one);
            if two != ring.zero() {
                acc(ring, &mut c[h..], a0, a1, 0, two, work);
            }
        }
    }
}
