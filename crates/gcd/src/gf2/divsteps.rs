//! Bernstein and Yang's division steps, which cancel from the low end and so keep to whole words.
//!
//! A step takes `(f, g)`, for an odd `f`, to `(f, (g + g[0]·f)/x)`. The two change places first if `g` is odd and
//! `delta`, the difference of their degrees' bounds, is above 0. Each step lowers the sum of those bounds, and the
//! first `64w` steps depend on `w` words only.

use core::hint::select_unpredictable;

use overplace_gf2x::Engine;
use overplace_gf2x::words::{assign, trimmed};
use overplace_ring::raw::{cut, head};

/// The steps of up to so many words are found a word at a time.
pub(super) const BY_WORDS: usize = 12;

/// A matrix that takes a pair to `x^(64w)` times that after `64w` steps. Its entries are about `w/2` words long.
pub(super) struct StepMatrix<'a>(&'a mut [u64]);

impl<'a> StepMatrix<'a> {
    /// Returns the room for the steps of so many words, with space for the top of a product.
    pub(super) const fn room(words: usize) -> usize {
        4 * (words + 2)
    }

    /// Returns a matrix at the end of `work`, and the rest of that.
    pub(super) fn within(work: &'a mut [u64], words: usize) -> (Self, &'a mut [u64]) {
        let (work, entries) = work.split_at_mut(work.len() - Self::room(words));
        (Self(entries), work)
    }

    /// Returns the rows.
    pub(super) fn rows(&self) -> [[&[u64]; 2]; 2] {
        let pitch = self.0.len() / 4;
        [0, 2].map(|row| [0, 1].map(|column| trimmed(&self.0[(row + column) * pitch..][..pitch])))
    }
}

/// Returns the workspace that [`steps`] cannot do without.
pub(super) fn least_workspace_len(words: usize) -> usize {
    let half = words.div_ceil(2);
    if words <= BY_WORDS { 0 } else { 2 * StepMatrix::room(half) + words + least_workspace_len(half) }
}

/// Runs 64 steps, and returns the next `delta` and their matrix.
fn word_steps(mut delta: isize, f: u64, g: u64) -> (isize, [[u128; 2]; 2]) {
    let (mut first, mut second): ([u64; 3], [u64; 3]) = ([f, 1, 0], [g, 0, 1]);
    let mut left = 63;
    loop {
        let zeros = (second[0] | 1 << left).trailing_zeros();
        (second[0], first[1], first[2]) = (second[0] >> zeros, first[1] << zeros, first[2] << zeros);
        (delta, left) = (delta + zeros as isize, left - zeros);
        if left == 0 && second[0] & 1 == 0 {
            break;
        }
        let (sum, swap) = ([0, 1, 2].map(|i| first[i] ^ second[i]), delta > 0);
        first = [0, 1, 2].map(|i| select_unpredictable(swap, second[i], first[i]));
        (second, delta) = (sum, -delta.abs());
    }
    // The last step's shift may leave the word.
    (delta + 1, [[1, 2].map(|i| u128::from(first[i]) << 1), [1, 2].map(|i| second[i].into())])
}

/// [`steps`], on rows that hold an operand and then both its cofactors: one call updates all six.
#[inline(never)]
fn by_words(engine: &Engine, matrix: &mut StepMatrix, mut delta: isize, pair: [&[u64]; 2]) -> isize {
    let pitch = matrix.0.len() / 4 - 1;
    let (mut rows, len) =
        ([[0; (3 * (BY_WORDS + 1)).next_multiple_of(8)]; 2], (3 * pitch).next_multiple_of(8));
    for (index, (row, operand)) in rows.iter_mut().zip(pair).enumerate() {
        row[..operand.len()].copy_from_slice(operand);
        row[(index + 1) * pitch] = 1;
    }
    let [x, y] = &mut rows;
    for word in 0..pitch - 1 {
        let step;
        (delta, step) = word_steps(delta, x[word], y[word]);
        engine.mix([&mut x[..len], &mut y[..len]], step);
        // The top of an operand must not reach its cofactors.
        (x[pitch - 1], y[pitch - 1]) = (0, 0);
    }
    for (index, entry) in matrix.0.chunks_exact_mut(pitch + 1).enumerate() {
        assign(entry, &rows[index / 2][(index % 2 + 1) * pitch..][..pitch]);
    }
    delta
}

/// Fills `matrix` with the steps that it has room for, and returns the next `delta`. Missing words are zeros.
pub(super) fn steps(
    engine: &Engine,
    matrix: &mut StepMatrix,
    delta: isize,
    pair: [&[u64]; 2],
    work: &mut [u64],
) -> isize {
    let words = matrix.0.len() / 4 - 2;
    let [f, g] = pair.map(|x| head(x, words));
    if words <= BY_WORDS {
        return by_words(engine, matrix, delta, [f, g]);
    }
    let (low, high) = (words.div_ceil(2), words / 2);
    let (mut earlier, work) = StepMatrix::within(work, low);
    let delta = steps(engine, &mut earlier, delta, [f, g], work);
    let (earlier, (mut later, work)) = (earlier.rows(), StepMatrix::within(work, high));
    let (work, middle) = work.split_at_mut(work.len() - 2 * high);
    middle.fill(0);
    for (next, row) in middle.chunks_exact_mut(high).zip(earlier) {
        add_products(engine, next, row, [f, g], low, work);
    }
    let delta = steps(engine, &mut later, delta, middle.split_at(high).into(), work);
    let later = later.rows();
    matrix.0.fill(0);
    for (index, entry) in matrix.0.chunks_exact_mut(words + 2).enumerate() {
        add_products(engine, entry, later[index / 2], earlier.map(|row| row[index % 2]), 0, work);
    }
    delta
}

/// `c[k] ^= (a[0]·b[0] + a[1]·b[1])[offset + k]`.
fn add_products(
    engine: &Engine,
    c: &mut [u64],
    a: [&[u64]; 2],
    b: [&[u64]; 2],
    offset: usize,
    work: &mut [u64],
) {
    for (a, b) in a.into_iter().zip(b) {
        // Short products would notice even the choice.
        if a.len() < engine.thresholds.karatsuba {
            engine.schoolbook(c, b, a, offset);
        } else {
            engine.acc_readonly(c, a, b, offset, work);
        }
    }
}

/// Replaces `pair` by its product with `rows`, over `x^(64·words)`. Each result fits its place.
///
/// It goes from the bottom up, `step` words at a time. `work` holds two products of such a piece.
pub(super) fn apply(
    engine: &Engine,
    rows: [[&[u64]; 2]; 2],
    mut pair: [&mut [u64]; 2],
    [words, step]: [usize; 2],
    work: &mut [u64],
) {
    let (len, pitch) = (pair[0].len().max(pair[1].len()), step + words + 1);
    let (work, sums) = work.split_at_mut(work.len() - 2 * pitch);
    sums.fill(0);
    for start in (0..len).step_by(step) {
        let pieces = [0, 1].map(|i| head(pair[i].get(start..).unwrap_or(&[]), step));
        for (sum, row) in sums.chunks_exact_mut(pitch).zip(rows) {
            add_products(engine, sum, row, pieces, 0, work);
        }
        let done = if start + step < len { step } else { pitch };
        for (sum, out) in sums.chunks_exact_mut(pitch).zip(&mut pair) {
            let (out, finished) =
                (cut(out, start.saturating_sub(words)).1, &sum[done.min(words.saturating_sub(start))..done]);
            out.iter_mut().zip(finished).for_each(|(out, &word)| *out = word);
            sum.copy_within(done.., 0);
            sum[pitch - done..].fill(0);
        }
    }
}
