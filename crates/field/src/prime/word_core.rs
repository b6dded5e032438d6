//! The core of the integers modulo a word. `Fp32`, `Zn32` and the transform primes of 32 bits all have this one type of
//! core, and so share their compiled algorithms. The same holds for 64 bits.

use overplace_ring::raw::{
    Circle, Core, Kernels, Lifting, Node, Residues, Shortcuts, StandIns, Structure, Terms, Thresholds,
};
use overplace_ring::{Error, Ring, Roots};
use overplace_simd::raw::{Cpu, Extension};

use super::WordField;
use super::dispatch::{self, Dispatch};
use super::lifting::{Lift, TransformPrimes};
use super::tables::Tables;
use super::{factors, recurrence, square_roots, sums};
use crate::canonical::unreduced;
use crate::jobs::ShortResidues;

/// The integers modulo a word, whose tables live in a user's value or in a static.
#[derive(Clone, Copy)]
pub struct WordCore<'a, T> {
    pub(super) tables: &'a Tables<T>,
    pub(super) cpu: Cpu,
    pub(super) thresholds: &'a Thresholds,
}

impl<T: Dispatch> Tables<T> {
    /// Returns whether 64-bit lanes multiply by IFMA or by doubles.
    #[inline]
    pub(super) fn has_short_multiplier(&self, cpu: Cpu) -> bool {
        self.is_below_2_50() && (cpu.has(Extension::Ifma) || cpu.has(Extension::Fma))
    }
}

impl<'a, T: Dispatch> WordCore<'a, T> {
    #[inline(always)]
    pub(crate) fn cpu(&self) -> Cpu {
        self.cpu
    }

    /// Returns the way to reduce sums of so many products.
    #[inline(always)]
    pub(crate) fn reducer(&self, terms: usize) -> sums::SumReducer<'a> {
        sums::SumReducer::new::<T>(&self.tables.modulus, terms)
    }

    /// [`Ring::roots`], for as long as the tables live.
    #[inline(always)]
    pub(super) fn roots(self) -> Option<&'a Roots<T>> {
        self.tables.roots()
    }
}

impl<T: TransformPrimes> Ring for WordCore<'_, T> {
    type Elem = T;

    #[inline(always)]
    fn zero(&self) -> T {
        T::zero()
    }

    #[inline(always)]
    fn one(&self) -> T {
        T::one()
    }

    #[inline(always)]
    fn add(&self, a: T, b: T) -> T {
        self.tables.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: T, b: T) -> T {
        self.tables.sub(a, b)
    }

    #[inline(always)]
    fn mul(&self, a: T, b: T) -> T {
        self.tables.mul(a, b)
    }

    #[inline(always)]
    fn inv(&self, a: T) -> Option<T> {
        self.tables.inv(a)
    }

    #[inline]
    fn pow(&self, a: T, exponent: u64) -> T {
        T::truncate(self.tables.modulus.power(a.into(), exponent))
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<T>> {
        self.tables.roots()
    }

    #[inline]
    fn check(&self, operand: &'static str, a: &[T]) -> Result<(), Error> {
        let limit = T::truncate(self.tables.modulus.p - 1);
        let is_reduced = match *a {
            [x] => x <= limit,
            [x, y] => x <= limit && y <= limit,
            _ => dispatch::is_at_most(self.cpu, a, limit),
        };
        if is_reduced { Ok(()) } else { Err(unreduced(operand, a, limit)) }
    }

    fn root_of_unity(&self, order: usize) -> Option<T> {
        if !self.tables.is_prime || self.tables.has_given_root && order.is_power_of_two() {
            return self
                .tables
                .roots
                .of_log_order(order.checked_ilog2()?)
                .filter(|_| order.is_power_of_two());
        }
        self.tables.modulus.root_of_unity(order).map(T::truncate)
    }

    fn square_root(&self, a: T) -> Option<T> {
        square_roots::of(&self.tables.modulus, self.tables.is_prime, a.into()).map(T::truncate)
    }

    #[inline]
    fn is_same_ring(&self, other: &Self) -> bool {
        self.tables.modulus.p == other.tables.modulus.p
    }

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = T> {
        *self
    }
}

impl<T: TransformPrimes> Shortcuts for WordCore<'_, T> {
    #[inline]
    fn of_word(&self, word: u64) -> T {
        T::truncate(self.tables.modulus.reduce(word))
    }

    #[inline]
    fn quick_inverse(&self, word: usize) -> Option<T> {
        self.tables.stored_inverse(word)
    }

    #[inline(always)]
    fn sum_of_products(&self, pairs: impl Iterator<Item = (T, T)>) -> T {
        let terms = pairs.size_hint().1.unwrap_or(usize::MAX);
        self.reducer(terms).total(pairs.fold([0; 3], sums::add_product))
    }

    #[inline]
    fn substitute<'a>(&self, x: &mut [T], tail: impl Terms<'a, T>, inverse: T) {
        recurrence::substitute(&self.tables.modulus, self.cpu, x, tail, inverse);
    }

    #[inline]
    fn short_product(&self, c: &mut [T], operands: [&[T]; 2], offset: usize) -> bool {
        self.assign_in_registers(c, operands, offset)
    }

    #[inline]
    fn short_rem(&self, r: &mut [T], operands: [&[T]; 2], inverse: T) -> bool {
        self.divide_in_registers(r, operands, inverse)
    }

    #[inline]
    fn short_residues(&self, c: &mut [T], operands: [&[T]; 2], block: usize, node: Node) -> bool {
        let mut is_done = false;
        self.on_lanes(ShortResidues(c, operands, block, node, &mut is_done));
        is_done
    }

    #[inline]
    fn checked_mul_acc(&self, c: &mut [T], factors: [&[T]; 2]) -> bool {
        self.add_checked_products(c, factors)
    }
}

impl<T: TransformPrimes> Structure for WordCore<'_, T> {
    const MAY_BE_RESIDUES: bool = true;

    #[inline]
    fn residues(&self) -> Option<Residues<T>> {
        let largest = (self.tables.modulus.p - 1).into();
        Some(Residues {
            largest,
            value: |x: T| u128::from(Into::<u64>::into(x)),
            element: |x: u128| T::truncate(x as u64),
        })
    }

    fn modulo(&self, divisor: u64) -> Option<impl Ring<Elem = T>> {
        Some(WordField::of_any(T::truncate(divisor), self.cpu))
    }

    #[inline]
    fn field_characteristic(&self) -> Option<u64> {
        self.tables.is_prime.then_some(self.tables.modulus.p)
    }

    fn has_nilpotents(&self) -> bool {
        factors::prime_powers(self.tables.modulus.p).any(|(_, exponent)| exponent > 1)
    }
}

impl<T: TransformPrimes> StandIns for WordCore<'_, T> {
    #[inline]
    fn lifting(&self) -> Option<impl Lifting<T>> {
        Some(Lift { ring: Some(*self), cpu: self.cpu })
    }

    #[inline]
    fn circle(&self) -> Option<&dyn Circle<T>> {
        (self.tables.modulus.p == T::MERSENNE).then_some(self)
    }

    #[inline]
    fn circle_width(&self) -> Option<usize> {
        (self.tables.modulus.p == T::MERSENNE).then(|| T::word_lanes(self.cpu))
    }
}

impl<T: TransformPrimes> Core for WordCore<'_, T> {
    #[inline(always)]
    fn thresholds(&self) -> &Thresholds {
        self.thresholds
    }

    #[inline(always)]
    fn tuned<'t>(self, thresholds: &'t Thresholds) -> impl Core<Elem = T>
    where
        Self: 't,
    {
        WordCore { tables: self.tables, cpu: self.cpu, thresholds }
    }

    #[inline(always)]
    fn own_kernels(self) -> impl Kernels<T> {
        self
    }
}
