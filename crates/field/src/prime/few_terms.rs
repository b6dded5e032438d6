//! Products by a few terms, and remainders with as short a quotient, unrolled for each length.
//!
//! The terms are put in Montgomery form, so `p` must be odd.

use overplace_ring::raw::Sign;
use overplace_simd::raw::Word;

use super::modulus::Modulus;
use super::sums::{Reducer, Update, Window, add_product};

/// The most terms.
pub(super) const FEW_TERMS: usize = 8;

/// Returns coefficient `k` of `a·b`, over 2^64.
#[inline(always)]
fn coefficient<T: Word, const N: usize>(reducer: Reducer, a: &[T], b: &[T; N], k: usize) -> u64 {
    let mut sum = [0; 3];
    if let Some(terms) = a.get(k.wrapping_sub(N - 1)..).and_then(<[T]>::first_chunk::<N>) {
        (0..N).for_each(|j| sum = add_product(sum, (terms[N - 1 - j], b[j])));
    } else {
        for (j, &y) in b.iter().enumerate() {
            if let Some(&x) = a.get(k.wrapping_sub(j)) {
                sum = add_product(sum, (x, y));
            }
        }
    }
    reducer.over_radix_of::<N>(sum)
}

/// [`sums::window`](super::sums::window), where `b` has at most `N` terms.
fn window<T: Word, const N: usize>(modulus: &Modulus, c: &mut [T], window: &Window<T>) {
    let (modulus, &Window { a, b, offset, update }) = (&{ *modulus }, window);
    let scale = match update {
        Update::Assign | Update::Add(Sign::Minus, None) => modulus.radix_squared,
        Update::Add(sign, w) => {
            let scale = w.map_or(modulus.radix_squared, |w| modulus.mul(modulus.radix_squared, w.into()));
            if sign == Sign::Plus { modulus.sub(0, scale) } else { scale }
        }
    };
    let b: [T; N] = core::array::from_fn(|j| {
        b.get(j).map_or(T::zero(), |&y| T::truncate(modulus.montgomery(y.into(), scale)))
    });
    let (reducer, assign) = (Reducer::new::<T>(modulus, N), matches!(update, Update::Assign));
    for (k, c) in (offset..).zip(c) {
        let value = coefficient(reducer, a, &b, k);
        *c = T::truncate(if assign { value } else { modulus.sub((*c).into(), value) });
    }
}

/// Fills `q` and `r`, as far as they reach, with the quotient of `a` by `b` and its remainder. The
/// quotient has at most `N` terms, and `inverse` is that of the last of `b`.
fn divide<T: Word, const N: usize>(modulus: &Modulus, [q, r]: [&mut [T]; 2], [a, b]: [&[T]; 2], inverse: T) {
    let (modulus, d) = (&{ *modulus }, b.len() - 1);
    let (reducer, scale) =
        (Reducer::new::<T>(modulus, N), modulus.montgomery(inverse.into(), modulus.radix_cubed));
    // The quotient, in Montgomery form, follows a recurrence with these terms of −b/b[d].
    let mut terms = [T::zero(); N];
    for j in 1..N.min(d + 1) {
        terms[j] = T::truncate(modulus.montgomery(modulus.p - b[d - j].into(), scale));
    }
    let mut quotient = [T::zero(); N];
    for i in (0..N).rev() {
        let Some(&top) = a.get(d + i) else { continue };
        let own = add_product([0; 3], (top, T::truncate(scale)));
        let sum = (i + 1..N).rev().map(|j| (quotient[j], terms[j - i])).fold(own, add_product);
        quotient[i] = T::truncate(reducer.over_radix_of::<N>(sum));
    }
    for (q, &term) in q.iter_mut().zip(&quotient) {
        *q = T::truncate(modulus.montgomery_pair(term.into(), 0));
    }
    for (k, (r, &x)) in r.iter_mut().zip(a).enumerate() {
        *r = T::truncate(modulus.sub(x.into(), coefficient(reducer, b, &quotient, k)));
    }
}

type Windows<T> = [fn(&Modulus, &mut [T], &Window<T>); FEW_TERMS + 1];
type Divisions<T> = [fn(&Modulus, [&mut [T]; 2], [&[T]; 2], T); FEW_TERMS + 1];

/// The loops for each number of terms.
pub(super) struct FewTerms<T> {
    pub(super) windows: Windows<T>,
    pub(super) divisions: Divisions<T>,
}

impl<T: Word> FewTerms<T> {
    pub(super) const LOOPS: Self = Self {
        windows: [
            window::<T, 1>,
            window::<T, 1>,
            window::<T, 2>,
            window::<T, 3>,
            window::<T, 4>,
            window::<T, 6>,
            window::<T, 6>,
            window::<T, 8>,
            window::<T, 8>,
        ],
        divisions: [
            divide::<T, 1>,
            divide::<T, 1>,
            divide::<T, 2>,
            divide::<T, 3>,
            divide::<T, 4>,
            divide::<T, 6>,
            divide::<T, 6>,
            divide::<T, 8>,
            divide::<T, 8>,
        ],
    };
}
