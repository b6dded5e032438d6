//! The loops over a *tile*: some rows on the stack. Each is compiled once for each arithmetic.

use super::arithmetic::{Arithmetic, MAX_WIDTH};
use super::elements::{Source, Target, Walk};
use super::words::{Modulus, Words};

/// So many elements are copied at a time, on their way to or from rows.
const BATCH: usize = 32;
/// Forward butterflies add 2 to the level, so the inputs of this layer have level 7: the most for a product.
const CARRIED_LAYER: u32 = 3;
/// Their inputs stay below `16p` for so many layers.
pub(super) const MAX_LAYERS: u32 = 7;

/// An arithmetic, with the scalar one that prepares its factors.
pub(super) struct Tiles<'a, A> {
    pub(super) arithmetic: &'a A,
    pub(super) modulus: &'a Modulus,
    /// The raised form of 1.
    pub(super) raised_one: Words,
}

/// The twiddles of some layers.
pub(super) struct Twiddles<'a, A: Arithmetic> {
    /// Twiddle `i` is in lane `i mod WIDTH` of entry `i/WIDTH`.
    pub(super) table: &'a [A::Multiples],
    pub(super) layers: u32,
    /// Whether block `j` of layer `l` takes twiddle `2^l + j`, and not `j`.
    pub(super) by_layer: bool,
    /// Whether the first block of each layer has the twiddle 1.
    pub(super) is_cyclic: bool,
}

/// Runs `body` on `len` copies of `value` on the stack, for `len ≤ LARGE`. Only they are initialised,
/// to within a factor.
pub(super) fn with_room<T: Copy, const LARGE: usize>(value: &T, len: usize, body: &mut dyn FnMut(&mut [T])) {
    #[inline(never)]
    fn on_stack<T: Copy, const N: usize>(value: &T, len: usize, body: &mut dyn FnMut(&mut [T])) {
        body(&mut [*value; N][..len]);
    }
    match len {
        ..=2 => on_stack::<T, 2>(value, len, body),
        3..=8 => on_stack::<T, 8>(value, len, body),
        9..=32 if LARGE > 32 => on_stack::<T, 32>(value, len, body),
        _ => on_stack::<T, LARGE>(value, len, body),
    }
}

impl<'a, A: Arithmetic> Tiles<'a, A> {
    /// `word` has the words of the element `2^64`.
    pub(super) fn new(arithmetic: &'a A, modulus: &'a Modulus, word: Words) -> Self {
        let excess = 320 - A::BITS * (A::LIMBS as u32 + 1);
        let raised_one =
            if excess == 0 { word } else { modulus.product(word, [0, 0, 0, 1 << (64 - excess)]) };
        Self { arithmetic, modulus, raised_one }
    }

    /// Returns the raised form of an element.
    pub(super) fn raised(&self, w: Words) -> Words {
        self.modulus.product(w, self.raised_one)
    }

    /// Returns the raised factor that takes a product by [`Self::mul`] to `w` times the true one.
    pub(super) fn weight(&self, w: Words) -> Words {
        (256..A::BITS * A::LIMBS as u32).fold(self.raised(w), |w, _| self.modulus.add(w, w))
    }

    /// Sets every `step`-th row, from the first on.
    fn unpack(&self, rows: &mut [A::Row], step: usize, numbers: &[Words]) {
        let m = self.arithmetic;
        m.enter(
            #[inline(always)]
            || {
                for (index, numbers) in numbers.chunks_exact(A::WIDTH).enumerate() {
                    rows[index * step] = m.unpack(numbers);
                }
            },
        );
    }

    /// Returns the row that has the first `WIDTH` numbers.
    pub(super) fn row(&self, numbers: &[Words]) -> A::Row {
        let mut row = [A::ZERO];
        self.unpack(&mut row, 1, &numbers[..A::WIDTH]);
        row[0]
    }

    /// Returns the row that has `x` in every lane.
    pub(super) fn splat(&self, x: Words) -> A::Row {
        self.row(&[x; MAX_WIDTH])
    }

    /// Loads every `step`-th row, from the first on.
    pub(super) fn load(&self, rows: &mut [A::Row], step: usize, source: &dyn Source, walk: Walk) {
        let (mut numbers, batch) = ([[0; 4]; BATCH], BATCH / A::WIDTH);
        for (index, rows) in rows.chunks_mut(batch * step).enumerate() {
            let numbers = &mut numbers[..rows.len().div_ceil(step) * A::WIDTH];
            source.read(walk.skip(index * batch), numbers);
            self.unpack(rows, step, numbers);
        }
    }

    /// Undoes [`Self::load`], from lazy rows.
    pub(super) fn store(&self, rows: &mut [A::Row], step: usize, target: &mut dyn Target, walk: Walk) {
        let (m, mut numbers, batch) = (self.arithmetic, [[0; 4]; BATCH], BATCH / A::WIDTH);
        for (index, rows) in rows.chunks_mut(batch * step).enumerate() {
            let numbers = &mut numbers[..rows.len().div_ceil(step) * A::WIDTH];
            m.enter(
                #[inline(always)]
                || {
                    for (index, numbers) in numbers.chunks_exact_mut(A::WIDTH).enumerate() {
                        m.shrink(&mut rows[index * step]);
                        m.pack(numbers, &rows[index * step]);
                    }
                },
            );
            target.write(walk.skip(index * batch), numbers);
        }
    }

    pub(super) fn expand(&self, multiples: &mut A::Multiples, raised: &A::Row) {
        let m = self.arithmetic;
        m.enter(
            #[inline(always)]
            || m.expand(multiples, raised),
        );
    }

    /// Multiplies every `step`-th row, from the first on.
    pub(super) fn scale(&self, rows: &mut [A::Row], step: usize, w: &A::Multiples) {
        let m = self.arithmetic;
        m.enter(
            #[inline(always)]
            || {
                let mut index = 0;
                while let Some(row) = rows.get_mut(index) {
                    (*row, index) = (m.mul_by(row, w, None), index + step);
                }
            },
        );
    }

    /// [`Arithmetic::mul`] on each pair.
    pub(super) fn mul(&self, rows: &mut [A::Row], others: &[A::Row]) {
        let m = self.arithmetic;
        m.enter(
            #[inline(always)]
            || {
                for (row, other) in rows.iter_mut().zip(others) {
                    *row = m.mul(row, other);
                }
            },
        );
    }

    /// Adds every `step`-th of the others, from the first on.
    pub(super) fn add(&self, rows: &mut [A::Row], others: &[A::Row], step: usize) {
        let m = self.arithmetic;
        m.enter(
            #[inline(always)]
            || {
                for (index, row) in rows.iter_mut().enumerate() {
                    *row = m.add(row, &others[index * step]);
                }
            },
        );
    }

    /// Calls `butterfly(x, y, multiples, lane)` on each pair of a layer, but for the first `skipped` blocks.
    #[inline(always)]
    fn butterflies(
        &self,
        rows: &mut [A::Row],
        (twiddles, layer): (&Twiddles<A>, u32),
        butterfly: impl Fn(&mut A::Row, &mut A::Row, &A::Multiples, usize),
    ) {
        self.arithmetic.enter(
            #[inline(always)]
            || {
                let (half, first) = (rows.len() >> (layer + 1), usize::from(twiddles.by_layer) << layer);
                for block in usize::from(twiddles.is_cyclic)..1 << layer {
                    let (lo, hi) = rows[2 * half * block..][..2 * half].split_at_mut(half);
                    let w = &twiddles.table[(first + block) / A::WIDTH];
                    for (x, y) in lo.iter_mut().zip(hi) {
                        butterfly(x, y, w, (first + block) % A::WIDTH);
                    }
                }
            },
        );
    }

    /// Calls `visit` on the low half of each of the `2^layer` blocks, if rows are lazy.
    #[inline(always)]
    fn low_halves(&self, rows: &mut [A::Row], layer: u32, visit: impl Fn(&mut A::Row)) {
        if A::IS_LAZY {
            self.arithmetic.enter(
                #[inline(always)]
                || {
                    let half = rows.len() >> (layer + 1);
                    for block in 0..1 << layer {
                        for row in &mut rows[2 * half * block..][..half] {
                            visit(row);
                        }
                    }
                },
            );
        }
    }

    /// Runs at most [`MAX_LAYERS`] layers on tidy rows.
    pub(super) fn forward(&self, rows: &mut [A::Row], twiddles: &Twiddles<A>) {
        let m = self.arithmetic;
        for layer in 0..twiddles.layers {
            if layer == CARRIED_LAYER {
                self.low_halves(
                    rows,
                    layer,
                    #[inline(always)]
                    |row| m.carry(row),
                );
            }
            if twiddles.is_cyclic {
                let half = rows.len() >> (layer + 1);
                let (lo, hi) = rows.split_at_mut(half);
                m.enter(
                    #[inline(always)]
                    || {
                        for (x, y) in lo.iter_mut().zip(hi) {
                            if layer > 1 {
                                m.shrink(y);
                            }
                            // In the second layer, both are sums of two: the bounds are still the usual ones.
                            (*x, *y) =
                                (m.add(x, y), if layer == 1 { m.sub::<2>(x, y) } else { m.sub::<1>(x, y) });
                        }
                    },
                );
            }
            self.butterflies(
                rows,
                (twiddles, layer),
                #[inline(always)]
                |x, y, w, lane| {
                    let t = m.mul_by(y, w, Some(lane));
                    (*x, *y) = (m.add(x, &t), m.sub::<1>(x, &t));
                },
            );
        }
    }

    /// Undoes [`Self::forward`] on tidy rows, given the inverse twiddles, but for a factor `2^layers`.
    /// Sums are made tidy after every second layer, so the rows that it leaves can be scaled.
    pub(super) fn backward(&self, rows: &mut [A::Row], twiddles: &Twiddles<A>) {
        let m = self.arithmetic;
        for layer in (0..twiddles.layers).rev() {
            if twiddles.is_cyclic {
                let half = rows.len() >> (layer + 1);
                let (lo, hi) = rows.split_at_mut(half);
                m.enter(
                    #[inline(always)]
                    || {
                        for (x, y) in lo.iter_mut().zip(hi) {
                            (*x, *y) = (m.add(x, y), m.sub::<2>(x, y));
                            if layer > 0 {
                                m.shrink(y);
                            }
                        }
                    },
                );
            }
            self.butterflies(
                rows,
                (twiddles, layer),
                #[inline(always)]
                |x, y, w, lane| {
                    (*x, *y) = (m.add(x, y), m.sub::<2>(x, y));
                    *y = m.mul_by(y, w, Some(lane));
                },
            );
            if layer > 0 && (twiddles.layers - layer).is_multiple_of(2) {
                self.low_halves(
                    rows,
                    layer,
                    #[inline(always)]
                    |row| m.shrink(row),
                );
            }
        }
    }
}
