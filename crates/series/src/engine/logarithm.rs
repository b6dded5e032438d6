//! The logarithm, as the integral of `a′/a`.

use overplace_ring::raw::{Core, assign};
use overplace_toeplitz::raw::{lower_solve, solve_workspace_len};

use super::integers;
use super::sparse::{self, SparseTerms};

/// See [`sparse::limit`].
const SPARSE_SHARE: usize = 2;

/// Returns the workspace past which `len` terms, from a series of `a_len`, gain nothing.
pub(crate) fn workspace_len<R: Core>(ring: &R, len: usize, a_len: usize) -> usize {
    solve_workspace_len(ring, len.saturating_sub(1), a_len).max(integers::workspace_len(len))
}

/// `out = log a`, where `a` starts with 1 and is no longer. `a` is lent.
pub(crate) fn log<R: Core>(ring: &R, out: &mut [R::Elem], a: &mut [R::Elem], work: &mut [R::Elem]) {
    out[0] = ring.zero();
    derivative(ring, &mut out[1..], a, ring.one(), work);
    integers::divide(ring, &mut out[1..], 1, work);
}

/// `slope = a′/a`, where `inverse = 1/a[0]`, and `a` is at most one longer. `a` is lent.
pub(crate) fn derivative<R: Core>(
    ring: &R,
    slope: &mut [R::Elem],
    a: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let len = a.len() - 1;
    assign(ring, slope, &a[1..]);
    integers::multiply(ring, &mut slope[..len], 1, work);
    // Substitution sums a dense stretch of terms faster than a list of them.
    let limit = sparse::limit(slope.len(), SPARSE_SHARE).min(len / SPARSE_SHARE);
    match SparseTerms::of(ring, a, 1, limit).filter(|_| inverse == ring.one()) {
        Some(terms) => terms.solve(ring, slope),
        None => lower_solve(ring, slope, a, inverse, work),
    }
}
