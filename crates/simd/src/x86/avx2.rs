//! 256-bit vectors.

use core::arch::x86_64::*;

use super::clmul::Clmul256;
use super::gfni256::Gfni256;
use super::lanes_inside;
use crate::carryless::CarrylessVisitor;
use crate::entry::Entry;
use crate::floats::FloatsVisitor;
use crate::halves::{ByHalves, Columns, Halves};
use crate::instruction_set::{Extension, Extensions, InstructionSet};
use crate::limbs::LimbLanesVisitor;
use crate::transpose::{BitTransposeVisitor, Shifts};
use crate::words::{Enter, Memory, Simd, Word};

type V = __m256i;

cpufeatures::new!(base, "avx2", "bmi2", "pclmulqdq");
cpufeatures::new!(fma, "fma");
cpufeatures::new!(vpclmul, "vpclmulqdq");
cpufeatures::new!(gfni, "gfni");

/// With `FMA`, a value also proves that the CPU has that.
#[derive(Clone, Copy)]
pub(crate) struct Avx2<const FMA: bool = false>(());

impl InstructionSet for Avx2 {
    const PROOF: Self = Self(());

    #[inline]
    fn detect() -> Option<Extensions> {
        base::get().then(|| {
            Extensions::NONE
                .with(Extension::Fma, fma::get())
                .with(Extension::VectorCarryless, vpclmul::get())
                .with(Extension::BitMatrices, gfni::get())
        })
    }

    #[inline]
    fn with_limbs<V: LimbLanesVisitor>(self, _: Extensions, visitor: V) -> Option<V::Output> {
        Some(visitor.visit(self))
    }

    #[inline]
    fn with_floats<V: FloatsVisitor>(self, extensions: Extensions, visitor: V) -> Option<V::Output> {
        extensions.has(Extension::Fma).then(|| visitor.visit(Avx2::<true>(())))
    }

    #[inline]
    fn with_carryless<V: CarrylessVisitor>(self, extensions: Extensions, visitor: V) -> V::Output {
        if extensions.has(Extension::VectorCarryless) {
            visitor.visit(&Clmul256::<true>(Self::PROOF))
        } else {
            visitor.visit(&Clmul256::<false>(Self::PROOF))
        }
    }

    #[inline]
    fn with_bit_transpose<V: BitTransposeVisitor>(self, extensions: Extensions, visitor: V) -> V::Output {
        match [Extension::VectorCarryless, Extension::BitMatrices].map(|extension| extensions.has(extension))
        {
            [true, true] => visitor.visit(&Gfni256(Clmul256(Self::PROOF))),
            [true, false] => visitor.visit(&Shifts(Clmul256::<true>(Self::PROOF))),
            [false, _] => visitor.visit(&Shifts(Clmul256::<false>(Self::PROOF))),
        }
    }
}

impl<const FMA: bool> Enter for Avx2<FMA> {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has the features of this entry.
        unsafe { if const { FMA } { N::avx2_fma(body) } else { N::avx2(body) } }
    }
}

impl<const FMA: bool> Avx2<FMA> {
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
    pub(super) fn join_halves(self, x: V, y: V) -> (V, V) {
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

impl<T: Word, const FMA: bool> Memory<T> for Avx2<FMA> {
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
    type Long = (V, V);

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
    fn add_if_below(self, base: V, step: V, x: V, y: V) -> V {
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
    fn shift_right(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srl_epi32(x, _mm_cvtsi32_si128(bits as i32)) }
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
    fn long_zero(self) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (_mm256_setzero_si256(), _mm256_setzero_si256()) }
    }

    #[inline(always)]
    fn long_mul_add(self, sum: (V, V), x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let odd = _mm256_mul_epu32(self.odd_lanes(x), self.odd_lanes(y));
            (_mm256_add_epi64(sum.0, _mm256_mul_epu32(x, y)), _mm256_add_epi64(sum.1, odd))
        }
    }

    /// A load from the next word has the odd lanes in the even places.
    #[inline(always)]
    fn long_mul_add_at(self, sum: (V, V), a: &[u32], y: u32) -> (V, V) {
        let (even, odd) = (self.load(a), self.load(&a[1..]));
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let y = _mm256_set1_epi32(y as i32);
            (
                _mm256_add_epi64(sum.0, _mm256_mul_epu32(even, y)),
                _mm256_add_epi64(sum.1, _mm256_mul_epu32(odd, y)),
            )
        }
    }

    #[inline(always)]
    fn long_reduce_once(self, sum: (V, V), m: V) -> (V, V) {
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
    fn long_split(self, sum: (V, V), _m: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            (_mm256_blend_epi32::<0xaa>(sum.0, _mm256_slli_epi64::<32>(sum.1)), self.high_words(sum.0, sum.1))
        }
    }
}

impl<const FMA: bool> Halves for Avx2<FMA> {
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
    fn masked(self, x: V, mask: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_and_si256(x, mask) }
    }

    #[inline(always)]
    fn low_half(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_blend_epi32::<0xaa>(x, _mm256_setzero_si256()) }
    }

    /// Only the low halves of the cross products count, and one product by swapped halves gives both.
    #[inline(always)]
    fn low_difference(self, (x, w): (V, V), (q, p): (V, V)) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let cross = _mm256_sub_epi32(
                _mm256_mullo_epi32(x, _mm256_shuffle_epi32::<0xb1>(w)),
                _mm256_mullo_epi32(q, _mm256_shuffle_epi32::<0xb1>(p)),
            );
            let low = _mm256_sub_epi64(_mm256_mul_epu32(x, w), _mm256_mul_epu32(q, p));
            let high = _mm256_add_epi32(_mm256_add_epi32(low, cross), _mm256_slli_epi64::<32>(cross));
            _mm256_blend_epi32::<0xaa>(low, high)
        }
    }
}

impl<const FMA: bool> Simd<u64> for Avx2<FMA> {
    type Long = Columns<V>;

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
    fn add_if_below(self, base: V, step: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_add_epi64(base, _mm256_and_si256(_mm256_cmpgt_epi64(y, x), step)) }
    }

    #[inline(always)]
    fn bias(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_xor_si256(x, _mm256_set1_epi64x(i64::MIN)) }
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
    fn shift_right(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srl_epi64(x, _mm_cvtsi32_si128(bits as i32)) }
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
    fn mul_high(self, x: V, y: V) -> V {
        self.mul_high_by_halves(x, y)
    }

    #[inline(always)]
    fn mul_small(self, x: V, y: V) -> V {
        self.mul_halves(x, y)
    }

    #[inline(always)]
    fn mul_shoup(self, x: V, w: V, quotient: V, p: V) -> V {
        self.mul_shoup_by_halves(x, w, quotient, p)
    }

    #[inline(always)]
    fn long_zero(self) -> Columns<V> {
        let zero = Simd::<u64>::splat(self, 0);
        [(zero, zero); 3]
    }

    #[inline(always)]
    fn long_mul_add(self, sum: Columns<V>, x: V, y: V) -> Columns<V> {
        self.columns_mul_add(sum, x, y)
    }

    #[inline(always)]
    fn long_reduce_once(self, sum: Columns<V>, _: V) -> Columns<V> {
        sum
    }

    #[inline(always)]
    fn long_split(self, sum: Columns<V>, _: V) -> (V, V) {
        let [low, high, _] = self.columns_to_words(sum);
        (low, high)
    }

    #[inline(always)]
    fn long_top(self, sum: Columns<V>) -> V {
        self.columns_to_words(sum)[2]
    }
}
