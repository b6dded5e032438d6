//! Two butterfly layers over a *ragged* block: one whose quarters have any length, as those of a matrix do.

use core::convert::identity;

use super::Lanes;
use super::passes::{self, COLUMNS, NARROW_COLUMNS, SWEEP_BYTES, in_registers, sweep};

/// Loads the vector at one place of each quarter.
#[inline(always)]
fn load<L: Lanes>(lanes: L, block: &[L::Elem], at: usize) -> [L::Vector; 4] {
    let quarter = block.len() / 4;
    let (a, b, c, d) =
        (&block[at..], &block[quarter + at..], &block[2 * quarter + at..], &block[3 * quarter + at..]);
    [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)]
}

/// Undoes [`load`].
#[inline(always)]
fn store<L: Lanes>(lanes: L, block: &mut [L::Elem], at: usize, x: [L::Vector; 4]) {
    let quarter = block.len() / 4;
    for (index, &x) in x.iter().enumerate() {
        lanes.store(&mut block[index * quarter + at..], x);
    }
}

/// Applies `op` to a block whose quarters are shorter than a vector.
#[inline(always)]
fn partial_sweep<L: Lanes>(lanes: L, block: &mut [L::Elem], op: impl Fn([L::Vector; 4]) -> [L::Vector; 4]) {
    let quarter = block.len() / 4;
    let (a, rest) = block.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, d) = rest[..2 * quarter].split_at_mut(quarter);
    let x = op([
        lanes.load_window(a, 0),
        lanes.load_window(b, 0),
        lanes.load_window(c, 0),
        lanes.load_window(d, 0),
    ]);
    lanes.store_partial(a, x[0]);
    lanes.store_partial(b, x[1]);
    lanes.store_partial(c, x[2]);
    lanes.store_partial(d, x[3]);
}

/// [`passes::two_sweeps`], for any block if `RAGGED`.
#[inline(always)]
pub fn two_sweeps<L: Lanes, const RAGGED: bool>(
    lanes: L,
    block: &mut [L::Elem],
    first: impl Fn([L::Vector; 4]) -> [L::Vector; 4] + Copy,
    second: impl Fn([L::Vector; 4]) -> [L::Vector; 4] + Copy,
) {
    if const { !RAGGED } {
        return passes::two_sweeps(lanes, block, first, second);
    }
    let both = identity(
        #[inline(always)]
        move |x: [L::Vector; 4]| second(first(x)),
    );
    let quarter = block.len() / 4;
    if const { L::WIDTH == 1 } {
        return sweep(lanes, block, 0..quarter, both);
    }
    if quarter < L::WIDTH {
        return partial_sweep(lanes, block, both);
    }
    // The last vector overlaps the one before it, so it is read first and written last.
    let (whole, last) = (quarter - quarter % L::WIDTH, quarter - L::WIDTH);
    let ends = if whole < quarter { Some(both(load(lanes, block, last))) } else { None };
    if const { L::REGISTERS >= 32 && size_of::<L::Vector>() >= 64 } {
        in_registers::<L, COLUMNS>(lanes, block, first, second);
        sweep(lanes, block, whole - whole % (COLUMNS * L::WIDTH)..whole, both);
    } else if const { L::REGISTERS >= 32 } {
        in_registers::<L, NARROW_COLUMNS>(lanes, block, first, second);
        sweep(lanes, block, whole - whole % (NARROW_COLUMNS * L::WIDTH)..whole, both);
    } else {
        let mut start = 0;
        while start < whole {
            let end = whole.min(start + SWEEP_BYTES / size_of::<L::Elem>());
            sweep(lanes, block, start..end, first);
            sweep(lanes, block, start..end, second);
            start = end;
        }
    }
    if let Some(ends) = ends {
        store(lanes, block, last, ends);
    }
}

/// As [`two_sweeps`], but the input comes `from` another slice of the same length. A quarter holds a vector.
#[inline(always)]
pub fn two_sweeps_from<L: Lanes>(
    lanes: L,
    block: &mut [L::Elem],
    from: &[L::Elem],
    first: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
    second: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
) {
    let (from, last) = (&from[..block.len()], block.len() / 4 - L::WIDTH);
    // Each column waits a turn between its two layers. The last one overlaps the one before it.
    let (mut at, mut held) = (0, first(load(lanes, from, 0)));
    while at < last {
        let next = last.min(at + L::WIDTH);
        let ahead = first(load(lanes, from, next));
        store(lanes, block, at, second(held));
        (at, held) = (next, ahead);
    }
    store(lanes, block, last, second(held));
}
