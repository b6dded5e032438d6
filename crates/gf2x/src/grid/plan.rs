//! The choice of a grid, by estimated cost.

use overplace_ring::raw::{STACK_BYTES, threads_for};

use super::runs::CROSSED_REUSE;
use crate::Engine;
use crate::kernels::butterflies::natural_exponent;
use crate::kernels::residue::{ORDER, mul, root};
use crate::kernels::{MAX_WIDTH, blocks};

/// More uses of one transform change no choice.
const MOST_REUSE: usize = 64;

/// The two transform lengths of a grid, with their roots. Pairs hold the forward and the inverse.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Split {
    pub(super) rows: usize,
    pub(super) blocks: usize,
    /// The cost of one transform, with its encoding, in eighths of a product an element.
    cost: u64,
    /// Row `i` is multiplied by `z^(i·rotation)`, which makes the transform of the columns cyclic.
    pub(super) rotation: usize,
    /// The `θ` of the first rows.
    pub(super) thetas: [[u64; MAX_WIDTH]; 2],
    /// The ratio of the `θ` of two neighbouring rows.
    pub(super) ratios: [u64; 2],
    /// The ratio of the points of two neighbouring blocks.
    pub(super) step: u64,
}

const fn layers_cost(m: usize) -> u64 {
    const LAYERS: [(usize, u64); 5] = [(3, 6), (5, 11), (7, 14), (11, 30), (13, 36)];
    let (mut cost, mut index): (u64, usize) = (0, 0);
    while index < LAYERS.len() {
        cost += if m.is_multiple_of(LAYERS[index].0) { LAYERS[index].1 } else { 0 };
        index += 1;
    }
    cost
}

const fn split(rows: usize, blocks: usize) -> Split {
    assert!(ORDER.is_multiple_of((rows * blocks) as u64));
    // z has order 61, so its root of order rows·blocks is a power of z.
    let mut exponent: usize = 1;
    while exponent * rows * blocks % 61 != 1 {
        exponent += 1;
    }
    let ratio = natural_exponent(rows as u64) / blocks as u64;
    let ratios = [root(ratio), root(ORDER - ratio)];
    let (mut thetas, mut lane): ([[u64; MAX_WIDTH]; 2], usize) =
        ([[1 << exponent; _], [1 << (61 - exponent); _]], 1);
    while lane < MAX_WIDTH {
        thetas[0][lane] = mul(thetas[0][lane - 1], ratios[0]);
        thetas[1][lane] = mul(thetas[1][lane - 1], ratios[1]);
        lane += 1;
    }
    Split {
        rows,
        blocks,
        cost: 24 + layers_cost(rows) + layers_cost(blocks) + if blocks > 1 { 6 } else { 0 },
        rotation: exponent * blocks % 61,
        thetas,
        ratios,
        step: root(natural_exponent(blocks as u64)),
    }
}

/// The useful splits, by rising product. Each length is square-free, and rows fill their last group well.
static SPLITS: [Split; 24] = [
    split(7, 1),
    split(15, 1),
    split(21, 1),
    split(15, 3),
    split(21, 3),
    split(15, 5),
    split(105, 1),
    split(165, 1),
    split(15, 15),
    split(105, 3),
    split(105, 5),
    split(55, 15),
    split(55, 21),
    split(105, 15),
    split(165, 15),
    split(195, 15),
    split(231, 15),
    split(385, 15),
    split(231, 39),
    split(165, 105),
    split(195, 105),
    split(429, 105),
    split(715, 105),
    split(2145, 105),
];

/// The sizes of one transform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub(super) split: &'static Split,
    /// The coefficients of a block.
    pub(super) len: usize,
    /// How many threads the workspace has a spare for.
    pub(super) threads: usize,
}

/// What a grid is for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    /// The words of a product.
    pub(crate) words: usize,
    /// How many products each transform serves.
    pub(crate) reuse: usize,
}

impl Grid {
    /// Returns the number of rows, of blocks in a row, and of coefficients in a block.
    pub fn sizes(self) -> [usize; 3] {
        [self.split.rows, self.split.blocks, self.len]
    }

    pub(crate) fn on_one_thread(self) -> Self {
        Self { threads: 1, ..self }
    }

    pub(super) fn width(self) -> usize {
        self.split.blocks * self.len
    }

    /// Returns the distance between two rows.
    pub(super) fn pitch(self) -> usize {
        self.width().next_multiple_of(MAX_WIDTH)
    }

    /// Returns the words of one transformed polynomial: an odd number of cache lines, so that
    /// neighbours do not evict each other.
    pub fn spectrum_len(self) -> usize {
        self.split.rows.next_multiple_of(MAX_WIDTH).saturating_mul(self.pitch()) | MAX_WIDTH
    }

    /// Returns the words that one thread needs to turn a group, or to multiply its blocks.
    pub(super) fn tile_len(self) -> usize {
        (MAX_WIDTH * self.pitch()).max(blocks::workspace_len(self.len))
    }

    /// Returns the words of this many spectra, and of the spare that every operation takes.
    pub fn workspace_len(self, spectra: usize) -> usize {
        spectra.saturating_mul(self.spectrum_len()).saturating_add(self.threads * self.tile_len())
    }

    fn cost(self, reuse: usize) -> u64 {
        let (&Split { rows, blocks, cost, .. }, reuse) = (self.split, reuse.min(MOST_REUSE) as u64);
        let transforms = (3 * cost + 8).saturating_mul(self.pitch() as u64) / 8;
        let terms = if reuse >= CROSSED_REUSE as u64 { reuse / 2 + 1 } else { reuse };
        let products = blocks::term_cost(self.len, reuse > 1).saturating_mul(blocks as u64 * terms);
        (rows.next_multiple_of(MAX_WIDTH) as u64).saturating_mul(transforms.saturating_add(products))
    }
}

impl Engine {
    /// Returns the cheapest grid whose product takes at most `work` words, and at most three times
    /// its own unless the stack buffer holds it.
    pub(crate) fn grid(&self, Demand { words, reuse }: Demand, work: usize) -> Option<Grid> {
        const LONGEST_BLOCK: usize = 512;
        let most = words.saturating_mul(3).saturating_sub(8);
        let work = work.min(most.max(STACK_BYTES / size_of::<u64>()));
        let elements = words.saturating_add(words.div_ceil(15));
        let (shortest, last): (usize, usize) = (if reuse > 1 { 1 } else { 6 }, SPLITS.len() - 1);
        let suits = |&(index, split): &(usize, &Split)| {
            let points = split.rows * split.blocks;
            (index == 0 || points * shortest <= 2 * elements)
                && (index == last || points * LONGEST_BLOCK >= elements)
        };
        let grids = SPLITS.iter().enumerate().filter(suits).map(|(_, split)| Grid {
            split,
            len: elements.div_ceil(split.rows * split.blocks).max(1),
            threads: 1,
        });
        let grid = grids.filter(|grid| grid.workspace_len(2) <= work).min_by_key(|grid| grid.cost(reuse))?;
        let threads = threads_for(words, self.thresholds.parallel);
        let room = || 1 + (work - grid.workspace_len(2)) / grid.tile_len();
        Some(Grid { threads: if threads > 1 { threads.min(room()) } else { 1 }, ..grid })
    }
}
