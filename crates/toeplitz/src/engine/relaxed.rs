//! Recurrences in blocks: van der Hoeven's FFT trading.
//!
//! A quotient is found a block at a time, and each block depends on the earlier ones times a known series. Each block,
//! and each *window* of two blocks of that series, is transformed once. What a block gets from all the earlier ones is
//! then one sum of pointwise products, and one transform back.

use core::array::from_fn;

use overplace_inplace_mul::raw::{Chooser, Request, Window};
use overplace_ntt::raw::Values;
use overplace_ring::raw::{Core, MAX_PAIRS, assign, floor_power_of_two, threads};

use super::multiplier::Multiplier;

/// Fewer blocks than this leave too much to the inverse of the first.
const FEWEST_BLOCKS: usize = 4;
/// A block spans at least so many of the shortest transforms, which repays the calls around it.
const BLOCK_TRANSFORMS: usize = 4;
/// With more threads than this, the joins of short transforms cost more than blocks save.
const MOST_THREADS: usize = 2;
/// Inverting a block and keeping it costs so many transforms of two blocks.
const INVERSE_TRANSFORMS: usize = 6;

/// What is solved. Blocks are numbered in the order in which they are found.
pub trait Recurrence<E> {
    /// Writes the two blocks of the series that take a block to the one `distance` later, where their product's upper
    /// half lands.
    fn window(&self, distance: usize, window: &mut [E]);
    /// Takes in a sum of such products for block `index`. There may be several.
    fn absorb(&mut self, index: usize, sum: &[E]);
    /// Finds block `index`, which has all its sums. Leaves it at the start of `room`, and returns its length.
    fn solve(&mut self, index: usize, room: &mut [E]) -> usize;
}

/// [`Recurrence::window`], for blocks that run from degree 0 up.
pub fn series_window<R: Core>(ring: &R, t: &[R::Elem], distance: usize, window: &mut [R::Elem]) {
    assign(ring, window, t.get((distance - 1) * window.len() / 2..).unwrap_or(&[]));
}

/// Returns whether blocks suit `len` terms on this thread. Their transforms are too short to share among many.
#[inline]
pub fn suits_threads<R: Core>(ring: &R, len: usize) -> bool {
    threads(ring, len) <= MOST_THREADS
}

/// Returns the lengths of block that are worth weighing for `len` terms.
#[inline]
pub fn block_lens(chooser: &Chooser, len: usize) -> impl Iterator<Item = usize> {
    let least = BLOCK_TRANSFORMS * chooser.ring.thresholds.min_transform;
    core::iter::successors(Some(floor_power_of_two(len / FEWEST_BLOCKS)), |block| Some(block / 2))
        .take_while(move |&block| block >= least && len.div_ceil(block) <= MAX_PAIRS)
}

/// The lengths of a recurrence.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    /// The terms that are found.
    pub len: usize,
    /// The degree of the series.
    pub degree: usize,
    /// Whether the sums go on for that degree past the last term, as for a remainder.
    pub has_tail: bool,
    /// How many [`Multiplier`]s turn a block's sum into the block.
    pub leaves: usize,
}

/// The cut of a recurrence into blocks, and how many of them are kept transformed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relaxed {
    values: Values,
    /// The multiplier of one block.
    pub leaf: Multiplier,
    leaves: usize,
    /// The blocks that are found.
    count: usize,
    /// How many later blocks one block changes.
    reach: usize,
    /// The blocks that get sums.
    end: usize,
    /// The transformed blocks that are kept, with the one being found.
    slots: usize,
}

impl Relaxed {
    /// Returns the cheapest cut that fits `work` elements, with its cost.
    pub fn cheapest(chooser: &Chooser, extent: Extent, work: usize) -> Option<(Self, f64)> {
        block_lens(chooser, extent.len.min(extent.degree))
            .filter_map(|block| Self::new(chooser, extent, block, work))
            .map(|cut| (cut, cut.cost(chooser)))
            .reduce(|best, rival| if rival.1 < best.1 { rival } else { best })
    }

    /// Returns that cut, if it costs less than so many full products of the terms by the series.
    #[inline]
    pub fn cheaper_than(chooser: &Chooser, extent: Extent, products: f64, work: usize) -> Option<Self> {
        let (cut, cost) = Self::cheapest(chooser, extent, work)?;
        let product =
            chooser.cost(Request::Lent(Window::full(extent.len, extent.degree).ordered()), usize::MAX);
        (cost < products * product).then_some(cut)
    }

    fn new(chooser: &Chooser, extent: Extent, block: usize, work: usize) -> Option<Self> {
        let Extent { len, degree, has_tail, leaves } = extent;
        let values = Values::new(&chooser.ring, 2 * block, block, len.min(degree) + 2 * block)?;
        let (count, reach) = (len.div_ceil(block), degree.div_ceil(block));
        let (end, reach) = if has_tail { (count + reach, reach) } else { (count, reach.min(count - 1)) };
        let leaf = Multiplier::by(values.plan);
        let whole = Self { values, leaf, leaves, count, reach, end, slots: count.min(reach + 1) };
        if whole.workspace_len() <= work {
            return Some(whole);
        }
        let slots = (work.checked_sub(whole.tables_len())? / values.pitch()).checked_sub(reach)?;
        (slots > 1).then_some(Self { slots, ..whole })
    }

    /// Returns whether some blocks must make room before their last use.
    pub fn is_cramped(self) -> bool {
        self.slots < self.count.min(self.reach + 1)
    }

    /// Returns how many windows are kept.
    fn windows(self) -> usize {
        if self.is_cramped() { self.reach } else { self.reach.min(self.count) }
    }

    /// Returns the room for the tables of the leaves, which are the caller's.
    pub fn tables_len(self) -> usize {
        self.leaves * self.leaf.table_len() + if self.end > self.count { self.spare_len() } else { 0 }
    }

    /// Returns what the leaves' tables lack to hold a sum.
    fn spare_len(self) -> usize {
        self.values.operand_len() - self.leaf.table_len()
    }

    /// Returns the workspace, with those tables.
    pub fn workspace_len(self) -> usize {
        self.tables_len() + (self.windows() + self.slots) * self.values.pitch()
    }

    fn window_place(self, distance: usize) -> usize {
        (distance - 1) % self.windows() * self.values.pitch()
    }

    fn block_place(self, index: usize) -> usize {
        (self.windows() + index % self.slots) * self.values.pitch()
    }

    /// Returns how many of the `kept` blocks before block `index` must go, if it is not to take the last slot for good.
    fn evicted(self, index: usize, kept: usize) -> usize {
        if self.is_cramped() && kept + 1 == self.slots { kept.min(self.count - 1 - index) } else { 0 }
    }

    fn cost(self, chooser: &Chooser) -> f64 {
        let Self { count, reach, end, leaves, .. } = self;
        let mut transforms = reach + (2 * leaves + 1) * count + end + leaves * INVERSE_TRANSFORMS - 2;
        if self.is_cramped() {
            // Whole rounds each evict all the kept blocks, and the last only what it must.
            let (rounds, last) = ((count - 2) / (self.slots - 1), (count - 2) % (self.slots - 1) + 1);
            let each = if end > count { reach } else { reach.min(count / 2) };
            transforms += (rounds * each + last).saturating_sub(self.slots - 1).max(last);
        }
        let products =
            count as f64 * reach as f64 - if end > count { 0.0 } else { (reach * reach) as f64 / 2.0 };
        chooser.sums_cost(self.values, transforms, products)
    }

    /// Solves the recurrence in the workspace that follows the tables. The result has the sums of the tail to come.
    pub fn run<'a, R: Core>(
        self,
        ring: &'a R,
        recurrence: &mut dyn Recurrence<R::Elem>,
        work: &'a mut [R::Elem],
    ) -> Transformed<'a, R> {
        let (len, windows) = (self.values.pitch(), self.windows());
        let work = &mut work[..(windows + self.slots) * len];
        let mut state = Transformed { ring, cut: self, work, windows: 0, first: 0 };
        for index in 0..self.count {
            state.first = state.first.max(index.saturating_sub(self.reach));
            let (slot, kept) =
                (self.block_place(index), state.first + self.evicted(index, index - state.first));
            if kept > state.first {
                for later in index..self.end.min(kept + self.reach) {
                    state.send(recurrence, kept, later, Room::Slot(slot));
                }
                state.first = kept;
            }
            state.send(recurrence, index, index, Room::Slot(slot));
            let room = &mut state.work[slot..][..len];
            let used = recurrence.solve(index, room);
            if index + 1 < self.end {
                self.values.forward(ring, room, used);
            }
        }
        state
    }
}

/// Where a sum is found.
enum Room<'a, E> {
    /// In a free slot, which starts at this place.
    Slot(usize),
    Apart(&'a mut [E]),
}

/// The windows and blocks that are transformed. Each kind takes its slots in turn.
pub struct Transformed<'a, R: Core> {
    ring: &'a R,
    cut: Relaxed,
    work: &'a mut [R::Elem],
    /// The largest distance whose window was transformed.
    windows: usize,
    /// The first block that has sums to give.
    first: usize,
}

impl<R: Core> Transformed<'_, R> {
    /// Transforms the windows that are new, up to this distance.
    fn transform_windows(&mut self, recurrence: &dyn Recurrence<R::Elem>, distance: usize) {
        while self.windows < distance {
            self.windows += 1;
            let (values, room) = (self.cut.values, &mut self.work[self.cut.window_place(self.windows)..]);
            recurrence.window(self.windows, &mut room[..values.size()]);
            values.forward(self.ring, room, values.size());
        }
    }

    /// Gives block `target` the sum from the kept blocks before `end`.
    fn send(
        &mut self,
        recurrence: &mut dyn Recurrence<R::Elem>,
        end: usize,
        target: usize,
        room: Room<R::Elem>,
    ) {
        let cut @ Relaxed { values, reach, .. } = self.cut;
        let sources = self.first.max(target.saturating_sub(reach))..end;
        if sources.is_empty() {
            return;
        }
        self.transform_windows(recurrence, target - sources.start);
        let (work, len) = (&mut *self.work, values.pitch());
        let (tables, room, gap) = match room {
            Room::Slot(slot) => {
                let (before, rest) = work.split_at_mut(slot);
                let (room, after) = rest.split_at_mut(len);
                ([&*before, &*after], room, slot)
            }
            Room::Apart(room) => ([&*work, &[]], room, usize::MAX),
        };
        let pairs = sources.map(|source| {
            let place = cut.block_place(source);
            [cut.window_place(target - source), if place > gap { place - len } else { place }]
        });
        recurrence
            .absorb(target, values.sum(self.ring, room, tables, pairs, values.size() / 2..values.size()));
    }

    /// Gives the blocks of the tail their sums. `room` is that of the tables, which are no longer needed.
    pub fn finish(mut self, recurrence: &mut dyn Recurrence<R::Elem>, room: &mut [R::Elem]) {
        let cut @ Relaxed { values, count, reach, end, .. } = self.cut;
        if cut.windows() < reach || reach > MAX_PAIRS {
            return (count..end).for_each(|target| self.send(recurrence, count, target, Room::Apart(room)));
        }
        // Each sum is the last to need one window, and takes its place.
        self.transform_windows(recurrence, reach);
        let first = self.first.max(count.saturating_sub(reach));
        let blocks: [usize; MAX_PAIRS] = from_fn(|index| cut.block_place(first + index));
        let windows: [usize; MAX_PAIRS] = from_fn(|index| cut.window_place(index + 1));
        values.top_sums(self.ring, self.work, [&blocks[..count - first], &windows[..reach]], room);
        for (target, place) in (count..end).zip(windows) {
            recurrence.absorb(
                target,
                values.backward(self.ring, &mut self.work[place..], cut.leaf.len..values.size()),
            );
        }
    }
}
