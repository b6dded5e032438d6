//! Products of 64-bit words from those of their halves, which is all that most vector units have.

use crate::words::Simd;

/// The halves of 64-bit lanes.
pub trait Halves: Simd<u64> {
    /// Multiplies the low halves.
    fn mul_halves(self, x: Self::V, y: Self::V) -> Self::V;
    /// Moves the high half down, leaving anything above it.
    fn high_half(self, x: Self::V) -> Self::V;
    /// Keeps the bits of `mask`.
    fn masked(self, x: Self::V, mask: Self::V) -> Self::V;
    /// Clears the high half.
    fn low_half(self, x: Self::V) -> Self::V;

    /// Returns `x·w − q·p` modulo 2^64. `w` and `p` seldom change.
    #[inline(always)]
    fn low_difference(self, (x, w): (Self::V, Self::V), (q, p): (Self::V, Self::V)) -> Self::V {
        self.sub(self.mul_low(x, w), self.mul_low(q, p))
    }
}

/// A sum of products. For each power of 2^32, it has the partial products' sum modulo 2^64, and the sum
/// of their high halves. That needs no carry.
#[allow(dead_code, reason = "the portable back end has whole products")]
pub(crate) type Columns<V> = [(V, V); 3];

/// What a back end builds from [`Halves`].
#[allow(dead_code, reason = "the portable back end has whole products")]
pub(crate) trait ByHalves: Halves {
    #[inline(always)]
    fn mul_high_by_halves(self, x: Self::V, y: Self::V) -> Self::V {
        let (x1, y1) = (self.high_half(x), self.high_half(y));
        // Neither sum overflows: (2^32 − 1)² + 2^32 − 1 < 2^64.
        let first = self.add(self.mul_halves(x, y1), self.shift_down(self.mul_halves(x, y)));
        let second = self.add(self.mul_halves(x1, y), self.low_half(first));
        self.add(self.add(self.mul_halves(x1, y1), self.shift_down(first)), self.shift_down(second))
    }

    /// For `p < 2^62`. Dropping the carries makes `q` at most 2 shorter, so the result is below `4p`
    /// before its one correction.
    #[inline(always)]
    fn mul_shoup_by_halves(self, x: Self::V, w: Self::V, quotient: Self::V, p: Self::V) -> Self::V {
        let (x1, y1) = (self.high_half(x), self.high_half(quotient));
        let cross =
            self.add(self.shift_down(self.mul_halves(x, y1)), self.shift_down(self.mul_halves(x1, quotient)));
        let q = self.add(self.mul_halves(x1, y1), cross);
        self.reduce_once(self.low_difference((x, w), (q, p)), self.add(p, p))
    }

    #[inline(always)]
    fn add_to_column(self, (sum, highs): (Self::V, Self::V), product: Self::V) -> (Self::V, Self::V) {
        (self.add(sum, product), self.add(highs, self.shift_down(product)))
    }

    #[inline(always)]
    fn columns_mul_add(
        self,
        [low, middle, high]: Columns<Self::V>,
        x: Self::V,
        y: Self::V,
    ) -> Columns<Self::V> {
        let (x1, y1) = (self.high_half(x), self.high_half(y));
        [
            self.add_to_column(low, self.mul_halves(x, y)),
            self.add_to_column(self.add_to_column(middle, self.mul_halves(x, y1)), self.mul_halves(x1, y)),
            self.add_to_column(high, self.mul_halves(x1, y1)),
        ]
    }

    /// Returns a column's value with a carry added, over 2^32. Its low halves sum to `sum − highs·2^32`.
    #[inline(always)]
    fn carry_out(self, (sum, highs): (Self::V, Self::V), carry: Self::V) -> Self::V {
        self.add(highs, self.shift_down(self.add(self.sub(sum, self.shift_up(highs)), carry)))
    }

    /// Returns the three words of the sum.
    #[inline(always)]
    fn columns_to_words(self, [low, middle, high]: Columns<Self::V>) -> [Self::V; 3] {
        let carry = self.carry_out(middle, self.carry_out(low, self.splat(0)));
        [
            self.add(low.0, self.shift_up(middle.0)),
            self.add(high.0, carry),
            self.shift_down(self.carry_out(high, carry)),
        ]
    }
}

impl<S: Halves> ByHalves for S {}
