//! The last layers of a transform: those inside vectors.
//!
//! There every lane needs its own twiddle. So the vectors are twisted, `x → θ·x`, which turns their
//! moduli into the first ones of the tree: those that are stored.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::{Lanes, Vectors, linear, passes};
use overplace_simd::raw::{Simd, Word};

use super::lanes::{Reduction, Residues};
use super::tables::STORED;

/// The most coefficients whose twiddles are all stored. They share a twist.
const SPAN: usize = 2 * STORED;

impl<T: Word, S: Simd<T>, K: Copy> Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    /// Each step is a loop of its own: chained in registers, they would wait on each other's products.
    #[inline(always)]
    pub(super) fn inside_vectors<const BACKWARD: bool>(self, leaf: &mut [T], node: Node) {
        if const { S::WIDTH == 1 } {
            return linear::map(
                self,
                leaf,
                #[inline(always)]
                |x| if BACKWARD { self.start(x) } else { self.finish(x) },
            );
        }
        let vectors = SPAN / S::WIDTH;
        for (which, span) in leaf.chunks_mut(SPAN).enumerate() {
            let index = node.index + which * vectors;
            let (base, first) =
                (Node { index: index - index % vectors, ..node }, Node { index: index % vectors, ..node });
            if const { BACKWARD } {
                self.lane_layer::<4, true>(span, first);
                self.lane_layer::<3, true>(span, first);
                self.lane_layer::<2, true>(span, first);
                self.lane_layer::<1, true>(span, first);
                self.twist(span, base);
            } else {
                self.twist(span, base);
                self.lane_layer::<1, false>(span, first);
                self.lane_layer::<2, false>(span, first);
                self.lane_layer::<3, false>(span, first);
                self.lane_layer::<4, false>(span, first);
            }
        }
    }

    /// Multiplies lane `j` by `θ^j`, where `θ^(WIDTH/2)` is the twiddle of `base`.
    #[inline(never)]
    fn twist(self, span: &mut [T], base: Node) {
        if base.index == 0 {
            return;
        }
        self.enter(
            #[inline(always)]
            move || {
                // Each leftmost descendant's twiddle is a square root of the last.
                let mut powers = self.splat(T::one());
                for depth in 0..S::WIDTH.ilog2() {
                    powers = self
                        .simd
                        .zip(powers, self.mul_by(powers, self.twiddle(base.child(depth, 0), None)))
                        .0;
                }
                let w = self.factors(powers);
                linear::map(
                    self,
                    span,
                    #[inline(always)]
                    |x| self.mul_lazy(x, w),
                );
            },
        );
    }

    /// Layer `N` inside the vectors from the stored node `first` on, if they have so many.
    ///
    /// After `N` zips, lane `l` of a pair of vectors belongs to descendant `l mod 2^N` of the pair.
    #[inline(always)]
    fn lane_layer<const N: u32, const BACKWARD: bool>(self, span: &mut [T], first: Node) {
        if const { 1 << N <= S::WIDTH } {
            let (s, period, last) = (self.simd, 1 << N, 1 << N == S::WIDTH);
            let stored = &self.tables.twiddles[usize::from(first.conjugate)];
            for (which, pair) in span.chunks_exact_mut(2 * S::WIDTH).enumerate() {
                // The mask changes nothing, and spares a bounds check.
                let index = first.child(N - 1, which << N).index & (STORED - period);
                let words = (
                    s.load_repeated(&stored.first[index..], period),
                    s.load_repeated(&stored.second[index..], period),
                );
                let w = self.stored_factor(words);
                passes::whole_halves(
                    self,
                    pair,
                    #[inline(always)]
                    |x, y| {
                        if const { BACKWARD } {
                            let (x, y) = if last { s.unzip(self.start(x), self.start(y)) } else { (x, y) };
                            let (x, y) = self.inverse_butterfly(x, y, w);
                            s.unzip(x, y)
                        } else {
                            let (x, y) = s.zip(x, y);
                            let (x, y) = self.butterfly(x, y, w);
                            if last { s.zip(self.finish(x), self.finish(y)) } else { (x, y) }
                        }
                    },
                );
            }
        }
    }
}
