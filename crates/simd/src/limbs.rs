//! Vectors for numbers of several limbs, one number in each lane.

use crate::words::Enter;

/// Lanes of 64 bits, with a multiplier that takes limbs. Sums wrap, and shifts are by fewer than 64 bits.
pub trait LimbLanes: Enter {
    /// The vector.
    type V: Copy;
    /// The part of a vector that the multiplier reads.
    type Operand: Copy;

    /// The number of lanes; a power of two.
    const WIDTH: usize;
    /// The multiplier ignores the bits of its operands above these: 32 or 52.
    const MULTIPLIER: u32;
    /// Zero in every lane.
    const ZERO: Self::V;
    /// The same, as an operand.
    const ZERO_OPERAND: Self::Operand;

    /// Returns `a` in every lane.
    fn splat(self, a: u64) -> Self::V;
    /// Returns `x` as an operand.
    fn operand(self, x: Self::V) -> Self::Operand;
    /// Returns one lane of `x` in every lane.
    fn splat_lane(self, x: &Self::Operand, lane: usize) -> Self::Operand;
    /// Loads the first `WIDTH` numbers: vector `i` has word `i` of each.
    fn load_words(self, numbers: &[[u64; 4]]) -> [Self::V; 4];
    /// Undoes [`Self::load_words`].
    fn store_words(self, numbers: &mut [[u64; 4]], words: [Self::V; 4]);

    /// Returns `x + y`.
    fn add(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x − y`.
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x & y`.
    fn and(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x << bits`.
    fn left(self, x: Self::V, bits: u32) -> Self::V;
    /// Returns `x >> bits`.
    fn right(self, x: Self::V, bits: u32) -> Self::V;
    /// Returns whether every lane is zero.
    fn is_zero(self, x: Self::V) -> bool;

    /// Returns `sum + x·y`. A multiplier of 52 bits adds only the low 52 bits of the product.
    fn add_product(self, sum: Self::V, x: Self::Operand, y: Self::Operand) -> Self::V;

    /// Returns `x·y` modulo `2^bits`, for at most the multiplier's bits.
    #[inline(always)]
    fn low_product(self, x: Self::Operand, y: Self::Operand, bits: u32) -> Self::Operand {
        let product = self.add_product(Self::ZERO, x, y);
        self.operand(if bits == Self::MULTIPLIER {
            product
        } else {
            self.and(product, self.splat((1 << bits) - 1))
        })
    }

    /// Returns `sum` plus what [`Self::add_product`] leaves out, over `2^52`.
    #[inline(always)]
    fn add_overflow(self, sum: Self::V, x: Self::Operand, y: Self::Operand) -> Self::V {
        let _ = (x, y);
        sum
    }
}

/// Code that is generic in the vectors of limbs.
pub trait LimbLanesVisitor {
    /// What it returns.
    type Output;

    /// Runs it.
    fn visit<S: LimbLanes>(self, lanes: S) -> Self::Output;
}
