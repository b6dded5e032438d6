//! Values, and the polynomials that have them.

use alloc::vec::Vec;

use overplace_multipoint as points;

use super::{Held, Poly};
use crate::{Error, Ring};

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns the value at `x`.
    pub fn evaluate(&self, x: R::Elem) -> Result<R::Elem, Error> {
        let mut value = [x];
        self.ring.check("x", &value)?;
        points::evaluate(&*self.ring, &mut value, &self.coeffs, &[x], &mut [])?;
        Ok(value[0])
    }

    /// Returns the values at `points`.
    pub fn evaluate_many(&self, points: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        points::owned::evaluate(&*self.ring, &self.coeffs, points)
    }

    /// Returns the polynomial of degree below `n` that has these values at `n` points.
    ///
    /// # Errors
    /// As for [`multipoint::owned::interpolate`](crate::multipoint::owned::interpolate).
    pub fn interpolate(ring: Held<'r, R>, points: &[R::Elem], values: &[R::Elem]) -> Result<Self, Error> {
        Self::made(ring, |ring| points::owned::interpolate(ring, points, values))
    }

    /// Returns the product of `x − point` over `points`.
    pub fn from_roots(ring: Held<'r, R>, points: &[R::Elem]) -> Result<Self, Error> {
        Self::made(ring, |ring| points::owned::from_roots(ring, points))
    }

    /// Returns the values at the `len` points `start·ratio^i`, in the time of one product if `ratio` is a unit.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "x^2 + 1")?.evaluate_geometric(1, 2, 3)?, [2, 5, 0]);
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn evaluate_geometric(
        &self,
        start: R::Elem,
        ratio: R::Elem,
        len: usize,
    ) -> Result<Vec<R::Elem>, Error> {
        points::owned::evaluate_geometric(&*self.ring, &self.coeffs, start, ratio, len)
    }

    /// Returns the polynomial of degree below `n` that has these values at the `n` points `start·ratio^i`.
    ///
    /// # Errors
    /// As for [`Self::interpolate`].
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::interpolate_geometric(&field, 1, 2, &[2, 5, 0])?.to_string(), "x^2 + 1");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn interpolate_geometric(
        ring: Held<'r, R>,
        start: R::Elem,
        ratio: R::Elem,
        values: &[R::Elem],
    ) -> Result<Self, Error> {
        Self::made(ring, |ring| points::owned::interpolate_geometric(ring, start, ratio, values))
    }
}
