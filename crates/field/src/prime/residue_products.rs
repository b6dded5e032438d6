//! Products of short residues modulo `x^block − ω`, such as a partial transform leaves.
//!
//! Each lane takes one residue, so a vector holds the same coefficient of several.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::{Lanes, Vectors};
use overplace_simd::raw::{Simd, Word, enter};

use super::lanes::{Reduction, Residues};

/// A longer residue fills the lanes by itself, in a schoolbook product.
const LONGEST: usize = 32;

impl<T: Word, S: Simd<T>, K: Copy> Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    /// [`Shortcuts::short_residues`](overplace_ring::raw::Shortcuts::short_residues).
    pub(super) fn add_residue_products(self, c: &mut [T], operands: [&[T]; 2], block: usize, node: Node) -> bool {
        if const { S::WIDTH == 1 || !Self::SUMS_FASTER } || block > LONGEST || c.len() < block * S::WIDTH {
            return false;
        }
        // With its length known, the shortest stays in registers.
        if block == 2 {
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

    #[inline(always)]
    fn on_residues<const N: usize>(self, c: &mut [T], [a, b]: [&[T]; 2], block: usize, node: Node) {
        let (zero, size, weight) = (self.splat(T::zero()), block * S::WIDTH, self.weight(None, block));
        let first = node.child((c.len() / block).ilog2(), 0);
        // The constants of two siblings are ± their parent's twiddle.
        let stored = self.tables.strip(node.conjugate, 0, S::WIDTH);
        let twiddles = self.stored_factor((self.load(stored.first), self.load(stored.second)));
        let twiddles = self.mul_by(self.splat(T::one()), twiddles);
        let (constants, times) = (self.simd.zip(twiddles, self.sub(zero, twiddles)).0, self.multiplication());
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
