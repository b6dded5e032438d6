//! The instructions that numbers of several limbs need.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{Avx2, Avx512};
use crate::halves::Halves;
use crate::limbs::LimbLanes;
use crate::words::{Memory, Simd};

impl<const FMA: bool> Avx2<FMA> {
    #[inline(always)]
    fn transpose_words(self, [a, b, c, d]: [__m256i; 4]) -> [__m256i; 4] {
        let ((x0, x1), (x2, x3)) = (self.join_halves(a, c), self.join_halves(b, d));
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            [
                _mm256_unpacklo_epi64(x0, x2),
                _mm256_unpackhi_epi64(x0, x2),
                _mm256_unpacklo_epi64(x1, x3),
                _mm256_unpackhi_epi64(x1, x3),
            ]
        }
    }
}

impl<const FMA: bool> LimbLanes for Avx2<FMA> {
    type V = __m256i;
    type Operand = __m256i;

    const WIDTH: usize = 4;
    const MULTIPLIER: u32 = 32;
    // SAFETY: any bits are a vector.
    const ZERO: __m256i = unsafe { transmute([0u64; 4]) };
    const ZERO_OPERAND: __m256i = Self::ZERO;

    #[inline(always)]
    fn splat(self, a: u64) -> __m256i {
        Simd::<u64>::splat(self, a)
    }

    #[inline(always)]
    fn operand(self, x: __m256i) -> __m256i {
        x
    }

    #[inline(always)]
    fn splat_lane(self, x: &__m256i, lane: usize) -> __m256i {
        // SAFETY: the array has the vector's size and a smaller alignment, and any bits are words.
        let words: &[u64; 4] = unsafe { &*core::ptr::from_ref(x).cast() };
        LimbLanes::splat(self, words[lane % 4])
    }

    #[inline(always)]
    fn load_words(self, numbers: &[[u64; 4]]) -> [__m256i; 4] {
        let numbers = &numbers[..4];
        self.transpose_words([
            self.load(&numbers[0]),
            self.load(&numbers[1]),
            self.load(&numbers[2]),
            self.load(&numbers[3]),
        ])
    }

    #[inline(always)]
    fn store_words(self, numbers: &mut [[u64; 4]], words: [__m256i; 4]) {
        for (number, x) in numbers[..4].iter_mut().zip(self.transpose_words(words)) {
            self.store(number, x);
        }
    }

    #[inline(always)]
    fn add(self, x: __m256i, y: __m256i) -> __m256i {
        Simd::<u64>::add(self, x, y)
    }

    #[inline(always)]
    fn sub(self, x: __m256i, y: __m256i) -> __m256i {
        Simd::<u64>::sub(self, x, y)
    }

    #[inline(always)]
    fn and(self, x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_and_si256(x, y) }
    }

    #[inline(always)]
    fn left(self, x: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_sllv_epi64(x, LimbLanes::splat(self, bits.into())) }
    }

    #[inline(always)]
    fn right(self, x: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srlv_epi64(x, LimbLanes::splat(self, bits.into())) }
    }

    #[inline(always)]
    fn is_zero(self, x: __m256i) -> bool {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_testz_si256(x, x) == 1 }
    }

    #[inline(always)]
    fn add_product(self, sum: __m256i, x: __m256i, y: __m256i) -> __m256i {
        LimbLanes::add(self, sum, self.mul_halves(x, y))
    }
}

impl<const IFMA: bool> LimbLanes for Avx512<IFMA> {
    type V = __m512i;
    type Operand = __m512i;

    const WIDTH: usize = 8;
    const MULTIPLIER: u32 = if IFMA { 52 } else { 32 };
    // SAFETY: any bits are a vector.
    const ZERO: __m512i = unsafe { transmute([0u64; 8]) };
    const ZERO_OPERAND: __m512i = Self::ZERO;

    #[inline(always)]
    fn splat(self, a: u64) -> __m512i {
        Simd::<u64>::splat(self, a)
    }

    #[inline(always)]
    fn operand(self, x: __m512i) -> __m512i {
        x
    }

    #[inline(always)]
    fn splat_lane(self, x: &__m512i, lane: usize) -> __m512i {
        // SAFETY: the array has the vector's size and a smaller alignment, and any bits are words.
        let words: &[u64; 8] = unsafe { &*core::ptr::from_ref(x).cast() };
        LimbLanes::splat(self, words[lane % 8])
    }

    #[inline(always)]
    fn load_words(self, numbers: &[[u64; 4]]) -> [__m512i; 4] {
        let words = numbers[..8].as_flattened();
        let (even0, odd0) = Simd::<u64>::unzip(self, self.load(words), self.load(&words[8..]));
        let (even1, odd1) = Simd::<u64>::unzip(self, self.load(&words[16..]), self.load(&words[24..]));
        let ((x0, x2), (x1, x3)) =
            (Simd::<u64>::unzip(self, even0, even1), Simd::<u64>::unzip(self, odd0, odd1));
        [x0, x1, x2, x3]
    }

    #[inline(always)]
    fn store_words(self, numbers: &mut [[u64; 4]], [x0, x1, x2, x3]: [__m512i; 4]) {
        let ((even0, even1), (odd0, odd1)) = (Simd::<u64>::zip(self, x0, x2), Simd::<u64>::zip(self, x1, x3));
        let ((a, b), (c, d)) = (Simd::<u64>::zip(self, even0, odd0), Simd::<u64>::zip(self, even1, odd1));
        for (words, x) in numbers[..8].as_flattened_mut().chunks_exact_mut(8).zip([a, b, c, d]) {
            self.store(words, x);
        }
    }

    #[inline(always)]
    fn add(self, x: __m512i, y: __m512i) -> __m512i {
        Simd::<u64>::add(self, x, y)
    }

    #[inline(always)]
    fn sub(self, x: __m512i, y: __m512i) -> __m512i {
        Simd::<u64>::sub(self, x, y)
    }

    #[inline(always)]
    fn and(self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_and_si512(x, y) }
    }

    #[inline(always)]
    fn left(self, x: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sllv_epi64(x, LimbLanes::splat(self, bits.into())) }
    }

    #[inline(always)]
    fn right(self, x: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srlv_epi64(x, LimbLanes::splat(self, bits.into())) }
    }

    #[inline(always)]
    fn is_zero(self, x: __m512i) -> bool {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_test_epi64_mask(x, x) == 0 }
    }

    #[inline(always)]
    fn add_product(self, sum: __m512i, x: __m512i, y: __m512i) -> __m512i {
        if let Some(s) = self.ifma() {
            s.add_low(sum, x, y)
        } else {
            LimbLanes::add(self, sum, self.mul_halves(x, y))
        }
    }

    #[inline(always)]
    fn add_overflow(self, sum: __m512i, x: __m512i, y: __m512i) -> __m512i {
        if let Some(s) = self.ifma() { s.add_high(sum, x, y) } else { sum }
    }
}
