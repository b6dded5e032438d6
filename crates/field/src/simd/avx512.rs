//! 512-bit vectors, with and without the 52-bit multiplier.

use core::arch::x86_64::*;

use super::{Halves, Isa, Simd, intrinsics, lanes_inside};
use crate::Backend;
use crate::cpu::Cpu;

type V = __m512i;

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

#[derive(Clone, Copy)]
pub(crate) struct Ifma(());

impl Avx512 {
    #[inline]
    pub(crate) fn new(cpu: Cpu) -> Option<Self> {
        (cpu.backend() == Backend::Avx512).then_some(Self(()))
    }
}

impl Ifma {
    #[inline]
    pub(crate) fn new(cpu: Cpu) -> Option<Self> {
        cpu.has_ifma().then_some(Self(()))
    }
}

impl Isa for Avx512 {
    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi2,avx512f,avx512dq,avx512bw,avx512vl")]
        fn run<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `Avx512::new` saw a `Cpu` that had checked these features.
        unsafe { run(body) }
    }
}

impl Isa for Ifma {
    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi2,avx512f,avx512dq,avx512bw,avx512vl,avx512ifma")]
        fn run<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `Ifma::new` saw a `Cpu` that had checked these features.
        unsafe { run(body) }
    }
}

macro_rules! memory {
    ($word:ty, $width:literal, $masked_load:ident, $masked_store:ident) => {
        const WIDTH: usize = $width;

        #[inline(always)]
        fn load(self, a: &[$word]) -> V {
            // SAFETY: `new` checked the CPU, and the slicing checks the bounds.
            unsafe { _mm512_loadu_si512(a[..$width].as_ptr().cast()) }
        }

        #[inline(always)]
        fn load_window(self, a: &[$word], start: isize) -> V {
            let (first, end): (usize, usize) = lanes_inside(a.len(), start, $width);
            let mask: u32 = ((1 << end) - 1) & (u32::MAX << first);
            // SAFETY: `new` checked the CPU, and only the lanes inside `a` are read.
            unsafe { $masked_load(mask as _, a.as_ptr().wrapping_offset(start).cast()) }
        }

        #[inline(always)]
        fn load_repeated(self, a: &[$word], period: usize) -> V {
            let source: *const $word = a[..period].as_ptr();
            // SAFETY: `new` checked the CPU, and each arm reads the `period` words just sliced.
            unsafe {
                match period * size_of::<$word>() {
                    8 => _mm512_set1_epi64(source.cast::<i64>().read_unaligned()),
                    16 => _mm512_broadcast_i32x4(_mm_loadu_si128(source.cast())),
                    32 => _mm512_broadcast_i64x4(_mm256_loadu_si256(source.cast())),
                    _ => Simd::<$word>::load(self, a),
                }
            }
        }

        #[inline(always)]
        fn store(self, a: &mut [$word], x: V) {
            // SAFETY: `new` checked the CPU, and the slicing checks the bounds.
            unsafe { _mm512_storeu_si512(a[..$width].as_mut_ptr().cast(), x) }
        }

        #[inline(always)]
        fn store_partial(self, a: &mut [$word], x: V) {
            let mask: u32 = (1 << a.len().min($width)) - 1;
            // SAFETY: `new` checked the CPU, and only the lanes inside `a` are written.
            unsafe { $masked_store(a.as_mut_ptr().cast(), mask as _, x) }
        }
    };
}

impl Avx512 {
    intrinsics! {
        fn odd_lanes(x: V) -> V { _mm512_shuffle_epi32::<0xf5>(x) }
        fn high_words(even: V, odd: V) -> V { _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even) }
    }
}

impl Simd<u32> for Avx512 {
    type V = V;
    /// The sums of the even lanes and of the odd lanes.
    type Wide = (V, V);

    memory!(u32, 16, _mm512_maskz_loadu_epi32, _mm512_mask_storeu_epi32);

    intrinsics! {
        fn splat(a: u32) -> V { _mm512_set1_epi32(a as i32) }
        fn zip(x: V, y: V) -> (V, V) {
            let low: V = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            let high: V = _mm512_add_epi32(low, _mm512_set1_epi32(8));
            (_mm512_permutex2var_epi32(x, low, y), _mm512_permutex2var_epi32(x, high, y))
        }
        fn unzip(x: V, y: V) -> (V, V) {
            let even: V = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            let odd: V = _mm512_add_epi32(even, _mm512_set1_epi32(1));
            (_mm512_permutex2var_epi32(x, even, y), _mm512_permutex2var_epi32(x, odd, y))
        }
        fn add(x: V, y: V) -> V { _mm512_add_epi32(x, y) }
        fn sub(x: V, y: V) -> V { _mm512_sub_epi32(x, y) }
        fn add_if_less(base: V, step: V, x: V, y: V) -> V {
            _mm512_mask_add_epi32(base, _mm512_cmplt_epu32_mask(x, y), base, step)
        }
        fn reduce_once(x: V, m: V) -> V { _mm512_min_epu32(x, _mm512_sub_epi32(x, m)) }
        fn raise_once(x: V, m: V) -> V { _mm512_min_epu32(x, _mm512_add_epi32(x, m)) }
        fn shift_up(x: V) -> V { _mm512_slli_epi32::<16>(x) }
        fn shift_down(x: V) -> V { _mm512_srli_epi32::<16>(x) }
        fn mul_low(x: V, y: V) -> V { _mm512_mullo_epi32(x, y) }
        fn mul_high(x: V, y: V) -> V {
            let isa: Self = Self(());
            isa.high_words(_mm512_mul_epu32(x, y), _mm512_mul_epu32(isa.odd_lanes(x), isa.odd_lanes(y)))
        }
        fn wide_zero() -> (V, V) { (_mm512_setzero_si512(), _mm512_setzero_si512()) }
        fn wide_mul_add(sum: (V, V), x: V, y: V) -> (V, V) {
            let odd: V = _mm512_mul_epu32(Self(()).odd_lanes(x), Self(()).odd_lanes(y));
            (_mm512_add_epi64(sum.0, _mm512_mul_epu32(x, y)), _mm512_add_epi64(sum.1, odd))
        }
        fn wide_reduce_once(sum: (V, V), m: V) -> (V, V) {
            let m: V = _mm512_slli_epi64::<32>(m);
            (_mm512_min_epu32(sum.0, _mm512_sub_epi32(sum.0, m)), _mm512_min_epu32(sum.1, _mm512_sub_epi32(sum.1, m)))
        }
        fn wide_split(sum: (V, V), _m: V) -> (V, V) {
            (_mm512_mask_shuffle_epi32::<0xa0>(sum.0, 0xaaaa, sum.1), Self(()).high_words(sum.0, sum.1))
        }
    }
}

/// What the two multipliers on 64-bit lanes have in common.
macro_rules! words64 {
    () => {
        type V = V;
        /// The low and the high word.
        type Wide = (V, V);

        memory!(u64, 8, _mm512_maskz_loadu_epi64, _mm512_mask_storeu_epi64);

        intrinsics! {
            fn splat(a: u64) -> V { _mm512_set1_epi64(a as i64) }
            fn zip(x: V, y: V) -> (V, V) {
                let low: V = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
                let high: V = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
                (_mm512_permutex2var_epi64(x, low, y), _mm512_permutex2var_epi64(x, high, y))
            }
            fn unzip(x: V, y: V) -> (V, V) {
                let even: V = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
                let odd: V = _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15);
                (_mm512_permutex2var_epi64(x, even, y), _mm512_permutex2var_epi64(x, odd, y))
            }
            fn add(x: V, y: V) -> V { _mm512_add_epi64(x, y) }
            fn sub(x: V, y: V) -> V { _mm512_sub_epi64(x, y) }
            fn add_if_less(base: V, step: V, x: V, y: V) -> V {
                _mm512_mask_add_epi64(base, _mm512_cmplt_epu64_mask(x, y), base, step)
            }
            fn reduce_once(x: V, m: V) -> V { _mm512_min_epu64(x, _mm512_sub_epi64(x, m)) }
            fn raise_once(x: V, m: V) -> V { _mm512_min_epu64(x, _mm512_add_epi64(x, m)) }
            fn shift_up(x: V) -> V { _mm512_slli_epi64::<32>(x) }
            fn shift_down(x: V) -> V { _mm512_srli_epi64::<32>(x) }
            fn wide_zero() -> (V, V) { (_mm512_setzero_si512(), _mm512_setzero_si512()) }
            fn wide_reduce_once(sum: (V, V), m: V) -> (V, V) {
                (sum.0, _mm512_min_epu64(sum.1, _mm512_sub_epi64(sum.1, m)))
            }
        }
    };
}

impl Halves for Avx512 {
    intrinsics! {
        fn mul_halves(x: V, y: V) -> V { _mm512_mul_epu32(x, y) }
        fn high_half(x: V) -> V { _mm512_shuffle_epi32::<0xf5>(x) }
        fn low_half(x: V) -> V { _mm512_maskz_mov_epi32(0x5555, x) }
    }
}

impl Simd<u64> for Avx512 {
    words64!();

    intrinsics! {
        fn mul_low(x: V, y: V) -> V { _mm512_mullo_epi64(x, y) }
    }

    crate::inline_always! {
        fn mul_high(self, x: V, y: V) -> V { self.mul_high_by_halves(x, y) }
        fn mul_shoup(self, x: V, w: V, quotient: V, p: V) -> V { self.mul_shoup_by_halves(x, w, quotient, p) }
        fn wide_mul_add(self, sum: (V, V), x: V, y: V) -> (V, V) { self.wide_mul_add_by_halves(sum, x, y) }
        fn wide_split(self, sum: (V, V), _: V) -> (V, V) { sum }
    }
}

impl Simd<u64> for Ifma {
    const BITS: u32 = 52;

    words64!();

    intrinsics! {
        fn mul_low(x: V, y: V) -> V { _mm512_madd52lo_epu64(_mm512_setzero_si512(), x, y) }
        fn mul_high(x: V, y: V) -> V { _mm512_madd52hi_epu64(_mm512_setzero_si512(), x, y) }
        fn narrow_quotient(quotient: V) -> V { _mm512_srli_epi64::<12>(quotient) }
        fn mul_shoup(x: V, w: V, quotient: V, p: V) -> V {
            let zero: V = _mm512_setzero_si512();
            let q: V = _mm512_madd52hi_epu64(zero, x, quotient);
            let sum: V = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(zero, x, w), q, _mm512_sub_epi64(zero, p));
            _mm512_and_si512(sum, _mm512_set1_epi64((1 << 52) - 1))
        }
        fn wide_mul_add(sum: (V, V), x: V, y: V) -> (V, V) {
            (_mm512_madd52lo_epu64(sum.0, x, y), _mm512_madd52hi_epu64(sum.1, x, y))
        }
        fn wide_split(sum: (V, V), m: V) -> (V, V) {
            // The carries of n ≤ 2^11 products are at most min(n, n·m²/2^52) < m.
            let high: V = _mm512_add_epi64(sum.1, _mm512_srli_epi64::<52>(sum.0));
            (sum.0, _mm512_min_epu64(high, _mm512_sub_epi64(high, m)))
        }
    }
}
