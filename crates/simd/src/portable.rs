//! One word at a time, on any CPU.

use core::hint::select_unpredictable;

use num_traits::{AsPrimitive, WrappingAdd, Zero};

use crate::carryless::{Carryless, CarrylessVisitor};
use crate::entry::Entry;
use crate::halves::Halves;
use crate::instruction_set::{Extensions, InstructionSet};
use crate::transpose::{BitTransposeVisitor, Shifts};
use crate::words::{Enter, Memory, Simd, Word};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl InstructionSet for Portable {
    const PROOF: Self = Self;

    #[inline]
    fn detect() -> Option<Extensions> {
        Some(Extensions::NONE)
    }

    #[inline]
    fn with_carryless<V: CarrylessVisitor>(self, _: Extensions, visitor: V) -> V::Output {
        visitor.visit(&Self)
    }

    #[inline]
    fn with_bit_transpose<V: BitTransposeVisitor>(self, _: Extensions, visitor: V) -> V::Output {
        visitor.visit(&Shifts(Self))
    }
}

impl Enter for Portable {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        N::plain(body)
    }
}

impl<T: Word> Memory<T> for Portable {
    type V = T;

    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(self, a: &[T]) -> T {
        a[0]
    }

    #[inline(always)]
    fn load_window(self, a: &[T], start: isize) -> T {
        a.get(start as usize).copied().unwrap_or(T::zero())
    }

    #[inline(always)]
    fn load_repeated(self, a: &[T], _: usize) -> T {
        a[0]
    }

    #[inline(always)]
    fn store(self, a: &mut [T], x: T) {
        a[0] = x
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [T], x: T) {
        a.fill(x)
    }
}

#[inline(always)]
fn double<T: Word>(x: T) -> T::Double {
    <T::Double as From<T>>::from(x)
}

impl<T: Word> Simd<T> for Portable {
    /// The low two words, and the third.
    type Long = (T::Double, T);

    #[inline(always)]
    fn splat(self, a: T) -> T {
        a
    }

    #[inline(always)]
    fn zip(self, x: T, y: T) -> (T, T) {
        (x, y)
    }

    #[inline(always)]
    fn unzip(self, x: T, y: T) -> (T, T) {
        (x, y)
    }

    #[inline(always)]
    fn add(self, x: T, y: T) -> T {
        x.wrapping_add(&y)
    }

    #[inline(always)]
    fn sub(self, x: T, y: T) -> T {
        x.wrapping_sub(&y)
    }

    #[inline(always)]
    fn add_if_below(self, base: T, step: T, x: T, y: T) -> T {
        select_unpredictable(x < y, base.wrapping_add(&step), base)
    }

    #[inline(always)]
    fn reduce_once(self, x: T, m: T) -> T {
        select_unpredictable(x < m, x, x.wrapping_sub(&m))
    }

    #[inline(always)]
    fn raise_once(self, x: T, m: T) -> T {
        select_unpredictable(x < m, x, x.wrapping_add(&m))
    }

    #[inline(always)]
    fn shift_up(self, x: T) -> T {
        x << (T::BITS as usize / 2)
    }

    #[inline(always)]
    fn shift_down(self, x: T) -> T {
        x >> (T::BITS as usize / 2)
    }

    #[inline(always)]
    fn shift_right(self, x: T, bits: u32) -> T {
        x >> bits as usize
    }

    #[inline(always)]
    fn mul_low(self, x: T, y: T) -> T {
        x.wrapping_mul(&y)
    }

    #[inline(always)]
    fn mul_high(self, x: T, y: T) -> T {
        ((double(x) * double(y)) >> T::BITS as usize).as_()
    }

    #[inline(always)]
    fn long_zero(self) -> Self::Long {
        (T::Double::zero(), T::zero())
    }

    #[inline(always)]
    fn long_mul_add(self, (sum, top): Self::Long, x: T, y: T) -> Self::Long {
        let new = sum.wrapping_add(&(double(x) * double(y)));
        (new, top.wrapping_add(&T::truncate(u64::from(T::BITS == 64 && new < sum))))
    }

    #[inline(always)]
    fn long_reduce_once(self, sum: Self::Long, m: T) -> Self::Long {
        if T::BITS == 64 {
            return sum;
        }
        let (low, high) = Simd::<T>::long_split(self, sum, m);
        (double(Simd::<T>::reduce_once(self, high, m)) << T::BITS as usize | double(low), sum.1)
    }

    #[inline(always)]
    fn long_split(self, (sum, _): Self::Long, _: T) -> (T, T) {
        (sum.as_(), (sum >> T::BITS as usize).as_())
    }

    #[inline(always)]
    fn long_top(self, (_, top): Self::Long) -> T {
        top
    }
}

impl Halves for Portable {
    #[inline(always)]
    fn mul_halves(self, x: u64, y: u64) -> u64 {
        self.low_half(x) * self.low_half(y)
    }

    #[inline(always)]
    fn high_half(self, x: u64) -> u64 {
        x >> 32
    }

    #[inline(always)]
    fn masked(self, x: u64, mask: u64) -> u64 {
        x & mask
    }

    #[inline(always)]
    fn low_half(self, x: u64) -> u64 {
        x & 0xffff_ffff
    }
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

impl Carryless for Portable {
    type Simd = Self;
    type V = u64;

    #[inline(always)]
    fn simd(self) -> Self {
        self
    }

    #[inline(always)]
    fn load_bytes(self, a: &[u8]) -> u64 {
        u64::from_ne_bytes(a.as_chunks().0[0])
    }

    #[inline(always)]
    fn store_bytes(self, a: &mut [u8], x: u64) {
        a.as_chunks_mut().0[0] = x.to_ne_bytes();
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], x: u64) -> u64 {
        (0..8).fold(0, |found, byte| found | u64::from(table[(x >> (8 * byte)) as usize % 16]) << (8 * byte))
    }

    #[inline(always)]
    fn xor(self, x: u64, y: u64) -> u64 {
        x ^ y
    }

    #[inline(always)]
    fn and(self, x: u64, y: u64) -> u64 {
        x & y
    }

    #[inline(always)]
    fn left(self, x: u64, bits: usize) -> u64 {
        x.unbounded_shl(bits as u32)
    }

    #[inline(always)]
    fn right(self, x: u64, bits: usize) -> u64 {
        x.unbounded_shr(bits as u32)
    }

    #[inline(always)]
    fn slide(self, before: u64, _: u64) -> u64 {
        before
    }

    #[inline(always)]
    fn words(self, products: (u64, u64)) -> (u64, u64) {
        products
    }

    // Inlined into the unrolled kernels, its 25 products would make them enormous.
    #[inline(never)]
    fn products(self, x: u64, y: u64) -> (u64, u64) {
        let product: u128 = multiply(x, y);
        (product as u64, (product >> 64) as u64)
    }
}
