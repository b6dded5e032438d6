//! Products of slices of an extension, by the kernels of its base.
//!
//! A strip of elements is copied into *planes*, one for each coordinate. A product of elements is then a few sums of products of
//! planes. They stand in a small buffer on the stack.

use core::array::from_fn;
use core::ops::Range;

use overplace_ring::raw::{Coset, Kernels, MAX_PAIRS, Node, Sign, buffer_capacity, with_buffer};
use overplace_simd::raw::enter;

use super::extension_core::ExtensionCore;
use crate::prime::PrimeWord;

/// The planes take at most this, unless one element's alone need more.
const PLANES_BYTES: usize = 16 * 1024;
/// Planes start at multiples of so many words, where there is room.
const VECTOR: usize = 16;

/// `K` or more planes of `len` words, which start `pitch` apart.
struct Planes<'a, T> {
    words: &'a mut [T],
    pitch: usize,
    len: usize,
}

impl<'a, T> Planes<'a, T> {
    /// Takes so many planes off the front of `room`.
    fn take(room: &mut &'a mut [T], count: usize, pitch: usize) -> Self {
        Self {
            words: room.split_off_mut(..count * pitch).expect("the buffer holds every plane"),
            pitch,
            len: 0,
        }
    }

    #[inline(always)]
    fn plane(&self, index: usize) -> &[T] {
        &self.words[index * self.pitch..][..self.len]
    }

    fn plane_mut(&mut self, index: usize) -> &mut [T] {
        &mut self.words[index * self.pitch..][..self.len]
    }
}

/// What becomes of a result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Output {
    Replaces,
    IsAdded,
    /// It replaces the first factor of the one pair, which is the output itself.
    Multiplies,
}

/// The compiler turns these two loops into shuffles of whole vectors.
#[inline(always)]
fn spread<T: Copy, const K: usize>(planes: &mut [T], pitch: usize, a: &[[T; K]]) {
    let mut planes = planes.chunks_mut(pitch);
    let planes: [&mut [T]; K] = from_fn(
        #[inline(always)]
        |_| &mut planes.next().unwrap_or_default()[..a.len()],
    );
    for (place, x) in a.iter().enumerate() {
        for index in 0..K {
            planes[index][place] = x[index];
        }
    }
}

#[inline(always)]
fn gather<T: Copy, const K: usize>(c: &mut [[T; K]], planes: &[T], pitch: usize) {
    let planes: [&[T]; K] = from_fn(
        #[inline(always)]
        |index| &planes[index * pitch..][..c.len()],
    );
    for (place, x) in c.iter_mut().enumerate() {
        for index in 0..K {
            x[index] = planes[index][place];
        }
    }
}

impl<T: PrimeWord, const K: usize> ExtensionCore<'_, T, K> {
    /// Runs `body(room, pitch)` with room for `count` planes for each coordinate, which hold up to `len` elements.
    fn with_planes(count: usize, len: usize, body: &mut dyn FnMut(&mut [T], usize)) {
        let most = (PLANES_BYTES / size_of::<[T; K]>() / count).max(1);
        let pitch =
            len.next_multiple_of(VECTOR).min(if most < VECTOR { most } else { most - most % VECTOR }).max(1);
        const { assert!(8 * K <= buffer_capacity::<T>(), "the degree of the extension is too large") };
        with_buffer(T::zero(), count * K * pitch, &mut |room| body(room, pitch));
    }

    #[inline(never)]
    fn load(&self, planes: &mut Planes<T>, a: &[[T; K]]) {
        planes.len = a.len();
        let (words, pitch) = (&mut *planes.words, planes.pitch);
        enter!(self.base.cpu(), move || spread(words, pitch, a));
    }

    #[inline(never)]
    fn store(&self, c: &mut [[T; K]], planes: &Planes<T>) {
        let (words, pitch) = (&*planes.words, planes.pitch);
        enter!(self.base.cpu(), move || gather(c, words, pitch));
    }

    /// Returns the first `K` planes as elements, in the memory of some others.
    fn elements<'s>(&self, planes: &Planes<T>, spare: &'s mut Planes<T>) -> &'s [[T; K]] {
        let elements = &mut spare.words.as_chunks_mut().0[..planes.len];
        self.store(elements, planes);
        elements
    }

    /// Adds the planes of degree `K` and up to the lower ones. A sparse modulus has few entries to add by.
    fn fold(&self, product: &mut Planes<T>) {
        let (low, high) = product.words.split_at_mut(K * product.pitch);
        for (plane, power) in high.chunks(product.pitch).zip(&self.high_powers[..K - 1]) {
            for (target, &w) in low.chunks_mut(product.pitch).zip(power).filter(|(_, w)| **w != T::zero()) {
                self.add_base_multiple(target, &plane[..product.len], w);
            }
        }
    }

    /// Finds the sum of the pointwise products of the pairs, from place `start` on.
    pub(super) fn pointwise(&self, c: &mut [[T; K]], pairs: &[[&[[T; K]]; 2]], start: usize, output: Output) {
        Self::with_planes(4, c.len(), &mut |mut room, pitch| {
            // A product has one plane to spare.
            let [mut x, mut y, mut product, mut spare] =
                [K, K, 2 * K - 1, 1].map(|count| Planes::take(&mut room, count, pitch));
            for (at, c) in (start..).step_by(pitch).zip(c.chunks_mut(pitch)) {
                (product.len, spare.len) = (c.len(), c.len());
                for (index, [a, b]) in pairs.iter().enumerate() {
                    self.load(&mut x, if output == Output::Multiplies { c } else { &a[at..][..c.len()] });
                    self.load(&mut y, &b[at..][..c.len()]);
                    for degree in 0..2 * K - 1 {
                        let terms = (degree + 1).saturating_sub(K)..K.min(degree + 1);
                        let planes: [[&[T]; 2]; K] =
                            from_fn(|i| [x.plane(i), y.plane(degree.wrapping_sub(i).min(K - 1))]);
                        self.sum(product.plane_mut(degree), spare.plane_mut(0), &planes[terms], index == 0);
                    }
                }
                self.fold(&mut product);
                if output == Output::IsAdded {
                    Kernels::add(self, c, self.elements(&product, &mut x))
                } else {
                    self.store(c, &product)
                }
            }
        });
    }

    /// Adds a sum of products of planes to `sum`, or if it `is_first` replaces that.
    fn sum(&self, sum: &mut [T], spare: &mut [T], pairs: &[[&[T]; 2]], is_first: bool) {
        for (index, pairs) in pairs.chunks(MAX_PAIRS).enumerate() {
            if is_first && index == 0 {
                self.base.dot(sum, pairs, 0);
            } else {
                self.base.dot(spare, pairs, 0);
                Kernels::add(&self.base, sum, spare);
            }
        }
    }

    /// `c += w·b` on slices of one length, or without `b`, `c *= w`.
    pub(super) fn linear(&self, c: &mut [[T; K]], b: Option<&[[T; K]]>, w: [T; K]) {
        // Row `j` has the share of each coordinate in coordinate `j` of the product.
        let mut multiples = [w; K];
        (1..K).for_each(|i| multiples[i] = self.times_x(multiples[i - 1]));
        let matrix: [[T; K]; K] = core::array::from_fn(|j| multiples.map(|multiple| multiple[j]));
        Self::with_planes(2, c.len(), &mut |mut room, pitch| {
            let [mut x, mut product] = [K, K].map(|count| Planes::take(&mut room, count, pitch));
            for (at, c) in (0..).step_by(pitch).zip(c.chunks_mut(pitch)) {
                // The base combines rows that lie end to end.
                (x.pitch, product.len) = (pitch.min(c.len().next_multiple_of(VECTOR)), c.len());
                self.load(&mut x, b.map_or(c, |b| &b[at..][..c.len()]));
                if b.is_some() {
                    self.load(&mut product, c)
                } else {
                    product.words.fill(T::zero())
                }
                for (plane, weights) in product.words.chunks_mut(pitch).zip(&matrix) {
                    self.base.combine(&mut plane[..x.pitch], &x.words[..K * x.pitch], weights);
                }
                self.store(c, &product);
            }
        });
    }

    /// `c[k] += w·(a·b)[offset + k]`, by a schoolbook product for each two planes.
    pub(super) fn schoolbook(&self, c: &mut [[T; K]], [a, b]: [&[[T; K]]; 2], offset: usize, w: [T; K]) {
        Self::with_planes(5, c.len().max(b.len()), &mut |mut room, pitch| {
            let mut x = Planes::take(&mut room, K, 2 * pitch);
            let [mut y, mut product] = [K, 2 * K].map(|count| Planes::take(&mut room, count, pitch));
            for (low, c) in (offset..).step_by(pitch).zip(c.chunks_mut(pitch)) {
                product.words.fill(T::zero());
                product.len = c.len();
                let terms: Range<usize> = (low + 1).saturating_sub(a.len())..b.len().min(low + c.len());
                for first in terms.clone().step_by(pitch) {
                    let piece = &b[first..terms.end.min(first + pitch)];
                    let start = (low + 1).saturating_sub(first + piece.len());
                    self.load(&mut x, &a[start..a.len().min(low + c.len() - first)]);
                    self.load(&mut y, piece);
                    // The piece may begin above the strip's lowest degree.
                    let (skipped, offset) = (first.saturating_sub(low), low.saturating_sub(first + start));
                    for (i, j) in (0..K * K).map(|pair| (pair / K, pair % K)) {
                        self.base.convolve(
                            &mut product.plane_mut(i + j)[skipped..],
                            x.plane(i),
                            y.plane(j),
                            offset,
                            Sign::Plus,
                            None,
                        );
                    }
                }
                self.fold(&mut product);
                self.add_scaled(c, self.elements(&product, &mut x), w);
            }
        });
    }

    /// Returns the length of the parts of a block that [`Self::transform_planes`] takes.
    pub(super) const TILE: usize = 1 << (PLANES_BYTES / (size_of::<[T; K]>() + 1) + 1).ilog2();

    /// Does [`Kernels::coset`] on each part of `block` that has `len` elements, a plane at a time. The node is that of the first.
    pub(super) fn transform_planes(&self, block: &mut [[T; K]], len: usize, coset: Coset<T>) {
        with_buffer(T::zero(), K * len, &mut |mut room| {
            let mut planes = Planes::take(&mut room, K, len);
            for (index, part) in (coset.node.index..).zip(block.chunks_exact_mut(len)) {
                self.load(&mut planes, part);
                (0..K).for_each(|i| {
                    self.base
                        .coset(planes.plane_mut(i), Coset { node: Node { index, ..coset.node }, ..coset })
                });
                self.store(part, &planes);
            }
        });
    }

    /// [`Kernels::combine`]. Each coordinate of the weights combines the rows as they stand, and Horner's rule joins the results.
    pub(super) fn combine_columns(&self, c: &mut [[T; K]], rows: &[[T; K]], weights: &[[T; K]]) -> bool {
        const WEIGHTS: usize = 128;
        let len = K * c.len();
        if size_of_val(c) > PLANES_BYTES {
            return false;
        }
        with_buffer(T::zero(), len, &mut |sum| {
            let mut column = [T::zero(); WEIGHTS];
            for index in (0..K).rev() {
                for (rows, weights) in rows.as_flattened().chunks(WEIGHTS * len).zip(weights.chunks(WEIGHTS))
                {
                    column.iter_mut().zip(weights).for_each(|(word, w)| *word = w[index]);
                    self.base.combine(sum, rows, &column[..weights.len()]);
                }
                if index > 0 {
                    self.scale(sum.as_chunks_mut().0, self.field.generator());
                }
            }
            Kernels::add(&self.base, c.as_flattened_mut(), sum);
        });
        true
    }
}
