//! Modular composition by Brent and Kung's algorithm: a product of matrices, and Horner's rule on its rows.

use alloc::vec::Vec;

use overplace_ring::raw::{Kernels, copy, zeros};
use overplace_ring::{Error, Ring};

use crate::residues::{Poly, Residues, sum};

/// The coefficients of each power that stand together. All powers' then stay in the cache for every row.
const STRIP: usize = 64;
/// A table has at most so many times the square root of a polynomial's length.
const MOST_POWERS: usize = 3;

/// The first powers of one residue.
pub(crate) struct Powers<E> {
    count: usize,
    /// For each strip, that of every power.
    table: Vec<E>,
    /// The next power.
    step: Vec<E>,
}

impl<E: Copy + PartialEq> Powers<E> {
    /// Prepares `g` for about `uses` compositions, with polynomials of `len` coefficients.
    pub(crate) fn new<R: Ring<Elem = E>>(
        residues: &mut Residues<R>,
        g: &[E],
        len: usize,
        uses: usize,
    ) -> Result<Self, Error> {
        let (ring, width) = (residues.ring, STRIP.min(residues.degree()).max(1));
        let count = len.saturating_mul(uses.min(MOST_POWERS * MOST_POWERS)).isqrt().min(len).max(1);
        let mut table = zeros(ring, residues.degree().next_multiple_of(width).saturating_mul(count))?;
        let mut step = residues.rem(&[ring.one()])?;
        for index in 0..count {
            for (tile, strip) in table.chunks_exact_mut(count * width).zip(step.chunks(width)) {
                copy(ring, &mut tile[index * width..], strip);
            }
            step = residues.mul(&step, g)?;
        }
        Ok(Self { count, table, step })
    }

    /// Returns `f(g)`.
    pub(crate) fn compose<R: Ring<Elem = E>>(&self, residues: &mut Residues<R>, f: &[E]) -> Result<Poly<R>, Error> {
        let (ring, width, pitch) = (residues.ring, STRIP.min(residues.degree()).max(1), self.table.len() / self.count);
        let mut rows = zeros(ring, f.len().div_ceil(self.count).saturating_mul(pitch))?;
        for (strip, tile) in self.table.chunks_exact(self.count * width).enumerate() {
            for (row, weights) in rows.chunks_exact_mut(pitch).zip(f.chunks(self.count)) {
                ring.kernels().combine(&mut row[strip * width..][..width], tile, weights);
            }
        }
        rows.rchunks_exact(pitch.max(1)).try_fold(Vec::new(), |above: Poly<R>, row| {
            sum(ring, if above.is_empty() { above } else { residues.mul(&above, &self.step)? }, row)
        })
    }
}
