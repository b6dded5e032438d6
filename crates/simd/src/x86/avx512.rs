//! 512-bit vectors.

use core::arch::x86_64::*;

use super::clmul::Clmul512;
use super::gfni512::Gfni512;
use super::{Avx2, lanes_inside};
use crate::carryless::CarrylessVisitor;
use crate::entry::Entry;
use crate::floats::FloatsVisitor;
use crate::halves::{ByHalves, Columns, Halves};
use crate::instruction_set::{Extension, Extensions, InstructionSet};
use crate::limbs::LimbLanesVisitor;
use crate::transpose::{BitTransposeVisitor, Shifts};
use crate::words::{Enter, IfmaVisitor, Memory, Simd, Word};

type V = __m512i;

cpufeatures::new!(base, "avx512f", "avx512dq", "avx512bw", "avx512vl", "fma");
cpufeatures::new!(ifma, "avx512ifma");
cpufeatures::new!(vpclmul, "vpclmulqdq");
cpufeatures::new!(gfni, "gfni", "avx512vbmi");

/// With `IFMA`, 64-bit lanes use the 52-bit multiplier, and a value also proves that the CPU has it.
#[derive(Clone, Copy)]
pub(crate) struct Avx512<const IFMA: bool = false>(());

impl InstructionSet for Avx512 {
    const PROOF: Self = Self(());

    #[inline]
    fn detect() -> Option<Extensions> {
        (base::get() && Avx2::detect().is_some()).then(|| {
            Extensions::NONE
                .with(Extension::Fma, true)
                .with(Extension::Ifma, ifma::get())
                .with(Extension::VectorCarryless, vpclmul::get())
                .with(Extension::BitMatrices, gfni::get())
        })
    }

    #[inline]
    fn with_ifma<V: IfmaVisitor>(self, extensions: Extensions, visitor: V) -> Option<V::Output> {
        extensions.has(Extension::Ifma).then(|| visitor.visit(Avx512::<true>(())))
    }

    #[inline]
    fn with_limbs<V: LimbLanesVisitor>(self, extensions: Extensions, visitor: V) -> Option<V::Output> {
        Some(if extensions.has(Extension::Ifma) {
            visitor.visit(Avx512::<true>(()))
        } else {
            visitor.visit(self)
        })
    }

    #[inline]
    fn with_floats<V: FloatsVisitor>(self, extensions: Extensions, visitor: V) -> Option<V::Output> {
        extensions.has(Extension::Fma).then(|| visitor.visit(self))
    }

    #[inline]
    fn with_carryless<V: CarrylessVisitor>(self, extensions: Extensions, visitor: V) -> V::Output {
        if extensions.has(Extension::VectorCarryless) {
            visitor.visit(&Clmul512(Self::PROOF))
        } else {
            Avx2::PROOF.with_carryless(Extensions::NONE, visitor)
        }
    }

    #[inline]
    fn with_bit_transpose<V: BitTransposeVisitor>(self, extensions: Extensions, visitor: V) -> V::Output {
        match [Extension::VectorCarryless, Extension::BitMatrices].map(|extension| extensions.has(extension))
        {
            [true, true] => visitor.visit(&Gfni512(Clmul512(Self::PROOF))),
            [true, false] => visitor.visit(&Shifts(Clmul512(Self::PROOF))),
            [false, _] => Avx2::PROOF.with_bit_transpose(Extensions::NONE, visitor),
        }
    }
}

impl<const IFMA: bool> Enter for Avx512<IFMA> {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has the features of this entry.
        unsafe { if const { IFMA } { N::avx512_ifma(body) } else { N::avx512(body) } }
    }
}

impl<T: Word, const IFMA: bool> Memory<T> for Avx512<IFMA> {
    type V = V;

    const WIDTH: usize = 64 / size_of::<T>();
    const REGISTERS: usize = 32;

    #[inline(always)]
    fn load(self, a: &[T]) -> V {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { _mm512_loadu_si512(a[..<Self as Memory<T>>::WIDTH].as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_window(self, a: &[T], start: isize) -> V {
        let (first, end) = lanes_inside(a.len(), start, <Self as Memory<T>>::WIDTH);
        let mask: u32 = ((1 << end) - 1) & (u32::MAX << first);
        let source = a.as_ptr().wrapping_offset(start);
        // SAFETY: `self` proves the instructions, and only the lanes inside `a` are read.
        unsafe {
            if T::BITS == 32 {
                _mm512_maskz_loadu_epi32(mask as _, source.cast())
            } else {
                _mm512_maskz_loadu_epi64(mask as _, source.cast())
            }
        }
    }

    #[inline(always)]
    fn load_repeated(self, a: &[T], period: usize) -> V {
        let source = a[..period].as_ptr();
        // SAFETY: `self` proves the instructions, and each arm reads the `period` words just sliced.
        unsafe {
            match period * size_of::<T>() {
                8 => _mm512_set1_epi64(source.cast::<i64>().read_unaligned()),
                16 => _mm512_broadcast_i32x4(_mm_loadu_si128(source.cast())),
                32 => _mm512_broadcast_i64x4(_mm256_loadu_si256(source.cast())),
                _ => self.load(a),
            }
        }
    }

    #[inline(always)]
    fn store(self, a: &mut [T], x: V) {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { _mm512_storeu_si512(a[..<Self as Memory<T>>::WIDTH].as_mut_ptr().cast(), x) }
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [T], x: V) {
        let mask: u32 = (1 << a.len().min(<Self as Memory<T>>::WIDTH)) - 1;
        // SAFETY: `self` proves the instructions, and only the lanes inside `a` are written.
        unsafe {
            if T::BITS == 32 {
                _mm512_mask_storeu_epi32(a.as_mut_ptr().cast(), mask as _, x)
            } else {
                _mm512_mask_storeu_epi64(a.as_mut_ptr().cast(), mask as _, x)
            }
        }
    }
}

impl Avx512 {
    #[inline(always)]
    fn odd_lanes(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_shuffle_epi32::<0xf5>(x) }
    }

    #[inline(always)]
    fn high_words(self, even: V, odd: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even) }
    }
}

impl Simd<u32> for Avx512 {
    /// The sums of the even lanes and of the odd lanes.
    type Long = (V, V);

    #[inline(always)]
    fn splat(self, a: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_set1_epi32(a as i32) }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let low = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            let high = _mm512_add_epi32(low, _mm512_set1_epi32(8));
            (_mm512_permutex2var_epi32(x, low, y), _mm512_permutex2var_epi32(x, high, y))
        }
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            let odd = _mm512_add_epi32(even, _mm512_set1_epi32(1));
            (_mm512_permutex2var_epi32(x, even, y), _mm512_permutex2var_epi32(x, odd, y))
        }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_add_epi32(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sub_epi32(x, y) }
    }

    #[inline(always)]
    fn add_if_below(self, base: V, step: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mask_add_epi32(base, _mm512_cmplt_epu32_mask(x, y), base, step) }
    }

    #[inline(always)]
    fn reduce_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_min_epu32(x, _mm512_sub_epi32(x, m)) }
    }

    #[inline(always)]
    fn raise_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_min_epu32(x, _mm512_add_epi32(x, m)) }
    }

    #[inline(always)]
    fn shift_up(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_slli_epi32::<16>(x) }
    }

    #[inline(always)]
    fn shift_down(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srli_epi32::<16>(x) }
    }

    #[inline(always)]
    fn shift_right(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srl_epi32(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn mul_low(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mullo_epi32(x, y) }
    }

    #[inline(always)]
    fn mul_high(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            self.high_words(_mm512_mul_epu32(x, y), _mm512_mul_epu32(self.odd_lanes(x), self.odd_lanes(y)))
        }
    }

    #[inline(always)]
    fn long_zero(self) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (_mm512_setzero_si512(), _mm512_setzero_si512()) }
    }

    #[inline(always)]
    fn long_mul_add(self, sum: (V, V), x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let odd = _mm512_mul_epu32(self.odd_lanes(x), self.odd_lanes(y));
            (_mm512_add_epi64(sum.0, _mm512_mul_epu32(x, y)), _mm512_add_epi64(sum.1, odd))
        }
    }

    /// A load from the next word has the odd lanes in the even places.
    #[inline(always)]
    fn long_mul_add_at(self, sum: (V, V), a: &[u32], y: u32) -> (V, V) {
        let (even, odd) = (self.load(a), self.load(&a[1..]));
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let y = _mm512_set1_epi32(y as i32);
            (
                _mm512_add_epi64(sum.0, _mm512_mul_epu32(even, y)),
                _mm512_add_epi64(sum.1, _mm512_mul_epu32(odd, y)),
            )
        }
    }

    #[inline(always)]
    fn long_reduce_once(self, sum: (V, V), m: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let m = _mm512_slli_epi64::<32>(m);
            (
                _mm512_min_epu32(sum.0, _mm512_sub_epi32(sum.0, m)),
                _mm512_min_epu32(sum.1, _mm512_sub_epi32(sum.1, m)),
            )
        }
    }

    #[inline(always)]
    fn long_split(self, sum: (V, V), _m: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (_mm512_mask_shuffle_epi32::<0xa0>(sum.0, 0xaaaa, sum.1), self.high_words(sum.0, sum.1)) }
    }
}

impl<const IFMA: bool> Halves for Avx512<IFMA> {
    #[inline(always)]
    fn mul_halves(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mul_epu32(x, y) }
    }

    #[inline(always)]
    fn high_half(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_shuffle_epi32::<0xf5>(x) }
    }

    #[inline(always)]
    fn masked(self, x: V, mask: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_and_si512(x, mask) }
    }

    #[inline(always)]
    fn low_half(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_maskz_mov_epi32(0x5555, x) }
    }
}

impl<const IFMA: bool> Avx512<IFMA> {
    /// Returns the same proof, in the type that has the 52-bit multiplier.
    #[inline(always)]
    pub(super) fn ifma(self) -> Option<Avx512<true>> {
        if IFMA { Some(Avx512(())) } else { None }
    }
}

impl<const IFMA: bool> Simd<u64> for Avx512<IFMA> {
    /// With IFMA, the first column has the low and the high word, and the others are unused.
    type Long = Columns<V>;

    const BITS: u32 = if IFMA { 52 } else { 64 };

    #[inline(always)]
    fn splat(self, a: u64) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_set1_epi64(a as i64) }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let low = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
            let high = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
            (_mm512_permutex2var_epi64(x, low, y), _mm512_permutex2var_epi64(x, high, y))
        }
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let even = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
            let odd = _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15);
            (_mm512_permutex2var_epi64(x, even, y), _mm512_permutex2var_epi64(x, odd, y))
        }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_add_epi64(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sub_epi64(x, y) }
    }

    #[inline(always)]
    fn add_if_below(self, base: V, step: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mask_add_epi64(base, _mm512_cmplt_epu64_mask(x, y), base, step) }
    }

    #[inline(always)]
    fn reduce_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_min_epu64(x, _mm512_sub_epi64(x, m)) }
    }

    #[inline(always)]
    fn raise_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_min_epu64(x, _mm512_add_epi64(x, m)) }
    }

    #[inline(always)]
    fn shift_up(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_slli_epi64::<32>(x) }
    }

    #[inline(always)]
    fn shift_down(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srli_epi64::<32>(x) }
    }

    #[inline(always)]
    fn shift_right(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srl_epi64(x, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn mul_low(self, x: V, y: V) -> V {
        if let Some(s) = self.ifma() {
            return s.add_low(s.splat(0), x, y);
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mullo_epi64(x, y) }
    }

    #[inline(always)]
    fn mul_high(self, x: V, y: V) -> V {
        if let Some(s) = self.ifma() { s.add_high(s.splat(0), x, y) } else { self.mul_high_by_halves(x, y) }
    }

    #[inline(always)]
    fn narrow_quotient(self, quotient: V) -> V {
        if let Some(s) = self.ifma() { s.shift_right_by(quotient, 12) } else { quotient }
    }

    #[inline(always)]
    fn mul_shoup(self, x: V, w: V, quotient: V, p: V) -> V {
        let Some(s) = self.ifma() else { return self.mul_shoup_by_halves(x, w, quotient, p) };
        let zero = s.splat(0);
        s.low_limb(s.add_low(s.add_low(zero, x, w), s.add_high(zero, x, quotient), s.sub(zero, p)))
    }

    #[inline(always)]
    fn mul_small(self, x: V, y: V) -> V {
        self.mul_halves(x, y)
    }

    #[inline(always)]
    fn widen_quotient(self, quotient: V) -> V {
        if let Some(s) = self.ifma() { s.shift_left_by(quotient, 12) } else { quotient }
    }

    #[inline(always)]
    fn long_zero(self) -> Columns<V> {
        let zero = Simd::<u64>::splat(self, 0);
        [(zero, zero); 3]
    }

    #[inline(always)]
    fn long_mul_add(self, sum: Columns<V>, x: V, y: V) -> Columns<V> {
        let Some(s) = self.ifma() else { return self.columns_mul_add(sum, x, y) };
        [(s.add_low(sum[0].0, x, y), s.add_high(sum[0].1, x, y)), sum[1], sum[2]]
    }

    #[inline(always)]
    fn long_reduce_once(self, sum: Columns<V>, m: V) -> Columns<V> {
        let Some(s) = self.ifma() else { return sum };
        [(sum[0].0, s.reduce_once(sum[0].1, m)), sum[1], sum[2]]
    }

    #[inline(always)]
    fn long_split(self, sum: Columns<V>, m: V) -> (V, V) {
        let Some(s) = self.ifma() else {
            let [low, high, _] = self.columns_to_words(sum);
            return (low, high);
        };
        // The carries of n ≤ 2^11 products are at most min(n, n·m²/2^52) < m. Those of four are below m
        // too if only one factor of each is, and the other is below 2^50.
        let (low, high) = sum[0];
        (low, s.reduce_once(s.add(high, s.shift_right_by(low, 52)), m))
    }

    #[inline(always)]
    fn long_top(self, sum: Columns<V>) -> V {
        if IFMA { Simd::<u64>::splat(self, 0) } else { self.columns_to_words(sum)[2] }
    }
}
