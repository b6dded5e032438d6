//! The core of an extension, and its arithmetic on single elements.

use core::array::from_fn;

use overplace_ring::raw::{Core, Lifting, Shortcuts, StandIns, Structure, Thresholds};
use overplace_ring::{Error, Ring, Roots, raw};

use super::Extension;
use super::lifting::ExtensionLift;
use crate::prime::{PrimeWord, WordCore, WordField, add_product};

/// An extension, or its residues modulo a transform prime. Those have another base, and other tables.
#[derive(Clone, Copy)]
pub(super) struct ExtensionCore<'a, T: PrimeWord, const K: usize> {
    pub(super) field: &'a Extension<WordField<T>, K>,
    pub(super) base: WordCore<'a, T>,
    pub(super) high_powers: &'a [[T; K]; K],
    pub(super) roots: Option<&'a Roots<[T; K]>>,
    pub(super) thresholds: &'a Thresholds,
}

/// Returns a constant polynomial.
#[inline(always)]
pub(super) fn embedded<T: PrimeWord, const K: usize>(a: T) -> [T; K] {
    from_fn(|i| if i == 0 { a } else { T::zero() })
}

/// Undoes [`embedded`], if `a` is a constant.
#[inline(always)]
pub(super) fn in_base<T: PrimeWord, const K: usize>(a: [T; K]) -> Option<T> {
    a[1..].iter().all(|&x| x == T::zero()).then_some(a[0])
}

impl<'a, T: PrimeWord, const K: usize> ExtensionCore<'a, T, K> {
    /// [`Ring::roots`], for as long as the tables live.
    #[inline(always)]
    pub(super) fn roots(self) -> Option<&'a Roots<[T; K]>> {
        self.roots
    }

    /// Returns `x·a`.
    pub(super) fn times_x(&self, a: [T; K]) -> [T; K] {
        from_fn(|i| {
            let (below, high) = (if i == 0 { T::zero() } else { a[i - 1] }, self.high_powers[0][i]);
            if high == T::zero() { below } else { self.base.add(below, self.base.mul(a[K - 1], high)) }
        })
    }

    /// Returns `Σ weights[i]·rows[i]`.
    pub(super) fn combination(&self, weights: &[T; K], rows: &[[T; K]; K]) -> [T; K] {
        from_fn(|j| self.base.sum_of_products((0..K).map(|i| (weights[i], rows[i][j]))))
    }
}

impl<T: PrimeWord, const K: usize> Ring for ExtensionCore<'_, T, K> {
    type Elem = [T; K];

    #[inline(always)]
    fn zero(&self) -> [T; K] {
        [T::zero(); K]
    }

    #[inline(always)]
    fn one(&self) -> [T; K] {
        embedded(T::one())
    }

    #[inline]
    fn add(&self, a: [T; K], b: [T; K]) -> [T; K] {
        from_fn(|i| self.base.add(a[i], b[i]))
    }

    #[inline]
    fn sub(&self, a: [T; K], b: [T; K]) -> [T; K] {
        from_fn(|i| self.base.sub(a[i], b[i]))
    }

    /// Each coefficient of the whole product is reduced once. Those from degree `K` up then join the sums of the others.
    #[inline(never)]
    fn mul(&self, a: [T; K], b: [T; K]) -> [T; K] {
        let (reducer, [mut low, mut high]) = (self.base.reducer(2 * K), [[[0; 3]; K]; 2]);
        for i in 0..K {
            for j in 0..K {
                let sum = if i + j < K { &mut low[i + j] } else { &mut high[i + j - K] };
                *sum = add_product(*sum, (a[i], b[j]));
            }
        }
        for (&sum, power) in high[..K - 1].iter().zip(self.high_powers) {
            let high: T = reducer.total(sum);
            for (sum, &entry) in low.iter_mut().zip(power) {
                *sum = add_product(*sum, (high, entry));
            }
        }
        let mut product = [T::zero(); K];
        for (x, &sum) in product.iter_mut().zip(&low) {
            *x = reducer.total(sum);
        }
        product
    }

    /// Modulo a transform prime, only constants are ever inverted.
    fn inv(&self, a: [T; K]) -> Option<[T; K]> {
        if let Some(a) = in_base(a) {
            return self.base.inv(a).map(embedded);
        }
        let others = self.field.other_conjugates(a);
        let inverse = self.base.inv(self.mul(a, others)[0])?;
        Some(others.map(|x| self.base.mul(x, inverse)))
    }

    fn pow(&self, a: [T; K], exponent: u64) -> [T; K] {
        match (in_base(a), exponent.checked_ilog2()) {
            (Some(a), _) => embedded(self.base.pow(a, exponent)),
            (None, None) => self.one(),
            (None, Some(top)) => (0..top).rev().fold(a, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
            }),
        }
    }

    /// The error has the place of the element, and the value of its coordinate.
    fn check(&self, operand: &'static str, a: &[[T; K]]) -> Result<(), Error> {
        let mut outcome = self.base.check(operand, a.as_flattened());
        if let Err(Error::Unreduced { index, .. }) = &mut outcome {
            *index /= K;
        }
        outcome
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<[T; K]>> {
        self.roots
    }

    fn root_of_unity(&self, order: usize) -> Option<[T; K]> {
        self.field.root_of_order(order)
    }

    fn square_root(&self, a: [T; K]) -> Option<[T; K]> {
        self.field.lesser_square_root(a)
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self.base.is_same_ring(&other.base) && self.high_powers[0] == other.high_powers[0]
    }

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = [T; K]> {
        *self
    }
}

impl<T: PrimeWord, const K: usize> Shortcuts for ExtensionCore<'_, T, K> {
    #[inline]
    fn of_word(&self, word: u64) -> [T; K] {
        embedded(self.base.of_word(word))
    }

    #[inline]
    fn quick_inverse(&self, word: usize) -> Option<[T; K]> {
        self.base.quick_inverse(word).map(embedded)
    }
}

impl<T: PrimeWord, const K: usize> Structure for ExtensionCore<'_, T, K> {
    #[inline]
    fn field_characteristic(&self) -> Option<u64> {
        self.base.field_characteristic()
    }
}

impl<T: PrimeWord, const K: usize> StandIns for ExtensionCore<'_, T, K> {
    #[inline]
    fn fast_two_adicity(&self) -> u32 {
        self.base.fast_two_adicity()
    }

    #[inline]
    fn lifting(&self) -> Option<impl Lifting<[T; K]>> {
        self.field.primes.map(|primes| ExtensionLift { ring: *self, primes })
    }
}

impl<T: PrimeWord, const K: usize> Core for ExtensionCore<'_, T, K> {
    #[inline(always)]
    fn thresholds(&self) -> &Thresholds {
        self.thresholds
    }

    #[inline(always)]
    fn tuned<'t>(self, thresholds: &'t Thresholds) -> impl Core<Elem = [T; K]>
    where
        Self: 't,
    {
        ExtensionCore { thresholds, ..self }
    }

    #[inline(always)]
    fn own_kernels(self) -> impl raw::Kernels<[T; K]> {
        self
    }
}
