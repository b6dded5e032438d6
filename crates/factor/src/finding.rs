//! Irreducible and primitive polynomials, and primitive elements.

use alloc::vec::Vec;

use overplace_ring::raw::{
    COEFFICIENTS, element_numbers, find_sparse, has_irreducible_binomial, long_power, numbered_element,
    trimmed, zeros,
};
use overplace_ring::{Error, FiniteField};

use crate::functions::is_irreducible;
use crate::integers::Units;
use crate::residues::QuotientRing;

/// Returns the units of the extension of this degree.
fn units<R: FiniteField>(ring: &R, degree: usize, primes: &[&[u64]]) -> Result<Units, Error> {
    Units::new(ring.field_prime().as_ref(), ring.extension_degree().saturating_mul(degree), primes)
}

/// Returns whether the powers of `x` are all the units modulo the irreducible `a`.
fn x_generates<R: FiniteField>(ring: &R, a: &[R::Elem], units: &Units) -> Result<bool, Error> {
    let (mut residues, x) = (QuotientRing::new(ring, a)?, [ring.zero(), ring.one()]);
    units.are_generated(&mut |exponent| Ok(residues.pow(&x, exponent)? == [ring.one()]))
}

fn generates<R: FiniteField>(ring: &R, a: R::Elem, units: &Units) -> Result<bool, Error> {
    Ok(a != ring.zero()
        && units.are_generated(&mut |exponent| Ok(long_power(ring, a, exponent) == ring.one()))?)
}

/// Returns whether `a` is primitive: it is irreducible, and the powers of `x` are all the units modulo it.
///
/// That needs the prime factors of `q^n − 1`, for degree `n`. The search for them gives up after seconds, having found those of up to
/// about 40 bits, and any one larger in each cyclotomic part. Numbers above 2^81 are tested only for being probable primes.
///
/// # Errors
/// [`Error::FactorsNeeded`] if the answer depends on a prime that was not found: [`is_primitive_with`] takes it.
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, is_primitive};
/// assert!(is_primitive(&Fp32::new(3)?, &[2, 1, 1])?);
/// assert!(!is_primitive(&Fp32::new(3)?, &[1, 0, 1])?); // x⁴ = 1
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn is_primitive<R: FiniteField>(ring: &R, a: &[R::Elem]) -> Result<bool, Error> {
    is_primitive_with(ring, a, &[])
}

/// [`is_primitive`], given some or all of the prime factors of `q^n − 1`. Each is its words, lowest first.
///
/// # Errors
/// [`Error::WrongFactor`], or as for [`is_primitive`].
///
/// # Examples
/// ```
/// use overplace_factor::{Error, F2, is_primitive_with};
/// assert_eq!(is_primitive_with(&F2, &[1, 1, 0, 0, 1], &[&[3], &[5]]), Ok(true));
/// assert_eq!(is_primitive_with(&F2, &[1, 1, 0, 0, 1], &[&[15]]), Err(Error::WrongFactor { index: 0 }));
/// ```
pub fn is_primitive_with<R: FiniteField>(ring: &R, a: &[R::Elem], primes: &[&[u64]]) -> Result<bool, Error> {
    let a = trimmed(ring, a);
    Ok(is_irreducible(ring, a)?
        && a[0] != ring.zero()
        && x_generates(ring, a, &units(ring, a.len() - 1, primes)?)?)
}

/// Returns the first monic polynomial of this degree, with at least so many terms, that passes the test.
fn first<R: FiniteField>(
    ring: &R,
    degree: usize,
    least: usize,
    constants: Option<&[R::Elem]>,
    mut test: impl FnMut(&[R::Elem]) -> Result<bool, Error>,
) -> Result<Vec<R::Elem>, Error> {
    let mut whole = zeros(ring, degree.saturating_add(1))?;
    whole[degree] = ring.one();
    find_sparse(ring, &mut zeros(ring, degree)?, least, constants, &mut |low| {
        whole[..degree].copy_from_slice(low);
        test(&whole)
    })?;
    Ok(whole)
}

/// Refuses the degree 0, which no irreducible polynomial has.
#[inline]
pub fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > 0 { Ok(()) } else { Err(Error::WrongDegree { degree, least: 1, most: usize::MAX }) }
}

/// Returns a monic irreducible polynomial of this degree, with a constant term. It is the same in every release.
///
/// It is a binomial if the field has one. Otherwise it has the fewest terms of those with coefficients among the first 31 units,
/// which in a field of up to 32 elements is all. Then its largest coefficient is the least
/// possible, and then its terms are, from the top down. Time: about `n` calls of [`is_irreducible`], of which most end early.
///
/// # Errors
/// [`Error::WrongDegree`] for the degree 0, or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, find_irreducible};
/// assert_eq!(find_irreducible(&Fp32::new(3)?, 5)?, [1, 2, 0, 0, 0, 1]);
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn find_irreducible<R: FiniteField>(ring: &R, degree: usize) -> Result<Vec<R::Elem>, Error> {
    check_degree(degree)?;
    first(ring, degree, if has_irreducible_binomial(ring, degree) { 2 } else { 3 }, None, |a| {
        is_irreducible(ring, a)
    })
}

/// Returns the first primitive polynomial of this degree, in the order of [`find_irreducible`]. Its constant is among the first 31
/// that a primitive polynomial can have.
///
/// `primes` is as for [`is_primitive_with`], and may be empty.
///
/// # Errors
/// As for [`find_irreducible`] and [`is_primitive_with`].
///
/// # Examples
/// ```
/// use overplace_factor::{F2, find_primitive};
/// assert_eq!(find_primitive(&F2, 8, &[])?, [1, 0, 1, 1, 1, 0, 0, 0, 1]); // 0x11d
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn find_primitive<R: FiniteField>(
    ring: &R,
    degree: usize,
    primes: &[&[u64]],
) -> Result<Vec<R::Elem>, Error> {
    check_degree(degree)?;
    let mut known: Option<Units> = None;
    // The norm of a generator generates the base. It is the constant term, up to sign.
    let own = units(ring, 1, &[])?;
    let serves =
        |&c: &R::Elem| generates(ring, if degree % 2 == 1 { ring.neg(c) } else { c }, &own) != Ok(false);
    let elements = element_numbers(ring).map(|number| numbered_element(ring, number));
    let constants: Vec<R::Elem> = elements.filter(serves).take(COEFFICIENTS as usize).collect();
    first(ring, degree, degree.min(2) + 1, Some(&constants), |a| {
        if !is_irreducible(ring, a)? {
            return Ok(false);
        }
        let all = known.take().map_or_else(|| units(ring, degree, primes), Ok)?;
        x_generates(ring, a, known.insert(all))
    })
}

/// Returns an element whose powers are all the units: in a prime field or a binary one, the least.
///
/// `primes` has some prime factors of `q − 1`, as for [`is_primitive_with`], and may be empty.
///
/// # Errors
/// [`Error::FactorsNeeded`] or [`Error::WrongFactor`].
///
/// # Examples
/// ```
/// use overplace_factor::{Binary8, primitive_element};
/// assert_eq!(primitive_element(&Binary8::new(0x11b)?, &[])?, 3);
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn primitive_element<R: FiniteField>(ring: &R, primes: &[&[u64]]) -> Result<R::Elem, Error> {
    let (units, mut number) = (units(ring, 1, primes)?, 1);
    while !generates(ring, numbered_element(ring, number), &units)? {
        number += 1;
    }
    Ok(numbered_element(ring, number))
}
