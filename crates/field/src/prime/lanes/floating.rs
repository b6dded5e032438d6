//! Primes below 2^50, in doubles. Lazy values are signed integers, and every step on them is exact.
//!
//! The thread must round to nearest, as Rust itself assumes.
//!
//! Sizes below are in units of `p`. A product by a multiplier takes a value of size `k < 4` to one of
//! size `1/2 + k/8`, and a reduction takes it to `1/2`.
//!
//! - Two forward layers reduce one input of four. From size `k` they give `25/16 + 17k/64`, which never
//!   exceeds 2.13, and between them no value exceeds 2.9.
//! - Two backward layers reduce the first sums. From size `k` they give `1 + k/2`, which stays below 2.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::Lanes;
use overplace_simd::raw::Floats;

use super::{Even, Range, Reduction, Residues};
use crate::prime::limits::SHORT_MULTIPLIER;

/// Added to a number within ±2^51, this rounds it to an integer, which then stands in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Likewise for a number within ±2^52, and an even integer.
const EVEN_ROUNDER: f64 = 2.0 * ROUNDER;
/// Where the high part of a sum starts. Four products move it by less than 2^102, so it stays a
/// multiple of 2^48, and what each adds to it is a double.
const ANCHOR: f64 = (5u128 << 100) as f64;

#[derive(Clone, Copy)]
pub(in crate::prime) struct Floating;

impl Range for Floating {
    const IN_DOUBLES: bool = true;

    fn serves(p: u64, _: u32) -> bool {
        p % 2 == 1 && p < SHORT_MULTIPLIER
    }
}

impl<S: Floats> Residues<'_, u64, S, Floating> {
    #[inline(always)]
    fn constant(self, value: f64) -> S::V {
        self.simd.splat(value.to_bits())
    }

    #[inline(always)]
    fn reciprocal(self) -> S::V {
        self.simd.splat(self.inverse)
    }

    /// Returns `value − q·p`, where `q` is `x·y` as `rounder` rounds it.
    #[inline(always)]
    fn less_multiple(self, value: S::V, (x, y): (S::V, S::V), rounder: f64) -> S::V {
        let (s, rounder) = (self.simd, self.constant(rounder));
        let q = s.float_sub(s.mul_add(x, y, rounder), rounder);
        s.neg_mul_add(q, self.constant(self.p as i64 as f64), value)
    }

    #[inline(always)]
    fn reduce(self, x: S::V) -> S::V {
        self.less_multiple(x, (x, self.reciprocal()), ROUNDER)
    }

    /// Makes a value of size below 1 canonical.
    #[inline(always)]
    fn canonical(self, x: S::V) -> S::V {
        let (s, rounder) = (self.simd, self.constant(ROUNDER));
        s.raise_once(s.sub(s.float_add(x, rounder), rounder), self.p())
    }

    #[inline(always)]
    fn with_ratio(self, w: S::V) -> (S::V, S::V) {
        (w, self.simd.float_mul(w, self.reciprocal()))
    }

    /// The high part takes the product rounded, and the low part takes what that left out.
    #[inline(always)]
    fn accumulate(self, (high, low): (S::V, S::V), x: S::V, y: S::V) -> (S::V, S::V) {
        let (s, new) = (self.simd, self.simd.mul_add(x, y, high));
        (new, s.float_add(low, s.mul_add(x, y, s.float_sub(high, new))))
    }
}

impl<S: Floats> Lanes for Residues<'_, u64, S, Floating> {
    /// `w` of size at most 1/2, and `w/p`.
    type Factor = (S::V, S::V);
    /// Two parts, whose sum exceeds the value by [`ANCHOR`].
    type Sum = (S::V, S::V);
    type Weight = Option<Self::Factor>;

    const RUN: usize = 4;
    const PREPARES: bool = true;

    #[inline(always)]
    fn adding(self) -> impl Lanes<Elem = u64> {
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
    fn factor(self, w: u64) -> Self::Factor {
        self.with_ratio(self.constant(self.tables.modulus.centred(w)))
    }

    #[inline(always)]
    fn factors(self, w: S::V) -> Self::Factor {
        self.with_ratio(self.reduce(self.start(w)))
    }

    #[inline(always)]
    fn mul_by(self, x: S::V, w: Self::Factor) -> S::V {
        self.finish_by(self.start(x), w)
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        (self.constant(ANCHOR), self.constant(0.0))
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, x: S::V, y: S::V) -> Self::Sum {
        self.accumulate(sum, self.start(x), self.start(y))
    }

    #[inline(always)]
    fn add_window(self, sum: Self::Sum, a: &[u64], y: u64) -> Self::Sum {
        self.accumulate(sum, self.simd.load(a), self.simd.splat(y))
    }

    /// Moves the value into the low part, at size 2 or less: rounding to an even quotient costs 1, and
    /// two relative errors of 2^−53 in a quotient below 2^52 cost 1. Four products have added at most
    /// 5·2^49 to that part, so no step reaches 2^53.
    #[inline(always)]
    fn settle(self, (high, low): Self::Sum) -> Self::Sum {
        let s = self.simd;
        let high = s.float_sub(high, self.constant(ANCHOR));
        let rest = self.less_multiple(high, (s.float_add(high, low), self.reciprocal()), EVEN_ROUNDER);
        (self.constant(ANCHOR), s.float_add(rest, low))
    }

    #[inline(always)]
    fn weight(self, w: Option<u64>, _: usize) -> Self::Weight {
        Some(self.factor(w?))
    }

    #[inline(always)]
    fn total(self, (_, value): Self::Sum, weight: Self::Weight) -> S::V {
        if let Some(w) = weight { self.finish_by(value, w) } else { self.finish(value) }
    }

    #[inline(always)]
    fn twiddle(self, node: Node, scale: Option<u64>) -> Self::Factor {
        self.stored_factor(self.splat_both(self.tables.multiplier(node, scale, u64::BITS)))
    }

    #[inline(always)]
    fn half_power(self, k: u32) -> u64 {
        self.tables.roots.half_power(k)
    }

    #[inline(always)]
    fn start(self, x: S::V) -> S::V {
        let (s, rounder) = (self.simd, self.constant(ROUNDER));
        s.float_sub(s.add(x, rounder), rounder)
    }

    #[inline(always)]
    fn butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        self.loose_butterfly(self.reduce(x), y, w)
    }

    #[inline(always)]
    fn loose_butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let t = self.mul_lazy(y, w);
        (self.simd.float_add(x, t), self.simd.float_sub(x, t))
    }

    #[inline(always)]
    fn inverse_butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let (sum, product) = self.loose_inverse_butterfly(x, y, w);
        (self.reduce(sum), product)
    }

    #[inline(always)]
    fn loose_inverse_butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        (self.simd.float_add(x, y), self.mul_lazy(self.simd.float_sub(x, y), w))
    }

    #[inline(always)]
    fn finish(self, x: S::V) -> S::V {
        self.canonical(self.reduce(x))
    }

    #[inline(always)]
    fn finish_by(self, x: S::V, w: Self::Factor) -> S::V {
        self.canonical(self.mul_lazy(x, w))
    }
}

impl<S: Floats> Reduction<u64, S> for Residues<'_, u64, S, Floating> {
    #[inline(always)]
    fn stored_factor(self, (_, w): (S::V, S::V)) -> Self::Factor {
        self.with_ratio(w)
    }

    #[inline(always)]
    fn advance(self, (unused, w): (S::V, S::V), rate: Self::Factor) -> (S::V, S::V) {
        (unused, self.reduce(self.mul_lazy(w, rate)))
    }

    /// `x·w` is `high` plus an error that is a double. The ratio is off by 2^−52 of itself, so the
    /// quotient is off by `1/2 + |x|/2^53`; it is within ±2^51, as the rounder needs.
    #[inline(always)]
    fn mul_lazy(self, x: S::V, (w, ratio): Self::Factor) -> S::V {
        let (s, high) = (self.simd, self.simd.float_mul(x, w));
        s.float_sub(self.less_multiple(high, (x, ratio), ROUNDER), s.neg_mul_add(x, w, high))
    }

    #[inline(always)]
    fn operand(self, x: S::V) -> S::V {
        self.reduce(x)
    }

    #[inline(always)]
    fn operand_by(self, x: S::V, w: Self::Factor) -> S::V {
        self.mul_lazy(x, w)
    }

    #[inline(always)]
    fn negate(self, x: S::V) -> S::V {
        self.simd.float_sub(self.constant(0.0), x)
    }

    /// Products of operands are below `0.39p²`, so their sum settles at size 1.39.
    #[inline(always)]
    fn lazy_total(self, (_, value): Self::Sum) -> S::V {
        value
    }
}
