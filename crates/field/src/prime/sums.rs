//! Sums of products in scalar registers, with one reduction each.
//!
//! These loops need no set-up, so they take the short calls. Where vectors multiply only half words,
//! they take the long ones too.

use overplace_ring::raw::{Sign, Terms, earlier_terms};
use overplace_simd::raw::Word;

use super::modulus::{Modulus, mul_high};

/// The most terms that [`substitute`] prepares, on the stack.
const PREPARED: usize = 256;
/// So few take a small array, since it has to be initialised.
const FEW: usize = 8;
/// A series this short does not repay preparing them.
const UNPREPARED: usize = 3;

/// The three words of a sum, the lowest first.
pub(super) type Sum = [u64; 3];

#[inline(always)]
pub(super) fn add_product<T: Word>([low, high, top]: Sum, (x, y): (T, T)) -> Sum {
    let (x, y): (u64, u64) = (x.into(), y.into());
    let product = if T::BITS == 32 { u128::from(x * y) } else { u128::from(x) * u128::from(y) };
    let (low, carry) = low.overflowing_add(product as u64);
    let (high, carry) = high.carrying_add((product >> 64) as u64, carry);
    [low, high, top + u64::from(carry && T::BITS == 64)]
}

#[inline(always)]
fn dot<T: Word>(a: &[T], b: &[T]) -> Sum {
    a.iter().copied().zip(b.iter().copied()).fold([0; 3], add_product)
}

/// Returns coefficient `k` of `a·b`, unreduced.
#[inline(always)]
fn coefficient<T: Word>(a: &[T], b: &[T], k: usize) -> Sum {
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
fn square_coefficient<T: Word>(a: &[T], k: usize) -> Sum {
    let [low, high, top] = coefficient(a, &a[..a.len().min(k.div_ceil(2))], k);
    let doubled = [low << 1, high << 1 | low >> 63, top << 1 | high >> 63];
    a.get(k / 2).filter(|_| k.is_multiple_of(2)).map_or(doubled, |&x| add_product(doubled, (x, x)))
}

/// Reduces sums of up to some number of products.
#[derive(Clone, Copy)]
struct Reducer<'a> {
    modulus: &'a Modulus,
    /// Whether the high word can reach `p`. Asking each sum would be a branch that nothing predicts.
    long: bool,
}

impl<'a> Reducer<'a> {
    #[inline(always)]
    fn new<T: Word>(modulus: &'a Modulus, terms: usize) -> Self {
        Self { modulus, long: T::BITS == 64 && modulus.p.checked_mul(terms as u64).is_none() }
    }

    /// Returns the sum as two words, of which the high one is below `p`.
    #[inline(always)]
    fn shortened(self, sum: Sum) -> (u64, u64) {
        if self.long { self.modulus.fold(sum) } else { (sum[0], sum[1]) }
    }

    #[inline(always)]
    fn total<T: Word>(self, sum: Sum) -> T {
        let (low, high) = self.shortened(sum);
        T::truncate(if T::BITS == 32 {
            self.modulus.reduce_narrow(low, high)
        } else {
            self.modulus.reduce_pair(low, high)
        })
    }
}

/// What a product does to its output.
#[derive(Clone, Copy)]
pub enum Update<T> {
    Assign,
    /// Adds or subtracts, times a weight if there is one.
    Add(Sign, Option<T>),
}

/// The loops that are compiled once for each word.
pub struct Sums<T> {
    pub(super) window: fn(&Modulus, &mut [T], &Window<T>),
    pub(super) evaluate: fn(&Modulus, &mut [T], &[T], &[T]),
    recur: fn(&Modulus, &mut [T], &mut [T], T),
}

impl<T: Word> Sums<T> {
    pub(super) const LOOPS: Self = Self { window, evaluate, recur };
}

/// The coefficients of `a·b` from degree `offset` up.
pub struct Window<'a, T> {
    pub(super) a: &'a [T],
    pub(super) b: &'a [T],
    pub(super) offset: usize,
    pub(super) update: Update<T>,
}

fn window<T: Word>(modulus: &Modulus, c: &mut [T], window: &Window<T>) {
    let Window { a, b, offset, update } = *window;
    // Preparing a short `b` pays over a few outputs.
    if c.len() >= 2 * b.len() && modulus.p != 2 {
        match *b {
            [y0] => return short_window(modulus, c, [y0], window),
            [y0, y1] => return short_window(modulus, c, [y1, y0], window),
            [y0, y1, y2] => return short_window(modulus, c, [y2, y1, y0], window),
            [y0, y1, y2, y3] => return short_window(modulus, c, [y3, y2, y1, y0], window),
            _ => {}
        }
    }
    let reducer = Reducer::new::<T>(modulus, b.len());
    let Update::Add(sign, w) = update else {
        if core::ptr::eq(a, b) && a.len() > FEW {
            return (offset..).zip(c).for_each(|(k, c)| *c = reducer.total(square_coefficient(a, k)));
        }
        return (offset..).zip(c).for_each(|(k, c)| *c = reducer.total(coefficient(a, b, k)));
    };
    for (k, c) in (offset..).zip(c) {
        let value = reducer.total::<T>(coefficient(a, b, k)).into();
        let (old, value) = ((*c).into(), w.map_or(value, |w| modulus.mul(value, w.into())));
        *c = T::truncate(if sign == Sign::Plus { modulus.add(old, value) } else { modulus.sub(old, value) });
    }
}

/// [`window`] for `N` terms in registers, the last first. Their Montgomery forms take the weight.
#[inline(never)]
fn short_window<T: Word, const N: usize>(modulus: &Modulus, c: &mut [T], mut b: [T; N], window: &Window<T>) {
    let (a, modulus, assign) = (window.a, &{ *modulus }, matches!(window.update, Update::Assign));
    for y in &mut b {
        let mut term = modulus.to_montgomery((*y).into());
        if let Update::Add(sign, w) = window.update {
            term = w.map_or(term, |w| modulus.mul(term, w.into()));
            term = if sign == Sign::Plus { modulus.sub(0, term) } else { term };
        }
        *y = T::truncate(term);
    }
    let long = Reducer::new::<T>(modulus, N).long;
    let store = |c: &mut T, terms: &[T; N]| {
        // A product's high word is below p − 1, so the sum's stays below p with a correction for each.
        let [low, high, _] = (0..N).fold([0; 3], |sum, j| {
            if !long || j == 0 {
                return add_product(sum, (terms[j], b[j]));
            }
            let [low, high, _] = add_product([sum[0], 0, 0], (terms[j], b[j]));
            [low, modulus.add(sum[1], high), 0]
        });
        let value = modulus.montgomery_pair(low, high);
        *c = T::truncate(if assign { value } else { modulus.sub((*c).into(), value) });
    };
    // Output k reads `a` up to index k. Outside a middle stretch, some terms lie past its ends.
    let (head, rest) = c.split_at_mut((N - 1).saturating_sub(window.offset).min(c.len()));
    let start = window.offset + head.len();
    let (middle, tail) = rest.split_at_mut(a.len().saturating_sub(start).min(rest.len()));
    if !middle.is_empty() {
        middle.iter_mut().zip(a[start + 1 - N..].array_windows()).for_each(|(c, terms)| store(c, terms));
    }
    for (k, c) in (window.offset..).zip(head).chain((start + middle.len()..).zip(tail)) {
        store(c, &core::array::from_fn(|j| a.get((k + 1 + j).wrapping_sub(N)).copied().unwrap_or(T::zero())));
    }
}

/// [`Kernels::horner`](overplace_ring::raw::Kernels::horner).
fn evaluate<T: Word>(modulus: &Modulus, values: &mut [T], poly: &[T], points: &[T]) {
    let pairs = values.iter_mut().zip(points);
    // A table of the point's powers costs about as much as reducing as many sums, so it has near √len.
    match *poly {
        [ref rest @ .., top] if poly.len() < 14 || modulus.p == 2 => pairs.for_each(|(value, &x)| {
            let x = modulus.multiplier(x);
            *value = rest
                .iter()
                .rfold(top, |sum, &term| T::truncate(modulus.add(modulus.times(sum, x).into(), term.into())));
        }),
        _ if poly.len() < 40 => pairs.for_each(|(value, &x)| *value = by_blocks::<T, 4>(modulus, poly, x)),
        _ if poly.len() < 400 => pairs.for_each(|(value, &x)| *value = by_blocks::<T, 8>(modulus, poly, x)),
        _ => pairs.for_each(|(value, &x)| *value = by_blocks::<T, 32>(modulus, poly, x)),
    }
}

/// Horner's rule in `x^N`, for odd `p`. The powers are in Montgomery form.
#[inline(always)]
fn by_blocks<T: Word, const N: usize>(modulus: &Modulus, poly: &[T], x: T) -> T {
    let (mut powers, mut step) =
        ([T::truncate(modulus.to_montgomery(1)); N], modulus.to_montgomery(x.into()));
    for known in (0..N.ilog2()).map(|log| 1 << log) {
        powers[known] = T::truncate(step);
        (1..known).for_each(|i| powers[known + i] = T::truncate(modulus.montgomery(powers[i].into(), step)));
        step = modulus.montgomery(step, step);
    }
    let ((blocks, top), reducer) = (poly.as_chunks::<N>(), Reducer::new::<T>(modulus, N + 1));
    let total = |sum: Sum| {
        let (low, high) = reducer.shortened(sum);
        T::truncate(modulus.montgomery_pair(low, high))
    };
    blocks.iter().rfold(total(dot(top, &powers)), |value, block| {
        total(add_product(dot(block, &powers), (value, T::truncate(step))))
    })
}

/// [`Ring::substitute`](crate::Ring::substitute).
#[inline]
pub(super) fn substitute<'a, T: Word>(
    modulus: &Modulus,
    sums: &Sums<T>,
    x: &mut [T],
    tail: impl Terms<'a, T>,
    inverse: T,
) {
    let reach = tail.len().min(x.len().saturating_sub(1));
    if x.len() <= UNPREPARED || !(1..=PREPARED).contains(&reach) || modulus.p == 2 {
        let reducer = Reducer::new::<T>(modulus, reach);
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
    (sums.recur)(modulus, x, terms, inverse);
}

/// Substitution for odd `p`, with one or more terms of the series from `t[1]` on. They are spoilt.
///
/// With `−inverse·2^64` folded into them, each output is one Montgomery step. All but its last
/// product are ready before the output that it waits for.
fn recur<T: Word>(modulus: &Modulus, x: &mut [T], terms: &mut [T], inverse: T) {
    let (modulus, scale) = (&{ *modulus }, T::truncate(modulus.to_montgomery(inverse.into())));
    modulus.scale(terms, T::truncate(modulus.sub(0, scale.into())));
    let (first, older, reducer) = (terms[0].into(), &terms[1..], Reducer::new::<T>(modulus, terms.len()));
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
