//! The kernels of the integers modulo a word. Each chooses between the lanes and scalar code such as [`sums`].

use overplace_ring::raw::{Kernels, Sign, cut, forward_kernels};

use super::dispatch::Dispatch;
use super::evaluation::{evaluate, is_lazy, lazily};
use super::few_terms::{FEW_TERMS, UnrolledLoops};
use super::sums::{self, Update, WindowCall, lanes_sum_faster};
use super::tables::Class;
use super::word_core::WordCore;
use crate::jobs::{Common, as_job};

/// Lanes that sum no faster than scalars still scale faster from this length, if a vector has this many bytes.
const SLOW_SCALING: usize = 5 * SHORT;
const SCALING_BYTES: usize = 32;
/// Below this length, a slice does not repay the set-up of the lanes.
const SHORT: usize = 16;
/// Nor does a schoolbook product with fewer outputs than this, or fewer products than its square.
const FEW_OUTPUTS: usize = 14;
/// A polynomial of at least two such lengths is evaluated across its terms, down to the second length.
const FOLD: usize = 512;
const FOLDED: usize = 64;
/// Several passes over so many elements stay in the nearest cache.
const STRIP: usize = 1024;

impl<T: Dispatch> WordCore<'_, T> {
    /// Calls `body` on the kernels of the lanes, past the choice that keeps short calls from them. Those sum
    /// products only if [`Self::lanes_sum_faster`].
    #[inline]
    pub fn with_lanes(&self, body: &mut dyn FnMut(&dyn Kernels<T>)) {
        self.on_lanes(Common(body));
    }

    /// Returns whether the lanes sum products faster than scalar registers do.
    #[inline]
    pub fn lanes_sum_faster(&self) -> bool {
        lanes_sum_faster(self.cpu.vector_bytes(), T::BITS == 32 || self.tables.has_short_multiplier(self.cpu))
    }

    #[inline]
    fn convolves_in_lanes(&self, outputs: usize, terms: usize) -> bool {
        outputs >= FEW_OUTPUTS
            && outputs.saturating_mul(terms) >= FEW_OUTPUTS * FEW_OUTPUTS
            && self.lanes_sum_faster()
    }

    /// Returns whether lanes multiply `len` elements by a constant faster.
    #[inline]
    fn scales_in_lanes(&self, len: usize) -> bool {
        if self.lanes_sum_faster() {
            len >= 2 * SHORT
        } else {
            len >= SLOW_SCALING && self.cpu.vector_bytes() >= SCALING_BYTES
        }
    }

    /// Returns whether a multiple of the longer operand for each term beats sums of products.
    #[inline]
    fn is_by_multiples(&self, outputs: usize, terms: usize) -> bool {
        terms <= 2 && outputs >= 2 * SHORT && self.scales_in_lanes(outputs * terms)
    }

    #[inline]
    fn takes_lanes(&self, outputs: usize, terms: usize) -> bool {
        outputs >= FEW_OUTPUTS
            && (self.convolves_in_lanes(outputs, terms) || self.is_by_multiples(outputs, terms))
    }

    /// [`Kernels::convolve`], a term of `b` at a time.
    fn add_multiples(&self, c: &mut [T], [a, b]: [&[T]; 2], offset: usize, sign: Sign, w: Option<T>) {
        self.with_lanes(&mut |lanes| {
            for (start, c) in (offset..).step_by(STRIP).zip(c.chunks_mut(STRIP)) {
                for (j, &y) in b.iter().enumerate() {
                    let y = w.map_or(y, |w| self.tables.mul(y, w));
                    let y = if sign == Sign::Plus { y } else { self.tables.sub(T::zero(), y) };
                    lanes.add_scaled(
                        cut(c, j.saturating_sub(start)).1,
                        a.get(start.saturating_sub(j)..).unwrap_or(&[]),
                        y,
                    );
                }
            }
        });
    }

    #[inline]
    fn window(&self, c: &mut [T], [a, b]: [&[T]; 2], offset: usize, update: Update<T>) {
        // Preparing the terms pays over a few outputs.
        let is_few = b.len() <= FEW_TERMS.min(2 * c.len()) && self.tables.class != Class::Even;
        let window = if is_few { UnrolledLoops::<T>::loops().windows[b.len()] } else { sums::window::<T> };
        window(&self.tables.modulus, c, &WindowCall { a, b, offset, update, cpu: self.cpu });
    }

    /// [`Shortcuts::short_product`](overplace_ring::raw::Shortcuts::short_product).
    #[inline]
    pub(super) fn assign_in_registers(&self, c: &mut [T], [a, b]: [&[T]; 2], offset: usize) -> bool {
        if let (&[factor], Some(a)) = (b, a.get(offset..offset + c.len())) {
            self.assign_multiple(c, a, factor);
        } else if self.takes_lanes(c.len(), b.len()) {
            return false;
        } else {
            self.window(c, [a, b], offset, Update::Assign);
        }
        true
    }

    /// `c = factor·a`.
    #[inline]
    fn assign_multiple(&self, c: &mut [T], a: &[T], factor: T) {
        if c.len() <= 2 {
            return c.iter_mut().zip(a).for_each(|(c, &x)| *c = self.tables.mul(x, factor));
        }
        if self.scales_in_lanes(c.len()) {
            c.copy_from_slice(a);
            return self.scale(c, factor);
        }
        let (modulus, factor) = (&self.tables.modulus, self.tables.modulus.multiplier(factor));
        c.iter_mut().zip(a).for_each(|(c, &x)| *c = modulus.times(x, factor));
    }

    /// [`Shortcuts::short_rem`](overplace_ring::raw::Shortcuts::short_rem).
    #[inline]
    pub(super) fn divide_in_registers(&self, r: &mut [T], [a, b]: [&[T]; 2], inverse: T) -> bool {
        let (len, modulus) = (a.len() - r.len(), &self.tables.modulus);
        let Some(divide) = UnrolledLoops::<T>::loops().divisions.get(len).filter(|_| !modulus.is_even())
        else {
            return false;
        };
        if self.takes_lanes(r.len(), len) {
            let quotient = &mut [T::zero(); FEW_TERMS][..len];
            divide(modulus, [quotient, &mut []], [a, b], inverse);
            r.copy_from_slice(&a[..r.len()]);
            self.convolve(r, b, quotient, 0, Sign::Minus, None);
        } else {
            divide(modulus, [&mut [], r], [a, b], inverse);
        }
        true
    }

    /// Returns the value of `poly` at `x`, through its residues modulo ever shorter `Xⁿ − xⁿ`.
    fn evaluate_by_folds(&self, lanes: &dyn Kernels<T>, poly: &[T], x: T) -> T {
        let (mut powers, mut residue, mut value) = ([x; FOLD.ilog2() as usize + 1], [T::zero(); FOLD], [x]);
        (1..powers.len()).for_each(|log| powers[log] = self.tables.mul(powers[log - 1], powers[log - 1]));
        residue.copy_from_slice(&poly[..FOLD]);
        let (mut w, step) = (T::one(), powers[powers.len() - 1]);
        for chunk in poly[FOLD..].chunks(FOLD) {
            w = self.tables.mul(w, step);
            lanes.add_scaled(&mut residue, chunk, w);
        }
        for log in (FOLDED.ilog2() as usize..powers.len() - 1).rev() {
            let (low, high) = residue.split_at_mut(1 << log);
            lanes.add_scaled(low, high, powers[log]);
        }
        evaluate(&self.tables.modulus, &mut value, &residue[..FOLDED], &[x]);
        value[0]
    }
}

// Inlined, the short loops would be compiled again at each of the algorithms' calls.
impl<T: Dispatch> Kernels<T> for WordCore<'_, T> {
    forward_kernels!(T, as_job: dot, rotations, combine, mul_acc, radix);
    forward_kernels!(T, as_job: butterflies, split, merge, forward, backward, coset, spectrum, multiply, columns);

    #[inline(never)]
    fn add(&self, a: &mut [T], b: &[T]) {
        if a.len().min(b.len()) < SHORT {
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.add(*x, y));
        }
        as_job!(self, add(a, b));
    }

    #[inline(never)]
    fn sub(&self, a: &mut [T], b: &[T]) {
        if a.len().min(b.len()) < SHORT {
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.sub(*x, y));
        }
        as_job!(self, sub(a, b));
    }

    #[inline(never)]
    fn scale(&self, a: &mut [T], w: T) {
        if !self.scales_in_lanes(a.len()) {
            return self.tables.modulus.scale(a, w);
        }
        as_job!(self, scale(a, w));
    }

    #[inline(never)]
    fn add_scaled(&self, a: &mut [T], b: &[T], w: T) {
        let len = a.len().min(b.len());
        // The addition is another reason for lanes.
        if !self.scales_in_lanes(2 * len) {
            let modulus = &self.tables.modulus;
            let w = modulus.multiplier(T::truncate(modulus.sub(0, w.into())));
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.sub(*x, modulus.times(y, w)));
        }
        as_job!(self, add_scaled(a, b, w));
    }

    #[inline(never)]
    fn mul(&self, a: &mut [T], b: &[T], w: T) {
        if a.len().min(b.len()) < SHORT && w == T::one() {
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.mul(*x, y));
        }
        as_job!(self, mul(a, b, w));
    }

    #[inline(never)]
    fn reverse(&self, a: &mut [T]) {
        if a.len() < 2 * SHORT {
            return a.reverse();
        }
        as_job!(self, reverse(a));
    }

    #[inline(never)]
    fn convolve(&self, c: &mut [T], a: &[T], b: &[T], offset: usize, sign: Sign, w: Option<T>) {
        if offset >= a.len() + b.len() {
            return;
        }
        if self.is_by_multiples(c.len(), b.len()) {
            return self.add_multiples(c, [a, b], offset, sign, w);
        }
        if self.convolves_in_lanes(c.len(), b.len()) {
            return as_job!(self, convolve(c, a, b, offset, sign, w));
        }
        self.window(c, [a, b], offset, Update::Add(sign, w));
    }

    #[inline]
    fn horner(&self, values: &mut [T], poly: &[T], points: &[T]) {
        let pairs = values.iter_mut().zip(points);
        match *poly {
            [constant] => pairs.for_each(|(value, _)| *value = constant),
            [ref rest @ .., top]
                if points.len() < SHORT
                    && rest.len() > 1
                    && is_lazy::<T>(&self.tables.modulus, poly.len()) =>
            {
                pairs.for_each(|(value, &x)| *value = lazily(&self.tables.modulus, rest, top, x))
            }
            _ if poly.len() >= 2 * FOLD && points.len() < 2 * SHORT && self.lanes_sum_faster() => self
                .with_lanes(&mut |lanes| {
                    values
                        .iter_mut()
                        .zip(points)
                        .for_each(|(value, &x)| *value = self.evaluate_by_folds(lanes, poly, x))
                }),
            _ if points.len() >= SHORT && self.lanes_sum_faster() => {
                as_job!(self, horner(values, poly, points))
            }
            [constant, slope] => {
                pairs.for_each(|(value, &x)| *value = self.tables.add(self.tables.mul(slope, x), constant))
            }
            _ => evaluate(&self.tables.modulus, values, poly, points),
        }
    }
}
