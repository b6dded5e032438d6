//! A prime field's kernels: the choice between its lanes and the scalar [`sums`](super::sums).

use overplace_ring::raw::{Kernels, Node, Pairing, Sign};

use super::borrowed::Prime;
use super::dispatch::{Body, Dispatch};
use super::sums::{Update, Window};
use super::tables::Class;

/// Below this length, a slice does not repay the set-up of the lanes.
const SHORT: usize = 16;
/// Nor does a schoolbook product with fewer outputs than this, or fewer products than its square.
const FEW_OUTPUTS: usize = 14;

impl<T: Dispatch> Prime<'_, T> {
    /// Returns whether lanes sum products faster than the scalar multiplier, which takes whole words.
    /// Four lanes that multiply half words do not.
    #[inline]
    pub(super) fn lanes_sum_faster(&self) -> bool {
        let least_bytes = if T::BITS == 32 || self.has_short_multiplier() { 16 } else { 64 };
        self.cpu.vector_bytes() >= least_bytes
    }

    #[inline]
    fn convolves_in_lanes(&self, outputs: usize, terms: usize) -> bool {
        outputs >= FEW_OUTPUTS
            && outputs.saturating_mul(terms) >= FEW_OUTPUTS * FEW_OUTPUTS
            && self.lanes_sum_faster()
    }

    /// Returns whether lanes multiply `len` elements by a constant faster. Montgomery's product takes
    /// too many half words.
    #[inline]
    fn scales_in_lanes(&self, len: usize) -> bool {
        if self.lanes_sum_faster() {
            len >= 2 * SHORT
        } else {
            len >= 4 * SHORT && self.cpu.vector_bytes() >= 32 && self.tables.class != Class::Full
        }
    }

    #[inline]
    fn window(&self, c: &mut [T], [a, b]: [&[T]; 2], offset: usize, update: Update<T>) {
        (T::sums().window)(&self.tables.modulus, c, &Window { a, b, offset, update });
    }
}

impl<T: Dispatch> Kernels<T> for Prime<'_, T> {
    #[inline]
    fn with_inner(&self, body: Body<T>) {
        T::with_kernels(self.tables, self.cpu, body);
    }

    fn add(&self, a: &mut [T], b: &[T]) {
        if a.len().min(b.len()) < SHORT {
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.add(*x, y));
        }
        self.with_inner(&mut |inner| inner.add(a, b));
    }

    fn sub(&self, a: &mut [T], b: &[T]) {
        if a.len().min(b.len()) < SHORT {
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.sub(*x, y));
        }
        self.with_inner(&mut |inner| inner.sub(a, b));
    }

    fn scale(&self, a: &mut [T], w: T) {
        if !self.scales_in_lanes(a.len()) {
            return self.tables.modulus.scale(a, w);
        }
        self.with_inner(&mut |inner| inner.scale(a, w));
    }

    fn add_scaled(&self, a: &mut [T], b: &[T], w: T) {
        let len = a.len().min(b.len());
        if !self.scales_in_lanes(len) {
            let modulus = &self.tables.modulus;
            let w = modulus.multiplier(T::truncate(modulus.sub(0, w.into())));
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.sub(*x, modulus.times(y, w)));
        }
        self.with_inner(&mut |inner| inner.add_scaled(a, b, w));
    }

    fn mul(&self, a: &mut [T], b: &[T], w: T) {
        if a.len().min(b.len()) < SHORT && w == T::one() {
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.tables.mul(*x, y));
        }
        self.with_inner(&mut |inner| inner.mul(a, b, w));
    }

    #[inline]
    fn reverse(&self, a: &mut [T]) {
        if a.len() < 2 * SHORT {
            return a.reverse();
        }
        self.with_inner(&mut |inner| inner.reverse(a));
    }

    fn convolve(&self, c: &mut [T], a: &[T], b: &[T], offset: usize, sign: Sign, w: Option<T>) {
        if offset >= a.len() + b.len() {
            return;
        }
        if let [factor] = *b {
            return self.add_scaled(
                c,
                &a[offset..],
                sign.apply(self, w.map_or(factor, |w| self.tables.mul(factor, w))),
            );
        }
        if self.convolves_in_lanes(c.len(), b.len()) {
            return self.with_inner(&mut |inner| inner.convolve(c, a, b, offset, sign, w));
        }
        self.window(c, [a, b], offset, Update::Add(sign, w));
    }

    #[inline]
    fn assign_window(&self, c: &mut [T], [a, b]: [&[T]; 2], offset: usize, _: T) {
        if let (&[factor], Some(a)) = (b, a.get(offset..offset + c.len())) {
            if c.len() <= 2 {
                return c.iter_mut().zip(a).for_each(|(c, &x)| *c = self.tables.mul(x, factor));
            }
            if self.lanes_sum_faster() && self.scales_in_lanes(c.len()) {
                c.copy_from_slice(a);
                return self.scale(c, factor);
            }
            let (modulus, factor) = (&self.tables.modulus, self.tables.modulus.multiplier(factor));
            return c.iter_mut().zip(a).for_each(|(c, &x)| *c = modulus.times(x, factor));
        }
        if self.convolves_in_lanes(c.len(), b.len()) {
            c.fill(T::zero());
            return self.with_inner(&mut |inner| inner.convolve(c, a, b, offset, Sign::Plus, None));
        }
        self.window(c, [a, b], offset, Update::Assign);
    }

    #[inline]
    fn horner(&self, values: &mut [T], poly: &[T], points: &[T]) {
        let pairs = values.iter_mut().zip(points);
        match *poly {
            [constant] => pairs.for_each(|(value, _)| *value = constant),
            _ if points.len() >= SHORT && self.lanes_sum_faster() => {
                self.with_inner(&mut |inner| inner.horner(values, poly, points))
            }
            [constant, slope] => {
                pairs.for_each(|(value, &x)| *value = self.tables.add(self.tables.mul(slope, x), constant))
            }
            _ => (T::sums().evaluate)(&self.tables.modulus, values, poly, points),
        }
    }

    #[inline]
    fn spectrum(&self, block: &mut [T], node: Node) {
        self.with_inner(&mut |inner| inner.spectrum(block, node));
    }

    #[inline]
    fn multiply(&self, block: &mut [T], other: &[T], pairing: Pairing, w: T) {
        self.with_inner(&mut |inner| inner.multiply(block, other, pairing, w));
    }
}
