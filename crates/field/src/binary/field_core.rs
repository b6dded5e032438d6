//! The core of a field of `2^k` elements.

use overplace_ring::Ring;
use overplace_ring::raw::{
    BitElements, Core, Kernels, Packing, Shortcuts, StandIns, Structure, Thresholds, forward_ring,
};
use overplace_simd::raw::{Cpu, words_within};

use super::{BinaryField, BinaryWord};
use crate::thresholds::row_of;

#[derive(Clone, Copy)]
pub(super) struct BinaryFieldCore<'a, T: BinaryWord> {
    field: &'a BinaryField<T>,
    thresholds: &'a Thresholds,
}

impl<'a, T: BinaryWord> BinaryFieldCore<'a, T> {
    #[inline(always)]
    pub(super) fn new(field: &'a BinaryField<T>) -> Self {
        Self { field, thresholds: &row_of(field.backend()).bit_fields[size_of::<T>().ilog2() as usize] }
    }
}

impl<T: BinaryWord> Ring for BinaryFieldCore<'_, T> {
    type Elem = T;

    forward_ring!(|core| core.field);

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = T> {
        *self
    }
}

impl<T: BinaryWord> Shortcuts for BinaryFieldCore<'_, T> {
    #[inline]
    fn of_word(&self, word: u64) -> T {
        T::of_bits(word % 2)
    }
}

impl<T: BinaryWord> Structure for BinaryFieldCore<'_, T> {
    #[inline]
    fn field_characteristic(&self) -> Option<u64> {
        Some(2)
    }

    fn bit_elements(&self) -> Option<BitElements<T>> {
        Some((self.field.modulus.degree, T::of_bits))
    }
}

impl<T: BinaryWord> StandIns for BinaryFieldCore<'_, T> {
    const PACKS: bool = true;

    #[inline]
    fn packing(&self) -> Option<impl Packing<T>> {
        Some(*self)
    }
}

impl<T: BinaryWord> Packing<T> for BinaryFieldCore<'_, T> {
    #[inline]
    fn degree(&self) -> u32 {
        self.field.modulus.degree
    }

    #[inline]
    fn cpu(&self) -> Cpu {
        self.field.cpu
    }

    #[inline(always)]
    fn bits(&self, x: T) -> u64 {
        x.into()
    }

    #[inline(always)]
    fn element(&self, bits: u64) -> T {
        T::of_bits(bits)
    }

    #[inline]
    fn words<'w>(&self, work: &'w mut [T]) -> &'w mut [u64] {
        words_within(work)
    }
}

impl<T: BinaryWord> Core for BinaryFieldCore<'_, T> {
    #[inline(always)]
    fn thresholds(&self) -> &Thresholds {
        self.thresholds
    }

    #[inline(always)]
    fn tuned<'t>(self, thresholds: &'t Thresholds) -> impl Core<Elem = T>
    where
        Self: 't,
    {
        BinaryFieldCore { field: self.field, thresholds }
    }

    #[inline(always)]
    fn own_kernels(self) -> impl Kernels<T> {
        T::kernels(&self.field.tables, self.field.modulus, self.field.cpu, self.field)
    }
}
