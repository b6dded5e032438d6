//! Bareiss' elimination: each entry becomes `(p·e − a·b)/q`, for this pivot `p` and the last, `q`.

use alloc::vec;
use alloc::vec::Vec;

use overplace_field::raw::{grow, into_trimmed, zeros};
use overplace_field::{Error, Ring};
use overplace_inplace_mul::raw::{Window, acc_readonly, workspace_len};
use overplace_remainder::raw::from_both_ends;

use crate::PolyMatrix;

/// The outcome of an elimination.
pub(crate) struct Echelon<E> {
    /// The column of the pivot in each row that has one.
    pub(crate) pivots: Vec<usize>,
    /// The last pivot: a largest non-zero minor.
    pub(crate) minor: Vec<E>,
    /// Whether the rows were swapped an odd number of times.
    pub(crate) flipped: bool,
}

/// Returns `(p·e − a·b)/q`. The division is exact, so only the two ends of the products are formed.
fn cross<R: Ring>(
    ring: &R,
    [p, e, a, b]: [&[R::Elem]; 4],
    q: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut Vec<R::Elem>,
) -> Result<Vec<R::Elem>, Error> {
    let len: usize = Window::full(p.len(), e.len()).c.max(Window::full(a.len(), b.len()).c);
    let mut quotient: Vec<R::Elem> = zeros(ring, (len + 1).saturating_sub(q.len()))?;
    let longest: usize = quotient.len().max(q.len());
    grow(work, workspace_len(ring, Window::full(longest, longest)) + 2 * longest, ring.zero())?;
    from_both_ends(ring, &mut quotient, q, inverse, work, |part, offset, work| {
        acc_readonly(ring, part, p, e, offset, ring.one(), work);
        acc_readonly(ring, part, a, b, offset, ring.neg(ring.one()), work);
    });
    Ok(into_trimmed(ring, quotient))
}

/// Eliminates in the first `columns` columns of a matrix with trimmed entries: below each pivot, and
/// with `above` also over it. Entries in the pivots' columns are left stale.
pub(crate) fn eliminate<R: Ring>(
    ring: &R,
    m: &mut PolyMatrix<R::Elem>,
    columns: usize,
    above: bool,
) -> Result<Echelon<R::Elem>, Error> {
    let mut echelon: Echelon<R::Elem> =
        Echelon { pivots: Vec::new(), minor: vec![ring.one()], flipped: false };
    let (mut inverse, mut work): (R::Elem, Vec<R::Elem>) = (ring.one(), Vec::new());
    for column in 0..if m.rows == 0 { 0 } else { columns } {
        let row: usize = echelon.pivots.len();
        let mut candidates: Vec<usize> = (row..m.rows).filter(|&i| !m[(i, column)].is_empty()).collect();
        // The pivot of least degree keeps the entries short.
        candidates.sort_by_key(|&i| m[(i, column)].len());
        let Some(&first) = candidates.first() else { continue };
        let usable = candidates.iter().find_map(|&i| Some((i, ring.inv(*m[(i, column)].last()?)?)));
        let (chosen, next_inverse): (usize, R::Elem) =
            usable.ok_or(Error::NotInvertible { operand: "a pivot", index: m[(first, column)].len() - 1 })?;
        (0..m.columns).for_each(|j| m.entries.swap(row * m.columns + j, chosen * m.columns + j));
        for i in (if above { 0 } else { row }..m.rows).filter(|&i| i != row) {
            for j in column + 1..m.columns {
                let factors: [&[R::Elem]; 4] =
                    [(row, column), (i, j), (i, column), (row, j)].map(|place| &m[place][..]);
                m[(i, j)] = cross(ring, factors, &mut echelon.minor, inverse, &mut work)?;
            }
        }
        echelon.pivots.push(column);
        (echelon.minor, inverse) = (core::mem::take(&mut m[(row, column)]), next_inverse);
        echelon.flipped ^= chosen != row;
    }
    Ok(echelon)
}
