//! Arithmetic on whole slices: the only loops that touch coefficients one at a time.
//!
//! Each kernel is written once over [`Lanes`]. The field crate instantiates them for the prime fields,
//! so the crates above it, and their users, compile no vector code of their own.

mod lane_kernels;
mod lanes;
pub mod linear;
pub mod passes;
pub mod radix;
mod scalar;
mod schoolbook;
#[cfg(feature = "parallel")]
mod shared;

pub use lane_kernels::LaneKernels;
pub use lanes::{Lanes, Transforms};
pub use radix::{Layer, MAX_KERNEL_RADIX};
pub use scalar::Scalar;
#[cfg(feature = "parallel")]
pub(crate) use shared::Shared;

use crate::roots::Node;
use crate::sign::Sign;

/// Slice arithmetic. Values are canonical on entry and on return.
///
/// Operations on two slices stop at the end of the shorter. The transforms take a block whose
/// length is a power of two, and a node whose descendants have the roots that they need.
///
/// By default each method passes its call to the inner kernels, so a wrapper writes only what it does better.
pub trait Kernels<E: Copy> {
    /// Calls `body` once, on the inner kernels.
    fn with_inner(&self, body: &mut dyn FnMut(&dyn Kernels<E>));

    /// `a += b`.
    #[inline]
    fn add(&self, a: &mut [E], b: &[E]) {
        self.with_inner(&mut |inner| inner.add(a, b));
    }

    /// `a −= b`.
    #[inline]
    fn sub(&self, a: &mut [E], b: &[E]) {
        self.with_inner(&mut |inner| inner.sub(a, b));
    }

    /// `a *= w`.
    #[inline]
    fn scale(&self, a: &mut [E], w: E) {
        self.with_inner(&mut |inner| inner.scale(a, w));
    }

    /// `a += w·b`.
    #[inline]
    fn add_scaled(&self, a: &mut [E], b: &[E], w: E) {
        self.with_inner(&mut |inner| inner.add_scaled(a, b, w));
    }

    /// `a[i] *= w·b[i]`.
    #[inline]
    fn mul(&self, a: &mut [E], b: &[E], w: E) {
        self.with_inner(&mut |inner| inner.mul(a, b, w));
    }

    /// Reverses `a`.
    #[inline]
    fn reverse(&self, a: &mut [E]) {
        self.with_inner(&mut |inner| inner.reverse(a));
    }

    /// Schoolbook: `c[k] ±= w·Σ a[offset + k − j]·b[j]`, where `None` stands for 1. Fastest when `b`
    /// is the shorter.
    #[inline]
    fn convolve(&self, c: &mut [E], a: &[E], b: &[E], offset: usize, sign: Sign, w: Option<E>) {
        self.with_inner(&mut |inner| inner.convolve(c, a, b, offset, sign, w));
    }

    /// Replaces a residue modulo `node` by its residues modulo the descendants 1 or 2 layers down.
    #[inline]
    fn split(&self, block: &mut [E], node: Node, layers: u32) {
        self.with_inner(&mut |inner| inner.split(block, node, layers));
    }

    /// Undoes [`Self::split`].
    #[inline]
    fn merge(&self, block: &mut [E], node: Node, layers: u32) {
        self.with_inner(&mut |inner| inner.merge(block, node, layers));
    }

    /// One layer on two slices of one length: `(x + w·y, x − w·y)`, or backward `(x + y, w·(x − y))`.
    #[inline]
    fn butterflies(&self, lo: &mut [E], hi: &mut [E], w: E, backward: bool) {
        self.with_inner(&mut |inner| inner.butterflies(lo, hi, w, backward));
    }

    /// Splits all the way down to values.
    #[inline]
    fn forward(&self, block: &mut [E], node: Node) {
        self.with_inner(&mut |inner| inner.forward(block, node));
    }

    /// Undoes [`Self::forward`], but leaves a factor `block.len()`.
    #[inline]
    fn backward(&self, block: &mut [E], node: Node) {
        self.with_inner(&mut |inner| inner.backward(block, node));
    }

    /// One layer of a mixed-radix transform.
    #[inline]
    fn radix(&self, data: &mut [E], layer: &Layer<E>) {
        self.with_inner(&mut |inner| inner.radix(data, layer));
    }
}
