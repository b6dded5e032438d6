//! For products of matrices: adds up several products of transformed entries before one transform back.
//!
//! Winograd: `a·b + a′·b′ = (a + b′)(a′ + b) + a·a′ + b·b′`. The last two products belong to one
//! row or one column, so a large matrix pays for only half of its terms.

use overplace_simd::raw::Carryless;

use super::Grid;
use crate::Engine;
use crate::kernels::blocks::{self, BlockSums, BlockTerms};
use crate::kernels::linear::Linear;

/// From this reuse on, Winograd's form saves more than it adds.
pub(super) const CROSSED_REUSE: usize = 6;

/// The spectra of a row or a column. In Winograd's form they are padded to whole pairs, and followed
/// by the sum of the pairs' own products.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) grid: Grid,
    entries: usize,
    crossed: bool,
}

impl Run {
    pub(crate) fn new(grid: Grid, entries: usize, reuse: usize) -> Self {
        Self { grid, entries, crossed: reuse >= CROSSED_REUSE }
    }

    /// Returns its words.
    pub(crate) fn len(self) -> usize {
        let spectra = if self.crossed { self.entries.saturating_add(1) | 1 } else { self.entries };
        spectra.saturating_mul(self.grid.spectrum_len())
    }

    /// Fills `run` with the transforms of `entry(0)`, `entry(1)` and so on.
    pub(crate) fn fill<'a>(
        self,
        engine: &Engine,
        run: &mut [u64],
        entry: impl Fn(usize) -> &'a [u64],
        spare: &mut [u64],
    ) {
        let (grid, m) = (self.grid, self.grid.spectrum_len());
        let (spectra, own) = run.split_at_mut(self.len() - usize::from(self.crossed) * m);
        for (index, spectrum) in spectra.chunks_exact_mut(m).take(self.entries).enumerate() {
            grid.evaluate(engine, spectrum, entry(index), spare);
        }
        spectra[self.entries * m..].fill(0);
        if self.crossed {
            engine.multiplier().own_products(self, spectra, own, spare);
        }
    }

    /// Readies one spectrum of `sums` for [`Grid::finish`], for each run in `a` and each in `b`.
    /// All of them use a group while it is in cache.
    pub(crate) fn dots(self, engine: &Engine, sums: &mut [u64], a: &[u64], b: &[u64], spare: &mut [u64]) {
        engine.multiplier().dots(self, sums, a, b, spare);
    }
}

pub(crate) trait RunPasses {
    /// Sets `own` to the sum of the products of each pair of `spectra`.
    fn own_products(&self, run: Run, spectra: &[u64], own: &mut [u64], spare: &mut [u64]);
    /// [`Run::dots`].
    fn dots(&self, run: Run, sums: &mut [u64], a: &[u64], b: &[u64], spare: &mut [u64]);
}

impl<C: Carryless> RunPasses for C {
    fn own_products(&self, run: Run, spectra: &[u64], own: &mut [u64], spare: &mut [u64]) {
        let (c, grid, m) = (*self, run.grid, run.grid.spectrum_len());
        grid.walk(c, 0, grid.split.rows, |group| {
            let (a, b) = (&spectra[group.start..], &spectra[m + group.start..]);
            let terms = BlockTerms { a, b, count: run.entries / 2, stride: 2 * m, crossed: None };
            let table = BlockSums { rows: 1, columns: 1, run: 0, stride: 0, words: group.words() };
            blocks::dot(c, &mut own[group.start..], table, terms, group.moduli(), spare);
        });
    }

    fn dots(&self, run: Run, sums: &mut [u64], a: &[u64], b: &[u64], spare: &mut [u64]) {
        let c = *self;
        let (grid, m, len) = (run.grid, run.grid.spectrum_len(), run.len());
        let step = 1 + usize::from(run.crossed);
        let (count, crossed) = (run.entries.div_ceil(step), run.crossed.then_some(m));
        grid.walk(c, 0, grid.split.rows, |group| {
            let table = BlockSums {
                rows: a.len() / len,
                columns: b.len() / len,
                run: len,
                stride: m,
                words: group.words(),
            };
            let (a, b, sums) = (&a[group.start..], &b[group.start..], &mut sums[group.start..]);
            blocks::dot(
                c,
                sums,
                table,
                BlockTerms { a, b, count, stride: step * m, crossed },
                group.moduli(),
                spare,
            );
            for (n, sum) in sums.chunks_mut(m).take(table.rows * table.columns).enumerate() {
                if run.crossed {
                    c.add(&mut sum[..table.words], &a[(n / table.columns + 1) * len - m..]);
                    c.add(&mut sum[..table.words], &b[(n % table.columns + 1) * len - m..]);
                }
                group.backward(sum, spare);
            }
        });
    }
}
