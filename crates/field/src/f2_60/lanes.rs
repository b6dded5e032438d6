//! What the field with `2^60` elements adds to the carry-less lanes: its reduction, and its layers of each radix.

use overplace_ring::raw::Layer;
use overplace_ring::raw::lanes::radix::{self, columns, load, store};
use overplace_ring::raw::lanes::{Lanes, Vectors};
use overplace_simd::raw::{Carryless, enter};

use crate::binary::lanes::{Binary, Reducer};

/// The modulus `1 + z + … + z^60`.
#[derive(Clone, Copy)]
pub(crate) struct AllOnes;

impl Reducer for AllOnes {
    type Word = u64;

    /// Reduces products of elements modulo `z^61 − 1`, and adds `1 + z + … + z^60` if bit 60 is then set. A product has
    /// degree at most 118, so what wraps around stays below that bit.
    #[inline(always)]
    fn reduce<C: Carryless>(self, c: C, products: (C::V, C::V)) -> C::V {
        let (low, high) = c.words(products);
        let all = c.sub(c.splat(0), c.right(c.left(low, 3), 63));
        c.xor(c.and(c.xor(low, all), c.splat((1 << 61) - 1)), c.xor(c.right(low, 61), c.left(high, 3)))
    }

    #[inline(always)]
    fn radix<C: Carryless>(lanes: Binary<C, Self>, data: &mut [u64], layer: &Layer<u64>) {
        match layer.roots.len() {
            3 => lanes.layer::<3>(data, layer),
            5 => lanes.layer::<5>(data, layer),
            7 => lanes.layer::<7>(data, layer),
            11 => lanes.layer::<11>(data, layer),
            13 => lanes.layer::<13>(data, layer),
            31 => lanes.layer::<31>(data, layer),
            41 => lanes.layer::<41>(data, layer),
            _ => radix::layer(lanes, data, layer),
        }
    }
}

impl<C: Carryless> Binary<C, AllOnes> {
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
                    let value = c.xor(AllOnes.reduce(c, sum), c.xor(first, x[i]));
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
