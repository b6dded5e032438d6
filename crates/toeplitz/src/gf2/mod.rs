//! Toeplitz matrices over GF(2), on packed bits: the hash of privacy amplification, and inverses of series.
//!
//! Bit `i` of word `j` is entry `64j + i` of a vector.

mod newton;
#[cfg(feature = "alloc")]
pub mod owned;
pub mod with_engine;

pub use overplace_gf2x::Engine;
use overplace_ring::Error;

/// Adds `T·x` to `y`, for the matrix of `rows` by `columns` bits with `T[i][j] = t[i + columns − 1 − j]`.
///
/// `t` and `x` are lent, and bits that they lack are zeros. Bits of `x` from `columns` up are
/// ignored, and those of `y` from `rows` up are left alone.
/// Time: O(n log n) with [`mul_acc_scratch_len`] words, and O(n log² n) with none.
/// Memory: the stack buffer, or up to [`mul_acc_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut y = [0]; // T = [[1, 1], [0, 1]]
/// overplace_toeplitz::gf2::mul_acc(&mut y, &mut [0b011], &mut [0b11], 2, 2, &mut [])?;
/// assert_eq!(y, [0b10]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
#[inline]
pub fn mul_acc(
    y: &mut [u64],
    t: &mut [u64],
    x: &mut [u64],
    rows: usize,
    columns: usize,
    scratch: &mut [u64],
) -> Result<(), Error> {
    with_engine::mul_acc(&Engine::new(), y, t, x, rows, columns, scratch)
}

/// Returns the scratch past which [`mul_acc`] gains nothing.
///
/// # Examples
/// ```
/// assert_eq!(overplace_toeplitz::gf2::mul_acc_scratch_len(1000, 1000), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn mul_acc_scratch_len(rows: usize, columns: usize) -> usize {
    with_engine::mul_acc_scratch_len(&Engine::new(), rows, columns)
}

/// Sets `out` to `1/a mod x^bits`. `a` is lent. `out` needs `bits` bits; any more are zeroed.
///
/// Time, for `n` words: O(n log n) with [`series_inverse_scratch_len`] words, and O(n log³ n) with none.
/// Memory: the stack buffer, or up to [`series_inverse_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::NotInvertible`] unless `a` starts with 1, or [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut out = [0];
/// overplace_toeplitz::gf2::series_inverse(&mut out, &mut [0b111], 8, &mut [])?; // (1 + x)/(1 + x³)
/// assert_eq!(out, [0b1101_1011]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
#[inline]
pub fn series_inverse(out: &mut [u64], a: &mut [u64], bits: usize, scratch: &mut [u64]) -> Result<(), Error> {
    with_engine::series_inverse(&Engine::new(), out, a, bits, scratch)
}

/// Returns the scratch past which [`series_inverse`] gains nothing.
///
/// # Examples
/// ```
/// assert_eq!(overplace_toeplitz::gf2::series_inverse_scratch_len(1000), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn series_inverse_scratch_len(bits: usize) -> usize {
    with_engine::series_inverse_scratch_len(&Engine::new(), bits)
}
