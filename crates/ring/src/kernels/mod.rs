//! Arithmetic on whole slices, which the algorithms are written in.
//!
//! The loops here are generic over [`Lanes`], a ring's arithmetic on one vector. The field crate compiles them
//! for word-size moduli. A ring may also bring loops of its own, as fields of four words do.

mod additive;
pub mod horner;
mod lane_kernels;
mod lanes;
pub mod linear;
pub mod passes;
pub mod radix;
mod scalar;
pub mod schoolbook;
#[cfg(feature = "parallel")]
mod shared;

pub use lane_kernels::LaneKernels;
pub use lanes::{Lanes, Pair, Transforms, Vectors};
pub use radix::{Layer, MAX_KERNEL_RADIX};
pub use scalar::Scalar;
#[cfg(feature = "parallel")]
pub(crate) use shared::Shared;

use crate::roots::Node;
use crate::sign::Sign;

/// A spectrum may be cut into those of its node's descendants, down to this length.
pub const SHORTEST_PIECE: usize = 64;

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

/// [`Kernels::partial`], depth first.
#[inline(never)]
fn by_passes<E: Copy, K: Kernels<E> + ?Sized>(
    kernels: &K,
    block: &mut [E],
    node: Node,
    layers: u32,
    backward: bool,
) {
    let top = layers.min(2);
    if !backward {
        kernels.split(block, node, top);
    }
    if layers > top {
        for (which, part) in block.chunks_exact_mut(block.len() >> top).enumerate() {
            kernels.partial(part, node.child(top, which), layers - top, backward);
        }
    }
    if backward {
        kernels.merge(block, node, top);
    }
}

/// Slice arithmetic. Values are canonical on entry and on return.
///
/// Operations on two slices stop at the end of the shorter. The transforms take a block whose
/// length is a power of two, and a node whose descendants have the roots that they need.
///
/// By default each method passes its call to the inner kernels, so a wrapper writes only what it does better.
/// The exceptions are those that a wrapper's own methods make up, such as spectra: by default they are its values.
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

    /// `c[i] = a[0][i]·b[0][i] + a[1][i]·b[1][i]`, for slices that are no shorter than `c`.
    #[inline]
    fn dot(&self, c: &mut [E], a: [&[E]; 2], b: [&[E]; 2]) {
        self.with_inner(&mut |inner| inner.dot(c, a, b));
    }

    /// `c += Σ weights[i]·row i`, where `rows` holds one as long as `c`, which is not empty, for each weight.
    #[inline]
    fn combine(&self, c: &mut [E], rows: &[E], weights: &[E]) {
        rows.chunks_exact(c.len()).zip(weights).for_each(|(row, &w)| self.add_scaled(c, row, w));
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

    /// Schoolbook: `c[k] = Σ a[offset + k − j]·b[j]`, where `offset` is at most a slice's length. `zero` is the ring's.
    #[inline]
    fn assign_window(&self, c: &mut [E], [a, b]: [&[E]; 2], offset: usize, zero: E) {
        c.fill(zero);
        self.convolve(c, a, b, offset, Sign::Plus, None);
    }

    /// Sets `r`, which is one shorter than `b`, to the longer `a` modulo `b`, if the kernels have a
    /// loop for so short a quotient. Returns whether. `inverse` is that of the last of `b`.
    #[inline]
    fn short_rem(&self, r: &mut [E], [a, b]: [&[E]; 2], inverse: E) -> bool {
        let _ = (r, a, b, inverse);
        false
    }

    /// Horner's rule: sets each of `values` to that of `poly`, which is not empty, at the point in the same place.
    #[inline]
    fn horner(&self, values: &mut [E], poly: &[E], points: &[E]) {
        self.with_inner(&mut |inner| inner.horner(values, poly, points));
    }

    /// Replaces a residue modulo `node` by its residues modulo the descendants some layers down: at least
    /// one, and at most [`MAX_PASS_LAYERS`].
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

    /// One layer whose twiddle is `y^shift`, on two slices of whole residues modulo `y^period + 1`:
    /// `(u + y^shift·v, u/y^shift − v)`, where `shift < period`. Done twice, it doubles both.
    #[inline]
    fn rotations(&self, lo: &mut [E], hi: &mut [E], period: usize, shift: usize) {
        self.with_inner(&mut |inner| inner.rotations(lo, hi, period, shift));
    }

    /// [`Self::split`], or backward [`Self::merge`], for any number of layers from one up.
    fn partial(&self, block: &mut [E], node: Node, layers: u32, backward: bool) {
        by_passes(self, block, node, layers, backward);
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

    /// [`Self::backward`], times `w`.
    #[inline]
    fn backward_scaled(&self, block: &mut [E], node: Node, w: E) {
        self.backward(block, node);
        self.scale(block, w);
    }

    /// [`Self::forward`] or [`Self::backward_scaled`] on a coset. A layer between halves of length `h`
    /// takes its twiddles times `shift^h`.
    #[inline]
    fn coset(&self, block: &mut [E], coset: Coset<E>) {
        self.with_inner(&mut |inner| inner.coset(block, coset));
    }

    /// As [`Self::forward`], but into a form that only [`Self::multiply`] reads. It may stop some layers early.
    #[inline]
    fn spectrum(&self, block: &mut [E], node: Node) {
        self.forward(block, node);
    }

    /// Replaces a spectrum by the residue of `w·block.len()` times its product with another as long.
    #[inline]
    fn multiply(&self, block: &mut [E], other: &[E], pairing: Pairing, w: E) {
        self.multiply_values(block, other, pairing, w);
    }

    /// [`Self::multiply`] for the outputs of [`Self::forward`].
    #[inline]
    fn multiply_values(&self, block: &mut [E], other: &[E], pairing: Pairing, w: E) {
        self.mul(block, other, w);
        self.backward(block, pairing.first_node());
    }

    /// One layer of a mixed-radix transform.
    #[inline]
    fn radix(&self, data: &mut [E], layer: &Layer<E>) {
        self.with_inner(&mut |inner| inner.radix(data, layer));
    }
}
