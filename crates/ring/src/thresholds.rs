//! The crossovers between algorithms.

/// A threshold that is never reached.
pub const NEVER: usize = usize::MAX;

/// Karatsuba's product has about five levels of recursion where Schönhage's overtakes it.
const SCHONHAGE_KARATSUBAS: usize = 40;

/// Sizes at which one algorithm takes over from another. Any values give right results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thresholds {
    /// The operand length from which Karatsuba beats schoolbook.
    pub karatsuba: usize,
    /// The operand length from which the ring's own transform wins.
    pub transform: usize,
    /// The operand length from which transform primes win, or a Mersenne prime's complex transform, or packed products.
    pub lifting: usize,
    /// The operand length from which Schönhage's product wins, where no transform multiplies its blocks.
    pub schonhage: usize,
    /// The longest series that is inverted or solved term by term.
    pub substitution: usize,
    /// The longest divisor by which a series of any length is divided term by term.
    pub recurrence: usize,
    /// The longest quotient that is found fastest by subtracting multiples of the divisor.
    pub classical: usize,
    /// The shortest transform worth running; a power of two.
    pub min_transform: usize,
    /// The layers that one pass over an operand should run, from 1 to `MAX_PASS_LAYERS`.
    pub pass_layers: u32,
    /// What a transform down to values costs, in percent of one that stops at vectors for a product.
    pub values: usize,
    /// The coefficients that repay one more thread.
    pub parallel: usize,
    /// The most elements that the stack buffer holds, beside its limit in bytes.
    pub buffer: usize,
}

impl Thresholds {
    /// Returns the usual thresholds around those that `cargo xtask tune` measures.
    pub const fn measured(
        [karatsuba, transform, lifting, substitution, recurrence]: [usize; 5],
        min_transform: usize,
    ) -> Self {
        Self {
            karatsuba,
            transform,
            lifting,
            schonhage: karatsuba.saturating_mul(SCHONHAGE_KARATSUBAS),
            substitution,
            recurrence,
            classical: 1,
            min_transform,
            pass_layers: 2,
            values: 104,
            parallel: 1 << 13,
            buffer: NEVER,
        }
    }

    /// Returns whether `len` terms of a quotient, by a series of `divisor` terms, are found one by one.
    #[inline]
    pub fn substitutes(&self, len: usize, divisor: usize) -> bool {
        // A long quotient by a short series has as few products as a triangle of the longest side.
        len <= self.substitution
            || divisor <= self.recurrence
            || len.saturating_mul(divisor) <= self.substitution.saturating_mul(self.substitution)
    }
}

/// Rings with scalar operations only.
pub const SCALAR: Thresholds = Thresholds::measured([19, 55, NEVER, 54, 16], 4);
