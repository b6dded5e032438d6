//! Workspace that is borrowed from an output.

use overplace_ring::raw::{aligned, longer, slack};

/// A region gives up its slack to start on a cache line if it is so many times as long.
const ALIGNED_SLACKS: usize = 64;

/// Returns the longer region, from the start of a cache line if that costs it little.
pub(crate) fn roomier<'a, E>(work: &'a mut [E], free: &'a mut [E]) -> &'a mut [E] {
    let can_spare = free.len() > work.len() + ALIGNED_SLACKS * slack::<E>();
    if can_spare { aligned(free) } else { longer(work, free) }
}

/// Splits `len` elements off the end, so that the rest keeps its alignment.
pub(crate) fn from_end<E>(work: &mut [E], len: usize) -> (&mut [E], &mut [E]) {
    work.split_at_mut(work.len() - len)
}
