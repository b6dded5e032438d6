//! The roots of unity of an extension, and its square roots.

use overplace_ring::raw::{first_root, long_power, numbered_element};
use overplace_ring::{Ring, Roots};

use super::Extension;
use super::extension_core::embedded;
use crate::prime::{PrimeWord, WordField};

/// Divides a number, whose words run from the lowest up, and returns the remainder.
fn divide(words: &mut [u64], divisor: u64) -> u64 {
    words.iter_mut().rev().fold(0, |rest, word| {
        let part = u128::from(rest) << 64 | u128::from(*word);
        *word = (part / u128::from(divisor)) as u64;
        (part % u128::from(divisor)) as u64
    })
}

impl<T: PrimeWord, const K: usize> Extension<WordField<T>, K> {
    /// Returns `p^K − 1`, whose digits to the base `p` are all `p − 1`.
    fn units(&self) -> [u64; K] {
        let (p, mut words) = (u128::from(self.base.modulus().into()), [0; K]);
        for _ in 0..K {
            let mut carry = p - 1;
            for word in &mut words {
                carry += u128::from(*word) * p;
                (*word, carry) = (carry as u64, carry >> 64);
            }
        }
        words
    }

    /// Returns the odd `m` and the `s` with `p^K − 1 = m·2^s`.
    fn odd_part(&self) -> ([u64; K], u32) {
        let (mut odd, mut twos) = (self.units(), 0);
        while odd[0] % 2 == 0 {
            divide(&mut odd, 2);
            twos += 1;
        }
        (odd, twos)
    }

    fn squared(&self, a: [T; K], times: u32) -> [T; K] {
        (0..times).fold(a, |a, _| self.mul(a, a))
    }

    /// Finds the roots of power-of-two order. They have the base's own among their powers.
    pub(super) fn find_roots(&mut self) {
        let (base, (odd, twos)) = (&self.base, self.odd_part());
        let Some(own) = base.roots() else { return };
        // An element is a square exactly if its norm is one.
        let is_square = |&a: &[T; K]| base.square_root(self.norm(a)).is_some();
        let other = (1..).map(|number| numbered_element(self, number)).find(|a| !is_square(a));
        let root = long_power(self, other.expect("half of the units are no squares"), &odd);
        // The logarithm of the base's root, a bit at a time, to that power of ours which has its order.
        let known = own.two_adicity();
        let (ours, theirs) =
            (self.squared(root, twos - known)[0], own.of_log_order(known).expect("the base has that root"));
        let differs = |log: u64, bit: u32| {
            base.pow(ours, log << (known - 1 - bit)) != base.pow(theirs, 1 << (known - 1 - bit))
        };
        let log = (0..known).fold(0, |log, bit| log | u64::from(differs(log, bit)) << bit);
        let (top_root, half) = (self.pow(root, log), own.half_power(1));
        self.roots = Some(Roots::unchecked(self, top_root, twos, |a| a.map(|x| base.mul(x, half))));
        self.top_root = top_root;
    }

    /// [`Ring::root_of_unity`]: the base's if it has one, and otherwise that of [`Ring::roots`], or the first that is found.
    pub(super) fn root_of_order(&self, order: usize) -> Option<[T; K]> {
        let mut cofactor = self.units();
        if order == 0 || divide(&mut cofactor, order as u64) != 0 {
            return None;
        }
        let own = self.base.root_of_unity(order).map(embedded);
        own.or_else(|| {
            if order.is_power_of_two() {
                self.roots()?.of_log_order(order.ilog2())
            } else {
                first_root(self, order, &cofactor)
            }
        })
    }

    /// Tonelli and Shanks' algorithm. Each round keeps `root² = a·error`, and halves the order of the error at least.
    pub(super) fn lesser_square_root(&self, a: [T; K]) -> Option<[T; K]> {
        let (mut exponent, mut twos) = self.odd_part();
        divide(&mut exponent, 2);
        let power = long_power(self, a, &exponent);
        let (mut root, mut unity) = (self.mul(power, a), self.top_root);
        let mut error = self.mul(power, root);
        while error != self.one() && a != self.zero() {
            let mut squares =
                core::iter::successors(Some(error), |&x| Some(self.mul(x, x))).take(twos as usize);
            let order = squares.position(|x| x == self.one())? as u32;
            let step = self.squared(unity, twos - order - 1);
            (root, unity, twos) = (self.mul(root, step), self.mul(step, step), order);
            error = self.mul(error, unity);
        }
        Some(root.min(self.neg(root)))
    }
}
