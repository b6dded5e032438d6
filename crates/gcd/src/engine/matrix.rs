//! The 2 × 2 matrices of polynomials that take one pair of remainders to a later one.

use core::ops::Range;

use overplace_inplace_mul::raw::{acc_readonly, assign_product};
use overplace_ntt::raw::Sums;
use overplace_ring::raw::{Core, copy};

/// A matrix, row by row. Only the first `degree + 1` coefficients of each entry are kept.
pub(super) struct Matrix<'a, E> {
    entries: &'a mut [E],
    /// The sum of the degrees of its quotients.
    pub(super) degree: usize,
}

impl<'a, E: Copy> Matrix<'a, E> {
    /// Returns the room for a degree of up to `most`.
    pub(super) fn room(most: usize) -> usize {
        4 * (most + 1)
    }

    /// Returns a matrix at the start of `work`, and the rest of that.
    pub(super) fn within(work: &'a mut [E], most: usize) -> (Self, &'a mut [E]) {
        let (entries, work) = work.split_at_mut(Self::room(most));
        (Self { entries, degree: 0 }, work)
    }

    pub(super) fn entry(&self, row: usize, column: usize) -> &[E] {
        &self.entries[(2 * row + column) * (self.entries.len() / 4)..][..=self.degree]
    }

    pub(super) fn entry_mut(&mut self, row: usize, column: usize) -> &mut [E] {
        let start = (2 * row + column) * (self.entries.len() / 4);
        &mut self.entries[start..][..=self.degree]
    }

    /// Takes in one more division: `(first, second)` becomes `(second, first − quotient·second)`.
    pub(super) fn push<R: Core<Elem = E>>(&mut self, ring: &R, quotient: &[E], work: &mut [E]) {
        let (pitch, old) = (self.entries.len() / 4, self.degree + 1);
        self.degree += quotient.len() - 1;
        let (first, second) = self.entries.split_at_mut(2 * pitch);
        for (x, y) in first.chunks_exact_mut(pitch).zip(second.chunks_exact_mut(pitch)) {
            let (x, y) = (&mut x[..=self.degree], &mut y[..=self.degree]);
            x[old..].fill(ring.zero());
            y[old..].fill(ring.zero());
            acc_readonly(ring, x, &y[..old], quotient, 0, ring.neg(ring.one()), work);
            x.swap_with_slice(y);
        }
    }
}

/// A matrix that is kept for several products: transformed if that pays, and otherwise copied.
pub(super) struct Operator<'a, E> {
    sums: Option<Sums>,
    entries: &'a [E],
    degree: usize,
    /// Each entry's coefficient of that degree.
    tops: [[E; 2]; 2],
}

/// Returns the transforms for a matrix of this degree. Each serves several products, so they pay early.
pub(super) fn sums<R: Core>(ring: &R, size: usize, degree: usize) -> Option<Sums> {
    Sums::new(ring, size, size.min(2 * degree))
}

/// Returns the workspace of a product by a transformed matrix.
pub(super) fn spare_len(sums: Sums) -> usize {
    2 * sums.operand_len() + sums.sum_len()
}

impl<'a, E: Copy> Operator<'a, E> {
    /// Keeps `matrix` at the start of `work`, for products modulo `x^size − 1`. Returns the rest of `work`, which
    /// is at least `reserve` long.
    pub(super) fn new<R: Core<Elem = E>>(
        ring: &R,
        matrix: &Matrix<E>,
        size: usize,
        work: &'a mut [E],
        reserve: usize,
    ) -> (Self, &'a mut [E]) {
        let degree = matrix.degree;
        let fits = |sums: &Sums| 4 * sums.operand_len() + reserve.max(spare_len(*sums)) <= work.len();
        let sums = sums(ring, size, degree).filter(fits);
        let pitch = sums.map_or(degree + 1, Sums::operand_len);
        let (entries, work) = work.split_at_mut(4 * pitch);
        for (index, kept) in entries.chunks_exact_mut(pitch).enumerate() {
            let entry = matrix.entry(index / 2, index % 2);
            match sums {
                Some(sums) => sums.forward(ring, kept, entry),
                None => copy(ring, kept, entry),
            }
        }
        let tops = [0, 1].map(|row| [0, 1].map(|column| matrix.entry(row, column)[degree]));
        (Self { sums, entries, degree, tops }, work)
    }

    fn entry(&self, row: usize, column: usize) -> &[E] {
        let pitch = self.entries.len() / 4;
        &self.entries[(2 * row + column) * pitch..][..pitch]
    }

    fn row(&self, row: usize) -> [&[E]; 2] {
        [0, 1].map(|column| self.entry(row, column))
    }

    fn column(&self, column: usize) -> [&[E]; 2] {
        [0, 1].map(|row| self.entry(row, column))
    }

    /// Replaces `a` and `b` by the remainders that the matrix takes them to, from degree `from` up.
    ///
    /// The first has the leading coefficient `lead`. Both are written up to its degree, and no higher.
    pub(super) fn apply<R: Core<Elem = E>>(
        &self,
        ring: &R,
        mut pair: [&mut [E]; 2],
        from: usize,
        lead: E,
        work: &mut [E],
    ) {
        let top = pair[0].len() - 1 - self.degree;
        match self.sums {
            Some(sums) if top <= sums.size() => {
                // The results are whole, so all that wraps around cancels but for one known term.
                let (operands, room) = transformed(ring, sums, [pair[0], pair[1]], work);
                for (row, out) in pair.iter_mut().enumerate() {
                    copy(ring, &mut out[..top], sums.sum(ring, room, self.row(row), operands));
                }
                if top == sums.size() {
                    pair[0][0] = ring.sub(pair[0][0], lead);
                }
            }
            _ => {
                let step = self.sums.map_or(work.len().div_ceil(8), |sums| sums.size() - self.degree);
                // A block reads nothing above itself, so they go from the top down.
                for end in (from + 1..=top).rev().step_by(step) {
                    self.block(ring, &mut pair, end.saturating_sub(step).max(from)..end, work);
                }
            }
        }
        (pair[0][top], pair[1][top]) = (lead, ring.zero());
    }

    fn block<R: Core<Elem = E>>(
        &self,
        ring: &R,
        pair: &mut [&mut [E]; 2],
        range: Range<usize>,
        work: &mut [E],
    ) {
        let low = range.start.saturating_sub(self.degree);
        let (inputs, offset) = ([&pair[0][low..range.end], &pair[1][low..range.end]], range.start - low);
        if let Some(sums) = self.sums {
            let (operands, room) = transformed(ring, sums, inputs, work);
            for (row, out) in pair.iter_mut().enumerate() {
                copy(ring, &mut out[range.clone()], &sums.sum(ring, room, self.row(row), operands)[offset..]);
            }
            return;
        }
        let (work, results) = work.split_at_mut(work.len() - 2 * range.len());
        for (row, result) in results.chunks_exact_mut(range.len()).enumerate() {
            two_products(ring, result, self.row(row), inputs, offset, work);
        }
        for (out, result) in pair.iter_mut().zip(results.chunks_exact(range.len())) {
            copy(ring, &mut out[range.clone()], result);
        }
    }

    /// Sets `out` to `later·self`, whose degree is at most the size of the transforms.
    pub(super) fn then<R: Core<Elem = E>>(
        &self,
        ring: &R,
        out: &mut Matrix<E>,
        later: &Matrix<E>,
        work: &mut [E],
    ) {
        out.degree = self.degree + later.degree;
        for row in [0, 1] {
            let factors = [0, 1].map(|column| later.entry(row, column));
            let Some(sums) = self.sums else {
                for column in [0, 1] {
                    two_products(ring, out.entry_mut(row, column), factors, self.column(column), 0, work);
                }
                continue;
            };
            let (operands, room) = transformed(ring, sums, factors, work);
            for column in [0, 1] {
                let entry = out.entry_mut(row, column);
                copy(ring, entry, sums.sum(ring, room, operands, self.column(column)));
                if let Some(wrapped) = entry.get_mut(sums.size()) {
                    let term = |i: usize| ring.mul(factors[i][later.degree], self.tops[i][column]);
                    *wrapped = ring.add(term(0), term(1));
                    entry[0] = ring.sub(entry[0], entry[sums.size()]);
                }
            }
        }
    }
}

/// Transforms `pair` at the start of `work`, and returns the rest of that too.
fn transformed<'a, R: Core>(
    ring: &R,
    sums: Sums,
    pair: [&[R::Elem]; 2],
    work: &'a mut [R::Elem],
) -> ([&'a [R::Elem]; 2], &'a mut [R::Elem]) {
    let (operands, room) = work.split_at_mut(2 * sums.operand_len());
    let (first, second) = operands.split_at_mut(sums.operand_len());
    sums.forward(ring, first, pair[0]);
    sums.forward(ring, second, pair[1]);
    ([first, second], room)
}

/// `c[k] = (a[0]·b[0] + a[1]·b[1])[offset + k]`.
fn two_products<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    a: [&[R::Elem]; 2],
    b: [&[R::Elem]; 2],
    offset: usize,
    work: &mut [R::Elem],
) {
    assign_product(ring, c, a[0], b[0], offset, work);
    acc_readonly(ring, c, a[1], b[1], offset, ring.one(), work);
}
