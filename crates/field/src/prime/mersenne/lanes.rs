//! Complex arithmetic modulo `p = 2^k − 1` on vectors. Values are canonical, and multipliers at most `p`.

use overplace_simd::raw::{Halves, Simd};

use super::Mersenne;
use super::roots::Number;

/// Vectors that can sum two products.
pub(super) trait Dot<T: Mersenne>: Simd<T> {
    /// Returns `x[0]·w[0] + x[1]·w[1]`. The compiler shares what two calls do to the same vector.
    fn dot(self, x: [Self::V; 2], w: [Self::V; 2]) -> Self::V;
}

/// With `w` shifted to the top of its word, the two words of the sum are its quotient by `2^k`, below
/// `2p`, and its remainder.
#[inline(always)]
fn by_whole_products<T: Mersenne, S: Simd<T>>(s: S, x: [S::V; 2], mut w: [S::V; 2]) -> S::V {
    let (p, spare) = (s.splat(T::truncate(T::MERSENNE)), T::BITS - T::MERSENNE.count_ones());
    for _ in 0..spare {
        w = [s.add(w[0], w[0]), s.add(w[1], w[1])];
    }
    let (low, high) = s.long_split(s.long_mul_add(s.long_mul_add(s.long_zero(), x[0], w[0]), x[1], w[1]), p);
    s.reduce_once(s.add(s.reduce_once(high, p), s.shift_right(low, spare)), p)
}

impl<S: Simd<u32>> Dot<u32> for S {
    #[inline(always)]
    fn dot(self, x: [S::V; 2], w: [S::V; 2]) -> S::V {
        by_whole_products(self, x, w)
    }
}

impl<S: Halves> Dot<u64> for S {
    /// Split at bit 31, the sum is `low + 2^31·middle + 2^62·high`, and `2^61 = 1`. `low` and `middle` are
    /// below 2^63 and `2·high` is below 2^62, so the folded parts fit a word.
    #[inline(always)]
    fn dot(self, x: [S::V; 2], w: [S::V; 2]) -> S::V {
        if const { S::WIDTH == 1 } {
            return by_whole_products(self, x, w);
        }
        let (s, p, mask) = (self, self.splat(u64::MERSENNE), self.splat((1 << 31) - 1));
        let [mut low, mut middle] = [s.splat(0); 2];
        for term in 0..2 {
            let (x0, x1) = (s.masked(x[term], mask), s.shift_right(x[term], 31));
            let (w0, w1) = (s.masked(w[term], mask), s.shift_right(w[term], 31));
            low = s.add(low, s.add(s.mul_halves(x0, w0), s.mul_halves(x1, s.add(w1, w1))));
            middle = s.add(middle, s.add(s.mul_halves(x0, w1), s.mul_halves(x1, w0)));
        }
        let wrapped = s.add(s.shift_right(middle, 30), s.masked(s.shift_right(s.shift_up(middle), 1), p));
        let sum = s.add(low, wrapped);
        s.reduce_once(s.add(s.masked(sum, p), s.shift_right(sum, 61)), p)
    }
}

/// The real and the imaginary parts of some complex numbers.
pub(super) type ComplexVector<T, S> = [<S as overplace_simd::raw::Memory<T>>::V; 2];

/// The arithmetic of [`ComplexVector`].
pub(super) trait ComplexLanes<T: Mersenne>: Dot<T> {
    #[inline(always)]
    fn prime(self) -> Self::V {
        self.splat(T::truncate(T::MERSENNE))
    }

    #[inline(always)]
    fn broadcast(self, w: Number<T>) -> ComplexVector<T, Self> {
        [self.splat(T::truncate(w.0)), self.splat(T::truncate(w.1))]
    }

    #[inline(always)]
    fn read(self, [re, im]: [&[T]; 2], at: usize) -> ComplexVector<T, Self> {
        [self.load(&re[at..]), self.load(&im[at..])]
    }

    #[inline(always)]
    fn write(self, [re, im]: [&mut [T]; 2], at: usize, x: ComplexVector<T, Self>) {
        self.store(&mut re[at..], x[0]);
        self.store(&mut im[at..], x[1]);
    }

    #[inline(always)]
    fn plus(self, x: Self::V, y: Self::V) -> Self::V {
        self.reduce_once(self.add(x, y), self.prime())
    }

    #[inline(always)]
    fn minus(self, x: Self::V, y: Self::V) -> Self::V {
        self.raise_once(self.sub(x, y), self.prime())
    }

    /// Returns `x + y` and `x − y`.
    #[inline(always)]
    fn both(self, x: ComplexVector<T, Self>, y: ComplexVector<T, Self>) -> [ComplexVector<T, Self>; 2] {
        [[self.plus(x[0], y[0]), self.plus(x[1], y[1])], [self.minus(x[0], y[0]), self.minus(x[1], y[1])]]
    }

    /// Returns `x + i·y` and `x − i·y`.
    #[inline(always)]
    fn both_turned(
        self,
        x: ComplexVector<T, Self>,
        y: ComplexVector<T, Self>,
    ) -> [ComplexVector<T, Self>; 2] {
        [[self.minus(x[0], y[1]), self.plus(x[1], y[0])], [self.plus(x[0], y[1]), self.minus(x[1], y[0])]]
    }

    #[inline(always)]
    fn times(self, x: ComplexVector<T, Self>, [re, im]: ComplexVector<T, Self>) -> ComplexVector<T, Self> {
        [self.dot(x, [re, self.sub(self.prime(), im)]), self.dot(x, [im, re])]
    }
}

impl<T: Mersenne, S: Dot<T>> ComplexLanes<T> for S {}
