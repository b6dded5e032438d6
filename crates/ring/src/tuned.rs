//! A ring with its thresholds replaced.

use core::cmp::Ordering;

use crate::circle::Circle;
use crate::integers::Integers;
use crate::kernels::Kernels;
use crate::lifting::Lifting;
use crate::substitution::Terms;
use crate::thresholds::{NEVER, Thresholds};
use crate::{Error, PrimeField, Ring, Roots};

/// A ring with other thresholds: how one algorithm is forced, and how tests reach deep recursion.
#[derive(Debug)]
pub struct Tuned<'a, R>(pub &'a R, pub Thresholds);

impl<'a, R: Ring> Tuned<'a, R> {
    /// Returns the ring with every product done term by term.
    pub fn schoolbook(ring: &'a R) -> Self {
        Self(ring, Thresholds { karatsuba: NEVER, ..Self::without_transforms(ring).1 })
    }

    /// Returns the ring with transforms switched off.
    pub fn without_transforms(ring: &'a R) -> Self {
        Self(ring, Thresholds { transform: NEVER, lifting: NEVER, schonhage: NEVER, ..ring.thresholds() })
    }
}

impl<R: Ring> Ring for Tuned<'_, R> {
    type Elem = R::Elem;

    #[inline(always)]
    fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    #[inline(always)]
    fn one(&self) -> R::Elem {
        self.0.one()
    }

    #[inline(always)]
    fn add(&self, a: R::Elem, b: R::Elem) -> R::Elem {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: R::Elem, b: R::Elem) -> R::Elem {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn neg(&self, a: R::Elem) -> R::Elem {
        self.0.neg(a)
    }

    #[inline(always)]
    fn mul(&self, a: R::Elem, b: R::Elem) -> R::Elem {
        self.0.mul(a, b)
    }

    #[inline(always)]
    fn inv(&self, a: R::Elem) -> Option<R::Elem> {
        self.0.inv(a)
    }

    #[inline(always)]
    fn check(&self, operand: &'static str, a: &[R::Elem]) -> Result<(), Error> {
        self.0.check(operand, a)
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<R::Elem>> {
        self.0.roots()
    }

    #[inline(always)]
    fn root_of_unity(&self, order: usize) -> Option<R::Elem> {
        self.0.root_of_unity(order)
    }

    #[inline(always)]
    fn div_exact(&self, a: R::Elem, b: R::Elem) -> Option<R::Elem> {
        self.0.div_exact(a, b)
    }

    #[inline(always)]
    fn square_root(&self, a: R::Elem) -> Option<R::Elem> {
        self.0.square_root(a)
    }

    fn has_nilpotents(&self) -> bool {
        self.0.has_nilpotents()
    }

    #[inline(always)]
    fn is_same_ring(&self, other: &Self) -> bool {
        self.0.is_same_ring(other.0)
    }

    #[inline(always)]
    fn of_word(&self, word: u64) -> R::Elem {
        self.0.of_word(word)
    }

    #[inline(always)]
    fn quick_inverse(&self, word: usize) -> Option<R::Elem> {
        self.0.quick_inverse(word)
    }

    #[inline(always)]
    fn sum_of_products(&self, pairs: impl Iterator<Item = (R::Elem, R::Elem)>) -> R::Elem {
        self.0.sum_of_products(pairs)
    }

    #[inline(always)]
    fn field_characteristic(&self) -> Option<u64> {
        self.0.field_characteristic()
    }

    #[inline(always)]
    fn integers(&self) -> Option<Integers<R::Elem>> {
        self.0.integers()
    }

    #[inline(always)]
    fn smooth_len(&self, len: usize) -> Option<usize> {
        self.0.smooth_len(len)
    }

    #[inline(always)]
    fn own_kernels(&self) -> impl Kernels<R::Elem> {
        self.0.own_kernels()
    }

    #[inline(always)]
    fn lifting(&self) -> Option<impl Lifting<R::Elem>> {
        self.0.lifting()
    }

    #[inline(always)]
    fn circle(&self) -> Option<&dyn Circle<R::Elem>> {
        self.0.circle()
    }

    #[inline(always)]
    fn thresholds(&self) -> Thresholds {
        self.1
    }

    fn substitute<'t>(&self, x: &mut [R::Elem], tail: impl Terms<'t, R::Elem>, inverse: R::Elem) {
        self.0.substitute(x, tail, inverse);
    }
}

impl<R: PrimeField> PrimeField for Tuned<'_, R> {
    fn prime(&self) -> impl AsRef<[u64]> {
        self.0.prime()
    }

    fn compare(&self, a: R::Elem, b: R::Elem) -> Ordering {
        self.0.compare(a, b)
    }
}
