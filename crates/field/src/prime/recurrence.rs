//! Division of series term by term, in scalar registers.

use overplace_ring::raw::{Terms, earlier_terms};
use overplace_simd::raw::{Cpu, Word, enter};

use super::modulus::{WordModulus, mul_high};
use super::sums::{BestProducts, SumReducer, add_product, coefficient};

/// The most terms that [`substitute`] prepares, on the stack.
const PREPARED: usize = 256;
/// So few take a small array, since it has to be initialised.
const FEW: usize = 8;
/// A series this short does not repay preparing them.
const UNPREPARED: usize = 3;

/// [`Shortcuts::substitute`](overplace_ring::raw::Shortcuts::substitute).
#[inline]
pub(super) fn substitute<'a, T: Word>(
    modulus: &WordModulus,
    cpu: Cpu,
    x: &mut [T],
    tail: impl Terms<'a, T>,
    inverse: T,
) {
    let reach = tail.len().min(x.len().saturating_sub(1));
    if x.len() <= UNPREPARED || !(1..=PREPARED).contains(&reach) || modulus.is_even() {
        let reducer = SumReducer::new::<T>(modulus, reach);
        for i in 0..x.len() {
            let known = if i == 0 {
                T::zero()
            } else {
                reducer.total(earlier_terms(&x[..i], &tail).fold([0; 3], add_product))
            };
            x[i] = T::truncate(modulus.mul(modulus.sub(x[i].into(), known.into()), inverse.into()));
        }
        return;
    }
    let (mut few, mut many): ([T; FEW], [T; PREPARED]);
    let terms = if reach <= FEW {
        few = [T::zero(); _];
        &mut few[..reach]
    } else {
        many = [T::zero(); _];
        &mut many[..reach]
    };
    terms.iter_mut().zip(tail).for_each(|(slot, &term)| *slot = term);
    recur(cpu, modulus, x, terms, inverse);
}

/// Substitution for odd `p`, with one or more terms of the series from `t[1]` on. They are spoilt.
///
/// With `−inverse·2^64` folded into them, each output is one Montgomery step. All but its last
/// product are ready before the output that it waits for.
#[inline(never)]
pub(super) fn recur<T: Word>(cpu: Cpu, modulus: &WordModulus, x: &mut [T], terms: &mut [T], inverse: T) {
    enter!(BestProducts::<T>::on(cpu), || each_term(modulus, x, terms, inverse));
}

#[inline(always)]
fn each_term<T: Word>(modulus: &WordModulus, x: &mut [T], terms: &mut [T], inverse: T) {
    let (modulus, scale) = (&{ *modulus }, T::truncate(modulus.to_montgomery(inverse.into())));
    modulus.scale(terms, T::truncate(modulus.sub(0, scale.into())));
    let (first, older, reducer) = (terms[0].into(), &terms[1..], SumReducer::new::<T>(modulus, terms.len()));
    let (mut last, over_p) = (0u64, first.wrapping_mul(modulus.inverse));
    for i in 0..x.len() {
        let known = if i < 2 || older.is_empty() { [0; 3] } else { coefficient(&x[..i - 1], older, i - 2) };
        let (low, high) = reducer.shortened(add_product(known, (x[i], scale)));
        // The high word of a product is below p − 1, so it takes the carry.
        let newest = ((u128::from(last) * u128::from(first) + u128::from(low)) >> 64) as u64;
        let q = low.wrapping_mul(modulus.inverse).wrapping_add(last.wrapping_mul(over_p));
        last = modulus.sub(modulus.add(high, newest), mul_high(q, modulus.p));
        x[i] = T::truncate(last);
    }
}
