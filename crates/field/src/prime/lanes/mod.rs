//! Arithmetic modulo a word: a file for each way to reduce, written once for every instruction set.

mod even;
mod floating;
mod goldilocks;
mod montgomery;
mod shoup;

use core::marker::PhantomData;

pub(super) use even::Even;
pub(super) use floating::Floating;
pub(super) use goldilocks::Goldilocks;
pub(super) use montgomery::Montgomery;
use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::{Lanes, Vectors};
use overplace_simd::raw::Entry;
use overplace_simd::raw::{Simd, Word};
pub(super) use shoup::Shoup;

use super::sums::lanes_sum_faster;
use super::tables::Tables;

/// The lanes of the class `K`.
#[derive(Clone, Copy)]
pub(super) struct Residues<'a, T, S, K> {
    pub(super) simd: S,
    pub(super) tables: &'a Tables<T>,
    /// Copies of the tables' constants, which the compiler can keep in registers across stores.
    p: T,
    inverse: T,
    class: PhantomData<K>,
}

/// The moduli for which a class's bounds hold. Test builds assert it whenever they pick lanes.
pub(super) trait Range: Copy {
    /// Whether it multiplies doubles.
    const IN_DOUBLES: bool = false;

    /// Returns whether the class serves `p`, on a multiplier of `bits` bits.
    fn serves(p: u64, bits: u32) -> bool;
}

/// The classes of odd moduli, which may have roots.
pub(super) trait Odd: Range {}

impl<const TIGHT: bool> Odd for Shoup<TIGHT> {}
impl Odd for Montgomery {}
impl Odd for Goldilocks {}
impl Odd for Floating {}

/// What a transform needs of a class, beside its [`Lanes`].
///
/// A spectrum stops at residues modulo `x^WIDTH − c`. Their products are sums over *operands*: lazy
/// values, made small enough to be multiplied.
pub(super) trait Reduction<T: Word, S: Simd<T>>: Lanes<Elem = T, Vector = S::V> {
    /// Returns the multipliers that have these two words in the tables.
    fn stored_factor(self, words: (S::V, S::V)) -> Self::Factor;
    /// Returns the words of those multipliers times a twiddle, which [`Self::rate`] has prepared.
    fn advance(self, words: (S::V, S::V), rate: Self::Factor) -> (S::V, S::V);
    /// Returns `x·w` for any lazy `x`, in a form that both kinds of butterflies take.
    fn mul_lazy(self, x: S::V, w: Self::Factor) -> S::V;

    /// Prepares the node's twiddle times `scale`, which is not zero, for [`Self::advance`].
    #[inline(always)]
    fn rate(self, node: Node, scale: Option<T>) -> Self::Factor {
        self.twiddle(node, scale)
    }

    /// Makes an output of forward butterflies an operand.
    #[inline(always)]
    fn operand(self, x: S::V) -> S::V {
        self.finish(x)
    }

    /// Returns the operand `x·w`, for a lazy `x`.
    #[inline(always)]
    fn operand_by(self, x: S::V, w: Self::Factor) -> S::V {
        self.finish_by(x, w)
    }

    /// Negates an operand.
    fn negate(self, x: S::V) -> S::V;
    /// Returns a settled sum of `WIDTH` windows of operands over [`Self::divisor`], for inverse butterflies.
    fn lazy_total(self, sum: Self::Sum) -> S::V;

    /// Returns what [`Self::lazy_total`] divides by.
    #[inline(always)]
    fn divisor(self) -> u64 {
        1
    }
}

impl<'a, T: Word, S: Simd<T>, K: Copy> Residues<'a, T, S, K> {
    #[inline(always)]
    pub(super) fn new(simd: S, tables: &'a Tables<T>) -> Self {
        let (p, inverse) = (T::truncate(tables.modulus.p), T::truncate(tables.inverse));
        Self { simd, tables, p, inverse, class: PhantomData }
    }

    /// Returns the same tables and vectors, for the operations in which the class `C` agrees with this one.
    #[inline(always)]
    fn in_class<C>(self) -> Residues<'a, T, S, C> {
        Residues {
            simd: self.simd,
            tables: self.tables,
            p: self.p,
            inverse: self.inverse,
            class: PhantomData,
        }
    }

    #[inline(always)]
    fn p(self) -> S::V {
        self.simd.splat(self.p)
    }

    #[inline(always)]
    fn splat_both(self, (first, second): (T, T)) -> (S::V, S::V) {
        (self.simd.splat(first), self.simd.splat(second))
    }

    /// Returns `w·2^S::BITS mod p`, where `None` stands for 1.
    #[inline(always)]
    fn times_radix(self, w: Option<T>) -> T {
        let radix = T::truncate(self.tables.radix_of(S::BITS));
        w.map_or(radix, |w| self.tables.mul(w, radix))
    }

    /// Returns `x − y`, plus `p` if that is negative.
    #[inline(always)]
    fn borrowing_sub(self, x: S::V, y: S::V) -> S::V {
        self.simd.add_if_less(self.simd.sub(x, y), self.p(), x, y)
    }

    /// Adds a product of words with no spare bit. For 32 bits, each half of `y` has a sum of its own.
    #[inline(always)]
    fn mul_add_whole_words(self, [first, second]: [S::Long; 2], x: S::V, y: S::V) -> [S::Long; 2] {
        let s = self.simd;
        if const { S::BITS == 64 } {
            return [s.long_mul_add(first, x, y), second];
        }
        [s.long_mul_add(first, x, s.shift_down(s.shift_up(y))), s.long_mul_add(second, x, s.shift_down(y))]
    }

    /// Returns the high word of the multiple of `p` whose low word is `low`, as Montgomery's step needs it.
    #[inline(always)]
    fn cancelling(self, low: S::V) -> S::V {
        let s = self.simd;
        s.mul_high(s.mul_low(low, s.splat(self.inverse)), self.p())
    }
}

impl<T: Word, S: Simd<T>, K: Range> Vectors for Residues<'_, T, S, K> {
    type Elem = T;
    type Vector = S::V;

    const WIDTH: usize = S::WIDTH;
    const REGISTERS: usize = S::REGISTERS;
    const SUMS_FASTER: bool = lanes_sum_faster(size_of::<S::V>(), S::BITS < 64 || K::IN_DOUBLES);

    #[inline(always)]
    fn enter<N: Entry, U>(self, kernel: N, body: impl FnOnce() -> U) -> U {
        self.simd.enter(kernel, body)
    }

    #[inline(always)]
    fn load(self, a: &[T]) -> S::V {
        self.simd.load(a)
    }

    #[inline(always)]
    fn load_window(self, a: &[T], start: isize) -> S::V {
        self.simd.load_window(a, start)
    }

    #[inline(always)]
    fn store(self, a: &mut [T], x: S::V) {
        self.simd.store(a, x)
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [T], x: S::V) {
        self.simd.store_partial(a, x)
    }

    #[inline(always)]
    fn splat(self, a: T) -> S::V {
        self.simd.splat(a)
    }
}
