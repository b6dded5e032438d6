//! What series tell about polynomials: their exact square roots, and the power sums of their roots.

use alloc::vec::Vec;

use overplace_inplace_mul::owned::square;
use overplace_ring::raw::{Structure, collected, into_trimmed, trimmed, zeros};
use overplace_ring::{Error, Ring};
use overplace_toeplitz::owned::series_div;

use crate::owned::{derivative, exp, integral, sqrt};

/// Returns a polynomial whose square is `a`. Its first term is [`Ring::square_root`] of that of `a`.
///
/// Time: O(M(n)).
///
/// # Errors
/// [`Error::NoSquareRoot`] if there is none, or as for [`sqrt`].
///
/// # Examples
/// ```
/// use overplace_series::{Error, Fp32, owned};
/// assert_eq!(owned::sqrt_exact(&Fp32::new(17)?, &[4, 12, 9])?, [2, 3]);
/// assert_eq!(owned::sqrt_exact(&Fp32::new(17)?, &[4, 12, 8]), Err(Error::NoSquareRoot { index: 2 }));
/// # Ok::<(), Error>(())
/// ```
pub fn sqrt_exact<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    ring.check("a", a)?;
    let a = trimmed(ring, a);
    // The series must reach past the first term of `a`, or it would be zero.
    let low = a.iter().position(|&x| x != ring.zero()).unwrap_or(0);
    let mut root = sqrt(ring, a, a.len().div_ceil(2).max(low + 1))?;
    root.truncate(a.len().div_ceil(2));
    let found = square(ring, &root)?;
    let at = |x: &[R::Elem], index: usize| x.get(index).copied().unwrap_or(ring.zero());
    match (0..a.len()).find(|&index| at(&found, index) != a[index]) {
        None => Ok(into_trimmed(ring, root)),
        // A root can then be longer, with terms on top whose products vanish.
        Some(_) if ring.inv(a[a.len() - 1]).is_none() && ring.to_core().has_nilpotents() => {
            Err(Error::UndecidedSquareRoot { index: a.len() - 1 })
        }
        Some(index) => Err(Error::NoSquareRoot { index }),
    }
}

/// Returns, for each `k` below `len`, the sum of the `k`-th powers of the roots of `a`. The first is the degree.
///
/// Time: O(M(len)).
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::NotInvertible`] for the leading coefficient, [`Error::OutOfMemory`] or
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::power_sums(&Fp32::new(17)?, &[2, 14, 1], 4)?, [2, 3, 5, 9]); // the roots 1 and 2
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn power_sums<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    let (slope, a) = (derivative(ring, a)?, trimmed(ring, a));
    let degree = a.len().checked_sub(1).ok_or(Error::ZeroPolynomial)?;
    ring.inv(a[degree]).ok_or(Error::NotInvertible { operand: "a", index: degree })?;
    // They are the expansion of a′/a at infinity.
    let numerator =
        collected((0..degree).rev().take(len).map(|k| slope.get(k).copied().unwrap_or(ring.zero())))?;
    series_div(ring, &numerator, &collected(a.iter().rev().take(len.max(1)).copied())?, len)
}

/// Returns the monic polynomial of degree `sums.len() − 1` that has these [`power_sums`]. The first does not count.
///
/// Time: O(M(n)).
///
/// # Errors
/// [`Error::NoInverse`] unless the integers up to the degree are units, [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::from_power_sums(&Fp32::new(17)?, &[2, 3, 5])?, [2, 14, 1]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn from_power_sums<R: Ring>(ring: &R, sums: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    ring.check("sums", sums)?;
    let mut slope = zeros(ring, sums.len().saturating_sub(1))?;
    slope.iter_mut().zip(sums.iter().skip(1)).for_each(|(term, &sum)| *term = ring.neg(sum));
    let mut reversal = exp(ring, &integral(ring, &slope)?, slope.len() + 1)?;
    reversal.reverse();
    Ok(into_trimmed(ring, reversal))
}
