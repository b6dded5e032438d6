//! The substitution `x → λ·x`, which turns a binomial into a scaled copy of it.

use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, floor_power_of_two, scale};

/// A longer table of powers would leave the nearest cache, and save nothing.
const LONGEST_TABLE: usize = 1024;

/// Returns the small integers that are tried as `λ`.
pub(super) fn candidates<R: Ring>(ring: &R) -> impl Iterator<Item = R::Elem> {
    const LARGEST: usize = 7;
    core::iter::successors(Some(ring.one()), |&x| Some(ring.add(x, ring.one()))).take(LARGEST).skip(1)
}

/// Multiplies coefficient `j` of each block of `period`, a power of two, by `λ^j`. `work` is not empty.
pub(super) fn twist<R: Ring>(
    ring: &R,
    operands: &mut [&mut [R::Elem]],
    period: usize,
    lambda: R::Elem,
    work: &mut [R::Elem],
) {
    if lambda == ring.one() {
        return;
    }
    let len = floor_power_of_two(work.len().min(period).min(LONGEST_TABLE));
    let (table, mut step) = (&mut work[..len], lambda);
    table[0] = ring.one();
    for known in (0..len.ilog2()).map(|log| 1 << log) {
        table.copy_within(..known, known);
        scale(ring, &mut table[known..2 * known], step);
        step = ring.mul(step, step);
    }
    for block in operands.iter_mut().flat_map(|x| x.chunks_mut(period)) {
        let mut w = ring.one();
        for piece in block.chunks_mut(len) {
            ring.kernels().mul(piece, table, w);
            w = ring.mul(w, step);
        }
    }
}
