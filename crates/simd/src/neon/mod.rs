//! The back end of little-endian AArch64: 128-bit vectors.

mod lanes_32;
mod lanes_64;
mod limbs;
mod pmull;

use pmull::Pmull;

use crate::carryless::CarrylessVisitor;
use crate::entry::Entry;
use crate::floats::FloatsVisitor;
use crate::instruction_set::{Extension, Extensions, InstructionSet};
use crate::limbs::LimbLanesVisitor;
use crate::portable::Portable;
use crate::transpose::{BitTransposeVisitor, Shifts};
use crate::words::{Enter, SimdVisitor, Word};

// The feature of this name includes the carry-less multiplier.
cpufeatures::new!(pmull_feature, "aes");

/// This module is compiled only for a target that has NEON, so every value proves it.
#[derive(Clone, Copy)]
pub(crate) struct Neon(());

impl InstructionSet for Neon {
    const PROOF: Self = Self(());

    #[inline]
    fn detect() -> Option<Extensions> {
        Some(
            Extensions::NONE
                .with(Extension::Fma, true)
                .with(Extension::VectorCarryless, pmull_feature::get()),
        )
    }

    /// Scalar `mul` and `umulh` take whole words, where two lanes have only products of halves.
    #[inline]
    fn with_whole_products<V: SimdVisitor>(self, visitor: V) -> V::Output {
        visitor.visit(Portable)
    }

    #[inline]
    fn with_limbs<V: LimbLanesVisitor>(self, _: Extensions, visitor: V) -> Option<V::Output> {
        Some(visitor.visit(self))
    }

    #[inline]
    fn with_floats<V: FloatsVisitor>(self, extensions: Extensions, visitor: V) -> Option<V::Output> {
        extensions.has(Extension::Fma).then(|| visitor.visit(self))
    }

    #[inline]
    fn with_carryless<V: CarrylessVisitor>(self, extensions: Extensions, visitor: V) -> V::Output {
        if extensions.has(Extension::VectorCarryless) {
            visitor.visit(&Pmull(Self::PROOF))
        } else {
            Portable.with_carryless(extensions, visitor)
        }
    }

    #[inline]
    fn with_bit_transpose<V: BitTransposeVisitor>(self, extensions: Extensions, visitor: V) -> V::Output {
        if extensions.has(Extension::VectorCarryless) {
            visitor.visit(&Shifts(Pmull(Self::PROOF)))
        } else {
            Portable.with_bit_transpose(extensions, visitor)
        }
    }
}

impl Enter for Neon {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        N::plain(body)
    }
}

/// Returns `a[start + lane]`, with zero where that is out of range. NEON has no masked loads.
#[inline(always)]
fn window<T: Word, const N: usize>(a: &[T], start: isize) -> [T; N] {
    let mut lanes = [T::zero(); N];
    for (lane, x) in lanes.iter_mut().enumerate() {
        *x = a.get((start as usize).wrapping_add(lane)).copied().unwrap_or(T::zero());
    }
    lanes
}

/// Stores as many lanes as `a` holds. A loop over `a` would become a call of `memcpy`.
#[inline(always)]
fn put<T: Word, const N: usize>(a: &mut [T], lanes: [T; N]) {
    for (lane, x) in lanes.into_iter().enumerate() {
        if let Some(slot) = a.get_mut(lane) {
            *slot = x;
        }
    }
}
