//! Arithmetic modulo an odd prime, written once for every instruction set and word size.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::Lanes;
use overplace_simd::raw::{Simd, Word};

use super::tables::{Class, GOLDILOCKS, LAZY, STORED, TIGHT, Tables, second_word};

#[derive(Clone, Copy)]
pub(crate) struct Residues<'a, T, S, const CLASS: Class> {
    pub(super) simd: S,
    pub(super) tables: &'a Tables<T>,
    /// Copies of the tables' constants, which the compiler can keep in registers across stores.
    p: T,
    inverse: T,
}

impl<'a, T: Word, S: Simd<T>, const CLASS: Class> Residues<'a, T, S, CLASS> {
    const SHOUP: bool = CLASS <= TIGHT;

    #[inline(always)]
    pub(super) fn new(simd: S, tables: &'a Tables<T>) -> Self {
        Self { simd, tables, p: T::truncate(tables.modulus.p), inverse: T::truncate(tables.modulus.inverse) }
    }

    #[inline(always)]
    fn p(self) -> S::V {
        self.simd.splat(self.p)
    }

    #[inline(always)]
    fn twice_p(self) -> S::V {
        self.simd.add(self.p(), self.p())
    }

    /// Returns `2^S::BITS mod p`.
    #[inline(always)]
    fn radix(self) -> u64 {
        self.tables.radix_of(S::BITS)
    }

    #[inline(always)]
    pub(super) fn factor_from_first(self, first: u64) -> (S::V, S::V) {
        let second = second_word(&self.tables.modulus, CLASS, S::BITS, first);
        (self.simd.splat(T::truncate(first)), self.simd.splat(T::truncate(second)))
    }

    /// Prepares a multiplier for each lane from canonical first words.
    #[inline(always)]
    pub(super) fn factor_from_firsts(self, first: S::V, radix: (S::V, S::V)) -> (S::V, S::V) {
        let s = self.simd;
        if Self::SHOUP {
            let negated = T::truncate(self.inverse.into().wrapping_neg());
            (first, s.mul_low(self.mul_by(first, radix), s.splat(negated)))
        } else {
            (first, s.mul_low(first, s.splat(self.inverse)))
        }
    }

    #[inline(always)]
    pub(super) fn radix_factor(self) -> (S::V, S::V) {
        self.factor(T::truncate(self.radix()))
    }

    /// Returns the stored twiddles of `period` nodes from `node` on, repeated across the lanes.
    #[inline(always)]
    pub(super) fn stored(self, node: Node, period: usize) -> (S::V, S::V) {
        let (s, side) = (self.simd, &self.tables.twiddles[usize::from(node.conjugate)]);
        // The mask changes nothing, and spares a bounds check.
        let index = node.index & (STORED - period);
        if period == 1 {
            (s.splat(side.first[index]), s.narrow_quotient(s.splat(side.second[index])))
        } else {
            let second = s.load_repeated(&side.second[index..], period);
            (s.load_repeated(&side.first[index..], period), s.narrow_quotient(second))
        }
    }

    /// Returns the twiddles of a node and of its two children, with no call: that would spill the vectors.
    #[inline(always)]
    pub(super) fn family(self, node: Node) -> [(S::V, S::V); 3] {
        let (left, right) = (node.child(1, 0), node.child(1, 1));
        if right.index < STORED {
            return [self.stored(node, 1), self.stored(left, 1), self.stored(right, 1)];
        }
        let [parent, left, right] = self.tables.family(node);
        [self.factor_from_first(parent), self.factor_from_first(left), self.factor_from_first(right)]
    }

    /// Returns `x·w` for any `x`: below `2p` in the lazy class, and canonical in the others.
    #[inline(always)]
    pub(super) fn mul_lazy(self, x: S::V, w: (S::V, S::V)) -> S::V {
        if CLASS == LAZY { self.mul_loose(x, w) } else { self.mul_by(x, w) }
    }

    /// As [`Self::mul_lazy`], but only below `2p` in the tight class too.
    #[inline(always)]
    pub(super) fn mul_loose(self, x: S::V, w: (S::V, S::V)) -> S::V {
        if Self::SHOUP { self.simd.mul_shoup(x, w.0, w.1, self.p()) } else { self.mul_by(x, w) }
    }

    /// Montgomery's step: `(value − q·p)/2^BITS`, given that the low words agree and `high < p`.
    #[inline(always)]
    fn cancel_low(self, high: S::V, q: S::V) -> S::V {
        let s = self.simd;
        let subtrahend = if CLASS == GOLDILOCKS {
            // q·p = q·2^64 − (q >> 32)·2^64 + q − (q << 32), and the last difference may borrow.
            s.add_if_less(s.sub(q, s.shift_down(q)), s.splat(T::truncate(u64::MAX)), q, s.shift_up(q))
        } else {
            s.mul_high(q, self.p())
        };
        self.sub(high, subtrahend)
    }

    #[inline(always)]
    fn reduce_wide(self, sum: S::Wide) -> S::V {
        let (low, high) = self.simd.wide_split(sum, self.p());
        self.cancel_low(high, self.simd.mul_low(low, self.simd.splat(self.inverse)))
    }
}

impl<T: Word, S: Simd<T>, const CLASS: Class> Lanes for Residues<'_, T, S, CLASS> {
    type Elem = T;
    type Vector = S::V;
    type Factor = (S::V, S::V);
    /// Classes with spare bits sum double words. The others reduce each product into the second part.
    type Sum = (S::Wide, S::V);

    const WIDTH: usize = S::WIDTH;
    /// Each product adds less than `p/4` (lazy) or `p/2` (tight) to a high word that starts below `p`.
    const RUN: usize = match CLASS {
        LAZY => 4,
        TIGHT => 2,
        _ => 1,
    };

    #[inline(always)]
    fn enter<U>(self, body: impl FnOnce() -> U) -> U {
        self.simd.enter(body)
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

    #[inline(always)]
    fn add(self, x: S::V, y: S::V) -> S::V {
        let s = self.simd;
        if Self::SHOUP { s.reduce_once(s.add(x, y), self.p()) } else { self.sub(x, s.sub(self.p(), y)) }
    }

    #[inline(always)]
    fn sub(self, x: S::V, y: S::V) -> S::V {
        let s = self.simd;
        if Self::SHOUP {
            s.raise_once(s.sub(x, y), self.p())
        } else {
            s.add_if_less(s.sub(x, y), self.p(), x, y)
        }
    }

    #[inline(always)]
    fn factor(self, w: T) -> Self::Factor {
        let (first, second) = self.tables.words_of(w.into(), S::BITS);
        (self.simd.splat(first), self.simd.splat(second))
    }

    #[inline(always)]
    fn mul_by(self, x: S::V, (first, second): Self::Factor) -> S::V {
        let s = self.simd;
        if Self::SHOUP {
            s.reduce_once(s.mul_shoup(x, first, second, self.p()), self.p())
        } else {
            self.cancel_low(s.mul_high(x, first), s.mul_low(x, second))
        }
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        (self.simd.wide_zero(), self.simd.splat(T::truncate(0)))
    }

    #[inline(always)]
    fn mul_add(self, (wide, reduced): Self::Sum, x: S::V, y: S::V) -> Self::Sum {
        let s = self.simd;
        if Self::SHOUP {
            (s.wide_mul_add(wide, x, y), reduced)
        } else {
            (wide, self.add(reduced, self.reduce_wide(s.wide_mul_add(s.wide_zero(), x, y))))
        }
    }

    #[inline(always)]
    fn settle(self, (wide, reduced): Self::Sum) -> Self::Sum {
        (if Self::SHOUP { self.simd.wide_reduce_once(wide, self.p()) } else { wide }, reduced)
    }

    #[inline(always)]
    fn weight(self, w: Option<T>) -> Option<Self::Factor> {
        // The radix makes up for Montgomery's division.
        let scaled = w.map_or(self.radix(), |w| self.tables.modulus.mul(w.into(), self.radix()));
        Some(self.factor(T::truncate(scaled)))
    }

    #[inline(always)]
    fn total(self, (wide, reduced): Self::Sum, weight: Option<Self::Factor>) -> S::V {
        let value = if Self::SHOUP { self.reduce_wide(wide) } else { reduced };
        if let Some(weight) = weight { self.mul_by(value, weight) } else { value }
    }

    #[inline(always)]
    fn twiddle(self, node: Node, halvings: u32) -> Self::Factor {
        let (first, second) = self.tables.multiplier(node, halvings, S::BITS);
        (self.simd.splat(first), self.simd.splat(second))
    }

    /// Harvey's form keeps `[0, 2m)`, where `m` is `2p` in the lazy class and `p` in the tight one:
    /// `x` and `t` are brought below `m` before they meet.
    #[inline(always)]
    fn butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let (s, t) = (self.simd, self.mul_lazy(y, w));
        if Self::SHOUP {
            let bound = if CLASS == LAZY { self.twice_p() } else { self.p() };
            let x = s.reduce_once(x, bound);
            (s.add(x, t), s.sub(s.add(x, bound), t))
        } else {
            (self.add(x, t), self.sub(x, t))
        }
    }

    /// The lazy form keeps `[0, 2p)`. A Shoup product takes any word, so the difference only
    /// has to be non-negative.
    #[inline(always)]
    fn inverse_butterfly(self, x: S::V, y: S::V, w: Self::Factor) -> (S::V, S::V) {
        let s = self.simd;
        if Self::SHOUP {
            let bound = if CLASS == LAZY { self.twice_p() } else { self.p() };
            (s.reduce_once(s.add(x, y), bound), self.mul_lazy(s.sub(s.add(x, bound), y), w))
        } else {
            (self.add(x, y), self.mul_by(self.sub(x, y), w))
        }
    }

    #[inline(always)]
    fn finish(self, x: S::V) -> S::V {
        match CLASS {
            LAZY => self.finish_inverse(self.simd.reduce_once(x, self.twice_p())),
            TIGHT => self.simd.reduce_once(x, self.p()),
            _ => x,
        }
    }

    #[inline(always)]
    fn finish_inverse(self, x: S::V) -> S::V {
        if CLASS == LAZY { self.simd.reduce_once(x, self.p()) } else { x }
    }
}
