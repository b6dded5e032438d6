//! Scalar arithmetic modulo one word, usable at compile time.

use overplace_ring::raw::prime_factors;
use overplace_simd::raw::Word;

use super::limits::{HALF_WORD, SHORT_MULTIPLIER, one_spare_bit};

/// A smaller exponent does not repay the way into Montgomery's form and back.
const MONTGOMERY_EXPONENT: u64 = 8;

/// A modulus `p ≥ 2`. It need not be prime, or odd, except where a method says so.
#[derive(Clone, Copy, Debug)]
pub struct WordModulus {
    pub(crate) p: u64,
    /// `1/p mod 2^64`, for odd `p`.
    pub(crate) inverse: u64,
    /// `⌊(2^128 − 1)/p⌋`, the low word first.
    pub(super) reciprocal: [u64; 2],
    /// The zeros above `p`, and `⌊(2^128 − 1)/d⌋ − 2^64` for the `d` that has them shifted out.
    shift: u32,
    shifted_reciprocal: u64,
    /// `2^32`, `2^64`, `2^128` and `2^192` modulo `p`.
    half_radix: u64,
    radix: u64,
    pub(super) radix_squared: u64,
    pub(super) radix_cubed: u64,
}

/// The most products of 32-bit words that [`WordModulus::reduce_narrow`] takes. Their high word is below this too.
pub(super) const NARROW_TERMS: usize = 1 << 30;

/// A factor that is prepared for [`WordModulus::times`].
#[derive(Clone, Copy)]
pub(crate) struct ShoupFactor(u64, u64);

#[inline(always)]
pub(super) const fn mul_high(a: u64, b: u64) -> u64 {
    ((a as u128 * b as u128) >> 64) as u64
}

/// Returns `1/p mod 2^64`, for odd `p`.
#[inline(always)]
pub const fn word_inverse(p: u64) -> u64 {
    // p is its own inverse modulo 8, and each Newton step doubles the right bits.
    let mut inverse: u64 = p;
    let mut bits: u32 = 3;
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

impl WordModulus {
    pub(crate) const fn new(p: u64) -> Self {
        let (reciprocal, shift, radix) = (u128::MAX / p as u128, p.leading_zeros(), p.wrapping_neg() % p);
        let radix_squared = (radix as u128 * radix as u128 % p as u128) as u64;
        Self {
            p,
            inverse: word_inverse(p),
            reciprocal: [reciprocal as u64, (reciprocal >> 64) as u64],
            shift,
            shifted_reciprocal: (reciprocal >> shift) as u64,
            half_radix: (1 << 32) % p,
            radix,
            radix_squared,
            radix_cubed: (radix_squared as u128 * radix as u128 % p as u128) as u64,
        }
    }

    /// Returns whether there is no Montgomery form.
    #[inline(always)]
    pub(crate) const fn is_even(&self) -> bool {
        self.p.is_multiple_of(2)
    }

    #[inline(always)]
    pub(crate) const fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(if borrow { self.p } else { 0 })
    }

    #[inline(always)]
    pub(crate) const fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p.wrapping_sub(b))
    }

    /// Barrett's reduction of any word: the estimated quotient is at most one short.
    #[inline(always)]
    pub(crate) const fn reduce(&self, a: u64) -> u64 {
        self.sub(a - mul_high(a, self.reciprocal[1]) * self.p, self.p)
    }

    /// Reduces a sum of up to [`NARROW_TERMS`] products, for `p < 2^32`. Then `2^32 mod p` is below 2^31, so the parts fit a word.
    #[inline(always)]
    pub(super) const fn reduce_narrow(&self, low: u64, high: u64) -> u64 {
        debug_assert!(self.p < HALF_WORD && high < NARROW_TERMS as u64);
        self.reduce((low & 0xffff_ffff) + (low >> 32) * self.half_radix + high * self.radix)
    }

    /// Shortens three words, the lowest first, to two of which the high one is below `p`. The third is
    /// below `p` and below 2^62, and `2^64 mod p` is below 2^63, so nothing overflows.
    #[inline(always)]
    pub(super) const fn fold(&self, [low, high, top]: [u64; 3]) -> (u64, u64) {
        debug_assert!(top < self.p && top >> 62 == 0);
        let sum = low as u128 + high as u128 * self.radix as u128 + top as u128 * self.radix_squared as u128;
        (sum as u64, self.sub((sum >> 64) as u64, self.p))
    }

    /// Reduces two words, of which `high` is below `p`, by Möller and Granlund's division.
    #[inline(always)]
    pub(super) const fn reduce_pair(&self, low: u64, high: u64) -> u64 {
        debug_assert!(high < self.p);
        self.divide(((high as u128) << 64 | low as u128) << (self.shift % 64))
    }

    /// Returns the remainder of a number that is shifted as the divisor is.
    #[inline(always)]
    const fn divide(&self, shifted: u128) -> u64 {
        let d = self.p << self.shift;
        let estimate = (self.shifted_reciprocal as u128 * (shifted >> 64)).wrapping_add(shifted);
        let rest = (shifted as u64).wrapping_sub(((estimate >> 64) as u64).wrapping_add(1).wrapping_mul(d));
        let rest = rest.wrapping_add(if rest > estimate as u64 { d } else { 0 });
        (if rest >= d { rest - d } else { rest }) >> self.shift
    }

    /// Returns `a·b/2^64`, for odd `p` and `b < p`. The low words of `a·b` and `q·p` cancel.
    #[inline(always)]
    pub(crate) const fn montgomery(&self, a: u64, b: u64) -> u64 {
        self.montgomery_pair(a.wrapping_mul(b), mul_high(a, b))
    }

    /// Returns two words over 2^64, for odd `p` and `high < p`.
    #[inline(always)]
    pub(super) const fn montgomery_pair(&self, low: u64, high: u64) -> u64 {
        debug_assert!(!self.is_even() && high < self.p);
        self.sub(high, mul_high(low.wrapping_mul(self.inverse), self.p))
    }

    /// Returns `a·2^64`, for odd `p`.
    #[inline(always)]
    pub(crate) const fn to_montgomery(self, a: u64) -> u64 {
        self.montgomery(a, self.radix_squared)
    }

    /// Returns `a·b`, for `a` and `b` below `p`.
    #[inline(always)]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        if self.p < HALF_WORD {
            self.reduce(a.wrapping_mul(b))
        } else {
            self.divide(a as u128 * (b << self.shift) as u128)
        }
    }

    /// Returns `w·2^64/p` for `w < p`, short by less than `1 + p/2^64`.
    #[inline(always)]
    pub(super) const fn fraction(&self, w: u64) -> u64 {
        debug_assert!(w < self.p);
        w.wrapping_mul(self.reciprocal[1]) + mul_high(w, self.reciprocal[0])
    }

    /// Returns `⌊w·2^64/p⌋`, for `w < p`.
    #[inline(always)]
    pub(super) const fn quotient(&self, w: u64) -> u64 {
        let (estimate, p) = (self.fraction(w), self.p as u128);
        let rest = ((w as u128) << 64) - estimate as u128 * p;
        estimate + (rest >= p) as u64
    }

    /// Prepares `w`: as the fraction `w/p` rounded up if `p < 2^32`, and otherwise for Shoup's product, or
    /// for Montgomery's if `p` is odd and has no spare bit.
    #[inline(always)]
    pub(super) fn multiplier<T: Word>(&self, w: T) -> ShoupFactor {
        let w: u64 = w.into();
        if T::BITS == 32 || self.p < HALF_WORD {
            return ShoupFactor(0, self.fraction(w) + 1);
        }
        if self.is_even() {
            return ShoupFactor(w, self.quotient(w));
        }
        let first = self.to_montgomery(w);
        let second = first.wrapping_mul(self.inverse);
        if self.p < one_spare_bit(64) {
            ShoupFactor(w, second.wrapping_neg())
        } else {
            ShoupFactor(first, second)
        }
    }

    /// Returns `x·w`, for `x < p`. The fractional part of `x·w/p` is off by less than `2^−32 < 1/p`.
    #[inline(always)]
    pub(super) fn times<T: Word>(&self, x: T, ShoupFactor(first, second): ShoupFactor) -> T {
        debug_assert!(x.into() < self.p);
        if T::BITS == 64 && (HALF_WORD..one_spare_bit(64)).contains(&self.p) {
            let multiple = mul_high(x.into(), second).wrapping_mul(self.p);
            return T::truncate(self.sub(x.into().wrapping_mul(first).wrapping_sub(multiple), self.p));
        }
        if T::BITS == 64 && self.p >= one_spare_bit(64) && self.is_even() {
            return T::truncate(self.mul(x.into(), first));
        }
        let high = mul_high(x.into().wrapping_mul(second), self.p);
        T::truncate(if T::BITS == 32 || self.p < HALF_WORD {
            high
        } else {
            self.sub(mul_high(x.into(), first), high)
        })
    }

    /// `a *= w`.
    #[inline]
    pub(super) fn scale<T: Word>(&self, a: &mut [T], w: T) {
        let w = self.multiplier(w);
        a.iter_mut().for_each(|x| *x = self.times(*x, w));
    }

    /// Returns the residue `a` as a double between ±p/2, for `p < 2^50`.
    #[inline(always)]
    pub(crate) const fn centred(&self, a: u64) -> f64 {
        debug_assert!(a < self.p && self.p < SHORT_MULTIPLIER);
        (if a > self.p / 2 { a.wrapping_sub(self.p) } else { a }) as i64 as f64
    }

    pub(crate) const fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power: u64 = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// [`Self::pow`] at run time. Each product of Montgomery forms waits less for the last.
    #[inline]
    pub(super) fn power(&self, base: u64, mut exponent: u64) -> u64 {
        if exponent < MONTGOMERY_EXPONENT || self.is_even() {
            return self.pow(base, exponent);
        }
        let (mut power, mut square) = (if exponent & 1 == 1 { base } else { 1 }, self.to_montgomery(base));
        while exponent > 1 {
            (square, exponent) = (self.montgomery(square, square), exponent >> 1);
            if exponent & 1 == 1 {
                power = self.montgomery(power, square);
            }
        }
        power
    }

    /// Returns `g^((p − 1)/order)` for the least `g` that gives it exactly that order, if `order` is
    /// smooth and divides `p − 1`. `p` must be prime.
    pub(crate) fn root_of_unity(&self, order: usize) -> Option<u64> {
        let (primes, order) = (prime_factors(order)?, order as u64);
        let candidates = (1..self.p).take_while(|_| (self.p - 1).is_multiple_of(order));
        candidates
            .map(|g| self.pow(g, (self.p - 1) / order))
            .find(|&w| primes.clone().all(|prime| self.pow(w, order / prime as u64) != 1))
    }

    /// Euclid's algorithm. The cofactors alternate in sign, so only their sizes are kept.
    pub(crate) const fn inv(&self, a: u64) -> Option<u64> {
        let (mut r0, mut r1) = (self.p, a);
        let (mut s0, mut s1): (u64, u64) = (0, 1);
        let mut negative = false;
        while r1 > 1 {
            let q: u64 = r0 / r1;
            (r0, r1) = (r1, r0 % r1);
            (s0, s1) = (s1, s0 + q * s1);
            negative = !negative;
        }
        match (r1, negative) {
            (0, _) => None,
            (_, false) => Some(s1),
            (_, true) => Some(self.p - s1),
        }
    }
}

/// Miller–Rabin. No composite below `2^64` passes for the first twelve primes.
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let modulus = WordModulus::new(n);
    let twos: u32 = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start: u64 = modulus.pow(base, (n - 1) >> twos);
        let mut squares =
            core::iter::successors(Some(start), |&x| Some(modulus.mul(x, x))).take(twos as usize);
        start == 1 || squares.any(|x| x == n - 1)
    })
}
