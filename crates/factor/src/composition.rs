//! Modular composition by Brent and Kung's algorithm: a product of matrices, and Horner's rule on its rows.

use alloc::vec::Vec;

use overplace_remainder::raw::rem;
use overplace_ring::raw::{Core, Kernels, Structure, assign_window, copy, into_trimmed, with_room, zeros};
use overplace_ring::{Error, Ring};

use crate::residues::{Coefficients, QuotientRing, sum};

/// The coefficients of each power that stand together. All powers' then stay in the cache for every row.
const STRIP: usize = 64;
/// A table has at most so many times the square root of a polynomial's length.
const MOST_POWERS: usize = 3;
/// So few terms do not repay the tables of a modulus.
pub(crate) const HORNER: usize = 12;

/// Returns `f(g) mod b`, by one product and one division for each term. `g` is reduced, and `b` is no constant.
pub(crate) fn by_horner<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    b: &[R::Elem],
) -> Result<Coefficients<R>, Error> {
    let ring = &ring.to_core();
    let d = b.len() - 1;
    // In a field, the inverse is needed only if a product reaches the degree of `b`.
    let is_idle =
        ring.field_characteristic().is_some() && f.len().saturating_sub(1) * g.len().saturating_sub(1) < d;
    let inverse = if is_idle { Some(ring.one()) } else { ring.inv(b[d]) };
    let inverse = inverse.ok_or(Error::NotInvertible { operand: "b", index: d })?;
    let (mut r, mut len) = (zeros(ring, d)?, 0);
    with_room(ring, 4 * d + 1, |work| {
        let (divisor, work) = work.split_at_mut(d + 1);
        let (product, work) = work.split_at_mut(2 * d);
        divisor.copy_from_slice(b);
        for &coefficient in f.iter().rev() {
            let product = &mut product[..if len == 0 { 1 } else { (len + g.len()).max(2) - 1 }];
            assign_window(ring, product, &r[..len], g, 0);
            (product[0], len) = (ring.add(product[0], coefficient), d.min(product.len()));
            if product.len() > d {
                rem(ring, &mut r, product, divisor, inverse, work)
            } else {
                copy(ring, &mut r, product)
            }
        }
    })?;
    Ok(into_trimmed(ring, r))
}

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
        residues: &mut QuotientRing<R>,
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
                copy(&ring.to_core(), &mut tile[index * width..], strip);
            }
            step = residues.mul(&step, g)?;
        }
        Ok(Self { count, table, step })
    }

    /// Returns `f(g)`.
    pub(crate) fn compose<R: Ring<Elem = E>>(
        &self,
        residues: &mut QuotientRing<R>,
        f: &[E],
    ) -> Result<Coefficients<R>, Error> {
        let (ring, width, pitch) =
            (residues.ring, STRIP.min(residues.degree()).max(1), self.table.len() / self.count);
        let mut rows = zeros(ring, f.len().div_ceil(self.count).saturating_mul(pitch))?;
        for (strip, tile) in self.table.chunks_exact(self.count * width).enumerate() {
            for (row, weights) in rows.chunks_exact_mut(pitch).zip(f.chunks(self.count)) {
                ring.to_core().kernels().combine(&mut row[strip * width..][..width], tile, weights);
            }
        }
        rows.rchunks_exact(pitch.max(1)).try_fold(Vec::new(), |above: Coefficients<R>, row| {
            sum(ring, if above.is_empty() { above } else { residues.mul(&above, &self.step)? }, row)
        })
    }
}
