//! The last layers of a transform: those inside vectors.
//!
//! There every lane needs its own twiddle. So the vectors are twisted, `x → θ·x`, which turns their
//! moduli into the first ones of the tree: those that are stored.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::{Lanes, Vectors, linear, passes};
use overplace_simd::raw::enter;
use overplace_simd::raw::{Simd, Word};

use super::lanes::{Reduction, Residues};
use super::passes::TwiddleShifts;
use super::tables::{MAX_LANES, STORED, TWISTS};

/// The most coefficients whose twiddles are all stored. They share a twist.
const SPAN: usize = 2 * STORED;

impl<T: Word, S: Simd<T>, K: Copy> Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    /// Each step is a loop of its own: chained in registers, they would wait on each other's products.
    #[inline(always)]
    pub(super) fn inside_vectors<const BACKWARD: bool>(
        self,
        leaf: &mut [T],
        node: Node,
        shifts: TwiddleShifts<T>,
    ) {
        if const { S::WIDTH == 1 } {
            return linear::map(
                self,
                leaf,
                #[inline(always)]
                |x| if BACKWARD { self.start(x) } else { self.finish(x) },
            );
        }
        if const { !BACKWARD } {
            self.twist(leaf, node, shifts);
        }
        for (which, span) in leaf.chunks_mut(SPAN).enumerate() {
            let first = Node { index: (node.index + which * SPAN / S::WIDTH) % (SPAN / S::WIDTH), ..node };
            if const { BACKWARD } {
                self.lane_layer::<4, true>(span, first);
                self.lane_layer::<3, true>(span, first);
                self.lane_layer::<2, true>(span, first);
                self.lane_layer::<1, true>(span, first);
            } else {
                self.lane_layer::<1, false>(span, first);
                self.lane_layer::<2, false>(span, first);
                self.lane_layer::<3, false>(span, first);
                self.lane_layer::<4, false>(span, first);
            }
        }
        if const { BACKWARD } {
            self.twist(leaf, node, shifts);
        }
    }

    /// Runs only the first few of the layers inside vectors, or none.
    pub(super) fn some_lane_layers(
        &self,
        leaf: &mut [T],
        node: Node,
        shifts: TwiddleShifts<T>,
        layers: u32,
        backward: bool,
    ) {
        let lanes = *self;
        enter!(lanes, move || lanes.partly_inside_vectors(leaf, node, shifts, layers, backward));
    }

    /// [`Self::inside_vectors`], for fewer layers than a vector has. The ring may lack the roots of the others.
    #[inline(always)]
    fn partly_inside_vectors(
        self,
        leaf: &mut [T],
        node: Node,
        shifts: TwiddleShifts<T>,
        layers: u32,
        backward: bool,
    ) {
        let (s, vectors) = (self.simd, SPAN / S::WIDTH);
        // Two lanes have no layer to leave out. Saying so spares their code.
        let layers = if const { S::WIDTH > 2 } { layers } else { 0 };
        for (which, span) in leaf.chunks_mut(SPAN).enumerate() {
            let index = node.index + which * vectors;
            let [base, first] =
                [index - index % vectors, index % vectors].map(|index| Node { index, ..node });
            // The coefficients of one residue share their power of θ.
            let mut twist = None;
            if layers > 0 && (base.index > 0 || shifts.0.is_some()) {
                let mut powers = self.splat(T::one());
                for depth in 0..S::WIDTH.ilog2() {
                    let odd = if depth < layers {
                        self.mul_by(powers, self.twiddle(base.child(depth, 0), shifts.of(S::WIDTH >> depth)))
                    } else {
                        powers
                    };
                    powers = s.zip(powers, odd).0;
                }
                twist = Some(self.factors(powers));
            }
            if !backward {
                self.twist_by(span, twist);
                self.first_lane_layers::<false>(span, first, layers);
            }
            for pair in span.chunks_exact_mut(2 * S::WIDTH) {
                passes::whole_halves(
                    self,
                    pair,
                    #[inline(always)]
                    |x, y| {
                        let mut pair = if backward {
                            (self.start(x), self.start(y))
                        } else {
                            (self.finish(x), self.finish(y))
                        };
                        for _ in 0..layers {
                            pair = if backward { s.zip(pair.0, pair.1) } else { s.unzip(pair.0, pair.1) };
                        }
                        pair
                    },
                );
            }
            if backward {
                self.first_lane_layers::<true>(span, first, layers);
                self.twist_by(span, twist);
            }
        }
    }

    #[inline(always)]
    fn first_lane_layers<const BACKWARD: bool>(self, span: &mut [T], first: Node, layers: u32) {
        for step in 1..=layers {
            match if BACKWARD { layers + 1 - step } else { step } {
                1 => self.lane_layer::<1, BACKWARD>(span, first),
                2 if const { S::WIDTH > 4 } => self.lane_layer::<2, BACKWARD>(span, first),
                _ if const { S::WIDTH > 8 } => self.lane_layer::<3, BACKWARD>(span, first),
                _ => {}
            }
        }
    }

    #[inline(always)]
    fn twist_by(self, span: &mut [T], twist: Option<<Self as Lanes>::Factor>) {
        if let Some(w) = twist {
            linear::map(
                self,
                span,
                #[inline(always)]
                |x| self.mul_lazy(x, w),
            );
        }
    }

    /// Twists a leaf whose first vector is at `node`, unless its own twiddles are stored.
    #[inline(always)]
    fn twist(self, leaf: &mut [T], node: Node, shifts: TwiddleShifts<T>) {
        if node.index * S::WIDTH + leaf.len() > SPAN || shifts.0.is_some() {
            self.twist_spans(leaf, node, shifts);
        }
    }

    /// Multiplies lane `j` by `θ^j`, where `θ^(WIDTH/2)` is the twiddle of the span's first vector.
    ///
    /// A leaf has at most [`TWISTS`] spans, so each `θ` is a stored one times one that they share.
    #[inline(never)]
    fn twist_spans(&self, leaf: &mut [T], node: Node, shifts: TwiddleShifts<T>) {
        enter!(self, move || {
            let (lanes, first) = (*self, node.index / (SPAN / S::WIDTH));
            let base = Node { index: (first - first % TWISTS) * (SPAN / S::WIDTH), ..node };
            let mut shared = lanes.splat(T::one());
            if base.index > 0 || shifts.0.is_some() {
                // Each leftmost descendant's twiddle is a square root of the last.
                for depth in 0..S::WIDTH.ilog2() {
                    let odd = lanes
                        .mul_by(shared, lanes.twiddle(base.child(depth, 0), shifts.of(S::WIDTH >> depth)));
                    shared = lanes.simd.zip(shared, odd).0;
                }
            }
            let (shared, stored) =
                (lanes.factors(shared), &lanes.tables.twiddles[usize::from(node.conjugate)].twists);
            // Prepared together, they do not wait for each other.
            let mut twists = [shared; TWISTS];
            for (w, span) in twists.iter_mut().zip(first..first + leaf.len().div_ceil(SPAN)) {
                if span % TWISTS > 0 {
                    *w =
                        lanes.factors(lanes.mul_by(lanes.load(&stored[span % TWISTS * MAX_LANES..]), shared));
                }
            }
            for (span, &w) in
                leaf.chunks_mut(SPAN).zip(&twists).skip(usize::from(first == 0 && shifts.0.is_none()))
            {
                lanes.twist_by(span, Some(w));
            }
        });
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
