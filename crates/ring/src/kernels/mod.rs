//! Arithmetic on whole slices, which the algorithms are written in.
//!
//! The loops here are generic over [`Lanes`], a ring's arithmetic on one vector. The field crate compiles them
//! for word-size moduli. A ring may also bring loops of its own, as fields of four words do.

mod additive;
#[cfg(feature = "parallel")]
mod columns;
mod dot;
mod forward;
mod horner;
mod lane_kernels;
mod lanes;
pub mod linear;
pub mod passes;
pub mod radix;
pub mod ragged;
mod scalar;
mod schoolbook;
#[cfg(feature = "parallel")]
mod shared;

pub use lane_kernels::LaneKernels;
pub use lanes::{Lanes, Pair, Transforms, Vectors};
pub use radix::{Layer, MAX_KERNEL_RADIX};
pub use scalar::Scalar;
#[cfg(feature = "parallel")]
pub(crate) use shared::Threaded;

use crate::roots::Node;
use crate::sign::Sign;

/// A spectrum may be cut into those of its node's descendants, down to this length.
pub const SHORTEST_PIECE: usize = 64;

/// The most products in one sum of [`Kernels::dot`].
pub const MAX_PAIRS: usize = 32;

/// The most layers of one [`Kernels::split`].
pub const MAX_PASS_LAYERS: u32 = 6;

/// What [`Kernels::multiply`] does with two spectra.
#[derive(Clone, Copy, Debug)]
pub struct Pairing {
    /// The node of the second spectrum.
    pub node: Node,
    /// Whether to correlate: the first spectrum is then at the inverse node, and the second is taken at `1/x`.
    pub correlate: bool,
}

impl Pairing {
    /// Returns the plain product modulo `node`.
    #[inline]
    pub fn product(node: Node) -> Self {
        Self { node, correlate: false }
    }

    /// Returns the node of the first spectrum, and of the result.
    #[inline]
    pub fn first_node(self) -> Node {
        self.node.inverse_if(self.correlate)
    }
}

/// A transform whose points are those of its node times a shift.
#[derive(Clone, Copy, Debug)]
pub struct Coset<E> {
    /// The node.
    pub node: Node,
    /// The shift, which is not zero; or backward, its inverse.
    pub shift: E,
    /// The layers at the top that are left out: fewer than all, and backward none. The block then holds
    /// the residues modulo the descendants so far down.
    pub skipped: u32,
    /// Backward, the factor of the result, beside the block's length. Forward there is none.
    pub scale: Option<E>,
}

impl<E> Coset<E> {
    /// Returns the forward transform modulo `xⁿ − shiftⁿ`.
    #[inline]
    pub fn forward(shift: E, skipped: u32) -> Self {
        Self { node: Node::CYCLIC, shift, skipped, scale: None }
    }

    /// Returns the backward one.
    #[inline]
    pub fn backward(inverse_shift: E, scale: E) -> Self {
        Self { node: Node::CYCLIC, shift: inverse_shift, skipped: 0, scale: Some(scale) }
    }
}

/// [`Kernels::combine`], a row at a time.
pub fn by_rows<E: Copy>(kernels: &impl Kernels<E>, c: &mut [E], rows: &[E], weights: &[E]) {
    rows.chunks_exact(c.len()).zip(weights).for_each(|(row, &w)| kernels.add_scaled(c, row, w));
}

/// Slice arithmetic. Values are canonical on entry and on return.
///
/// Operations on two slices stop at the end of the shorter. The transforms take a block whose
/// length is a power of two, and a node whose descendants have the roots that they need.
///
/// No method has a default, so a new one must be written, or passed on by name, for every ring. Those marked
/// `Sized` serve few programs. They are no part of a trait object, so they are compiled only where they are called.
pub trait Kernels<E: Copy> {
    /// `a += b`.
    fn add(&self, a: &mut [E], b: &[E]);
    /// `a −= b`.
    fn sub(&self, a: &mut [E], b: &[E]);
    /// `a *= w`.
    fn scale(&self, a: &mut [E], w: E);
    /// `a += w·b`.
    fn add_scaled(&self, a: &mut [E], b: &[E], w: E);
    /// `a[i] *= w·b[i]`.
    fn mul(&self, a: &mut [E], b: &[E], w: E);
    /// `c[i] = Σ a[start + i]·b[start + i]`, over at most [`MAX_PAIRS`] pairs of slices that reach so far.
    fn dot(&self, c: &mut [E], pairs: &[[&[E]; 2]], start: usize);
    /// Reverses `a`.
    fn reverse(&self, a: &mut [E]);
    /// Schoolbook: `c[k] ±= w·Σ a[offset + k − j]·b[j]`, where `None` stands for 1. Fastest when `b`
    /// is the shorter.
    fn convolve(&self, c: &mut [E], a: &[E], b: &[E], offset: usize, sign: Sign, w: Option<E>);
    /// One layer whose twiddle is `y^shift`, on two slices of whole residues modulo `y^period + 1`:
    /// `(u + y^shift·v, u/y^shift − v)`, where `shift < period`. Done twice, it doubles both.
    fn rotations(&self, lo: &mut [E], hi: &mut [E], period: usize, shift: usize);

    /// Replaces a residue modulo `node` by its residues modulo the descendants some layers down: at least
    /// one, and at most [`MAX_PASS_LAYERS`].
    fn split(&self, block: &mut [E], node: Node, layers: u32);
    /// Undoes [`Self::split`].
    fn merge(&self, block: &mut [E], node: Node, layers: u32);
    /// Splits all the way down to values.
    fn forward(&self, block: &mut [E], node: Node);
    /// Undoes [`Self::forward`], but leaves a factor `w·block.len()`.
    fn backward(&self, block: &mut [E], node: Node, w: E);
    /// [`Self::forward`] or [`Self::backward`] on a coset. A layer between halves of length `h`
    /// takes its twiddles times `shift^h`.
    fn coset(&self, block: &mut [E], coset: Coset<E>);
    /// As [`Self::forward`], but into a form that only [`Self::multiply`] reads. It may stop some layers early.
    fn spectrum(&self, block: &mut [E], node: Node);
    /// Replaces a spectrum by the residue of `w·block.len()` times its product with another as long.
    fn multiply(&self, block: &mut [E], other: &[E], pairing: Pairing, w: E);

    /// One layer on two slices of one length: `(x + w·y, x − w·y)`, or backward `(x + y, w·(x − y))`.
    fn butterflies(&self, lo: &mut [E], hi: &mut [E], w: E, backward: bool)
    where
        Self: Sized;
    /// `c += Σ weights[i]·row i`, where `rows` holds one as long as `c`, which is not empty, for each weight.
    fn combine(&self, c: &mut [E], rows: &[E], weights: &[E])
    where
        Self: Sized;
    /// Horner's rule: sets each of `values` to that of `poly`, which is not empty, at the point in the same place.
    fn horner(&self, values: &mut [E], poly: &[E], points: &[E])
    where
        Self: Sized;
    /// [`Self::coset`] on each column of at least two rows of any `width`, with no layer skipped. Forward, the input may
    /// come `from` another slice of the same length.
    fn columns(&self, block: &mut [E], from: Option<&[E]>, width: usize, coset: Coset<E>)
    where
        Self: Sized;
    /// `c[i] += a[i]·b[i]`, on three slices of one length.
    fn mul_acc(&self, c: &mut [E], a: &[E], b: &[E])
    where
        Self: Sized;
    /// One layer of a mixed-radix transform.
    fn radix(&self, data: &mut [E], layer: &Layer<E>)
    where
        Self: Sized;
}
