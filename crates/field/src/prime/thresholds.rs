//! The thresholds of one modulus, from its back end's row.

use overplace_ring::raw::Thresholds;
use overplace_simd::raw::Cpu;

use super::dispatch::Dispatch;
use super::limits::one_spare_bit;
use super::tables::Tables;
use crate::thresholds::row_of;

/// The 2-adicity that covers every transform near the crossovers of division.
const SHORT_TRANSFORMS: u32 = 10;
/// A complex transform wins on operands this many times as long as a prime's own does.
const COMPLEX_DELAY: usize = 3;
/// Without a spare bit, a sum takes twice the products, so transform primes win this many times sooner.
const FULL_WORD_LEAD: usize = 3;
/// With its own roots, a prime leaves division term by term at this many times its transform's threshold.
const SUBSTITUTION_TRANSFORMS: usize = 2;

impl<T: Dispatch> Tables<T> {
    /// Returns the measured thresholds for the lanes that this modulus takes.
    #[inline]
    pub(super) fn measured_thresholds(&self, cpu: Cpu) -> &'static Thresholds {
        let row = row_of(cpu.backend());
        match T::BITS {
            32 => &row.words_32,
            _ if self.has_short_multiplier(cpu) => &row.below_2_50,
            _ => &row.words_64,
        }
    }

    /// Returns those, adjusted for the kind of modulus.
    pub(super) fn thresholds(&self, cpu: Cpu) -> Thresholds {
        let (row, p) = (*self.measured_thresholds(cpu), self.modulus.p);
        match T::BITS {
            32 if p == T::MERSENNE => Thresholds { lifting: COMPLEX_DELAY * row.transform, ..row },
            32 if p >= one_spare_bit(32) => Thresholds { lifting: row.lifting / FULL_WORD_LEAD, ..row },
            // The row's divisions wait for transform primes. A prime's own transform pays sooner.
            64 if !self.has_short_multiplier(cpu) && self.roots.two_adicity() >= SHORT_TRANSFORMS => {
                let most = SUBSTITUTION_TRANSFORMS * row.transform;
                Thresholds {
                    substitution: row.substitution.min(most),
                    recurrence: row.recurrence.min(most),
                    ..row
                }
            }
            _ => row,
        }
    }
}
