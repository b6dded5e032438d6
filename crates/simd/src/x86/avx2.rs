//! 256-bit vectors.

use core::arch::x86_64::*;

use super::clmul::Clmul128;
use super::halves::Halves;
use super::lanes_inside;
use crate::carryless::CarrylessVisitor;
use crate::instruction_set::{Extensions, InstructionSet};
use crate::transpose::{BitTransposeVisitor, Shifts};
use crate::words::{Enter, Memory, Simd, Word};

type V = __m256i;

cpufeatures::new!(base, "avx2", "bmi2", "pclmulqdq");

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl InstructionSet for Avx2 {
    const PROOF: Self = Self(());

    #[inline]
    fn detect() -> Option<Extensions> {
        base::get().then_some(Extensions::NONE)
    }

    #[inline]
    fn with_carryless<V: CarrylessVisitor>(self, _: Extensions, visitor: V) -> V::Output {
        visitor.visit(&Clmul128(Self::PROOF))
    }

    #[inline]
    fn with_bit_transpose<V: BitTransposeVisitor>(self, _: Extensions, visitor: V) -> V::Output {
        visitor.visit(&Shifts(Clmul128(Self::PROOF)))
    }
}

impl Enter for Avx2 {
    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi2")]
        fn run<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { run(body) }
    }
}

impl Avx2 {
    #[inline(always)]
    fn odd_lanes(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_shuffle_epi32::<0xf5>(x) }
    }

    #[inline(always)]
    fn high_words(self, even: V, odd: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(even), odd) }
    }

    #[inline(always)]
    fn join_halves(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y)) }
    }

    #[inline(always)]
    fn select_by_sign(self, test: V, positive: V, negative: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let (positive, negative) = (_mm256_castsi256_pd(positive), _mm256_castsi256_pd(negative));
            _mm256_castpd_si256(_mm256_blendv_pd(positive, negative, _mm256_castsi256_pd(test)))
        }
    }

    #[inline(always)]
    fn mask_32_bit_lanes(self, first: usize, end: usize) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let lane = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let before = _mm256_cmpgt_epi32(_mm256_set1_epi32(first as i32), lane);
            _mm256_andnot_si256(before, _mm256_cmpgt_epi32(_mm256_set1_epi32(end as i32), lane))
        }
    }
}

impl<T: Word> Memory<T> for Avx2 {
    type V = V;

    const WIDTH: usize = 32 / size_of::<T>();

    #[inline(always)]
    fn load(self, a: &[T]) -> V {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { _mm256_loadu_si256(a[..<Self as Memory<T>>::WIDTH].as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_window(self, a: &[T], start: isize) -> V {
        let (first, end) = lanes_inside(a.len(), start, <Self as Memory<T>>::WIDTH);
        let mask = self.mask_32_bit_lanes(first * (size_of::<T>() / 4), end * (size_of::<T>() / 4));
        // SAFETY: `self` proves the instructions, and only the lanes inside `a` are read.
        unsafe { _mm256_maskload_epi32(a.as_ptr().wrapping_offset(start).cast(), mask) }
    }

    #[inline(always)]
    fn load_repeated(self, a: &[T], period: usize) -> V {
        let source = a[..period].as_ptr();
        // SAFETY: `self` proves the instructions, and each arm reads the `period` words just sliced.
        unsafe {
            match period * size_of::<T>() {
                8 => _mm256_set1_epi64x(source.cast::<i64>().read_unaligned()),
                16 => _mm256_broadcastsi128_si256(_mm_loadu_si128(source.cast())),
                _ => self.load(a),
            }
        }
    }

    #[inline(always)]
    fn store(self, a: &mut [T], x: V) {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { _mm256_storeu_si256(a[..<Self as Memory<T>>::WIDTH].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [T], x: V) {
        let mask = self.mask_32_bit_lanes(0, a.len().min(<Self as Memory<T>>::WIDTH) * (size_of::<T>() / 4));
        // SAFETY: `self` proves the instructions, and only the lanes inside `a` are written.
        unsafe { _mm256_maskstore_epi32(a.as_mut_ptr().cast(), mask, x) }
    }
}

impl Simd<u32> for Avx2 {
    /// The sums of the even lanes and of the odd lanes.
    type Wide = (V, V);

    #[inline(always)]
    fn splat(self, a: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_set1_epi32(a as i32) }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { self.join_halves(_mm256_unpacklo_epi32(x, y), _mm256_unpackhi_epi32(x, y)) }
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let (x, y) = self.join_halves(x, y);
            let (x, y) = (_mm256_castsi256_ps(x), _mm256_castsi256_ps(y));
            (
                _mm256_castps_si256(_mm256_shuffle_ps::<0x88>(x, y)),
                _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(x, y)),
            )
        }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_add_epi32(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_sub_epi32(x, y) }
    }

    #[inline(always)]
    fn add_if_less(self, base: V, step: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let at_least = _mm256_cmpeq_epi32(_mm256_max_epu32(x, y), x);
            _mm256_add_epi32(base, _mm256_andnot_si256(at_least, step))
        }
    }

    #[inline(always)]
    fn reduce_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_min_epu32(x, _mm256_sub_epi32(x, m)) }
    }

    #[inline(always)]
    fn raise_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_min_epu32(x, _mm256_add_epi32(x, m)) }
    }

    #[inline(always)]
    fn shift_up(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_slli_epi32::<16>(x) }
    }

    #[inline(always)]
    fn shift_down(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srli_epi32::<16>(x) }
    }

    #[inline(always)]
    fn mul_low(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_mullo_epi32(x, y) }
    }

    #[inline(always)]
    fn mul_high(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            self.high_words(_mm256_mul_epu32(x, y), _mm256_mul_epu32(self.odd_lanes(x), self.odd_lanes(y)))
        }
    }

    #[inline(always)]
    fn wide_zero(self) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (_mm256_setzero_si256(), _mm256_setzero_si256()) }
    }

    #[inline(always)]
    fn wide_mul_add(self, sum: (V, V), x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let odd = _mm256_mul_epu32(self.odd_lanes(x), self.odd_lanes(y));
            (_mm256_add_epi64(sum.0, _mm256_mul_epu32(x, y)), _mm256_add_epi64(sum.1, odd))
        }
    }

    #[inline(always)]
    fn wide_reduce_once(self, sum: (V, V), m: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let m = _mm256_slli_epi64::<32>(m);
            (
                _mm256_min_epu32(sum.0, _mm256_sub_epi32(sum.0, m)),
                _mm256_min_epu32(sum.1, _mm256_sub_epi32(sum.1, m)),
            )
        }
    }

    #[inline(always)]
    fn wide_split(self, sum: (V, V), _m: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            (_mm256_blend_epi32::<0xaa>(sum.0, _mm256_slli_epi64::<32>(sum.1)), self.high_words(sum.0, sum.1))
        }
    }
}

impl Halves for Avx2 {
    #[inline(always)]
    fn mul_halves(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_mul_epu32(x, y) }
    }

    #[inline(always)]
    fn high_half(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_shuffle_epi32::<0xf5>(x) }
    }

    #[inline(always)]
    fn low_half(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_blend_epi32::<0xaa>(x, _mm256_setzero_si256()) }
    }
}

impl Simd<u64> for Avx2 {
    /// The low and the high word.
    type Wide = (V, V);

    #[inline(always)]
    fn splat(self, a: u64) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_set1_epi64x(a as i64) }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { self.join_halves(_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y)) }
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let (x, y) = self.join_halves(x, y);
            (_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y))
        }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_add_epi64(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_sub_epi64(x, y) }
    }

    #[inline(always)]
    fn add_if_less(self, base: V, step: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            // Flipping the top bits turns the signed comparison into an unsigned one.
            let top = _mm256_set1_epi64x(i64::MIN);
            let less = _mm256_cmpgt_epi64(_mm256_xor_si256(y, top), _mm256_xor_si256(x, top));
            _mm256_add_epi64(base, _mm256_and_si256(less, step))
        }
    }

    #[inline(always)]
    fn reduce_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let lowered = _mm256_sub_epi64(x, m);
            self.select_by_sign(lowered, lowered, x)
        }
    }

    #[inline(always)]
    fn raise_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { self.select_by_sign(x, x, _mm256_add_epi64(x, m)) }
    }

    #[inline(always)]
    fn shift_up(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_slli_epi64::<32>(x) }
    }

    #[inline(always)]
    fn shift_down(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srli_epi64::<32>(x) }
    }

    #[inline(always)]
    fn mul_low(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let cross = _mm256_add_epi64(
                _mm256_mul_epu32(self.odd_lanes(x), y),
                _mm256_mul_epu32(x, self.odd_lanes(y)),
            );
            _mm256_add_epi64(_mm256_mul_epu32(x, y), _mm256_slli_epi64::<32>(cross))
        }
    }

    #[inline(always)]
    fn wide_zero(self) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (_mm256_setzero_si256(), _mm256_setzero_si256()) }
    }

    #[inline(always)]
    fn mul_high(self, x: V, y: V) -> V {
        self.mul_high_by_halves(x, y)
    }

    #[inline(always)]
    fn mul_shoup(self, x: V, w: V, quotient: V, p: V) -> V {
        self.mul_shoup_by_halves(x, w, quotient, p)
    }

    #[inline(always)]
    fn wide_mul_add(self, sum: (V, V), x: V, y: V) -> (V, V) {
        self.wide_mul_add_by_halves(sum, x, y)
    }

    #[inline(always)]
    fn wide_reduce_once(self, sum: (V, V), m: V) -> (V, V) {
        (sum.0, Simd::<u64>::reduce_once(self, sum.1, m))
    }

    #[inline(always)]
    fn wide_split(self, sum: (V, V), _: V) -> (V, V) {
        sum
    }
}
