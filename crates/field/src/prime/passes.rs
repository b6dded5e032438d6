//! The vector loops of a transform. Each is compiled for every kind of modulus and every instruction set, so each is
//! kept small.

use core::ops::Range;

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::passes::{self, Form, Scales, first_layer, second_layer, started};
use overplace_ring::raw::lanes::{Lanes, Vectors};
use overplace_simd::raw::enter;
use overplace_simd::raw::{Simd, Word};

use super::lanes::{Reduction, Residues};
use super::tables::{MAX_LANES, STORED, Tables};

/// The two words of the twiddles of consecutive nodes.
#[derive(Clone, Copy)]
pub(super) struct Strip<'a, T> {
    pub(super) first: &'a [T],
    pub(super) second: &'a [T],
}

/// Room for the two words of the twiddles below one node, down to as many as are stored.
pub(super) type Room<T> = [[T; place(STORED.ilog2() + 1)]; 2];

/// Returns where those at `depth` start. Each level has whole vectors.
#[inline(always)]
pub(super) const fn place(depth: u32) -> usize {
    let short = MAX_LANES.ilog2();
    if depth < short { MAX_LANES * depth as usize } else { MAX_LANES * (short as usize - 1) + (1 << depth) }
}

/// The powers `shift^(2^k)` of a coset's shift, if there is one.
#[derive(Clone, Copy)]
pub(super) struct TwiddleShifts<'a, T>(pub(super) Option<&'a [T]>);

impl<T: Copy> TwiddleShifts<'_, T> {
    /// Returns the factor of the twiddles of blocks of this length.
    #[inline(always)]
    pub(super) fn of(self, len: usize) -> Option<T> {
        self.0.map(|powers| powers[len.trailing_zeros() as usize - 1])
    }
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
    /// Computes the twiddles that are not stored, of the descendants at these depths below a node, given
    /// with its block's length. With a shift, none is stored.
    fn compute_twiddles(
        &self,
        block: (Node, usize),
        depths: Range<u32>,
        shifts: TwiddleShifts<T>,
        room: &mut Room<T>,
    );
    /// The layer of a block of at least two vectors.
    fn one_layer(&self, block: &mut [T], node: Node, shift: Option<T>, stage: Stage);
    /// Two layers of consecutive blocks of `4^k` vectors, given their twiddles and their children's.
    fn two_layers(&self, blocks: &mut [T], size: usize, twiddles: &[Strip<T>; 2], stage: Stage);
    /// The layers inside vectors, the first of which is at `node`. Values are canonical.
    fn lane_layers(&self, leaf: &mut [T], node: Node, shifts: TwiddleShifts<T>, backward: bool);
    /// Multiplies the residues in two leaves vector by vector, given the twiddles that split each pair.
    fn products(&self, leaf: &mut [T], other: &[T], twiddles: Strip<T>, correlate: bool);
    /// [`passes::merge`] on lazy values, at the plain node.
    fn last_layers(&self, block: &mut [T], node: Node, layers: u32, scales: Scales<T>);
}

impl<T: Word, S: Simd<T>, K: Copy> Passes<T> for Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    fn setting(&self) -> (&Tables<T>, usize) {
        (self.tables, S::WIDTH)
    }

    fn compute_twiddles(
        &self,
        (node, size): (Node, usize),
        depths: Range<u32>,
        shifts: TwiddleShifts<T>,
        room: &mut Room<T>,
    ) {
        enter!(self, move || {
            let (lanes, [first, second]) = (*self, room);
            for depth in depths {
                let (start, len) = (node.child(depth, 0), S::WIDTH.max(1 << depth));
                if start.index < STORED && shifts.0.is_none() {
                    continue;
                }
                // Its index has zeros at the bottom, so each twiddle is its own times a stored one.
                let (rate, stored) =
                    (lanes.rate(start, shifts.of(size >> depth)), lanes.tables.strip(node.conjugate, 0, len));
                let (first, second) = (&mut first[place(depth)..][..len], &mut second[place(depth)..][..len]);
                for at in (0..len / S::WIDTH).map(|index| index * S::WIDTH) {
                    let words = (lanes.load(&stored.first[at..]), lanes.load(&stored.second[at..]));
                    let words = lanes.advance(words, rate);
                    lanes.store(&mut first[at..], words.0);
                    lanes.store(&mut second[at..], words.1);
                }
            }
        });
    }

    fn one_layer(&self, block: &mut [T], node: Node, shift: Option<T>, stage: Stage) {
        let lanes = *self;
        enter!(lanes, move || {
            let w = lanes.twiddle(node, shift);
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
        });
    }

    fn two_layers(&self, blocks: &mut [T], size: usize, twiddles: &[Strip<T>; 2], stage: Stage) {
        match (size == 4 * S::WIDTH, stage) {
            (true, Stage::Backward) => self.on_groups::<true>(blocks, twiddles, false),
            (true, _) => self.on_groups::<false>(blocks, twiddles, stage == Stage::First),
            (false, Stage::Backward) => self.on_blocks::<true>(blocks, size, twiddles, false),
            (false, _) => self.on_blocks::<false>(blocks, size, twiddles, stage == Stage::First),
        }
    }

    fn lane_layers(&self, leaf: &mut [T], node: Node, shifts: TwiddleShifts<T>, backward: bool) {
        let lanes = *self;
        if backward {
            enter!(lanes, move || lanes.inside_vectors::<true>(leaf, node, shifts));
        } else {
            enter!(lanes, move || lanes.inside_vectors::<false>(leaf, node, shifts));
        }
    }

    fn products(&self, leaf: &mut [T], other: &[T], twiddles: Strip<T>, correlate: bool) {
        let lanes = *self;
        enter!(lanes, move || lanes.multiply_vectors(leaf, other, twiddles, correlate));
    }

    fn last_layers(&self, block: &mut [T], node: Node, layers: u32, scales: Scales<T>) {
        passes::merge::<Self, false>(*self, block, node, layers, scales, Form::Lazy);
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
    pub(super) fn family(
        self,
        [parents, children]: [Strip<T>; 2],
        index: usize,
    ) -> [<Self as Lanes>::Factor; 3] {
        [
            self.twiddle_in(parents, index),
            self.twiddle_in(children, 2 * index),
            self.twiddle_in(children, 2 * index + 1),
        ]
    }

    #[inline]
    fn on_blocks<const BACKWARD: bool>(
        &self,
        blocks: &mut [T],
        size: usize,
        twiddles: &[Strip<T>; 2],
        canonical: bool,
    ) {
        enter!(self, move || {
            let (lanes, twiddles) = (*self, *twiddles);
            for index in 0..blocks.len() >> size.trailing_zeros() {
                let w = lanes.family(twiddles, index);
                passes::two_sweeps(
                    lanes,
                    &mut blocks[index * size..][..size],
                    #[inline(always)]
                    |x| {
                        let x = if !BACKWARD && canonical { started(lanes, x) } else { x };
                        first_layer::<Self, BACKWARD>(lanes, x, w)
                    },
                    #[inline(always)]
                    |x| second_layer::<Self, BACKWARD>(lanes, x, w),
                );
            }
        });
    }

    /// A *group* of four vectors has one column, so each sweep takes all groups.
    #[inline]
    fn on_groups<const BACKWARD: bool>(&self, groups: &mut [T], twiddles: &[Strip<T>; 2], canonical: bool) {
        enter!(self, move || {
            let (lanes, size, count) = (*self, 4 * S::WIDTH, groups.len() / (4 * S::WIDTH));
            let twiddles = [twiddles[0].part(0, count), twiddles[1].part(0, 2 * count)];
            for (index, group) in (0..count).zip(groups.chunks_exact_mut(size)) {
                let w = lanes.family(twiddles, index);
                passes::sweep(
                    lanes,
                    group,
                    0..S::WIDTH,
                    #[inline(always)]
                    |x| {
                        let x = if !BACKWARD && canonical { started(lanes, x) } else { x };
                        let x = first_layer::<Self, BACKWARD>(lanes, x, w);
                        if const { S::WIDTH == 1 } { second_layer::<Self, BACKWARD>(lanes, x, w) } else { x }
                    },
                );
            }
            if const { S::WIDTH > 1 } {
                for (index, group) in (0..count).zip(groups.chunks_exact_mut(size)) {
                    let w = lanes.family(twiddles, index);
                    passes::sweep(
                        lanes,
                        group,
                        0..S::WIDTH,
                        #[inline(always)]
                        |x| second_layer::<Self, BACKWARD>(lanes, x, w),
                    );
                }
            }
        });
    }
}

impl<T> Strip<'_, T> {
    #[inline(always)]
    pub(super) fn part(self, start: usize, len: usize) -> Self {
        Self { first: &self.first[start..][..len], second: &self.second[start..][..len] }
    }
}
