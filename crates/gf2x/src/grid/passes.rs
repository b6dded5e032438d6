//! The passes of a transform on a grid. Each takes the `spare` that [`Grid::workspace_len`] counts.

use overplace_ring::raw::{in_parts, join};
use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use super::Grid;
use crate::Engine;
use crate::kernels::MAX_WIDTH;
use crate::kernels::blocks::{self, Moduli};
use crate::kernels::butterflies::{Table, transform};
use crate::kernels::residue::times;

/// The columns are transformed in strips of about this many words, which stay in cache.
const STRIP: usize = 1 << 15;

/// A group of rows, one for each lane.
pub(super) struct Group<C: Carryless> {
    c: C,
    grid: Grid,
    /// Where it starts in a spectrum.
    pub(super) start: usize,
    /// The `θ` of each row, and its inverse.
    thetas: [C::V; 2],
}

impl<C: Carryless> Group<C> {
    pub(super) fn words(&self) -> usize {
        self.grid.width() * C::WIDTH
    }

    pub(super) fn moduli(&self) -> Moduli<C::V> {
        let c = self.c;
        let step = enter!(c, || c.splat(self.grid.split.step));
        Moduli { len: self.grid.len, first: self.thetas[0], step }
    }

    fn transform(&self, data: &mut [u64], backward: bool) {
        let size = self.grid.len * C::WIDTH;
        transform(self.c, data, Table { rows: self.grid.split.blocks, pitch: size, span: size }, backward);
    }

    /// Copies the blocks, multiplying number `i` by `θ^i`.
    #[inline(always)]
    fn twist(&self, to: &mut [u64], from: &[u64], theta: C::V) {
        let (c, size, mut power) = (self.c, self.grid.len * C::WIDTH, theta);
        to[..size].copy_from_slice(&from[..size]);
        for (to, from) in to[size..self.words()].chunks_exact_mut(size).zip(from[size..].chunks_exact(size)) {
            for (to, from) in to.chunks_exact_mut(C::WIDTH).zip(from.chunks_exact(C::WIDTH)) {
                c.store(to, times(c, c.load(from), power));
            }
            power = times(c, power, theta);
        }
    }

    /// Replaces the rows in `data` by their blocks.
    fn forward(&self, data: &mut [u64], tile: &mut [u64]) {
        let (c, pitch) = (self.c, self.grid.pitch());
        enter!(c, || {
            for at in (0..pitch).step_by(C::WIDTH) {
                let square = c.transpose(c.load_square(&data[at..], pitch));
                c.store_square(&mut tile[at * C::WIDTH..], C::WIDTH, square);
            }
            self.twist(data, tile, self.thetas[0]);
        });
        self.transform(data, false);
    }

    /// Undoes [`Self::forward`].
    pub(super) fn backward(&self, data: &mut [u64], tile: &mut [u64]) {
        let (c, pitch) = (self.c, self.grid.pitch());
        self.transform(data, true);
        enter!(c, || {
            self.twist(tile, data, self.thetas[1]);
            for at in (0..pitch).step_by(C::WIDTH) {
                let square = c.transpose(c.load_square(&tile[at * C::WIDTH..], C::WIDTH));
                c.store_square(&mut data[at..], pitch, square);
            }
        });
    }
}

/// Returns `x·ratio^exponent`.
#[inline(always)]
fn advanced<C: Carryless>(c: C, mut x: C::V, ratio: u64, mut exponent: usize) -> C::V {
    let mut square = c.splat(ratio);
    while exponent != 0 {
        x = if exponent & 1 == 1 { times(c, x, square) } else { x };
        (square, exponent) = (times(c, square, square), exponent >> 1);
    }
    x
}

impl Grid {
    /// Calls `visit` on each group of `count` rows, from row `first` on.
    pub(super) fn walk<C: Carryless>(
        self,
        c: C,
        first: usize,
        count: usize,
        mut visit: impl FnMut(&Group<C>),
    ) {
        let (split, pitch) = (self.split, self.pitch());
        enter!(c, || {
            let mut group = Group { c, grid: self, start: first * pitch, thetas: [c.splat(1); 2] };
            let mut steps = group.thetas;
            for (side, step) in steps.iter_mut().enumerate() {
                group.thetas[side] = advanced(c, c.load(&split.thetas[side]), split.ratios[side], first);
                *step = advanced(c, *step, split.ratios[side], C::WIDTH);
            }
            for _ in 0..count.div_ceil(C::WIDTH) {
                visit(&group);
                group.start += C::WIDTH * pitch;
                group.thetas = [times(c, group.thetas[0], steps[0]), times(c, group.thetas[1], steps[1])];
            }
        });
    }

    /// Calls `visit(group, its words, a tile)` on each group of the spectrum, on as many threads as planned.
    fn groups<C: Carryless>(
        self,
        c: C,
        spectrum: &mut [u64],
        spare: &mut [u64],
        visit: impl Fn(&Group<C>, &mut [u64], &mut [u64]) + Sync,
    ) {
        let pitch = self.pitch();
        let used = &mut spectrum[..self.split.rows.next_multiple_of(C::WIDTH) * pitch];
        let tiles = &mut spare[..self.threads * self.tile_len()];
        in_parts(self.threads, used, MAX_WIDTH * pitch, tiles, |start, part, tile| {
            self.walk(c, start / pitch, part.len() / pitch, |group| {
                visit(group, &mut part[group.start - start..], tile)
            });
        });
    }

    /// Returns the width of a strip.
    fn strip(self) -> usize {
        (STRIP / self.split.rows).max(4 * MAX_WIDTH).next_multiple_of(MAX_WIDTH)
    }

    /// Undoes the transform of the columns on several threads. Rows interleave the strips, so each is
    /// copied into a stretch of `free` that one thread can own.
    fn shared_columns(self, engine: &Engine, spectrum: &mut [u64], free: &mut [u64]) {
        let (rows, pitch, strip) = (self.split.rows, self.pitch(), self.strip());
        let (spectrum, free) = (&mut spectrum[..rows * pitch], &mut free[..rows * pitch]);
        in_parts(self.threads, free, rows * strip, &mut [], |start, strips, _| {
            for (index, copy) in strips.chunks_mut(rows * strip).enumerate() {
                let (column, span) = (start / rows + index * strip, copy.len() / rows);
                for (to, row) in copy.chunks_exact_mut(span).zip(spectrum.chunks_exact(pitch)) {
                    to.copy_from_slice(&row[column..][..span]);
                }
                engine.multiplier().transform_columns(copy, Table { rows, pitch: span, span }, true);
            }
        });
        in_parts(self.threads, spectrum, pitch, &mut [], |start, part, _| {
            for (index, row) in (start / pitch..).zip(part.chunks_exact_mut(pitch)) {
                for (to, copy) in row.chunks_mut(strip).zip(free.chunks(rows * strip)) {
                    to.copy_from_slice(&copy[index * to.len()..][..to.len()]);
                }
            }
        });
    }

    fn columns(self, engine: &Engine, spectrum: &mut [u64], backward: bool) {
        let (rows, pitch, strip) = (self.split.rows, self.pitch(), self.strip());
        for start in (0..pitch).step_by(strip) {
            let table = Table { rows, pitch, span: strip.min(pitch - start) };
            engine.multiplier().transform_columns(&mut spectrum[start..], table, backward);
        }
    }

    /// The first half of a transform, which leaves a residue in each row.
    fn start(self, engine: &Engine, spectrum: &mut [u64], a: &[u64]) {
        self.encode(engine, spectrum, a);
        self.columns(engine, spectrum, false);
    }

    /// Undoes [`Self::start`], and adds the result to `out`.
    pub(crate) fn finish(self, engine: &Engine, out: &mut [u64], spectrum: &mut [u64]) {
        self.columns(engine, spectrum, true);
        self.decode(engine, out, spectrum);
    }

    /// Sets `spectrum` to the transform of `a`. Its layout depends on the back end.
    pub(crate) fn evaluate(self, engine: &Engine, spectrum: &mut [u64], a: &[u64], spare: &mut [u64]) {
        self.start(engine, spectrum, a);
        engine.multiplier().transform_groups(self, spectrum, spare);
    }

    /// `out ^= a·b`, given the workspace of two spectra.
    pub(crate) fn mul_acc(self, engine: &Engine, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let (x, work) = work.split_at_mut(self.spectrum_len());
        let (y, spare) = work.split_at_mut(self.spectrum_len());
        join(self.threads > 1, || self.start(engine, y, b), || self.start(engine, x, a));
        engine.multiplier().transform_groups(self, y, spare);
        engine.multiplier().multiply_groups(self, x, y, spare);
        if self.threads == 1 {
            return self.finish(engine, out, x);
        }
        self.shared_columns(engine, x, y);
        self.decode(engine, out, x);
    }

    /// `out ^= a·b`, given the spectrum of `b` and the workspace of one.
    #[cfg(feature = "alloc")]
    pub(crate) fn mul_kept_acc(
        self,
        engine: &Engine,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        work: &mut [u64],
    ) {
        let (x, spare) = work.split_at_mut(self.spectrum_len());
        self.start(engine, x, a);
        engine.multiplier().multiply_groups(self, x, b, spare);
        self.finish(engine, out, x);
    }
}

pub(crate) trait GridPasses {
    fn transform_columns(&self, data: &mut [u64], table: Table, backward: bool);
    /// Finishes the transform of a started spectrum.
    fn transform_groups(&self, grid: Grid, spectrum: &mut [u64], spare: &mut [u64]);
    /// Takes each group of the started `x` through its product by the spectrum `y` while it is in cache.
    fn multiply_groups(&self, grid: Grid, x: &mut [u64], y: &[u64], spare: &mut [u64]);
}

impl<C: Carryless> GridPasses for C {
    fn transform_columns(&self, data: &mut [u64], table: Table, backward: bool) {
        transform(*self, data, table, backward);
    }

    fn transform_groups(&self, grid: Grid, spectrum: &mut [u64], spare: &mut [u64]) {
        grid.groups(*self, spectrum, spare, Group::forward);
    }

    fn multiply_groups(&self, grid: Grid, x: &mut [u64], y: &[u64], spare: &mut [u64]) {
        grid.groups(*self, x, spare, |group, data, tile| {
            group.forward(data, tile);
            blocks::mul(*self, &mut data[..group.words()], &y[group.start..], group.moduli(), tile);
            group.backward(data, tile);
        });
    }
}
