//! The prime factors of `p^n − 1`, the number of units in a field.
//!
//! That number is the product of the values of the cyclotomic polynomials at `p`, and each is factored alone: by trial, and then
//! by Pollard's rho method for a bounded time. All is `#[inline]`, so that only a program that asks compiles it.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use overplace_field::raw::{is_prime as is_prime_word, prime_powers};
use overplace_ring::Error;

/// Primes below this are found by trial.
const TRIAL_DIVISORS: u32 = 1000;
/// The rho method takes this many steps over the square of the number's words. At two words, it finds primes of about 42 bits.
const RHO_EFFORT: u64 = 1 << 24;
/// So many of its differences share one GCD.
const RHO_BATCH: u64 = 128;
/// A longer part is not even tested for being prime, unless the caller names it.
const MOST_BITS: u64 = 1 << 15;
/// Miller and Rabin's test with these bases is proven below 2^81. A longer number that passes is taken as prime.
const BASES: [u8; 16] = [3, 2, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

/// Returns the number with these words, lowest first.
#[inline]
pub(crate) fn from_words(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

/// Lucas and Lehmer's test of `2^bits − 1`.
#[inline]
fn is_mersenne_prime(n: &BigUint) -> bool {
    let step = |x: BigUint, _| {
        let square = &x * &x + n - 2_u8;
        ((&square >> n.bits()) + (square & n)) % n
    };
    is_prime_word(n.bits()) && (2..n.bits()).fold(BigUint::from(4_u8), step) == BigUint::ZERO
}

#[inline]
fn is_prime(n: &BigUint) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return is_prime_word(word);
    }
    if n.count_ones() == n.bits() {
        return is_mersenne_prime(n);
    }
    let (one, minus_one) = (BigUint::from(1_u8), n - 1_u8);
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    BASES.into_iter().all(|base| {
        let first = BigUint::from(base).modpow(&(&minus_one >> twos), n);
        first == one
            || core::iter::successors(Some(first), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == minus_one)
    })
}

/// Returns a proper factor of a composite number, if Brent's form of the rho method finds one in time.
#[inline]
fn split(n: &BigUint) -> Option<BigUint> {
    let (mut steps, one) = (RHO_EFFORT / n.bits().div_ceil(64).pow(2), BigUint::from(1_u8));
    // If a batch meets every factor at once, the next walk takes each step alone.
    for (shift, batch) in (1_u32..).zip([RHO_BATCH, 1, 1, 1]) {
        let (mut mark, mut x, mut product) = (one.clone(), one.clone(), one.clone());
        for step in 1_u64.. {
            steps = steps.checked_sub(1)?;
            x = (&x * &x + shift) % n;
            product = product * if x > mark { &x - &mark } else { &mark - &x } % n;
            match step.is_multiple_of(batch).then(|| product.gcd(n)) {
                Some(common) if common == *n => break,
                Some(common) if common != one => return Some(common),
                _ if step.is_power_of_two() => mark.clone_from(&x),
                _ => {}
            }
        }
    }
    None
}

/// The number of units of a field, and as many of its primes as are known.
pub struct Units {
    count: BigUint,
    primes: Vec<BigUint>,
    /// The length of the longest part that did not split.
    unsplit: Option<u64>,
}

impl Units {
    /// Factors `p^n − 1`, given the words of `p` and of some primes.
    ///
    /// # Errors
    /// [`Error::WrongFactor`].
    #[inline]
    pub fn new(p: &[u64], n: usize, given: &[&[u64]]) -> Result<Self, Error> {
        let (p, n) = (from_words(p), u32::try_from(n).map_err(|_| Error::OutOfMemory { len: n })?);
        let mut units = Self { count: p.pow(n) - 1_u8, primes: Vec::new(), unsplit: None };
        for (index, prime) in given.iter().map(|words| from_words(words)).enumerate() {
            if prime == BigUint::ZERO || !units.count.is_multiple_of(&prime) || !is_prime(&prime) {
                return Err(Error::WrongFactor { index });
            }
            units.primes.push(prime);
        }
        let mut values: Vec<(u32, BigUint)> = Vec::new();
        for d in (1..=n).filter(|&d| n.is_multiple_of(d)) {
            let earlier = values.iter().filter(|(e, _)| d.is_multiple_of(*e));
            values.push((d, earlier.fold(p.pow(d) - 1_u8, |rest, (_, value)| rest / value)));
        }
        values.into_iter().for_each(|(_, value)| units.add_primes(value));
        Ok(units)
    }

    #[inline]
    fn add_primes(&mut self, value: BigUint) {
        let mut parts = Vec::from([value]);
        while let Some(mut part) = parts.pop() {
            for prime in &self.primes {
                while part.is_multiple_of(prime) {
                    part /= prime;
                }
            }
            if let Ok(word) = u64::try_from(&part) {
                self.primes.extend(prime_powers(word).map(|(prime, _)| BigUint::from(prime)));
            } else if let Some(small) = (2..TRIAL_DIVISORS).find(|&divisor| &part % divisor == BigUint::ZERO)
            {
                self.primes.push(small.into());
                parts.push(part);
            } else if part.bits() <= MOST_BITS && is_prime(&part) {
                self.primes.push(part);
            } else if let Some(factor) = split(&part) {
                parts.extend([part / &factor, factor]);
            } else {
                self.unsplit = self.unsplit.max(Some(part.bits()));
            }
        }
    }

    /// Returns whether a unit generates them all. `is_one` is given the words of an exponent, and tests that power.
    ///
    /// # Errors
    /// Those of `is_one`, or [`Error::FactorsNeeded`] unless the known primes decide.
    #[inline]
    pub fn are_generated(
        &self,
        is_one: &mut dyn FnMut(&[u64]) -> Result<bool, Error>,
    ) -> Result<bool, Error> {
        for prime in &self.primes {
            if is_one(&(&self.count / prime).to_u64_digits())? {
                return Ok(false);
            }
        }
        self.unsplit.map_or(Ok(true), |bits| Err(Error::FactorsNeeded { bits }))
    }
}
