//! Products of polynomial matrices, with each entry transformed only once.

use overplace_ring::Error;
use overplace_ring::raw::{bounded, check_len, check_output, in_parts, threads_for};

use crate::Engine;
use crate::bits::check_words;
use crate::grid::{Demand, Run};

/// Entries of the product are summed in squares of this side, which share their trips to memory.
const TILE: usize = 4;

/// The sizes in a product of polynomial matrices.
///
/// A matrix is stored row by row, each entry with a fixed number of words. An entry of the product
/// has `a_words + b_words`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MatrixShape {
    /// The rows of `a` and of the product.
    pub rows: usize,
    /// The columns of `a`, and the rows of `b`.
    pub inner: usize,
    /// The columns of `b` and of the product.
    pub columns: usize,
    /// The words of an entry of `a`.
    pub a_words: usize,
    /// The words of an entry of `b`.
    pub b_words: usize,
}

/// Sets the matrix `c` to `a·b`.
///
/// With [`matrix_mul_scratch_len`] words, each entry is transformed once. With less, `b` is taken a
/// few columns at a time, or else entry by entry.
/// Time, for side `s` and entries of `n` words: O(s²·n log n + s³·n) with full scratch. Memory: the
/// stack buffer, or up to [`matrix_mul_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::WrongLength`] for `a` or `b`, or [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// use overplace_gf2x::{MatrixShape, matrix_mul};
/// let shape = MatrixShape { rows: 1, inner: 2, columns: 1, a_words: 1, b_words: 1 };
/// let mut c = [0; 2];
/// matrix_mul(&mut c, &[0b10, 1], &[0b10, 1], shape, &mut [])?; // x·x + 1·1
/// assert_eq!(c, [0b101, 0]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn matrix_mul(
    c: &mut [u64],
    a: &[u64],
    b: &[u64],
    shape: MatrixShape,
    scratch: &mut [u64],
) -> Result<(), Error> {
    Engine::new().matrix_mul(c, a, b, shape, scratch)
}

/// Returns the scratch past which [`matrix_mul`] gains nothing: a little over twice the size of
/// `b` and of four rows of `a`.
///
/// # Examples
/// ```
/// let shape = overplace_gf2x::MatrixShape { rows: 2, inner: 2, columns: 2, a_words: 9, b_words: 9 };
/// assert_eq!(overplace_gf2x::matrix_mul_scratch_len(shape), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn matrix_mul_scratch_len(shape: MatrixShape) -> usize {
    Engine::new().matrix_mul_scratch_len(shape)
}

impl MatrixShape {
    /// Checks the operands, and returns the words of their product.
    pub(crate) fn check(self, a: &[u64], b: &[u64]) -> Result<usize, Error> {
        let Self { rows, inner, columns, a_words, b_words } = self;
        check_len("a", a, rows.saturating_mul(inner).saturating_mul(a_words))?;
        check_len("b", b, inner.saturating_mul(columns).saturating_mul(b_words))?;
        check_words([("a", a_words.min(a.len())), ("b", b_words.min(b.len()))])?;
        Ok(rows.saturating_mul(columns).saturating_mul(a_words.saturating_add(b_words)))
    }
}

/// How the workspace is laid out: a band of columns of `b`, and then a share for each thread.
#[derive(Clone, Copy)]
struct MatrixLayout {
    run: Run,
    shape: MatrixShape,
    band: usize,
    tile: usize,
    threads: usize,
}

impl MatrixLayout {
    /// Returns the words that a thread holds: a tile's rows of `a`, and its sums.
    fn share_len(self) -> usize {
        let (height, width) = (self.tile.min(self.shape.rows), self.tile.min(self.shape.columns));
        self.run.len().saturating_mul(height).saturating_add(self.run.grid.workspace_len(height * width))
    }

    fn band_len(self) -> usize {
        self.band.saturating_mul(self.run.len())
    }

    fn workspace_len(self) -> usize {
        self.band_len().saturating_add(self.share_len().saturating_mul(self.threads))
    }

    /// Gives up threads, then tiles, and then columns, until `work` words are enough.
    fn within(self, work: usize) -> Option<Self> {
        let lean = Self { threads: 1, tile: 1, ..self };
        let band = work.checked_sub(lean.share_len())? / Self { band: 1, ..self }.band_len();
        [self, Self { threads: 1, ..self }, Self { band: band.clamp(1, self.band), ..lean }]
            .into_iter()
            .find(|layout| layout.workspace_len() <= work)
    }

    /// `c ^= a·b`, for matrices that are not empty.
    fn multiply(self, engine: &Engine, c: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let (run, MatrixShape { inner, columns, a_words, b_words, .. }) = (self.run, self.shape);
        let (len, c_row) = (run.len(), columns * (a_words + b_words));
        let (kept, shares) = work[..self.workspace_len()].split_at_mut(self.band_len());
        for first in (0..columns).step_by(self.band) {
            let kept = &mut kept[..self.band.min(columns - first) * len];
            in_parts(self.threads, kept, len, shares, |start, runs, spare| {
                for (j, column) in (first + start / len..).zip(runs.chunks_exact_mut(len)) {
                    run.fill(engine, column, |k| &b[(k * columns + j) * b_words..][..b_words], spare);
                }
            });
            in_parts(self.threads, c, c_row, shares, |start, c, share| {
                let a = a[start / c_row * inner * a_words..].chunks(self.tile * inner * a_words);
                for (c, a) in c.chunks_mut(self.tile * c_row).zip(a) {
                    self.some_rows(engine, c, &a[..c.len() / c_row * inner * a_words], (first, kept), share);
                }
            });
        }
    }

    /// Multiplies one tile's rows of `a` by the columns from `first` on, whose spectra are `kept`.
    fn some_rows(
        self,
        engine: &Engine,
        c: &mut [u64],
        a: &[u64],
        (first, kept): (usize, &[u64]),
        share: &mut [u64],
    ) {
        let (grid, MatrixShape { inner, columns, a_words, b_words, .. }) = (self.run.grid, self.shape);
        let (m, height, c_words) = (grid.spectrum_len(), a.len() / a_words / inner, a_words + b_words);
        let (rows, share) = share.split_at_mut(height * self.run.len());
        let (sums, spare) = share.split_at_mut(height * self.tile.min(columns) * m);
        for (row, a) in rows.chunks_exact_mut(self.run.len()).zip(a.chunks_exact(inner * a_words)) {
            self.run.fill(engine, row, |k| &a[k * a_words..][..a_words], spare);
        }
        for (index, kept) in kept.chunks(self.tile * self.run.len()).enumerate() {
            let width = kept.len() / self.run.len();
            self.run.dots(engine, sums, rows, kept, spare);
            for (n, sum) in sums.chunks_exact_mut(m).take(height * width).enumerate() {
                let entry = n / width * columns + first + index * self.tile + n % width;
                grid.finish(engine, &mut c[entry * c_words..][..c_words], sum);
            }
        }
    }
}

impl Engine {
    /// Returns the layout for any workspace, if entries are reused enough for transforms to win.
    fn matrix_layout(&self, shape: MatrixShape) -> Option<MatrixLayout> {
        // Karatsuba's cost a word grows about as the square root, so the first reuse counts twice.
        let reuse = shape.rows.min(shape.inner).min(shape.columns);
        let weighed = shape.a_words.min(shape.b_words).saturating_mul(reuse).saturating_mul(reuse.min(2));
        if weighed < self.thresholds.transform.max(1) {
            return None;
        }
        let words = bounded(shape.a_words) + bounded(shape.b_words);
        let grid = self.grid(Demand { words, reuse }, usize::MAX)?.on_one_thread();
        let size = words.saturating_mul(shape.rows).saturating_mul(shape.columns);
        let threads = threads_for(size, self.thresholds.parallel).min(shape.rows);
        Some(MatrixLayout {
            run: Run::new(grid, shape.inner, reuse),
            shape,
            band: shape.columns,
            tile: TILE,
            threads,
        })
    }

    fn matrix_workspace_len(&self, shape: MatrixShape) -> usize {
        let single = || self.workspace_len(bounded(shape.a_words), bounded(shape.b_words));
        self.matrix_layout(shape).map_or_else(single, MatrixLayout::workspace_len)
    }

    /// [`matrix_mul_scratch_len`] for this back end.
    pub fn matrix_mul_scratch_len(&self, shape: MatrixShape) -> usize {
        self.scratch_len(self.matrix_workspace_len(shape))
    }

    /// [`matrix_mul`] on this back end.
    ///
    /// # Errors
    /// As for [`matrix_mul`].
    pub fn matrix_mul(
        &self,
        c: &mut [u64],
        a: &[u64],
        b: &[u64],
        shape: MatrixShape,
        scratch: &mut [u64],
    ) -> Result<(), Error> {
        let (MatrixShape { inner, columns, a_words, b_words, .. }, len) = (shape, shape.check(a, b)?);
        check_output(c, len)?;
        c.fill(0);
        if a.is_empty() || b.is_empty() {
            return Ok(());
        }
        let (c, c_words) = (&mut c[..len], a_words + b_words);
        self.with_workspace(scratch, self.matrix_workspace_len(shape), |work| {
            if let Some(layout) = self.matrix_layout(shape).and_then(|layout| layout.within(work.len())) {
                return layout.multiply(self, c, a, b, work);
            }
            for (n, c) in c.chunks_exact_mut(c_words).enumerate() {
                for k in 0..inner {
                    let (i, j) = (n / columns * inner + k, k * columns + n % columns);
                    self.acc_readonly(c, &a[i * a_words..][..a_words], &b[j * b_words..][..b_words], 0, work);
                }
            }
        });
        Ok(())
    }
}
