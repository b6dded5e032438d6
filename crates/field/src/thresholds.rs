//! The one table of crossovers between algorithms.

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
    /// The shortest transform worth running; a power of two.
    pub granule: usize,
    /// The most elements that the stack buffer holds, beside the limit [`STACK_BYTES`].
    pub buffer: usize,
}

const fn row(
    karatsuba: usize,
    transform: usize,
    lifting: usize,
    substitution: usize,
    granule: usize,
) -> Thresholds {
    Thresholds { karatsuba, transform, lifting, substitution, granule, buffer: usize::MAX }
}

/// Rings with scalar operations only.
pub const SCALAR: Thresholds = row(12, 32, 256, 16, 4);
/// Word-size primes on the portable back end.
pub const PORTABLE: Thresholds = row(32, 48, 192, 16, 8);
/// 32-bit words in vectors.
pub const VECTOR_32: Thresholds = row(96, 48, 192, 8, 64);
/// 64-bit words in vectors.
pub const VECTOR_64: Thresholds = row(32, 24, 96, 8, 32);
/// Primes below 2^50 with IFMA.
pub const VECTOR_IFMA: Thresholds = row(128, 56, 192, 8, 32);
/// Wrapping and primitive integers.
pub const INTEGERS: Thresholds = row(128, usize::MAX, usize::MAX, 8, 32);
/// `F2`, a byte an element.
pub const BYTES: Thresholds = row(512, usize::MAX, usize::MAX, 16, 128);
