//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Results have no zeros on top. For operands of degree `n`, each takes O(M(n) log n) time, and while it runs
//! 10n to 40n elements where the ring has the roots. Over primitive integers, `gcd`, `xgcd` and `inverse_mod`
//! check each division for overflow, in quadratic time. The others work modulo 2^bits.

use alloc::vec::Vec;

use overplace_ring::raw::{Core, Shortcuts, Structure, copy_of, trimmed, with_room, zeros};
use overplace_ring::{Error, Ring};

use crate::engine::cofactors::{divided, less_product, make_monic, rows_around, short_rows};
use crate::engine::walk::Walk;
use crate::engine::{descent, reversible, scaled};

/// Cofactors make a step about so many times as long.
const SHORT_SHARE: usize = 2;

/// A polynomial `r`, and the `s` and `t` with `r = s·a + t·b`.
type Combination<E> = (Vec<E>, Vec<E>, Vec<E>);

/// Checks both operands, and trims them.
fn operands<'a, R: Core>(ring: &R, a: &'a [R::Elem], b: &'a [R::Elem]) -> Result<[&'a [R::Elem]; 2], Error> {
    ring.check("a", a)?;
    ring.check("b", b)?;
    Ok([trimmed(ring, a), trimmed(ring, b)])
}

/// Runs `body` on copies of a pair, and the workspace of their remainder sequence.
fn with_copies<R: Core, T: Send>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    body: impl Fn([&mut [R::Elem]; 2], &mut [R::Elem]) -> Result<T, Error> + Sync,
) -> Result<T, Error> {
    with_room(ring, descent::workspace_len(ring, a.len(), b.len()) + a.len() + b.len(), |work| {
        let (copies, work) = descent::copied(ring, [a, b], work);
        body(copies, work)
    })?
}

/// Returns the monic greatest common divisor, which is empty if both are zero.
///
/// # Errors
/// [`Error::NonUnit`], [`Error::OutOfMemory`] or [`Error::Unreduced`]. Over primitive integers,
/// [`Error::Overflow`] if a division on the way may have outgrown the type.
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, owned};
/// assert_eq!(owned::gcd(&Fp32::new(17)?, &[16, 0, 1], &[2, 2])?, [1, 1]);
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn gcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    let [a, b] = operands(ring, a, b)?;
    with_copies(ring, [a, b], |[x, y], work| {
        let find = if ring.integers().is_some() { reversible::gcd } else { descent::gcd };
        let (len, is_in_b) = find(ring, [x, y], work)?;
        copy_of(if is_in_b { &y[..len] } else { &x[..len] })
    })
}

/// Returns `(g, s, t)`, where `g = s·a + t·b` is the [`gcd`].
///
/// The cofactors are the least: `deg s < deg b − deg g` and `deg t < deg a − deg g`, if neither operand
/// divides the other. If `b` divides `a`, `s` is zero.
///
/// # Errors
/// As for [`gcd`].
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
    let [a, b] = operands(ring, a, b)?;
    if let Some(Err(overflow @ Error::Overflow { .. })) = ring.integers().map(|_| gcd(ring, a, b)) {
        return Err(overflow);
    }
    let mut row = if scaled::serves(ring, SHORT_SHARE * a.len().max(b.len())) {
        short_rows(
            ring,
            [a, b],
            |len, _| len == 0,
            |[[r, s, t], _]| Ok([copy_of(r)?, copy_of(s)?, copy_of(t)?]),
        )?
    } else {
        let [row, _] = rows_around(ring, [a, b], 0)?;
        row
    };
    if row[0].is_empty() {
        return Ok(Default::default());
    }
    make_monic(ring, &mut row)?;
    Ok(row.into())
}

/// Returns `(r, s, t)`, where `r = s·a + t·b` is the first of `b`, `a mod b` and the later remainders whose
/// degree is below `degree`.
///
/// Nothing is made monic. With `a = xⁿ`, `r/t` is a Padé approximant of the series `b`; if `b` holds the `n`
/// syndromes of a Reed–Solomon code and `degree` is `n/2`, `t` locates the errors.
///
/// # Errors
/// As for [`gcd`].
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
/// # Errors
/// [`Error::NotCoprime`], [`Error::ZeroDivisor`], or as for [`gcd`].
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
    let (g, s, _) = xgcd(ring, a, b)?;
    if g.len() == 1 { Ok(s) } else { Err(Error::NotCoprime { degree: g.len() - 1 }) }
}

/// Returns the resultant: `lead(a)^deg b` times the product of `b` over the roots of `a`.
///
/// It is 0 if either is zero, and 1 for two other constants.
///
/// # Errors
/// As for [`gcd`].
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, owned};
/// assert_eq!(owned::resultant(&Fp32::new(17)?, &[15, 1], &[1, 0, 1])?, 5); // x² + 1 at 2
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn resultant<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem, Error> {
    let ring = &ring.to_core();
    let [a, b] = operands(ring, a, b)?;
    if a.is_empty() || b.is_empty() {
        return Ok(ring.zero());
    }
    let is_odd = a.len() < b.len() && (a.len() | b.len()) % 2 == 0;
    let sign = if is_odd { ring.neg(ring.one()) } else { ring.one() };
    let [long, short] = if a.len() < b.len() { [b, a] } else { [a, b] };
    if let [constant, slope] = *short {
        // The homogeneous value of `long` at the root, which needs no inverse.
        let step = |(value, power): (R::Elem, R::Elem), &x: &R::Elem| {
            (
                ring.sum_of_products([(value, constant), (x, power)].into_iter()),
                ring.neg(ring.mul(power, slope)),
            )
        };
        return Ok(long.iter().rfold((ring.zero(), sign), step).0);
    }
    with_copies(ring, [long, short], |pair, work| {
        let mut walk = Walk::for_resultant(ring, long.len() - 1, sign);
        let ([_, constant], _) = descent::descend(ring, pair, &mut walk, work)?;
        Ok(constant.first().and_then(|&constant| walk.resultant(ring, constant)).unwrap_or(ring.zero()))
    })
}

/// Returns the monic `b` of least degree with `Σ b[j]·terms[i + j] = 0` wherever all those terms exist.
///
/// It is the only one if there are at least twice as many terms as its degree. Zeros at the end of `terms`
/// count. `overplace-remainder` continues the sequence from it.
///
/// # Errors
/// As for [`gcd`].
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
