//! Vectors of machine words.

use core::fmt::Debug;

use num_traits::{AsPrimitive, PrimInt, WrappingAdd, WrappingMul, WrappingSub};

use crate::entry::Entry;
use crate::halves::Halves;

mod sealed {
    pub trait Sealed {}
    impl Sealed for u32 {}
    impl Sealed for u64 {}
}

/// `u32` or `u64`. Any bits are a word, which vector stores rely on.
pub trait Word:
    sealed::Sealed
    + PrimInt
    + WrappingAdd
    + WrappingSub
    + WrappingMul
    + Default
    + Debug
    + Send
    + Sync
    + Into<u64>
    + 'static
{
    /// The integer of twice the width.
    type Double: PrimInt + WrappingAdd + From<Self> + AsPrimitive<Self>;

    /// The width.
    const BITS: u32;

    /// Keeps the low bits.
    fn truncate(value: u64) -> Self;
}

impl Word for u32 {
    type Double = u64;

    const BITS: u32 = 32;

    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value as u32
    }
}

impl Word for u64 {
    type Double = u128;

    const BITS: u32 = 64;

    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value
    }
}

/// Some instructions. Holding a value proves that the CPU has them.
pub trait Enter: Copy + Send + Sync + 'static {
    /// Runs `body` with the instructions switched on. Call it through [`enter!`](crate::enter).
    fn enter<N: Entry, T>(self, kernel: N, body: impl FnOnce() -> T) -> T;
}

/// Moves `WIDTH` words of type `T` between memory and a register. A slice that is too short panics.
pub trait Memory<T: Word>: Enter {
    /// The vector.
    type V: Copy;

    /// The number of lanes; a power of two.
    const WIDTH: usize;
    /// The number of vector registers.
    const REGISTERS: usize = 16;

    /// Loads the first `WIDTH` words.
    fn load(self, a: &[T]) -> Self::V;
    /// Loads `a[start + lane]`, with zero where that is out of range.
    fn load_window(self, a: &[T], start: isize) -> Self::V;
    /// Loads `a[lane % period]`, for a power of two `period` in `2..=WIDTH`.
    fn load_repeated(self, a: &[T], period: usize) -> Self::V;
    /// Stores into the first `WIDTH` words.
    fn store(self, a: &mut [T], x: Self::V);
    /// Stores as many lanes as `a` holds.
    fn store_partial(self, a: &mut [T], x: Self::V);
}

/// Wrapping arithmetic on vectors of words.
pub trait Simd<T: Word>: Memory<T> {
    /// Double-length sums of products, in whatever layout suits the multiplier.
    type Long: Copy;

    /// The width of the multiplier, which ignores the bits above.
    const BITS: u32 = T::BITS;

    /// Returns `a` in every lane.
    fn splat(self, a: T) -> Self::V;
    /// Returns the two halves of `x0 y0 x1 y1 …`.
    fn zip(self, x: Self::V, y: Self::V) -> (Self::V, Self::V);
    /// Undoes [`Self::zip`].
    fn unzip(self, x: Self::V, y: Self::V) -> (Self::V, Self::V);

    /// Returns `x + y`.
    fn add(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `x − y`.
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `base + step` where `x < y`, and `base` elsewhere. `x` and `y` are [biased](Self::bias).
    fn add_if_below(self, base: Self::V, step: Self::V, x: Self::V, y: Self::V) -> Self::V;
    /// Maps `[0, 2m)` to `[0, m)`. Here and below, `2m` fits a word.
    fn reduce_once(self, x: Self::V, m: Self::V) -> Self::V;
    /// Maps `[−m, m)` to `[0, m)`.
    fn raise_once(self, x: Self::V, m: Self::V) -> Self::V;
    /// Shifts left by half a word.
    fn shift_up(self, x: Self::V) -> Self::V;
    /// Shifts right by half a word.
    fn shift_down(self, x: Self::V) -> Self::V;
    /// Shifts right by fewer bits than a word has.
    fn shift_right(self, x: Self::V, bits: u32) -> Self::V;

    /// Returns the low words of the products.
    fn mul_low(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns their high words.
    fn mul_high(self, x: Self::V, y: Self::V) -> Self::V;

    /// Returns the empty sum.
    fn long_zero(self) -> Self::Long;
    /// Returns `sum + x·y`. With a multiplier of 64 bits, a sum takes 2^30 products. With any other it
    /// has two words, and the caller keeps the high one from overflowing.
    fn long_mul_add(self, sum: Self::Long, x: Self::V, y: Self::V) -> Self::Long;
    /// [`Self::reduce_once`] on the high word of a sum of two words. A longer sum is left as it is.
    fn long_reduce_once(self, sum: Self::Long, m: Self::V) -> Self::Long;
    /// Returns the low and the high word. In a sum of two words, the high one is below `m` if it was
    /// when last reduced.
    fn long_split(self, sum: Self::Long, m: Self::V) -> (Self::V, Self::V);

    /// Returns the third word of a sum.
    #[inline(always)]
    fn long_top(self, _: Self::Long) -> Self::V {
        self.splat(T::zero())
    }

    /// [`Self::long_mul_add`] of `y` and the first words of `a`, which has one more than a vector.
    #[inline(always)]
    fn long_mul_add_at(self, sum: Self::Long, a: &[T], y: T) -> Self::Long {
        self.long_mul_add(sum, self.load(a), self.splat(y))
    }

    /// Returns the products of numbers below half a word.
    #[inline(always)]
    fn mul_small(self, x: Self::V, y: Self::V) -> Self::V {
        self.mul_low(x, y)
    }

    /// Flips the top bit if only signed words can be compared, and otherwise does nothing.
    #[inline(always)]
    fn bias(self, x: Self::V) -> Self::V {
        x
    }

    /// Returns `base + step` where `x < y`, and `base` elsewhere.
    #[inline(always)]
    fn add_if_less(self, base: Self::V, step: Self::V, x: Self::V, y: Self::V) -> Self::V {
        self.add_if_below(base, step, self.bias(x), self.bias(y))
    }

    /// Cuts `⌊w·2^T::BITS / p⌋` to the multiplier's width.
    #[inline(always)]
    fn narrow_quotient(self, quotient: Self::V) -> Self::V {
        quotient
    }

    /// Returns a word that [`Self::narrow_quotient`] cuts to `quotient`.
    #[inline(always)]
    fn widen_quotient(self, quotient: Self::V) -> Self::V {
        quotient
    }

    /// Shoup's product: `x·w mod p` in `[0, 2p)`, for any `x` and `quotient = ⌊w·2^BITS / p⌋`.
    ///
    /// The estimate `q` is short of `x·w/p` by less than `x/2^BITS + 1 < 2`.
    #[inline(always)]
    fn mul_shoup(self, x: Self::V, w: Self::V, quotient: Self::V, p: Self::V) -> Self::V {
        let q = self.mul_high(x, quotient);
        self.sub(self.mul_low(x, w), self.mul_low(q, p))
    }
}

/// Code that is generic in the vectors of words.
pub trait SimdVisitor {
    /// What it returns.
    type Output;

    /// Runs it.
    fn visit<S: Simd<u32> + Halves>(self, simd: S) -> Self::Output;
}

/// Code that is generic in the 52-bit multiplier.
pub trait IfmaVisitor {
    /// What it returns.
    type Output;

    /// Runs it.
    fn visit<S: Simd<u64>>(self, simd: S) -> Self::Output;
}
