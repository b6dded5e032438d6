//! Vector arithmetic modulo an odd number that fills its word. Products are Montgomery's, and every value is fully reduced.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::Lanes;
use overplace_simd::raw::{Simd, Word};

use super::{Even, Range, Reduction, Residues};
use crate::prime::limits::{one_spare_bit, two_spare_bits};

/// The most 32-bit products whose sum keeps its high word below `p`.
const MOST_TERMS: usize = 1 << 15;

/// The prime has at least 32 or 63 bits.
#[derive(Clone, Copy)]
pub(in crate::prime) struct Montgomery;

impl Range for Montgomery {
    fn serves(p: u64, bits: u32) -> bool {
        p % 2 == 1 && p > if bits == 32 { one_spare_bit(bits) } else { two_spare_bits(bits) }
    }
}

impl<T: Word, S: Simd<T>> Residues<'_, T, S, Montgomery> {
    /// Returns a word that equals the two lower words of `sum` over `2^BITS`.
    #[inline(always)]
    fn lowered(self, sum: S::Long) -> S::V {
        let (low, high) = self.simd.long_split(sum, self.p());
        self.borrowing_sub(high, self.cancelling(low))
    }

    #[inline(always)]
    fn with_second(self, first: S::V) -> (S::V, S::V) {
        (first, self.simd.mul_low(first, self.simd.splat(self.inverse)))
    }
}

impl<T: Word, S: Simd<T>> Lanes for Residues<'_, T, S, Montgomery> {
    /// `w·2^BITS mod p`, and that over `p` modulo `2^BITS`.
    type Factor = (S::V, S::V);
    /// A sum of 64-bit products has three words. One of 32-bit products has only two, so there is one
    /// for each half of the second factors, which takes [`MOST_TERMS`] products.
    type Sum = [S::Long; 2];
    type Weight = Self::Factor;

    const RUN: usize = 4;

    #[inline(always)]
    fn adding(self) -> impl Lanes<Elem = T> {
        self.in_class::<Even<false>>()
    }

    #[inline(always)]
    fn add(self, x: S::V, y: S::V) -> S::V {
        self.in_class::<Even<false>>().add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: S::V, y: S::V) -> S::V {
        self.in_class::<Even<false>>().sub(x, y)
    }

    #[inline(always)]
    fn factor(self, w: T) -> Self::Factor {
        self.splat_both(self.tables.words_of(w.into(), S::BITS))
    }

    #[inline(always)]
    fn factors(self, w: S::V) -> Self::Factor {
        self.with_second(self.mul_by(w, self.factor(self.times_radix(None))))
    }

    #[inline(always)]
    fn mul_by(self, x: S::V, (first, second): Self::Factor) -> S::V {
        let s = self.simd;
        self.borrowing_sub(s.mul_high(x, first), s.mul_high(s.mul_low(x, second), self.p()))
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        [self.simd.long_zero(); 2]
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, x: S::V, y: S::V) -> Self::Sum {
        self.mul_add_whole_words(sum, x, y)
    }

    #[inline(always)]
    fn settle(self, sum: Self::Sum) -> Self::Sum {
        sum
    }

    #[inline(always)]
    fn weight(self, w: Option<T>, terms: usize) -> Self::Weight {
        debug_assert!(S::WIDTH == 1 || terms <= MOST_TERMS);
        self.factor(self.times_radix(w))
    }

    #[inline(always)]
    fn total(self, sum: Self::Sum, weight: Self::Factor) -> S::V {
        self.mul_by(self.lazy_total(sum), weight)
    }

    #[inline(always)]
    fn product(self, x: S::V, y: S::V, weight: Self::Weight) -> S::V {
        self.mul_by(self.mul_by(x, self.with_second(y)), weight)
    }

    #[inline(always)]
    fn twiddle(self, node: Node, scale: Option<T>) -> Self::Factor {
        self.splat_both(self.tables.multiplier(node, scale, S::BITS))
    }

    #[inline(always)]
    fn half_power(self, k: u32) -> T {
        self.tables.roots.half_power(k)
    }
}

impl<T: Word, S: Simd<T>> Reduction<T, S> for Residues<'_, T, S, Montgomery> {
    #[inline(always)]
    fn stored_factor(self, words: (S::V, S::V)) -> Self::Factor {
        words
    }

    #[inline(always)]
    fn advance(self, (first, _): (S::V, S::V), rate: Self::Factor) -> (S::V, S::V) {
        self.with_second(self.mul_by(first, rate))
    }

    #[inline(always)]
    fn mul_lazy(self, x: S::V, w: Self::Factor) -> S::V {
        self.mul_by(x, w)
    }

    #[inline(always)]
    fn negate(self, x: S::V) -> S::V {
        self.simd.sub(self.p(), x)
    }

    #[inline(always)]
    fn lazy_total(self, sum: Self::Sum) -> S::V {
        let (s, mut lower) = (self.simd, self.lowered(sum[0]));
        let upper = if const { S::BITS == 64 } {
            // A word is below 4p.
            for _ in 0..3 {
                lower = s.add_if_less(
                    lower,
                    s.sub(s.splat(T::zero()), self.p()),
                    s.splat(self.p - T::one()),
                    lower,
                );
            }
            s.long_top(sum[0])
        } else {
            self.lowered(sum[1])
        };
        self.add(lower, self.mul_by(upper, self.with_second(s.splat(T::truncate(self.tables.upper_place)))))
    }

    #[inline(always)]
    fn divisor(self) -> u64 {
        self.tables.radix_of(S::BITS)
    }
}
