//! Carry-less products on x86-64. They come out as those of the even lanes and those of the odd.

use core::arch::x86_64::*;

use super::{Avx2, Avx512};
use crate::carryless::Carryless;
use crate::entry::Entry;
use crate::words::Enter;

/// AVX2 with the 128-bit multiplier, which that back end requires, or with `VECTOR` the 256-bit one. Only a
/// CPU with that extension may make the second.
#[derive(Clone, Copy)]
pub(super) struct Clmul256<const VECTOR: bool>(pub(super) Avx2);

/// AVX-512 with the 512-bit multiplier. Only a CPU with that extension may make one.
#[derive(Clone, Copy)]
pub(super) struct Clmul512(pub(super) Avx512);

impl<const VECTOR: bool> Enter for Clmul256<VECTOR> {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has the features of this entry.
        unsafe { if const { VECTOR } { N::clmul_256(body) } else { N::clmul(body) } }
    }
}

impl<const VECTOR: bool> Carryless for Clmul256<VECTOR> {
    type Simd = Avx2;
    type V = __m256i;

    #[inline(always)]
    fn simd(self) -> Avx2 {
        self.0
    }

    #[inline(always)]
    fn load_bytes(self, a: &[u8]) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions, and the slice has the bytes.
        unsafe { _mm256_loadu_si256(a[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_bytes(self, a: &mut [u8], x: __m256i) {
        // SAFETY: `self` proves that the CPU has the instructions, and the slice has the bytes.
        unsafe { _mm256_storeu_si256(a[..32].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], x: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions, and the table has the bytes.
        unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())), x) }
    }

    #[inline(always)]
    fn xor(self, x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_xor_si256(x, y) }
    }

    #[inline(always)]
    fn and(self, x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_and_si256(x, y) }
    }

    #[inline(always)]
    fn left(self, x: __m256i, bits: usize) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_sllv_epi64(x, _mm256_set1_epi64x(bits as i64)) }
    }

    #[inline(always)]
    fn right(self, x: __m256i, bits: usize) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srlv_epi64(x, _mm256_set1_epi64x(bits as i64)) }
    }

    #[inline(always)]
    fn slide(self, before: __m256i, x: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_alignr_epi8::<8>(x, _mm256_permute2x128_si256::<0x21>(before, x)) }
    }

    #[inline(always)]
    fn products(self, x: __m256i, y: __m256i) -> (__m256i, __m256i) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            if const { VECTOR } {
                return (_mm256_clmulepi64_epi128::<0x00>(x, y), _mm256_clmulepi64_epi128::<0x11>(x, y));
            }
            let (x0, x1) = (_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x));
            let (y0, y1) = (_mm256_castsi256_si128(y), _mm256_extracti128_si256::<1>(y));
            (
                _mm256_set_m128i(_mm_clmulepi64_si128::<0x00>(x1, y1), _mm_clmulepi64_si128::<0x00>(x0, y0)),
                _mm256_set_m128i(_mm_clmulepi64_si128::<0x11>(x1, y1), _mm_clmulepi64_si128::<0x11>(x0, y0)),
            )
        }
    }

    #[inline(always)]
    fn words(self, products: (__m256i, __m256i)) -> (__m256i, __m256i) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            (_mm256_unpacklo_epi64(products.0, products.1), _mm256_unpackhi_epi64(products.0, products.1))
        }
    }

    /// Zips would cross the halves twice.
    #[inline(always)]
    fn transpose(self, mut x: [__m256i; 8]) -> [__m256i; 8] {
        let (top, bottom) = (self.words((x[0], x[1])), self.words((x[2], x[3])));
        (x[0], x[2]) = self.0.join_halves(top.0, bottom.0);
        (x[1], x[3]) = self.0.join_halves(top.1, bottom.1);
        x
    }
}

impl Enter for Clmul512 {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has the features of this entry.
        unsafe { N::clmul_512(body) }
    }
}

impl Carryless for Clmul512 {
    type Simd = Avx512;
    type V = __m512i;

    #[inline(always)]
    fn simd(self) -> Avx512 {
        self.0
    }

    #[inline(always)]
    fn load_bytes(self, a: &[u8]) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions, and the slice has the bytes.
        unsafe { _mm512_loadu_si512(a[..64].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_bytes(self, a: &mut [u8], x: __m512i) {
        // SAFETY: `self` proves that the CPU has the instructions, and the slice has the bytes.
        unsafe { _mm512_storeu_si512(a[..64].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], x: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions, and the table has the bytes.
        unsafe { _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())), x) }
    }

    #[inline(always)]
    fn xor(self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_xor_si512(x, y) }
    }

    #[inline(always)]
    fn and(self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_and_si512(x, y) }
    }

    #[inline(always)]
    fn left(self, x: __m512i, bits: usize) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sllv_epi64(x, _mm512_set1_epi64(bits as i64)) }
    }

    #[inline(always)]
    fn right(self, x: __m512i, bits: usize) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srlv_epi64(x, _mm512_set1_epi64(bits as i64)) }
    }

    #[inline(always)]
    fn slide(self, before: __m512i, x: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_alignr_epi64::<7>(x, before) }
    }

    #[inline(always)]
    fn products(self, x: __m512i, y: __m512i) -> (__m512i, __m512i) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (_mm512_clmulepi64_epi128::<0x00>(x, y), _mm512_clmulepi64_epi128::<0x11>(x, y)) }
    }

    #[inline(always)]
    fn words(self, products: (__m512i, __m512i)) -> (__m512i, __m512i) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            (_mm512_unpacklo_epi64(products.0, products.1), _mm512_unpackhi_epi64(products.0, products.1))
        }
    }
}
