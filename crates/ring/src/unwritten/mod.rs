//! Products that use the part of their output that is not yet written as their workspace.
//!
//! They need only sums and shorter products, so both a ring's coefficients and packed words over GF(2) take them.

mod cyclotomic;
mod powers;
mod roche;

pub use cyclotomic::Cyclotomic;
pub use powers::FallingPowers;
pub use roche::{roche, roche_leaf};

/// What those products need of coefficients, or of packed words. Sums stop at the end of the shorter slice.
pub trait Products {
    /// A coefficient, or a word of them.
    type Elem: Copy;

    /// A product of lengths `m` and `n` has `m + n − 1 + SPILL` elements. It is 1 for packed words.
    const SPILL: usize;

    /// Returns 0.
    fn zero(&self) -> Self::Elem;
    /// `a += b`.
    fn add(&self, a: &mut [Self::Elem], b: &[Self::Elem]);
    /// `a −= b`.
    fn sub(&self, a: &mut [Self::Elem], b: &[Self::Elem]);
    /// `c += a·b`, term by term.
    fn schoolbook(&self, c: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]);
    /// `c += a·b`, for operands short enough to be multiplied in `work`.
    fn add_product(&self, c: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], work: &mut [Self::Elem]);
    /// `c = a·b`, by any algorithm. `c` may be one longer than the product.
    fn assign_product(
        &self,
        c: &mut [Self::Elem],
        a: &[Self::Elem],
        b: &[Self::Elem],
        work: &mut [Self::Elem],
    );
}
