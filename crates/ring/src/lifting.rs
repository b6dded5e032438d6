//! Products through the integers, for rings with too few roots of their own.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::Ring;

/// Fields with many roots in which a ring's products can be computed as integers.
///
/// They share the ring's element type, so the caller's scratch holds their residues.
pub trait Lifting<E>: Sync {
    /// One transform prime.
    type Prime: Ring<Elem = E>;

    /// Returns log₂ of the longest cyclic transform that every prime has.
    fn two_adicity(&self) -> u32;
    /// Returns how many primes determine a signed sum of `terms ≤ 2^two_adicity` products.
    fn primes_for(&self, terms: usize) -> usize;
    /// Returns prime number `index`.
    fn prime(&self, index: usize) -> Self::Prime;
    /// Reduces the ring's elements in `a` modulo prime number `index`.
    fn reduce(&self, index: usize, a: &mut [E]);
    /// Returns what the residues of prime number `index` are multiplied by, before `primes` rows are recombined.
    fn weight(&self, index: usize, primes: usize) -> E;
    /// Turns `primes` equal rows of weighted residues into ring elements times `w`, in the first row.
    fn recombine(&self, rows: &mut [E], primes: usize, w: E);
}

/// The type of the lifting that a ring does not have.
pub(crate) struct NoLifting<R>(Infallible, PhantomData<R>);

impl<R: Ring> Lifting<R::Elem> for NoLifting<R> {
    type Prime = R;

    fn two_adicity(&self) -> u32 {
        match self.0 {}
    }
    fn primes_for(&self, _: usize) -> usize {
        match self.0 {}
    }
    fn prime(&self, _: usize) -> R {
        match self.0 {}
    }
    fn reduce(&self, _: usize, _: &mut [R::Elem]) {
        match self.0 {}
    }
    fn weight(&self, _: usize, _: usize) -> R::Elem {
        match self.0 {}
    }
    fn recombine(&self, _: &mut [R::Elem], _: usize, _: R::Elem) {
        match self.0 {}
    }
}
