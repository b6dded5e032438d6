//! Transposition of packed bit matrices. Bit `j` of a row's word `k` is its column `64k + j`.

use overplace_ring::Error;
use overplace_ring::raw::{check_len, check_output};

use crate::Engine;
use crate::bits::check_words;
use crate::kernels::transpose::Rows;

/// Transposes the 8×8 matrix whose row `i` is byte `i` of `matrix`, counted from the lowest.
///
/// Time: constant. Memory: none.
///
/// # Examples
/// ```
/// assert_eq!(overplace_gf2x::transpose_8x8(0xff), 0x0101_0101_0101_0101);
/// ```
pub const fn transpose_8x8(matrix: u64) -> u64 {
    /// Swaps the off-diagonal blocks of one size; `upper` marks those above the diagonal.
    const fn swap(x: u64, size: u32, upper: u64) -> u64 {
        let difference = (x ^ x >> (7 * size)) & upper;
        x ^ difference ^ difference << (7 * size)
    }
    swap(swap(swap(matrix, 4, 0xf0f0_f0f0), 2, 0xcccc_0000_cccc), 1, 0x00aa_00aa_00aa_00aa)
}

/// Transposes the 64×64 matrix whose row `i` is `matrix[i]`, in place.
///
/// Time: constant. Memory: none.
///
/// # Examples
/// ```
/// let mut matrix = [0; 64];
/// matrix[0] = u64::MAX;
/// overplace_gf2x::transpose_64x64(&mut matrix);
/// assert_eq!(matrix, [1; 64]);
/// ```
#[inline]
pub fn transpose_64x64(matrix: &mut [u64; 64]) {
    Engine::new().transpose_64x64(matrix);
}

/// Sets `columns[k]` to column `k` of 64 rows of 256 bits.
///
/// Time: constant. Memory: none.
///
/// # Examples
/// ```
/// let (mut columns, mut rows) = ([0; 256], [[0; 4]; 64]);
/// rows[5][3] = 1;
/// overplace_gf2x::transpose_256x64(&mut columns, &rows);
/// assert_eq!(columns[192], 1 << 5);
/// ```
#[inline]
pub fn transpose_256x64(columns: &mut [u64; 256], rows: &[[u64; 4]; 64]) {
    Engine::new().transpose_256x64(columns, rows);
}

/// Sets `out` to the transpose of `matrix`, which has `rows` by `columns` bits.
///
/// In both, each row is padded to whole words. The padding of `matrix` is ignored; that of `out`,
/// and any more of it, is zeroed. Time: O(rows·columns/64). Memory: none.
///
/// # Errors
/// [`Error::WrongLength`] for `matrix`, or [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut out = [0; 3];
/// overplace_gf2x::transpose(&mut out, &[0b011, 0b110], 2, 3)?;
/// assert_eq!(out, [0b01, 0b11, 0b10]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn transpose(out: &mut [u64], matrix: &[u64], rows: usize, columns: usize) -> Result<(), Error> {
    Engine::new().transpose(out, matrix, rows, columns)
}

impl Engine {
    /// [`transpose_64x64`] on this back end.
    pub fn transpose_64x64(&self, matrix: &mut [u64; 64]) {
        self.transposer().transpose_square(matrix);
    }

    /// [`transpose_256x64`] on this back end.
    pub fn transpose_256x64(&self, columns: &mut [u64; 256], rows: &[[u64; 4]; 64]) {
        self.transposer().to_columns(
            columns,
            1,
            rows.as_flattened(),
            Rows { pitch: 256, count: 64, columns: 256 },
        );
    }

    /// [`transpose()`] on this back end.
    ///
    /// # Errors
    /// As for [`transpose()`].
    pub fn transpose(
        &self,
        out: &mut [u64],
        matrix: &[u64],
        rows: usize,
        columns: usize,
    ) -> Result<(), Error> {
        let (words, step) = (columns.div_ceil(64), rows.div_ceil(64));
        check_len("matrix", matrix, rows.saturating_mul(words))?;
        check_words([("matrix", matrix.len())])?;
        check_output(out, columns.saturating_mul(step))?;
        out[columns * step..].fill(0);
        for (index, band) in matrix.chunks(words.saturating_mul(64).max(1)).enumerate() {
            self.transposer().to_columns(
                &mut out[index..],
                step,
                band,
                Rows { pitch: 64 * words, count: 64, columns },
            );
        }
        Ok(())
    }
}
