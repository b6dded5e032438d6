//! Single bits and shifts of packed polynomials.

use overplace_ring::Error;

/// The longest packed operand. Sums of a few such lengths, in bits, still fit a `usize`.
const MOST_WORDS: usize = usize::MAX >> 8;

/// Checks that each named operand is short enough to be indexed by bit.
pub fn check_words<const N: usize>(operands: [(&'static str, usize); N]) -> Result<(), Error> {
    let too_long = operands.into_iter().find(|&(_, len)| len > MOST_WORDS);
    too_long.map_or(Ok(()), |(operand, len)| Err(Error::TooLong { operand, len, limit: MOST_WORDS }))
}

/// Returns the degree of `a` plus one, or 0 for the zero polynomial. It stops at `usize::MAX`.
///
/// Time: O(n). Memory: none.
///
/// # Examples
/// ```
/// assert_eq!(overplace_gf2x::bit_len(&[0, 0b101, 0]), 67);
/// ```
pub fn bit_len(a: &[u64]) -> usize {
    let top = a.iter().rposition(|&word| word != 0);
    top.map_or(0, |top| top.saturating_mul(64).saturating_add(64 - a[top].leading_zeros() as usize))
}

/// Returns a word with its low `bits % 64` bits set, or all of them if that is none.
pub fn last_word_mask(bits: usize) -> u64 {
    u64::MAX >> (bits.wrapping_neg() % 64)
}

/// Multiplies `a` by `x^shift`, for `shift < 64`. What passes the top is lost.
pub fn shift_up(a: &mut [u64], shift: usize) {
    for i in (0..a.len()).rev() {
        a[i] = a[i] << shift | i.checked_sub(1).map_or(0, |below| a[below].unbounded_shr(64 - shift as u32));
    }
}

/// Divides `a` by `x^shift`, for `shift < 64`. What passes the bottom is lost.
pub fn shift_down(a: &mut [u64], shift: usize) {
    for i in 0..a.len() {
        a[i] = a[i] >> shift | a.get(i + 1).map_or(0, |above| above.unbounded_shl(64 - shift as u32));
    }
}

/// Runs `body` on the low `bits` bits of `a`, shifted up to end at a word boundary.
pub fn with_aligned<T>(a: &mut [u64], bits: usize, body: impl FnOnce(&mut [u64]) -> T) -> T {
    let (a, shift) = (&mut a[..bits.div_ceil(64)], bits.wrapping_neg() % 64);
    let Some(&top) = a.last().filter(|_| shift > 0) else { return body(a) };
    shift_up(a, shift);
    let result = body(a);
    shift_down(a, shift);
    a[a.len() - 1] = top;
    result
}

/// Runs `body` on the words that hold the low `bits` bits of `a`, and keeps the bits above as they were.
pub fn within_bits(a: &mut [u64], bits: usize, body: impl FnOnce(&mut [u64])) {
    let a = &mut a[..bits.div_ceil(64)];
    let Some(&top) = a.last() else { return };
    body(a);
    a[a.len() - 1] = a[a.len() - 1] & last_word_mask(bits) | top & !last_word_mask(bits);
}

#[test]
fn lengths_past_the_limit_are_refused() {
    assert_eq!(check_words([("a", MOST_WORDS)]), Ok(()));
    let refusal = Error::TooLong { operand: "b", len: MOST_WORDS + 1, limit: MOST_WORDS };
    assert_eq!(check_words([("a", 0), ("b", MOST_WORDS + 1)]), Err(refusal));
}
