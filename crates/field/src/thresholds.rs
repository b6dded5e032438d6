//! A row of crossovers for each back end. `cargo xtask tune` measures and rewrites the numbers in brackets.

use overplace_ring::raw::{NEVER, Thresholds};
use overplace_simd::Backend;

/// The crossovers of each ring on one back end.
#[derive(Debug, PartialEq, Eq)]
pub struct Row {
    /// `Fp32`.
    pub narrow: Thresholds,
    /// `Fp64`, where the back end has a faster multiplier for primes below 2^50.
    pub below_2_50: Thresholds,
    /// `Fp64` otherwise.
    pub wide: Thresholds,
    /// Wrapping and primitive integers.
    pub integers: Thresholds,
    /// `F2`, a byte an element.
    pub bytes: Thresholds,
    /// `F2_60`.
    pub binary: Thresholds,
    /// Fields of several words. Those without vector kernels take the portable row's.
    pub limbs: Thresholds,
}

/// Returns the back end's row. One that has none yet runs on the portable crossovers.
#[inline]
pub fn row_of(backend: Backend) -> &'static Row {
    match backend {
        Backend::Avx2 => &AVX2,
        Backend::Avx512 => &AVX512,
        _ => &PORTABLE,
    }
}

/// Costly elements repay a thread sooner, and leave long division ahead for longer.
const fn limbs(measured: [usize; 5], min_transform: usize, classical: usize) -> Thresholds {
    Thresholds { classical, parallel: 256, ..Thresholds::measured(measured, min_transform) }
}

const PORTABLE: Row = Row {
    narrow: Thresholds::measured([43, 26, 120, 91, 4], 8),
    below_2_50: Thresholds::measured([43, 26, 120, 91, 4], 8),
    wide: Thresholds::measured([43, 26, 120, 91, 4], 8),
    integers: Thresholds::measured([202, NEVER, NEVER, 42, 4], 32),
    bytes: Thresholds::measured([666, NEVER, NEVER, 37, 4], 128),
    binary: Thresholds::measured([105, 868, NEVER, 119, 4], 32),
    limbs: limbs([10, 81, NEVER, 42, 4], 4, 32),
};

const AVX2: Row = Row {
    narrow: Thresholds::measured([140, 70, 260, 64, 12], 64),
    below_2_50: Thresholds::measured([100, 55, 200, 80, 24], 32),
    wide: Thresholds::measured([81, 81, 177, 128, 128], 32),
    integers: Thresholds::measured([92, NEVER, NEVER, 136, 136], 32),
    bytes: Thresholds::measured([760, NEVER, NEVER, 33, 11], 128),
    binary: Thresholds::measured([92, 447, NEVER, 20, 9], 32),
    limbs: PORTABLE.limbs,
};

const AVX512: Row = Row {
    narrow: Thresholds::measured([156, 105, 343, 42, 4], 64),
    below_2_50: Thresholds::measured([137, 105, 263, 42, 4], 32),
    wide: Thresholds::measured([81, 49, 120, 80, 4], 32),
    integers: Thresholds::measured([202, NEVER, NEVER, 42, 4], 32),
    bytes: Thresholds::measured([666, NEVER, NEVER, 37, 4], 128),
    binary: Thresholds::measured([105, 868, NEVER, 119, 4], 32),
    limbs: limbs([10, 19, NEVER, 33, 4], 64, 48),
};
