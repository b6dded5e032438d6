//! Products through the integers, for rings with too few roots of their own.

use core::convert::Infallible;

use crate::cores::Core;

/// The primes must have a product this many times any sum, so that a rough estimate tells the sum's sign.
const MARGIN: f64 = 2.5;

/// The transform primes of one ring.
#[derive(Clone, Copy, Debug)]
pub struct LiftingPrimes {
    /// The primes, in the order in which they are used.
    pub list: &'static [u64],
    /// log₂ of the longest cyclic transform that every prime has.
    pub two_adicity: u32,
    /// The largest absolute value of the integer that an element is taken as.
    pub magnitude: u64,
}

impl LiftingPrimes {
    /// Returns how many primes determine a signed sum of `terms ≤ 2^two_adicity` products.
    ///
    /// Sizes are compared as floats, whose rounding is far below the margin.
    pub fn count_for(self, terms: usize) -> usize {
        let (bound, mut product) =
            (MARGIN * terms as f64 * self.magnitude as f64 * self.magnitude as f64, 1.0);
        let falls_short = |&&prime: &&u64| {
            product *= prime as f64;
            product <= bound
        };
        1 + self.list.iter().take_while(falls_short).count()
    }
}

/// Fields with many roots in which a ring's products can be computed as integers.
///
/// Their residues fit the ring's element type, so the caller's scratch holds them: a row for each prime.
pub trait Lifting<E>: Sync {
    /// Returns the primes.
    fn primes(&self) -> LiftingPrimes;
    /// Starts each row with the residues of the ring's elements in `rows[..used]`, and visits it.
    fn lift(&self, rows: &mut [E], primes: usize, used: usize, visitor: &impl RowVisitor);
    /// Visits each row beside that of `others`. Then leaves `w` times the elements that they stand for in the first.
    fn lower(&self, rows: &mut [E], others: &[E], primes: usize, w: E, visitor: &impl RowVisitor);
}

/// Work on one row, in the field of its prime.
pub trait RowVisitor {
    /// Does it. A row that is lowered must be left times `weight`.
    fn visit<P: Core>(&self, prime: &P, row: &mut [P::Elem], other: &[P::Elem], weight: P::Elem);
}

/// The type of the lifting that a ring does not have.
impl<E> Lifting<E> for Infallible {
    fn primes(&self) -> LiftingPrimes {
        match *self {}
    }
    fn lift(&self, _: &mut [E], _: usize, _: usize, _: &impl RowVisitor) {
        match *self {}
    }
    fn lower(&self, _: &mut [E], _: &[E], _: usize, _: E, _: &impl RowVisitor) {
        match *self {}
    }
}
