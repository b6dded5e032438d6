//! A row of crossovers for each back end. `cargo xtask tune` measures and rewrites the numbers in brackets.

use overplace_ring::raw::NEVER;
use overplace_simd::Backend;
use overplace_simd::raw::{Cpu, Extension};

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
    /// The most words that the stack buffer holds, beside its limit in bytes.
    pub buffer: usize,
}

const fn measured([karatsuba, transform]: [usize; 2]) -> PackedThresholds {
    PackedThresholds { karatsuba, batch: 1024, transform, parallel: 1 << 13, buffer: NEVER }
}

const PORTABLE: PackedThresholds = measured([7, 398]);
const AVX2: PackedThresholds = measured([21, 885]);
const AVX2_WIDE: PackedThresholds = measured([21, 519]);
/// Products time alike from 15 to 26, so `tune` wavers.
const AVX512_WIDE: PackedThresholds = measured([23, 519]);
/// An estimate, until `cargo xtask tune` runs on such a CPU.
const NEON_WIDE: PackedThresholds = measured([15, 600]);

/// Returns the row of the back end's carry-less multiplier. One that has none yet takes the portable row.
#[inline]
pub(crate) fn row_of(cpu: Cpu) -> PackedThresholds {
    match (cpu.backend(), cpu.has(Extension::VectorCarryless)) {
        (Backend::Avx512, true) => AVX512_WIDE,
        (Backend::Avx2, true) => AVX2_WIDE,
        (Backend::Avx2 | Backend::Avx512, _) => AVX2,
        (Backend::Neon, true) => NEON_WIDE,
        _ => PORTABLE,
    }
}
