//! Division by a divisor given as `(exponent, coefficient)` terms.
//!
//! Terms may come in any order, and those with one exponent add up. For a dividend of `N`
//! coefficients, each function takes O(terms · N) time and no extra memory, so none takes scratch.
//! The size of an exponent costs nothing. Terms on top that cancel cost one more pass over the terms each.

use overplace_ring::raw::{Core, Kernels};
use overplace_ring::{Error, Ring};

use crate::divisor::Divisor;
use crate::engine::sparse::Sparse;

/// A checked divisor, its terms, and its leading coefficient.
type Prepared<'a, R> = (Divisor<<R as Ring>::Elem>, Sparse<'a, R>, <R as Ring>::Elem);

/// Returns the degree and the leading coefficient.
fn leading_term<R: Core>(ring: &R, b: &[(usize, R::Elem)]) -> Result<(usize, R::Elem), Error> {
    for (index, &(_, value)) in b.iter().enumerate() {
        ring.check("b", &[value]).map_err(|error| match error {
            Error::Unreduced { operand, value, modulus, .. } => {
                Error::Unreduced { operand, index, value, modulus }
            }
            other => other,
        })?;
    }
    let mut cancelled: Option<usize> = None;
    loop {
        let candidates =
            b.iter().filter(|term| term.1 != ring.zero() && cancelled.is_none_or(|above| term.0 < above));
        let d = candidates.map(|term| term.0).max().ok_or(Error::ZeroDivisor)?;
        let sum = b.iter().filter(|term| term.0 == d).fold(ring.zero(), |sum, term| ring.add(sum, term.1));
        if sum != ring.zero() {
            return Ok((d, sum));
        }
        cancelled = Some(d);
    }
}

fn prepare<'a, R: Core>(ring: &'a R, terms: &'a [(usize, R::Elem)]) -> Result<Prepared<'a, R>, Error> {
    let (d, leading) = leading_term(ring, terms)?;
    let inverse = ring.inv(leading).ok_or(Error::NotInvertible { operand: "b", index: d })?;
    Ok((Divisor { d, inverse }, Sparse { ring, terms, d, inverse }, leading))
}

/// Sets `r` to `a mod b`, as [`rem`](crate::rem) does.
///
/// Time: O(terms · N). Memory: none.
///
/// # Errors
/// As for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, sparse};
/// let mut r = [0; 2]; // x³ + 2x + 5 modulo x² + 1
/// sparse::rem(&Fp32::new(17)?, &mut r, &[5, 2, 0, 1], &[(2, 1), (0, 1)])?;
/// assert_eq!(r, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem<R: Ring>(ring: &R, r: &mut [R::Elem], a: &[R::Elem], b: &[(usize, R::Elem)]) -> Result<(), Error> {
    let ring = &ring.to_core();
    let (divisor, sparse, _) = prepare(ring, b)?;
    divisor.fill(ring, r, a, |r, a| sparse.rem(r, a))
}

/// Adds `a mod b` to `r`, as [`rem_acc`](crate::rem_acc) does. `a` is lent.
///
/// Time: O(terms · N). Memory: none.
///
/// # Errors
/// As for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, sparse};
/// let mut r = [10, 10];
/// sparse::rem_acc(&Fp32::new(17)?, &mut r, &mut [5, 2, 0, 1], &[(2, 1), (0, 1)])?;
/// assert_eq!(r, [15, 11]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_acc<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &[(usize, R::Elem)],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let (divisor, sparse, leading) = prepare(ring, b)?;
    divisor.accumulate(ring, r, a, |r, a| {
        sparse.div_rem_assign(a);
        ring.kernels().add(r, a);
        sparse.undo_div_rem_assign(a, leading);
    })
}

/// Replaces `a` by the remainder followed by the quotient, and returns where the quotient starts.
///
/// Time: O(terms · N). Memory: none.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, sparse};
/// let mut a = [5, 2, 0, 1];
/// assert_eq!(sparse::div_rem_assign(&Fp32::new(17)?, &mut a, &[(2, 1), (0, 1)])?, 2);
/// assert_eq!(a, [5, 1, 0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_rem_assign<R: Ring>(ring: &R, a: &mut [R::Elem], b: &[(usize, R::Elem)]) -> Result<usize, Error> {
    let ring = &ring.to_core();
    let (divisor, sparse, _) = prepare(ring, b)?;
    divisor.overwrite(ring, a, |a| sparse.div_rem_assign(a))
}

/// Undoes [`div_rem_assign`].
///
/// Time: O(terms · N). Memory: none.
///
/// # Errors
/// [`Error::ZeroDivisor`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, sparse};
/// let mut a = [5, 1, 0, 1];
/// sparse::undo_div_rem_assign(&Fp32::new(17)?, &mut a, &[(2, 1), (0, 1)])?;
/// assert_eq!(a, [5, 2, 0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn undo_div_rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &[(usize, R::Elem)],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let (d, leading) = leading_term(ring, b)?;
    ring.check("a", a)?;
    Sparse { ring, terms: b, d, inverse: ring.one() }.undo_div_rem_assign(a, leading);
    Ok(())
}

/// Replaces `a` by `a mod b` followed by zeros, and returns `min(deg b, a.len())`.
///
/// Time: O(terms · N). Memory: none.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, sparse};
/// let mut a = [5, 2, 0, 1];
/// sparse::rem_assign(&Fp32::new(17)?, &mut a, &[(2, 1), (0, 1)])?;
/// assert_eq!(a, [5, 1, 0, 0]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_assign<R: Ring>(ring: &R, a: &mut [R::Elem], b: &[(usize, R::Elem)]) -> Result<usize, Error> {
    let split = div_rem_assign(ring, a, b)?;
    a[split..].fill(ring.zero());
    Ok(split)
}
