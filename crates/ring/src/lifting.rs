//! Products through the integers, for rings with too few roots of their own.

use core::convert::Infallible;

use crate::Ring;

/// Fields with many roots in which a ring's products can be computed as integers.
///
/// Their residues fit the ring's element type, so the caller's scratch holds them: a row for each prime.
pub trait Lifting<E>: Sync {
    /// Returns log₂ of the longest cyclic transform that every prime has.
    fn two_adicity(&self) -> u32;
    /// Returns how many primes determine a signed sum of `terms ≤ 2^two_adicity` products.
    fn primes_for(&self, terms: usize) -> usize;
    /// Starts each row with the residues of the ring's elements in `rows[..used]`, and visits it.
    fn lift(&self, rows: &mut [E], primes: usize, used: usize, visitor: &impl RowVisitor);
    /// Visits each row beside that of `others`. Then leaves `w` times the elements that they stand for in the first.
    fn lower(&self, rows: &mut [E], others: &[E], primes: usize, w: E, visitor: &impl RowVisitor);
}

/// Work on one row, in the field of its prime.
pub trait RowVisitor {
    /// Does it. A row that is lowered must be left times `weight`.
    fn visit<P: Ring>(&self, prime: &P, row: &mut [P::Elem], other: &[P::Elem], weight: P::Elem);
}

/// The type of the lifting that a ring does not have.
impl<E> Lifting<E> for Infallible {
    fn two_adicity(&self) -> u32 {
        match *self {}
    }
    fn primes_for(&self, _: usize) -> usize {
        match *self {}
    }
    fn lift(&self, _: &mut [E], _: usize, _: usize, _: &impl RowVisitor) {
        match *self {}
    }
    fn lower(&self, _: &mut [E], _: &[E], _: usize, _: E, _: &impl RowVisitor) {
        match *self {}
    }
}
