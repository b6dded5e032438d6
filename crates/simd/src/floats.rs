//! Vectors of doubles, held as the words that have their bits.

use crate::halves::Halves;

/// Arithmetic on doubles. Each operation rounds once, to the nearest.
pub trait Floats: Halves {
    /// Returns `x + y`.
    fn float_add(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x − y`.
    fn float_sub(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x·y`.
    fn float_mul(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x·y + z`.
    fn mul_add(self, x: Self::V, y: Self::V, z: Self::V) -> Self::V;
    /// Returns `z − x·y`.
    fn neg_mul_add(self, x: Self::V, y: Self::V, z: Self::V) -> Self::V;
}

/// Code that is generic in the vectors of doubles.
pub trait FloatsVisitor {
    /// What it returns.
    type Output;

    /// Runs it.
    fn visit<S: Floats>(self, simd: S) -> Self::Output;
}
