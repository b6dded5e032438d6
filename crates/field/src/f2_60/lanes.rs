//! The vector arithmetic of the field with `2^60` elements.

use crate::kernels::radix::{columns, load, store};
use crate::kernels::{Lanes, Layer};
use crate::roots::Node;
use crate::simd::carryless::Carryless;

const NO_EVEN_ROOTS: &str = "a field of characteristic 2 has no root of even order";

#[derive(Clone, Copy)]
pub(super) struct Binary<C>(pub(super) C);

impl<C: Carryless> Binary<C> {
    /// Reduces modulo `z^61 − 1`, and adds `1 + z + … + z^60` if bit 60 is then set. A product has
    /// degree at most 118, so what wraps around stays below that bit.
    #[inline(always)]
    pub(super) fn reduce(self, products: (C::V, C::V)) -> C::V {
        let c: C = self.0;
        let (low, high): (C::V, C::V) = c.words(products);
        let all: C::V = c.sub(c.splat(0), c.right(c.left(low, 3), 63));
        c.xor(c.and(c.xor(low, all), c.splat((1 << 61) - 1)), c.xor(c.right(low, 61), c.left(high, 3)))
    }

    /// The generic layer, with each output reduced once and not once for each product.
    #[inline(always)]
    fn layer<const P: usize>(self, data: &mut [u64], layer: &Layer<u64>) {
        let (c, Layer { stride, roots, backward, .. }): (C, Layer<u64>) = (self.0, *layer);
        let (zero, roots): (C::V, &[u64]) = (c.splat(0), &roots[..P]);
        // A table in the order of use spares the inner loop a reduction modulo P.
        let mut matrix: [[u64; P]; P] = [[0; P]; P];
        for (i, row) in matrix.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate().skip(i + 1) {
                *entry = roots[i * j % P];
            }
        }
        columns::<Self>(
            data,
            layer,
            #[inline(always)]
            |block, width, twiddles| {
                let (twiddles, first): (&[u64], C::V) = (&twiddles[..P - 1], load(self, block, width));
                let (mut x, mut sums, mut total): ([C::V; P], [(C::V, C::V); P], C::V) =
                    ([zero; P], [(zero, zero); P], first);
                for j in 1..P {
                    let value: C::V = load(self, &block[j * stride..], width);
                    x[j] = if backward { value } else { self.mul_by(value, c.splat(twiddles[j - 1])) };
                    total = c.xor(total, x[j]);
                }
                store(self, block, width, total);
                for i in 1..P {
                    let mut sum: (C::V, C::V) = sums[i];
                    for j in i + 1..P {
                        let product: (C::V, C::V) = c.products(c.xor(x[i], x[j]), c.splat(matrix[i][j]));
                        (sum, sums[j]) = (c.xor_wide(sum, product), c.xor_wide(sums[j], product));
                    }
                    let value: C::V = c.xor(self.reduce(sum), c.xor(first, x[i]));
                    store(
                        self,
                        &mut block[i * stride..],
                        width,
                        if backward { self.mul_by(value, c.splat(twiddles[i - 1])) } else { value },
                    );
                }
            },
        );
    }
}

impl<C: Carryless> Lanes for Binary<C> {
    type Elem = u64;
    type Vector = C::V;
    type Factor = C::V;
    type Sum = (C::V, C::V);

    const WIDTH: usize = C::WIDTH;
    /// Sums never overflow, so this only sets how far the schoolbook loop is unrolled.
    const RUN: usize = 4;

    #[inline(always)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.0.enter(body)
    }

    crate::inline_always! {
        fn load(self, a: &[u64]) -> C::V { self.0.load(a) }
        fn load_window(self, a: &[u64], start: isize) -> C::V { self.0.load_window(a, start) }
        fn store(self, a: &mut [u64], x: C::V) { self.0.store(a, x) }
        fn store_partial(self, a: &mut [u64], x: C::V) { self.0.store_partial(a, x) }
        fn splat(self, a: u64) -> C::V { self.0.splat(a) }
        fn add(self, x: C::V, y: C::V) -> C::V { self.0.xor(x, y) }
        fn sub(self, x: C::V, y: C::V) -> C::V { self.0.xor(x, y) }
        fn factor(self, w: u64) -> C::V { self.0.splat(w) }
        fn mul_by(self, x: C::V, w: C::V) -> C::V { self.reduce(self.0.products(x, w)) }
        fn sum(self) -> Self::Sum { (self.0.splat(0), self.0.splat(0)) }
        fn mul_add(self, sum: Self::Sum, x: C::V, y: C::V) -> Self::Sum { self.0.xor_wide(sum, self.0.products(x, y)) }
        fn settle(self, sum: Self::Sum) -> Self::Sum { sum }
        fn weight(self, w: Option<u64>) -> Option<C::V> { Some(self.0.splat(w.filter(|&w| w != 1)?)) }

        fn total(self, sum: Self::Sum, weight: Option<C::V>) -> C::V {
            if let Some(w) = weight { self.mul_by(self.reduce(sum), w) } else { self.reduce(sum) }
        }

        fn twiddle(self, _: Node, _: u32) -> C::V { unreachable!("{NO_EVEN_ROOTS}") }
        fn forward(self, _: &mut [u64], _: Node) { unreachable!("{NO_EVEN_ROOTS}") }
        fn backward(self, _: &mut [u64], _: Node) { unreachable!("{NO_EVEN_ROOTS}") }

        fn radix(self, data: &mut [u64], layer: &Layer<u64>) {
            macro_rules! primes {
                ($($p:literal)+) => {
                    match layer.roots.len() {
                        $($p => self.enter(#[inline(always)] || self.layer::<$p>(data, layer)),)+
                        _ => self.enter(#[inline(always)] || crate::kernels::radix::layer(self, data, layer)),
                    }
                };
            }
            primes!(3 5 7 11 13 31 41)
        }
    }
}
