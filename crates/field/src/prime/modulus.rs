//! Scalar arithmetic modulo one word, usable at compile time.

use overplace_ring::raw::{Terms, earlier_terms, prime_factors};
use overplace_simd::raw::Word;

/// A modulus `p ≥ 2`, which is odd unless it is below `2^32`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(crate) p: u64,
    /// `1/p mod 2^64`, for odd `p`.
    pub(crate) inverse: u64,
    /// `⌊(2^64 − 1)/p⌋`.
    reciprocal: u64,
    /// `2^128 mod p`.
    radix_squared: u64,
}

#[inline(always)]
const fn mul_high(a: u64, b: u64) -> u64 {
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

impl Modulus {
    pub(crate) const fn new(p: u64) -> Self {
        let radix_squared = ((u128::MAX % p as u128 + 1) % p as u128) as u64;
        Self { p, inverse: word_inverse(p), reciprocal: u64::MAX / p, radix_squared }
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
        self.sub(a - mul_high(a, self.reciprocal) * self.p, self.p)
    }

    /// Returns `a·b/2^64`, for odd `p` and `b < p`. The low words of `a·b` and `q·p` cancel.
    #[inline(always)]
    pub(crate) const fn montgomery(&self, a: u64, b: u64) -> u64 {
        let q: u64 = a.wrapping_mul(b).wrapping_mul(self.inverse);
        self.sub(mul_high(a, b), mul_high(q, self.p))
    }

    /// Returns `a·2^64`, for odd `p`.
    #[inline(always)]
    pub(crate) const fn to_montgomery(self, a: u64) -> u64 {
        self.montgomery(a, self.radix_squared)
    }

    #[inline(always)]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        if self.p >> 32 == 0 {
            self.reduce(a.wrapping_mul(b))
        } else {
            self.montgomery(a, self.to_montgomery(b))
        }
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

    /// Returns `g^((p − 1)/order)` for the least `g` that gives it exactly that order, if `order` is
    /// smooth and divides `p − 1`.
    pub(crate) fn root_of_unity(&self, order: usize) -> Option<u64> {
        let (primes, order) = (prime_factors(order)?, order as u64);
        let candidates = (1..self.p).take_while(|_| (self.p - 1).is_multiple_of(order));
        candidates
            .map(|g| self.pow(g, (self.p - 1) / order))
            .find(|&w| primes.clone().all(|prime| self.pow(w, order / prime as u64) != 1))
    }

    /// [`Ring::substitute`](crate::Ring::substitute) for odd `p`. Each sum is kept whole in three
    /// words, which are reduced side by side.
    #[inline]
    pub(crate) fn substitute<'a, T: Word>(&self, x: &mut [T], tail: impl Terms<'a, T>, inverse: T) {
        let low: u64 = self.to_montgomery(self.sub(0, inverse.into()));
        let high: u64 = self.to_montgomery(low);
        let top: u64 = self.to_montgomery(high);
        for i in 0..x.len() {
            let (mut sum, mut carries): (u128, u64) = (u128::from(self.p - x[i].into()), 0);
            for (x, t) in earlier_terms(&x[..i], &tail) {
                let carry: bool;
                (sum, carry) = sum.overflowing_add(u128::from(x.into()) * u128::from(t.into()));
                carries += u64::from(carry && T::BITS == 64);
            }
            let lower: u64 =
                self.add(self.montgomery(sum as u64, low), self.montgomery((sum >> 64) as u64, high));
            x[i] = T::truncate(if carries == 0 {
                lower
            } else {
                self.add(lower, self.montgomery(carries, top))
            });
        }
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
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let modulus = Modulus::new(n);
    let twos: u32 = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start: u64 = modulus.pow(base, (n - 1) >> twos);
        let mut squares =
            core::iter::successors(Some(start), |&x| Some(modulus.mul(x, x))).take(twos as usize);
        start == 1 || squares.any(|x| x == n - 1)
    })
}
