//! How many products a sum has taken. Only a sum modulo transform primes can overflow, so only it has this count.
//!
//! The count stands at the end of the spectrum, in binary, as the ring's 0 and 1. So a spectrum of zeros has taken none.

use overplace_ring::Ring;

/// A count takes whole cache lines, so that spectra side by side stay aligned.
const UNIT: usize = 16;

/// Returns the elements that a count up to `terms` takes.
pub(super) fn len(terms: usize) -> usize {
    (terms.max(1).ilog2() as usize + 1).next_multiple_of(UNIT)
}

pub(super) fn read<R: Ring>(ring: &R, digits: &[R::Elem]) -> usize {
    digits.iter().rev().fold(0, |count, &digit| count << 1 | usize::from(digit != ring.zero()))
}

pub(super) fn increment<R: Ring>(ring: &R, digits: &mut [R::Elem]) {
    if let Some(place) = digits.iter().position(|&digit| digit == ring.zero()) {
        digits[..place].fill(ring.zero());
        digits[place] = ring.one();
    }
}
