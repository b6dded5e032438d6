//! A subproduct tree that is kept for many polynomials.

use alloc::vec::Vec;
use core::fmt;

use overplace_ring::raw::{Core, Kernels, copy_of, trimmed, zeros};
use overplace_ring::{Error, Ring};
use overplace_toeplitz::raw::series_inverse;

use crate::batches::{add_power_sums, barycentric, differentiate};
use crate::functions::{check_per_point, exactly};
use crate::tree::{PointTree, TreeLayout};

/// The subproduct tree of `n` fixed points, with a workspace.
///
/// Its methods are the functions of the same name, less the work that depends on the points alone:
/// it keeps the tree, the series inverse of its root and, once they are needed, the barycentric weights.
/// Only a polynomial or a list of sums that is longer than the points still takes a division.
/// Only [`SubproductTree::new`] allocates: O(n log n) elements.
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, SubproductTree};
/// let field = Fp32::new(17)?;
/// let (mut tree, mut values, mut poly) = (SubproductTree::new(&field, &[0, 1, 2])?, [0; 3], [0; 3]);
/// tree.evaluate(&mut values, &[1, 0, 1])?;
/// tree.interpolate(&mut poly, &values)?;
/// assert_eq!((values, poly), ([1, 2, 5], [1, 0, 1]));
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub struct SubproductTree<'a, R: Ring> {
    ring: &'a R,
    shape: TreeLayout,
    /// The tree, and then the workspace.
    memory: Vec<R::Elem>,
    root: Vec<R::Elem>,
    /// `1/Π(1 − xᵢ·z)`.
    inverse: Vec<R::Elem>,
    /// The barycentric weights, and whether they exist; found by the first interpolation.
    weights: Vec<R::Elem>,
    distinct: Option<Result<(), Error>>,
}

impl<'a, R: Ring> SubproductTree<'a, R> {
    /// Builds the tree. Points may repeat, if it is never used to interpolate. Time: O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::Unreduced`] or [`Error::OutOfMemory`].
    pub fn new(ring: &'a R, points: &[R::Elem]) -> Result<Self, Error> {
        ring.check("points", points)?;
        let core = &ring.to_core();
        let planned = TreeLayout::new(core, points.len().max(1));
        let mut memory = zeros(core, planned.storage_len() + planned.workspace_len(core))?;
        let (tree, work) = PointTree::build(core, planned, points, &mut memory);
        let (shape, root) = (tree.shape, copy_of(tree.polynomial(work).0)?);
        let (mut inverse, (series, work)) = (zeros(core, shape.padded())?, tree.series(work));
        series_inverse(core, &mut inverse, series, core.one(), work);
        Ok(Self { ring, shape, memory, root, inverse, weights: zeros(core, points.len())?, distinct: None })
    }

    /// Returns the product of the linear factors, `Π(x − points[i])`.
    pub fn polynomial(&self) -> &[R::Elem] {
        &self.root
    }

    fn parts<'s, C: Core<Elem = R::Elem>>(
        &'s mut self,
        ring: &'s C,
    ) -> (PointTree<'s, C>, &'s mut [R::Elem], &'s mut [R::Elem]) {
        let (storage, work) = self.memory.split_at_mut(self.shape.storage_len());
        (
            PointTree { ring, shape: self.shape, storage, inverse: Some(&self.inverse) },
            &mut self.weights,
            work,
        )
    }

    /// Checks an interpolation, and returns its output.
    fn solvable<'o>(
        &mut self,
        out: &'o mut [R::Elem],
        operand: &'static str,
        input: &[R::Elem],
    ) -> Result<&'o mut [R::Elem], Error> {
        check_per_point(&self.ring.to_core(), operand, input, self.shape.points)?;
        let outcome = self.distinct.unwrap_or_else(|| {
            let ring = &self.ring.to_core();
            let (tree, weights, work) = self.parts(ring);
            let (series, work) = tree.series(work);
            barycentric(&tree, weights, differentiate(ring, series), &tree.storage[..input.len()], 0, work)
        });
        (*self.distinct.insert(outcome))?;
        exactly(&self.ring.to_core(), out, input.len())
    }

    /// [`evaluate`](crate::evaluate) at the tree's points.
    ///
    /// Time: O(M(n) log n). Memory: none but the tree's own.
    ///
    /// # Errors
    /// As for that function.
    ///
    /// # Examples
    /// ```
    /// # use overplace_multipoint::{Fp32, SubproductTree};
    /// let mut out = [0; 2];
    /// SubproductTree::new(&Fp32::new(17)?, &[2, 3])?.evaluate(&mut out, &[1, 1])?;
    /// assert_eq!(out, [3, 4]);
    /// # Ok::<(), overplace_multipoint::Error>(())
    /// ```
    pub fn evaluate(&mut self, values: &mut [R::Elem], poly: &[R::Elem]) -> Result<(), Error> {
        self.ring.check("poly", poly)?;
        let values = exactly(&self.ring.to_core(), values, self.shape.points)?;
        if !values.is_empty() {
            let ring = &self.ring.to_core();
            let (tree, _, work) = self.parts(ring);
            tree.evaluate(values, trimmed(ring, poly), work);
        }
        Ok(())
    }

    /// [`interpolate`](crate::interpolate) at the tree's points.
    ///
    /// Time: O(M(n) log n). Memory: none but the tree's own.
    ///
    /// # Errors
    /// As for that function.
    ///
    /// # Examples
    /// ```
    /// # use overplace_multipoint::{Fp32, SubproductTree};
    /// let mut out = [0; 2];
    /// SubproductTree::new(&Fp32::new(17)?, &[2, 3])?.interpolate(&mut out, &[3, 4])?;
    /// assert_eq!(out, [1, 1]);
    /// # Ok::<(), overplace_multipoint::Error>(())
    /// ```
    pub fn interpolate(&mut self, poly: &mut [R::Elem], values: &[R::Elem]) -> Result<(), Error> {
        let poly = self.solvable(poly, "values", values)?;
        let ring = &self.ring.to_core();
        let (tree, weights, work) = self.parts(ring);
        poly.copy_from_slice(values);
        ring.kernels().mul(poly, weights, ring.one());
        tree.combine(poly, work);
        ring.kernels().reverse(poly);
        Ok(())
    }

    /// [`evaluate_transposed`](crate::evaluate_transposed) at the tree's points.
    ///
    /// Time: O(M(n) log n). Memory: none but the tree's own.
    ///
    /// # Errors
    /// As for that function.
    ///
    /// # Examples
    /// ```
    /// # use overplace_multipoint::{Fp32, SubproductTree};
    /// let mut out = [0; 2];
    /// SubproductTree::new(&Fp32::new(17)?, &[2, 3])?.evaluate_transposed(&mut out, &[1, 1])?;
    /// assert_eq!(out, [2, 5]);
    /// # Ok::<(), overplace_multipoint::Error>(())
    /// ```
    pub fn evaluate_transposed(&mut self, sums: &mut [R::Elem], weights: &[R::Elem]) -> Result<(), Error> {
        check_per_point(&self.ring.to_core(), "weights", weights, self.shape.points)?;
        sums.fill(self.ring.zero());
        let ring = &self.ring.to_core();
        let (tree, _, work) = self.parts(ring);
        add_power_sums(&tree, sums, weights, true, work);
        Ok(())
    }

    /// [`interpolate_transposed`](crate::interpolate_transposed) at the tree's points.
    ///
    /// Time: O(M(n) log n). Memory: none but the tree's own.
    ///
    /// # Errors
    /// As for that function.
    ///
    /// # Examples
    /// ```
    /// # use overplace_multipoint::{Fp32, SubproductTree};
    /// let mut out = [0; 2];
    /// SubproductTree::new(&Fp32::new(17)?, &[2, 3])?.interpolate_transposed(&mut out, &[2, 5])?;
    /// assert_eq!(out, [1, 1]);
    /// # Ok::<(), overplace_multipoint::Error>(())
    /// ```
    pub fn interpolate_transposed(&mut self, weights: &mut [R::Elem], sums: &[R::Elem]) -> Result<(), Error> {
        let out = self.solvable(weights, "sums", sums)?;
        let ring = &self.ring.to_core();
        let (tree, weights, work) = self.parts(ring);
        tree.combine_transposed(out, sums, work);
        ring.kernels().mul(out, weights, ring.one());
        Ok(())
    }
}

impl<R: Ring> Clone for SubproductTree<'_, R> {
    fn clone(&self) -> Self {
        Self {
            memory: self.memory.clone(),
            root: self.root.clone(),
            inverse: self.inverse.clone(),
            weights: self.weights.clone(),
            ..*self
        }
    }
}

impl<R: Ring> fmt::Debug for SubproductTree<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubproductTree").field("points", &self.shape.points).finish_non_exhaustive()
    }
}
