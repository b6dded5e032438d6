//! Inverses modulo a prime. Every division needs one, so it is most of a short call.

use core::hint::select_unpredictable;

use overplace_simd::raw::Word;

use super::limits::STORED_INVERSES;
use super::modulus::WordModulus;
use super::tables::Tables;

/// So many odd numbers have their inverses stored.
pub(super) const ODD_INVERSES: usize = 256;

/// Returns `2/x` for the first odd `x`, as far as they are below `p`.
pub(super) const fn odd_inverses(modulus: &WordModulus) -> [u64; ODD_INVERSES] {
    let (mut all, mut odd) = ([0; 2 * ODD_INVERSES], [0; ODD_INVERSES]);
    let (p, mut x) = (modulus.p, 1);
    while x < STORED_INVERSES && x < p {
        // p = q·x + r gives 1/x = −q/r.
        all[x as usize] = if x == 1 { 2 % p } else { modulus.mul(p - p / x, all[(p % x) as usize]) };
        odd[x as usize / 2] = all[x as usize];
        x += 1;
    }
    odd
}

impl<T: Word> Tables<T> {
    /// Returns the inverse of a word from 1 up, if it is below the prime and its odd part is in the table.
    #[inline]
    pub(super) fn stored_inverse(&self, word: usize) -> Option<T> {
        let twos = word.trailing_zeros();
        ((word as u64) < STORED_INVERSES.min(self.modulus.p) && self.is_prime && self.modulus.p > 2).then(
            || {
                T::truncate(
                    self.modulus.montgomery(1 << (63 - twos), self.odd_inverses[word >> twos >> 1].into()),
                )
            },
        )
    }

    /// The binary algorithm, down to a stored inverse, with all its halvings left to the end.
    ///
    /// Throughout, `a·u ≡ ±x·2^k` and `a·v ≡ ∓y·2^k`. Neither `u` nor `v` exceeds `2^k`, or `p = x·v + y·u`.
    #[inline]
    pub(super) fn inv(&self, a: T) -> Option<T> {
        let (modulus, a): (_, u64) = (&self.modulus, a.into());
        if a <= 1 || a >= modulus.p || !self.is_prime {
            return modulus.inv(a).map(T::truncate);
        }
        let mut k = a.trailing_zeros();
        let ([mut x, mut y], [mut u, mut v], mut swaps) = ([a >> k, modulus.p], [1u64, 0], 0u32);
        // No branch depends on the comparison: with a new input it would be wrong half the time.
        while x >= STORED_INVERSES {
            let (difference, swap) = x.overflowing_sub(y);
            let twos = difference.trailing_zeros();
            (x, y) = (
                select_unpredictable(swap, y.wrapping_sub(x), difference) >> twos,
                select_unpredictable(swap, x, y),
            );
            (u, v) = (u + v, select_unpredictable(swap, u, v) << twos);
            (k, swaps) = (k + twos, swaps + u32::from(swap));
        }
        let stored: u64 = self.odd_inverses[x as usize / 2].into();
        let stored = select_unpredictable(swaps % 2 == 1, modulus.p - stored, stored);
        Some(T::truncate(if k < 64 {
            modulus.montgomery(u << (63 - k), stored)
        } else {
            modulus.montgomery(1 << (127 - k), modulus.montgomery(u, stored))
        }))
    }
}
