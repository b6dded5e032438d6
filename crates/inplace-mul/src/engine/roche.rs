//! Karatsuba's product from read-only operands with no workspace, after Roche.
//!
//! The recursion solves a wider problem, `out = low + (a + a′)·b`, where `low` is what the first `n`
//! elements of `out` hold. The other `n − 1` are free, and hold the sums that Karatsuba needs.

use overplace_field::Ring;
use overplace_field::raw::{Kernels, add_multiple, assign, convolve};

use super::method::Method;
use super::readonly::{acc_readonly, assign_product};
use super::window::Window;

/// `c = a·b`, where `c` has the product's length.
pub(super) fn mul<R: Ring>(ring: &R, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
    let (a, b): (&[R::Elem], &[R::Elem]) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (n, odd): (usize, usize) = (b.len(), a.len() % b.len());
    assign_product(ring, &mut c[..odd + n], &a[..odd], b, 0, work);
    for start in (odd..a.len()).step_by(n) {
        c[start + n - 1] = ring.zero();
        semi_additive(ring, &mut c[start..][..2 * n - 1], [&a[start..][..n], &[]], b, work);
    }
}

/// `a[0]` and `b` have one length, `n`. `a[1]` has it too, or is empty.
fn semi_additive<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: [&[R::Elem]; 2],
    b: &[R::Elem],
    work: &mut [R::Elem],
) {
    let (n, kernels) = (b.len(), ring.kernels());
    let method: Method = Method::choose(ring, Window::full(n, n), work.len().saturating_sub(n));
    if n == 1 {
        let sum: R::Elem = a[1].first().map_or(a[0][0], |&other| ring.add(a[0][0], other));
        out[0] = ring.add(out[0], ring.mul(sum, b[0]));
    } else if n <= work.len() && matches!(method, Method::Schoolbook | Method::Blocks(_)) {
        let (work, sum): (&mut [R::Elem], &mut [R::Elem]) = work.split_at_mut(work.len() - n);
        sum.copy_from_slice(a[0]);
        kernels.add(sum, a[1]);
        out[n..].fill(ring.zero());
        acc_readonly(ring, out, sum, b, 0, ring.one(), work);
    } else if n % 2 == 1 {
        let (m, kept): (usize, R::Elem) = (n - 1, out[n - 1]);
        semi_additive(ring, &mut out[..2 * m - 1], a.map(|a| &a[..m.min(a.len())]), &b[..m], work);
        out[2 * m - 1..].fill(ring.zero());
        out[m] = ring.add(out[m], kept);
        let top: R::Elem = a[1].last().map_or(a[0][m], |&other| ring.add(a[0][m], other));
        add_multiple(ring, &mut out[m..], b, top);
        a.iter().for_each(|a| convolve(ring, &mut out[m..], &a[..m.min(a.len())], &b[m..], 0, ring.one()));
    } else {
        halves(ring, out, a, b, work);
    }
}

/// With `α = a₀b₀`, `β = a₁b₁` and `γ = (a₀ + a₁)(b₀ + b₁)`, the four blocks of `out` must become
/// `low₀ + α₀`, `low₁ + α₁ + γ₀ − α₀ − β₀`, `β₀ + γ₁ − α₁ − β₁` and `β₁`.
fn halves<R: Ring>(ring: &R, out: &mut [R::Elem], a: [&[R::Elem]; 2], b: &[R::Elem], work: &mut [R::Elem]) {
    let (k, kernels) = (b.len() / 2, ring.kernels());
    let (a0, a1): ([&[R::Elem]; 2], [&[R::Elem]; 2]) =
        (a.map(|a| &a[..a.len() / 2]), a.map(|a| &a[a.len() / 2..]));
    let (b0, b1): (&[R::Elem], &[R::Elem]) = b.split_at(k);

    let (front, spare): (&mut [R::Elem], &mut [R::Elem]) = out.split_at_mut(3 * k - 1);
    assign(ring, spare, a0[0]);
    [a0[1], a1[0], a1[1]].into_iter().for_each(|part| kernels.add(spare, part));
    let (block0, rest): (&mut [R::Elem], &mut [R::Elem]) = front.split_at_mut(k);
    kernels.add(rest, block0);
    semi_additive(ring, rest, [b0, b1], spare, work);
    spare.copy_from_slice(&rest[..k]);

    semi_additive(ring, &mut front[..2 * k - 1], a0, b0, work);
    front[2 * k - 1] = ring.zero();
    let (block0, rest): (&mut [R::Elem], &mut [R::Elem]) = front.split_at_mut(k);
    let (block1, block2): (&mut [R::Elem], &mut [R::Elem]) = rest.split_at_mut(k);
    kernels.sub(block2, block1);
    kernels.add(block1, spare);
    kernels.sub(block1, block0);
    // β₀ is what block 2 gains next.
    kernels.add(block1, block2);

    let (block1, upper): (&mut [R::Elem], &mut [R::Elem]) = out[k..].split_at_mut(k);
    upper[k - 1] = ring.zero();
    semi_additive(ring, upper, a1, b1, work);
    let (block2, block3): (&mut [R::Elem], &mut [R::Elem]) = upper.split_at_mut(k);
    kernels.sub(block1, block2);
    kernels.sub(block2, block3);
}
