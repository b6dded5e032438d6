//! The passes of a transform on a grid. Each takes the `spare` that [`Grid::workspace_len`] counts.

use overplace_field::raw::{Carryless, in_parts, join};
use overplace_field::with_carryless;

use super::Grid;
use crate::Engine;
use crate::kernels::MAX_WIDTH;
use crate::kernels::blocks::{self, Moduli, Terms};
use crate::kernels::butterflies::{Table, transform};
use crate::kernels::residue::{canonical, rotate, times};
use crate::kernels::transpose::Rows;

/// The columns are transformed in strips of about this many words, which stay in cache.
const STRIP: usize = 1 << 15;
/// Rows are encoded in bands of about this many words, for the same reason.
const BAND: usize = 1 << 13;

/// A group of rows, one for each lane.
struct Group<C: Carryless> {
    c: C,
    grid: Grid,
    /// Where it starts in a spectrum.
    start: usize,
    /// The `θ` of each row, and its inverse.
    thetas: [C::V; 2],
}

impl<C: Carryless> Group<C> {
    fn words(&self) -> usize {
        self.grid.width() * C::WIDTH
    }

    fn moduli(&self) -> Moduli<C::V> {
        let c: C = self.c;
        let step: C::V = c.enter(
            #[inline(always)]
            || c.splat(self.grid.split.step),
        );
        Moduli { len: self.grid.len, first: self.thetas[0], step }
    }

    fn transform(&self, data: &mut [u64], backward: bool) {
        let size: usize = self.grid.len * C::WIDTH;
        transform(self.c, data, Table { rows: self.grid.split.blocks, pitch: size, span: size }, backward);
    }

    /// Copies the blocks, multiplying number `i` by `θ^i`.
    #[inline(always)]
    fn twist(&self, to: &mut [u64], from: &[u64], theta: C::V) {
        let (c, size, mut power): (C, usize, C::V) = (self.c, self.grid.len * C::WIDTH, theta);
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
        let (c, pitch): (C, usize) = (self.c, self.grid.pitch());
        c.enter(
            #[inline(always)]
            || {
                for at in (0..pitch).step_by(C::WIDTH) {
                    let square: [C::V; 8] = c.transpose(c.load_square(&data[at..], pitch));
                    c.store_square(&mut tile[at * C::WIDTH..], C::WIDTH, square);
                }
                self.twist(data, tile, self.thetas[0]);
            },
        );
        self.transform(data, false);
    }

    /// Undoes [`Self::forward`].
    fn backward(&self, data: &mut [u64], tile: &mut [u64]) {
        let (c, pitch): (C, usize) = (self.c, self.grid.pitch());
        self.transform(data, true);
        c.enter(
            #[inline(always)]
            || {
                self.twist(tile, data, self.thetas[1]);
                for at in (0..pitch).step_by(C::WIDTH) {
                    let square: [C::V; 8] = c.transpose(c.load_square(&tile[at * C::WIDTH..], C::WIDTH));
                    c.store_square(&mut data[at..], pitch, square);
                }
            },
        );
    }
}

/// Returns `x·ratio^exponent`.
#[inline(always)]
fn advanced<C: Carryless>(c: C, mut x: C::V, ratio: u64, mut exponent: usize) -> C::V {
    let mut square: C::V = c.splat(ratio);
    while exponent != 0 {
        x = if exponent & 1 == 1 { times(c, x, square) } else { x };
        (square, exponent) = (times(c, square, square), exponent >> 1);
    }
    x
}

impl Grid {
    /// Calls `visit(group, its words, a tile)` on each group of the spectrum.
    fn groups<C: Carryless>(
        self,
        c: C,
        spectrum: &mut [u64],
        spare: &mut [u64],
        visit: impl Fn(&Group<C>, &mut [u64], &mut [u64]) + Sync,
    ) {
        let (split, pitch) = (self.split, self.pitch());
        let used: &mut [u64] = &mut spectrum[..split.rows.next_multiple_of(C::WIDTH) * pitch];
        let tiles: &mut [u64] = &mut spare[..self.threads * self.tile_len()];
        in_parts(self.threads, used, MAX_WIDTH * pitch, tiles, |start, part, tile| {
            c.enter(
                #[inline(always)]
                || {
                    let mut group: Group<C> = Group { c, grid: self, start, thetas: [c.splat(1); 2] };
                    let mut steps: [C::V; 2] = group.thetas;
                    for side in 0..2 {
                        let (first, ratio): (C::V, u64) = (c.load(&split.thetas[side]), split.ratios[side]);
                        group.thetas[side] = advanced(c, first, ratio, start / pitch);
                        steps[side] = advanced(c, steps[side], ratio, C::WIDTH);
                    }
                    for data in part.chunks_exact_mut(C::WIDTH * pitch) {
                        visit(&group, data, tile);
                        group.start += data.len();
                        group.thetas =
                            [times(c, group.thetas[0], steps[0]), times(c, group.thetas[1], steps[1])];
                    }
                },
            );
        });
    }

    /// Returns the bits that a band of `count` rows, from row `first` on, is made of.
    fn bits(self, first: usize, count: usize) -> Rows {
        let pitch: usize = self.split.rows * self.width();
        Rows { start: first * self.width(), pitch, count: 60, columns: count * self.width() }
    }

    /// Returns the rows of a band, and the words of all rows.
    fn bands(self) -> (usize, usize) {
        (BAND.div_ceil(self.pitch()), self.split.rows * self.pitch())
    }

    /// Fills the rows with the Frobenius encoding of `a`.
    pub fn encode(self, engine: &Engine, spectrum: &mut [u64], a: &[u64]) {
        let ((height, used), width, pitch) = (self.bands(), self.width(), self.pitch());
        for (index, band) in spectrum[..used].chunks_mut(height * pitch).enumerate() {
            let (first, count): (usize, usize) = (index * height, band.len() / pitch);
            engine.to_columns(band, 1, a, self.bits(first, count));
            with_carryless!(engine.cpu, c => c.enter(#[inline(always)] || {
                // Each row moves up to its place, so the last goes first.
                for row in (0..count).rev() {
                    let exponent: usize = (first + row) * self.split.rotation % 61;
                    for at in (0..pitch / lanes(c)).rev().map(|vector| vector * lanes(c)) {
                        let x = rotate(c, c.load(&band[row * width + at..]), exponent);
                        c.store(&mut band[row * pitch + at..], x);
                    }
                }
            }));
        }
    }

    /// Adds the polynomial that the rows encode to `out`, as far as it reaches. They are overwritten.
    pub fn decode(self, engine: &Engine, out: &mut [u64], spectrum: &mut [u64]) {
        let ((height, used), width, pitch) = (self.bands(), self.width(), self.pitch());
        for (index, band) in spectrum[..used].chunks_mut(height * pitch).enumerate() {
            let (first, count): (usize, usize) = (index * height, band.len() / pitch);
            with_carryless!(engine.cpu, c => c.enter(#[inline(always)] || {
                for row in 0..count {
                    let exponent: usize = (first + row) * (61 - self.split.rotation) % 61;
                    for at in (0..pitch).step_by(lanes(c)) {
                        let x = canonical(c, rotate(c, c.load(&band[row * pitch + at..]), exponent));
                        c.store(&mut band[row * width + at..], x);
                    }
                }
            }));
            engine.xor_rows(out, band, self.bits(first, count));
        }
    }

    fn columns(self, engine: &Engine, spectrum: &mut [u64], backward: bool) {
        let (rows, pitch): (usize, usize) = (self.split.rows, self.pitch());
        let strip: usize = (STRIP / rows).max(4 * MAX_WIDTH).next_multiple_of(MAX_WIDTH);
        for start in (0..pitch).step_by(strip) {
            let table: Table = Table { rows, pitch, span: strip.min(pitch - start) };
            with_carryless!(engine.cpu, c => transform(c, &mut spectrum[start..], table, backward));
        }
    }

    /// The first half of a transform, which leaves a residue in each row.
    fn start(self, engine: &Engine, spectrum: &mut [u64], a: &[u64]) {
        self.encode(engine, spectrum, a);
        self.columns(engine, spectrum, false);
    }

    /// Undoes [`Self::start`], and adds the result to `out`.
    fn finish(self, engine: &Engine, out: &mut [u64], spectrum: &mut [u64]) {
        self.columns(engine, spectrum, true);
        self.decode(engine, out, spectrum);
    }

    /// Sets `spectrum` to the transform of `a`. Its layout depends on the back end.
    pub(crate) fn evaluate(self, engine: &Engine, spectrum: &mut [u64], a: &[u64], spare: &mut [u64]) {
        self.start(engine, spectrum, a);
        with_carryless!(engine.cpu, c => self.groups(c, spectrum, spare, Group::forward));
    }

    /// `out ^= a·b`, given the workspace of two spectra.
    pub(crate) fn mul_acc(self, engine: &Engine, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let (x, work): (&mut [u64], &mut [u64]) = work.split_at_mut(self.spectrum_len());
        let (y, spare): (&mut [u64], &mut [u64]) = work.split_at_mut(self.spectrum_len());
        join(self.threads > 1, || self.start(engine, y, b), || self.start(engine, x, a));
        with_carryless!(engine.cpu, c => self.groups(c, y, spare, Group::forward));
        self.multiply(engine, out, x, y, spare);
    }

    /// `out ^= a·b`, given the spectrum of `b` and the workspace of one.
    #[cfg(feature = "alloc")]
    pub(crate) fn mul_kept_acc(self, engine: &Engine, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let (x, spare): (&mut [u64], &mut [u64]) = work.split_at_mut(self.spectrum_len());
        self.start(engine, x, a);
        self.multiply(engine, out, x, b, spare);
    }

    /// Takes each group of the started `x` through its product by the spectrum `y` while it is in cache.
    fn multiply(self, engine: &Engine, out: &mut [u64], x: &mut [u64], y: &[u64], spare: &mut [u64]) {
        with_carryless!(engine.cpu, c => self.groups(c, x, spare, |group, data, tile| {
            group.forward(data, tile);
            blocks::mul(c, &mut data[..group.words()], &y[group.start..], group.moduli(), tile);
            group.backward(data, tile);
        }));
        self.finish(engine, out, x);
    }

    /// `out ^= Σ aᵢ·bᵢ`, given the spectra of each side in a row, and the workspace of one.
    pub(crate) fn dot_acc(self, engine: &Engine, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let stride: usize = self.spectrum_len();
        let (sum, spare): (&mut [u64], &mut [u64]) = work.split_at_mut(stride);
        with_carryless!(engine.cpu, c => self.groups(c, sum, spare, |group, data, tile| {
            let terms: Terms = Terms { a: &a[group.start..], b: &b[group.start..], count: a.len() / stride, stride };
            blocks::dot(c, &mut data[..group.words()], terms, group.moduli(), tile);
            group.backward(data, tile);
        }));
        self.finish(engine, out, sum);
    }
}

#[inline(always)]
fn lanes<C: Carryless>(_: C) -> usize {
    C::WIDTH
}
