//! Matrices of polynomials: sums and products, and determinant, rank and solving by fraction-free elimination.
//!
//! Bareiss' algorithm keeps every entry a minor of the input, so degrees grow only linearly. It takes
//! two columns at a time. Its divisions are exact, and are done from both ends on short products, as Mulders describes.
//! For `n` rows and entries of degree `d`, an elimination takes O(n³·M(nd)) time. Entries change
//! length as it goes, so every function allocates: one working copy of the matrix.
//!
//! ```
//! use overplace_polymatrix::{Fp32, PolyMatrix, determinant};
//!
//! let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
//! assert_eq!(determinant(&Fp32::new(17)?, &a)?, [16, 0, 1]);
//! # Ok::<(), overplace_polymatrix::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod algorithms;
mod arithmetic;
mod bareiss;
mod bird;
mod in_ring;
mod integers;
mod matrix;

use alloc::vec::Vec;

pub use arithmetic::{difference, product, sum};
use bareiss::{Echelon, Steps, eliminate};
use in_ring::InRing;
pub use matrix::PolyMatrix;
pub use overplace_field::prelude::*;
use overplace_ring::raw::{Core, Integers, Structure, check_count, scale, trimmed};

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

impl<E> Solution<E> {
    fn coefficients(&mut self) -> impl Iterator<Item = &mut E> {
        self.numerators.entries.iter_mut().chain([&mut self.denominator]).flatten()
    }
}

/// Returns a checked and trimmed copy.
fn working_copy<R: Core>(
    ring: &R,
    operand: &'static str,
    a: &PolyMatrix<R::Elem>,
) -> Result<PolyMatrix<R::Elem>, Error> {
    a.entries.iter().try_for_each(|entry| ring.check(operand, entry))?;
    Ok(PolyMatrix::from_fn(a.rows, a.columns, |i, j| trimmed(ring, &a[(i, j)]).to_vec()))
}

/// Returns how to read the ring's integers, if an elimination of `m` may wrap them.
fn wrapping<R: Core>(ring: &R, m: &PolyMatrix<R::Elem>) -> Option<Integers<R::Elem>> {
    ring.integers().filter(|&integers| integers::may_wrap(integers, m))
}

/// Returns the determinant of a square matrix, trimmed: empty if the matrix is singular.
///
/// Over a ring in which no pivot can be divided by, it takes O(n⁴) products and never divides. Over
/// primitive integers its coefficients wrap, so only [`rank`] tells whether the matrix is singular.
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
    let ring = &ring.to_core();
    determinant_by(Steps::Two, ring, a)
}

fn determinant_by<R: Core>(steps: Steps, ring: &R, a: &PolyMatrix<R::Elem>) -> Result<Vec<R::Elem>, Error> {
    check_count("a row of a", a.columns, a.rows)?;
    let mut m = working_copy(ring, "a", a)?;
    match eliminate(&mut InRing::new(ring, wrapping(ring, &m).is_some()), &mut m, a.columns, false, steps) {
        Ok(Echelon { pivots, .. }) if pivots.len() < a.rows => Ok(Vec::new()),
        Ok(Echelon { mut minor, flipped, .. }) => {
            if flipped {
                scale(ring, &mut minor, ring.neg(ring.one()));
            }
            Ok(minor)
        }
        Err(Error::NotInvertible { .. } | Error::InexactDivision) => bird::determinant(ring, a),
        Err(error) => Err(error),
    }
}

/// Returns the rank of any matrix, over the fractions of polynomials.
///
/// Over primitive integers it is the true rank: where a minor may overflow, it computes in big integers.
/// Time: O(n³·M(nd)), for `n` rows of degree `d`. Memory: a working copy, of degree up to `nd`.
///
/// # Errors
/// [`Error::NotInvertible`] if [`Ring::div_exact`] can divide by the leading coefficient of no
/// candidate for a pivot, with its row and column in [`Error::pair`]. That never happens over a field
/// or the integers. Also [`Error::Unreduced`] and [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, rank};
/// let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
/// assert_eq!(rank(&Fp32::new(17)?, &a)?, 2);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn rank<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>) -> Result<usize, Error> {
    let ring = &ring.to_core();
    let mut m = working_copy(ring, "a", a)?;
    Ok(match wrapping(ring, &m).map(|integers| integers::lift(integers, &m)) {
        Some((mut unbounded, mut m)) => {
            eliminate(&mut unbounded, &mut m, a.columns, false, Steps::Two)?.pivots.len()
        }
        None => eliminate(&mut InRing::new(ring, false), &mut m, a.columns, false, Steps::Two)?.pivots.len(),
    })
}

/// Solves `a·x = b` for any matrix `a`, singular or not square included. Free unknowns are zero.
///
/// Over primitive integers, the rank and whether there is a solution are those of the true integers.
/// If every pivot has ±1 on top, the solution's coefficients wrap. Otherwise they must fit, and the
/// denominator's leading one is positive.
/// Time: O(n³·M(nd)), for `n` rows of degree `d`. Memory: a working copy, of degree up to `nd`.
///
/// # Errors
/// [`Error::NoSolution`], [`Error::Overflow`], [`Error::WrongLength`] unless `a` and `b` have as many
/// rows, or as for [`rank`].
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
    let ring = &ring.to_core();
    check_count("a column of b", b.rows, a.rows)?;
    let (n, mut left, mut right) = (a.columns, working_copy(ring, "a", a)?, working_copy(ring, "b", b)?);
    let m = PolyMatrix::from_fn(a.rows, n.saturating_add(b.columns), |i, j| {
        core::mem::take(if j < n { &mut left[(i, j)] } else { &mut right[(i, j - n)] })
    });
    if let Some(integers) = wrapping(ring, &m) {
        let (mut unbounded, m) = integers::lift(integers, &m);
        let (mut x, by_units) = bareiss::solve(&mut unbounded, m, n, b.columns)?;
        if !by_units && x.denominator.last().is_some_and(|top| top.sign() == num_bigint::Sign::Minus) {
            x.coefficients().for_each(|c| *c = -core::mem::take(c));
        }
        return integers::lower(integers, x, by_units);
    }
    let (mut x, by_units) = bareiss::solve(&mut InRing::new(ring, false), m, n, b.columns)?;
    let top = ring.integers().zip(x.denominator.last()).map(|(integers, &top)| integers.value(top));
    if !by_units && top.is_some_and(|top| top.negative) {
        x.coefficients().for_each(|c| *c = ring.neg(*c));
    }
    Ok(x)
}
