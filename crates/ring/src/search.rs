//! Searches in a finite field: its elements are tried in a fixed order, and polynomials from the sparsest up.
//!
//! Users store what these find, as moduli and as the points of transforms. So no order here may change.

use core::ops::Range;

use crate::cores::Shortcuts;
use crate::fields::long_power;
use crate::smooth::prime_factors;
use crate::{Error, FiniteField};

/// Up to this prime, an element's number has its coordinates as digits.
const SMALL_PRIMES: u64 = 16;
/// Beyond it, no digit but the last reaches this, so that the first numbers already leave the prime field.
const LOW_RADIX: u64 = 4;
/// A search for a root of unity, or for a constant term, tries at most so many elements.
const MOST_ELEMENTS: u64 = 1 << 16;
/// Three or more terms take their coefficients from so many elements. A field may have no trinomial to find, and that must
/// be quick to see.
pub const COEFFICIENTS: u64 = 31;

/// Returns the characteristic, or `u64::MAX` if that is less, and the radix of the numbers of elements.
fn prime_and_radix<R: FiniteField>(ring: &R) -> (u64, u64) {
    let p = match ring.field_prime().as_ref() {
        [low, high @ ..] if high.iter().all(|&word| word == 0) => *low,
        _ => u64::MAX,
    };
    (p, if p <= SMALL_PRIMES { p } else { LOW_RADIX })
}

/// Returns the numbers that a search tries. Their elements differ, and none is zero.
pub fn element_numbers<R: FiniteField>(ring: &R) -> Range<u64> {
    let (p, radix) = prime_and_radix(ring);
    1..(1..ring.extension_degree()).fold(p, |count, _| count.saturating_mul(radix)).min(MOST_ELEMENTS)
}

/// Returns the element whose coordinates are the digits of `number`. Over GF(2), those are its bits.
pub fn numbered_element<R: FiniteField>(ring: &R, mut number: u64) -> R::Elem {
    let (radix, last) = (prime_and_radix(ring).1, ring.extension_degree() - 1);
    let (mut sum, mut index) = (ring.zero(), 0);
    while number > 0 {
        let (digit, rest) = if index == last { (number, 0) } else { (number % radix, number / radix) };
        sum = ring.add(sum, ring.mul(ring.to_core().of_word(digit), ring.basis_element(index)));
        (number, index) = (rest, index + 1);
    }
    sum
}

/// Returns the first power `x^cofactor` that has exactly this `order`, if a transform can have that length.
/// The two multiply to the number of units.
pub fn first_root<R: FiniteField>(ring: &R, order: usize, cofactor: &[u64]) -> Option<R::Elem> {
    let primes = prime_factors(order)?;
    let has_order = |&root: &R::Elem| {
        root != ring.zero()
            && primes.clone().all(|prime| ring.pow(root, (order / prime) as u64) != ring.one())
    };
    element_numbers(ring)
        .map(|number| long_power(ring, numbered_element(ring, number), cofactor))
        .find(has_order)
}

/// Returns whether some `xⁿ − c` is irreducible: each prime of `n` divides the number of units, and so does 4 if it divides `n`.
pub fn has_irreducible_binomial<R: FiniteField>(ring: &R, n: usize) -> bool {
    let (n, prime) = (n as u128, ring.field_prime());
    let p = prime.as_ref().iter().rev().fold(0, |rest, &word| (rest << 64 | u128::from(word)) % n);
    let units = ((0..ring.extension_degree()).fold(1, |power, _| power * p % n) + n - 1) % n;
    // No prime has an exponent above 64 in `n`.
    (0..6).fold(units, |power, _| power * power % n) == 0 && (n % 4 != 0 || units % 4 == 0)
}

/// A test of a monic polynomial.
pub type Test<'a, E> = &'a mut dyn FnMut(&[E]) -> Result<bool, Error>;

/// Sets `low` to the terms below the top of the first monic polynomial that passes the test, which is given only those.
///
/// It has a constant term and at least `least` terms in all. Fewer terms come first, then a lower largest coefficient, and then
/// lower terms from the top down. If there are `constants`, those take the place of the first elements in the constant term.
///
/// # Errors
/// Those of the test, or [`Error::Reducible`] if none passes.
pub fn find_sparse<R: FiniteField>(
    ring: &R,
    low: &mut [R::Elem],
    least: usize,
    constants: Option<&[R::Elem]>,
    test: Test<R::Elem>,
) -> Result<(), Error> {
    let (n, numbers) = (low.len(), element_numbers(ring));
    low.fill(ring.zero());
    // Over GF(2), an even number of terms has the root 1.
    for terms in (least..=n + 1).filter(|terms| numbers.end > 2 || terms % 2 == 1 || n == 1) {
        for largest in numbers.clone().take_while(|&largest| terms == 2 || largest <= COEFFICIENTS) {
            if (Search { ring, low, largest, constants, test }).place(terms - 2, n, false)? {
                return Ok(());
            }
        }
    }
    Err(Error::Reducible)
}

struct Search<'a, R: FiniteField> {
    ring: &'a R,
    low: &'a mut [R::Elem],
    /// The number of the largest coefficient.
    largest: u64,
    constants: Option<&'a [R::Elem]>,
    test: Test<'a, R::Elem>,
}

impl<R: FiniteField> Search<'_, R> {
    /// Tries each way to put so many `terms` below degree `end`, and a constant. Returns whether one passes.
    fn place(&mut self, terms: usize, end: usize, has_largest: bool) -> Result<bool, Error> {
        if terms == 0 {
            return self.place_constant(if has_largest { 1 } else { self.largest });
        }
        for degree in terms..end {
            for number in 1..=self.largest {
                self.low[degree] = numbered_element(self.ring, number);
                if self.place(terms - 1, degree, has_largest || number == self.largest)? {
                    return Ok(true);
                }
            }
            self.low[degree] = self.ring.zero();
        }
        Ok(false)
    }

    fn place_constant(&mut self, first: u64) -> Result<bool, Error> {
        for number in
            first..=self.constants.map_or(self.largest, |constants| self.largest.min(constants.len() as u64))
        {
            self.low[0] = self.constants.map_or_else(
                || numbered_element(self.ring, number),
                |constants| constants[number as usize - 1],
            );
            if (self.test)(self.low)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
