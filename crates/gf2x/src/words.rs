//! Slices and vectors of packed words: their zeros on top, and their memory.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use overplace_ring::{Error, raw};

/// Returns the length of `a` without its zero words on top.
#[inline]
pub fn trimmed_len(a: &[u64]) -> usize {
    a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)
}

/// Returns `a` without its zero words on top.
#[inline]
pub fn trimmed(a: &[u64]) -> &[u64] {
    &a[..trimmed_len(a)]
}

/// Returns `a` without its zero words on top.
#[inline]
pub fn trimmed_mut(a: &mut [u64]) -> &mut [u64] {
    let len = trimmed_len(a);
    &mut a[..len]
}

/// Sets `a` to `b`, cut or padded with zeros.
#[inline]
pub fn assign(a: &mut [u64], b: &[u64]) {
    let (copied, rest) = a.split_at_mut(b.len().min(a.len()));
    copied.copy_from_slice(&b[..copied.len()]);
    rest.fill(0);
}

/// Returns `a` without its zero words on top.
#[cfg(feature = "alloc")]
#[inline]
pub fn into_trimmed(mut a: Vec<u64>) -> Vec<u64> {
    a.truncate(trimmed_len(&a));
    a
}

/// Restates a lack of memory for some words as one for their coefficients.
#[cfg(feature = "alloc")]
#[cold]
pub fn in_coefficients(error: Error) -> Error {
    if let Error::OutOfMemory { len } = error {
        Error::OutOfMemory { len: len.saturating_mul(64) }
    } else {
        error
    }
}

/// Returns `words` zeros.
#[cfg(feature = "alloc")]
#[inline]
pub fn zeros(words: usize) -> Result<Vec<u64>, Error> {
    let mut a = Vec::new();
    raw::grow(&mut a, words, 0).map_err(in_coefficients)?;
    Ok(a)
}

/// Returns the zero words that hold `bits` coefficients.
#[cfg(feature = "alloc")]
#[inline]
pub fn zero_bits(bits: usize) -> Result<Vec<u64>, Error> {
    zeros(bits.div_ceil(64)).map_err(|_| Error::OutOfMemory { len: bits })
}

/// Returns a copy of `a`.
#[cfg(feature = "alloc")]
#[inline]
pub fn copy_of(a: &[u64]) -> Result<Vec<u64>, Error> {
    raw::copy_of(a).map_err(in_coefficients)
}

/// Returns a scratch of `words`, or none if there is no memory for it: it only buys speed.
#[cfg(feature = "alloc")]
#[inline]
pub fn optional_scratch(words: usize) -> Vec<u64> {
    zeros(words).unwrap_or_default()
}

/// Returns `output` after `fill(output, scratch)`, which gets all the scratch that it wants.
#[cfg(feature = "alloc")]
#[inline]
pub fn filled(
    mut output: Vec<u64>,
    scratch_len: usize,
    fill: impl FnOnce(&mut [u64], &mut [u64]) -> Result<(), Error>,
) -> Result<Vec<u64>, Error> {
    fill(&mut output, &mut optional_scratch(scratch_len))?;
    Ok(output)
}
