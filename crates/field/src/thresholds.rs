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
    /// The longest quotient that long division finds faster than a series inverse does.
    pub classical: usize,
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
    Thresholds {
        karatsuba,
        transform,
        lifting,
        substitution,
        classical: substitution,
        granule,
        buffer: usize::MAX,
    }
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
/// Fields of several words, on scalar kernels.
pub const LIMBS: Thresholds = Thresholds { classical: 32, ..row(8, 24, usize::MAX, 16, 4) };
/// Fields of four words with IFMA.
pub const LIMBS_IFMA: Thresholds = Thresholds { classical: 48, ..row(8, 24, usize::MAX, 16, 64) };
/// `F2_60`.
pub const BINARY: Thresholds = row(64, 1024, usize::MAX, 8, 32);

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

const fn packed(karatsuba: usize, batch: usize, transform: usize) -> PackedThresholds {
    PackedThresholds { karatsuba, batch, transform, parallel: 1 << 13, buffer: usize::MAX }
}

/// Packed products on the portable back end.
pub const PACKED_PORTABLE: PackedThresholds = packed(6, 1024, 600);
/// Packed products with the 128-bit multiplier.
pub const PACKED_PCLMUL: PackedThresholds = packed(16, 1024, 600);
/// Packed products with the 512-bit multiplier.
pub const PACKED_VPCLMUL: PackedThresholds = packed(32, 1024, 600);
