//! Bareiss' elimination: each entry becomes `(p·e − a·b)/q`, for this pivot `p` and the last, `q`.
//!
//! Two such steps make an entry a determinant of size three over `q²`. Expanded along the entry's column, that is
//! `(a·b + c·d + e·f)/q`, with cofactors that serve a whole row: three products and a division, for four and two.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use overplace_ring::Error;
use overplace_ring::raw::Sign::{self, Minus, Plus};

use crate::{PolyMatrix, Solution};

/// The arithmetic of an elimination, on trimmed polynomials.
pub(crate) trait Domain {
    type Elem: Clone;

    /// Returns the polynomial 1, which is the first `q`.
    fn one(&self) -> Vec<Self::Elem>;
    fn is_unit(&self, x: &Self::Elem) -> bool;
    fn can_divide_by(&self, x: &Self::Elem) -> bool;
    /// Sets `q`, whose leading coefficient can be divided by.
    fn set_divisor(&mut self, q: &[Self::Elem]);
    /// Returns the sum of `products` over `q`, which divides it.
    fn quotient(&mut self, products: &[Product<Self::Elem>]) -> Result<Vec<Self::Elem>, Error>;
}

/// Two polynomials, and the sign of their product.
pub(crate) type Product<'a, E> = (Sign, &'a [E], &'a [E]);

/// How many columns each sweep of the matrix eliminates. Both ways take the same pivots, and give the same result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Steps {
    One,
    Two,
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
pub(crate) fn eliminate<A: Domain>(
    arithmetic: &mut A,
    m: &mut PolyMatrix<A::Elem>,
    columns: usize,
    above: bool,
    steps: Steps,
) -> Result<Echelon<A::Elem>, Error> {
    let echelon = Echelon { pivots: Vec::new(), minor: arithmetic.one(), flipped: false, by_units: true };
    let (origins, columns) = if m.rows == 0 || columns == 0 { (0..0, 0) } else { (0..m.rows, columns) };
    let mut state = Elimination { arithmetic, m, echelon, origins: origins.collect(), above };
    let mut column = 0;
    while column < columns {
        column += state.sweep(column, steps == Steps::Two && column + 1 < columns)?;
    }
    Ok(state.echelon)
}

struct Elimination<'a, A: Domain> {
    arithmetic: &'a mut A,
    m: &'a mut PolyMatrix<A::Elem>,
    echelon: Echelon<A::Elem>,
    /// The row of the input that each row came from.
    origins: Vec<usize>,
    above: bool,
}

impl<A: Domain> Elimination<'_, A> {
    /// Eliminates `column`, and the next too if `with_next`. Returns how many columns are done.
    fn sweep(&mut self, column: usize, with_next: bool) -> Result<usize, Error> {
        let row = self.echelon.pivots.len();
        let candidates = (0..self.m.rows).map(|i| &self.m[(i, column)]);
        let Some(chosen) = self.choose(candidates, column)? else { return Ok(1) };
        self.take_pivot(chosen, column);
        self.arithmetic.set_divisor(&self.echelon.minor);
        if with_next {
            // The next column after one step shows the second pivot, and is a cofactor of every row.
            let mut next = vec![Vec::new(); self.m.rows];
            for i in self.rows_beside(row..row + 1) {
                next[i] = self.minor([row, i], [column, column + 1])?;
            }
            if let Some(chosen) = self.choose(next.iter(), column + 1)? {
                self.take_pivot(chosen, column + 1);
                next.swap(row + 1, chosen.0);
                self.two_steps(row, column, &next)?;
                self.echelon.minor = take(&mut next[row + 1]);
                return Ok(2);
            }
        }
        for i in self.rows_beside(row..row + 1) {
            for j in column + 1..self.m.columns {
                self.m[(i, j)] = self.minor([row, i], [column, j])?;
            }
        }
        self.echelon.minor = take(&mut self.m[(row, column)]);
        Ok(1)
    }

    /// Updates the entries past two pivots, of which the first is at `(row, column)`.
    fn two_steps(&mut self, row: usize, column: usize, next: &[Vec<A::Elem>]) -> Result<(), Error> {
        let (second, rest) = (row + 1, column + 2..self.m.columns);
        for i in self.rows_beside(row..row + 2).filter(|_| !rest.is_empty()) {
            let cofactor = self.minor([second, i], [column, column + 1])?;
            for j in rest.clone() {
                let m = &*self.m;
                self.m[(i, j)] = self.arithmetic.quotient(&[
                    (Plus, &next[second], &m[(i, j)]),
                    (Minus, &next[i], &m[(second, j)]),
                    (Plus, &cofactor, &m[(row, j)]),
                ])?;
            }
        }
        // Each pivot's row takes the other's step, if anything reads it again.
        for j in if self.above { rest } else { 0..0 } {
            let upper = self.minor([second, row], [column + 1, j])?;
            self.m[(second, j)] = self.minor([row, second], [column, j])?;
            self.m[(row, j)] = upper;
        }
        Ok(())
    }

    /// Returns the determinant of these rows and columns, over `q`.
    fn minor(&mut self, [i, k]: [usize; 2], [j, l]: [usize; 2]) -> Result<Vec<A::Elem>, Error> {
        let m = &*self.m;
        self.arithmetic.quotient(&[(Plus, &m[(i, j)], &m[(k, l)]), (Minus, &m[(k, j)], &m[(i, l)])])
    }

    /// Returns the rows that pivots in the rows `pivots` act on.
    fn rows_beside(&self, pivots: Range<usize>) -> impl Iterator<Item = usize> + use<A> {
        (0..if self.above { pivots.start } else { 0 }).chain(pivots.end..self.m.rows)
    }

    /// Returns the row of the next pivot among a column's `entries`, and whether it has a unit on top.
    fn choose<'e>(
        &self,
        entries: impl Iterator<Item = &'e Vec<A::Elem>>,
        column: usize,
    ) -> Result<Option<(usize, bool)>, Error>
    where
        A::Elem: 'e,
    {
        let free = entries.enumerate().skip(self.echelon.pivots.len());
        let mut candidates: Vec<(usize, usize, &A::Elem)> =
            free.filter_map(|(i, entry)| Some((entry.len(), i, entry.last()?))).collect();
        // The pivot of least degree keeps the entries short.
        candidates.sort_unstable_by_key(|&(len, i, _)| (len, i));
        let Some(&(_, first, _)) = candidates.first() else { return Ok(None) };
        let by_unit = candidates.iter().find(|(.., top)| self.arithmetic.is_unit(top));
        let usable =
            by_unit.or_else(|| candidates.iter().find(|(.., top)| self.arithmetic.can_divide_by(top)));
        Ok(Some((usable.ok_or(Error::at_pivot(self.origins[first], column))?.1, by_unit.is_some())))
    }

    /// Moves the chosen row up, and records its pivot.
    fn take_pivot(&mut self, (chosen, is_unit): (usize, bool), column: usize) {
        let (row, width) = (self.echelon.pivots.len(), self.m.columns);
        self.origins.swap(row, chosen);
        (0..width).for_each(|j| self.m.entries.swap(row * width + j, chosen * width + j));
        self.echelon.pivots.push(column);
        self.echelon.by_units &= is_unit;
        self.echelon.flipped ^= chosen != row;
    }
}

/// Solves the system whose matrix is the first `n` columns of `m`, for each of the others.
///
/// It also returns whether every pivot had a unit on top.
pub(crate) fn solve<A: Domain>(
    arithmetic: &mut A,
    mut m: PolyMatrix<A::Elem>,
    n: usize,
    sides: usize,
) -> Result<(Solution<A::Elem>, bool), Error> {
    let (mut entries, len) = (Vec::new(), n.saturating_mul(sides));
    entries.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
    entries.resize(len, Vec::new());
    let mut numerators = PolyMatrix { rows: n, columns: sides, entries };
    let Echelon { pivots, minor, by_units, .. } = eliminate(arithmetic, &mut m, n, true, Steps::Two)?;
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
