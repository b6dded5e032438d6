//! The operations of the integers modulo a word, on single elements.

use overplace_ring::Roots;
use overplace_simd::raw::Word;

use super::tables::Tables;

impl<T: Word> Tables<T> {
    #[inline(always)]
    pub(super) fn add(&self, a: T, b: T) -> T {
        T::truncate(self.modulus.add(a.into(), b.into()))
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: T, b: T) -> T {
        T::truncate(self.modulus.sub(a.into(), b.into()))
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: T, b: T) -> T {
        let (a, b): (u64, u64) = (a.into(), b.into());
        T::truncate(if T::BITS == 32 { self.modulus.reduce(a * b) } else { self.modulus.mul(a, b) })
    }

    #[inline(always)]
    pub(super) fn roots(&self) -> Option<&Roots<T>> {
        Some(&self.roots).filter(|roots| roots.two_adicity() > 0)
    }
}
