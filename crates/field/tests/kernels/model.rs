//! Vectors of limbs in plain words, so that every width and multiplier is tested on any CPU.

use std::array::from_fn;

use overplace_simd::raw::Entry;
use overplace_simd::raw::{Enter, LimbLanes};

#[derive(Clone, Copy, Default)]
pub struct Model<const WIDTH: usize, const MULTIPLIER: u32>;

impl<const W: usize, const M: u32> Model<W, M> {
    fn product(x: u64, y: u64) -> u128 {
        u128::from(x % (1 << M)) * u128::from(y % (1 << M))
    }
}

impl<const W: usize, const M: u32> Enter for Model<W, M> {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        N::plain(body)
    }
}

impl<const W: usize, const M: u32> LimbLanes for Model<W, M> {
    type V = [u64; W];
    type Operand = [u64; W];

    const WIDTH: usize = W;
    const MULTIPLIER: u32 = M;
    const ZERO: Self::V = [0; W];
    const ZERO_OPERAND: Self::V = [0; W];

    fn splat(self, a: u64) -> Self::V {
        [a; W]
    }
    fn operand(self, x: Self::V) -> Self::V {
        x
    }
    fn splat_lane(self, x: &Self::V, lane: usize) -> Self::V {
        [x[lane]; W]
    }
    fn load_words(self, numbers: &[[u64; 4]]) -> [Self::V; 4] {
        from_fn(|word| from_fn(|lane| numbers[lane][word]))
    }
    fn store_words(self, numbers: &mut [[u64; 4]], words: [Self::V; 4]) {
        (0..W).for_each(|lane| numbers[lane] = words.map(|word| word[lane]));
    }
    fn add(self, x: Self::V, y: Self::V) -> Self::V {
        from_fn(|i| x[i].wrapping_add(y[i]))
    }
    fn sub(self, x: Self::V, y: Self::V) -> Self::V {
        from_fn(|i| x[i].wrapping_sub(y[i]))
    }
    fn and(self, x: Self::V, y: Self::V) -> Self::V {
        from_fn(|i| x[i] & y[i])
    }
    fn left(self, x: Self::V, bits: u32) -> Self::V {
        x.map(|x| x << bits)
    }
    fn right(self, x: Self::V, bits: u32) -> Self::V {
        x.map(|x| x >> bits)
    }
    fn is_zero(self, x: Self::V) -> bool {
        x == [0; W]
    }
    /// No column may overflow, so this sum is checked.
    #[inline(never)]
    fn add_product(self, sum: Self::V, x: Self::V, y: Self::V) -> Self::V {
        let kept = if M == 52 { (1 << 52) - 1 } else { u64::MAX };
        from_fn(|i| sum[i].strict_add(Self::product(x[i], y[i]) as u64 & kept))
    }
    #[inline(never)]
    fn add_overflow(self, sum: Self::V, x: Self::V, y: Self::V) -> Self::V {
        if M == 52 { from_fn(|i| sum[i].strict_add((Self::product(x[i], y[i]) >> 52) as u64)) } else { sum }
    }
}
