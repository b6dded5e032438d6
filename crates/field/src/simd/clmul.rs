//! Carry-less products on x86-64. They come out as those of the even lanes and those of the odd.

use core::arch::x86_64::*;

use super::carryless::{Carryless, word_operations};
use super::{Avx2, Avx512, Simd, intrinsics};
use crate::cpu::Cpu;

/// AVX2 with the 128-bit multiplier.
#[derive(Clone, Copy)]
pub struct Pclmul(Avx2);

/// AVX-512 with the 512-bit multiplier.
#[derive(Clone, Copy)]
pub struct Vpclmul(Avx512);

#[inline(always)]
pub(super) fn prefetch(address: *const u64) {
    // SAFETY: every x86-64 CPU has the instruction, and no address makes it fault.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

impl Pclmul {
    /// Returns a value if the back end is AVX2 or wider.
    #[inline]
    pub fn new(cpu: Cpu) -> Option<Self> {
        Avx2::new(cpu.narrowed()).map(Self)
    }
}

impl Vpclmul {
    /// Returns a value if the back end is AVX-512 and the CPU has VPCLMULQDQ.
    #[inline]
    pub fn new(cpu: Cpu) -> Option<Self> {
        Avx512::new(cpu).filter(|_| cpu.has_vpclmul()).map(Self)
    }
}

impl Carryless for Pclmul {
    word_operations!(Avx2, __m256i);

    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
        fn run<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `Pclmul::new` saw a `Cpu` that had checked these features.
        unsafe { run(body) }
    }

    intrinsics! {
        fn xor(x: __m256i, y: __m256i) -> __m256i { _mm256_xor_si256(x, y) }
        fn and(x: __m256i, y: __m256i) -> __m256i { _mm256_and_si256(x, y) }
        fn left(x: __m256i, bits: usize) -> __m256i { _mm256_sllv_epi64(x, _mm256_set1_epi64x(bits as i64)) }
        fn right(x: __m256i, bits: usize) -> __m256i { _mm256_srlv_epi64(x, _mm256_set1_epi64x(bits as i64)) }
        fn slide(before: __m256i, x: __m256i) -> __m256i {
            _mm256_alignr_epi8::<8>(x, _mm256_permute2x128_si256::<0x21>(before, x))
        }
        fn products(x: __m256i, y: __m256i) -> (__m256i, __m256i) {
            let (x0, x1): (__m128i, __m128i) = (_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x));
            let (y0, y1): (__m128i, __m128i) = (_mm256_castsi256_si128(y), _mm256_extracti128_si256::<1>(y));
            (
                _mm256_set_m128i(_mm_clmulepi64_si128::<0x00>(x1, y1), _mm_clmulepi64_si128::<0x00>(x0, y0)),
                _mm256_set_m128i(_mm_clmulepi64_si128::<0x11>(x1, y1), _mm_clmulepi64_si128::<0x11>(x0, y0)),
            )
        }
        fn words(products: (__m256i, __m256i)) -> (__m256i, __m256i) {
            (_mm256_unpacklo_epi64(products.0, products.1), _mm256_unpackhi_epi64(products.0, products.1))
        }
    }
}

impl Carryless for Vpclmul {
    word_operations!(Avx512, __m512i);

    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi2,pclmulqdq,avx512f,avx512dq,avx512bw,avx512vl,vpclmulqdq")]
        fn run<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `Vpclmul::new` saw a `Cpu` that had checked these features.
        unsafe { run(body) }
    }

    intrinsics! {
        fn xor(x: __m512i, y: __m512i) -> __m512i { _mm512_xor_si512(x, y) }
        fn and(x: __m512i, y: __m512i) -> __m512i { _mm512_and_si512(x, y) }
        fn left(x: __m512i, bits: usize) -> __m512i { _mm512_sllv_epi64(x, _mm512_set1_epi64(bits as i64)) }
        fn right(x: __m512i, bits: usize) -> __m512i { _mm512_srlv_epi64(x, _mm512_set1_epi64(bits as i64)) }
        fn slide(before: __m512i, x: __m512i) -> __m512i { _mm512_alignr_epi64::<7>(x, before) }
        fn products(x: __m512i, y: __m512i) -> (__m512i, __m512i) {
            (_mm512_clmulepi64_epi128::<0x00>(x, y), _mm512_clmulepi64_epi128::<0x11>(x, y))
        }
        fn words(products: (__m512i, __m512i)) -> (__m512i, __m512i) {
            (_mm512_unpacklo_epi64(products.0, products.1), _mm512_unpackhi_epi64(products.0, products.1))
        }
    }
}
