//! Products in a field of one or two bytes, by tables of 16 entries, which one shuffle looks up for a whole vector.
//!
//! A product is linear over GF(2) in each factor. So it is a sum over the nibbles of one, and its tables are a sum over the
//! nibbles of the other.

use core::array::from_fn;
use core::marker::PhantomData;

use overplace_simd::raw::{Carryless, CarrylessVisitor, as_bytes, as_bytes_mut, enter};

use super::modulus::BitModulus;
use super::words::Bits;
use crate::loops::{PADDED, for_stretches};

/// The outputs of a schoolbook product that are summed at once. They are whole vectors on every back end.
const BLOCK: usize = 64;
/// The most vectors that a block takes.
const BLOCK_VECTORS: usize = 16;

/// A constant factor. For each nibble of the other factor, it has a table for each byte of the product.
type Multiples<const N: usize> = [[u8; 16]; N];

/// For each of four places and each nibble there, its [`Multiples`].
#[derive(Clone)]
pub struct Nibbles<T, const N: usize>([[Multiples<N>; 16]; 4], PhantomData<T>);

/// Returns a nibble of an element.
#[inline(always)]
fn nibble(x: impl Into<u64>, place: usize) -> usize {
    (x.into() >> (4 * place)) as usize % 16
}

impl<T: Bits, const N: usize> Nibbles<T, N> {
    const BYTES: usize = size_of::<T>();

    pub(super) fn new(modulus: BitModulus<T>) -> Self {
        // Bits above the degree count as zeros.
        let at = |nibble: usize, place: usize| (nibble as u64) << (4 * place) & modulus.mask();
        let entry = |w: u64, table: usize, x: usize| {
            (modulus.slow_product(w, at(x, table / Self::BYTES)) >> (8 * (table % Self::BYTES))) as u8
        };
        let mut tables = [[[[0; 16]; N]; 16]; 4];
        for (place, row) in tables.iter_mut().enumerate().take(2 * Self::BYTES) {
            for w in 1..16_usize {
                let low = 1 << w.trailing_zeros();
                row[w] = from_fn(|table| {
                    from_fn(|x| {
                        if w == low {
                            entry(at(w, place), table, x)
                        } else {
                            row[low][table][x] ^ row[w - low][table][x]
                        }
                    })
                });
            }
        }
        Self(tables, PhantomData)
    }

    #[inline(always)]
    pub(super) fn product(&self, a: T, b: T) -> T {
        let mut product: u64 = 0;
        for place in 0..2 * Self::BYTES {
            for (index, table) in self.0[place][nibble(a, place)].iter().enumerate() {
                product ^= u64::from(table[nibble(b, index / Self::BYTES)]) << (8 * (index % Self::BYTES));
            }
        }
        T::of_bits(product)
    }

    #[inline(always)]
    fn multiples(&self, w: T) -> Multiples<N> {
        let mut sum = self.0[0][nibble(w, 0)];
        for place in 1..2 * Self::BYTES {
            for (x, y) in
                sum.as_flattened_mut().iter_mut().zip(self.0[place][nibble(w, place)].as_flattened())
            {
                *x ^= y;
            }
        }
        sum
    }

    /// Returns a vector times a constant. With two bytes, the upper one of each index is 0, and so is what it finds.
    #[inline(always)]
    fn times<C: Carryless>(c: C, x: C::V, w: &Multiples<N>) -> C::V {
        let mask = c.splat(if Self::BYTES == 1 { 0x0f0f_0f0f_0f0f_0f0f } else { 0x000f_000f_000f_000f });
        let mut bytes = [c.splat(0); 2];
        for (index, table) in w.iter().enumerate() {
            let (nibbles, byte) = (c.and(c.right(x, 4 * (index / Self::BYTES)), mask), index % Self::BYTES);
            bytes[byte] = c.xor(bytes[byte], c.look_up(table, nibbles));
        }
        c.xor(bytes[0], c.left(bytes[1], 8))
    }

    /// `c += w·b` on slices of one length, or without `b`, `c *= w`.
    #[inline(always)]
    fn linear<C: Carryless>(&self, lanes: C, c: &mut [T], b: Option<&[T]>, w: T) {
        let (w, width, c) = (self.multiples(w), 8 * C::WIDTH, as_bytes_mut(c));
        let (mut short, len) = ([[0; BLOCK]; 2], c.len());
        // A slice that is shorter than a vector is padded. Otherwise the last vector overlaps, and is read first.
        let (padded, b) = if len < width {
            short[0][..len].copy_from_slice(c);
            short[1][..len].copy_from_slice(b.map_or(c, as_bytes));
            let [padded, other] = &mut short;
            (&mut padded[..width], b.map(|_| &other[..width]))
        } else {
            (&mut *c, b.map(|b| &as_bytes(b)[..len]))
        };
        let step = core::convert::identity(
            #[inline(always)]
            |c: &[u8], at: usize| match b {
                Some(b) => {
                    lanes.xor(lanes.load_bytes(&c[at..]), Self::times(lanes, lanes.load_bytes(&b[at..]), &w))
                }
                None => Self::times(lanes, lanes.load_bytes(&c[at..]), &w),
            },
        );
        let (last, mut at) = (padded.len() - width, 0);
        let end = step(padded, last);
        while at < last {
            let x = step(padded, at);
            lanes.store_bytes(&mut padded[at..], x);
            at += width;
        }
        lanes.store_bytes(&mut padded[last..], end);
        if len < width {
            c.copy_from_slice(&short[0][..len]);
        }
    }

    /// `c[k] += w·(a·b)[offset + k]`.
    #[inline(always)]
    fn convolve<C: Carryless>(&self, lanes: C, c: &mut [T], operands: [&[T]; 2], offset: usize, w: T) {
        let (zero, width) = (T::of_bits(0), 8 * C::WIDTH);
        let (vectors, mut padded) = (BLOCK * Self::BYTES / width, [zero; PADDED]);
        for (index, c) in c.chunks_mut(BLOCK).enumerate() {
            let mut sums = [lanes.splat(0); BLOCK_VECTORS];
            for_stretches::<T, BLOCK>(
                zero,
                operands,
                offset + index * BLOCK,
                &mut padded,
                #[inline(always)]
                |stretch, terms| {
                    for (&y, window) in terms.iter().rev().zip(stretch.windows(BLOCK)) {
                        let (y, window) = (self.multiples(y), as_bytes(window));
                        for (i, sum) in sums[..vectors].iter_mut().enumerate() {
                            *sum = lanes
                                .xor(*sum, Self::times(lanes, lanes.load_bytes(&window[i * width..]), &y));
                        }
                    }
                },
            );
            let (mut block, w) = ([zero; BLOCK], self.multiples(w));
            for (i, &sum) in sums[..vectors].iter().enumerate() {
                lanes.store_bytes(&mut as_bytes_mut(&mut block)[i * width..], Self::times(lanes, sum, &w));
            }
            for (x, y) in c.iter_mut().zip(block) {
                *x = *x ^ y;
            }
        }
    }
}

/// A call of one of those two loops, with its factor `w`.
pub(super) enum NibbleLoop<'a, T> {
    Linear(&'a mut [T], Option<&'a [T]>, T),
    Convolve(&'a mut [T], [&'a [T]; 2], usize, T),
}

impl<T: Bits, const N: usize> CarrylessVisitor for OnNibbles<'_, T, N> {
    type Output = ();

    #[inline]
    fn visit<C: Carryless>(self, &lanes: &'static C) {
        let tables = self.0;
        match self.1 {
            NibbleLoop::Linear(c, b, w) => enter!(lanes, move || tables.linear(lanes, c, b, w)),
            NibbleLoop::Convolve(c, operands, offset, w) => {
                enter!(lanes, move || tables.convolve(lanes, c, operands, offset, w))
            }
        }
    }
}

/// Runs a loop on the widest vectors that shuffle bytes.
pub(super) struct OnNibbles<'a, T, const N: usize>(
    pub(super) &'a Nibbles<T, N>,
    pub(super) NibbleLoop<'a, T>,
);
