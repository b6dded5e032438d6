//! The transposition of one block of bits: 64 rows of one vector, and `64·WIDTH` columns of one word.

use crate::carryless::Carryless;
use crate::portable::Portable;
use crate::words::Enter;

/// A way to transpose blocks. `words` and `tile` both have `64·WIDTH` words.
pub trait BitTranspose: Enter {
    /// The lanes of a row.
    type C: Carryless;

    /// Returns the lanes.
    fn lanes(self) -> Self::C;
    /// Sets `words` to the columns of the first `count` rows. `tile` starts as zeros, and may be
    /// reused for the same count.
    fn to_words(self, words: &mut [u64], tile: &mut [u64], count: usize, row: impl Fn(usize) -> Vector<Self>);
    /// Passes on the first `count` rows of the columns in `words`.
    fn to_rows(self, words: &[u64], tile: &mut [u64], count: usize, row: impl FnMut(usize, Vector<Self>));
    /// Transposes one 64×64 matrix in place.
    fn square(self, matrix: &mut [u64; 64]);
}

/// A row of a block.
pub type Vector<T> = <<T as BitTranspose>::C as Carryless>::V;

/// Code that is generic in the transposition.
pub trait BitTransposeVisitor {
    /// What it returns.
    type Output;

    /// Runs it. The reference lasts, so that it can become a trait object.
    fn visit<T: BitTranspose>(self, transposer: &'static T) -> Self::Output;
}

/// Transposes by shifts and masks, on any back end.
#[derive(Clone, Copy)]
pub(crate) struct Shifts<C>(pub(crate) C);

/// Transposes the 64×64 matrix in each lane of 64 vectors, by swapping ever smaller blocks.
#[inline(always)]
fn in_lanes<C: Carryless>(c: C, tile: &mut [u64]) {
    // Three sizes at a time, on the eight rows that they connect.
    for (unit, gap) in [(8, 1), (1, 8)] {
        for first in (0..8).map(|index| index * gap) {
            let mut x: [C::V; 8] = [c.splat(0); _];
            for (i, x) in x.iter_mut().enumerate() {
                *x = c.load(&tile[(first + i * unit) * C::WIDTH..]);
            }
            for step in [4, 2, 1] {
                let size = step * unit;
                let mask = c.splat(u64::MAX / ((1 << size) + 1));
                for pair in 0..4 {
                    let i = pair / step * 2 * step + pair % step;
                    let swapped = c.and(c.xor(c.right(x[i], size), x[i + step]), mask);
                    (x[i], x[i + step]) = (c.xor(x[i], c.left(swapped, size)), c.xor(x[i + step], swapped));
                }
            }
            for (i, x) in x.into_iter().enumerate() {
                c.store(&mut tile[(first + i * unit) * C::WIDTH..], x);
            }
        }
    }
}

/// Moves lane `l` of vector `i` to word `64·l + i`, or back.
#[inline(always)]
fn regroup<C: Carryless>(c: C, to: &mut [u64], from: &[u64], back: bool) {
    for first in (0..64).step_by(C::WIDTH) {
        let [by_lanes, by_words] = [(first * C::WIDTH, C::WIDTH), (first, 64)];
        let (source, target) = if back { (by_words, by_lanes) } else { (by_lanes, by_words) };
        c.store_square(
            &mut to[target.0..],
            target.1,
            c.transpose(c.load_square(&from[source.0..], source.1)),
        );
    }
}

impl<C: Carryless> Enter for Shifts<C> {
    #[inline(always)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.0.enter(body)
    }
}

impl<C: Carryless> BitTranspose for Shifts<C> {
    type C = C;

    #[inline(always)]
    fn lanes(self) -> C {
        self.0
    }

    #[inline(always)]
    fn square(self, matrix: &mut [u64; 64]) {
        in_lanes(Portable, matrix);
    }

    #[inline(always)]
    fn to_words(self, words: &mut [u64], tile: &mut [u64], count: usize, row: impl Fn(usize) -> C::V) {
        for (l, slot) in tile.chunks_exact_mut(C::WIDTH).enumerate() {
            self.0.store(slot, if l < count { row(l) } else { self.0.splat(0) });
        }
        in_lanes(self.0, tile);
        regroup(self.0, words, tile, false);
    }

    #[inline(always)]
    fn to_rows(self, words: &[u64], tile: &mut [u64], count: usize, mut row: impl FnMut(usize, C::V)) {
        regroup(self.0, tile, words, true);
        in_lanes(self.0, tile);
        for (l, slot) in tile.chunks_exact(C::WIDTH).enumerate().take(count) {
            row(l, self.0.load(slot));
        }
    }
}
