//! The 64×64 bit transposition with GFNI, which turns eight 8×8 blocks in one instruction.

use core::arch::x86_64::*;

use overplace_field::raw::{Carryless, Cpu, Vpclmul};

/// Proof that the CPU has GFNI and VBMI, beside AVX-512.
#[derive(Clone, Copy)]
pub(super) struct Gfni(Vpclmul);

impl Gfni {
    pub(super) fn new(cpu: Cpu) -> Option<Self> {
        Vpclmul::new(cpu).filter(|_| cpu.has_gfni()).map(Self)
    }

    /// Transposes each run of 64 words.
    pub(super) fn transpose(self, matrices: &mut [u64]) {
        // SAFETY: `Gfni::new` saw a `Cpu` that had checked these features.
        unsafe { transpose(self.0, matrices) }
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,gfni")]
fn transpose(c: Vpclmul, matrices: &mut [u64]) {
    // Byte permutations that transpose a vector as 8×8 bytes. The affine instruction takes a block's
    // rows from the last byte down, so the first one also reverses them.
    let columns: __m512i = _mm512_setr_epi64(
        0,
        0x0101_0101_0101_0101,
        0x0202_0202_0202_0202,
        0x0303_0303_0303_0303,
        0x0404_0404_0404_0404,
        0x0505_0505_0505_0505,
        0x0606_0606_0606_0606,
        0x0707_0707_0707_0707,
    );
    let into_blocks: __m512i = _mm512_add_epi8(columns, c.splat(0x0008_1018_2028_3038));
    let into_rows: __m512i = _mm512_add_epi8(columns, c.splat(0x3830_2820_1810_0800));
    let identity: __m512i = c.splat(0x8040_2010_0804_0201);
    for matrix in matrices.as_chunks_mut::<64>().0 {
        let mut blocks: [__m512i; 8] = [identity; 8];
        for (block, rows) in blocks.iter_mut().zip(matrix.as_chunks::<8>().0) {
            *block = _mm512_gf2p8affine_epi64_epi8::<0>(
                identity,
                _mm512_permutexvar_epi8(into_blocks, c.load(rows)),
            );
        }
        for (block, rows) in c.transpose(blocks).into_iter().zip(matrix.as_chunks_mut::<8>().0) {
            c.store(rows, _mm512_permutexvar_epi8(into_rows, block));
        }
    }
}
