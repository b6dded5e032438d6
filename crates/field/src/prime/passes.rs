//! The vector loops of a transform. Each is compiled for every class and instruction set, so each is small.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::passes::{self, Form, first_layer, second_layer, started};
use overplace_ring::raw::lanes::{Lanes, Vectors, linear};
use overplace_simd::raw::{Simd, Word};

use super::lanes::{Reduction, Residues};
use super::tables::Tables;

/// The two words of the twiddles of consecutive nodes.
#[derive(Clone, Copy)]
pub(super) struct Strip<'a, T> {
    pub(super) first: &'a [T],
    pub(super) second: &'a [T],
}

/// The direction of a pass, and the form of its input. Its output is lazy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// Forward, from canonical values.
    First,
    Forward,
    Backward,
}

/// What [`transform`](super::transform) is written in. Backward, nodes already have the inverse twiddles.
pub(super) trait Passes<T> {
    /// Returns the tables, and the number of lanes.
    fn setting(&self) -> (&Tables<T>, usize);
    /// Fills whole vectors with the twiddles from `node` on, as far as its index has zeros at the bottom.
    fn compute_twiddles(&self, node: Node, first: &mut [T], second: &mut [T]);
    /// The layer of a block of at least two vectors.
    fn one_layer(&self, block: &mut [T], node: Node, stage: Stage);
    /// Two layers of consecutive blocks of `4^k` vectors, given their twiddles and their children's.
    fn two_layers(&self, blocks: &mut [T], size: usize, twiddles: [Strip<T>; 2], stage: Stage);
    /// The layers inside vectors, the first of which is at `node`. Values are canonical.
    fn lane_layers(&self, leaf: &mut [T], node: Node, backward: bool);
    /// Multiplies the residues in two leaves vector by vector, given the twiddles that split each pair.
    fn products(&self, leaf: &mut [T], other: &[T], twiddles: Strip<T>, correlate: bool);
    /// [`passes::merge`] on lazy values, at the plain node.
    fn last_layers(&self, block: &mut [T], node: Node, layers: u32, scale: T);
}

impl<T: Word, S: Simd<T>, K: Copy> Passes<T> for Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    fn setting(&self) -> (&Tables<T>, usize) {
        (self.tables, S::WIDTH)
    }

    fn compute_twiddles(&self, node: Node, first: &mut [T], second: &mut [T]) {
        let lanes = *self;
        lanes.enter(
            #[inline(always)]
            move || {
                let (rate, stored) = (lanes.rate(node), lanes.tables.strip(node.conjugate, 0, first.len()));
                for at in (0..first.len() / S::WIDTH).map(|index| index * S::WIDTH) {
                    let words = (lanes.load(&stored.first[at..]), lanes.load(&stored.second[at..]));
                    let words = lanes.advance(words, rate);
                    lanes.store(&mut first[at..], words.0);
                    lanes.store(&mut second[at..], words.1);
                }
            },
        );
    }

    fn one_layer(&self, block: &mut [T], node: Node, stage: Stage) {
        let lanes = *self;
        lanes.enter(
            #[inline(always)]
            move || {
                let w = lanes.twiddle(node, None);
                passes::whole_halves(
                    lanes,
                    block,
                    #[inline(always)]
                    |x, y| {
                        if stage == Stage::Backward {
                            return lanes.inverse_butterfly(x, y, w);
                        }
                        let (x, y) =
                            if stage == Stage::First { (lanes.start(x), lanes.start(y)) } else { (x, y) };
                        lanes.butterfly(x, y, w)
                    },
                );
            },
        );
    }

    fn two_layers(&self, blocks: &mut [T], size: usize, twiddles: [Strip<T>; 2], stage: Stage) {
        // The wider back ends have the registers for more columns.
        if const { S::WIDTH * size_of::<T>() >= 64 } {
            self.in_columns::<4>(blocks, size, twiddles, stage);
        } else if const { S::WIDTH > 1 } {
            self.in_columns::<2>(blocks, size, twiddles, stage);
        } else {
            self.in_columns::<1>(blocks, size, twiddles, stage);
        }
    }

    fn lane_layers(&self, leaf: &mut [T], node: Node, backward: bool) {
        let lanes = *self;
        if backward {
            lanes.enter(
                #[inline(always)]
                move || lanes.inside_vectors::<true>(leaf, node),
            );
        } else {
            lanes.enter(
                #[inline(always)]
                move || lanes.inside_vectors::<false>(leaf, node),
            );
        }
    }

    fn products(&self, leaf: &mut [T], other: &[T], twiddles: Strip<T>, correlate: bool) {
        let lanes = *self;
        lanes.enter(
            #[inline(always)]
            move || lanes.multiply_vectors(leaf, other, twiddles, correlate),
        );
    }

    fn last_layers(&self, block: &mut [T], node: Node, layers: u32, scale: T) {
        passes::merge(*self, block, node, layers, scale, Form::Lazy);
    }
}

impl<T: Word, S: Simd<T>, K: Copy> Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    #[inline(always)]
    pub(super) fn twiddle_in(self, strip: Strip<T>, index: usize) -> <Self as Lanes>::Factor {
        self.stored_factor((self.splat(strip.first[index]), self.splat(strip.second[index])))
    }

    #[inline(always)]
    fn family(self, [parents, children]: [Strip<T>; 2], index: usize) -> [<Self as Lanes>::Factor; 3] {
        [
            self.twiddle_in(parents, index),
            self.twiddle_in(children, 2 * index),
            self.twiddle_in(children, 2 * index + 1),
        ]
    }

    #[inline]
    fn in_columns<const COLUMNS: usize>(self, blocks: &mut [T], size: usize, w: [Strip<T>; 2], stage: Stage) {
        match (size == 4 * S::WIDTH, stage) {
            (true, Stage::Backward) => self.on_groups::<COLUMNS, true>(blocks, w, false),
            (true, _) => self.on_groups::<COLUMNS, false>(blocks, w, stage == Stage::First),
            (false, Stage::Backward) => self.on_blocks::<COLUMNS, true>(blocks, size, w, false),
            (false, _) => self.on_blocks::<COLUMNS, false>(blocks, size, w, stage == Stage::First),
        }
    }

    #[inline]
    fn on_blocks<const COLUMNS: usize, const BACKWARD: bool>(
        self,
        blocks: &mut [T],
        size: usize,
        twiddles: [Strip<T>; 2],
        canonical: bool,
    ) {
        self.enter(
            #[inline(always)]
            move || {
                for index in 0..blocks.len() >> size.trailing_zeros() {
                    let w = self.family(twiddles, index);
                    passes::columns::<Self, COLUMNS>(
                        self,
                        &mut blocks[index * size..][..size],
                        #[inline(always)]
                        |x| {
                            let x = if !BACKWARD && canonical { started(self, x) } else { x };
                            first_layer::<Self, BACKWARD>(self, x, w)
                        },
                        #[inline(always)]
                        |x| second_layer::<Self, BACKWARD>(self, x, w),
                    );
                }
            },
        );
    }

    /// A *group* of four vectors has one column, so several groups advance together.
    #[inline]
    fn on_groups<const COLUMNS: usize, const BACKWARD: bool>(
        self,
        groups: &mut [T],
        twiddles: [Strip<T>; 2],
        canonical: bool,
    ) {
        self.enter(
            #[inline(always)]
            move || {
                if !BACKWARD && canonical {
                    linear::map(
                        self,
                        groups,
                        #[inline(always)]
                        |x| self.start(x),
                    );
                }
                let count = groups.len() / (4 * S::WIDTH);
                if count < COLUMNS {
                    return self.side_by_side::<1, BACKWARD>(groups, twiddles);
                }
                self.side_by_side::<COLUMNS, BACKWARD>(groups, twiddles);
            },
        );
    }

    #[inline(always)]
    fn side_by_side<const N: usize, const BACKWARD: bool>(self, groups: &mut [T], twiddles: [Strip<T>; 2]) {
        let width = S::WIDTH;
        for (index, batch) in groups.chunks_exact_mut(4 * N * width).enumerate() {
            // All bounds are checked first: the compiler would move the stages across a later check.
            let twiddles = [twiddles[0].part(index * N, N), twiddles[1].part(2 * index * N, 2 * N)];
            let mut held = [[self.load(batch); 4]; N];
            for (which, x) in held.iter_mut().enumerate() {
                for (i, x) in x.iter_mut().enumerate() {
                    *x = self.load(&batch[(4 * which + i) * width..]);
                }
                *x = first_layer::<Self, BACKWARD>(self, *x, self.family(twiddles, which));
            }
            for (which, &x) in held.iter().enumerate() {
                let x = second_layer::<Self, BACKWARD>(self, x, self.family(twiddles, which));
                for (i, &x) in x.iter().enumerate() {
                    self.store(&mut batch[(4 * which + i) * width..], x);
                }
            }
        }
    }
}

impl<T> Strip<'_, T> {
    #[inline(always)]
    pub(super) fn part(self, start: usize, len: usize) -> Self {
        Self { first: &self.first[start..][..len], second: &self.second[start..][..len] }
    }
}
