//! Karatsuba's product from read-only operands with no workspace, after Roche.
//!
//! The recursion solves a wider problem, `out = low + (a + a′)·b`, where `low` is what the first `n`
//! elements of `out` hold. The rest is free, and holds the sums that Karatsuba needs.

use super::Products;

/// Returns the `leaf` for [`roche`] on a shorter operand of `len` elements. `fits(n, room)` tells whether a product
/// of two operands of length `n` is fast in so much room.
pub fn roche_leaf(len: usize, work: usize, fits: &dyn Fn(usize, usize) -> bool) -> usize {
    let mut lens = core::iter::successors(Some(len), |&n| Some(if n % 2 == 1 { n - 1 } else { n / 2 }));
    lens.find(|&n| n == 0 || n <= work && fits(n, work - n)).unwrap_or(0)
}

/// `c = a·b`. `c` must have the product's length, and neither operand may be empty.
///
/// Operands of up to `leaf` elements are multiplied in the workspace, which holds a copy of one beside that.
pub fn roche<M: Products>(
    m: &M,
    c: &mut [M::Elem],
    [a, b]: [&[M::Elem]; 2],
    leaf: usize,
    work: &mut [M::Elem],
) {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (n, odd) = (b.len(), a.len() % b.len());
    m.assign_product(&mut c[..odd + n], &a[..odd], b, work);
    for start in (odd..a.len()).step_by(n) {
        let out = &mut c[start..][..2 * n - 1 + M::SPILL];
        out[n - 1 + M::SPILL..n].fill(m.zero());
        semi_additive(m, out, [&a[start..][..n], &[]], b, leaf, work);
    }
}

/// `a[0]` and `b` have one length, `n`. `a[1]` has it too, or is empty.
fn semi_additive<M: Products>(
    m: &M,
    out: &mut [M::Elem],
    a: [&[M::Elem]; 2],
    b: &[M::Elem],
    leaf: usize,
    work: &mut [M::Elem],
) {
    let n = b.len();
    if n <= leaf {
        let (work, sum) = work.split_at_mut(work.len() - n);
        sum.copy_from_slice(a[0]);
        m.add(sum, a[1]);
        out[n..].fill(m.zero());
        m.add_product(out, sum, b, work);
    } else if n % 2 == 1 {
        // Without their top terms, the operands have an even length h.
        let (h, kept, mut top) = (n - 1, [out[n - 1]], [a[0][n - 1]]);
        let (inner, rest) = out.split_at_mut((2 * h + M::SPILL).saturating_sub(1));
        if h > 0 {
            semi_additive(m, inner, a.map(|a| &a[..h.min(a.len())]), &b[..h], leaf, work);
        }
        rest.fill(m.zero());
        m.add(&mut out[h..], &kept);
        m.add(&mut top, a[1].get(h..).unwrap_or(&[]));
        m.schoolbook(&mut out[h..], b, &top);
        a.iter().for_each(|a| m.schoolbook(&mut out[h..], &a[..h.min(a.len())], &b[h..]));
    } else {
        halves(m, out, a, b, leaf, work);
    }
}

/// With `α = a₀b₀`, `β = a₁b₁` and `γ = (a₀ + a₁)(b₀ + b₁)`, the four blocks of `out` must become
/// `low₀ + α₀`, `low₁ + α₁ + γ₀ − α₀ − β₀`, `β₀ + γ₁ − α₁ − β₁` and `β₁`.
fn halves<M: Products>(
    m: &M,
    out: &mut [M::Elem],
    a: [&[M::Elem]; 2],
    b: &[M::Elem],
    leaf: usize,
    work: &mut [M::Elem],
) {
    let k = b.len() / 2;
    let product = 2 * k - 1 + M::SPILL;
    let (a0, a1) = (a.map(|a| &a[..a.len() / 2]), a.map(|a| &a[a.len() / 2..]));
    let (b0, b1) = b.split_at(k);

    // Blocks 1 and 2 take low₀ + low₁ + γ.
    let (front, spare) = out.split_at_mut(k + product);
    spare.copy_from_slice(a0[0]);
    [a0[1], a1[0], a1[1]].into_iter().for_each(|part| m.add(spare, part));
    let (block0, rest) = front.split_at_mut(k);
    m.add(rest, block0);
    semi_additive(m, rest, [b0, b1], spare, leaf, work);
    spare.copy_from_slice(&rest[..k]);

    // Blocks 0 and 1 take low₀ + α.
    semi_additive(m, &mut front[..product], a0, b0, leaf, work);
    front[product..2 * k].fill(m.zero());
    let (block0, rest) = front.split_at_mut(k);
    let (block1, block2) = rest.split_at_mut(k);
    m.sub(block2, block1);
    m.add(block1, spare);
    m.sub(block1, block0);
    // β₀ is what block 2 gains next, so block 1 adds it before and subtracts it after.
    m.add(block1, block2);

    let (block1, upper) = out[k..].split_at_mut(k);
    upper[product - k..k].fill(m.zero());
    semi_additive(m, upper, a1, b1, leaf, work);
    let (block2, block3) = upper.split_at_mut(k);
    m.sub(block1, block2);
    m.sub(block2, block3);
}
