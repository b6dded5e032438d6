//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! A series has the length that is asked for. The other results have no zeros on top.

use alloc::vec::Vec;

use overplace_ring::raw::{copy_of, filled, head, into_trimmed, optional_scratch, trimmed, zeros};
use overplace_ring::{Error, Ring};
use overplace_toeplitz::series_inverse_scratch_len;

use crate::engine::{composition, power, reversion};
use crate::functions::{check_constant, root_start};
pub use crate::polynomials::{from_power_sums, power_sums, sqrt_exact};
use crate::{exp_scratch_len, log_scratch_len, sqrt_scratch_len, taylor_shift_scratch_len};

/// Returns `a′`.
///
/// Time: that of [`derivative`](crate::derivative). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`], or as for [`derivative`](crate::derivative).
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::derivative(&Fp32::new(17)?, &[5, 2, 0, 1])?, [2, 0, 3]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn derivative<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let slope = filled(ring, a.len().saturating_sub(1), 0, |out, _| crate::derivative(ring, out, a))?;
    Ok(into_trimmed(ring, slope))
}

/// Returns the integral of `a` that starts with 0.
///
/// Time: that of [`integral`](crate::integral). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`], or as for [`integral`](crate::integral).
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::integral(&Fp32::new(17)?, &[2, 0, 3])?, [0, 2, 0, 1]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn integral<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    Ok(into_trimmed(ring, filled(ring, a.len() + 1, 0, |out, _| crate::integral(ring, out, a))?))
}

/// Returns `a(x + c)`.
///
/// Time: that of [`taylor_shift`](crate::taylor_shift). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`], or as for [`taylor_shift`](crate::taylor_shift).
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::taylor_shift(&Fp32::new(17)?, &[0, 0, 1], 3)?, [9, 6, 1]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn taylor_shift<R: Ring>(ring: &R, a: &[R::Elem], c: R::Elem) -> Result<Vec<R::Elem>, Error> {
    let a = trimmed(ring, a);
    filled(ring, a.len(), taylor_shift_scratch_len(ring, a.len()), |out, scratch| {
        crate::taylor_shift(ring, out, &mut copy_of(a)?, c, scratch)
    })
}

/// Returns `log a mod x^len`.
///
/// Time: that of [`log`](crate::log). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`], or as for [`log`](crate::log).
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::log(&Fp32::new(17)?, &[1, 16], 4)?, [0, 16, 8, 11]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn log<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    filled(ring, len, log_scratch_len(ring, len), |out, scratch| {
        crate::log(ring, out, &mut copy_of(a)?, scratch)
    })
}

/// Returns `exp a mod x^len`.
///
/// Time: that of [`exp`](crate::exp). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`], or as for [`exp`](crate::exp).
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::exp(&Fp32::new(17)?, &[0, 1], 4)?, [1, 1, 9, 3]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn exp<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    filled(ring, len, exp_scratch_len(ring, len), |out, scratch| {
        crate::exp(ring, out, &mut copy_of(a)?, scratch)
    })
}

/// Returns a series whose square is `a` modulo `x^len`.
///
/// Time: that of [`sqrt`](crate::sqrt). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::OutOfMemory`], or as for [`sqrt`](crate::sqrt).
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::sqrt(&Fp32::new(17)?, &[1, 6, 9], 3)?, [1, 3, 0]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn sqrt<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    filled(ring, len, sqrt_scratch_len(ring, len), |out, scratch| crate::sqrt(ring, out, a, scratch))
}

/// Returns the inverse of [`sqrt`] modulo `x^len`.
///
/// Time: O(M(len)), and O(len) for an `a` with few terms if the integers below `len` are units.
/// Memory: about 5·len.
///
/// # Errors
/// [`Error::NotInvertible`] if `a[0]` is missing or not a unit, or as for [`sqrt`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::inverse_sqrt(&Fp32::new(17)?, &[1, 13], 4)?, [1, 2, 6, 20 % 17]); // 1 − 4x
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn inverse_sqrt<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    let mut out = zeros(ring, len)?;
    if len == 0 {
        return Ok(out);
    }
    let refusal = Error::NotInvertible { operand: "a", index: 0 };
    a.first().filter(|&&constant| constant == ring.one() || ring.inv(constant).is_some()).ok_or(refusal)?;
    if ring.add(ring.one(), ring.one()) == ring.zero() {
        let (mut root, wanted) = (sqrt(ring, a, len)?, series_inverse_scratch_len(ring, len));
        overplace_toeplitz::series_inverse(ring, &mut out, &mut root, &mut optional_scratch(ring, wanted))?;
    } else {
        power::inverse_sqrt(ring, &mut out, head(a, len), root_start(ring, a, 0)?)?;
    }
    Ok(out)
}

/// Returns `a^exponent mod x^len`, for any constant term and in any characteristic. `0⁰` is 1.
///
/// Time, if the first term of `a` and the integers below `len` are units: O(M(len)), and O(len) for an `a`
/// with few terms. Otherwise O(M(len) log p) over this workspace's fields of characteristic `p`, and
/// O(M(len) log exponent) over any other ring. Memory: about 6·len.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::pow(&Fp32::new(17)?, &[0, 1, 1], 3, 6)?, [0, 0, 0, 1, 3, 3]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn pow<R: Ring>(ring: &R, a: &[R::Elem], exponent: u64, len: usize) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    let mut out = zeros(ring, len)?;
    if exponent == 0 {
        out.iter_mut().take(1).for_each(|constant| *constant = ring.one());
    } else if let Some(low) = a.iter().position(|&x| x != ring.zero())
        && let Some(shift) = exponent.checked_mul(low as u64).filter(|&shift| shift < len as u64)
    {
        power::pow(ring, &mut out[shift as usize..], &a[low..], exponent)?;
    }
    Ok(out)
}

/// Returns `f(g) mod x^len`, in any characteristic.
///
/// If `g[0]` is not zero, `f` is taken as a polynomial, and is first shifted by it.
/// Time: O(M(len) log len), and O(len) if `g` has one term. An `f` of `k` terms takes O(M(len) log k).
/// Memory: about (log₂len + 12)·len, and up to twice that just past a power of two.
///
/// # Errors
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::compose(&Fp32::new(17)?, &[5, 0, 1], &[0, 1, 1], 4)?, [5, 0, 1, 2]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn compose<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    ring.check("f", f)?;
    ring.check("g", g)?;
    let mut out = zeros(ring, len)?;
    match *head(g, len) {
        [constant, ..] if constant != ring.zero() => {
            let mut rest = copy_of(head(g, len))?;
            rest[0] = ring.zero();
            composition::compose(ring, &mut out, &taylor_shift(ring, f, constant)?, &rest)?;
        }
        _ => composition::compose(ring, &mut out, f, g)?,
    }
    Ok(out)
}

/// Returns the series `g` with `a(g) = g(a) = x` modulo `x^len`, in any characteristic.
///
/// Time and memory: as for [`compose`].
///
/// # Errors
/// [`Error::WrongConstantTerm`] unless `a[0] = 0`, [`Error::NotInvertible`] if `a[1]` is missing or not a unit,
/// [`Error::OutOfMemory`] or [`Error::Unreduced`]. Terms from `len` on are not asked for.
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, owned};
/// assert_eq!(owned::revert(&Fp32::new(17)?, &[0, 1, 16], 6)?, [0, 1, 1, 2, 5, 14]); // x − x²
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn revert<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    if len == 0 { ring.check("a", a) } else { check_constant(ring, a, 0) }?;
    let mut out = zeros(ring, len)?;
    if len > 1 {
        let inverse = a.get(1).and_then(|&slope| ring.inv(slope));
        reversion::revert(
            ring,
            &mut out,
            a,
            inverse.ok_or(Error::NotInvertible { operand: "a", index: 1 })?,
        )?;
    }
    Ok(out)
}
