//! The traits that kernels are written over.

use overplace_simd::raw::Entry;

use super::{Coset, Kernels, LaneKernels, Layer, Pairing};
use crate::roots::Node;

/// `WIDTH` elements at once, between memory and registers.
///
/// Implementations of this trait and the next mark every method `#[inline(always)]`, so that a kernel
/// becomes one function compiled for the instruction set that [`Self::enter`] switches on.
pub trait Vectors: Copy {
    /// A coefficient in memory.
    type Elem: Copy;
    /// `WIDTH` coefficients in registers.
    type Vector: Copy;

    /// The number of lanes; a power of two.
    const WIDTH: usize;
    /// The number of vector registers.
    const REGISTERS: usize = 16;
    /// Whether the ring ever sums products in these lanes. If not, those loops are not compiled.
    const SUMS_FASTER: bool = true;

    /// Runs `body` with the instruction set switched on.
    fn enter<N: Entry, T>(self, kernel: N, body: impl FnOnce() -> T) -> T;

    /// Loads the first `WIDTH` elements.
    fn load(self, a: &[Self::Elem]) -> Self::Vector;
    /// Loads `a[start + lane]`, with zero where that is out of range.
    fn load_window(self, a: &[Self::Elem], start: isize) -> Self::Vector;
    /// Stores into the first `WIDTH` elements.
    fn store(self, a: &mut [Self::Elem], x: Self::Vector);
    /// Stores as many lanes as `a` holds.
    fn store_partial(self, a: &mut [Self::Elem], x: Self::Vector);
    /// Returns `a` in every lane.
    fn splat(self, a: Self::Elem) -> Self::Vector;
}

/// Two vectors.
pub type Pair<L> = (<L as Vectors>::Vector, <L as Vectors>::Vector);

/// A ring's arithmetic on vectors.
///
/// Values are canonical, except between [`Self::start`] and a `finish`: there they are *lazy*, in
/// whatever form makes butterflies fastest. The outputs of forward and of inverse butterflies do not mix.
pub trait Lanes: Vectors {
    /// A multiplier, with whatever speeds up repeated products by it.
    type Factor: Copy;
    /// A sum of products whose reduction is delayed.
    type Sum: Copy;
    /// A multiplier for a [`Self::Sum`].
    type Weight: Copy;

    /// How many products a [`Self::Sum`] takes between calls of [`Self::settle`].
    const RUN: usize;

    /// Whether [`Self::add_window`] takes the form of [`Self::start`], in which zero must stay as it is.
    const PREPARES: bool = false;

    /// Returns lanes that add and subtract as these do. Those that return the same type share that code.
    #[inline(always)]
    fn adding(self) -> impl Lanes<Elem = Self::Elem> {
        self
    }

    /// Returns `x + y`.
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Returns `x − y`.
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Prepares `w` as a multiplier.
    fn factor(self, w: Self::Elem) -> Self::Factor;
    /// Prepares a multiplier for each lane.
    fn factors(self, w: Self::Vector) -> Self::Factor;
    /// Returns `x·w`.
    fn mul_by(self, x: Self::Vector, w: Self::Factor) -> Self::Vector;

    /// Returns the empty sum.
    fn sum(self) -> Self::Sum;
    /// Returns `sum + x·y`.
    fn mul_add(self, sum: Self::Sum, x: Self::Vector, y: Self::Vector) -> Self::Sum;
    /// Makes room for `RUN` more products.
    fn settle(self, sum: Self::Sum) -> Self::Sum;
    /// Prepares the multiplier for sums of up to `terms` products. `None` stands for 1.
    fn weight(self, w: Option<Self::Elem>, terms: usize) -> Self::Weight;
    /// Returns the weighted value of a settled sum.
    fn total(self, sum: Self::Sum, weight: Self::Weight) -> Self::Vector;

    /// Adds the products of `y` and the first elements of `a`, which has one more than a vector.
    #[inline(always)]
    fn add_window(self, sum: Self::Sum, a: &[Self::Elem], y: Self::Elem) -> Self::Sum {
        self.mul_add(sum, self.load(a), self.splat(y))
    }

    /// Returns the weighted `x·y`.
    #[inline(always)]
    fn product(self, x: Self::Vector, y: Self::Vector, weight: Self::Weight) -> Self::Vector {
        self.total(self.settle(self.mul_add(self.sum(), x, y)), weight)
    }

    /// Returns the function `x·y`, which is `#[inline(always)]`.
    #[inline(always)]
    fn multiplication(self) -> impl Fn(Self::Vector, Self::Vector) -> Self::Vector {
        let weight = self.weight(None, 1);
        #[inline(always)]
        move |x, y| self.product(x, y, weight)
    }

    /// Returns the node's twiddle times `scale`, where `None` stands for 1.
    fn twiddle(self, node: Node, scale: Option<Self::Elem>) -> Self::Factor;
    /// Returns `2^(−k)`.
    fn half_power(self, k: u32) -> Self::Elem;

    /// Makes a value lazy.
    #[inline(always)]
    fn start(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// Returns `(x + w·y, x − w·y)`, all lazy.
    #[inline(always)]
    fn butterfly(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> Pair<Self> {
        let t = self.mul_by(y, w);
        (self.add(x, t), self.sub(x, t))
    }

    /// A [`Self::butterfly`] that may let `x` grow: three of the four in two layers can be such.
    #[inline(always)]
    fn loose_butterfly(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> Pair<Self> {
        self.butterfly(x, y, w)
    }

    /// Returns `(x + y, w·(x − y))`, all lazy.
    #[inline(always)]
    fn inverse_butterfly(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> Pair<Self> {
        (self.add(x, y), self.mul_by(self.sub(x, y), w))
    }

    /// An [`Self::inverse_butterfly`] that may let the sum grow. Its inputs come from strict ones.
    #[inline(always)]
    fn loose_inverse_butterfly(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> Pair<Self> {
        self.inverse_butterfly(x, y, w)
    }

    /// Makes an output of [`Self::butterfly`] canonical.
    #[inline(always)]
    fn finish(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// Makes an output of [`Self::inverse_butterfly`] canonical.
    #[inline(always)]
    fn finish_inverse(self, x: Self::Vector) -> Self::Vector {
        self.finish(x)
    }

    /// Returns the canonical `x·w`, for any lazy `x`.
    #[inline(always)]
    fn finish_by(self, x: Self::Vector, w: Self::Factor) -> Self::Vector {
        self.mul_by(x, w)
    }
}

/// Lanes with whole transforms, whose order of passes each ring chooses for itself.
///
/// Each method is that of [`Kernels`]. All but the last switch the instruction set on themselves.
#[allow(missing_docs)]
pub trait Transforms: Lanes {
    /// Whether 2 can be a unit. If not, no layer of radix 2 is compiled.
    const HAS_HALVES: bool = true;

    fn forward(self, block: &mut [Self::Elem], node: Node);
    fn backward(self, block: &mut [Self::Elem], node: Node, w: Self::Elem);
    fn coset(self, block: &mut [Self::Elem], coset: Coset<Self::Elem>);
    fn columns(
        self,
        block: &mut [Self::Elem],
        from: Option<&[Self::Elem]>,
        width: usize,
        coset: Coset<Self::Elem>,
    );

    /// [`Shortcuts::short_residues`](crate::raw::Shortcuts::short_residues).
    fn short_residues(self, _: &mut [Self::Elem], _: [&[Self::Elem]; 2], _: usize, _: Node) -> bool {
        false
    }

    fn spectrum(self, block: &mut [Self::Elem], node: Node) {
        self.forward(block, node);
    }

    fn multiply(self, block: &mut [Self::Elem], other: &[Self::Elem], pairing: Pairing, w: Self::Elem) {
        self.multiply_values(block, other, pairing, w);
    }

    /// [`Self::multiply`] for the outputs of [`Self::forward`].
    fn multiply_values(
        self,
        block: &mut [Self::Elem],
        other: &[Self::Elem],
        pairing: Pairing,
        w: Self::Elem,
    ) {
        LaneKernels(self).mul(block, other, w);
        self.backward(block, pairing.first_node(), self.half_power(0));
    }

    #[inline(always)]
    fn radix(self, data: &mut [Self::Elem], layer: &Layer<Self::Elem>) {
        super::radix::layer(self, data, layer);
    }
}
