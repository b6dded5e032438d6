//! Vectors of words with carry-less products. No operation branches or indexes on its data.

use super::{Isa, Portable, Simd};

/// `WIDTH` polynomials over GF(2), a word each. Holding a value proves that the CPU has them.
pub trait Carryless: Copy + Send + Sync {
    /// The vector.
    type V: Copy;
    /// The number of words in a vector.
    const WIDTH: usize;

    /// Runs `body`, which must be `#[inline(always)]`, with the instruction set switched on.
    fn enter<T>(self, body: impl FnOnce() -> T) -> T;
    /// Loads the first `WIDTH` words.
    fn load(self, a: &[u64]) -> Self::V;
    /// Loads `a[start + lane]`, with zero where that is out of range.
    fn load_window(self, a: &[u64], start: isize) -> Self::V;
    /// Stores into the first `WIDTH` words.
    fn store(self, a: &mut [u64], x: Self::V);
    /// Stores as many lanes as `a` holds.
    fn store_partial(self, a: &mut [u64], x: Self::V);
    /// Returns `a` in every lane.
    fn splat(self, a: u64) -> Self::V;
    /// Returns the two halves of `x0 y0 x1 y1 …`.
    fn zip(self, x: Self::V, y: Self::V) -> (Self::V, Self::V);
    /// Returns `x − y`, as integers.
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;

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

    /// Asks for `a[at]` to be brought near, if that exists.
    #[inline(always)]
    fn prefetch(self, a: &[u64], at: usize) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        super::clmul::prefetch(a.as_ptr().wrapping_add(at));
        let _ = (a, at);
    }

    /// Returns the sum of two sets of products.
    #[inline(always)]
    fn xor_wide(self, x: (Self::V, Self::V), y: (Self::V, Self::V)) -> (Self::V, Self::V) {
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
            let sum: Self::V = self.xor(self.load(&a[start..]), x);
            self.store(&mut a[start..], sum);
        } else if start < a.len() {
            let sum: Self::V = self.xor(self.load_window(a, start as isize), x);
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
            let old: [Self::V; 8] = x;
            for i in 0..Self::WIDTH / 2 {
                (x[2 * i], x[2 * i + 1]) = self.zip(old[i], old[i + Self::WIDTH / 2]);
            }
        }
        x
    }
}

/// The operations that [`Carryless`] shares with the integer vectors in `self.0`.
macro_rules! word_operations {
    ($simd:ty, $vector:ty) => {
        type V = $vector;
        const WIDTH: usize = <$simd as Simd<u64>>::WIDTH;

        crate::inline_always! {
            fn load(self, a: &[u64]) -> Self::V { self.0.load(a) }
            fn load_window(self, a: &[u64], start: isize) -> Self::V { self.0.load_window(a, start) }
            fn store(self, a: &mut [u64], x: Self::V) { self.0.store(a, x) }
            fn store_partial(self, a: &mut [u64], x: Self::V) { self.0.store_partial(a, x) }
            fn splat(self, a: u64) -> Self::V { self.0.splat(a) }
            fn zip(self, x: Self::V, y: Self::V) -> (Self::V, Self::V) { Simd::<u64>::zip(self.0, x, y) }
            fn sub(self, x: Self::V, y: Self::V) -> Self::V { Simd::<u64>::sub(self.0, x, y) }
        }
    };
}
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use word_operations;

/// One word at a time, on any CPU.
#[derive(Clone, Copy)]
pub struct Software(Portable);

impl Software {
    /// The only value.
    pub const NEW: Self = Self(Portable);
}

/// Integer products of every fifth bit: a column sums at most 13 ones, so no carry reaches the next.
#[inline]
fn multiply(x: u64, y: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |word: u64, class: usize| u128::from(word & (FIFTHS << class) as u64);
    let class =
        |k: usize| (0..5).fold(0, |sum, i| sum ^ (part(x, i) * part(y, (5 + k - i) % 5))) & (FIFTHS << k);
    class(0) | class(1) | class(2) | class(3) | class(4)
}

impl Carryless for Software {
    word_operations!(Portable, u64);

    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.0.enter(body)
    }

    crate::inline_always! {
        fn xor(self, x: u64, y: u64) -> u64 { x ^ y }
        fn and(self, x: u64, y: u64) -> u64 { x & y }
        fn left(self, x: u64, bits: usize) -> u64 { x.unbounded_shl(bits as u32) }
        fn right(self, x: u64, bits: usize) -> u64 { x.unbounded_shr(bits as u32) }
        fn slide(self, before: u64, _: u64) -> u64 { before }
        fn words(self, products: (u64, u64)) -> (u64, u64) { products }
    }

    // Inlined into the unrolled kernels, its 25 products would make them enormous.
    #[inline(never)]
    fn products(self, x: u64, y: u64) -> (u64, u64) {
        let product: u128 = multiply(x, y);
        (product as u64, (product >> 64) as u64)
    }
}

/// Evaluates `$body` with `$isa` bound to the widest [`Carryless`] that a `Cpu` allows.
#[doc(hidden)]
#[macro_export]
macro_rules! with_carryless {
    ($cpu:expr, $isa:ident => $body:expr) => {
        match $cpu {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            cpu if let Some($isa) = $crate::raw::Vpclmul::new(cpu) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            cpu if let Some($isa) = $crate::raw::Pclmul::new(cpu) => $body,
            _ => {
                let $isa: $crate::raw::Software = $crate::raw::Software::NEW;
                $body
            }
        }
    };
}
