//! Bit transposition with GFNI on AVX2. No shuffle of bytes crosses the halves of a vector there.
//!
//! Row `8g + i` has bit `b` of byte `2k + c` in each half, and that is bit `8g + i` of the half's word
//! `16k + 8c + b`. Below, `(v | n)` is the address of a byte: its vector among eight, and its place in a half.

use core::arch::x86_64::*;

use super::clmul::Clmul256;
use crate::carryless::Carryless;
use crate::entry::Entry;
use crate::transpose::{BitTranspose, Shifts};
use crate::words::Enter;

type V = __m256i;

/// Byte `j` has bit `j`.
const DIAGONAL: u64 = 0x8040_2010_0804_0201;

/// Proof that the CPU has GFNI, beside AVX2. Only a CPU with that extension may make one.
#[derive(Clone, Copy)]
pub(super) struct Gfni256(pub(super) Clmul256<true>);

impl Gfni256 {
    /// Rotates the seven bits of each byte's address to the left, `N` times.
    #[inline(always)]
    fn rotated<const N: usize>(self, mut x: [V; 8]) -> [V; 8] {
        for _ in 0..N {
            let old = x;
            for i in 0..4 {
                // SAFETY: `self` proves that the CPU has the instructions.
                (x[2 * i], x[2 * i + 1]) = unsafe {
                    (_mm256_unpacklo_epi8(old[i], old[i + 4]), _mm256_unpackhi_epi8(old[i], old[i + 4]))
                };
            }
        }
        x
    }

    /// Multiplies each byte by the 8×8 matrix in its word. Matrices hold their last row first.
    #[inline(always)]
    fn times(self, matrices: V, bytes: V) -> V {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm256_gf2p8affine_epi64_epi8::<0>(bytes, matrices) }
    }
}

impl Enter for Gfni256 {
    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has the features of this entry.
        unsafe { N::gfni_256(body) }
    }
}

impl BitTranspose for Gfni256 {
    type C = Clmul256<true>;

    #[inline(always)]
    fn lanes(self) -> Self::C {
        self.0
    }

    #[inline(always)]
    fn square(self, matrix: &mut [u64; 64]) {
        Shifts(self.0).square(matrix);
    }

    #[inline(always)]
    fn to_words(self, words: &mut [u64], tile: &mut [u64], count: usize, row: impl Fn(usize) -> V) {
        let (c, words, tile) = (self.0, &mut words[..256], &mut tile[..256]);
        for first in (0..count.min(64)).step_by(8) {
            // Written out, since a loop would keep the rows in memory.
            let row = core::convert::identity(
                #[inline(always)]
                |i: usize| if first + i < count { row(first + i) } else { c.splat(0) },
            );
            // (i | k c) becomes (k | c i), and each word is transposed to (k | c b).
            let blocks = self.rotated::<3>([row(7), row(6), row(5), row(4), row(3), row(2), row(1), row(0)]);
            for (k, &x) in blocks.iter().enumerate() {
                c.store(&mut tile[32 * k + first / 2..], self.times(x, c.splat(DIAGONAL)));
            }
        }
        for (k, blocks) in tile.chunks_exact(32).enumerate() {
            let mut x = [c.splat(0); 8];
            for (g, x) in x.iter_mut().enumerate() {
                *x = c.load(&blocks[4 * g..]);
            }
            // (g | c b) becomes whole words.
            let x = self.rotated::<3>(x);
            for pair in 0..4 {
                let (low, high) = c.0.join_halves(x[2 * pair], x[2 * pair + 1]);
                c.store(&mut words[16 * k + 4 * pair..], low);
                c.store(&mut words[128 + 16 * k + 4 * pair..], high);
            }
        }
    }

    /// Four more rotations undo three.
    #[inline(always)]
    fn to_rows(self, words: &[u64], tile: &mut [u64], count: usize, mut row: impl FnMut(usize, V)) {
        let (c, words, tile, diagonal) = (self.0, &words[..256], &mut tile[..256], self.0.splat(DIAGONAL));
        for (k, blocks) in tile.chunks_exact_mut(32).enumerate() {
            let mut x = [c.splat(0); 8];
            for pair in 0..4 {
                let at = 16 * k + 4 * pair;
                (x[2 * pair], x[2 * pair + 1]) =
                    c.0.join_halves(c.load(&words[at..]), c.load(&words[128 + at..]));
            }
            // The first product transposes, and leaves each byte reversed. The second mends that.
            for (g, &x) in self.rotated::<4>(x).iter().enumerate() {
                c.store(&mut blocks[4 * g..], self.times(diagonal, self.times(x, diagonal)));
            }
        }
        for first in (0..count.min(64)).step_by(8) {
            let mut x = [c.splat(0); 8];
            for (k, x) in x.iter_mut().enumerate() {
                *x = c.load(&tile[32 * k + first / 2..]);
            }
            let x = self.rotated::<4>(x);
            let mut row = core::convert::identity(
                #[inline(always)]
                |i: usize| {
                    if first + i < count {
                        row(first + i, x[i])
                    }
                },
            );
            let _ = [row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)];
        }
    }
}
