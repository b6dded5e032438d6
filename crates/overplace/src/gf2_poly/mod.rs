//! A polynomial over GF(2), packed 64 coefficients to a word.

mod algebra;
mod arithmetic;
mod factors;
mod finding;
mod residues;
mod terms;
mod text;

use alloc::vec::Vec;

use overplace_gf2x::bit_len;
use overplace_gf2x::raw::last_word_mask;
use overplace_gf2x::words::{into_trimmed, trimmed_len, zero_bits};

use crate::Error;

/// A polynomial over GF(2), with no zero words on top. Bit `i` of word `j` is the coefficient of `x^(64j + i)`.
///
/// Its operators, memory and errors are those of [`Poly`](crate::Poly), with `bool` for the elements. The assigning
/// forms take no scratch, so a long product or division is several times as fast with a reference on the left.
/// Nothing here is constant-time.
///
/// # Examples
/// ```
/// use overplace::Gf2Poly;
///
/// let (aes, a) = (Gf2Poly::from_exponents(&[8, 4, 3, 1, 0])?, Gf2Poly::new(vec![0x53]));
/// assert!(aes.is_irreducible()?);
/// assert_eq!(a.inverse_mod(&aes)?.to_string(), "x^7 + x^6 + x^3 + x");
/// assert_eq!(&a * &a.inverse_mod(&aes)? % &aes, Gf2Poly::one());
/// # Ok::<(), overplace::Error>(())
/// ```
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Gf2Poly {
    words: Vec<u64>,
}

impl Gf2Poly {
    /// Returns the polynomial with these words.
    #[inline]
    pub fn new(words: Vec<u64>) -> Self {
        Self { words: into_trimmed(words) }
    }

    /// Returns the sum of `x^exponent` over `exponents`. Two equal ones cancel.
    pub fn from_exponents(exponents: &[usize]) -> Result<Self, Error> {
        let len = exponents.iter().max().map_or(Some(0), |top| top.checked_add(1));
        let mut words = zero_bits(len.ok_or(Error::OutOfMemory { len: usize::MAX })?)?;
        exponents.iter().for_each(|exponent| words[exponent / 64] ^= 1 << (exponent % 64));
        Ok(Self::new(words))
    }

    /// Returns 0.
    pub fn zero() -> Self {
        Self::default()
    }

    /// Returns 1.
    pub fn one() -> Self {
        Self::new(Vec::from([1]))
    }

    /// Returns `x`.
    pub fn x() -> Self {
        Self::new(Vec::from([0b10]))
    }

    /// Returns the words. Zero has none.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Returns [`Self::words`], and their memory.
    pub fn into_words(self) -> Vec<u64> {
        self.words
    }

    /// Yields the degrees of the terms, from the least up.
    pub fn exponents(&self) -> impl DoubleEndedIterator<Item = usize> + use<'_> {
        let words = self.words.iter().enumerate().filter(|word| *word.1 != 0);
        words.flat_map(|(j, &word)| (0..64).filter(move |i| word >> i & 1 == 1).map(move |i| 64 * j + i))
    }

    /// Returns the coefficient of `x^degree`, which is zero past the top.
    pub fn coeff(&self, degree: usize) -> bool {
        self.words.get(degree / 64).is_some_and(|word| word >> (degree % 64) & 1 == 1)
    }

    /// Returns the degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        bit_len(&self.words).checked_sub(1)
    }

    /// Returns whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    /// Keeps the terms below `x^len`.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.words.truncate(len.div_ceil(64));
        if let Some(top) = self.words.get_mut(len / 64) {
            *top &= last_word_mask(len);
        }
        self.trim();
    }

    /// Returns the constant that a bit stands for beside an operator.
    pub(crate) fn beside(&self, bit: bool) -> Result<Self, Error> {
        Ok(if bit { Self::one() } else { Self::zero() })
    }

    #[inline]
    fn trim(&mut self) {
        self.words.truncate(trimmed_len(&self.words));
    }
}

impl Clone for Gf2Poly {
    #[inline]
    fn clone(&self) -> Self {
        Self { words: self.words.clone() }
    }

    /// Unlike a derived one, it reuses the memory of `self`.
    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.words.clone_from(&source.words);
    }
}
