//! The logarithm, as the integral of `a′/a`.

use overplace_ring::raw::{Core, assign};
use overplace_toeplitz::raw::{lower_solve, triangle_workspace_len};

use super::integers;
use super::sparse::{self, Terms};

/// See [`sparse::limit`].
const SPARSE_SHARE: usize = 2;

/// Returns the workspace past which `len` terms, from a series of `a_len`, gain nothing.
pub(crate) fn workspace_len<R: Core>(ring: &R, len: usize, a_len: usize) -> usize {
    triangle_workspace_len(ring, len.saturating_sub(1), a_len, true).max(integers::workspace_len(len))
}

/// `out = log a`, where `a` starts with 1 and is no longer. `a` is lent.
pub(crate) fn log<R: Core>(ring: &R, out: &mut [R::Elem], a: &mut [R::Elem], work: &mut [R::Elem]) {
    out[0] = ring.zero();
    let (slope, len) = (&mut out[1..], a.len() - 1);
    assign(ring, slope, &a[1..]);
    integers::multiply(ring, &mut slope[..len], 1, work);
    // Substitution sums a dense stretch of terms faster than a list of them.
    let limit = sparse::limit(slope.len(), SPARSE_SHARE).min(len / SPARSE_SHARE);
    match Terms::of(ring, a, 1, limit) {
        Some(terms) => terms.solve(ring, slope),
        None => lower_solve(ring, slope, a, ring.one(), work),
    }
    integers::divide(ring, slope, 1, work);
}
