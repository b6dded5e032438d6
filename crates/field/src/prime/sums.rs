//! Sums of products in scalar registers, with one reduction each.
//!
//! These loops need no set-up, so they take the short calls. Where vectors multiply only half words,
//! they take the long ones too.

use overplace_ring::raw::{Sign, Terms, earlier_terms};
use overplace_simd::raw::Word;

use super::modulus::Modulus;

/// The most terms that [`Modulus::substitute`] prepares, on the stack.
const PREPARED: usize = 128;
/// So few take a small array, since it has to be initialised.
const FEW: usize = 8;
/// From this length on, a polynomial repays a table of the point's first powers.
const LEAST_FOR_POWERS: usize = 32;

/// The two lower words of a sum, and its third.
type Sum = (u128, u64);

#[inline(always)]
fn add_product<T: Word>((sum, top): Sum, (x, y): (T, T)) -> Sum {
    let (sum, carry) = sum.overflowing_add(u128::from(x.into()) * u128::from(y.into()));
    (sum, top + u64::from(carry && T::BITS == 64))
}

#[inline(always)]
fn dot<T: Word>(start: Sum, a: &[T], b: &[T]) -> Sum {
    a.iter().copied().zip(b.iter().copied()).fold(start, add_product)
}

/// Returns `Σ a[a.len() − 1 − j]·b[j]`.
#[inline(always)]
fn reversed_dot<T: Word>(a: &[T], b: &[T]) -> Sum {
    a.iter().rev().copied().zip(b.iter().copied()).fold((0, 0), add_product)
}

/// Returns coefficient `k` of `a·b`, unreduced.
#[inline(always)]
fn coefficient<T: Word>(a: &[T], b: &[T], k: usize) -> Sum {
    let (first, end) = ((k + 1).saturating_sub(a.len()), b.len().min(k + 1));
    if first < end { reversed_dot(&a[..k + 1 - first], &b[first..end]) } else { (0, 0) }
}

/// Returns coefficient `k` of `a²`, in which most products stand twice.
#[inline(always)]
fn square_coefficient<T: Word>(a: &[T], k: usize) -> Sum {
    let (half, top) = coefficient(a, &a[..a.len().min(k.div_ceil(2))], k);
    let doubled = (half << 1, top << 1 | (half >> 127) as u64);
    a.get(k / 2).filter(|_| k.is_multiple_of(2)).map_or(doubled, |&x| add_product(doubled, (x, x)))
}

impl Modulus {
    /// Returns the sum as two words, of which the high one is below `p`.
    #[inline(always)]
    fn shortened(&self, (sum, top): Sum) -> (u64, u64) {
        let (low, high) = (sum as u64, (sum >> 64) as u64);
        (low, if top == 0 && high < self.p { high } else { self.reduce_pair(high, top) })
    }

    #[inline(always)]
    fn total<T: Word>(&self, sum: Sum) -> T {
        if T::BITS == 32 {
            return T::truncate(self.reduce_narrow(sum.0));
        }
        let (low, high) = self.shortened(sum);
        T::truncate(self.reduce_pair(low, high))
    }

    /// [`Kernels::scale`](overplace_ring::raw::Kernels::scale).
    #[inline]
    pub(super) fn scale<T: Word>(&self, a: &mut [T], w: T) {
        let w = self.multiplier(w);
        a.iter_mut().for_each(|x| *x = self.times(*x, w));
    }

    /// [`Kernels::add_scaled`](overplace_ring::raw::Kernels::add_scaled).
    #[inline]
    pub(super) fn add_scaled<T: Word>(&self, a: &mut [T], b: &[T], w: T) {
        let w = self.multiplier(T::truncate(self.sub(0, w.into())));
        a.iter_mut()
            .zip(b)
            .for_each(|(x, &y)| *x = T::truncate(self.sub((*x).into(), self.times(y, w).into())));
    }

    /// [`Kernels::assign_window`](overplace_ring::raw::Kernels::assign_window).
    #[inline]
    pub(super) fn assign_window<T: Word>(&self, c: &mut [T], a: &[T], b: &[T], offset: usize) {
        if core::ptr::eq(a, b) {
            (offset..).zip(c).for_each(|(k, c)| *c = self.total(square_coefficient(a, k)));
        } else {
            (offset..).zip(c).for_each(|(k, c)| *c = self.total(coefficient(a, b, k)));
        }
    }

    /// [`Kernels::convolve`](overplace_ring::raw::Kernels::convolve).
    #[inline]
    pub(super) fn convolve<T: Word>(
        &self,
        c: &mut [T],
        [a, b]: [&[T]; 2],
        offset: usize,
        sign: Sign,
        w: Option<T>,
    ) {
        let w = w.map(|w| self.multiplier(w));
        for (k, c) in (offset..).zip(c) {
            let value: T = self.total(coefficient(a, b, k));
            let (old, value) = ((*c).into(), w.map_or(value, |w| self.times(value, w)).into());
            *c = T::truncate(if sign == Sign::Plus { self.add(old, value) } else { self.sub(old, value) });
        }
    }

    /// Returns the value at `x` of `poly`, which is not empty.
    #[inline(always)]
    pub(super) fn evaluate<T: Word>(&self, poly: &[T], x: T) -> T {
        match *poly {
            [constant] => constant,
            [constant, slope] => self.total(add_product((constant.into().into(), 0), (slope, x))),
            [ref rest @ .., top] if poly.len() < LEAST_FOR_POWERS => {
                let x = self.multiplier(x);
                rest.iter()
                    .rfold(top, |sum, &term| T::truncate(self.add(self.times(sum, x).into(), term.into())))
            }
            // The table costs as much as reducing as many sums, so its best length is near √len.
            _ if poly.len() < 16 * LEAST_FOR_POWERS => self.evaluate_by_blocks::<T, 8>(poly, x),
            _ => self.evaluate_by_blocks::<T, 32>(poly, x),
        }
    }

    /// Horner's rule in `x^N`.
    #[inline(never)]
    fn evaluate_by_blocks<T: Word, const N: usize>(&self, poly: &[T], x: T) -> T {
        let (mut powers, mut step) = ([T::one(); N], x);
        for known in (0..N.ilog2()).map(|log| 1 << log) {
            let by_step = self.multiplier(step);
            (0..known).for_each(|i| powers[known + i] = self.times(powers[i], by_step));
            step = self.times(step, by_step);
        }
        let (blocks, top) = poly.as_chunks::<N>();
        blocks.iter().rfold(self.total(dot((0, 0), top, &powers)), |value, block| {
            self.total(add_product(dot((0, 0), block, &powers), (value, step)))
        })
    }

    /// [`Ring::substitute`](crate::Ring::substitute). `recur` is [`Self::recur`], where that is compiled once.
    #[inline]
    pub(super) fn substitute<'a, T: Word>(
        &self,
        x: &mut [T],
        tail: impl Terms<'a, T>,
        inverse: T,
        recur: fn(&Self, &mut [T], &mut [T], T),
    ) {
        let reach = tail.len().min(x.len().saturating_sub(1));
        if reach > PREPARED || self.p == 2 {
            let inverse = self.multiplier(inverse);
            for i in 0..x.len() {
                let known: T = self.total(earlier_terms(&x[..i], &tail).fold((0, 0), add_product));
                x[i] = self.times(T::truncate(self.sub(x[i].into(), known.into())), inverse);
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
        terms.iter_mut().rev().zip(tail).for_each(|(slot, &term)| *slot = term);
        recur(self, x, terms, inverse);
    }

    /// Substitution for odd `p`, with the series' terms from the last down to `t[1]`. They are spoilt.
    ///
    /// With `−inverse·2^64` folded into them, each output is one Montgomery step. All but its last
    /// product are ready before the output that it waits for.
    #[inline]
    pub(super) fn recur<T: Word>(&self, x: &mut [T], terms: &mut [T], inverse: T) {
        if terms.is_empty() {
            return x.iter_mut().for_each(|x| *x = T::truncate(self.mul((*x).into(), inverse.into())));
        }
        let scale = T::truncate(self.to_montgomery(inverse.into()));
        self.scale(terms, T::truncate(self.sub(0, scale.into())));
        let (older, first) = (&terms[..terms.len() - 1], terms[terms.len() - 1].into());
        let (mut last, over_p) = (0u64, first.wrapping_mul(self.inverse));
        for i in 0..x.len() {
            let (known, reach) = (&x[..i.saturating_sub(1)], older.len().min(i.saturating_sub(1)));
            let own = add_product((0, 0), (x[i], scale));
            let (low, high) =
                self.shortened(dot(own, &known[known.len() - reach..], &older[older.len() - reach..]));
            // The high word of a product is below p − 1, so it takes the carry.
            let newest = ((u128::from(last) * u128::from(first) + u128::from(low)) >> 64) as u64;
            let q = low.wrapping_mul(self.inverse).wrapping_add(last.wrapping_mul(over_p));
            last = self.sub(self.add(high, newest), super::modulus::mul_high(q, self.p));
            x[i] = T::truncate(last);
        }
    }
}
