//! The transposition of one block of bits: 64 rows of one vector, and `64·WIDTH` columns of one word.

use crate::carryless::Carryless;
use crate::entry::Entry;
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

/// Swaps the off-diagonal blocks of `size` bits between rows `i` and `i + step`, for each `i` in `firsts`.
#[inline(always)]
fn swap_blocks<C: Carryless>(c: C, x: &mut [C::V; 8], firsts: [usize; 4], step: usize, size: usize) {
    let mask = c.splat(u64::MAX / ((1 << size) + 1));
    for i in firsts {
        let swapped = c.and(c.xor(c.right(x[i], size), x[i + step]), mask);
        (x[i], x[i + step]) = (c.xor(x[i], c.left(swapped, size)), c.xor(x[i + step], swapped));
    }
}

/// Three of the six steps that transpose a 64×64 matrix in each lane: those within eight rows that lie
/// `UNIT` apart. All six commute.
#[inline(always)]
fn three_steps<C: Carryless, const UNIT: usize>(c: C, mut x: [C::V; 8]) -> [C::V; 8] {
    swap_blocks(c, &mut x, [0, 1, 2, 3], 4, 4 * UNIT);
    swap_blocks(c, &mut x, [0, 1, 4, 5], 2, 2 * UNIT);
    swap_blocks(c, &mut x, [0, 2, 4, 6], 1, UNIT);
    x
}

/// Loads the eight rows that lie `UNIT` apart.
#[inline(always)]
fn load_rows<C: Carryless, const UNIT: usize>(c: C, rows: &[u64]) -> [C::V; 8] {
    let (rows, mut x) = (&rows[..(7 * UNIT + 1) * C::WIDTH], [c.splat(0); 8]);
    for (i, x) in x.iter_mut().enumerate() {
        *x = c.load(&rows[i * UNIT * C::WIDTH..]);
    }
    x
}

#[inline(always)]
fn store_rows<C: Carryless, const UNIT: usize>(c: C, rows: &mut [u64], x: [C::V; 8]) {
    let rows = &mut rows[..(7 * UNIT + 1) * C::WIDTH];
    for (i, &x) in x.iter().enumerate() {
        c.store(&mut rows[i * UNIT * C::WIDTH..], x);
    }
}

/// Runs [`three_steps`] on all 64 rows of `tile`.
#[inline(always)]
fn sweep<C: Carryless, const UNIT: usize>(c: C, tile: &mut [u64]) {
    for index in 0..8 {
        let rows = &mut tile[index * (8 / UNIT) * C::WIDTH..];
        store_rows::<C, UNIT>(c, rows, three_steps::<C, UNIT>(c, load_rows::<C, UNIT>(c, rows)));
    }
}

impl<C: Carryless> Enter for Shifts<C> {
    #[inline(always)]
    fn enter<N: Entry, T>(self, kernel: N, body: impl FnOnce() -> T) -> T {
        self.0.enter(kernel, body)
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
        sweep::<_, 8>(Portable, matrix);
        sweep::<_, 1>(Portable, matrix);
    }

    #[inline(always)]
    fn to_words(self, words: &mut [u64], tile: &mut [u64], count: usize, row: impl Fn(usize) -> C::V) {
        let (c, words, tile) = (self.0, &mut words[..64 * C::WIDTH], &mut tile[..64 * C::WIDTH]);
        for (l, slot) in tile.chunks_exact_mut(C::WIDTH).enumerate() {
            c.store(slot, if l < count { row(l) } else { c.splat(0) });
        }
        sweep::<C, 8>(c, tile);
        for index in 0..8 {
            let rows = load_rows::<C, 1>(c, &tile[8 * index * C::WIDTH..]);
            c.store_transposed(&mut words[8 * index..], C::WIDTH, 64, three_steps::<C, 1>(c, rows));
        }
    }

    #[inline(always)]
    fn to_rows(self, words: &[u64], tile: &mut [u64], count: usize, mut row: impl FnMut(usize, C::V)) {
        let (c, words, tile) = (self.0, &words[..64 * C::WIDTH], &mut tile[..64 * C::WIDTH]);
        for index in 0..8 {
            let rows = three_steps::<C, 1>(c, c.load_transposed(&words[8 * index..], C::WIDTH, 64));
            store_rows::<C, 1>(c, &mut tile[8 * index * C::WIDTH..], rows);
        }
        sweep::<C, 8>(c, tile);
        for (l, slot) in tile.chunks_exact(C::WIDTH).enumerate().take(count) {
            row(l, c.load(slot));
        }
    }
}
