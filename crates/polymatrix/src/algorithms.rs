//! Each elimination under its own name, for study and comparison. The plain names take two steps at a time.
//!
//! Both are Bareiss', with the short products and divisions of Mulders' §6.3.

use alloc::vec::Vec;

use crate::bareiss::Steps;
use crate::{Error, PolyMatrix, Ring, determinant_by};

/// [`determinant`](crate::determinant) a column at a time: each entry becomes `(ab − cd)/q`.
///
/// Time: O(n³·M(nd)), for `n` rows of degree `d`. Memory: a working copy, of degree up to `nd`.
///
/// # Errors
/// As for [`determinant`](crate::determinant).
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, algorithms::determinant_one_step};
/// let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
/// assert_eq!(determinant_one_step(&Fp32::new(17)?, &a)?, [16, 0, 1]);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn determinant_one_step<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    determinant_by(Steps::One, ring, a)
}

/// [`determinant`](crate::determinant) two columns at a time: each entry becomes `(ab + cd + ef)/q`.
///
/// Time: about two thirds of [`determinant_one_step`] for a large matrix. Memory: the same.
///
/// # Errors
/// As for [`determinant`](crate::determinant).
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, algorithms::determinant_two_step};
/// let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
/// assert_eq!(determinant_two_step(&Fp32::new(17)?, &a)?, [16, 0, 1]);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn determinant_two_step<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    determinant_by(Steps::Two, ring, a)
}
