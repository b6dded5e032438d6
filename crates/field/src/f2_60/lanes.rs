//! The vector arithmetic of the field with `2^60` elements.

use overplace_ring::raw::lanes::radix::{self, columns, load, store};
use overplace_ring::raw::lanes::{Lanes, Transforms, Vectors};
use overplace_ring::raw::{Coset, Layer, Node};
use overplace_simd::raw::Carryless;
use overplace_simd::raw::Entry;
use overplace_simd::raw::enter;

const NO_EVEN_ROOTS: &str = "a field of characteristic 2 has no root of even order";

#[derive(Clone, Copy)]
pub(super) struct Binary<C>(pub(super) C);

impl<C: Carryless> Binary<C> {
    /// Reduces products of elements modulo `z^61 − 1`, and adds `1 + z + … + z^60` if bit 60 is then set. A product has
    /// degree at most 118, so what wraps around stays below that bit.
    #[inline(always)]
    pub(super) fn reduce(self, products: (C::V, C::V)) -> C::V {
        let c = self.0;
        let (low, high) = c.words(products);
        let all = c.sub(c.splat(0), c.right(c.left(low, 3), 63));
        c.xor(c.and(c.xor(low, all), c.splat((1 << 61) - 1)), c.xor(c.right(low, 61), c.left(high, 3)))
    }

    /// The generic layer, with each output reduced once and not once for each product.
    fn layer<const P: usize>(self, data: &mut [u64], layer: &Layer<u64>) {
        // Each radix is a function of its own, with a frame of its own.
        enter!(self, || self.layer_body::<P>(data, layer));
    }

    #[inline(always)]
    fn layer_body<const P: usize>(self, data: &mut [u64], layer: &Layer<u64>) {
        let (c, Layer { stride, roots, backward, .. }) = (self.0, *layer);
        let (zero, roots) = (c.splat(0), &roots[..P]);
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
                let (twiddles, first) = (&twiddles[..P - 1], load(self, block, width));
                let (mut x, mut sums, mut total) = ([zero; P], [(zero, zero); P], first);
                for j in 1..P {
                    let value = load(self, &block[j * stride..], width);
                    x[j] = if backward { value } else { self.mul_by(value, c.splat(twiddles[j - 1])) };
                    total = c.xor(total, x[j]);
                }
                store(self, block, width, total);
                for i in 1..P {
                    let mut sum = sums[i];
                    for j in i + 1..P {
                        let product = c.products(c.xor(x[i], x[j]), c.splat(matrix[i][j]));
                        (sum, sums[j]) = (c.xor_long(sum, product), c.xor_long(sums[j], product));
                    }
                    let value = c.xor(self.reduce(sum), c.xor(first, x[i]));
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

impl<C: Carryless> Vectors for Binary<C> {
    type Elem = u64;
    type Vector = C::V;

    const WIDTH: usize = C::WIDTH;

    #[inline(always)]
    fn enter<N: Entry, T>(self, kernel: N, body: impl FnOnce() -> T) -> T {
        self.0.enter(kernel, body)
    }

    #[inline(always)]
    fn load(self, a: &[u64]) -> C::V {
        self.0.load(a)
    }

    #[inline(always)]
    fn load_window(self, a: &[u64], start: isize) -> C::V {
        self.0.load_window(a, start)
    }

    #[inline(always)]
    fn store(self, a: &mut [u64], x: C::V) {
        self.0.store(a, x)
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [u64], x: C::V) {
        self.0.store_partial(a, x)
    }

    #[inline(always)]
    fn splat(self, a: u64) -> C::V {
        self.0.splat(a)
    }
}

impl<C: Carryless> Lanes for Binary<C> {
    type Factor = C::V;
    type Sum = (C::V, C::V);
    type Weight = Option<C::V>;

    /// Sums never overflow, so this only sets how far the schoolbook loop is unrolled.
    const RUN: usize = 4;

    #[inline(always)]
    fn add(self, x: C::V, y: C::V) -> C::V {
        self.0.xor(x, y)
    }

    #[inline(always)]
    fn sub(self, x: C::V, y: C::V) -> C::V {
        self.0.xor(x, y)
    }

    #[inline(always)]
    fn factor(self, w: u64) -> C::V {
        self.0.splat(w)
    }

    #[inline(always)]
    fn factors(self, w: C::V) -> C::V {
        w
    }

    #[inline(always)]
    fn mul_by(self, x: C::V, w: C::V) -> C::V {
        self.reduce(self.0.products(x, w))
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        (self.0.splat(0), self.0.splat(0))
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, x: C::V, y: C::V) -> Self::Sum {
        self.0.xor_long(sum, self.0.products(x, y))
    }

    #[inline(always)]
    fn settle(self, sum: Self::Sum) -> Self::Sum {
        sum
    }

    #[inline(always)]
    fn weight(self, w: Option<u64>, _: usize) -> Option<C::V> {
        Some(self.0.splat(w.filter(|&w| w != 1)?))
    }

    #[inline(always)]
    fn total(self, sum: Self::Sum, weight: Option<C::V>) -> C::V {
        if let Some(w) = weight { self.mul_by(self.reduce(sum), w) } else { self.reduce(sum) }
    }

    #[inline(always)]
    fn half_power(self, _: u32) -> u64 {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn twiddle(self, _: Node, _: Option<u64>) -> C::V {
        unreachable!("{NO_EVEN_ROOTS}")
    }
}

impl<C: Carryless> Transforms for Binary<C> {
    const HAS_HALVES: bool = false;

    #[inline(always)]
    fn forward(self, _: &mut [u64], _: Node) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn backward(self, _: &mut [u64], _: Node, _: u64) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn coset(self, _: &mut [u64], _: Coset<u64>) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn columns(self, _: &mut [u64], _: Option<&[u64]>, _: usize, _: Coset<u64>) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn radix(self, data: &mut [u64], layer: &Layer<u64>) {
        match layer.roots.len() {
            3 => self.layer::<3>(data, layer),
            5 => self.layer::<5>(data, layer),
            7 => self.layer::<7>(data, layer),
            11 => self.layer::<11>(data, layer),
            13 => self.layer::<13>(data, layer),
            31 => self.layer::<31>(data, layer),
            41 => self.layer::<41>(data, layer),
            _ => radix::layer(self, data, layer),
        }
    }
}
