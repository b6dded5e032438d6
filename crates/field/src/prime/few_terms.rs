//! Products by a polynomial of a few terms, and remainders whose quotient has a few terms.
//! The loops are unrolled for each number of terms.
//!
//! The terms are put in Montgomery form, so `p` must be odd.

use core::hint::select_unpredictable;

use overplace_ring::raw::Sign;
use overplace_simd::raw::Word;

use super::limits::largest_narrow;
use super::modulus::WordModulus;
use super::sums::{ProductSum, Update, WindowCall, add_product};

/// The most terms.
pub(super) const FEW_TERMS: usize = 8;
/// More outputs than this repay a loop that checks no index.
const RUN: usize = 4;

/// Returns whether sums of `N` products need no word above those of one product. The high word of
/// 64-bit ones is then below `2p`.
#[inline(always)]
fn is_narrow<T: Word, const N: usize>(modulus: &WordModulus) -> bool {
    modulus.p <= const { largest_narrow(T::BITS, N) }
}

/// Returns a sum of `N` products over 2^64. What it does not read is not summed.
#[inline(always)]
fn total<T: Word, const N: usize, const NARROW: bool>(
    modulus: &WordModulus,
    sum @ [low, high, top]: ProductSum,
) -> u64 {
    debug_assert!(!NARROW || is_narrow::<T, N>(modulus) && top == 0 && (T::BITS == 64 || high == 0));
    let (lowered, borrow) = high.overflowing_sub(modulus.p);
    let (low, high) = match (T::BITS, NARROW, N) {
        (32, true, _) => (low, 0),
        (32, ..) | (.., 1) => (low, high),
        (_, true, _) => (low, select_unpredictable(borrow, high, lowered)),
        (.., 2) => (low, select_unpredictable(u64::from(borrow) > top, high, lowered)),
        _ => modulus.fold(sum),
    };
    modulus.montgomery_pair(low, high)
}

/// Sets each `c[i]` to `update(c[i], i, value)`, where `value` is coefficient `offset + i` of `a·b/2^64`.
#[inline(always)]
fn coefficients<T: Word, const N: usize, const NARROW: bool>(
    modulus: &WordModulus,
    c: &mut [T],
    (a, b): (&[T], &[T; N]),
    offset: usize,
    update: impl Fn(T, usize, u64) -> u64,
) {
    let mut i = 0;
    while i < c.len() {
        let k = offset + i;
        // Past the first few outputs, a run of them has all its terms.
        if let Some(rest) = a.get(k.wrapping_sub(N - 1)..).filter(|rest| rest.len() >= N + RUN) {
            let end = c.len().min(i + rest.len() + 1 - N);
            for ((index, c), terms) in (i..).zip(&mut c[i..end]).zip(rest.array_windows::<N>()) {
                let sum = (0..N).map(|j| (terms[N - 1 - j], b[j])).fold([0; 3], add_product);
                *c = T::truncate(update(*c, index, total::<T, N, NARROW>(modulus, sum)));
            }
            i = end;
            continue;
        }
        let mut sum = [0; 3];
        for (j, &y) in b.iter().enumerate() {
            if let Some(&x) = a.get(k.wrapping_sub(j)) {
                sum = add_product(sum, (x, y));
            }
        }
        c[i] = T::truncate(update(c[i], i, total::<T, N, NARROW>(modulus, sum)));
        i += 1;
    }
}

/// [`sums::window`](super::sums::window), where `b` has at most `N` terms.
#[inline(never)]
fn window<T: Word, const N: usize>(modulus: &WordModulus, c: &mut [T], window: &WindowCall<T>) {
    let (modulus, &WindowCall { a, b, offset, update, .. }) = (&{ *modulus }, window);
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
    let assign = matches!(update, Update::Assign);
    let update = |old: T, _: usize, value: u64| if assign { value } else { modulus.sub(old.into(), value) };
    if is_narrow::<T, N>(modulus) {
        coefficients::<T, N, true>(modulus, c, (a, &b), offset, update);
    } else {
        coefficients::<T, N, false>(modulus, c, (a, &b), offset, update);
    }
}

/// Fills `q` and `r`, as far as they reach, with the quotient of `a` by `b` and its remainder. The
/// quotient has at most `N` terms, and `inverse` is that of the last of `b`.
#[inline(never)]
fn divide<T: Word, const N: usize>(
    modulus: &WordModulus,
    [q, r]: [&mut [T]; 2],
    [a, b]: [&[T]; 2],
    inverse: T,
) {
    let (modulus, d) = (&{ *modulus }, b.len() - 1);
    let scale = modulus.montgomery(inverse.into(), modulus.radix_cubed);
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
        quotient[i] = T::truncate(total::<T, N, false>(modulus, sum));
    }
    for (q, &term) in q.iter_mut().zip(&quotient) {
        *q = T::truncate(modulus.montgomery_pair(term.into(), 0));
    }
    let a = &a[..r.len()];
    let update = |_: T, k: usize, value: u64| modulus.sub(a[k].into(), value);
    if is_narrow::<T, N>(modulus) {
        coefficients::<T, N, true>(modulus, r, (b, &quotient), 0, update);
    } else {
        coefficients::<T, N, false>(modulus, r, (b, &quotient), 0, update);
    }
}

type Windows<T> = [fn(&WordModulus, &mut [T], &WindowCall<T>); FEW_TERMS + 1];
type Divisions<T> = [fn(&WordModulus, [&mut [T]; 2], [&[T]; 2], T); FEW_TERMS + 1];

/// The loops for each number of terms.
pub(super) struct UnrolledLoops<T> {
    pub(super) windows: Windows<T>,
    pub(super) divisions: Divisions<T>,
}

impl<T: Word> UnrolledLoops<T> {
    #[inline(always)]
    pub(super) fn loops() -> &'static Self {
        &Self::LOOPS
    }

    const LOOPS: Self = Self {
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
