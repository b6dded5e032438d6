//! Determinant, rank and solving for matrices of polynomials, by fraction-free elimination.
//!
//! Bareiss' algorithm keeps every entry a minor of the input, so degrees grow only linearly. Its
//! divisions are exact, and are done from both ends on short products, as Mulders describes.
//! For `n` rows and entries of degree `d`, each function takes O(n³·M(nd)) time. Entries change
//! length as it goes, so this crate, unlike the others, allocates: one copy of the matrix.
//!
//! ```
//! use overplace_polymatrix::{Fp32, PolyMatrix, determinant};
//!
//! let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
//! assert_eq!(determinant(&Fp32::new(17)?, &a)?, [16, 0, 1]);
//! # Ok::<(), overplace_polymatrix::Error>(())
//! ```
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod bareiss;
mod bird;
mod matrix;

use alloc::vec::Vec;

use bareiss::{Echelon, eliminate};
pub use matrix::PolyMatrix;
pub use overplace_field::prelude::*;
use overplace_field::raw::{check_count, scale, trimmed};

/// A solution `numerators / denominator` of a linear system. The fraction is not reduced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution<E> {
    /// The matrix `x` with `a·x = denominator·b`.
    pub numerators: PolyMatrix<E>,
    /// A largest non-zero minor of `a`, up to sign.
    pub denominator: Vec<E>,
    /// The rank of `a`. Below its number of columns, the solution is one of many.
    pub rank: usize,
}

/// Returns a checked and trimmed copy.
fn working_copy<R: Ring>(
    ring: &R,
    operand: &'static str,
    a: &PolyMatrix<R::Elem>,
) -> Result<PolyMatrix<R::Elem>, Error> {
    a.entries.iter().try_for_each(|entry| ring.check(operand, entry))?;
    Ok(PolyMatrix::from_fn(a.rows, a.columns, |i, j| trimmed(ring, &a[(i, j)]).to_vec()))
}

/// Returns the determinant of a square matrix, trimmed: empty if the matrix is singular.
///
/// Over a ring in which no pivot can be divided by, it takes O(n⁴) products and never divides.
/// Time: O(n³·M(nd)), for `n` rows of degree `d`. Memory: a working copy, of degree up to `nd`.
///
/// # Errors
/// [`Error::WrongLength`] unless `a` is square, [`Error::Unreduced`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, determinant};
/// let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
/// assert_eq!(determinant(&Fp32::new(17)?, &a)?, [16, 0, 1]);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn determinant<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>) -> Result<Vec<R::Elem>, Error> {
    check_count("a row of a", a.columns, a.rows)?;
    match eliminate(ring, &mut working_copy(ring, "a", a)?, a.columns, false) {
        Ok(Echelon { pivots, .. }) if pivots.len() < a.rows => Ok(Vec::new()),
        Ok(Echelon { mut minor, flipped, .. }) => {
            if flipped {
                scale(ring, &mut minor, ring.neg(ring.one()));
            }
            Ok(minor)
        }
        Err(Error::NotInvertible { .. }) => bird::determinant(ring, a),
        Err(error) => Err(error),
    }
}

/// Returns the rank of any matrix, over the fractions of polynomials.
///
/// Time: O(n³·M(nd)), for `n` rows of degree `d`. Memory: a working copy, of degree up to `nd`.
///
/// # Errors
/// [`Error::NotInvertible`] if the ring is not a field and no entry with a unit on top can be the
/// pivot; [`Error::Unreduced`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, rank};
/// let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
/// assert_eq!(rank(&Fp32::new(17)?, &a)?, 2);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn rank<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>) -> Result<usize, Error> {
    Ok(eliminate(ring, &mut working_copy(ring, "a", a)?, a.columns, false)?.pivots.len())
}

/// Solves `a·x = b` for any matrix `a`, singular or not square included. Free unknowns are zero.
///
/// Time: O(n³·M(nd)), for `n` rows of degree `d`. Memory: a working copy, of degree up to `nd`.
///
/// # Errors
/// [`Error::NoSolution`], [`Error::WrongLength`] unless `a` and `b` have as many rows, or as for
/// [`rank`].
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, solve};
/// let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
/// let x = solve(&Fp32::new(17)?, &a, &PolyMatrix::new(2, 1, vec![vec![1], vec![]])?)?;
/// assert_eq!(x.denominator, [1, 0, 16]); // 1 − x²
/// assert_eq!(x.numerators.into_entries(), [vec![0, 16], vec![1]]);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn solve<R: Ring>(
    ring: &R,
    a: &PolyMatrix<R::Elem>,
    b: &PolyMatrix<R::Elem>,
) -> Result<Solution<R::Elem>, Error> {
    check_count("a column of b", b.rows, a.rows)?;
    let (n, mut left, mut right) = (a.columns, working_copy(ring, "a", a)?, working_copy(ring, "b", b)?);
    let len: usize = n.saturating_mul(b.columns);
    let mut entries: Vec<Vec<R::Elem>> = Vec::new();
    entries.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
    entries.resize(len, Vec::new());
    let mut numerators: PolyMatrix<R::Elem> = PolyMatrix { rows: n, columns: b.columns, entries };
    let mut m: PolyMatrix<R::Elem> = PolyMatrix::from_fn(a.rows, n.saturating_add(b.columns), |i, j| {
        core::mem::take(if j < n { &mut left[(i, j)] } else { &mut right[(i, j - n)] })
    });
    let Echelon { pivots, minor, .. } = eliminate(ring, &mut m, n, true)?;
    for (column, i) in (0..b.entries.len()).map(|k| (k / b.rows, k % b.rows)) {
        match pivots.get(i) {
            Some(&unknown) => numerators[(unknown, column)] = core::mem::take(&mut m[(i, n + column)]),
            None if m[(i, n + column)].is_empty() => {}
            None => return Err(Error::NoSolution { column }),
        }
    }
    Ok(Solution { numerators, denominator: minor, rank: pivots.len() })
}
