//! What a core may know or do beyond a ring's operations. A ring of a user's own has the defaults.

use core::convert::Infallible;

use crate::circle::Circle;
use crate::integers::{Integers, Residues};
use crate::lifting::Lifting;
use crate::packing::Packing;
use crate::roots::Node;
use crate::substitution::{Terms, substitute};
use crate::{Ring, Roots};

/// Faster ways to do short work. None changes a result.
pub trait Shortcuts: Ring {
    /// Returns the sum of `word` ones.
    fn of_word(&self, word: u64) -> Self::Elem {
        (0..u64::BITS - word.leading_zeros()).rev().fold(self.zero(), |sum, bit| {
            let twice = self.add(sum, sum);
            if word >> bit & 1 == 1 { self.add(twice, self.one()) } else { twice }
        })
    }

    /// Returns the inverse of a unit that is the sum of `word` ones, if that costs no more than a few products.
    #[inline]
    fn quick_inverse(&self, word: usize) -> Option<Self::Elem> {
        let _ = word;
        None
    }

    /// Returns the sum of the products of at most 2^16 `pairs`, with one reduction if the ring can delay it.
    #[inline]
    fn sum_of_products(&self, pairs: impl Iterator<Item = (Self::Elem, Self::Elem)>) -> Self::Elem {
        pairs.fold(self.zero(), |sum, (x, y)| self.add(sum, self.mul(x, y)))
    }

    /// `x = x/t mod z^x.len()`, term by term. `tail` yields `t[1]`, `t[2]`, …, and `inverse = 1/t[0]`.
    fn substitute<'a>(&self, x: &mut [Self::Elem], tail: impl Terms<'a, Self::Elem>, inverse: Self::Elem) {
        substitute(self, x, tail, inverse);
    }

    /// Sets `c[k]` to `(a·b)[offset + k]` if the ring has a loop for so short a product, and returns whether.
    /// `b` is the shorter, and `offset` is at most a slice's length.
    #[inline]
    fn short_product(&self, c: &mut [Self::Elem], [a, b]: [&[Self::Elem]; 2], offset: usize) -> bool {
        let _ = (c, a, b, offset);
        false
    }

    /// Sets `r` to `a mod b` if the ring has a loop for so short a quotient, and returns whether. `r` is one
    /// shorter than `b`, `a` is longer than `r`, and `inverse` is that of the last of `b`.
    #[inline]
    fn short_rem(&self, r: &mut [Self::Elem], [a, b]: [&[Self::Elem]; 2], inverse: Self::Elem) -> bool {
        let _ = (r, a, b, inverse);
        false
    }

    /// Adds to `c` the products of the residues in `a` and `b` if the ring has a loop for such short ones, and returns
    /// whether. They have `block ≥ 2` coefficients each, and are modulo all the descendants of `node` at one depth.
    #[inline]
    fn short_residues(
        &self,
        c: &mut [Self::Elem],
        [a, b]: [&[Self::Elem]; 2],
        block: usize,
        node: Node,
    ) -> bool {
        let _ = (c, a, b, block, node);
        false
    }

    /// Does [`Kernels::mul_acc`](crate::raw::Kernels::mul_acc) on one thread, if the ring can check all three slices in the same
    /// pass and they are reduced. It returns whether, and otherwise changes nothing.
    #[inline]
    fn checked_mul_acc(&self, c: &mut [Self::Elem], [a, b]: [&[Self::Elem]; 2]) -> bool {
        let _ = (c, a, b);
        false
    }
}

/// The degree of a field over GF(2), and the element that has the bits of a word.
pub type BitElements<E> = (u32, fn(u64) -> E);

/// What kind of ring it is known to be.
pub trait Structure: Ring {
    /// Whether [`Self::integers`] can be anything. Only then are the exact algorithms compiled.
    const MAY_BE_INTEGERS: bool = false;
    /// The same for [`Self::residues`].
    const MAY_BE_RESIDUES: bool = false;

    /// Returns the characteristic, or `u64::MAX` if that is less, where the ring is known to be a finite field.
    #[inline]
    fn field_characteristic(&self) -> Option<u64> {
        None
    }

    /// Returns whether some element other than 0 is known to have 0 as a power.
    fn has_nilpotents(&self) -> bool {
        false
    }

    /// Returns how to read the elements, if they stand for integers and the operations wrap.
    #[inline]
    fn integers(&self) -> Option<Integers<Self::Elem>> {
        None
    }

    /// Returns how to read the elements, if they are the integers modulo a number.
    #[inline]
    fn residues(&self) -> Option<Residues<Self::Elem>> {
        None
    }

    /// Returns the ring modulo a divisor of that number, if it can be had with the same type of core.
    fn modulo(&self, divisor: u64) -> Option<impl Ring<Elem = Self::Elem>> {
        let _ = divisor;
        None::<Self>
    }

    /// Returns how to make the elements, if the ring is a field of `2^k` that are written as their bits.
    #[inline]
    fn bit_elements(&self) -> Option<BitElements<Self::Elem>> {
        None
    }
}

/// The transforms that stand in where the ring lacks roots of unity of power-of-two order.
pub trait StandIns: Ring {
    /// The lengths of the mixed-radix transforms that products should use, in rising order. Each is cheaper
    /// than any longer one, and [`Ring::root_of_unity`] has its order.
    const SMOOTH_LENS: &'static [usize] = &[];

    /// Whether the ring has a [`Self::packing`]. Only then are packed products compiled.
    const PACKS: bool = false;

    /// Returns the way to packed products, if the ring is a field of `2^k` elements in the basis of powers.
    #[inline]
    fn packing(&self) -> Option<impl Packing<Self::Elem>> {
        None::<Infallible>
    }

    /// Returns the 2-adicity of the roots that products should use. Any beyond those are slow to multiply by.
    #[inline]
    fn fast_two_adicity(&self) -> u32 {
        self.roots().map_or(0, Roots::two_adicity)
    }

    /// Returns the way to the transform primes, if the ring's elements are one or more integers modulo a word.
    #[inline]
    fn lifting(&self) -> Option<impl Lifting<Self::Elem>> {
        None::<Infallible>
    }

    /// Returns the complex transforms, if the ring is the field of a Mersenne prime.
    #[inline]
    fn circle(&self) -> Option<&dyn Circle<Self::Elem>> {
        None
    }

    /// Returns the [`Circle::width`] of those, without compiling them.
    #[inline]
    fn circle_width(&self) -> Option<usize> {
        None
    }
}
