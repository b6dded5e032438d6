//! Forms that return a `Vec`, only read their input, and find their own scratch.

use alloc::vec::Vec;

use overplace_field::Error;
pub use overplace_gf2x::owned::mul;
use overplace_gf2x::words::{filled, zero_bits};

/// Returns the `⌈bits/64⌉` words of `a·b mod x^bits`.
///
/// Time: that of [`mul_low`](crate::gf2::mul_low). Memory: the result, and for a while all that the
/// call can use.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::gf2::owned;
/// assert_eq!(owned::mul_low(&[0b111], &[0b11], 3)?, [0b001]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
#[inline]
pub fn mul_low(a: &[u64], b: &[u64], bits: usize) -> Result<Vec<u64>, Error> {
    filled(zero_bits(bits)?, super::mul_low_scratch_len(bits), |c, scratch| {
        super::mul_low(c, a, b, bits, scratch)
    })
}
