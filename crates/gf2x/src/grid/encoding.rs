//! The Frobenius encoding into the rows of a grid. Its twiddles are powers of `z`, so they only rotate.

use overplace_simd::raw::enter;
use overplace_simd::raw::{BitTranspose, Carryless};

use super::Grid;
use crate::Engine;
use crate::kernels::residue::{canonical, rotate};
use crate::kernels::transpose::{Rows, to_columns, xor_rows};

/// The grid is touched in bursts of one block, so each asks for the next.
const AHEAD: usize = 512;

/// Walks through the elements of a grid in order.
struct Cursor {
    grid: Grid,
    /// The start of the row, and the place within it.
    row: usize,
    column: usize,
    /// The power of `z` that multiplies this row, and what the next row adds to it.
    exponent: usize,
    rotation: usize,
}

impl Cursor {
    fn new(grid: Grid, rotation: usize) -> Self {
        Self { grid, row: 0, column: 0, exponent: 0, rotation }
    }

    /// Calls `copy(place in the grid, place in the run, words, exponent)` on each row's part of the next
    /// `len` elements. `words` is whole vectors: the excess is overwritten by what follows, or is padding.
    #[inline(always)]
    fn advance(&mut self, len: usize, width: usize, mut copy: impl FnMut(usize, usize, usize, usize)) {
        let mut done: usize = 0;
        while done < len {
            let part = (len - done).min(self.grid.width() - self.column);
            copy(self.row + self.column, done, part.next_multiple_of(width), self.exponent);
            (done, self.column) = (done + part, self.column + part);
            if self.column == self.grid.width() {
                (self.row, self.column) = (self.row + self.grid.pitch(), 0);
                self.exponent = (self.exponent + self.rotation) % 61;
            }
        }
    }
}

#[inline(always)]
fn map<C: Carryless, const INTO_GRID: bool>(c: C, to: &mut [u64], from: &[u64], op: impl Fn(C::V) -> C::V) {
    for (to, from) in to.chunks_exact_mut(C::WIDTH).zip(from.chunks_exact(C::WIDTH)) {
        c.prefetch(if INTO_GRID { to } else { from }, AHEAD);
        c.store(to, op(c.load(from)));
    }
}

impl Grid {
    fn bits(self) -> Rows {
        let columns = self.split.rows * self.width();
        Rows { pitch: columns, count: 60, columns }
    }

    #[inline(always)]
    fn encode_by<T: BitTranspose>(self, transposer: T, spectrum: &mut [u64], a: &[u64]) {
        let (c, mut cursor) = (transposer.lanes(), Cursor::new(self, self.split.rotation));
        to_columns(
            transposer,
            a,
            self.bits(),
            #[inline(always)]
            |_, len, words| {
                cursor.advance(
                    len,
                    T::C::WIDTH,
                    #[inline(always)]
                    |place, at, len, exponent| {
                        map::<_, true>(
                            c,
                            &mut spectrum[place..][..len],
                            &words[at..],
                            #[inline(always)]
                            |x| rotate(c, x, exponent),
                        );
                    },
                );
            },
        );
    }

    #[inline(always)]
    fn decode_by<T: BitTranspose>(self, transposer: T, out: &mut [u64], spectrum: &[u64]) {
        let (c, mut cursor) = (transposer.lanes(), Cursor::new(self, 61 - self.split.rotation));
        xor_rows(
            transposer,
            out,
            self.bits(),
            #[inline(always)]
            |_, len, words| {
                cursor.advance(
                    len,
                    T::C::WIDTH,
                    #[inline(always)]
                    |place, at, len, exponent| {
                        map::<_, false>(
                            c,
                            &mut words[at..],
                            &spectrum[place..][..len],
                            #[inline(always)]
                            |x| canonical(c, rotate(c, x, exponent)),
                        );
                    },
                );
            },
        );
    }

    /// Fills the rows with the encoding of `a`.
    pub fn encode(self, engine: &Engine, spectrum: &mut [u64], a: &[u64]) {
        engine.transposer().encode(self, spectrum, a)
    }

    /// Adds the polynomial that the rows encode to `out`, as far as it reaches.
    pub fn decode(self, engine: &Engine, out: &mut [u64], spectrum: &[u64]) {
        engine.transposer().decode(self, out, spectrum)
    }
}

pub(crate) trait Encoding {
    fn encode(&self, grid: Grid, spectrum: &mut [u64], a: &[u64]);
    fn decode(&self, grid: Grid, out: &mut [u64], spectrum: &[u64]);
}

impl<T: BitTranspose> Encoding for T {
    fn encode(&self, grid: Grid, spectrum: &mut [u64], a: &[u64]) {
        enter!(self, || grid.encode_by(*self, spectrum, a));
    }

    fn decode(&self, grid: Grid, out: &mut [u64], spectrum: &[u64]) {
        enter!(self, || grid.decode_by(*self, out, spectrum));
    }
}
