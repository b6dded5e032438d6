//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Results have no zeros on top. For operands of degree `n`, each takes O(M(n) log n) time, and while it runs
//! 10n to 40n elements where the ring has the roots.
//!
//! Over a ring that is no field, Euclid's algorithm stops at a leading coefficient that is no unit. [`gcd`], [`inverse_mod`],
//! [`resultant`] and [`discriminant`] then go on by other means, as each says. Over primitive integers, `xgcd` and `inverse_mod` check
//! each division for overflow, in quadratic time, and `half_gcd` and `min_recurrence` work modulo 2^bits.

use alloc::vec::Vec;

use overplace_ring::raw::{Core, copy_of, trimmed, zeros};
use overplace_ring::{Error, Ring};

use crate::beyond;
use crate::engine::cofactors::{divided, less_product, make_monic, rows_around, short_rows};
use crate::engine::{euclid, scaled};

/// A polynomial `r`, and the `s` and `t` with `r = s·a + t·b`.
type Combination<E> = (Vec<E>, Vec<E>, Vec<E>);

/// Checks both operands, and trims them.
fn operands<'a, R: Core>(ring: &R, a: &'a [R::Elem], b: &'a [R::Elem]) -> Result<[&'a [R::Elem]; 2], Error> {
    ring.check("a", a)?;
    ring.check("b", b)?;
    Ok([trimmed(ring, a), trimmed(ring, b)])
}

/// Returns the monic greatest common divisor, which is empty if both are zero.
///
/// - Over primitive integers it need not be monic. It has a positive top, and includes the common factor of the coefficients.
/// - Modulo a composite number, it is the monic polynomial whose multiples are just the sums `s·a + t·b`, whenever there is one.
///   If the square of a prime divides the modulus, the time can be quadratic.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`]. Over primitive integers, [`Error::Overflow`] if the result does not fit.
/// Over any other ring that is no field, [`Error::NonUnit`]; [`Error::factor_of`] then gives a factor of the modulus.
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, NumRing, Zn32, owned};
/// assert_eq!(owned::gcd(&NumRing::<i64>::new(), &[6, 7, 1], &[-6, -5, 1])?, [1, 1]);
/// assert_eq!(owned::gcd(&Zn32::new(6)?, &[0, 1, 1], &[1, 2])?, [1]);
/// assert_eq!(owned::gcd(&Fp32::new(17)?, &[16, 0, 1], &[2, 2])?, [1, 1]);
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn gcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    let pair = operands(ring, a, b)?;
    euclid::gcd(ring, pair).or_else(|refusal| beyond::gcd(ring, pair, refusal))
}

/// Returns `(g, s, t)`, where `g = s·a + t·b` is the [`gcd`].
///
/// The cofactors are the least: `deg s < deg b − deg g` and `deg t < deg a − deg g`, if neither operand
/// divides the other. If `b` divides `a`, `s` is zero.
///
/// # Errors
/// [`Error::NonUnit`], [`Error::OutOfMemory`] or [`Error::Unreduced`]. Over primitive integers,
/// [`Error::Overflow`] if a division on the way may have outgrown the type.
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, owned};
/// let (g, s, t) = owned::xgcd(&Fp32::new(17)?, &[1, 0, 1], &[0, 1])?; // 1 = (x² + 1) − x·x
/// assert_eq!((g, s, t), (vec![1], vec![1], vec![0, 16]));
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn xgcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Combination<R::Elem>, Error> {
    let ring = &ring.to_core();
    euclid::xgcd(ring, operands(ring, a, b)?).map(Into::into)
}

/// Returns `(r, s, t)`, where `r = s·a + t·b` is the first of `b`, `a mod b` and the later remainders whose
/// degree is below `degree`.
///
/// Nothing is made monic. With `a = xⁿ`, `r/t` is a Padé approximant of the series `b`; if `b` holds the `n`
/// syndromes of a Reed–Solomon code and `degree` is `n/2`, `t` locates the errors.
///
/// # Errors
/// As for [`xgcd`].
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, owned};
/// let (r, _, t) = owned::half_gcd(&Fp32::new(17)?, &[0, 0, 0, 0, 1], &[1, 1, 2, 3], 2)?;
/// assert_eq!((r, t), (vec![8], vec![8, 17 - 8, 17 - 8])); // Fibonacci's 1/(1 − x − x²)
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn half_gcd<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    degree: usize,
) -> Result<Combination<R::Elem>, Error> {
    let ring = &ring.to_core();
    let [_, row] = rows_around(ring, operands(ring, a, b)?, degree)?;
    Ok(row.into())
}

/// Returns the `s` of degree below that of `b` with `s·a = 1` modulo `b`. It is empty if `b` is a constant.
///
/// Modulo a composite number it is found whenever there is one, unless a prime of the modulus divides all of `b`.
/// Wrapping integers then take quadratic time.
///
/// # Errors
/// [`Error::NotCoprime`], [`Error::ZeroDivisor`], or as for [`xgcd`].
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, owned};
/// assert_eq!(owned::inverse_mod(&Fp32::new(17)?, &[0, 1], &[1, 0, 1])?, [0, 16]); // x·(−x) = 1
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn inverse_mod<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    let [a, b] = operands(ring, a, b)?;
    if b.is_empty() {
        return Err(Error::ZeroDivisor);
    }
    euclid::inverse_mod(ring, [a, b]).or_else(|refusal| beyond::inverse_mod(ring, [a, b], refusal))
}

/// Returns the resultant: `lead(a)^deg b` times the product of `b` over the roots of `a`.
///
/// It is 0 if either is zero, and 1 for two other constants.
///
/// - Over primitive integers, a result that fits takes one resultant over a field for each 49 bits of Hadamard's bound.
/// - Modulo any number it is found. If the square of a prime divides the modulus, the time can be quadratic.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`]. Over primitive integers, [`Error::Overflow`] exactly when the result does not
/// fit. Over a ring of your own that is no field, [`Error::NonUnit`].
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, owned};
/// assert_eq!(owned::resultant(&Fp32::new(17)?, &[15, 1], &[1, 0, 1])?, 5); // x² + 1 at 2
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn resultant<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem, Error> {
    let ring = &ring.to_core();
    beyond::resultant(ring, operands(ring, a, b)?)
}

/// Returns the discriminant: `lead(a)^(2n − 2)` times the square of the difference of each two roots, for the degree `n`.
///
/// It is 0 for a constant, and otherwise just if a root is repeated.
///
/// # Errors
/// As for [`resultant`]. Except over primitive integers, [`Error::NotInvertible`] for the leading coefficient.
///
/// # Examples
/// ```
/// use overplace_gcd::{NumRing, owned};
/// assert_eq!(owned::discriminant(&NumRing::<i64>::new(), &[5, 3, 2])?, 3 * 3 - 4 * 2 * 5);
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn discriminant<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<R::Elem, Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    match trimmed(ring, a) {
        [] | [_] => Ok(ring.zero()),
        a => beyond::discriminant(ring, a),
    }
}

/// Returns the monic `b` of least degree with `Σ b[j]·terms[i + j] = 0` wherever all those terms exist.
///
/// It is the only one if there are at least twice as many terms as its degree. Zeros at the end of `terms`
/// count. `overplace-remainder` continues the sequence from it.
///
/// # Errors
/// As for [`xgcd`].
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, owned};
/// assert_eq!(owned::min_recurrence(&Fp32::new(17)?, &[0, 1, 1, 2, 3, 5])?, [16, 16, 1]); // x² − x − 1
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn min_recurrence<R: Ring>(ring: &R, terms: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    ring.check("terms", terms)?;
    let (n, mut reversed) = (terms.len(), copy_of(terms)?);
    reversed.reverse();
    let mut power = zeros(ring, n + 1)?;
    power[n] = ring.one();
    // The answer is the first cofactor of `reversed` whose remainder has a lower degree than itself.
    let pair = [&power[..], trimmed(ring, &reversed)];
    let mut t = if scaled::serves(ring, n) {
        short_rows(ring, pair, |r, t| r < t, |[_, [_, _, t]]| copy_of(t))?
    } else {
        let [[before, _, earlier], [r, _, t]] = rows_around(ring, pair, n.div_ceil(2))?;
        if r.len() < t.len().max(1) {
            t
        } else {
            less_product(ring, earlier, &divided(ring, &before, &r)?[0], &t)?
        }
    };
    if !t.is_empty() {
        make_monic(ring, core::slice::from_mut(&mut t))?;
    }
    Ok(t)
}
