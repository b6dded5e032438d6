//! Fused arithmetic on doubles.

use core::arch::x86_64::*;

use super::{Avx2, Avx512};
use crate::floats::Floats;

impl Floats for Avx2<true> {
    #[inline(always)]
    fn float_add(self, x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_castpd_si256(_mm256_add_pd(_mm256_castsi256_pd(x), _mm256_castsi256_pd(y))) }
    }

    #[inline(always)]
    fn float_sub(self, x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_castpd_si256(_mm256_sub_pd(_mm256_castsi256_pd(x), _mm256_castsi256_pd(y))) }
    }

    #[inline(always)]
    fn float_mul(self, x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_castpd_si256(_mm256_mul_pd(_mm256_castsi256_pd(x), _mm256_castsi256_pd(y))) }
    }

    #[inline(always)]
    fn mul_add(self, x: __m256i, y: __m256i, z: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            _mm256_castpd_si256(_mm256_fmadd_pd(
                _mm256_castsi256_pd(x),
                _mm256_castsi256_pd(y),
                _mm256_castsi256_pd(z),
            ))
        }
    }

    #[inline(always)]
    fn neg_mul_add(self, x: __m256i, y: __m256i, z: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            _mm256_castpd_si256(_mm256_fnmadd_pd(
                _mm256_castsi256_pd(x),
                _mm256_castsi256_pd(y),
                _mm256_castsi256_pd(z),
            ))
        }
    }
}

impl Floats for Avx512 {
    #[inline(always)]
    fn float_add(self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_castpd_si512(_mm512_add_pd(_mm512_castsi512_pd(x), _mm512_castsi512_pd(y))) }
    }

    #[inline(always)]
    fn float_sub(self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_castpd_si512(_mm512_sub_pd(_mm512_castsi512_pd(x), _mm512_castsi512_pd(y))) }
    }

    #[inline(always)]
    fn float_mul(self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_castpd_si512(_mm512_mul_pd(_mm512_castsi512_pd(x), _mm512_castsi512_pd(y))) }
    }

    #[inline(always)]
    fn mul_add(self, x: __m512i, y: __m512i, z: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            _mm512_castpd_si512(_mm512_fmadd_pd(
                _mm512_castsi512_pd(x),
                _mm512_castsi512_pd(y),
                _mm512_castsi512_pd(z),
            ))
        }
    }

    #[inline(always)]
    fn neg_mul_add(self, x: __m512i, y: __m512i, z: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            _mm512_castpd_si512(_mm512_fnmadd_pd(
                _mm512_castsi512_pd(x),
                _mm512_castsi512_pd(y),
                _mm512_castsi512_pd(z),
            ))
        }
    }
}
