//! Sums of products in scalar registers, with one reduction each.
//!
//! These loops need no set-up, so they take the short calls. Where vectors multiply only half words,
//! they take the long ones too.

use core::marker::PhantomData;

use overplace_ring::raw::Sign;
use overplace_simd::raw::{Cpu, Entry, Word, enter};

use super::limits::{high_word_reaches, sum_has_three_words};
use super::modulus::{NARROW_TERMS, WordModulus};

/// Returns whether lanes sum products faster than the scalar multiplier, which takes whole words.
/// Four lanes that multiply half words do not: a short multiplier takes its words in one step.
#[inline(always)]
pub(super) const fn lanes_sum_faster(vector_bytes: usize, has_short_multiplier: bool) -> bool {
    vector_bytes >= if has_short_multiplier { 16 } else { 64 }
}

/// The three words of a sum, the lowest first.
pub(super) type ProductSum = [u64; 3];

#[inline(always)]
pub(crate) fn add_product<T: Word>([low, high, top]: ProductSum, (x, y): (T, T)) -> ProductSum {
    let (x, y): (u64, u64) = (x.into(), y.into());
    let product = if T::BITS == 32 { u128::from(x * y) } else { u128::from(x) * u128::from(y) };
    let (low, carry) = low.overflowing_add(product as u64);
    let (high, carry) = high.carrying_add((product >> 64) as u64, carry);
    [low, high, top + u64::from(carry && T::BITS == 64)]
}

/// Returns coefficient `k` of `a·b`, unreduced.
#[inline(always)]
pub(super) fn coefficient<T: Word>(a: &[T], b: &[T], k: usize) -> ProductSum {
    let (first, end) = ((k + 1).saturating_sub(a.len()), b.len().min(k + 1));
    let (mut sum, mut b) = ([0; 3], b.get(first..end).unwrap_or(&[]));
    let mut a = &a[..a.len().min(k + 1)];
    while let (Some((a_rest, x)), Some((y, b_rest))) = (a.split_last_chunk::<4>(), b.split_first_chunk::<4>())
    {
        sum = (0..4).map(|j| (x[3 - j], y[j])).fold(sum, add_product);
        (a, b) = (a_rest, b_rest);
    }
    a.iter().rev().copied().zip(b.iter().copied()).fold(sum, add_product)
}

/// Returns coefficient `k` of `a²`, in which most products stand twice.
#[inline(always)]
fn square_coefficient<T: Word>(a: &[T], k: usize) -> ProductSum {
    let [low, high, top] = coefficient(a, &a[..a.len().min(k.div_ceil(2))], k);
    let doubled = [low << 1, high << 1 | low >> 63, top << 1 | high >> 63];
    a.get(k / 2).filter(|_| k.is_multiple_of(2)).map_or(doubled, |&x| add_product(doubled, (x, x)))
}

/// Reduces sums of up to some number of products.
#[derive(Clone, Copy)]
pub(crate) struct SumReducer<'a> {
    modulus: &'a WordModulus,
    /// Whether a sum is too long to be reduced in one step. Asking each sum would be a branch that nothing predicts.
    long: bool,
}

impl<'a> SumReducer<'a> {
    #[inline(always)]
    pub(super) fn new<T: Word>(modulus: &'a WordModulus, terms: usize) -> Self {
        Self {
            modulus,
            long: if T::BITS == 32 { terms > NARROW_TERMS } else { high_word_reaches(modulus.p, terms) },
        }
    }

    /// Returns the sum as two words, of which the high one is below `p`.
    #[inline(always)]
    pub(super) fn shortened(self, sum: ProductSum) -> (u64, u64) {
        debug_assert!(self.long || sum[2] == 0 && sum[1] < self.modulus.p);
        if self.long { self.modulus.fold(sum) } else { (sum[0], sum[1]) }
    }

    /// Returns the sum over 2^64, for odd `p`.
    #[inline(always)]
    pub(super) fn over_radix(self, sum: ProductSum) -> u64 {
        let (low, high) = self.shortened(sum);
        self.modulus.montgomery_pair(low, high)
    }

    #[inline(always)]
    pub(crate) fn total<T: Word>(self, sum: ProductSum) -> T {
        T::truncate(match (T::BITS, self.long) {
            (32, false) => self.modulus.reduce_narrow(sum[0], sum[1]),
            (32, true) => self.rare_total(sum),
            _ => self.long_total(sum),
        })
    }

    #[inline(always)]
    fn long_total(self, sum: ProductSum) -> u64 {
        let (low, high) = self.shortened(sum);
        self.modulus.reduce_pair(low, high)
    }

    #[cold]
    #[inline(never)]
    fn rare_total(self, sum: ProductSum) -> u64 {
        self.long_total(sum)
    }
}

/// What a product does to its output.
#[derive(Clone, Copy)]
pub enum Update<T> {
    Assign,
    /// Adds or subtracts, times a weight if there is one.
    Add(Sign, Option<T>),
}

/// The coefficients of `a·b` from degree `offset` up.
pub struct WindowCall<'a, T> {
    pub(super) a: &'a [T],
    pub(super) b: &'a [T],
    pub(super) offset: usize,
    pub(super) update: Update<T>,
    pub(super) cpu: Cpu,
}

/// Runs loops of 64-bit products with the back end's scalar instructions, which spare a move in each.
pub(super) struct BestProducts<T>(Cpu, PhantomData<T>);

impl<T: Word> BestProducts<T> {
    #[inline(always)]
    pub(super) fn on(cpu: Cpu) -> Self {
        Self(cpu, PhantomData)
    }

    #[inline(always)]
    pub(super) fn enter(self, kernel: impl Entry, body: impl FnOnce()) {
        if const { T::BITS == 64 } { self.0.enter(kernel, body) } else { body() }
    }
}

#[inline(never)]
pub(super) fn window<T: Word>(modulus: &WordModulus, c: &mut [T], window: &WindowCall<T>) {
    enter!(BestProducts::<T>::on(window.cpu), || {
        // Where it is never read, the third word is not summed.
        if T::BITS == 64 && sum_has_three_words(modulus.p, window.b.len()) {
            each_coefficient(modulus, c, window, |sum| sum);
        } else {
            each_coefficient(modulus, c, window, |[low, high, _]| [low, high, 0]);
        }
    });
}

#[inline(always)]
fn each_coefficient<T: Word>(
    modulus: &WordModulus,
    c: &mut [T],
    window: &WindowCall<T>,
    kept: impl Fn(ProductSum) -> ProductSum,
) {
    let WindowCall { a, b, offset, update, .. } = *window;
    let reducer = SumReducer::new::<T>(modulus, b.len());
    let Update::Add(sign, w) = update else {
        if core::ptr::eq(a, b) {
            return (offset..).zip(c).for_each(|(k, c)| *c = reducer.total(kept(square_coefficient(a, k))));
        }
        return (offset..).zip(c).for_each(|(k, c)| *c = reducer.total(kept(coefficient(a, b, k))));
    };
    for (k, c) in (offset..).zip(c) {
        let value = reducer.total::<T>(kept(coefficient(a, b, k))).into();
        let (old, value) = ((*c).into(), w.map_or(value, |w| modulus.mul(value, w.into())));
        *c = T::truncate(if sign == Sign::Plus { modulus.add(old, value) } else { modulus.sub(old, value) });
    }
}

#[test]
fn the_largest_sums_of_32_bit_products_are_reduced_at_any_length() {
    for p in [3, (1 << 31) + 11, 3_000_000_019, u64::from(u32::MAX) - 4] {
        for terms in [NARROW_TERMS, NARROW_TERMS + 1, usize::MAX] {
            let (sum, modulus) = (u128::from((p - 1) * (p - 1)) * terms as u128, WordModulus::new(p));
            let total: u32 =
                SumReducer::new::<u32>(&modulus, terms).total([sum as u64, (sum >> 64) as u64, 0]);
            assert_eq!(u128::from(total), sum % u128::from(p));
        }
    }
}
