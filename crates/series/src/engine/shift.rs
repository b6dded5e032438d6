//! The Taylor shift `a(x + c)`.

use overplace_inplace_mul::raw::{self as products, Window, assign_product};
use overplace_remainder::raw::undo_div_rem_assign;
use overplace_ring::raw::{Core, Kernels, copy, fill_powers, longer, with_reversed};
use overplace_toeplitz::raw::{lower_mul_assign, triangle_workspace_len};

use super::sparse::{self, SparseTerms};
use super::{factorials, integers};

/// The longest polynomial that Horner's rule shifts.
pub(crate) const BY_TERMS: usize = 16;
/// See [`sparse::limit`].
const SPARSE_SHARE: usize = 4;

/// Returns the workspace past which `len` coefficients gain nothing.
pub(crate) fn workspace_len<R: Core>(ring: &R, len: usize, has_factorials: bool) -> usize {
    if has_factorials {
        let product = products::workspace_len(ring, Window::full(len, len));
        return (len + product)
            .max(triangle_workspace_len(ring, len, len, false))
            .max(integers::workspace_len(len));
    }
    let step = len.div_ceil(2);
    2 * power_len(step) + 2 * len + products::workspace_len(ring, Window::full(step + 1, step + 1))
}

/// Replaces `a` by its shift, in quadratic time.
pub(crate) fn by_terms<R: Core>(ring: &R, a: &mut [R::Elem], c: R::Elem) {
    // In this order, the products of one pass do not wait for each other.
    (0..a.len().saturating_sub(1)).rev().for_each(|start| horner_step(ring, &mut a[start..], c));
}

/// Replaces `a[0] + x·r` by `a[0] + (x + c)·r`.
fn horner_step<R: Core>(ring: &R, a: &mut [R::Elem], c: R::Elem) {
    (1..a.len()).for_each(|i| a[i - 1] = ring.add(a[i - 1], ring.mul(c, a[i])));
}

/// One product: `j!·out[j] = Σ i!·a[i]·c^(i − j)/(i − j)!`. `a` is lent, and as long as `out`.
pub(crate) fn by_factorials<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &mut [R::Elem],
    c: R::Elem,
    work: &mut [R::Elem],
) {
    let inverse = ring.inv(factorials::multiply(ring, a, work)).expect("the integers were checked");
    fill_powers(ring, out, c);
    factorials::divide(ring, &mut [&mut *out], inverse, work);
    with_reversed(ring, a, |a| {
        let len = a.len();
        if let Some(terms) = SparseTerms::of(ring, a, 0, sparse::limit(len, SPARSE_SHARE)) {
            (0..len).rev().for_each(|n| out[n] = terms.product_at(ring, out, n));
        } else if work.len() >= len + products::workspace_len(ring, Window::full(len, len)) {
            let (work, series) = work.split_at_mut(work.len() - len);
            copy(ring, series, out);
            assign_product(ring, out, series, a, 0, work);
        } else {
            lower_mul_assign(ring, out, a, work);
        }
    });
    ring.kernels().reverse(out);
    factorials::divide(ring, &mut [out, a], inverse, work);
}

/// Horner's rule on blocks, in any characteristic. `a` is as long as `out`.
///
/// `out` fills from the top down, and what is not yet written of it holds the power `(x + c)^step`.
pub(crate) fn by_blocks<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    c: R::Elem,
    work: &mut [R::Elem],
) {
    let mut left = if out.len() <= BY_TERMS { 0 } else { out.len() / 2 };
    if left == 0 {
        copy(ring, out, a);
        return by_terms(ring, out, c);
    }
    let (free, top) = out.split_at_mut(left);
    by_blocks(ring, top, &a[left..], c, longer(work, free));
    while left > 0 {
        let step = if 2 * power_len(left) <= work.len() { left } else { left / 4 };
        if step <= 1 {
            left -= 1;
            out[left] = a[left];
            horner_step(ring, &mut out[left..], c);
            continue;
        }
        left -= step;
        let (free, rest) = out.split_at_mut(left);
        by_blocks(ring, &mut rest[..step], &a[left..][..step], c, longer(work, free));
        let (room, work) = if left == 0 {
            work.split_at_mut(power_len(step))
        } else {
            let (room, free) = free.split_at_mut(power_len(step));
            (room, longer(work, free))
        };
        let (power, spare) = room.split_at_mut(step + 1);
        binomial_power(ring, power, c, spare, work);
        undo_div_rem_assign(ring, rest, power, work);
    }
}

/// Returns the room for `(x + c)^exponent` and for the power of half that exponent.
fn power_len(exponent: usize) -> usize {
    exponent + exponent / 2 + 2
}

/// Fills `power` with that of `x + c`, by squaring.
fn binomial_power<R: Core>(
    ring: &R,
    power: &mut [R::Elem],
    c: R::Elem,
    spare: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    let exponent = power.len() - 1;
    if exponent == 0 {
        return power.fill(ring.one());
    }
    let half = exponent / 2 + 1;
    binomial_power(ring, &mut power[..half], c, spare, work);
    copy(ring, spare, &power[..half]);
    assign_product(ring, &mut power[exponent % 2..], &spare[..half], &spare[..half], 0, work);
    if exponent % 2 == 1 {
        power[0] = ring.zero();
        horner_step(ring, power, c);
    }
}
