//! The one table of crossovers. `cargo xtask tune` measures and rewrites the numbers in brackets.

use super::{PackedThresholds, Thresholds};

const NEVER: usize = usize::MAX;

const fn row([karatsuba, transform, lifting, substitution]: [usize; 4], granule: usize) -> Thresholds {
    Thresholds {
        karatsuba,
        transform,
        lifting,
        substitution,
        classical: 1,
        granule,
        parallel: 1 << 13,
        buffer: NEVER,
    }
}

/// Costly elements repay a thread sooner, and leave long division ahead for longer.
const fn limbs(measured: [usize; 4], granule: usize, classical: usize) -> Thresholds {
    Thresholds { classical, parallel: 256, ..row(measured, granule) }
}

const fn packed([karatsuba, transform]: [usize; 2]) -> PackedThresholds {
    PackedThresholds { karatsuba, batch: 1024, transform, parallel: 1 << 13, buffer: NEVER }
}

/// Rings with scalar operations only.
pub const SCALAR: Thresholds = row([19, 55, NEVER, 54], 4);
/// Word-size primes on the portable back end.
pub const PORTABLE: Thresholds = row([43, 26, 120, 91], 8);
/// 32-bit words in vectors.
pub const VECTOR_32: Thresholds = row([156, 105, 343, 42], 64);
/// 64-bit words in vectors.
pub const VECTOR_64: Thresholds = row([81, 49, 120, 80], 32);
/// Primes below 2^50 with IFMA.
pub const VECTOR_IFMA: Thresholds = row([137, 105, 263, 42], 32);
/// Wrapping and primitive integers.
pub const INTEGERS: Thresholds = row([202, NEVER, NEVER, 42], 32);
/// `F2`, a byte an element.
pub const BYTES: Thresholds = row([666, NEVER, NEVER, 37], 128);
/// `F2_60`.
pub const BINARY: Thresholds = row([105, 868, NEVER, 119], 32);
/// Fields of several words, on scalar kernels.
pub const LIMBS: Thresholds = limbs([10, 81, NEVER, 42], 4, 32);
/// Fields of four words with IFMA.
pub const LIMBS_IFMA: Thresholds = limbs([10, 19, NEVER, 33], 64, 48);

/// Packed products on the portable back end.
pub const PACKED_PORTABLE: PackedThresholds = packed([7, 306]);
/// Packed products with the 128-bit multiplier.
pub const PACKED_PCLMUL: PackedThresholds = packed([13, 519]);
/// Packed products with the 512-bit multiplier.
pub const PACKED_VPCLMUL: PackedThresholds = packed([21, 519]);
