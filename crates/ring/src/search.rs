//! Searches in a finite field: its elements are tried in a fixed order, and polynomials from the sparsest up.
//!
//! Users store what these find, as moduli and as the points of transforms. So no order here may change.

use crate::cores::Shortcuts;
use crate::fields::long_power;
use crate::smooth::prime_factors;
use crate::{Error, FiniteField};

/// No digit of an element's number but the last reaches this, so that the first numbers already leave the prime field.
const RADIX: u64 = 16;
/// A search takes its coefficients from at most so many elements.
const MOST_ELEMENTS: u64 = 1 << 16;

/// Returns the characteristic, or `u64::MAX` if that is less.
fn capped_prime<R: FiniteField>(ring: &R) -> u64 {
    match ring.field_prime().as_ref() {
        [low, high @ ..] if high.iter().all(|&word| word == 0) => *low,
        _ => u64::MAX,
    }
}

/// Returns the element whose coordinates are the digits of `number`. Over GF(2), those are its bits.
pub fn numbered_element<R: FiniteField>(ring: &R, mut number: u64) -> R::Elem {
    let (radix, last) = (capped_prime(ring).min(RADIX), ring.extension_degree() - 1);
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
    (1..MOST_ELEMENTS)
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
/// lower terms from the top down.
///
/// # Errors
/// Those of the test, or [`Error::Reducible`] if none passes.
pub fn find_sparse<R: FiniteField>(
    ring: &R,
    low: &mut [R::Elem],
    least: usize,
    test: Test<R::Elem>,
) -> Result<(), Error> {
    let p = capped_prime(ring);
    let count = (1..ring.extension_degree())
        .fold(p, |count, _| count.saturating_mul(p.min(RADIX)))
        .min(MOST_ELEMENTS);
    let n = low.len();
    low.fill(ring.zero());
    // Over GF(2), an even number of terms has the root 1.
    for terms in (least..=n + 1).filter(|terms| count > 2 || terms % 2 == 1 || n == 1) {
        for largest in 1..count {
            if (Search { ring, low, largest, test }).place(terms - 2, n, false)? {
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
    test: Test<'a, R::Elem>,
}

impl<R: FiniteField> Search<'_, R> {
    /// Tries each way to put so many `terms` below degree `end`, and a constant. Returns whether one passes.
    fn place(&mut self, terms: usize, end: usize, has_largest: bool) -> Result<bool, Error> {
        let first = if terms == 0 && !has_largest { self.largest } else { 1 };
        for degree in terms..if terms == 0 { 1 } else { end } {
            for number in first..=self.largest {
                self.low[degree] = numbered_element(self.ring, number);
                let passes = match terms {
                    0 => (self.test)(self.low)?,
                    _ => self.place(terms - 1, degree, has_largest || number == self.largest)?,
                };
                if passes {
                    return Ok(true);
                }
            }
            self.low[degree] = self.ring.zero();
        }
        Ok(false)
    }
}
