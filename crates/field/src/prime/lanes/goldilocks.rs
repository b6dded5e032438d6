//! The prime `φ² − φ + 1`, where `φ = 2^32` and `φ³ = −1`.
//!
//! Lazy values are [biased](overplace_simd::raw::Simd::bias), so that one comparison finds each carry.
//! Forward they are any words, and backward they are below `p`.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::Lanes;
use overplace_simd::raw::Halves;

use super::{Even, Range, Reduction, Residues};
use crate::prime::limits::GOLDILOCKS as P;

const PHI: u64 = 1 << 32;
/// `φ² mod p`.
const EPSILON: u64 = PHI - 1;

#[derive(Clone, Copy)]
pub(in crate::prime) struct Goldilocks;

impl Range for Goldilocks {
    fn serves(p: u64, bits: u32) -> bool {
        p == P && bits == 64
    }
}

impl<S: Halves> Residues<'_, u64, S, Goldilocks> {
    /// Returns the biased `x − y`, for a biased `x` and `y ≤ p`. It is below `p` if `x` is.
    #[inline(always)]
    fn minus(self, x: S::V, y: S::V) -> S::V {
        let (s, difference) = (self.simd, self.simd.sub(x, y));
        s.add_if_below(difference, s.splat(P), x, difference)
    }

    /// Returns the biased `x + y`, for a biased `x` and `y < p`.
    #[inline(always)]
    fn plus(self, x: S::V, y: S::V) -> S::V {
        let (s, sum) = (self.simd, self.simd.add(x, y));
        s.add_if_below(sum, s.splat(EPSILON), sum, x)
    }

    /// Brings a biased word below `p`.
    #[inline(always)]
    fn below_p(self, x: S::V) -> S::V {
        let s = self.simd;
        s.add_if_below(x, s.splat(EPSILON), s.bias(s.splat(P - 1)), x)
    }

    /// Returns `−x·w`, biased and below `p`, for any word `x`.
    #[inline(always)]
    fn negated_product(self, x: S::V, (by_phi_squared, by_phi): (S::V, S::V)) -> S::V {
        let s = self.simd;
        if const { S::WIDTH == 1 } {
            // Montgomery's step, where 1/p = 1 + φ and q·p = (q − q/φ)·φ² + q − q·φ.
            let low = s.mul_low(x, by_phi_squared);
            let q = s.add(low, s.shift_up(low));
            let cancelling = s.add_if_less(s.sub(q, s.shift_down(q)), s.splat(u64::MAX), q, low);
            return self.minus(s.bias(cancelling), s.mul_high(x, by_phi_squared));
        }
        // x·w·φ = x₀·(wφ) + x₁·(wφ²) = low + φ·(first + second), and 1/φ = −ε. Each sum has a product of
        // halves and one more half, so it is below p.
        let x1 = s.high_half(x);
        let lowest = s.mul_halves(x, by_phi);
        let low = s.add(s.mul_halves(x1, by_phi_squared), s.low_half(lowest));
        let first = s.add(s.mul_halves(x, s.high_half(by_phi)), s.shift_down(lowest));
        let second = s.add(s.mul_halves(x1, s.high_half(by_phi_squared)), s.shift_down(low));
        self.minus(self.minus(s.bias(s.mul_halves(low, s.splat(EPSILON))), first), second)
    }
}

impl<S: Halves> Lanes for Residues<'_, u64, S, Goldilocks> {
    /// `w·φ²` and `w·φ`.
    type Factor = (S::V, S::V);
    type Sum = S::Long;
    type Weight = Option<Self::Factor>;

    const RUN: usize = 4;

    #[inline(always)]
    fn adding(self) -> impl Lanes<Elem = u64> {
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
    fn factor(self, w: u64) -> Self::Factor {
        self.splat_both(self.tables.words_of(w, u64::BITS))
    }

    #[inline(always)]
    fn factors(self, w: S::V) -> Self::Factor {
        // These are the multipliers −φ² and −φ.
        let first = self.negated_product(w, self.splat_both((PHI, 1)));
        let second = self.negated_product(w, self.splat_both((1, P - EPSILON)));
        (self.simd.bias(first), self.simd.bias(second))
    }

    /// The negated multiplier is the same for a whole loop.
    #[inline(always)]
    fn mul_by(self, x: S::V, w: Self::Factor) -> S::V {
        self.simd.bias(self.negated_product(x, (self.negate(w.0), self.negate(w.1))))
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
    fn settle(self, sum: S::Long) -> S::Long {
        sum
    }

    #[inline(always)]
    fn weight(self, w: Option<u64>, _: usize) -> Self::Weight {
        if let Some(w @ (0 | 2..)) = w { Some(self.factor(w)) } else { None }
    }

    #[inline(always)]
    fn total(self, sum: S::Long, weight: Self::Weight) -> S::V {
        let value = self.simd.bias(self.lazy_total(sum));
        if let Some(w) = weight { self.mul_by(value, w) } else { value }
    }

    #[inline(always)]
    fn twiddle(self, node: Node, scale: Option<u64>) -> Self::Factor {
        self.splat_both(self.tables.multiplier(node, scale, u64::BITS))
    }

    #[inline(always)]
    fn half_power(self, k: u32) -> u64 {
        self.tables.roots.half_power(k)
    }

    #[inline(always)]
    fn start(self, x: S::V) -> S::V {
        self.simd.bias(x)
    }

    #[inline(always)]
    fn butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let negated = self.simd.bias(self.negated_product(self.simd.bias(y), w));
        (self.minus(x, negated), self.plus(x, negated))
    }

    /// The difference of two biased words has no bias.
    #[inline(always)]
    fn inverse_butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let s = self.simd;
        let negated_difference = s.add_if_below(s.sub(y, x), s.splat(P), y, x);
        (self.minus(x, s.sub(s.bias(s.splat(P)), y)), self.negated_product(negated_difference, w))
    }

    #[inline(always)]
    fn finish(self, x: S::V) -> S::V {
        self.simd.bias(self.below_p(x))
    }

    #[inline(always)]
    fn finish_inverse(self, x: S::V) -> S::V {
        self.simd.bias(x)
    }

    #[inline(always)]
    fn finish_by(self, x: S::V, w: Self::Factor) -> S::V {
        self.mul_by(self.simd.bias(x), w)
    }
}

impl<S: Halves> Reduction<u64, S> for Residues<'_, u64, S, Goldilocks> {
    #[inline(always)]
    fn stored_factor(self, words: (S::V, S::V)) -> Self::Factor {
        words
    }

    #[inline(always)]
    fn advance(self, (first, second): (S::V, S::V), rate: Self::Factor) -> (S::V, S::V) {
        // One lane has whole products, and never reads the second word.
        (self.mul_by(first, rate), if S::WIDTH == 1 { second } else { self.mul_by(second, rate) })
    }

    #[inline(always)]
    fn mul_lazy(self, x: S::V, w: Self::Factor) -> S::V {
        self.simd.bias(self.finish_by(x, w))
    }

    #[inline(always)]
    fn operand(self, x: S::V) -> S::V {
        self.simd.bias(x)
    }

    #[inline(always)]
    fn negate(self, x: S::V) -> S::V {
        self.simd.sub(self.simd.splat(P), x)
    }

    /// The sum is `low + h·φ² + rest·φ³ = low + h·ε − rest`, where `h` is half a word.
    #[inline(always)]
    fn lazy_total(self, sum: S::Long) -> S::V {
        let s = self.simd;
        let (low, high) = s.long_split(sum, self.p());
        let rest = s.add(s.shift_down(high), s.shift_up(s.long_top(sum)));
        self.below_p(self.plus(self.minus(s.bias(low), rest), s.mul_halves(high, s.splat(EPSILON))))
    }
}
