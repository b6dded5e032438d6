//! The loops over a *tile*: some rows on the stack. Each is compiled once for each arithmetic.

use overplace_simd::raw::enter;

use super::arithmetic::{Arithmetic, MAX_WIDTH};
use super::elements::{ElementWalk, Source, Target};
use super::words::{WideModulus, Words};

/// So many elements are copied at a time, on their way to or from rows.
const BATCH: usize = 64;

/// An arithmetic, with the scalar one that prepares its factors.
pub(super) struct Tiles<'a, A> {
    pub(super) arithmetic: &'a A,
    pub(super) modulus: &'a WideModulus,
    /// The raised form of 1.
    pub(super) raised_one: Words,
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
        3..=8 if LARGE > 8 => on_stack::<T, 8>(value, len, body),
        9..=32 if LARGE > 32 => on_stack::<T, 32>(value, len, body),
        _ => on_stack::<T, LARGE>(value, len, body),
    }
}

impl<'a, A: Arithmetic> Tiles<'a, A> {
    /// `word` has the words of the element `2^64`.
    pub(super) fn new(arithmetic: &'a A, modulus: &'a WideModulus, word: Words) -> Self {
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
        enter!(m, || {
            for (index, numbers) in numbers.chunks_exact(A::WIDTH).enumerate() {
                rows[index * step] = m.unpack(numbers);
            }
        });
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
    pub(super) fn load(&self, rows: &mut [A::Row], step: usize, source: &dyn Source, walk: ElementWalk) {
        let (mut numbers, batch) = ([[0; 4]; BATCH], BATCH / A::WIDTH);
        for (index, rows) in rows.chunks_mut(batch * step).enumerate() {
            let numbers = &mut numbers[..rows.len().div_ceil(step) * A::WIDTH];
            source.read(walk.skip(index * batch), numbers);
            self.unpack(rows, step, numbers);
        }
    }

    /// Undoes [`Self::load`], from lazy rows.
    pub(super) fn store(&self, rows: &mut [A::Row], step: usize, target: &mut dyn Target, walk: ElementWalk) {
        let (m, mut numbers, batch) = (self.arithmetic, [[0; 4]; BATCH], BATCH / A::WIDTH);
        for (index, rows) in rows.chunks_mut(batch * step).enumerate() {
            let numbers = &mut numbers[..rows.len().div_ceil(step) * A::WIDTH];
            enter!(m, || {
                for (index, numbers) in numbers.chunks_exact_mut(A::WIDTH).enumerate() {
                    m.shrink(&mut rows[index * step]);
                    m.pack(numbers, &rows[index * step]);
                }
            });
            target.write(walk.skip(index * batch), numbers);
        }
    }

    pub(super) fn expand(&self, multiples: &mut A::Multiples, raised: &A::Row) {
        let m = self.arithmetic;
        enter!(m, || m.expand(multiples, raised));
    }

    /// Multiplies every `step`-th row, from the first on.
    pub(super) fn scale(&self, rows: &mut [A::Row], step: usize, w: &A::Multiples) {
        let m = self.arithmetic;
        enter!(m, || {
            let mut index = 0;
            while let Some(row) = rows.get_mut(index) {
                (*row, index) = (m.mul_by(row, w, None), index + step);
            }
        });
    }

    /// [`Arithmetic::mul`] on each pair.
    pub(super) fn mul(&self, rows: &mut [A::Row], others: &[A::Row]) {
        let m = self.arithmetic;
        enter!(m, || {
            for (row, other) in rows.iter_mut().zip(others) {
                *row = m.mul(row, other);
            }
        });
    }

    /// [`Arithmetic::add_product`] on each sum.
    pub(super) fn add_products(&self, sums: &mut [A::Sum], [x, y]: [&[A::Row]; 2], index: usize) {
        let m = self.arithmetic;
        enter!(m, || {
            for (i, sum) in sums.iter_mut().enumerate() {
                m.add_product(sum, &x[i], &y[i], index);
            }
        });
    }

    /// [`Arithmetic::total`] on each sum.
    pub(super) fn totals(&self, rows: &mut [A::Row], sums: &[A::Sum]) {
        let m = self.arithmetic;
        enter!(m, || {
            for (row, sum) in rows.iter_mut().zip(sums) {
                *row = m.total(sum);
            }
        });
    }

    /// [`Arithmetic::add`] on each pair.
    pub(super) fn add(&self, rows: &mut [A::Row], others: &[A::Row]) {
        let m = self.arithmetic;
        enter!(m, || {
            for (row, other) in rows.iter_mut().zip(others) {
                *row = m.add(row, other);
            }
        });
    }
}
