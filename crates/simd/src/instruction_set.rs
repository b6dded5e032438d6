//! What a back end has to supply.

use crate::carryless::CarrylessVisitor;
use crate::floats::FloatsVisitor;
use crate::halves::Halves;
use crate::limbs::LimbLanesVisitor;
use crate::transpose::BitTransposeVisitor;
use crate::words::{IfmaVisitor, Simd, SimdVisitor};

/// Instructions that a back end uses if the CPU has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    /// Products of 52-bit integers.
    Ifma,
    /// Carry-less products in every lane of a vector.
    VectorCarryless,
    /// Products by matrices of 8×8 bits.
    BitMatrices,
    /// Fused products and sums of doubles.
    Fma,
}

/// The extensions that [`InstructionSet::detect`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extensions(u8);

impl Extensions {
    pub(crate) const NONE: Self = Self(0);

    #[inline]
    pub(crate) fn with(self, extension: Extension, present: bool) -> Self {
        Self(self.0 & !(1 << extension as u8) | u8::from(present) << extension as u8)
    }

    #[inline]
    pub(crate) fn has(self, extension: Extension) -> bool {
        self.0 >> extension as u8 & 1 == 1
    }
}

/// A back end. Its methods may trust `extensions`, which is at most what `detect` returned.
pub(crate) trait InstructionSet: Simd<u32> + Halves {
    /// The value that proves the instructions. Only a `Cpu` of this back end may use it.
    const PROOF: Self;

    /// Returns the CPU's extensions, if it runs this back end.
    fn detect() -> Option<Extensions>;

    fn with_carryless<V: CarrylessVisitor>(self, extensions: Extensions, visitor: V) -> V::Output;

    fn with_bit_transpose<V: BitTransposeVisitor>(self, extensions: Extensions, visitor: V) -> V::Output;

    #[inline]
    fn with_whole_products<V: SimdVisitor>(self, visitor: V) -> V::Output {
        visitor.visit(self)
    }

    #[inline]
    fn with_ifma<V: IfmaVisitor>(self, _: Extensions, _: V) -> Option<V::Output> {
        None
    }

    #[inline]
    fn with_limbs<V: LimbLanesVisitor>(self, _: Extensions, _: V) -> Option<V::Output> {
        None
    }

    #[inline]
    fn with_floats<V: FloatsVisitor>(self, _: Extensions, _: V) -> Option<V::Output> {
        None
    }
}
