//! A prime field whose tables live elsewhere: in a user's value, or in a static for a transform prime.

use overplace_ring::raw::{Kernels, Thresholds};
use overplace_ring::{Ring, Roots};
use overplace_simd::raw::{Cpu, Extension};

use super::dispatch::Dispatch;
use super::limits::one_spare_bit;
use super::tables::Tables;
use crate::thresholds::row_of;

/// The 2-adicity that covers every transform near the crossovers of division.
const SHORT_TRANSFORMS: u32 = 10;

#[derive(Clone, Copy)]
pub struct Prime<'a, T> {
    pub(super) tables: &'a Tables<T>,
    pub(super) cpu: Cpu,
}

impl<T: Dispatch> Prime<'_, T> {
    /// Returns whether 64-bit lanes multiply by IFMA or by doubles.
    #[inline]
    pub(super) fn has_short_multiplier(&self) -> bool {
        self.tables.is_below_2_50() && (self.cpu.has(Extension::Ifma) || self.cpu.has(Extension::Fma))
    }
}

impl<T: Dispatch> Ring for Prime<'_, T> {
    type Elem = T;

    #[inline(always)]
    fn zero(&self) -> T {
        T::zero()
    }

    #[inline(always)]
    fn one(&self) -> T {
        T::one()
    }

    #[inline(always)]
    fn add(&self, a: T, b: T) -> T {
        self.tables.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: T, b: T) -> T {
        self.tables.sub(a, b)
    }

    #[inline(always)]
    fn mul(&self, a: T, b: T) -> T {
        self.tables.mul(a, b)
    }

    #[inline(always)]
    fn inv(&self, a: T) -> Option<T> {
        self.tables.inv(a)
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<T>> {
        self.tables.roots()
    }

    #[inline]
    fn own_kernels(&self) -> impl Kernels<T> {
        *self
    }

    #[inline]
    fn thresholds(&self) -> Thresholds {
        let (row, p) = (row_of(self.cpu.backend()), self.tables.modulus.p);
        match T::BITS {
            // A complex transform costs little more than a prime's own.
            32 if p == T::MERSENNE => Thresholds { lifting: 3 * row.narrow.transform, ..row.narrow },
            // Without a spare bit, a sum takes twice the products.
            32 if p >= one_spare_bit(32) => Thresholds { lifting: row.narrow.lifting / 3, ..row.narrow },
            32 => row.narrow,
            _ if self.has_short_multiplier() => row.below_2_50,
            // The row's divisions wait for transform primes. A prime's own transform pays sooner.
            _ if self.tables.roots.two_adicity() >= SHORT_TRANSFORMS => {
                let most = 2 * row.wide.transform;
                let (substitution, recurrence) =
                    (row.wide.substitution.min(most), row.wide.recurrence.min(most));
                Thresholds { substitution, recurrence, ..row.wide }
            }
            _ => row.wide,
        }
    }
}
