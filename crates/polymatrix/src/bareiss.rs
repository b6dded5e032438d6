//! Bareiss' elimination: each entry becomes `(p·e − a·b)/q`, for this pivot `p` and the last, `q`.

use alloc::vec::Vec;
use core::mem::take;

use overplace_ring::Error;

use crate::{PolyMatrix, Solution};

/// The arithmetic of an elimination, on trimmed polynomials.
pub(crate) trait Arithmetic {
    type Elem: Clone;

    /// Returns the polynomial 1, which is the first `q`.
    fn one(&self) -> Vec<Self::Elem>;
    fn is_unit(&self, x: &Self::Elem) -> bool;
    fn can_divide_by(&self, x: &Self::Elem) -> bool;
    /// Sets `q`, whose leading coefficient can be divided by.
    fn set_divisor(&mut self, q: &[Self::Elem]);
    /// Returns `(p·e − a·b)/q`, which is exact.
    fn cross(&mut self, factors: [&[Self::Elem]; 4]) -> Result<Vec<Self::Elem>, Error>;
}

/// The outcome of an elimination.
pub(crate) struct Echelon<E> {
    /// The column of the pivot in each row that has one.
    pub(crate) pivots: Vec<usize>,
    /// The last pivot: a largest non-zero minor.
    pub(crate) minor: Vec<E>,
    /// Whether the rows were swapped an odd number of times.
    pub(crate) flipped: bool,
    /// Whether every pivot had a unit on top.
    pub(crate) by_units: bool,
}

/// Eliminates in the first `columns` columns of a matrix with trimmed entries: below each pivot, and
/// with `above` also over it. Entries in the pivots' columns are left stale.
pub(crate) fn eliminate<A: Arithmetic>(
    arithmetic: &mut A,
    m: &mut PolyMatrix<A::Elem>,
    columns: usize,
    above: bool,
) -> Result<Echelon<A::Elem>, Error> {
    let mut echelon = Echelon { pivots: Vec::new(), minor: arithmetic.one(), flipped: false, by_units: true };
    // The row of the input that each row came from.
    let mut origins: Vec<usize> = (0..if columns == 0 { 0 } else { m.rows }).collect();
    for column in 0..if m.rows == 0 { 0 } else { columns } {
        let row = echelon.pivots.len();
        let mut candidates: Vec<(usize, &A::Elem)> =
            (row..m.rows).filter_map(|i| Some((i, m[(i, column)].last()?))).collect();
        // The pivot of least degree keeps the entries short.
        candidates.sort_by_key(|&(i, _)| m[(i, column)].len());
        let Some(&(first, _)) = candidates.first() else { continue };
        let by_unit = candidates.iter().find(|(_, top)| arithmetic.is_unit(top));
        let usable = by_unit.or_else(|| candidates.iter().find(|(_, top)| arithmetic.can_divide_by(top)));
        let chosen = usable.ok_or(Error::at_pivot(origins[first], column))?.0;
        echelon.by_units &= by_unit.is_some();
        origins.swap(row, chosen);
        (0..m.columns).for_each(|j| m.entries.swap(row * m.columns + j, chosen * m.columns + j));
        arithmetic.set_divisor(&echelon.minor);
        for i in (if above { 0 } else { row }..m.rows).filter(|&i| i != row) {
            for j in column + 1..m.columns {
                m[(i, j)] = arithmetic
                    .cross([(row, column), (i, j), (i, column), (row, j)].map(|place| &m[place][..]))?;
            }
        }
        echelon.pivots.push(column);
        echelon.minor = take(&mut m[(row, column)]);
        echelon.flipped ^= chosen != row;
    }
    Ok(echelon)
}

/// Solves the system whose matrix is the first `n` columns of `m`, for each of the others.
///
/// It also returns whether every pivot had a unit on top.
pub(crate) fn solve<A: Arithmetic>(
    arithmetic: &mut A,
    mut m: PolyMatrix<A::Elem>,
    n: usize,
    sides: usize,
) -> Result<(Solution<A::Elem>, bool), Error> {
    let (mut entries, len) = (Vec::new(), n.saturating_mul(sides));
    entries.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
    entries.resize(len, Vec::new());
    let mut numerators = PolyMatrix { rows: n, columns: sides, entries };
    let Echelon { pivots, minor, by_units, .. } = eliminate(arithmetic, &mut m, n, true)?;
    for k in 0..m.rows * sides {
        let (column, i) = (k / m.rows, k % m.rows);
        match pivots.get(i) {
            Some(&unknown) => numerators[(unknown, column)] = take(&mut m[(i, n + column)]),
            None if m[(i, n + column)].is_empty() => {}
            None => return Err(Error::NoSolution { column }),
        }
    }
    Ok((Solution { numerators, denominator: minor, rank: pivots.len() }, by_units))
}
