//! Products through the integers, for rings with too few roots of their own.

use core::convert::Infallible;

use crate::kernels::Pairing;
use crate::roots::Node;

/// Fields with many roots in which a ring's products can be computed as integers.
///
/// Their residues fit the ring's element type, so the caller's scratch holds them: a row for each prime.
pub trait Lifting<E>: Sync {
    /// Returns log₂ of the longest cyclic transform that every prime has.
    fn two_adicity(&self) -> u32;
    /// Returns how many primes determine a signed sum of `terms ≤ 2^two_adicity` products.
    fn primes_for(&self, terms: usize) -> usize;
    /// Sets the rows to the spectra, modulo `node`, of the ring's elements in `rows[..used]`.
    fn spectra(&self, rows: &mut [E], primes: usize, used: usize, node: Node);
    /// Multiplies two such spectra, and leaves `w` times the residue, over the ring, in the first row.
    fn multiply(&self, rows: &mut [E], others: &[E], primes: usize, pairing: Pairing, w: E);
}

/// The type of the lifting that a ring does not have.
impl<E> Lifting<E> for Infallible {
    fn two_adicity(&self) -> u32 {
        match *self {}
    }
    fn primes_for(&self, _: usize) -> usize {
        match *self {}
    }
    fn spectra(&self, _: &mut [E], _: usize, _: usize, _: Node) {
        match *self {}
    }
    fn multiply(&self, _: &mut [E], _: &[E], _: usize, _: Pairing, _: E) {
        match *self {}
    }
}
