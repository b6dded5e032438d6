//! Vector arithmetic modulo an even number. Montgomery's reduction needs an odd one, so each word of a sum is
//! reduced by one of Shoup's products.

use overplace_ring::raw::lanes::{Lanes, Transforms};
use overplace_ring::raw::{Coset, Layer, Node};
use overplace_simd::raw::{Simd, Word};

use super::{Range, Residues};
use crate::prime::limits::one_spare_bit;
use crate::prime::tables::MAX_LANES;

const NO_ROOTS: &str = "an even modulus has no roots, so nothing transforms";

/// With `SPARE`, twice the modulus fits a word. Products then need that word to have 32 bits.
#[derive(Clone, Copy)]
pub(in crate::prime) struct Even<const SPARE: bool>;

impl<const SPARE: bool> Range for Even<SPARE> {
    /// Two sums of half products need a modulus above their high words, so a 32-bit one must be full.
    fn serves(p: u64, bits: u32) -> bool {
        if bits == 32 { SPARE == (p < one_spare_bit(bits)) } else { !SPARE && bits == 64 }
    }
}

impl<T: Word, S: Simd<T>, const SPARE: bool> Lanes for Residues<'_, T, S, Even<SPARE>> {
    /// `w`, and `⌊w·2^BITS/p⌋`.
    type Factor = (S::V, S::V);
    /// Without a spare bit, 32-bit products take one sum for each half of their second factors.
    type Sum = [S::Long; 2];
    /// The multipliers of the words of a sum.
    type Weight = [Self::Factor; 4];

    /// With a spare bit, each product adds less than `p/2` to a high word that starts below `p`.
    const RUN: usize = if SPARE { 2 } else { 4 };

    #[inline(always)]
    fn add(self, x: S::V, y: S::V) -> S::V {
        let s = self.simd;
        if SPARE { s.reduce_once(s.add(x, y), self.p()) } else { self.borrowing_sub(x, s.sub(self.p(), y)) }
    }

    #[inline(always)]
    fn sub(self, x: S::V, y: S::V) -> S::V {
        if SPARE { self.simd.raise_once(self.simd.sub(x, y), self.p()) } else { self.borrowing_sub(x, y) }
    }

    #[inline(always)]
    fn factor(self, w: T) -> Self::Factor {
        self.splat_both(self.tables.words_of(w.into(), S::BITS))
    }

    #[inline(always)]
    fn factors(self, w: S::V) -> Self::Factor {
        let mut words = [T::zero(); MAX_LANES];
        self.simd.store(&mut words, w);
        for word in &mut words[..S::WIDTH] {
            *word = self.tables.words_of((*word).into(), S::BITS).1;
        }
        (w, self.simd.load(&words))
    }

    /// `x` may be any word. With `x·quotient = q·2^BITS + f`, the rest `t = x·w − (q + 1)·p` lies in
    /// `[f·p/2^BITS − p, f·p/2^BITS)`. So as a word it exceeds `f` exactly if it is negative.
    #[inline(always)]
    fn mul_by(self, x: S::V, (w, quotient): Self::Factor) -> S::V {
        let (s, p) = (self.simd, self.p());
        if SPARE {
            return s.reduce_once(s.mul_shoup(x, w, quotient, p), p);
        }
        let t = s.sub(s.sub(s.mul_low(x, w), s.mul_low(s.mul_high(x, quotient), p)), p);
        s.add_if_less(t, p, s.mul_low(x, quotient), t)
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        [self.simd.long_zero(); 2]
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, x: S::V, y: S::V) -> Self::Sum {
        if SPARE {
            [self.simd.long_mul_add(sum[0], x, y), sum[1]]
        } else {
            self.mul_add_whole_words(sum, x, y)
        }
    }

    #[inline(always)]
    fn add_window(self, sum: Self::Sum, a: &[T], y: T) -> Self::Sum {
        let s = self.simd;
        if SPARE {
            [s.long_mul_add_at(sum[0], a, y), sum[1]]
        } else {
            self.mul_add(sum, s.load(a), s.splat(y))
        }
    }

    #[inline(always)]
    fn settle(self, [first, second]: Self::Sum) -> Self::Sum {
        [if SPARE { self.simd.long_reduce_once(first, self.p()) } else { first }, second]
    }

    #[inline(always)]
    fn weight(self, w: Option<T>, _: usize) -> Self::Weight {
        let (low, high) = (w.unwrap_or(T::one()), self.times_radix(w));
        let lower = [self.factor(low), self.factor(high)];
        if SPARE {
            return [lower[0], lower[1], lower[0], lower[1]];
        }
        let half = T::truncate(self.tables.modulus.reduce(1 << 16));
        let third = if S::BITS == 64 { self.times_radix(Some(high)) } else { self.tables.mul(low, half) };
        [lower[0], lower[1], self.factor(third), self.factor(self.times_radix(Some(third)))]
    }

    #[inline(always)]
    fn total(self, [first, second]: Self::Sum, weight: Self::Weight) -> S::V {
        let (low, high) = self.simd.long_split(first, self.p());
        let value = self.add(self.mul_by(low, weight[0]), self.mul_by(high, weight[1]));
        if const { SPARE } {
            value
        } else if const { S::BITS == 64 } {
            self.add(value, self.mul_by(self.simd.long_top(first), weight[2]))
        } else {
            let (low, high) = self.simd.long_split(second, self.p());
            self.add(value, self.add(self.mul_by(low, weight[2]), self.mul_by(high, weight[3])))
        }
    }

    #[inline(always)]
    fn twiddle(self, _: Node, _: Option<T>) -> Self::Factor {
        unreachable!("{NO_ROOTS}")
    }

    #[inline(always)]
    fn half_power(self, _: u32) -> T {
        unreachable!("{NO_ROOTS}")
    }
}

impl<T: Word, S: Simd<T>, const SPARE: bool> Transforms for Residues<'_, T, S, Even<SPARE>> {
    const HAS_HALVES: bool = false;

    fn radix(self, _: &mut [T], _: &Layer<T>) {
        unreachable!("{NO_ROOTS}")
    }

    fn forward(self, _: &mut [T], _: Node) {
        unreachable!("{NO_ROOTS}")
    }

    fn backward(self, _: &mut [T], _: Node, _: T) {
        unreachable!("{NO_ROOTS}")
    }

    fn columns(self, _: &mut [T], _: Option<&[T]>, _: usize, _: Coset<T>) {
        unreachable!("{NO_ROOTS}")
    }

    fn coset(self, _: &mut [T], _: Coset<T>) {
        unreachable!("{NO_ROOTS}")
    }
}
