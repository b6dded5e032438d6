//! Products that transform each operand only once: a fixed operand, and matrices.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use overplace_field::Error;
use overplace_field::raw::{bounded, check_len, check_output};

use crate::Engine;
use crate::grid::{Demand, Grid};

/// A polynomial kept in the form that multiplies fastest, for many products by others.
///
/// Long ones are kept as the values of their Frobenius transform, which saves a third of each
/// product. Short ones, for which Karatsuba is faster still, are kept as they are.
///
/// # Examples
/// ```
/// let key = overplace_gf2x::Transformed::new(&[0b11], 1)?;
/// let mut c = [0; 2];
/// key.mul(&mut c, &[0b101], &mut vec![0; key.scratch_len()])?;
/// assert_eq!(c, [0b1111, 0]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct Transformed {
    engine: Engine,
    words: Vec<u64>,
    /// The longest other operand that one transform takes.
    other_words: usize,
    values: Option<(Grid, Vec<u64>)>,
}

#[cfg(feature = "alloc")]
impl Transformed {
    /// Prepares `a` for products by polynomials of `other_words` words. Other lengths work too.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn new(a: &[u64], other_words: usize) -> Result<Self, Error> {
        Engine::new().transformed(a, other_words)
    }

    /// Returns the scratch past which [`Self::mul`] gains nothing.
    pub fn scratch_len(&self) -> usize {
        self.engine.scratch_len(self.workspace_len())
    }

    fn workspace_len(&self) -> usize {
        self.values.as_ref().map_or_else(
            || self.engine.workspace_len(self.words.len(), self.other_words),
            |(grid, _)| grid.workspace_len(1),
        )
    }

    /// Sets `c` to the product by `b`, as [`mul`](crate::mul) does.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    pub fn mul(&self, c: &mut [u64], b: &[u64], scratch: &mut [u64]) -> Result<(), Error> {
        let len: usize = self.words.len() + b.len();
        check_output(c, len)?;
        c.fill(0);
        self.engine.with_workspace(scratch, self.workspace_len(), |work| match &self.values {
            Some((grid, values)) if work.len() >= grid.workspace_len(1) => {
                for (index, piece) in b.chunks(self.other_words).enumerate() {
                    grid.mul_kept_acc(&self.engine, &mut c[index * self.other_words..len], piece, values, work);
                }
            }
            _ => self.engine.assign_product(&mut c[..len], &self.words, b, work),
        });
        Ok(())
    }
}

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
pub fn matrix_mul(
    c: &mut [u64],
    a: &[u64],
    b: &[u64],
    shape: MatrixShape,
    scratch: &mut [u64],
) -> Result<(), Error> {
    Engine::new().matrix_mul(c, a, b, shape, scratch)
}

/// Returns the scratch past which [`matrix_mul`] gains nothing: a little over twice the size of `b`.
pub fn matrix_mul_scratch_len(shape: MatrixShape) -> usize {
    Engine::new().matrix_mul_scratch_len(shape)
}

impl Engine {
    /// [`Transformed::new`] on this back end.
    ///
    /// # Errors
    /// As for [`Transformed::new`].
    #[cfg(feature = "alloc")]
    pub fn transformed(&self, a: &[u64], other_words: usize) -> Result<Transformed, Error> {
        use overplace_field::raw::{copy_of, zeros};
        let other_words: usize = bounded(other_words).max(1);
        let mut kept: Transformed =
            Transformed { engine: *self, words: copy_of(a)?, other_words, values: None };
        let demand: Demand = Demand { words: a.len() + other_words, reuse: 1, spectra: 2 };
        if let Some(grid) = self.grid(demand, usize::MAX)
            && a.len().min(other_words) >= self.thresholds.transform / 2
        {
            let mut values: Vec<u64> = zeros(&self.field(), grid.spectrum_len())?;
            grid.evaluate(self, &mut values, a, &mut zeros(&self.field(), grid.workspace_len(0))?);
            kept.values = Some((grid, values));
        }
        Ok(kept)
    }

    /// Returns the grid, if entries are reused enough for transforms to win, and its spectra: a
    /// row of `a`, all of `b`, and one sum.
    fn matrix_grid(&self, shape: MatrixShape) -> Option<(Grid, usize)> {
        // Karatsuba's cost a word grows about as the square root, so reuse counts twice.
        let reuse: usize = shape.rows.min(shape.inner).min(shape.columns);
        let weighed: usize =
            shape.a_words.min(shape.b_words).saturating_mul(reuse).saturating_mul(reuse.min(2));
        let spectra: usize = shape.inner.saturating_mul(shape.columns.saturating_add(1)).saturating_add(1);
        let demand: Demand = Demand { words: bounded(shape.a_words) + bounded(shape.b_words), reuse, spectra };
        Some((self.grid(demand, usize::MAX)?, spectra)).filter(|_| weighed >= self.thresholds.transform.max(1))
    }

    fn matrix_workspace_len(&self, shape: MatrixShape) -> usize {
        let single: usize = self.workspace_len(bounded(shape.a_words), bounded(shape.b_words));
        self.matrix_grid(shape).map_or(single, |(grid, spectra)| grid.workspace_len(spectra))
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
        let MatrixShape { rows, inner, columns, a_words, b_words } = shape;
        let c_words: usize = a_words.saturating_add(b_words);
        check_len("a", a, rows.saturating_mul(inner).saturating_mul(a_words))?;
        check_len("b", b, inner.saturating_mul(columns).saturating_mul(b_words))?;
        check_output(c, rows.saturating_mul(columns).saturating_mul(c_words))?;
        c.fill(0);
        if a.is_empty() || b.is_empty() {
            return Ok(());
        }
        let a_entry = |i: usize, k: usize| &a[(i * inner + k) * a_words..][..a_words];
        let b_entry = |k: usize, j: usize| &b[(k * columns + j) * b_words..][..b_words];
        let c_entry = |i: usize, j: usize| (i * columns + j) * c_words..(i * columns + j + 1) * c_words;
        self.with_workspace(scratch, self.matrix_workspace_len(shape), |work| {
            // Beside one sum and one row of `a`, the workspace holds this many columns of `b`.
            let band = |(grid, _): (Grid, usize)| {
                let spectra: usize = work.len().checked_sub(grid.workspace_len(1))? / grid.spectrum_len();
                Some((grid, (spectra / inner).checked_sub(1).filter(|&band| band > 0)?.min(columns)))
            };
            let Some((grid, band)) = self.matrix_grid(shape).and_then(band) else {
                for (i, j, k) in
                    (0..rows * columns * inner).map(|n| (n / inner / columns, n / inner % columns, n % inner))
                {
                    self.acc_readonly(&mut c[c_entry(i, j)], a_entry(i, k), b_entry(k, j), 0, work);
                }
                return;
            };
            let m: usize = grid.spectrum_len();
            let (row, work): (&mut [u64], &mut [u64]) = work.split_at_mut(inner * m);
            let (kept, work): (&mut [u64], &mut [u64]) = work.split_at_mut(band * inner * m);
            for first in (0..columns).step_by(band) {
                let kept: &mut [u64] = &mut kept[..band.min(columns - first) * inner * m];
                for (n, values) in kept.chunks_exact_mut(m).enumerate() {
                    grid.evaluate(self, values, b_entry(n % inner, first + n / inner), work);
                }
                for i in 0..rows {
                    for (k, values) in row.chunks_exact_mut(m).enumerate() {
                        grid.evaluate(self, values, a_entry(i, k), work);
                    }
                    for (j, column) in (first..).zip(kept.chunks_exact(inner * m)) {
                        grid.dot_acc(self, &mut c[c_entry(i, j)], row, column, work);
                    }
                }
            }
        });
        Ok(())
    }
}
