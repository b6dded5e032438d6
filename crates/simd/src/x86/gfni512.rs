//! Bit transposition with GFNI on AVX-512, which transposes eight 8×8 blocks in one instruction.

use core::arch::x86_64::*;

use super::clmul::Clmul512;
use crate::carryless::Carryless;
use crate::entry::Entry;
use crate::transpose::BitTranspose;
use crate::words::Enter;

/// Proof that the CPU has GFNI and VBMI, beside AVX-512. Only a CPU with that extension may make one.
#[derive(Clone, Copy)]
pub(super) struct Gfni512(pub(super) Clmul512);

/// Byte permutations that transpose a vector as 8×8 bytes. The affine instruction takes a block's
/// rows from the last byte down, so the first one also reverses them.
const INTO_BLOCKS: [u64; 8] = permutation(0x0008_1018_2028_3038);
const INTO_ROWS: [u64; 8] = permutation(0x3830_2820_1810_0800);

const fn permutation(first: u64) -> [u64; 8] {
    let (mut words, mut i): ([u64; 8], usize) = ([first; 8], 1);
    while i < 8 {
        words[i] = words[i - 1] + 0x0101_0101_0101_0101;
        i += 1;
    }
    words
}

impl Gfni512 {
    /// Turns eight rows of 64 bits into their eight 8×8 blocks, each transposed.
    #[inline(always)]
    fn blocks(self, rows: __m512i) -> __m512i {
        let (identity, order) = (self.0.splat(0x8040_2010_0804_0201), self.0.load(&INTO_BLOCKS));
        // SAFETY: `self` proves that the CPU has both instructions, and they touch no memory.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(identity, _mm512_permutexvar_epi8(order, rows)) }
    }

    /// Turns eight blocks into eight rows of 64 bits.
    #[inline(always)]
    fn rows(self, blocks: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction, and it touches no memory.
        unsafe { _mm512_permutexvar_epi8(self.0.load(&INTO_ROWS), blocks) }
    }
}

#[inline(always)]
fn each(mut square: [__m512i; 8], op: impl Fn(__m512i) -> __m512i) -> [__m512i; 8] {
    for x in &mut square {
        *x = op(*x);
    }
    square
}

impl Enter for Gfni512 {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has the features of this entry.
        unsafe { N::gfni_512(body) }
    }
}

impl BitTranspose for Gfni512 {
    type C = Clmul512;

    #[inline(always)]
    fn lanes(self) -> Clmul512 {
        self.0
    }

    #[inline(always)]
    fn square(self, matrix: &mut [u64; 64]) {
        let blocks = each(
            self.0.load_square(matrix, 8),
            #[inline(always)]
            |x| self.blocks(x),
        );
        self.0.store_square(
            matrix,
            8,
            each(
                self.0.transpose(blocks),
                #[inline(always)]
                |x| self.rows(x),
            ),
        );
    }

    #[inline(always)]
    fn to_words(self, words: &mut [u64], tile: &mut [u64], count: usize, row: impl Fn(usize) -> __m512i) {
        let c = self.0;
        for first in (0..count).step_by(8) {
            // Written out, since a loop would keep the rows in memory.
            let row = core::convert::identity(
                #[inline(always)]
                |i: usize| if first + i < count { row(first + i) } else { c.splat(0) },
            );
            let square = [row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)];
            c.store_square(
                &mut tile[first..],
                64,
                each(
                    c.transpose(square),
                    #[inline(always)]
                    |x| self.blocks(x),
                ),
            );
        }
        for (words, blocks) in words.chunks_exact_mut(64).zip(tile.chunks_exact(64)) {
            c.store_square(
                words,
                8,
                each(
                    c.transpose(c.load_square(blocks, 8)),
                    #[inline(always)]
                    |x| self.rows(x),
                ),
            );
        }
    }

    #[inline(always)]
    fn to_rows(self, words: &[u64], tile: &mut [u64], count: usize, mut row: impl FnMut(usize, __m512i)) {
        let c = self.0;
        for (words, blocks) in words.chunks_exact(64).zip(tile.chunks_exact_mut(64)) {
            c.store_square(
                blocks,
                8,
                c.transpose(each(
                    c.load_square(words, 8),
                    #[inline(always)]
                    |x| self.blocks(x),
                )),
            );
        }
        for first in (0..count).step_by(8) {
            let square = c.transpose(each(
                c.load_square(&tile[first..], 64),
                #[inline(always)]
                |x| self.rows(x),
            ));
            let mut row = core::convert::identity(
                #[inline(always)]
                |i: usize| {
                    if first + i < count {
                        row(first + i, square[i])
                    }
                },
            );
            let _ = [row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)];
        }
    }
}
