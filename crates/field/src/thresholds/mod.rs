//! The crossovers between algorithms.

mod table;

pub use table::*;

/// The size of the block buffer that a call may put on the stack.
pub const STACK_BYTES: usize = 128 * 1024;

/// Sizes at which one algorithm takes over from another. Any values give right results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thresholds {
    /// The operand length from which Karatsuba beats schoolbook.
    pub karatsuba: usize,
    /// The operand length from which the ring's own transform wins.
    pub transform: usize,
    /// The operand length from which transform primes win.
    pub lifting: usize,
    /// The longest series that is inverted or solved term by term.
    pub substitution: usize,
    /// The longest quotient that is found fastest by subtracting multiples of the divisor.
    pub classical: usize,
    /// The shortest transform worth running; a power of two.
    pub granule: usize,
    /// The coefficients that repay one more thread.
    pub parallel: usize,
    /// The most elements that the stack buffer holds, beside the limit [`STACK_BYTES`].
    pub buffer: usize,
}

/// The crossovers of packed GF(2) products, in words. Any values give right results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackedThresholds {
    /// The operand length from which Karatsuba across the lanes beats schoolbook.
    pub karatsuba: usize,
    /// The longest operand that Karatsuba across the lanes takes whole.
    pub batch: usize,
    /// The operand length from which the Frobenius transform wins.
    pub transform: usize,
    /// The words of a product that repay one more thread.
    pub parallel: usize,
    /// As [`Thresholds::buffer`].
    pub buffer: usize,
}
