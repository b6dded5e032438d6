//! The last step of a product by transforms: products of short polynomials modulo `x^WIDTH − c`.
//! Each fills one vector, and its sums are reduced only once.
//!
//! The coefficients of `x^j·a` are a window of `c·a` followed by `a`. Those of `a/x^j` modulo
//! `x^WIDTH − 1/c`, as a correlation needs them, are a window of `a` followed by `c·a`.

use overplace_ring::raw::lanes::{Lanes, Vectors};
use overplace_simd::raw::{Simd, Word};

use super::lanes::{Reduction, Residues};
use super::passes::Strip;

/// So many coefficients are laid out before any is read: a load across two recent stores would stall.
const BATCH: usize = 128;

impl<T: Word, S: Simd<T>, K: Copy> Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    #[inline(always)]
    pub(super) fn multiply_vectors(self, leaf: &mut [T], other: &[T], twiddles: Strip<T>, correlate: bool) {
        let width = S::WIDTH;
        let (mut windows, mut factors) = ([T::zero(); 2 * BATCH + 2], [T::zero(); BATCH]);
        let (plain, wrapped) = if correlate { (0, width) } else { (width, 0) };
        for (batch, leaf) in leaf.chunks_mut(BATCH).enumerate() {
            let other = &other[batch * BATCH..][..leaf.len()];
            for pair in 0..leaf.len() / (2 * width) {
                for which in [0, 1] {
                    let at = (2 * pair + which) * width;
                    let (x, windows) = (self.load(&leaf[at..]), &mut windows[2 * at..][..2 * width]);
                    self.store(&mut factors[at..], self.operand(self.load(&other[at..])));
                    self.store(&mut windows[plain..], self.operand(x));
                    if const { S::WIDTH > 1 } {
                        // The two moduli of a pair have c = ±w.
                        let x =
                            self.operand_by(x, self.twiddle_in(twiddles, batch * BATCH / (2 * width) + pair));
                        self.store(&mut windows[wrapped..], if which == 0 { x } else { self.negate(x) });
                    }
                }
            }
            if correlate {
                self.sum_windows::<true>(leaf, &windows, &factors);
            } else {
                self.sum_windows::<false>(leaf, &windows, &factors);
            }
        }
    }

    #[inline(always)]
    fn sum_windows<const CORRELATE: bool>(self, leaf: &mut [T], windows: &[T], factors: &[T]) {
        // Two sums at once hide the latency of each, where the registers hold them.
        if const { size_of::<<Self as Lanes>::Sum>() <= 2 * size_of::<S::V>() || S::REGISTERS >= 32 } {
            self.sum_together::<2, CORRELATE>(leaf, windows, factors);
        } else {
            self.sum_together::<1, CORRELATE>(leaf, windows, factors);
        }
    }

    #[inline(always)]
    fn sum_together<const N: usize, const CORRELATE: bool>(
        self,
        leaf: &mut [T],
        windows: &[T],
        factors: &[T],
    ) {
        let (width, run) = (S::WIDTH, Self::RUN.min(S::WIDTH));
        for (index, out) in leaf.chunks_exact_mut(N * width).enumerate() {
            let at = index * N * width;
            let (windows, factors) = (&windows[2 * at..][..2 * N * width + 1], &factors[at..][..N * width]);
            let mut sums = [self.sum(); N];
            for first in (0..width / run).map(|index| index * run) {
                for (i, sum) in sums.iter_mut().enumerate() {
                    for j in (0..run).map(|j| first + j) {
                        let window = &windows[2 * i * width + if CORRELATE { j } else { width - j }..];
                        *sum = self.add_window(*sum, window, factors[i * width + j]);
                    }
                    *sum = self.settle(*sum);
                }
            }
            for (i, &sum) in sums.iter().enumerate() {
                self.store(&mut out[i * width..], self.lazy_total(sum));
            }
        }
    }
}
