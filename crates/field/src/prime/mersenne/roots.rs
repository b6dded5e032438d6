//! The roots of unity among the complex numbers of a Mersenne prime.

use core::marker::PhantomData;

use super::Mersenne;

/// The orders up to `2^LEVELS`, which are all that 2^31 − 1 has.
const LEVELS: usize = 31;

/// A complex number modulo the prime of the word `T`. Its parts are at most that prime.
#[derive(Clone, Copy)]
pub(super) struct Number<T>(pub(super) u64, pub(super) u64, PhantomData<T>);

impl<T: Mersenne> Number<T> {
    const ONE: Self = Self::new(1, 0);
    /// `ROOTS[k]` has order `2^k`, and `ROOTS[2]` is `i`.
    const ROOTS: [Self; LEVELS + 1] = Self::roots();
    /// `STEPS[shift][t]` leads from the constant of node `k << shift` to that of the next `k`, if `k` ends in `t` ones.
    const STEPS: [[Self; LEVELS]; 3] = [Self::steps(0), Self::steps(1), Self::steps(2)];

    #[inline(always)]
    const fn new(re: u64, im: u64) -> Self {
        Self(re, im, PhantomData)
    }

    /// Returns `a·b + c·d`. The sum is below `2p·2^k`, so two folds bring it down to `p`.
    #[inline(always)]
    const fn dot(a: u64, b: u64, c: u64, d: u64) -> u64 {
        let (p, k) = (T::MERSENNE, T::MERSENNE.count_ones());
        let sum = a as u128 * b as u128 + c as u128 * d as u128;
        let folded = (sum as u64 & p) + (sum >> k) as u64;
        let folded = (folded & p) + (folded >> k);
        if folded >= p { folded - p } else { folded }
    }

    #[inline(always)]
    pub(super) const fn mul(self, other: Self) -> Self {
        Self::new(
            Self::dot(self.0, other.0, self.1, T::MERSENNE - other.1),
            Self::dot(self.0, other.1, self.1, other.0),
        )
    }

    /// Returns the conjugate, which for a root of unity is its inverse.
    #[inline(always)]
    pub(super) const fn conjugate(self) -> Self {
        Self::new(self.0, T::MERSENNE - self.1)
    }

    const fn pow(self, exponent: u64) -> Self {
        if exponent == 0 {
            return Self::ONE;
        }
        let even = self.mul(self).pow(exponent / 2);
        if exponent % 2 == 1 { even.mul(self) } else { even }
    }

    /// Any number to the power `p − 1` has norm 1, and so an order that divides `p + 1`.
    const fn roots() -> [Self; LEVELS + 1] {
        let (mut roots, mut re) = ([Self::ONE; LEVELS + 1], 1);
        while roots[2].1 != 1 {
            roots[LEVELS] = Self::new(re, 1).pow(T::MERSENNE - 1).pow((T::MERSENNE + 1) >> LEVELS);
            let mut k = LEVELS;
            while k > 0 {
                roots[k - 1] = roots[k].mul(roots[k]);
                k -= 1;
            }
            re += 1;
        }
        roots
    }

    const fn steps(shift: usize) -> [Self; LEVELS] {
        let (mut steps, mut cleared, mut t) = ([Self::ONE; LEVELS], Self::ONE, 0);
        while t + shift < LEVELS {
            let root = Self::ROOTS[t + shift + 1];
            (steps[t], cleared) = (root.mul(cleared), root.conjugate().mul(cleared));
            t += 1;
        }
        steps
    }
}

/// The `c` of the moduli `xⁿ − c` at the nodes `k << SHIFT`, for one `k` after another.
pub(super) struct CircleConstants<T, const SHIFT: usize> {
    k: usize,
    value: Number<T>,
}

impl<T: Mersenne, const SHIFT: usize> CircleConstants<T, SHIFT> {
    #[inline(never)]
    pub(super) fn from(k: usize) -> Self {
        let (roots, mut bits, mut value) = (&Number::<T>::ROOTS, k << SHIFT, Number::ONE);
        while bits != 0 {
            (value, bits) = (value.mul(roots[bits.trailing_zeros() as usize + 1]), bits & (bits - 1));
        }
        Self { k, value }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) -> Number<T> {
        let (value, steps) = (self.value, &Number::<T>::STEPS);
        self.value = value.mul(steps[SHIFT][self.k.trailing_ones() as usize]);
        self.k += 1;
        value
    }
}
