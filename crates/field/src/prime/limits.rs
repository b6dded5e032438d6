//! Every bound that a modulus is compared with.
//!
//! A path that holds only on one side of a bound takes that bound from here. The tests read [`all`], and
//! take moduli on either side of each bound and between them, so they follow any change.

use super::few_terms::FEW_TERMS;
use super::inverse::ODD_INVERSES;
use super::lifting::TransformPrimes;
use super::modulus::mul_high;

/// Below this, a product of two residues fits 64 bits.
pub(super) const HALF_WORD: u64 = 1 << 32;
/// Below this, four products of residues fit 32 bits.
pub(super) const SMALL_PRODUCTS: u64 = 1 << 15;
/// Below this, four times the modulus fits 52 bits, as IFMA and doubles need.
pub(super) const SHORT_MULTIPLIER: u64 = 1 << 50;
/// Below this, every residue has its inverse stored.
pub(super) const STORED_INVERSES: u64 = 2 * ODD_INVERSES as u64;
/// `2^64 − 2^32 + 1`, which has a reduction of its own.
pub(super) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Returns the bound below which twice the modulus fits a word of `bits`.
pub(super) const fn one_spare_bit(bits: u32) -> u64 {
    1 << (bits - 1)
}

/// Returns the bound below which four times the modulus fits a word of `bits`.
pub(super) const fn two_spare_bits(bits: u32) -> u64 {
    1 << (bits - 2)
}

/// Returns the largest modulus for which a sum of `terms` products needs no more words than one product.
/// For words of 64 bits, the sum's high word is then below twice the modulus.
pub(super) const fn largest_narrow(bits: u32, terms: usize) -> u64 {
    match (bits, terms) {
        (32, _) => (u64::MAX / terms as u64).isqrt(),
        (_, 1) => u64::MAX,
        (_, 2) => one_spare_bit(bits) - 1,
        _ => u64::MAX / terms.div_ceil(2) as u64,
    }
}

/// Returns the largest modulus whose residues, taken between ±p/2, all lie between ±q.
pub(super) const fn largest_centred_within(q: u64) -> u64 {
    2 * q - 2
}

/// Returns whether the high word of a sum of `terms` products can reach `p`.
#[inline(always)]
pub(super) const fn high_word_reaches(p: u64, terms: usize) -> bool {
    p.checked_mul(terms as u64).is_none()
}

/// Returns whether a sum of `terms` products can reach 2^128.
#[inline(always)]
pub(super) const fn sum_has_three_words(p: u64, terms: usize) -> bool {
    (mul_high(p, p) + 1).checked_mul(terms as u64).is_none()
}

/// Returns the largest modulus that is not yet `past` a bound.
fn last_before(past: impl Fn(u64) -> bool) -> u64 {
    (0..u64::BITS).rev().fold(0, |known, bit| if past(known | 1 << bit) { known } else { known | 1 << bit })
}

/// Yields each bound that fits the word `T`, in no order. Those that depend on a length come for short ones.
pub fn all<T: TransformPrimes>() -> impl Iterator<Item = u64> {
    let fixed = [SMALL_PRODUCTS, HALF_WORD, SHORT_MULTIPLIER, STORED_INVERSES, GOLDILOCKS, T::MERSENNE];
    let spare = [one_spare_bit(T::BITS), two_spare_bits(T::BITS)];
    let primes = T::PRIMES.iter().flat_map(|&q| [q, largest_centred_within(q)]);
    let sums = (1..=FEW_TERMS).flat_map(|terms| {
        [
            largest_narrow(T::BITS, terms),
            last_before(|p| high_word_reaches(p, terms)),
            last_before(|p| sum_has_three_words(p, terms)),
        ]
    });
    fixed.into_iter().chain(spare).chain(primes).chain(sums).filter(|&bound| bound <= T::max_value().into())
}
