//! Sums of two cyclic products, whose operands are transformed once and used several times.

use overplace_ring::raw::{Core, Kernels, Node, copy, half_power};

use crate::fold::Binomial;
use crate::spectrum::Plan;

/// How such sums are done modulo `x^size − 1`.
///
/// With the ring's own roots, operands are kept as values, and a sum takes one transform back. Otherwise
/// they are the spectra of a [`Plan`], and each product takes its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sums(Plan);

impl Sums {
    /// Returns the way for a size from this power of two up, under the terms of [`Plan::new`].
    pub fn new<R: Core>(ring: &R, size: usize, side: usize) -> Option<Self> {
        Plan::cyclic(&ring.capabilities(), size, side).map(Self)
    }

    /// Returns the degree of the modulus.
    pub fn size(self) -> usize {
        self.0.shape.degree()
    }

    /// Returns the length of a transformed operand.
    pub fn operand_len(self) -> usize {
        self.0.spectrum_len()
    }

    /// Returns the length of the room for a sum.
    pub fn sum_len(self) -> usize {
        self.operand_len() + if self.0.is_native() { 0 } else { self.size() }
    }

    /// Sets `operand` to the transform of `a`, which may have any length.
    pub fn forward<R: Core>(self, ring: &R, operand: &mut [R::Elem], a: &[R::Elem]) {
        if !self.0.is_native() {
            return self.0.forward(ring, operand, a);
        }
        Binomial::at(ring, self.size(), Node::CYCLIC).reduce_into(ring, operand, a);
        ring.kernels().forward(operand, Node::CYCLIC);
    }

    /// Returns the coefficients of `a[0]·b[0] + a[1]·b[1]`, at the start of `room`.
    pub fn sum<'a, R: Core>(
        self,
        ring: &R,
        room: &'a mut [R::Elem],
        a: [&[R::Elem]; 2],
        b: [&[R::Elem]; 2],
    ) -> &'a mut [R::Elem] {
        let (sum, spare) = room[..self.sum_len()].split_at_mut(self.size());
        if self.0.is_native() {
            ring.kernels().dot(sum, &[[a[0], b[0]], [a[1], b[1]]], 0);
            ring.kernels().backward(sum, Node::CYCLIC, half_power(ring, self.size().ilog2()));
            return sum;
        }
        for term in [0, 1] {
            copy(ring, spare, a[term]);
            self.0.multiply(ring, spare, b[term], false);
            if term == 0 { copy(ring, sum, spare) } else { ring.kernels().add(sum, spare) }
        }
        sum
    }
}
