//! The 64-bit products that x86 builds from 32-bit ones.

use crate::words::Simd;

pub(super) trait Halves: Simd<u64> {
    /// Multiplies the low halves.
    fn mul_halves(self, x: Self::V, y: Self::V) -> Self::V;
    /// Moves the high half down, leaving anything above it.
    fn high_half(self, x: Self::V) -> Self::V;
    /// Clears the high half.
    fn low_half(self, x: Self::V) -> Self::V;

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
        self.reduce_once(self.sub(self.mul_low(x, w), self.mul_low(q, p)), self.add(p, p))
    }

    #[inline(always)]
    fn wide_mul_add_by_halves(
        self,
        (low, high): (Self::V, Self::V),
        x: Self::V,
        y: Self::V,
    ) -> (Self::V, Self::V) {
        let sum = self.add(low, self.mul_low(x, y));
        (sum, self.add_if_less(self.add(high, self.mul_high(x, y)), self.splat(1), sum, low))
    }
}
