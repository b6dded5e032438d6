//! A fixed operand, transformed only once.

use alloc::vec::Vec;

use crate::words::{copy_of, zeros};
use overplace_ring::Error;
use overplace_ring::raw::check_output;

use crate::Engine;
use crate::bits::check_words;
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
#[derive(Clone, Debug)]
pub struct Transformed {
    engine: Engine,
    words: Vec<u64>,
    /// The longest other operand that one transform takes.
    other_words: usize,
    values: Option<(Grid, Vec<u64>)>,
}

impl Transformed {
    /// Prepares `a` for products by polynomials of `other_words` words. Other lengths work too.
    ///
    /// Time: a third of a product. Memory: `a`, and a little more than one product.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn new(a: &[u64], other_words: usize) -> Result<Self, Error> {
        Engine::new().transformed(a, other_words)
    }

    /// Returns the scratch past which [`Self::mul`] gains nothing.
    pub fn scratch_len(&self) -> usize {
        self.engine.scratch_len(self.workspace_len())
    }

    #[doc(hidden)]
    pub fn workspace_len(&self) -> usize {
        self.values.as_ref().map_or_else(
            || self.engine.workspace_len(self.words.len(), self.other_words),
            |(grid, _)| grid.workspace_len(1),
        )
    }

    /// Sets `c` to the product by `b`, as [`mul`](crate::mul) does.
    ///
    /// Time: two thirds of a long product. Memory: the stack buffer, or up to [`Self::scratch_len`] of
    /// scratch.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    ///
    /// # Examples
    /// ```
    /// let mut c = [0; 2];
    /// overplace_gf2x::Transformed::new(&[0b11], 1)?.mul(&mut c, &[0b11], &mut [])?;
    /// assert_eq!(c, [0b101, 0]);
    /// # Ok::<(), overplace_gf2x::Error>(())
    /// ```
    pub fn mul(&self, c: &mut [u64], b: &[u64], scratch: &mut [u64]) -> Result<(), Error> {
        check_words([("b", b.len())])?;
        check_output(c, self.words.len() + b.len())?;
        self.engine.with_workspace(scratch, self.workspace_len(), |work| self.assign_product(c, b, work));
        Ok(())
    }

    /// [`Self::mul`] after its checks.
    #[doc(hidden)]
    pub fn assign_product(&self, c: &mut [u64], b: &[u64], work: &mut [u64]) {
        let len = self.words.len() + b.len();
        c.fill(0);
        match &self.values {
            Some((grid, values)) if work.len() >= grid.workspace_len(1) => {
                for (index, piece) in b.chunks(self.other_words).enumerate() {
                    grid.mul_kept_acc(
                        &self.engine,
                        &mut c[index * self.other_words..len],
                        piece,
                        values,
                        work,
                    );
                }
            }
            _ => self.engine.assign_product(&mut c[..len], &self.words, b, work),
        }
    }
}

impl Engine {
    /// [`Transformed::new`] on this back end.
    ///
    /// # Errors
    /// As for [`Transformed::new`].
    pub fn transformed(&self, a: &[u64], other_words: usize) -> Result<Transformed, Error> {
        check_words([("a", a.len())])?;
        // A much longer operand is faster in pieces, as in `mul`.
        let other_words = other_words.min(4 * a.len()).max(1);
        let mut kept = Transformed { engine: *self, words: copy_of(a)?, other_words, values: None };
        let demand = Demand { words: a.len() + other_words, reuse: 1 };
        if let Some(grid) = self.grid(demand, usize::MAX)
            && a.len().min(other_words) >= self.thresholds.transform / 2
        {
            let mut values = zeros(grid.spectrum_len())?;
            grid.evaluate(self, &mut values, a, &mut zeros(grid.workspace_len(0))?);
            kept.values = Some((grid, values));
        }
        Ok(kept)
    }
}
