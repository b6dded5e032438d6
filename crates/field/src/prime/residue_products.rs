//! Products of short residues modulo `x^block − ω`, such as a partial transform leaves.
//!
//! Each lane takes one residue, so a vector holds the same coefficient of several.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::{Lanes, Vectors};
use overplace_simd::raw::{Simd, Word, enter};

use super::lanes::{Reduction, Residues};
use super::limits::SMALL_PRODUCTS;
use super::tables::STORED;

/// A longer residue fills the lanes by itself, in a schoolbook product.
const LONGEST: usize = 32;

impl<T: Word, S: Simd<T>, K: Copy> Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    /// [`Shortcuts::short_residues`](overplace_ring::raw::Shortcuts::short_residues).
    pub(super) fn add_residue_products(
        self,
        c: &mut [T],
        operands: [&[T]; 2],
        block: usize,
        node: Node,
    ) -> bool {
        if const { S::WIDTH == 1 || !Self::SUMS_FASTER } || block > LONGEST || c.len() < block * S::WIDTH {
            return false;
        }
        // With its length known, the shortest stays in registers.
        if const { S::BITS == 32 } && block == 2 && self.tables.modulus.p < SMALL_PRODUCTS {
            enter!(self, move || self.on_small_pairs(c, operands, node));
        } else if block == 2 {
            enter!(self, move || self.on_residues::<2>(c, operands, 2, node));
        } else {
            enter!(self, move || self.on_residues::<LONGEST>(c, operands, block, node));
        }
        true
    }

    /// Goes between the first `block` vectors in the order of memory, and one for each coefficient.
    #[inline(always)]
    fn transpose<const N: usize, const BACK: bool>(self, x: &mut [S::V; N], block: usize) {
        for _ in 0..block.ilog2() {
            let (old, half) = (*x, block / 2);
            for i in 0..half {
                if BACK {
                    (x[2 * i], x[2 * i + 1]) = self.simd.zip(old[i], old[half + i]);
                } else {
                    (x[i], x[half + i]) = self.simd.unzip(old[2 * i], old[2 * i + 1]);
                }
            }
        }
    }

    /// Returns the `ω` of the first residues of the tree. Those of two siblings are ± their parent's twiddle.
    #[inline(always)]
    fn first_ratios(self, node: Node) -> S::V {
        let stored = self.tables.strip(node.conjugate, 0, S::WIDTH);
        let twiddles = self.stored_factor((self.load(stored.first), self.load(stored.second)));
        let twiddles = self.mul_by(self.splat(T::one()), twiddles);
        self.simd.zip(twiddles, self.sub(self.splat(T::zero()), twiddles)).0
    }

    /// Residues of two coefficients, modulo less than [`SMALL_PRODUCTS`]. Each new coefficient is below `3p² + p`, which fits
    /// a lane. Such a modulus has Shoup's product, which reduces any word.
    #[inline(always)]
    fn on_small_pairs(self, c: &mut [T], [a, b]: [&[T]; 2], node: Node) {
        debug_assert!(self.tables.modulus.p < SMALL_PRODUCTS);
        let (s, first) = (self.simd, node.child((c.len() / 2).ilog2(), 0));
        let (constants, one) = (self.first_ratios(node), self.twiddle_in(self.tables.strip(false, 0, 1), 0));
        for (group, c) in c.chunks_exact_mut(2 * S::WIDTH).enumerate() {
            let (at, parent) =
                (group * 2 * S::WIDTH, Node { index: (first.index + group * S::WIDTH) / 2, ..node });
            // A call would spill the vectors, and a short transform has all its twiddles stored.
            let twiddle = match parent.index < STORED {
                true => self.twiddle_in(self.tables.strip(node.conjugate, parent.index, 1), 0),
                false => self.twiddle(parent, None),
            };
            let (x0, x1) = s.unzip(self.load(&a[at..]), self.load(&a[at + S::WIDTH..]));
            let (y0, y1) = s.unzip(self.load(&b[at..]), self.load(&b[at + S::WIDTH..]));
            let wrapped = self.mul_lazy(s.mul_low(y1, constants), twiddle);
            let (low, high) = s.zip(
                s.add(s.mul_low(x0, y0), s.mul_low(x1, wrapped)),
                s.add(s.mul_low(x0, y1), s.mul_low(x1, y0)),
            );
            let (low, high) = (s.add(low, self.load(c)), s.add(high, self.load(&c[S::WIDTH..])));
            self.store(c, self.mul_by(low, one));
            self.store(&mut c[S::WIDTH..], self.mul_by(high, one));
        }
    }

    #[inline(always)]
    fn on_residues<const N: usize>(self, c: &mut [T], [a, b]: [&[T]; 2], block: usize, node: Node) {
        let (zero, size, weight) = (self.splat(T::zero()), block * S::WIDTH, self.weight(None, block));
        let first = node.child((c.len() / block).ilog2(), 0);
        let (constants, times) = (self.first_ratios(node), self.multiplication());
        let [mut x, mut y, mut wrapped, mut z] = [[zero; N]; 4];
        for (group, c) in c.chunks_exact_mut(size).enumerate() {
            let parent = Node { index: (first.index + group * S::WIDTH) / 2, ..node };
            let ratios = self.mul_by(constants, self.twiddle(parent, None));
            let (a, b) = (&a[group * size..][..size], &b[group * size..][..size]);
            for i in 0..block {
                (x[i], y[i]) = (self.load(&a[i * S::WIDTH..]), self.load(&b[i * S::WIDTH..]));
            }
            self.transpose::<N, false>(&mut x, block);
            self.transpose::<N, false>(&mut y, block);
            for i in 1..block {
                wrapped[i] = times(y[i], ratios);
            }
            for k in 0..block {
                let mut sum = self.sum();
                for j in 0..block {
                    sum = self.mul_add(sum, x[j], if j <= k { y[k - j] } else { wrapped[block + k - j] });
                    if (j + 1) % Self::RUN == 0 || j + 1 == block {
                        sum = self.settle(sum);
                    }
                }
                z[k] = self.total(sum, weight);
            }
            self.transpose::<N, true>(&mut z, block);
            for (c, &z) in c.chunks_exact_mut(S::WIDTH).zip(&z) {
                self.store(c, self.add(self.load(c), z));
            }
        }
    }
}
