//! 256-bit vectors.

use core::arch::x86_64::*;

use super::{Halves, Isa, Simd, intrinsics, lanes_inside};
use crate::Backend;
use crate::cpu::Cpu;

type V = __m256i;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Isa for Avx2 {
    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi2")]
        fn run<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `Avx2::new` saw a `Cpu` that had checked these features.
        unsafe { run(body) }
    }
}

impl Avx2 {
    #[inline]
    pub(crate) fn new(cpu: Cpu) -> Option<Self> {
        (cpu.backend() == Backend::Avx2).then_some(Self(()))
    }

    intrinsics! {
        fn odd_lanes(x: V) -> V { _mm256_shuffle_epi32::<0xf5>(x) }
        fn high_words(even: V, odd: V) -> V { _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(even), odd) }
        fn join_halves(x: V, y: V) -> (V, V) {
            (_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y))
        }
        fn select_by_sign(test: V, positive: V, negative: V) -> V {
            let (positive, negative): (__m256d, __m256d) = (_mm256_castsi256_pd(positive), _mm256_castsi256_pd(negative));
            _mm256_castpd_si256(_mm256_blendv_pd(positive, negative, _mm256_castsi256_pd(test)))
        }
        fn mask_32_bit_lanes(first: usize, end: usize) -> V {
            let lane: V = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let before: V = _mm256_cmpgt_epi32(_mm256_set1_epi32(first as i32), lane);
            _mm256_andnot_si256(before, _mm256_cmpgt_epi32(_mm256_set1_epi32(end as i32), lane))
        }
    }
}

macro_rules! memory {
    ($word:ty, $width:literal) => {
        const WIDTH: usize = $width;

        #[inline(always)]
        fn load(self, a: &[$word]) -> V {
            // SAFETY: `new` checked the CPU, and the slicing checks the bounds.
            unsafe { _mm256_loadu_si256(a[..$width].as_ptr().cast()) }
        }

        #[inline(always)]
        fn load_window(self, a: &[$word], start: isize) -> V {
            let (first, end): (usize, usize) = lanes_inside(a.len(), start, $width);
            let mask: V = self.mask_32_bit_lanes(first * (8 / $width), end * (8 / $width));
            // SAFETY: `new` checked the CPU, and only the lanes inside `a` are read.
            unsafe { _mm256_maskload_epi32(a.as_ptr().wrapping_offset(start).cast(), mask) }
        }

        #[inline(always)]
        fn load_repeated(self, a: &[$word], period: usize) -> V {
            let source: *const $word = a[..period].as_ptr();
            // SAFETY: `new` checked the CPU, and each arm reads the `period` words just sliced.
            unsafe {
                match period * size_of::<$word>() {
                    8 => _mm256_set1_epi64x(source.cast::<i64>().read_unaligned()),
                    16 => _mm256_broadcastsi128_si256(_mm_loadu_si128(source.cast())),
                    _ => Simd::<$word>::load(self, a),
                }
            }
        }

        #[inline(always)]
        fn store(self, a: &mut [$word], x: V) {
            // SAFETY: `new` checked the CPU, and the slicing checks the bounds.
            unsafe { _mm256_storeu_si256(a[..$width].as_mut_ptr().cast(), x) }
        }

        #[inline(always)]
        fn store_partial(self, a: &mut [$word], x: V) {
            let mask: V = self.mask_32_bit_lanes(0, a.len().min($width) * (8 / $width));
            // SAFETY: `new` checked the CPU, and only the lanes inside `a` are written.
            unsafe { _mm256_maskstore_epi32(a.as_mut_ptr().cast(), mask, x) }
        }
    };
}

impl Simd<u32> for Avx2 {
    type V = V;
    /// The sums of the even lanes and of the odd lanes.
    type Wide = (V, V);

    memory!(u32, 8);

    intrinsics! {
        fn splat(a: u32) -> V { _mm256_set1_epi32(a as i32) }
        fn zip(x: V, y: V) -> (V, V) { Self(()).join_halves(_mm256_unpacklo_epi32(x, y), _mm256_unpackhi_epi32(x, y)) }
        fn unzip(x: V, y: V) -> (V, V) {
            let (x, y): (V, V) = Self(()).join_halves(x, y);
            let (x, y): (__m256, __m256) = (_mm256_castsi256_ps(x), _mm256_castsi256_ps(y));
            (_mm256_castps_si256(_mm256_shuffle_ps::<0x88>(x, y)), _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(x, y)))
        }
        fn add(x: V, y: V) -> V { _mm256_add_epi32(x, y) }
        fn sub(x: V, y: V) -> V { _mm256_sub_epi32(x, y) }
        fn add_if_less(base: V, step: V, x: V, y: V) -> V {
            let at_least: V = _mm256_cmpeq_epi32(_mm256_max_epu32(x, y), x);
            _mm256_add_epi32(base, _mm256_andnot_si256(at_least, step))
        }
        fn reduce_once(x: V, m: V) -> V { _mm256_min_epu32(x, _mm256_sub_epi32(x, m)) }
        fn raise_once(x: V, m: V) -> V { _mm256_min_epu32(x, _mm256_add_epi32(x, m)) }
        fn shift_up(x: V) -> V { _mm256_slli_epi32::<16>(x) }
        fn shift_down(x: V) -> V { _mm256_srli_epi32::<16>(x) }
        fn mul_low(x: V, y: V) -> V { _mm256_mullo_epi32(x, y) }
        fn mul_high(x: V, y: V) -> V {
            let isa: Self = Self(());
            isa.high_words(_mm256_mul_epu32(x, y), _mm256_mul_epu32(isa.odd_lanes(x), isa.odd_lanes(y)))
        }
        fn wide_zero() -> (V, V) { (_mm256_setzero_si256(), _mm256_setzero_si256()) }
        fn wide_mul_add(sum: (V, V), x: V, y: V) -> (V, V) {
            let odd: V = _mm256_mul_epu32(Self(()).odd_lanes(x), Self(()).odd_lanes(y));
            (_mm256_add_epi64(sum.0, _mm256_mul_epu32(x, y)), _mm256_add_epi64(sum.1, odd))
        }
        fn wide_reduce_once(sum: (V, V), m: V) -> (V, V) {
            let m: V = _mm256_slli_epi64::<32>(m);
            (_mm256_min_epu32(sum.0, _mm256_sub_epi32(sum.0, m)), _mm256_min_epu32(sum.1, _mm256_sub_epi32(sum.1, m)))
        }
        fn wide_split(sum: (V, V), _m: V) -> (V, V) {
            (_mm256_blend_epi32::<0xaa>(sum.0, _mm256_slli_epi64::<32>(sum.1)), Self(()).high_words(sum.0, sum.1))
        }
    }
}

impl Halves for Avx2 {
    intrinsics! {
        fn mul_halves(x: V, y: V) -> V { _mm256_mul_epu32(x, y) }
        fn high_half(x: V) -> V { _mm256_shuffle_epi32::<0xf5>(x) }
        fn low_half(x: V) -> V { _mm256_blend_epi32::<0xaa>(x, _mm256_setzero_si256()) }
    }
}

impl Simd<u64> for Avx2 {
    type V = V;
    /// The low and the high word.
    type Wide = (V, V);

    memory!(u64, 4);

    intrinsics! {
        fn splat(a: u64) -> V { _mm256_set1_epi64x(a as i64) }
        fn zip(x: V, y: V) -> (V, V) { Self(()).join_halves(_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y)) }
        fn unzip(x: V, y: V) -> (V, V) {
            let (x, y): (V, V) = Self(()).join_halves(x, y);
            (_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y))
        }
        fn add(x: V, y: V) -> V { _mm256_add_epi64(x, y) }
        fn sub(x: V, y: V) -> V { _mm256_sub_epi64(x, y) }
        fn add_if_less(base: V, step: V, x: V, y: V) -> V {
            // Flipping the top bits turns the signed comparison into an unsigned one.
            let top: V = _mm256_set1_epi64x(i64::MIN);
            let less: V = _mm256_cmpgt_epi64(_mm256_xor_si256(y, top), _mm256_xor_si256(x, top));
            _mm256_add_epi64(base, _mm256_and_si256(less, step))
        }
        fn reduce_once(x: V, m: V) -> V {
            let lowered: V = _mm256_sub_epi64(x, m);
            Self(()).select_by_sign(lowered, lowered, x)
        }
        fn raise_once(x: V, m: V) -> V { Self(()).select_by_sign(x, x, _mm256_add_epi64(x, m)) }
        fn shift_up(x: V) -> V { _mm256_slli_epi64::<32>(x) }
        fn shift_down(x: V) -> V { _mm256_srli_epi64::<32>(x) }
        fn mul_low(x: V, y: V) -> V {
            let isa: Self = Self(());
            let cross: V = _mm256_add_epi64(_mm256_mul_epu32(isa.odd_lanes(x), y), _mm256_mul_epu32(x, isa.odd_lanes(y)));
            _mm256_add_epi64(_mm256_mul_epu32(x, y), _mm256_slli_epi64::<32>(cross))
        }
        fn wide_zero() -> (V, V) { (_mm256_setzero_si256(), _mm256_setzero_si256()) }
    }

    crate::inline_always! {
        fn mul_high(self, x: V, y: V) -> V { self.mul_high_by_halves(x, y) }
        fn mul_shoup(self, x: V, w: V, quotient: V, p: V) -> V { self.mul_shoup_by_halves(x, w, quotient, p) }
        fn wide_mul_add(self, sum: (V, V), x: V, y: V) -> (V, V) { self.wide_mul_add_by_halves(sum, x, y) }
        fn wide_reduce_once(self, sum: (V, V), m: V) -> (V, V) { (sum.0, Simd::<u64>::reduce_once(self, sum.1, m)) }
        fn wide_split(self, sum: (V, V), _: V) -> (V, V) { sum }
    }
}
