//! The passes of a transform. Each copies the elements to a tile and back, so there are few of them.
//!
//! The top layers run on *columns*: a lane has one column of the block, and all lanes share a twiddle.
//! The last run on *leaves*, a leaf in each lane. A leaf modulo `xⁿ − θⁿ` is twisted, `x → θ·x`, to
//! one modulo `xⁿ − 1`, so that those lanes share their twiddles too.

use overplace_ring::raw::{MAX_PASS_LAYERS, Node};

use super::arithmetic::{Arithmetic, MAX_WIDTH};
use super::elements::{ElementWalk, Source, Target};
use super::layers::{MAX_LAYERS, WideTwiddles};
use super::tile::{Tiles, with_room};
use super::words::Words;

/// The largest tile.
const TILE_BYTES: usize = 40 * 1024;
/// A pass on columns runs at most so many layers. Its twiddles take as much room as a leaf's.
const COLUMN_LAYERS: u32 = MAX_PASS_LAYERS;
const MAX_TWIDDLES: usize = 1 << COLUMN_LAYERS;
/// It fills a tile of so many rows, with as many columns as that takes.
const COLUMN_ROWS: usize = 1 << COLUMN_LAYERS;
/// The second operand of a product is loaded so many rows at a time.
const STRIP: usize = 8;

/// Some layers of a transform. Backward, the roots and the shift are the inverse ones.
pub(super) struct Transform<'a> {
    pub(super) data: &'a mut dyn Target,
    /// A power of two.
    pub(super) len: usize,
    pub(super) node: Node,
    /// Returns the root of order `2^k`.
    pub(super) roots: &'a dyn Fn(u32) -> Words,
    /// The factor of all the points.
    pub(super) shift: Option<Words>,
    pub(super) layers: Layers,
    pub(super) backward: bool,
    /// The factor of the result. Backward only.
    pub(super) scale: Option<Words>,
    /// The values by which the input is multiplied first. They need a `scale`, and all the layers.
    pub(super) other: Option<&'a dyn Source>,
}

/// Which layers are run.
#[derive(Clone, Copy)]
pub(super) enum Layers {
    /// So many from the top, at most [`COLUMN_LAYERS`]. The lanes must fit the parts that they leave.
    First(u32),
    /// All but so many at the top. The block has at least the square of the number of lanes.
    After(u32),
}

/// A part of the data, which holds a residue modulo its node.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    log: u32,
    node: Node,
}

impl Block {
    fn descendants(self, depth: u32) -> impl Iterator<Item = Self> {
        let log = self.log - depth;
        (0..1 << depth).map(move |which| Self {
            start: self.start + (which << log),
            log,
            node: self.node.child(depth, which),
        })
    }
}

/// The constants `first·Π roots(base + bit)`, over the bits of 0, 1, 2, …: one product each.
struct Constants {
    /// Entry `k` is the latest whose number had `k` bits.
    latest: [Words; 32],
    base: u32,
    count: usize,
}

struct TileRun<'a, 'b, A: Arithmetic> {
    tiles: &'a Tiles<'a, A>,
    job: &'a mut Transform<'b>,
    /// The layers of a leaf.
    leaf: u32,
    rows: &'a mut [A::Row],
    table: &'a mut [A::Multiples],
}

/// Returns the most layers of one pass on columns. The widest rows take one less, to halve their table:
/// their other frames are large too, and a call has 256 KiB of stack in all.
const fn column_layers<A: Arithmetic>() -> u32 {
    COLUMN_LAYERS - (size_of::<A::Row>() << MAX_LAYERS > TILE_BYTES) as u32
}

pub(super) fn run<A: Arithmetic>(tiles: &Tiles<A>, job: &mut Transform) {
    let (log, lanes) = (job.len.ilog2(), A::WIDTH.ilog2());
    let block = Block { start: 0, log, node: job.node };
    let deepest = (TILE_BYTES / size_of::<A::Row>()).ilog2().min(MAX_LAYERS);
    let (leaf, column) = match job.layers {
        Layers::First(layers) => (0, layers),
        Layers::After(done) => {
            let leaf = deepest.min(log - lanes.max(done));
            (leaf, log - done - leaf)
        }
    };
    let rows = COLUMN_ROWS.min(job.len / A::WIDTH).max(1 << leaf);
    let entries = (1usize << column.min(column_layers::<A>()).max(leaf.saturating_sub(1))).div_ceil(A::WIDTH);
    let mut on_rows = |rows: &mut [A::Row]| {
        let mut on_table = |table: &mut [A::Multiples]| {
            let layers = job.layers;
            let mut run = TileRun { tiles, job, leaf, rows, table };
            match layers {
                Layers::First(layers) => run.top(block, layers),
                Layers::After(done) => run.descend(block, done),
            }
        };
        if const { A::WIDTH >= 8 && column_layers::<A>() < COLUMN_LAYERS } {
            with_room::<_, { MAX_TWIDDLES / 16 }>(&A::NO_MULTIPLES, entries, &mut on_table);
        } else if const { A::WIDTH >= 8 } {
            with_room::<_, { MAX_TWIDDLES / 8 }>(&A::NO_MULTIPLES, entries, &mut on_table);
        } else if const { A::WIDTH >= 4 } {
            with_room::<_, { MAX_TWIDDLES / 4 }>(&A::NO_MULTIPLES, entries, &mut on_table);
        } else {
            with_room::<_, MAX_TWIDDLES>(&A::NO_MULTIPLES, entries, &mut on_table);
        }
    };
    if const { size_of::<A::Row>() << MAX_LAYERS <= TILE_BYTES } {
        with_room::<_, { 1 << MAX_LAYERS }>(&A::ZERO, rows, &mut on_rows);
    } else {
        with_room::<_, COLUMN_ROWS>(&A::ZERO, rows, &mut on_rows);
    }
}

impl<A: Arithmetic> TileRun<'_, '_, A> {
    /// Runs the top layers, in two passes if one cannot take them.
    fn top(&mut self, block: Block, layers: u32) {
        let upper = layers.min(column_layers::<A>());
        if !self.job.backward {
            self.columns(block, upper, None);
        }
        if layers > upper {
            block.descendants(upper).for_each(|part| self.columns(part, layers - upper, None));
        }
        if self.job.backward {
            self.columns(block, upper, self.job.scale);
        }
    }

    /// Runs all but the top `done` layers, depth first, in passes of equal depth.
    fn descend(&mut self, block: Block, done: u32) {
        let above = block.log - done - self.leaf;
        if above == 0 {
            return self.leaves(block);
        }
        if done > 0 && 1 << above >= A::WIDTH {
            return block.descendants(done).for_each(|part| self.descend(part, 0));
        }
        let layers = above / above.div_ceil(column_layers::<A>());
        if self.job.backward {
            self.descend(block, done + layers);
        }
        block.descendants(done).for_each(|part| self.columns(part, layers, None));
        if !self.job.backward {
            self.descend(block, done + layers);
        }
    }

    /// Starts on the raised `c` of the moduli `x^(2^log) − c`, from `node` on, every `2^gap`-th.
    fn constants(&self, node: Node, gap: u32, log: u32, shift: Option<Words>) -> Constants {
        let modulus = self.tiles.modulus;
        let shift = shift.map(|shift| (0..log).fold(shift, |power, _| modulus.product(power, power)));
        let (mut first, mut bits) =
            (shift.map_or(self.tiles.raised_one, |shift| self.tiles.raised(shift)), node.index);
        while bits != 0 {
            first = modulus.product(first, (self.job.roots)(bits.trailing_zeros() + 1));
            bits &= bits - 1;
        }
        Constants { latest: [first; _], base: gap + 1, count: 0 }
    }

    fn next(&self, constants: &mut Constants) -> Words {
        let (bits, root) =
            (constants.count.count_ones() as usize, constants.base + constants.count.trailing_zeros());
        if bits > 0 {
            constants.latest[bits] =
                self.tiles.modulus.product(constants.latest[bits - 1], (self.job.roots)(root));
        }
        constants.count += 1;
        constants.latest[bits]
    }

    /// Returns a row of the next constants.
    fn next_row(&self, constants: &mut Constants) -> A::Row {
        let mut numbers = [[0; 4]; MAX_WIDTH];
        numbers[..A::WIDTH].fill_with(|| self.next(constants));
        self.tiles.row(&numbers)
    }

    /// Sets the table to these raised twiddles, whose length is a multiple of the lanes.
    fn tabulate(&mut self, twiddles: &[Words]) {
        for (multiples, numbers) in self.table.iter_mut().zip(twiddles.chunks_exact(A::WIDTH)) {
            self.tiles.expand(multiples, &self.tiles.row(numbers));
        }
    }

    /// Runs the block's top layers. Backward, the result is multiplied by `scale`.
    #[inline(never)]
    fn columns(&mut self, block: Block, layers: u32, scale: Option<Words>) {
        let (tiles, height) = (self.tiles, 1 << layers);
        let mut twiddles = [[0; 4]; MAX_TWIDDLES];
        for layer in 0..layers {
            let mut constants =
                self.constants(block.node.child(layer + 1, 0), 1, block.log - layer - 1, self.job.shift);
            twiddles[1 << layer..2 << layer].fill_with(|| self.next(&mut constants));
        }
        // The top twiddle takes the scale along, for half of the rows.
        let mut factor = None;
        if let Some(scale) = scale {
            twiddles[1] = tiles.modulus.product(twiddles[1], scale);
            tiles.expand(factor.insert(A::NO_MULTIPLES), &tiles.splat(tiles.raised(scale)));
        }
        self.tabulate(&twiddles[..A::WIDTH.max(height)]);
        let is_cyclic = block.node.index == 0 && self.job.shift.is_none() && scale.is_none();
        let twiddles = WideTwiddles { table: self.table, layers, by_layer: true, is_cyclic };

        let stride = 1 << (block.log - layers);
        let across = (COLUMN_ROWS / height).min(stride / A::WIDTH);
        let rows = &mut self.rows[..height * across];
        for start in (block.start..block.start + stride).step_by(across * A::WIDTH) {
            // The tile is copied along its longer side.
            let (walks, step, len) = if across >= height {
                (height, 1, across)
            } else {
                (across, across, rows.len() - across + 1)
            };
            let walk = |which: usize| match across >= height {
                true => (which * across, ElementWalk::along(start + which * stride, A::WIDTH)),
                false => (
                    which,
                    ElementWalk {
                        row_step: stride,
                        ..ElementWalk::along(start + which * A::WIDTH, A::WIDTH)
                    },
                ),
            };
            for (first, walk) in (0..walks).map(walk) {
                tiles.load(&mut rows[first..][..len], step, self.job.data, walk);
            }
            if self.job.backward {
                tiles.backward(rows, &twiddles);
            } else {
                tiles.forward(rows, &twiddles);
            }
            if let Some(factor) = &factor {
                tiles.scale(&mut rows[..height * across / 2], 1, factor);
            }
            for (first, walk) in (0..walks).map(walk) {
                tiles.store(&mut rows[first..][..len], step, self.job.data, walk);
            }
        }
    }

    /// Runs the last layers of the whole block. Its large frame must stay out of the recursion.
    #[inline(never)]
    fn leaves(&mut self, block: Block) {
        let (tiles, layers, height) = (self.tiles, self.leaf, 1 << self.leaf);
        let (mut twiddles, mut constants) =
            ([[0; 4]; MAX_TWIDDLES], self.constants(Node::CYCLIC, 1, 0, None));
        twiddles[..height / 2].fill_with(|| self.next(&mut constants));
        self.tabulate(&twiddles[..A::WIDTH.max(height / 2)]);

        let mut thetas = self.constants(block.node.child(block.log, 0), layers, 0, self.job.shift);
        let scale = self
            .job
            .scale
            .map(|w| tiles.splat(if self.job.other.is_some() { tiles.weight(w) } else { tiles.raised(w) }));
        let (mut others, mut room) = ([A::ZERO; STRIP], [A::NO_MULTIPLES; 2]);
        for start in (block.start..block.start + (1 << block.log)).step_by(height * A::WIDTH) {
            let (theta, rows) = (self.next_row(&mut thetas), &mut self.rows[..height]);
            let twiddles = WideTwiddles { table: self.table, layers, by_layer: false, is_cyclic: true };
            let walk = ElementWalk { start, row_step: 1, lane_step: height, width: A::WIDTH };
            tiles.load(rows, 1, self.job.data, walk);
            if let Some(other) = self.job.other {
                for (index, rows) in rows.chunks_mut(STRIP).enumerate() {
                    tiles.load(&mut others[..rows.len()], 1, other, walk.skip(index * STRIP));
                    tiles.mul(rows, &others);
                }
            }
            if self.job.backward {
                tiles.backward(rows, &twiddles);
                twist(tiles, rows, theta, scale, &mut room);
            } else {
                twist(tiles, rows, theta, None, &mut room);
                tiles.forward(rows, &twiddles);
            }
            tiles.store(rows, 1, self.job.data, walk);
        }
    }
}

/// Multiplies row `j` by `scale·θ^j`, both raised.
///
/// It takes a power for the low half of the bits of `j` and one for the high half. Two products by
/// multiples cost less than finding `θ^j` and a product without them.
fn twist<A: Arithmetic>(
    tiles: &Tiles<A>,
    rows: &mut [A::Row],
    theta: A::Row,
    scale: Option<A::Row>,
    [ratio, factor]: &mut [A::Multiples; 2],
) {
    let (low, mut power) = (1 << (rows.len().ilog2() / 2), [theta]);
    // The ratio is also the first power, whose multiples are then not found again.
    if low > 1 {
        tiles.expand(ratio, &theta);
        for j in 1..low {
            if j > 1 {
                tiles.expand(factor, &power[0]);
            }
            tiles.scale(&mut rows[j..], low, if j > 1 { factor } else { ratio });
            tiles.scale(&mut power, 1, ratio);
        }
    }
    tiles.expand(ratio, &power[0]);
    power[0] = scale.unwrap_or(power[0]);
    for (index, rows) in rows.chunks_exact_mut(low).skip(usize::from(scale.is_none())).enumerate() {
        let is_ratio = index == 0 && scale.is_none();
        if index > 0 {
            tiles.scale(&mut power, 1, ratio);
        }
        if !is_ratio {
            tiles.expand(factor, &power[0]);
        }
        tiles.scale(rows, 1, if is_ratio { ratio } else { factor });
    }
}
