//! The matrix type.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use overplace_ring::Error;
use overplace_ring::raw::check_len;

/// A matrix of polynomials, each with its coefficients from degree 0 up.
///
/// `matrix[(i, j)]` is the entry in row `i` and column `j`; it panics out of range, as a slice does.
///
/// # Examples
/// ```
/// let matrix = overplace_polymatrix::PolyMatrix::new(1, 2, vec![vec![1, 1], vec![5]])?; // [1 + x, 5]
/// assert_eq!(matrix[(0, 1)], [5]);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyMatrix<E> {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) entries: Vec<Vec<E>>,
}

impl<E> PolyMatrix<E> {
    /// Returns the matrix with these entries, row by row.
    ///
    /// # Errors
    /// [`Error::WrongLength`].
    pub fn new(rows: usize, columns: usize, entries: Vec<Vec<E>>) -> Result<Self, Error> {
        check_len("entries", &entries, rows.saturating_mul(columns))?;
        Ok(Self { rows, columns, entries })
    }

    pub(crate) fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Vec<E>,
    ) -> Self {
        Self {
            rows,
            columns,
            entries: (0..rows * columns).map(|n| entry(n / columns, n % columns)).collect(),
        }
    }

    /// Returns the number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Returns the number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Returns the entries, row by row.
    pub fn into_entries(self) -> Vec<Vec<E>> {
        self.entries
    }

    fn position(&self, (i, j): (usize, usize)) -> usize {
        assert!(i < self.rows && j < self.columns, "({i}, {j}) is outside {} by {}", self.rows, self.columns);
        i * self.columns + j
    }
}

impl<E> Index<(usize, usize)> for PolyMatrix<E> {
    type Output = Vec<E>;

    fn index(&self, place: (usize, usize)) -> &Vec<E> {
        &self.entries[self.position(place)]
    }
}

impl<E> IndexMut<(usize, usize)> for PolyMatrix<E> {
    fn index_mut(&mut self, place: (usize, usize)) -> &mut Vec<E> {
        let position = self.position(place);
        &mut self.entries[position]
    }
}
