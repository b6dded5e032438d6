//! A modulus over GF(2) of degree 1 to 64, and Barrett's reduction by it.

use core::marker::PhantomData;

use overplace_simd::raw::Carryless;

use super::lanes::{LaneWord, Reducer};

/// The polynomial `f = y^degree + low`, for elements of the type `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitModulus<T> {
    pub(super) degree: u32,
    pub(super) low: u64,
    /// `⌊y^(64 + degree)/f⌋`, less its leading `y^64`.
    reciprocal: u64,
    word: PhantomData<T>,
}

impl<T: Copy> BitModulus<T> {
    /// Takes a polynomial of degree 1 to 64.
    pub(super) fn new(f: u128) -> Self {
        let degree = f.ilog2();
        let mut modulus = Self { degree, low: (f ^ 1 << degree) as u64, reciprocal: 0, word: PhantomData };
        let mut rest = modulus.low;
        for _ in 0..u64::BITS {
            modulus.reciprocal = modulus.reciprocal << 1 | rest >> (degree - 1);
            rest = modulus.times_y(rest);
        }
        modulus
    }

    pub(super) fn whole(self) -> u128 {
        1 << self.degree | u128::from(self.low)
    }

    /// Returns the largest element.
    #[inline(always)]
    pub(super) fn mask(self) -> u64 {
        u64::MAX >> (u64::BITS - self.degree)
    }

    /// Returns `y·a`.
    pub(super) fn times_y(self, a: u64) -> u64 {
        a << 1 & self.mask() ^ ((a >> (self.degree - 1)) * self.low)
    }

    /// Returns `a·b`, a bit at a time. It serves before a field has its tables.
    pub(super) fn slow_product(self, a: u64, b: u64) -> u64 {
        (0..self.degree).rev().fold(0, |sum, bit| self.times_y(sum) ^ ((b >> bit & 1) * a))
    }

    /// Returns `1/a` by Euclid's algorithm, if `a` is a unit. Each remainder is `a` times the cofactor beside it.
    pub(super) fn inverse(self, a: u64) -> Option<u64> {
        let Some(shift @ 0..64) = a.checked_ilog2().map(|top| self.degree - top) else {
            return (a == 1).then_some(1);
        };
        // The first step brings the modulus into a word.
        let (mut long, mut short) =
            (((self.whole() ^ u128::from(a) << shift) as u64, 1 << shift), (a, 1_u64));
        loop {
            if long.0 < short.0 {
                (long, short) = (short, long);
            }
            if short.0 <= 1 {
                return if short.0 == 1 { Some(short.1) } else { (long.0 == 1).then_some(long.1) };
            }
            let shift = short.0.leading_zeros() - long.0.leading_zeros();
            long = (long.0 ^ short.0 << shift, long.1 ^ short.1 << shift);
        }
    }

    /// Ben-Or's test: `y^(2^i) − y` is the product of the irreducibles whose degree divides `i`.
    pub(super) fn is_irreducible(self) -> bool {
        let mut power = 0b10;
        (0..self.degree / 2).all(|_| {
            power = self.slow_product(power, power);
            self.inverse(power ^ 0b10).is_some()
        })
    }
}

impl<T: LaneWord> Reducer for BitModulus<T> {
    type Word = T;

    /// The part above the degree has fewer than 64 bits, so Barrett's quotient is exact.
    #[inline(always)]
    fn reduce<C: Carryless>(self, c: C, products: (C::V, C::V)) -> C::V {
        let ((low, high), degree) = (c.words(products), self.degree as usize);
        let above = c.xor(c.right(low, degree), c.left(high, 64 - degree));
        let quotient = c.xor(above, c.words(c.products(above, c.splat(self.reciprocal))).1);
        c.and(c.xor(low, c.words(c.products(quotient, c.splat(self.low))).0), c.splat(self.mask()))
    }
}
