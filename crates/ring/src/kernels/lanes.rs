//! The trait that kernels are written over.

use crate::roots::Node;

/// A ring's arithmetic on `WIDTH` elements at once.
///
/// Implementations mark every method `#[inline(always)]`, so that a kernel becomes one function
/// compiled for the instruction set that [`Self::enter`] switches on.
pub trait Lanes: Copy {
    /// A coefficient in memory.
    type Elem: Copy;
    /// `WIDTH` coefficients in registers.
    type Vector: Copy;
    /// A multiplier, with whatever speeds up repeated products by it.
    type Factor: Copy;
    /// A sum of products whose reduction is delayed.
    type Sum: Copy;

    /// The number of lanes; a power of two.
    const WIDTH: usize;
    /// How many products a [`Self::Sum`] takes between calls of [`Self::settle`].
    const RUN: usize;

    /// Runs `body` with the instruction set switched on.
    fn enter<T>(self, body: impl FnOnce() -> T) -> T;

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

    /// Returns `x + y`.
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Returns `x − y`.
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Prepares `w` as a multiplier.
    fn factor(self, w: Self::Elem) -> Self::Factor;
    /// Returns `x·w`, canonical even if `x` comes from a lazy butterfly.
    fn mul_by(self, x: Self::Vector, w: Self::Factor) -> Self::Vector;

    /// Returns the empty sum.
    fn sum(self) -> Self::Sum;
    /// Returns `sum + x·y`.
    fn mul_add(self, sum: Self::Sum, x: Self::Vector, y: Self::Vector) -> Self::Sum;
    /// Makes room for `RUN` more products.
    fn settle(self, sum: Self::Sum) -> Self::Sum;
    /// Prepares the multiplier that [`Self::total`] applies. `None` stands for 1.
    fn weight(self, w: Option<Self::Elem>) -> Option<Self::Factor>;
    /// Returns the weighted value of a settled sum, or of a single product.
    fn total(self, sum: Self::Sum, weight: Option<Self::Factor>) -> Self::Vector;

    /// Returns the node's twiddle, divided by `2^halvings`.
    fn twiddle(self, node: Node, halvings: u32) -> Self::Factor;

    /// Returns `(x + w·y, x − w·y)`. Inputs and outputs may be lazily reduced.
    #[inline(always)]
    fn butterfly(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> (Self::Vector, Self::Vector) {
        let t = self.mul_by(y, w);
        (self.add(x, t), self.sub(x, t))
    }

    /// Returns `(x + y, w·(x − y))`. Inputs and outputs may be lazily reduced.
    #[inline(always)]
    fn inverse_butterfly(
        self,
        x: Self::Vector,
        y: Self::Vector,
        w: Self::Factor,
    ) -> (Self::Vector, Self::Vector) {
        (self.add(x, y), self.mul_by(self.sub(x, y), w))
    }

    /// Makes an output of [`Self::butterfly`] canonical.
    #[inline(always)]
    fn finish(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// Makes an output of [`Self::inverse_butterfly`] canonical.
    #[inline(always)]
    fn finish_inverse(self, x: Self::Vector) -> Self::Vector {
        x
    }
}

/// Lanes with whole transforms, whose order of passes each ring chooses for itself.
pub trait Transforms: Lanes {
    /// [`Kernels::forward`](super::Kernels::forward).
    fn forward(self, block: &mut [Self::Elem], node: Node);
    /// [`Kernels::backward`](super::Kernels::backward).
    fn backward(self, block: &mut [Self::Elem], node: Node);

    /// [`Kernels::radix`](super::Kernels::radix).
    #[inline(always)]
    fn radix(self, data: &mut [Self::Elem], layer: &super::Layer<Self::Elem>) {
        super::radix::layer(self, data, layer);
    }
}
