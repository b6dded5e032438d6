//! Products of read-only operands. Pieces of them are copied into the workspace, where they may be changed, and each
//! pair of pieces is multiplied as lent operands are.

use overplace_ring::raw::{Core, cut};

use super::run::acc;

/// `c[k] += w·(a·b)[offset + k]`.
pub(super) fn run<R: Core>(
    ring: &R,
    [a_step, b_step]: [usize; 2],
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    // The copies go at the end, so that the rest keeps its alignment.
    let (work, copies) = work.split_at_mut(work.len() - a_step - b_step);
    let (a_copy, b_copy) = copies.split_at_mut(a_step);
    for (index, b) in b.chunks(b_step).enumerate() {
        let b_copy = &mut b_copy[..b.len()];
        b_copy.copy_from_slice(b);
        let b_shift = index * b_step;
        let end = a.len().min((offset + c.len()).saturating_sub(b_shift));
        for start in (offset.saturating_sub(b_shift + b.len() - 1)..end).step_by(a_step) {
            let a_copy = &mut a_copy[..a_step.min(end - start)];
            a_copy.copy_from_slice(&a[start..][..a_copy.len()]);
            let shift = start + b_shift;
            acc(
                ring,
                cut(c, shift.saturating_sub(offset)).1,
                a_copy,
                b_copy,
                offset.saturating_sub(shift),
                w,
                work,
            );
        }
    }
}
