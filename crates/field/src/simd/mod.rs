//! Vectors of machine words: the only code here that names an instruction.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod avx512;
pub(crate) mod carryless;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub(crate) mod clmul;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod limbs;
mod portable;

pub(crate) use portable::Portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use {avx2::Avx2, avx512::Avx512, avx512::Ifma};

use core::fmt::Debug;

use crate::cpu::Cpu;

/// `u32` or `u64`.
pub(crate) trait Word: Copy + Ord + Debug + Send + Sync + Into<u64> + 'static {
    const BITS: u32;

    /// Keeps the low bits.
    fn truncate(value: u64) -> Self;
}

impl Word for u32 {
    const BITS: u32 = 32;

    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value as u32
    }
}

impl Word for u64 {
    const BITS: u32 = 64;

    #[inline(always)]
    fn truncate(value: u64) -> Self {
        value
    }
}

/// An instruction set. Holding a value proves that the CPU has it.
pub(crate) trait Isa: Copy {
    /// Runs `body`, which must be `#[inline(always)]`, with the instruction set switched on.
    fn enter<T>(self, body: impl FnOnce() -> T) -> T;
}

/// Wrapping arithmetic on `WIDTH` words of type `T`.
pub(crate) trait Simd<T: Word>: Isa {
    type V: Copy;
    /// Double-length sums of products, in whatever layout suits the multiplier.
    type Wide: Copy;

    const WIDTH: usize;
    /// The width of the multiplier, which ignores the bits above.
    const BITS: u32 = T::BITS;

    fn load(self, a: &[T]) -> Self::V;
    /// Loads `a[start + lane]`, with zero where that is out of range.
    fn load_window(self, a: &[T], start: isize) -> Self::V;
    /// Loads `a[lane % period]`, for a power of two `period` in `2..=WIDTH`.
    fn load_repeated(self, a: &[T], period: usize) -> Self::V;
    fn store(self, a: &mut [T], x: Self::V);
    /// Stores as many lanes as `a` holds.
    fn store_partial(self, a: &mut [T], x: Self::V);
    fn splat(self, a: T) -> Self::V;
    /// Returns the two halves of `x0 y0 x1 y1 …`.
    fn zip(self, x: Self::V, y: Self::V) -> (Self::V, Self::V);
    /// Undoes [`Self::zip`].
    fn unzip(self, x: Self::V, y: Self::V) -> (Self::V, Self::V);

    fn add(self, x: Self::V, y: Self::V) -> Self::V;
    fn sub(self, x: Self::V, y: Self::V) -> Self::V;
    /// Returns `base + step` where `x < y`, and `base` elsewhere.
    fn add_if_less(self, base: Self::V, step: Self::V, x: Self::V, y: Self::V) -> Self::V;
    /// Maps `[0, 2m)` to `[0, m)`. Here and below, `2m` fits a word.
    fn reduce_once(self, x: Self::V, m: Self::V) -> Self::V;
    /// Maps `[−m, m)` to `[0, m)`.
    fn raise_once(self, x: Self::V, m: Self::V) -> Self::V;
    /// Shifts left by half a word.
    fn shift_up(self, x: Self::V) -> Self::V;
    /// Shifts right by half a word.
    fn shift_down(self, x: Self::V) -> Self::V;

    fn mul_low(self, x: Self::V, y: Self::V) -> Self::V;
    fn mul_high(self, x: Self::V, y: Self::V) -> Self::V;

    fn wide_zero(self) -> Self::Wide;
    fn wide_mul_add(self, sum: Self::Wide, x: Self::V, y: Self::V) -> Self::Wide;
    /// [`Self::reduce_once`] on the high word.
    fn wide_reduce_once(self, sum: Self::Wide, m: Self::V) -> Self::Wide;
    /// Returns the low and the high word. The high one is below `m` if it was when last reduced.
    fn wide_split(self, sum: Self::Wide, m: Self::V) -> (Self::V, Self::V);

    /// Cuts `⌊w·2^T::BITS / p⌋` to the multiplier's width.
    #[inline(always)]
    fn narrow_quotient(self, quotient: Self::V) -> Self::V {
        quotient
    }

    /// Shoup's product: `x·w mod p` in `[0, 2p)`, for any `x` and `quotient = ⌊w·2^BITS / p⌋`.
    ///
    /// The estimate `q` is short of `x·w/p` by less than `x/2^BITS + 1 < 2`.
    #[inline(always)]
    fn mul_shoup(self, x: Self::V, w: Self::V, quotient: Self::V, p: Self::V) -> Self::V {
        let q: Self::V = self.mul_high(x, quotient);
        self.sub(self.mul_low(x, w), self.mul_low(q, p))
    }
}

/// The 64-bit products that x86 builds from 32-bit ones.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
trait Halves: Simd<u64> {
    /// Multiplies the low halves.
    fn mul_halves(self, x: Self::V, y: Self::V) -> Self::V;
    /// Moves the high half down, leaving anything above it.
    fn high_half(self, x: Self::V) -> Self::V;
    /// Clears the high half.
    fn low_half(self, x: Self::V) -> Self::V;

    #[inline(always)]
    fn mul_high_by_halves(self, x: Self::V, y: Self::V) -> Self::V {
        let (x1, y1): (Self::V, Self::V) = (self.high_half(x), self.high_half(y));
        // Neither sum overflows: (2^32 − 1)² + 2^32 − 1 < 2^64.
        let first: Self::V = self.add(self.mul_halves(x, y1), self.shift_down(self.mul_halves(x, y)));
        let second: Self::V = self.add(self.mul_halves(x1, y), self.low_half(first));
        self.add(self.add(self.mul_halves(x1, y1), self.shift_down(first)), self.shift_down(second))
    }

    /// For `p < 2^62`. Dropping the carries makes `q` at most 2 shorter, so the result is below `4p`
    /// before its one correction.
    #[inline(always)]
    fn mul_shoup_by_halves(self, x: Self::V, w: Self::V, quotient: Self::V, p: Self::V) -> Self::V {
        let (x1, y1): (Self::V, Self::V) = (self.high_half(x), self.high_half(quotient));
        let cross: Self::V =
            self.add(self.shift_down(self.mul_halves(x, y1)), self.shift_down(self.mul_halves(x1, quotient)));
        let q: Self::V = self.add(self.mul_halves(x1, y1), cross);
        self.reduce_once(self.sub(self.mul_low(x, w), self.mul_low(q, p)), self.add(p, p))
    }

    #[inline(always)]
    fn wide_mul_add_by_halves(
        self,
        (low, high): (Self::V, Self::V),
        x: Self::V,
        y: Self::V,
    ) -> (Self::V, Self::V) {
        let sum: Self::V = self.add(low, self.mul_low(x, y));
        (sum, self.add_if_less(self.add(high, self.mul_high(x, y)), self.splat(1), sum, low))
    }
}

/// Returns the lanes `first..end` of a load at `start` that fall inside `len` elements.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn lanes_inside(len: usize, start: isize, width: usize) -> (usize, usize) {
    let first: isize = start.saturating_neg().clamp(0, width as isize);
    let end: isize = (len as isize).saturating_sub(start).clamp(0, width as isize);
    (first as usize, end as usize)
}

/// Defines methods whose bodies are intrinsics on registers.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
macro_rules! intrinsics {
    ($($visibility:vis fn $name:ident($($arg:ident: $type:ty),*) -> $output:ty { $($body:tt)* })+) => {
        $(#[inline(always)]
        $visibility fn $name(self, $($arg: $type),*) -> $output {
            // SAFETY: `self` came from a `new` that checked the CPU for these instructions, and
            // they touch no memory.
            unsafe { $($body)* }
        })+
    };
}
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use intrinsics;

impl Cpu {
    /// Runs `body`, which must be `#[inline(always)]`, compiled for this back end.
    #[inline]
    pub fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(isa) = Avx512::new(self) {
            return isa.enter(body);
        } else if let Some(isa) = Avx2::new(self) {
            return isa.enter(body);
        }
        Portable.enter(body)
    }
}
