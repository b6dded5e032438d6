//! One word at a time, on any CPU.

use core::hint::select_unpredictable;

use super::{Isa, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Isa for Portable {
    // One function per kernel, as on the other back ends.
    #[inline(never)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }
}

macro_rules! portable {
    ($word:ty, $double:ty) => {
        impl Simd<$word> for Portable {
            type V = $word;
            type Wide = $double;

            const WIDTH: usize = 1;

            crate::inline_always! {
                fn load(self, a: &[$word]) -> $word { a[0] }
                fn load_window(self, a: &[$word], start: isize) -> $word { a.get(start as usize).copied().unwrap_or(0) }
                fn load_repeated(self, a: &[$word], _: usize) -> $word { a[0] }
                fn store(self, a: &mut [$word], x: $word) { a[0] = x }
                fn store_partial(self, a: &mut [$word], x: $word) { a.fill(x) }
                fn splat(self, a: $word) -> $word { a }
                fn zip(self, x: $word, y: $word) -> ($word, $word) { (x, y) }
                fn unzip(self, x: $word, y: $word) -> ($word, $word) { (x, y) }
                fn add(self, x: $word, y: $word) -> $word { x.wrapping_add(y) }
                fn sub(self, x: $word, y: $word) -> $word { x.wrapping_sub(y) }
                fn add_if_less(self, base: $word, step: $word, x: $word, y: $word) -> $word {
                    select_unpredictable(x < y, base.wrapping_add(step), base)
                }
                fn reduce_once(self, x: $word, m: $word) -> $word { select_unpredictable(x < m, x, x.wrapping_sub(m)) }
                fn raise_once(self, x: $word, m: $word) -> $word { select_unpredictable(x < m, x, x.wrapping_add(m)) }
                fn shift_up(self, x: $word) -> $word { x << (<$word>::BITS / 2) }
                fn shift_down(self, x: $word) -> $word { x >> (<$word>::BITS / 2) }
                fn mul_low(self, x: $word, y: $word) -> $word { x.wrapping_mul(y) }
                fn mul_high(self, x: $word, y: $word) -> $word { ((x as $double * y as $double) >> <$word>::BITS) as $word }
                fn wide_zero(self) -> $double { 0 }
                fn wide_mul_add(self, sum: $double, x: $word, y: $word) -> $double { sum + x as $double * y as $double }
                fn wide_reduce_once(self, sum: $double, m: $word) -> $double {
                    let (low, high): ($word, $word) = Simd::<$word>::wide_split(self, sum, m);
                    (Simd::<$word>::reduce_once(self, high, m) as $double) << <$word>::BITS | low as $double
                }
                fn wide_split(self, sum: $double, _: $word) -> ($word, $word) { (sum as $word, (sum >> <$word>::BITS) as $word) }
            }
        }
    };
}

portable!(u32, u64);
portable!(u64, u128);
