//! A row of crossovers for each back end. `cargo xtask tune` measures and rewrites the numbers in brackets.

use overplace_ring::raw::{MAX_PASS_LAYERS, NEVER, Thresholds};
use overplace_simd::Backend;

/// The crossovers of each ring on one back end.
#[derive(Debug, PartialEq, Eq)]
pub struct Row {
    /// `Fp32`.
    pub words_32: Thresholds,
    /// `Fp64`, where the back end has a faster multiplier for primes below 2^50.
    pub below_2_50: Thresholds,
    /// `Fp64` otherwise.
    pub words_64: Thresholds,
    /// Wrapping and primitive integers.
    pub integers: Thresholds,
    /// `F2`, a byte an element.
    pub bytes: Thresholds,
    /// `F2_60`.
    pub binary: Thresholds,
    /// `Binary8` to `Binary64`. Their `lifting` is the threshold of packed products.
    pub bit_fields: [Thresholds; 4],
    /// Prime fields of four words.
    pub limbs: Thresholds,
}

/// Returns the back end's row. One that has none yet runs on the portable crossovers.
#[inline]
pub fn row_of(backend: Backend) -> &'static Row {
    match backend {
        Backend::Avx2 => &AVX2,
        Backend::Avx512 => &AVX512,
        Backend::Neon => &NEON,
        _ => &PORTABLE,
    }
}

/// Costly elements repay a thread sooner, leave long division ahead for longer, and are copied for each pass.
const fn limbs(measured: [usize; 5], min_transform: usize) -> Thresholds {
    Thresholds {
        classical: 4,
        pass_layers: MAX_PASS_LAYERS,
        parallel: 256,
        ..Thresholds::measured(measured, min_transform)
    }
}

/// With four doubles to a vector, the layers inside it cost more than the products that they would spare.
const fn doubles(measured: [usize; 5], min_transform: usize) -> Thresholds {
    Thresholds { values: 118, ..Thresholds::measured(measured, min_transform) }
}

/// Other fields of several words, which have only their scalar operations.
pub const OTHER_LIMBS: Thresholds =
    Thresholds { classical: 32, parallel: 256, ..Thresholds::measured([10, 71, NEVER, 48, 42], 4) };

/// Estimates, from the cost of each kernel on AVX-512.
const BIT_FIELDS: [Thresholds; 4] = [
    Thresholds::measured([256, NEVER, 200, 16, 8], 32),
    Thresholds::measured([64, NEVER, 48, 12, 6], 32),
    Thresholds::measured([64, NEVER, 48, 8, 4], 32),
    Thresholds::measured([80, NEVER, 500, 8, 4], 32),
];

const PORTABLE: Row = Row {
    words_32: Thresholds::measured([71, 120, 666, 230, 230], 8),
    below_2_50: Thresholds::measured([81, 92, 447, 230, 230], 8),
    words_64: Thresholds::measured([71, 81, 392, 230, 230], 8),
    integers: Thresholds::measured([156, NEVER, 666, 119, 104], 32),
    bytes: Thresholds::measured([231, NEVER, NEVER, 70, 37], 128),
    binary: Thresholds::measured([8, 447, NEVER, 29, 13], 32),
    bit_fields: BIT_FIELDS,
    limbs: limbs([26, 120, NEVER, 104, 104], 4),
};

const AVX2: Row = Row {
    words_32: Thresholds::measured([137, 105, 447, 70, 29], 64),
    below_2_50: doubles([105, 71, 231, 119, 37], 32),
    words_64: Thresholds::measured([105, 43, 81, 230, 136], 32),
    integers: Thresholds::measured([137, NEVER, 512, 48, 42], 32),
    bytes: Thresholds::measured([447, NEVER, NEVER, 37, 18], 128),
    binary: Thresholds::measured([71, 666, NEVER, 14, 7], 32),
    bit_fields: BIT_FIELDS,
    limbs: limbs([23, 71, NEVER, 80, 48], 32),
};

const AVX512: Row = Row {
    words_32: Thresholds::measured([177, 120, 447, 62, 29], 64),
    below_2_50: Thresholds::measured([137, 120, 343, 62, 29], 32),
    words_64: Thresholds::measured([120, 105, 177, 80, 48], 32),
    integers: Thresholds::measured([202, NEVER, 760, 54, 25], 32),
    bytes: Thresholds::measured([511, NEVER, NEVER, 37, 20], 128),
    binary: Thresholds::measured([105, 666, NEVER, 14, 6], 32),
    bit_fields: BIT_FIELDS,
    limbs: limbs([26, 30, NEVER, 80, 25], 64),
};

/// Estimates, between the rows above, until `cargo xtask tune` runs on such a CPU. Primes above 2^50 have
/// the portable kernels.
const NEON: Row = Row {
    words_32: Thresholds::measured([105, 105, 447, 105, 48], 32),
    below_2_50: Thresholds::measured([92, 71, 300, 156, 70], 16),
    words_64: Thresholds::measured([71, 81, 392, 230, 230], 8),
    integers: Thresholds::measured([156, NEVER, 666, 119, 104], 32),
    bytes: Thresholds::measured([231, NEVER, NEVER, 70, 37], 128),
    binary: Thresholds::measured([48, 666, NEVER, 14, 7], 32),
    bit_fields: BIT_FIELDS,
    limbs: limbs([24, 92, NEVER, 92, 70], 16),
};

/// Estimates the thresholds of an extension of this degree, from those of its base.
#[inline]
pub(crate) fn of_extension(base: &Thresholds, degree: usize) -> Thresholds {
    // Schoolbook takes the square of the degree in products, and a transform only the degree.
    let sooner = |threshold: usize| 3 * threshold / (2 * degree + 1);
    let measured = [base.karatsuba, sooner(base.transform), sooner(base.lifting), 8, 4];
    Thresholds {
        parallel: base.parallel.div_ceil(degree),
        ..Thresholds::measured(measured, base.min_transform / 2)
    }
}
