//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Results have no zero words on top. For `n` words, each takes O(n log² n) time.

use alloc::vec::Vec;

use overplace_field::Error;
use overplace_gf2x::raw::{check_words, shift_down, shift_up};
use overplace_gf2x::words::{assign, copy_of, filled, into_trimmed, optional_scratch, zero_bits, zeros};
use overplace_gf2x::{Engine, bit_len};
use overplace_remainder::gf2::with_engine::{rem, rem_scratch_len};

use super::divsteps::{StepMatrix, least_workspace_len, steps};
use super::gcd_scratch_len;

/// Returns the greatest common divisor, which is empty if both are zero.
///
/// Memory: copies of both, and for a while all that [`gcd`](super::gcd) can use.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// assert_eq!(overplace_gcd::gf2::owned::gcd(&[0b1010], &[0b1001])?, [0b11]);
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
#[inline]
pub fn gcd(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let [long, short] = if a.len() >= b.len() { [a, b] } else { [b, a] };
    let (mut g, mut scratch) = (copy_of(long)?, optional_scratch(gcd_scratch_len(a.len(), b.len())));
    let len = super::gcd(&mut g, &mut copy_of(short)?, &mut scratch)?;
    copy_of(&g[..len])
}

/// Returns the `s` of degree below that of `b` with `s·a = 1` modulo `b`. It is empty if `b` is 1.
///
/// Memory: about 40 times that of `b`.
///
/// # Errors
/// [`Error::NotCoprime`], [`Error::ZeroDivisor`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// assert_eq!(overplace_gcd::gf2::owned::inverse_mod(&[0x53], &[0x11b])?, [0xca]); // as in AES
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
#[inline]
pub fn inverse_mod(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    inverse_mod_on(&Engine::new(), a, b)
}

/// [`inverse_mod`] on a chosen back end, as tests need it.
#[doc(hidden)]
pub fn inverse_mod_on(engine: &Engine, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    check_words([("a", a.len()), ("b", b.len())])?;
    let d = bit_len(b).checked_sub(1).ok_or(Error::ZeroDivisor)?;
    if d == 0 {
        return Ok(Vec::new());
    }
    // Steps on the reversals cancel from the top, as divisions do. After 2d − 1 of them, nothing is left.
    let g = if bit_len(a) > d { reversed(&reduced(engine, a, b)?, d) } else { reversed(a, d) }?;
    let (f, words) = (reversed(b, d + 1)?, (2 * d - 1).div_ceil(64));
    with_steps(engine, words, 1, [&f, &g], |delta, rows| {
        match (2 * d - 1).wrapping_add_signed(delta).wrapping_sub(64 * words) / 2 {
            0 => Ok(into_trimmed(reversed(rows[0][1], 64 * words - d + 2)?)),
            degree => Err(Error::NotCoprime { degree }),
        }
    })
}

/// Returns the `b` of least degree with `Σ b[j]·s[i + j] = 0` wherever all those terms exist, for the first `len` bits `s` of `terms`.
///
/// It is the only one if `len` is at least twice its degree. Memory: about 20 times that of the terms.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// assert_eq!(overplace_gcd::gf2::owned::min_recurrence(&[0b110_110], 6)?, [0b111]); // 0, 1, 1, 0, 1, 1
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
#[inline]
pub fn min_recurrence(terms: &[u64], len: usize) -> Result<Vec<u64>, Error> {
    min_recurrence_on(&Engine::new(), terms, len)
}

/// [`min_recurrence`] on a chosen back end, as tests need it.
#[doc(hidden)]
pub fn min_recurrence_on(engine: &Engine, terms: &[u64], len: usize) -> Result<Vec<u64>, Error> {
    let mut g = zero_bits(len.max(1))?;
    check_words([("terms", g.len())])?;
    // Steps on 1 and the terms are Berlekamp and Massey's. Zeros below the terms round their number up to whole words.
    let padding = 64 * g.len() - len;
    if len > 0 {
        assign(&mut g, terms);
        shift_up(&mut g, padding);
    }
    with_steps(engine, g.len(), 1 - padding as isize, [&[1], &g], |delta, rows| {
        let degree = (len + 1).wrapping_add_signed(-delta) / 2;
        reversed(rows[1][1], degree + 1)
    })
}

/// Returns what `read` makes of the last `delta` and the matrix, after the steps of so many words.
fn with_steps(
    engine: &Engine,
    words: usize,
    delta: isize,
    pair: [&[u64]; 2],
    read: impl FnOnce(isize, [[&[u64]; 2]; 2]) -> Result<Vec<u64>, Error>,
) -> Result<Vec<u64>, Error> {
    let products = 2 * words + engine.workspace_len(words, words / 4 + 1);
    let mut work = zeros(StepMatrix::room(words) + least_workspace_len(words) + products)?;
    let (mut matrix, work) = StepMatrix::within(&mut work, words);
    let delta = steps(engine, &mut matrix, delta, pair, work);
    read(delta, matrix.rows())
}

fn reduced(engine: &Engine, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let divide = |r: &mut [u64], scratch: &mut [u64]| rem(engine, r, a, &mut copy_of(b)?, scratch);
    filled(zeros(b.len())?, rem_scratch_len(engine, a.len(), b.len()), divide)
}

/// Returns the low `bits` bits of `a` in the opposite order.
fn reversed(a: &[u64], bits: usize) -> Result<Vec<u64>, Error> {
    let mut words = zero_bits(bits)?;
    assign(&mut words, a);
    words.reverse();
    words.iter_mut().for_each(|word| *word = word.reverse_bits());
    shift_down(&mut words, bits.wrapping_neg() % 64);
    Ok(words)
}
