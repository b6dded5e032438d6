//! Recognises the primitive integers among a user's types, for what generic operators cannot do.

use core::any::Any;
use core::num::Wrapping;

use num_traits::{AsPrimitive, PrimInt, WrappingAdd, WrappingMul, WrappingSub};
use overplace_ring::raw::{Integers, Residues};

/// Returns `value` if `From` and `To` are one type. The compiler decides that.
#[inline(always)]
fn same<From: Any, To: Any + Copy>(value: From) -> Option<To> {
    (&value as &dyn Any).downcast_ref::<To>().copied()
}

/// An operation that `T` has only if it is the primitive integer `I`, or wraps it.
pub(crate) trait OnPrimitive<T>: Copy {
    type Output;

    fn if_it_is<I: Primitive>(self) -> Option<Self::Output>;

    /// Tries each primitive type. The compiler keeps the one that fits.
    #[inline(always)]
    fn run(self) -> Option<Self::Output> {
        None.or(self.if_it_is::<u8>())
            .or(self.if_it_is::<u16>())
            .or(self.if_it_is::<u32>())
            .or(self.if_it_is::<u64>())
            .or(self.if_it_is::<u128>())
            .or(self.if_it_is::<usize>())
            .or(self.if_it_is::<i8>())
            .or(self.if_it_is::<i16>())
            .or(self.if_it_is::<i32>())
            .or(self.if_it_is::<i64>())
            .or(self.if_it_is::<i128>())
            .or(self.if_it_is::<isize>())
    }
}

pub(crate) trait Primitive:
    PrimInt + WrappingAdd + WrappingSub + WrappingMul + AsPrimitive<u128>
{
}

impl<I: PrimInt + WrappingAdd + WrappingSub + WrappingMul + AsPrimitive<u128>> Primitive for I {}

/// A sum, difference or product that wraps.
#[derive(Clone, Copy)]
pub(crate) enum Wrapped<T> {
    Add(T, T),
    Sub(T, T),
    Mul(T, T),
}

impl<T: Copy + 'static> OnPrimitive<T> for Wrapped<T> {
    type Output = T;

    #[inline(always)]
    fn if_it_is<I: Primitive>(self) -> Option<T> {
        // Unoptimised builds compile this for every type, unless the condition is constant.
        if const { size_of::<T>() != size_of::<I>() } {
            return None;
        }
        same(match same::<Self, Wrapped<I>>(self)? {
            Wrapped::Add(a, b) => a.wrapping_add(&b),
            Wrapped::Sub(a, b) => a.wrapping_sub(&b),
            Wrapped::Mul(a, b) => a.wrapping_mul(&b),
        })
    }
}

/// The inverse of a `Wrapping` integer, if it is odd.
#[derive(Clone, Copy)]
pub(crate) struct OddInverse<T>(pub(crate) T);

impl<T: Copy + 'static> OnPrimitive<T> for OddInverse<T> {
    type Output = Option<T>;

    fn if_it_is<I: Primitive>(self) -> Option<Option<T>> {
        let (Wrapping(a), two) = (same::<T, Wrapping<I>>(self.0)?, I::one() + I::one());
        // An odd number is its own inverse modulo 8, and each Newton step doubles the right bits.
        let inverse = (0..6).fold(a, |x, _| x.wrapping_mul(&two.wrapping_sub(&a.wrapping_mul(&x))));
        Some(same(Wrapping(inverse)).filter(|_| a & I::one() == I::one()))
    }
}

/// The casts of a primitive integer.
#[derive(Clone, Copy)]
pub(crate) struct Casts;

impl<T: Copy + 'static> OnPrimitive<T> for Casts {
    type Output = Integers<T>;

    fn if_it_is<I: Primitive>(self) -> Option<Integers<T>> {
        same(Integers {
            bits: I::zero().count_zeros(),
            signed: I::min_value() < I::zero(),
            widen: I::as_,
            truncate: truncate::<I>,
        })
    }
}

/// The casts of a `Wrapping` integer, and whether it prints with a sign.
#[derive(Clone, Copy)]
pub(crate) struct WrappingCasts;

impl<T: Copy + 'static> OnPrimitive<T> for WrappingCasts {
    type Output = (Residues<T>, bool);

    fn if_it_is<I: Primitive>(self) -> Option<Self::Output> {
        fn mask<I>() -> u128 {
            u128::MAX >> (128 - 8 * size_of::<I>())
        }
        let residues: Residues<Wrapping<I>> = Residues {
            largest: mask::<I>(),
            value: |x| x.0.as_() & mask::<I>(),
            element: |x| Wrapping(truncate(x)),
        };
        same((residues, I::min_value() < I::zero()))
    }
}

fn truncate<I: Primitive>(x: u128) -> I {
    let byte =
        |i: usize| I::from((x >> (8 * i)) as u8).or(I::from((x >> (8 * i)) as i8)).unwrap_or(I::zero());
    (0..size_of::<I>()).fold(I::zero(), |word, i| word | byte(i) << (8 * i))
}
