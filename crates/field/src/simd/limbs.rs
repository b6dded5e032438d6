//! The instructions that numbers of several 52-bit limbs need.

use core::arch::x86_64::*;

use super::{Ifma, intrinsics};

type V = __m512i;

impl Ifma {
    intrinsics! {
        pub(crate) fn add_low(sum: V, x: V, y: V) -> V { _mm512_madd52lo_epu64(sum, x, y) }
        pub(crate) fn add_high(sum: V, x: V, y: V) -> V { _mm512_madd52hi_epu64(sum, x, y) }
        pub(crate) fn mul_words(x: V, y: V) -> V { _mm512_mullo_epi64(x, y) }
        pub(crate) fn or(x: V, y: V) -> V { _mm512_or_si512(x, y) }
        pub(crate) fn left(x: V, bits: usize) -> V { _mm512_sllv_epi64(x, _mm512_set1_epi64(bits as i64)) }
        pub(crate) fn right(x: V, bits: usize) -> V { _mm512_srlv_epi64(x, _mm512_set1_epi64(bits as i64)) }
        pub(crate) fn low_limb(x: V) -> V { _mm512_and_si512(x, _mm512_set1_epi64((1 << 52) - 1)) }
        pub(crate) fn signed_carry(x: V) -> V { _mm512_srai_epi64::<52>(x) }
        pub(crate) fn if_negative(test: V, then: V, otherwise: V) -> V {
            _mm512_mask_blend_epi64(_mm512_movepi64_mask(test), otherwise, then)
        }
        pub(crate) fn truncated_product(high: V, low: V, factor: f64, offset: f64) -> V {
            let limb: __m512d = _mm512_set1_pd((1u64 << 52) as f64);
            let value: __m512d = _mm512_fmadd_pd(_mm512_cvtepi64_pd(high), limb, _mm512_cvtepi64_pd(low));
            _mm512_cvttpd_epi64(_mm512_fmadd_pd(value, _mm512_set1_pd(factor), _mm512_set1_pd(offset)))
        }
    }
}
