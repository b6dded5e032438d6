//! Vectors of words with carry-less products. No operation branches or indexes on its data.

use crate::words::{Enter, Memory, Simd};

/// `WIDTH` polynomials over GF(2), a word each.
pub trait Carryless: Enter {
    /// The same vectors, as integers.
    type Simd: Simd<u64, V = Self::V>;
    /// The vector.
    type V: Copy;

    /// The number of words in a vector.
    const WIDTH: usize = <Self::Simd as Memory<u64>>::WIDTH;

    /// Returns the same vectors, as integers.
    fn simd(self) -> Self::Simd;

    /// Returns `x ^ y`.
    fn xor(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x & y`.
    fn and(self, x: Self::V, y: Self::V) -> Self::V;
    /// Shifts each lane left by at most 64 bits.
    fn left(self, x: Self::V, bits: usize) -> Self::V;
    /// Shifts each lane right by at most 64 bits.
    fn right(self, x: Self::V, bits: usize) -> Self::V;
    /// Returns the last lane of `before`, and then all but the last of `x`.
    fn slide(self, before: Self::V, x: Self::V) -> Self::V;
    /// Returns the double-length products of the lanes, in a layout that xor respects.
    fn products(self, x: Self::V, y: Self::V) -> (Self::V, Self::V);
    /// Returns the low and the high words of such products.
    fn words(self, products: (Self::V, Self::V)) -> (Self::V, Self::V);

    /// Loads the first bytes that fill a vector.
    fn load_bytes(self, a: &[u8]) -> Self::V;
    /// Undoes [`Self::load_bytes`].
    fn store_bytes(self, a: &mut [u8], x: Self::V);
    /// Replaces each byte, which is below 16, by that entry of the table.
    fn look_up(self, table: &[u8; 16], x: Self::V) -> Self::V;

    /// [`Memory::load`].
    #[inline(always)]
    fn load(self, a: &[u64]) -> Self::V {
        self.simd().load(a)
    }

    /// [`Memory::load_window`].
    #[inline(always)]
    fn load_window(self, a: &[u64], start: isize) -> Self::V {
        self.simd().load_window(a, start)
    }

    /// [`Memory::store`].
    #[inline(always)]
    fn store(self, a: &mut [u64], x: Self::V) {
        self.simd().store(a, x)
    }

    /// [`Memory::store_partial`].
    #[inline(always)]
    fn store_partial(self, a: &mut [u64], x: Self::V) {
        self.simd().store_partial(a, x)
    }

    /// [`Simd::splat`].
    #[inline(always)]
    fn splat(self, a: u64) -> Self::V {
        self.simd().splat(a)
    }

    /// [`Simd::zip`].
    #[inline(always)]
    fn zip(self, x: Self::V, y: Self::V) -> (Self::V, Self::V) {
        self.simd().zip(x, y)
    }

    /// Returns `x − y`, as integers.
    #[inline(always)]
    fn sub(self, x: Self::V, y: Self::V) -> Self::V {
        self.simd().sub(x, y)
    }

    /// Asks for `a[at]` to be brought near, if that exists.
    #[inline(always)]
    fn prefetch(self, a: &[u64], at: usize) {
        crate::cache::prefetch(a, at * size_of::<u64>());
    }

    /// Returns the sum of two sets of products.
    #[inline(always)]
    fn xor_long(self, x: (Self::V, Self::V), y: (Self::V, Self::V)) -> (Self::V, Self::V) {
        (self.xor(x.0, y.0), self.xor(x.1, y.1))
    }

    /// Loads `a[start..]`, padded with zeros.
    #[inline(always)]
    fn load_padded(self, a: &[u64], start: usize) -> Self::V {
        if start + Self::WIDTH <= a.len() {
            self.load(&a[start..])
        } else {
            self.load_window(a, start as isize)
        }
    }

    /// `a[start..] ^= x`, as far as `a` reaches.
    #[inline(always)]
    fn xor_into(self, a: &mut [u64], start: usize, x: Self::V) {
        if start + Self::WIDTH <= a.len() {
            let sum = self.xor(self.load(&a[start..]), x);
            self.store(&mut a[start..], sum);
        } else if start < a.len() {
            let sum = self.xor(self.load_window(a, start as isize), x);
            self.store_partial(&mut a[start..], sum);
        }
    }

    /// Loads `WIDTH` vectors that start `pitch` words apart.
    #[inline(always)]
    fn load_square(self, a: &[u64], pitch: usize) -> [Self::V; 8] {
        let mut square: [Self::V; 8] = [self.splat(0); _];
        for (i, x) in square[..Self::WIDTH].iter_mut().enumerate() {
            *x = self.load(&a[i * pitch..]);
        }
        square
    }

    /// Undoes [`Self::load_square`].
    #[inline(always)]
    fn store_square(self, a: &mut [u64], pitch: usize, square: [Self::V; 8]) {
        for (i, &x) in square[..Self::WIDTH].iter().enumerate() {
            self.store(&mut a[i * pitch..], x);
        }
    }

    /// Transposes the first `WIDTH` vectors, as a square of words.
    #[inline(always)]
    fn transpose(self, mut x: [Self::V; 8]) -> [Self::V; 8] {
        for _ in 0..Self::WIDTH.ilog2() {
            let old = x;
            for i in 0..Self::WIDTH / 2 {
                (x[2 * i], x[2 * i + 1]) = self.zip(old[i], old[i + Self::WIDTH / 2]);
            }
        }
        x
    }

    /// Transposes eight vectors as squares of `WIDTH`, and stores square `g` from `a[g·stride]` on.
    #[inline(always)]
    fn store_transposed(self, a: &mut [u64], stride: usize, pitch: usize, x: [Self::V; 8]) {
        for group in 0..8 / Self::WIDTH {
            let mut square = x;
            square[..Self::WIDTH].copy_from_slice(&x[group * Self::WIDTH..][..Self::WIDTH]);
            self.store_square(&mut a[group * stride..], pitch, self.transpose(square));
        }
    }

    /// Undoes [`Self::store_transposed`].
    #[inline(always)]
    fn load_transposed(self, a: &[u64], stride: usize, pitch: usize) -> [Self::V; 8] {
        let mut x = [self.splat(0); 8];
        for group in 0..8 / Self::WIDTH {
            let square = self.transpose(self.load_square(&a[group * stride..], pitch));
            x[group * Self::WIDTH..][..Self::WIDTH].copy_from_slice(&square[..Self::WIDTH]);
        }
        x
    }
}

/// Code that is generic in the carry-less multiplier.
pub trait CarrylessVisitor {
    /// What it returns.
    type Output;

    /// Runs it. The reference lasts, so that it can become a trait object.
    fn visit<C: Carryless>(self, carryless: &'static C) -> Self::Output;
}
