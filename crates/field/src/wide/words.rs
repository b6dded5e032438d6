//! Scalar arithmetic modulo a prime of four words. Residues are canonical.

use core::hint::select_unpredictable;

use crate::prime::word_inverse;

/// A number below `2^256`, lowest word first.
pub type Words = [u64; 4];

/// An odd modulus above `2^192`.
#[derive(Clone, Copy)]
pub struct WideModulus {
    pub(super) p: Words,
    /// `−1/p mod 2^64`.
    pub(super) inverse: u64,
}

/// A sum of fewer than `2^31` products.
#[derive(Clone, Copy)]
pub(super) struct WideSum([u64; 9]);

/// Returns `a + b`, and whether that carried.
#[inline(always)]
fn add(mut a: Words, b: Words) -> (Words, bool) {
    let mut carry = false;
    for i in 0..4 {
        (a[i], carry) = a[i].carrying_add(b[i], carry);
    }
    (a, carry)
}

/// Returns `a − b`, and whether that borrowed.
#[inline(always)]
fn sub(mut a: Words, b: Words) -> (Words, bool) {
    let mut borrow = false;
    for i in 0..4 {
        (a[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (a, borrow)
}

/// Returns `sum + a·y`, as four words and a fifth.
#[inline(always)]
fn add_multiple(mut sum: Words, a: &Words, y: u64) -> (Words, u64) {
    let mut carry: u64 = 0;
    for i in 0..4 {
        (sum[i], carry) = a[i].carrying_mul_add(y, sum[i], carry);
    }
    (sum, carry)
}

impl WideModulus {
    /// Prepares `p`.
    #[inline(always)]
    pub const fn new(p: Words) -> Self {
        Self { p, inverse: word_inverse(p[0]).wrapping_neg() }
    }

    /// Returns whether `2p` fits four words.
    #[inline(always)]
    fn has_spare_bit(&self) -> bool {
        self.p[3] >> 63 == 0
    }

    /// Maps `x + 2^256·over`, which is below `2p`, to below `p`.
    #[inline(always)]
    fn lower(&self, x: Words, over: bool) -> Words {
        let (lowered, borrow) = sub(x, self.p);
        let pick = |i: usize| select_unpredictable(borrow & !over, x[i], lowered[i]);
        [pick(0), pick(1), pick(2), pick(3)]
    }

    #[inline(always)]
    pub(super) fn add(&self, a: Words, b: Words) -> Words {
        let (sum, over) = add(a, b);
        self.lower(sum, over)
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: Words, b: Words) -> Words {
        let (difference, borrow) = sub(a, b);
        let pick = |i: usize| select_unpredictable(borrow, self.p[i], 0);
        add(difference, [pick(0), pick(1), pick(2), pick(3)]).0
    }

    /// Montgomery's round: divides `x + 2^256·top` by `2^64` modulo `p`, and adds less than `p`.
    #[inline(always)]
    pub(super) fn round(&self, x: Words, top: u128) -> (Words, u64) {
        let ([_, a, b, c], carry) = add_multiple(x, &self.p, x[0].wrapping_mul(self.inverse));
        let top = top + u128::from(carry);
        ([a, b, c, top as u64], (top >> 64) as u64)
    }

    /// Returns `a·b/2^256 mod p`, for any `b`. A word of it at a time, the sum stays below `2p`.
    #[inline(always)]
    pub fn mul(&self, a: Words, b: Words) -> Words {
        let (mut sum, mut top): (Words, u64) = ([0; 4], 0);
        for y in b {
            let (low, carry) = add_multiple(sum, &a, y);
            (sum, top) = self.round(low, u128::from(top) + u128::from(carry));
            top = if self.has_spare_bit() { 0 } else { top };
        }
        self.lower(sum, top != 0)
    }

    /// [`Self::mul`], for code that is not worth a copy of it.
    #[inline(never)]
    pub(super) fn product(&self, a: Words, b: Words) -> Words {
        self.mul(a, b)
    }

    /// Returns `x·w`, where `multiples[i] = w·2^(64i + 128) mod p`: 26 products of words for 36.
    ///
    /// The sum is below `2^66·p`. Two rounds bring it below `p + p/2^62`, so it is hardly ever `p` or more.
    #[inline(always)]
    pub(super) fn mul_by(&self, x: &Words, multiples: &[Words; 4]) -> Words {
        let (mut sum, mut top): (Words, u128) = ([0; 4], 0);
        for i in 0..4 {
            let carry: u64;
            (sum, carry) = add_multiple(sum, &multiples[i], x[i]);
            top += u128::from(carry);
        }
        let (sum, top) = self.round(sum, top);
        let (sum, top) = self.round(sum, top.into());
        self.lower_seldom(sum, top)
    }

    /// Subtracts `p` until `x + 2^256·top` is below it, which it nearly always is.
    #[inline(always)]
    fn lower_seldom(&self, mut x: Words, mut top: u64) -> Words {
        while top != 0 || x[3] >= self.p[3] {
            core::hint::cold_path();
            let (lowered, borrow) = sub(x, self.p);
            let Some(rest) = top.checked_sub(borrow.into()) else { break };
            (x, top) = (lowered, rest);
        }
        x
    }

    /// Returns `sum/2^256 mod p`.
    #[inline(always)]
    pub(super) fn total(&self, WideSum([a, b, c, d, high @ .., top]): WideSum) -> Words {
        debug_assert!(top >> 31 == 0, "a sum takes fewer than 2^31 products");
        let mut low = [a, b, c, d];
        for _ in 0..4 {
            low = self.round(low, 0).0;
        }
        let (x, carry) = add(low, high);
        // The number is below 2^31·p²/2^256 + p. Its top estimates its quotient from below, and is
        // seldom short. A prime below 2^224 gets the estimate 0, which is seldom short either.
        let top = top + u64::from(carry);
        let reciprocal =
            if self.p[3] >> 33 == 0 { 0 } else { (1 << 96) / (u128::from(self.p[3]) + 1) } as u64;
        let quotient = (top << 32 | x[3] >> 32).carrying_mul(reciprocal, 0).1;
        let (multiple, over) = add_multiple([0; 4], &self.p, quotient);
        let (x, borrow) = sub(x, multiple);
        self.lower_seldom(x, top - over - u64::from(borrow))
    }
}

impl WideSum {
    pub(super) const ZERO: Self = Self([0; 9]);

    /// Adds `a·b`.
    #[inline(always)]
    pub(super) fn add_product(&mut self, a: Words, b: Words) {
        let (mut low, mut high): (Words, Words) = ([0; 4], [0; 4]);
        for i in 0..4 {
            let ([first, x, y, z], carry) = add_multiple(high, &a, b[i]);
            (low[i], high) = (first, [x, y, z, carry]);
        }
        let mut carry = false;
        for i in 0..8 {
            (self.0[i], carry) = self.0[i].carrying_add(if i < 4 { low[i] } else { high[i - 4] }, carry);
        }
        self.0[8] += u64::from(carry);
    }
}
