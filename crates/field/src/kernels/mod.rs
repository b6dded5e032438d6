//! Arithmetic on whole slices: the only loops that touch coefficients one at a time.
//!
//! Each kernel is written once over [`Lanes`]. The prime fields instantiate them in this crate,
//! so the crates above, and their users, compile no vector code of their own.

mod compiled;
mod lanes;
pub(crate) mod linear;
pub(crate) mod passes;
pub(crate) mod radix;
mod scalar;
mod schoolbook;
#[cfg(feature = "parallel")]
mod shared;

pub(crate) use compiled::Compiled;
pub use lanes::Lanes;
pub use radix::{Layer, MAX_KERNEL_RADIX};
pub use scalar::Scalar;
#[cfg(feature = "parallel")]
pub(crate) use shared::Shared;

use crate::roots::Node;
use crate::slices::Sign;

/// Slice arithmetic. Values are canonical on entry and on return.
///
/// Operations on two slices stop at the end of the shorter. The transforms take a block whose
/// length is a power of two, and a node whose descendants have the roots that they need.
pub trait Kernels<E> {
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
    /// Reverses `a`.
    fn reverse(&self, a: &mut [E]);
    /// Schoolbook: `c[k] ±= w·Σ a[offset + k − j]·b[j]`, where `None` stands for 1. Fastest when `b`
    /// is the shorter.
    fn convolve(&self, c: &mut [E], a: &[E], b: &[E], offset: usize, sign: Sign, w: Option<E>);
    /// Replaces a residue modulo `node` by its residues modulo the descendants 1 or 2 layers down.
    fn split(&self, block: &mut [E], node: Node, layers: u32);
    /// Undoes [`Self::split`].
    fn merge(&self, block: &mut [E], node: Node, layers: u32);
    /// One layer on two slices of one length: `(x + w·y, x − w·y)`, or backward `(x + y, w·(x − y))`.
    fn butterflies(&self, lo: &mut [E], hi: &mut [E], w: E, backward: bool);
    /// Splits all the way down to values.
    fn forward(&self, block: &mut [E], node: Node);
    /// Undoes [`Self::forward`], but leaves a factor `block.len()`.
    fn backward(&self, block: &mut [E], node: Node);
    /// One layer of a mixed-radix transform.
    fn radix(&self, data: &mut [E], layer: &Layer<E>);
}

/// The kernels of one lane type.
#[derive(Clone, Copy)]
pub struct Over<L>(pub L);

macro_rules! entered {
    ($($name:ident($($arg:ident: $type:ty),*) = $kernel:path;)+) => {
        $(#[inline]
        fn $name(&self, $($arg: $type),*) {
            let lanes: L = self.0;
            lanes.enter(#[inline(always)] move || $kernel(lanes, $($arg),*))
        })+
    };
}

impl<L: Lanes> Kernels<L::Elem> for Over<L> {
    entered! {
        add(a: &mut [L::Elem], b: &[L::Elem]) = linear::add;
        sub(a: &mut [L::Elem], b: &[L::Elem]) = linear::sub;
        scale(a: &mut [L::Elem], w: L::Elem) = linear::scale;
        add_scaled(a: &mut [L::Elem], b: &[L::Elem], w: L::Elem) = linear::add_scaled;
        mul(a: &mut [L::Elem], b: &[L::Elem], w: L::Elem) = linear::mul;
        reverse(a: &mut [L::Elem]) = linear::reverse;
        convolve(c: &mut [L::Elem], a: &[L::Elem], b: &[L::Elem], offset: usize, sign: Sign, w: Option<L::Elem>) = schoolbook::convolve;
        split(block: &mut [L::Elem], node: Node, layers: u32) = passes::split;
        merge(block: &mut [L::Elem], node: Node, layers: u32) = passes::merge;
        butterflies(lo: &mut [L::Elem], hi: &mut [L::Elem], w: L::Elem, backward: bool) = passes::butterflies;
        forward(block: &mut [L::Elem], node: Node) = L::forward;
        backward(block: &mut [L::Elem], node: Node) = L::backward;
        radix(data: &mut [L::Elem], layer: &Layer<L::Elem>) = L::radix;
    }
}

/// Implements [`Kernels`] by handing each call to `$with!(self, kernels => call)`.
#[doc(hidden)]
#[macro_export]
macro_rules! delegate_kernels {
    ($elem:ty, $with:ident) => {
        $crate::delegate_kernels! { @methods $with;
            add(a: &mut [$elem], b: &[$elem]);
            sub(a: &mut [$elem], b: &[$elem]);
            scale(a: &mut [$elem], w: $elem);
            add_scaled(a: &mut [$elem], b: &[$elem], w: $elem);
            mul(a: &mut [$elem], b: &[$elem], w: $elem);
            reverse(a: &mut [$elem]);
            convolve(c: &mut [$elem], a: &[$elem], b: &[$elem], offset: usize, sign: $crate::raw::Sign, w: Option<$elem>);
            split(block: &mut [$elem], node: $crate::raw::Node, layers: u32);
            merge(block: &mut [$elem], node: $crate::raw::Node, layers: u32);
            butterflies(lo: &mut [$elem], hi: &mut [$elem], w: $elem, backward: bool);
            forward(block: &mut [$elem], node: $crate::raw::Node);
            backward(block: &mut [$elem], node: $crate::raw::Node);
            radix(data: &mut [$elem], layer: &$crate::raw::Layer<$elem>);
        }
    };
    (@methods $with:ident; $($name:ident($($arg:ident: $type:ty),*);)+) => {
        $(fn $name(&self, $($arg: $type),*) {
            $with!(self, kernels => $crate::raw::Kernels::$name(&kernels, $($arg),*))
        })+
    };
}
