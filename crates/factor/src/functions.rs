//! The public functions.

use alloc::vec::Vec;
use core::cmp::Ordering;

use overplace_field::FiniteRing;
use overplace_gcd::owned::gcd;
use overplace_inplace_mul::raw::is_plainly_schoolbook;
use overplace_ring::raw::{Core, Structure, trimmed};
use overplace_ring::{Error, FiniteField, Ring};

use crate::composition::{HORNER, Powers, by_horner};
use crate::equal_degrees::Splitter;
use crate::frobenius::{image_of_x, iterate};
use crate::residues::{Coefficients, QuotientRing, difference};
use crate::{composite, distinct_degrees, multiplicities};

/// Polynomials, each with its multiplicity.
type Factors<E> = Vec<(Vec<E>, usize)>;

/// Checks `a`, and divides it by its leading coefficient.
fn monic<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Coefficients<R>, Error> {
    Some(gcd(ring, a, &[])?).filter(|a| !a.is_empty()).ok_or(Error::ZeroPolynomial)
}

/// Returns the product of those factors of `a` that divide `power − x`.
fn fixed_part<R: Ring>(ring: &R, a: &[R::Elem], power: &[R::Elem]) -> Result<Coefficients<R>, Error> {
    gcd(ring, a, &difference(ring, power, &[ring.zero(), ring.one()])?)
}

/// Returns the roots of `a`, each once, from the least up.
///
/// Time: O(M(n)·(log q + log n)·log n) on average. Memory: O(n). If the square of a prime divides the modulus, each root
/// modulo that prime takes O(n) more time for each digit.
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::OutOfMemory`] or [`Error::Unreduced`]. Modulo a composite number,
/// [`Error::TooManyRoots`] past [`MAX_ROOTS`](crate::MAX_ROOTS).
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, Zn32, roots};
/// assert_eq!(roots(&Zn32::new(8)?, &[7, 0, 1])?, [1, 3, 5, 7]);
/// assert_eq!(roots(&Fp32::new(17)?, &[1, 0, 1])?, [4, 13]);
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn roots<R: FiniteRing>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    if const { !R::IS_ALWAYS_A_FIELD } && ring.to_core().field_characteristic().is_none() {
        return composite::roots(ring, a);
    }
    roots_in_field(ring.taken_as_field(), a)
}

/// Returns the roots of `a` from the least up, each with its multiplicity.
///
/// # Errors
/// As for [`roots`].
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, roots_with_multiplicities};
/// assert_eq!(roots_with_multiplicities(&Fp32::new(17)?, &[0, 0, 16, 1])?, [(0, 2), (1, 1)]);
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn roots_with_multiplicities<R: FiniteField>(
    ring: &R,
    a: &[R::Elem],
) -> Result<Vec<(R::Elem, usize)>, Error> {
    let mut roots = Vec::new();
    for (part, multiplicity) in square_free(ring, a)? {
        roots.extend(roots_in_field(ring, &part)?.into_iter().map(|root| (root, multiplicity)));
    }
    roots.sort_unstable_by(|x, y| ring.compare_elements(x.0, y.0));
    Ok(roots)
}

pub(crate) fn roots_in_field<R: FiniteField>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let (mut linear, mut roots) = (monic(ring, a)?, Vec::new());
    if linear.len() > 2 {
        linear = fixed_part(ring, &linear, &image_of_x(&mut QuotientRing::new(ring, &linear)?)?)?;
    }
    Splitter::new(ring).split(linear, 1, &[], &mut |factor| roots.push(ring.neg(factor[0])))?;
    roots.sort_unstable_by(|&x, &y| ring.compare_elements(x, y));
    Ok(roots)
}

/// Returns, for each multiplicity from the least up, the monic product of the factors that have it.
///
/// `a` is their product, with those multiplicities, times its leading coefficient.
/// Time: O(M(n) log n). Memory: O(n).
///
/// # Errors
/// As for [`roots`].
///
/// # Examples
/// ```
/// use overplace_factor::{F2, square_free};
/// assert_eq!(square_free(&F2, &[0, 1, 0, 1])?, [(vec![0, 1], 1), (vec![1, 1], 2)]); // x·(x + 1)²
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn square_free<R: FiniteField>(ring: &R, a: &[R::Elem]) -> Result<Factors<R::Elem>, Error> {
    let mut parts = multiplicities::decompose(ring, &monic(ring, a)?)?;
    parts.sort_unstable_by_key(|part| part.1);
    Ok(parts)
}

/// Returns the monic irreducible factors of `a`, with their multiplicities. A constant has none.
///
/// They are in the order of their degrees, and then of their coefficients from the top down.
/// Time: O(n^2.5 + n·M(n) + M(n) log n log q) on average. Memory: up to `4·n^1.5`, and O(n).
///
/// # Errors
/// As for [`roots`].
///
/// # Examples
/// ```
/// use overplace_factor::{F2, factor};
/// assert_eq!(factor(&F2, &[1, 0, 0, 1])?, [(vec![1, 1], 1), (vec![1, 1, 1], 1)]);
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn factor<R: FiniteField>(ring: &R, a: &[R::Elem]) -> Result<Factors<R::Elem>, Error> {
    let (mut factors, mut splitter) = (Vec::new(), Splitter::new(ring));
    for (part, multiplicity) in multiplicities::decompose(ring, &monic(ring, a)?)? {
        if part.len() == 2 {
            factors.push((part, multiplicity));
            continue;
        }
        let image = image_of_x(&mut QuotientRing::new(ring, &part)?)?;
        distinct_degrees::sort(ring, part, &image, &mut |product, degree| {
            splitter.split(product, degree, &image, &mut |factor| factors.push((factor, multiplicity)))
        })?;
    }
    factors.sort_unstable_by(|(f, _), (g, _)| {
        let mut orders = f.iter().zip(g).rev().map(|(&x, &y)| ring.compare_elements(x, y));
        f.len().cmp(&g.len()).then_with(|| orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    });
    Ok(factors)
}

/// Returns whether `a` is irreducible, by Rabin's test. Constants are not, and nor is zero.
///
/// Time: O(log n) calls of [`compose_mod`] for each prime factor of `n`, and O(M(n) log q). Memory: as for [`factor`].
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, is_irreducible};
/// assert!(is_irreducible(&Fp32::new(7)?, &[1, 0, 1])?);
/// assert!(!is_irreducible(&Fp32::new(17)?, &[1, 0, 1])?);
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn is_irreducible<R: FiniteField>(ring: &R, a: &[R::Elem]) -> Result<bool, Error> {
    ring.check("a", a)?;
    let a = trimmed(ring, a);
    if a.len() <= 2 {
        return Ok(a.len() == 2);
    }
    let (n, mut residues) = (a.len() - 1, QuotientRing::new(ring, a)?);
    let image = image_of_x(&mut residues)?;
    let mut fixed_degree =
        |k: usize| Ok(fixed_part(ring, a, &iterate(&mut residues, &image, &[], k)?[0])?.len() - 1);
    // Most polynomials have a root, and that is quick to see.
    if fixed_degree(1)? > 0 || fixed_degree(n)? < n {
        return Ok(false);
    }
    let is_prime = |q: usize| (2..=q.isqrt()).all(|divisor| !q.is_multiple_of(divisor));
    for q in (2..n).filter(|&q| n.is_multiple_of(q) && is_prime(q)) {
        if fixed_degree(n / q)? > 0 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Returns `f(g) mod b`, with no zeros on top, over any ring.
///
/// Time, for `n` terms of `f` and a `b` of degree `d`: O(n·d + √n·M(d)). Memory: `2·√n·d`, and O(d).
///
/// # Errors
/// [`Error::ZeroDivisor`], [`Error::NotInvertible`] for the leading coefficient of `b`, [`Error::OutOfMemory`] or
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_factor::{Fp32, compose_mod};
/// assert_eq!(compose_mod(&Fp32::new(17)?, &[5, 0, 1], &[1, 1], &[1, 0, 1])?, [5, 2]); // 5 + (x + 1)², x² = −1
/// # Ok::<(), overplace_factor::Error>(())
/// ```
pub fn compose_mod<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    b: &[R::Elem],
) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    ring.check("f", f)?;
    ring.check("g", g)?;
    ring.check("b", b)?;
    let (f, g, b) = (trimmed(ring, f), trimmed(ring, g), trimmed(ring, b));
    if f.len() <= HORNER
        && g.len() < b.len()
        && is_plainly_schoolbook(ring.thresholds(), b.len())
        && b.len() > 1
    {
        return by_horner(ring, f, g, b);
    }
    let mut residues = QuotientRing::new(ring, b)?;
    let g = residues.rem(g)?;
    Powers::new(&mut residues, &g, f.len(), 1)?.compose(&mut residues, f)
}
