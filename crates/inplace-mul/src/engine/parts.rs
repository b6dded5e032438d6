//! The methods that cut a product of lent operands into smaller ones, with no arithmetic of their own.

use overplace_ring::raw::{Core, Kernels, clear, cut};

use super::job::Operands;
use super::run::acc;
use crate::choice::Role;

/// `c[k] += w·(a·b)[offset + k]`, by pieces of the slice in that role.
pub(super) fn pieces<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    offset: usize,
    (role, len): (Role, usize),
    w: R::Elem,
    work: &mut [R::Elem],
) {
    if role == Role::Output {
        return (offset..)
            .step_by(len)
            .zip(c.chunks_mut(len))
            .for_each(|(offset, c)| acc(ring, c, a, b, offset, w, work));
    }
    let (divided, other) = if role == Role::First { (a, b) } else { (b, a) };
    for (shift, piece) in (0_usize..).step_by(len).zip(divided.chunks_mut(len)) {
        acc(
            ring,
            cut(c, shift.saturating_sub(offset)).1,
            piece,
            other,
            offset.saturating_sub(shift),
            w,
            work,
        );
    }
}

/// `c += w·a·b mod x^c.len()`, from the full product of `i` terms of `a` and `j` of `b`, which fits `c`.
pub(super) fn corner<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    [i, j]: [usize; 2],
    w: R::Elem,
    work: &mut [R::Elem],
) {
    acc(ring, c, &mut a[..i], &mut b[..j], 0, w, work);
    sides(ring, [c, a, b], [i, j], w, work);
}

/// The same, from the full product of `len` terms of each, which is longer than `c` and fits the workspace.
pub(super) fn mulders<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    len: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (rest, product) = work.split_at_mut(work.len() - (2 * len - 1));
    clear(ring, product);
    acc(ring, product, &mut a[..len], &mut b[..len], 0, w, rest);
    ring.kernels().add(c, product);
    sides(ring, [c, a, b], [len, len], w, work);
}

/// Adds the low products on each side of such a full product.
fn sides<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    [i, j]: [usize; 2],
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let ((a0, a1), (b0, b1)) = (a.split_at_mut(i), b.split_at_mut(j));
    acc(ring, &mut c[j..], a0, b1, 0, w, work);
    acc(ring, &mut c[i..], a1, b0, 0, w, work);
}
