//! Bit-matrix transposition, 64 rows by `64·WIDTH` columns at a time.

use overplace_field::raw::{Carryless, Cpu};
use overplace_field::with_carryless;

use super::linear::{load_bits, xor_bits};
use crate::Engine;

/// The words of the widest block.
const BLOCK: usize = 64 * 8;

/// Up to 64 rows of `columns` bits in a packed slice: row `l` begins at bit `start + l·pitch`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rows {
    pub(crate) start: usize,
    pub(crate) pitch: usize,
    pub(crate) count: usize,
    pub(crate) columns: usize,
}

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
                let size: usize = step * unit;
                let mask: C::V = c.splat(u64::MAX / ((1 << size) + 1));
                for pair in 0..4 {
                    let i: usize = pair / step * 2 * step + pair % step;
                    let swapped: C::V = c.and(c.xor(c.right(x[i], size), x[i + step]), mask);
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
        let [by_lanes, by_words]: [(usize, usize); 2] = [(first * C::WIDTH, C::WIDTH), (first, 64)];
        let (source, target) = if back { (by_words, by_lanes) } else { (by_lanes, by_words) };
        c.store_square(&mut to[target.0..], target.1, c.transpose(c.load_square(&from[source.0..], source.1)));
    }
}

/// Turns 64 rows of one vector into the columns, a word each, or back. The source is overwritten.
#[inline(always)]
fn block<C: Carryless>(c: C, cpu: Cpu, rows: &mut [u64], words: &mut [u64], back: bool) {
    #[cfg(target_arch = "x86_64")]
    if let Some(gfni) = super::gfni::Gfni::new(cpu) {
        if back {
            gfni.transpose(words);
            return regroup(c, rows, words, true);
        }
        regroup(c, words, rows, false);
        return gfni.transpose(words);
    }
    let _ = cpu;
    if back {
        regroup(c, rows, words, true);
    }
    in_lanes(c, rows);
    if !back {
        regroup(c, words, rows, false);
    }
}

#[inline(always)]
fn to_columns<C: Carryless>(c: C, cpu: Cpu, out: &mut [u64], step: usize, a: &[u64], rows: Rows) {
    let [tile, words]: &mut [[u64; BLOCK]; 2] = &mut [[0; BLOCK]; 2];
    let (tile, words): (&mut [u64], &mut [u64]) = (&mut tile[..64 * C::WIDTH], &mut words[..64 * C::WIDTH]);
    for column in (0..rows.columns).step_by(64 * C::WIDTH) {
        for (l, row) in tile.chunks_exact_mut(C::WIDTH).enumerate() {
            let start: usize = rows.start + l * rows.pitch + column;
            c.store(
                row,
                if l < rows.count && start / 64 < a.len() { load_bits(c, a, start) } else { c.splat(0) },
            );
        }
        block(c, cpu, tile, words, false);
        let words: &[u64] = &words[..words.len().min(rows.columns - column)];
        if step == 1 {
            out[column..][..words.len()].copy_from_slice(words);
        } else {
            out[column * step..].iter_mut().step_by(step).zip(words).for_each(|(slot, &word)| *slot = word);
        }
    }
}

#[inline(always)]
fn xor_rows<C: Carryless>(c: C, cpu: Cpu, out: &mut [u64], columns: &[u64], rows: Rows) {
    let [tile, words]: &mut [[u64; BLOCK]; 2] = &mut [[0; BLOCK]; 2];
    let (tile, words): (&mut [u64], &mut [u64]) = (&mut tile[..64 * C::WIDTH], &mut words[..64 * C::WIDTH]);
    for (index, columns) in columns.chunks(64 * C::WIDTH).enumerate() {
        words[..columns.len()].copy_from_slice(columns);
        words[columns.len()..].fill(0);
        block(c, cpu, tile, words, true);
        for (l, row) in tile.chunks_exact(C::WIDTH).enumerate().take(rows.count) {
            let start: usize = rows.start + l * rows.pitch + index * 64 * C::WIDTH;
            if start / 64 + C::WIDTH < out.len() {
                let (x, bit): (C::V, usize) = (c.load(row), start % 64);
                c.xor_into(out, start / 64, c.xor(c.left(x, bit), c.slide(c.splat(0), c.right(x, 64 - bit))));
                out[start / 64 + C::WIDTH] ^= row[C::WIDTH - 1].unbounded_shr(64 - bit as u32);
            } else {
                xor_bits(c, out, start, row, 0, 64 * C::WIDTH);
            }
        }
    }
}

impl Engine {
    /// Sets `out[k·step]` to column `k` of the rows. Bits past the end of `a` are zeros.
    pub(crate) fn to_columns(self, out: &mut [u64], step: usize, a: &[u64], rows: Rows) {
        with_carryless!(self.cpu, c => c.enter(#[inline(always)] || to_columns(c, self.cpu, out, step, a, rows)))
    }

    /// Adds `columns` to the rows in `out`, as far as it reaches.
    pub(crate) fn xor_rows(self, out: &mut [u64], columns: &[u64], rows: Rows) {
        with_carryless!(self.cpu, c => c.enter(#[inline(always)] || xor_rows(c, self.cpu, out, &columns[..rows.columns], rows)))
    }

    /// Transposes one 64×64 matrix in place.
    pub(crate) fn transpose_square(self, matrix: &mut [u64; 64]) {
        #[cfg(target_arch = "x86_64")]
        if let Some(gfni) = super::gfni::Gfni::new(self.cpu) {
            return gfni.transpose(matrix);
        }
        self.cpu.enter(
            #[inline(always)]
            || in_lanes(overplace_field::raw::Software::NEW, matrix),
        );
    }
}
