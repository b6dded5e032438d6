//! Bit-matrix transposition between packed rows and columns of one word, a block at a time.

use overplace_simd::raw::enter;
use overplace_simd::raw::{BitTranspose, Carryless, Vector};

use super::MAX_WIDTH;
use super::linear::load_bits;

/// Up to 64 rows of `columns` bits in a packed slice: row `l` begins at bit `l·pitch`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rows {
    pub(crate) pitch: usize,
    pub(crate) count: usize,
    pub(crate) columns: usize,
}

impl Rows {
    /// Returns how many rows begin within `words` words.
    fn within(self, words: usize) -> usize {
        self.count.min(words.saturating_mul(64).div_ceil(self.pitch.max(1)))
    }
}

/// The widest block, and one vector of slack for those who copy it in whole vectors.
#[repr(align(64))]
struct BitBlock([u64; 65 * MAX_WIDTH]);

const ZEROS: BitBlock = BitBlock([0; _]);

/// Calls `sink(first, len, words)` on each run of `len` columns. Bits past the end of `a` are zeros.
///
/// `words` reaches at least one vector past the run.
#[inline(always)]
pub(crate) fn to_columns<T: BitTranspose>(
    transposer: T,
    a: &[u64],
    rows: Rows,
    mut sink: impl FnMut(usize, usize, &[u64]),
) {
    let (c, size, count) = (transposer.lanes(), 64 * T::C::WIDTH, rows.within(a.len()));
    let (mut tile, mut words) = (ZEROS, ZEROS);
    for column in (0..rows.columns).step_by(size) {
        transposer.to_words(
            &mut words.0[..size],
            &mut tile.0[..size],
            count,
            #[inline(always)]
            |l| {
                let start = l * rows.pitch + column;
                c.prefetch(a, start / 64 + 2 * MAX_WIDTH);
                load_bits(c, a, start)
            },
        );
        sink(column, size.min(rows.columns - column), &words.0);
    }
}

/// Adds to the rows in `out`, as far as it reaches, the columns that `source(first, len, words)` writes.
///
/// It may spoil one vector past them.
#[inline(always)]
pub(crate) fn xor_rows<T: BitTranspose>(
    transposer: T,
    out: &mut [u64],
    rows: Rows,
    mut source: impl FnMut(usize, usize, &mut [u64]),
) {
    let (c, size, count) = (transposer.lanes(), 64 * T::C::WIDTH, rows.within(out.len()));
    let (mut tile, mut words) = (ZEROS, ZEROS);
    // What a row's shift pushes out of one block goes into the next, so the last may be all zeros.
    let mut carries: [Vector<T>; 64] = [c.splat(0); _];
    for column in (0..rows.columns + 63).step_by(size) {
        let len = size.min(rows.columns.saturating_sub(column));
        source(column.min(rows.columns), len, &mut words.0);
        if len < size {
            words.0[len..size].fill(0);
        }
        transposer.to_rows(
            &words.0[..size],
            &mut tile.0[..size],
            count,
            #[inline(always)]
            |l, x| {
                let start = l * rows.pitch + column;
                let spilt = c.right(x, 64 - start % 64);
                c.prefetch(out, start / 64 + 2 * MAX_WIDTH);
                c.xor_into(out, start / 64, c.xor(c.left(x, start % 64), c.slide(carries[l % 64], spilt)));
                carries[l % 64] = spilt;
            },
        );
    }
}

pub(crate) trait Transposes {
    /// Sets `out[k·step]` to column `k` of the rows.
    fn to_columns(&self, out: &mut [u64], step: usize, a: &[u64], rows: Rows);
    /// Adds `columns` to the rows in `out`, as far as it reaches.
    fn xor_rows(&self, out: &mut [u64], columns: &[u64], rows: Rows);
    /// Transposes one 64×64 matrix in place.
    fn transpose_square(&self, matrix: &mut [u64; 64]);
}

impl<T: BitTranspose> Transposes for T {
    fn to_columns(&self, out: &mut [u64], step: usize, a: &[u64], rows: Rows) {
        let mut sink = |first: usize, len: usize, words: &[u64]| {
            if step == 1 {
                out[first..][..len].copy_from_slice(&words[..len]);
            } else {
                out[first * step..]
                    .iter_mut()
                    .step_by(step)
                    .zip(&words[..len])
                    .for_each(|(slot, &word)| *slot = word);
            }
        };
        enter!(self, || to_columns(*self, a, rows, &mut sink))
    }

    fn xor_rows(&self, out: &mut [u64], columns: &[u64], rows: Rows) {
        let source = |first: usize, len: usize, words: &mut [u64]| {
            words[..len].copy_from_slice(&columns[first..][..len])
        };
        enter!(self, || xor_rows(*self, out, rows, source))
    }

    fn transpose_square(&self, matrix: &mut [u64; 64]) {
        enter!(self, || self.square(matrix));
    }
}
