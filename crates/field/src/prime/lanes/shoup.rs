//! Vector arithmetic modulo an odd number that leaves a bit or two of its word free. Products by a constant are Shoup's.
//! Butterflies are Harvey's: they use the free bits to put off reductions.
//!
//! Lazy values are below `2m` forward and below `m` backward, where `m` is `2p`, or `p` in the tight class.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::Lanes;
use overplace_simd::raw::{Simd, Word};

use super::{Even, Range, Reduction, Residues};
use crate::prime::limits::{one_spare_bit, sum_has_three_words, two_spare_bits};

/// `4p` fits the multiplier, or with `TIGHT` only `2p`.
#[derive(Clone, Copy)]
pub(in crate::prime) struct Shoup<const TIGHT: bool>;

impl<const TIGHT: bool> Range for Shoup<TIGHT> {
    fn serves(p: u64, bits: u32) -> bool {
        p % 2 == 1 && if TIGHT { bits == 32 && p < one_spare_bit(bits) } else { p < two_spare_bits(bits) }
    }
}

impl<T: Word, S: Simd<T>, const TIGHT: bool> Residues<'_, T, S, Shoup<TIGHT>> {
    /// Returns `m`.
    #[inline(always)]
    fn bound(self) -> S::V {
        if TIGHT { self.p() } else { self.simd.add(self.p(), self.p()) }
    }

    /// Returns `⌊w·2^BITS/p⌋` from the remainder of that division, which makes it exact modulo `2^BITS`.
    #[inline(always)]
    fn quotient(self, remainder: S::V) -> S::V {
        self.simd.mul_low(remainder, self.simd.splat(T::zero().wrapping_sub(&self.inverse)))
    }
}

impl<T: Word, S: Simd<T>, const TIGHT: bool> Lanes for Residues<'_, T, S, Shoup<TIGHT>> {
    type Factor = (S::V, S::V);
    type Sum = S::Long;
    /// The multipliers of a sum's lower words and, if it can have one, of its third.
    type Weight = (Self::Factor, Option<Self::Factor>);

    /// Each product adds less than `p/4`, or `p/2` if tight, to a high word that starts below `p`.
    const RUN: usize = if TIGHT { 2 } else { 4 };

    #[inline(always)]
    fn adding(self) -> impl Lanes<Elem = T> {
        self.in_class::<Even<true>>()
    }

    #[inline(always)]
    fn add(self, x: S::V, y: S::V) -> S::V {
        self.in_class::<Even<true>>().add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: S::V, y: S::V) -> S::V {
        self.in_class::<Even<true>>().sub(x, y)
    }

    #[inline(always)]
    fn factor(self, w: T) -> Self::Factor {
        self.splat_both(self.tables.words_of(w.into(), S::BITS))
    }

    #[inline(always)]
    fn factors(self, w: S::V) -> Self::Factor {
        (w, self.quotient(self.mul_by(w, self.factor(self.times_radix(None)))))
    }

    #[inline(always)]
    fn mul_by(self, x: S::V, (w, quotient): Self::Factor) -> S::V {
        self.simd.reduce_once(self.simd.mul_shoup(x, w, quotient, self.p()), self.p())
    }

    #[inline(always)]
    fn sum(self) -> S::Long {
        self.simd.long_zero()
    }

    #[inline(always)]
    fn mul_add(self, sum: S::Long, x: S::V, y: S::V) -> S::Long {
        self.simd.long_mul_add(sum, x, y)
    }

    #[inline(always)]
    fn add_window(self, sum: S::Long, a: &[T], y: T) -> S::Long {
        self.simd.long_mul_add_at(sum, a, y)
    }

    #[inline(always)]
    fn settle(self, sum: S::Long) -> S::Long {
        self.simd.long_reduce_once(sum, self.p())
    }

    #[inline(always)]
    fn weight(self, w: Option<T>, terms: usize) -> Self::Weight {
        // The radix makes up for Montgomery's division.
        let lower = self.times_radix(w);
        if S::BITS == 64 && sum_has_three_words(self.tables.modulus.p, terms) {
            return (self.factor(lower), Some(self.factor(self.times_radix(Some(lower)))));
        }
        (self.factor(lower), None)
    }

    #[inline(always)]
    fn total(self, sum: S::Long, (lower, top): Self::Weight) -> S::V {
        let value = self.mul_by(self.lazy_total(sum), lower);
        match top {
            Some(top) if S::BITS == 64 => self.add(value, self.mul_by(self.simd.long_top(sum), top)),
            _ => value,
        }
    }

    /// Shoup's product, with a quotient for `y` that two words of `1/p` give. That is short by less than `1 + y/2^BITS`,
    /// and `x` is below `2^BITS/2`, so the product's own estimate is short by less than 2 as before.
    #[inline(always)]
    fn multiplication(self) -> impl Fn(S::V, S::V) -> S::V {
        let (s, [low, high]) = (self.simd, self.tables.modulus.reciprocal.map(u128::from));
        let reciprocal: u128 = (high << 64 | low) >> (128 - 2 * S::BITS);
        let words = [reciprocal % (1 << S::BITS), reciprocal >> S::BITS].map(|word| T::truncate(word as u64));
        let (low, high) = self.splat_both(words.into());
        #[inline(always)]
        move |x, y| self.mul_by(x, (y, s.add(s.mul_low(y, high), s.mul_high(y, low))))
    }

    #[inline(always)]
    fn twiddle(self, node: Node, scale: Option<T>) -> Self::Factor {
        self.splat_both(self.tables.multiplier(node, scale, S::BITS))
    }

    #[inline(always)]
    fn half_power(self, k: u32) -> T {
        self.tables.roots.half_power(k)
    }

    #[inline(always)]
    fn butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let (s, t) = (self.simd, self.mul_lazy(y, w));
        let x = s.reduce_once(x, self.bound());
        (s.add(x, t), s.sub(s.add(x, self.bound()), t))
    }

    /// A Shoup product takes any word, so the difference only has to be non-negative.
    #[inline(always)]
    fn inverse_butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let s = self.simd;
        (s.reduce_once(s.add(x, y), self.bound()), self.mul_lazy(s.sub(s.add(x, self.bound()), y), w))
    }

    #[inline(always)]
    fn finish(self, x: S::V) -> S::V {
        self.finish_inverse(self.simd.reduce_once(x, self.bound()))
    }

    #[inline(always)]
    fn finish_inverse(self, x: S::V) -> S::V {
        if TIGHT { x } else { self.simd.reduce_once(x, self.p()) }
    }
}

impl<T: Word, S: Simd<T>, const TIGHT: bool> Reduction<T, S> for Residues<'_, T, S, Shoup<TIGHT>> {
    #[inline(always)]
    fn stored_factor(self, (w, quotient): (S::V, S::V)) -> Self::Factor {
        (w, self.simd.narrow_quotient(quotient))
    }

    #[inline(always)]
    fn rate(self, node: Node, scale: Option<T>) -> Self::Factor {
        self.twiddle(node, Some(self.times_radix(scale)))
    }

    /// `w·2^BITS = quotient·p + remainder`, and the remainder is not zero: adding it carries once.
    #[inline(always)]
    fn advance(self, (w, _): (S::V, S::V), rate: Self::Factor) -> (S::V, S::V) {
        let (s, quotient) = (self.simd, self.quotient(self.mul_by(w, rate)));
        (s.add(s.mul_high(quotient, self.p()), s.splat(T::one())), s.widen_quotient(quotient))
    }

    #[inline(always)]
    fn mul_lazy(self, x: S::V, w: Self::Factor) -> S::V {
        if TIGHT { self.mul_by(x, w) } else { self.simd.mul_shoup(x, w.0, w.1, self.p()) }
    }

    #[inline(always)]
    fn negate(self, x: S::V) -> S::V {
        self.simd.sub(self.p(), x)
    }

    /// Montgomery's step on the lower words. The result is at most `p − 1` or the high word, which for
    /// eight products of 62 bits is below `2p`.
    #[inline(always)]
    fn lazy_total(self, sum: S::Long) -> S::V {
        let (low, high) = self.simd.long_split(sum, self.p());
        if S::BITS == 64 {
            self.borrowing_sub(high, self.cancelling(low))
        } else {
            self.sub(high, self.cancelling(low))
        }
    }

    #[inline(always)]
    fn divisor(self) -> u64 {
        self.tables.radix_of(S::BITS)
    }
}
