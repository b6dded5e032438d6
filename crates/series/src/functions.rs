//! Logarithms, exponentials and square roots of series.

use overplace_ring::raw::{
    Core, assign, bounded, clear, head, head_mut, scratch_len, trimmed, trimmed_mut, with_workspace,
};
use overplace_ring::{Error, Ring};

use crate::engine::root::{self, Start};
use crate::engine::{by_terms, exponential, integers, logarithm};

/// A field of characteristic 2 whose elements have up to so many bits need not offer square roots.
const MOST_BITS: usize = 256;
/// The logarithm leaves its recurrence at a length this many times shorter than other functions do.
const LOG_LEAD: usize = 4;

/// Checks that `a` starts with `expected`, which is 0 or 1.
#[inline]
pub(crate) fn check_constant<R: Core>(ring: &R, a: &[R::Elem], expected: usize) -> Result<(), Error> {
    ring.check("a", a)?;
    let is_right = a.first().copied().unwrap_or(ring.zero()) == [ring.zero(), ring.one()][expected];
    if is_right { Ok(()) } else { Err(Error::WrongConstantTerm { expected }) }
}

/// Checks the input of `log` or `exp`, and returns the part of `a` that `len` terms depend on, unless `len` is 0.
#[inline]
fn integrable<'a, R: Core>(
    ring: &R,
    a: &'a mut [R::Elem],
    len: usize,
    constant: usize,
) -> Result<Option<&'a mut [R::Elem]>, Error> {
    if len == 0 {
        return ring.check("a", a).map(|()| None);
    }
    check_constant(ring, a, constant)?;
    integers::check_units(ring, len)?;
    Ok(Some(trimmed_mut(ring, head_mut(a, len))))
}

/// Sets `out` to `log a mod xⁿ`, where `n = out.len()`.
///
/// `a` is lent. Time: O(M(n)) with [`log_scratch_len`] elements, O(M(n) log n) without scratch, and O(n) for
/// an `a` with few terms. Memory: the stack buffer, or up to [`log_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::WrongConstantTerm`] unless `a[0] = 1`, [`Error::NoInverse`] if an integer below `n` is not a
/// unit, or [`Error::Unreduced`]. With an empty `out`, any constant term serves.
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, log};
/// let mut out = [0; 4];
/// log(&Fp32::new(17)?, &mut out, &mut [1, 16], &mut [])?; // −x − x²/2 − x³/3
/// assert_eq!(out, [0, 16, 8, 11]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn log<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let Some(a) = integrable(ring, a, out.len(), 1)? else { return Ok(()) };
    if a.len() <= 1 {
        clear(ring, out);
    } else if out.len() <= by_terms::longest(ring) / LOG_LEAD {
        by_terms::log(ring, out, a);
    } else {
        let wanted = logarithm::workspace_len(ring, out.len(), a.len());
        with_workspace(ring, scratch, wanted, |work| logarithm::log(ring, out, a, work));
    }
    Ok(())
}

/// Returns the scratch past which [`log`] to `len` terms gains nothing.
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, log_scratch_len};
/// assert_eq!(log_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn log_scratch_len<R: Ring>(ring: &R, len: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, logarithm::workspace_len(ring, bounded(len), len))
}

/// Sets `out` to `exp a mod xⁿ`, where `n = out.len()`.
///
/// `a` is lent. Time: O(M(n)) with [`exp_scratch_len`] elements, O(M(n) log n) without scratch, and O(n) for
/// an `a` with few terms. Memory: the stack buffer, or up to [`exp_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::WrongConstantTerm`] unless `a[0] = 0`, or as for [`log`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, exp};
/// let mut out = [0; 4];
/// exp(&Fp32::new(17)?, &mut out, &mut [0, 1], &mut [])?; // 1 + x + x²/2 + x³/6
/// assert_eq!(out, [1, 1, 9, 3]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn exp<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let Some(a) = integrable(ring, a, out.len(), 0)? else { return Ok(()) };
    if a.is_empty() {
        assign(ring, out, &[ring.one()]);
    } else if out.len() <= by_terms::longest(ring) {
        by_terms::exp(ring, out, a);
    } else {
        let wanted = exponential::workspace_len(ring, out.len(), a.len());
        with_workspace(ring, scratch, wanted, |work| exponential::exp(ring, out, a, work));
    }
    Ok(())
}

/// Returns the scratch past which [`exp`] to `len` terms gains nothing.
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, exp_scratch_len};
/// assert_eq!(exp_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn exp_scratch_len<R: Ring>(ring: &R, len: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, exponential::workspace_len(ring, bounded(len), bounded(len)))
}

/// Sets `out` to a series whose square is `a` modulo `xⁿ`, where `n = out.len()`.
///
/// Its first term that is not zero is [`Ring::square_root`] of that of `a`, so 1 gives 1. If `a` starts at a
/// degree `2v < n`, or 2 is zero in the ring, terms of `a` past `n` choose among the roots: the square of
/// a polynomial gives that polynomial, or its negative.
///
/// Time: O(M(n)) with [`sqrt_scratch_len`] elements, O(M(n) log n) without scratch, and O(n) for an `a` with few
/// terms if the integers below `n` are units. Memory: the stack buffer, or up to [`sqrt_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::NoSquareRoot`] or [`Error::Unreduced`]. Over a ring that is no field, also [`Error::NoInverse`]
/// if 2 is neither zero nor a unit, and [`Error::NotInvertible`] or [`Error::UndecidedSquareRoot`] if the first
/// term of `a` is not a unit.
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, sqrt};
/// let mut out = [0; 5];
/// sqrt(&Fp32::new(17)?, &mut out, &[0, 0, 4, 12, 9], &mut [])?;
/// assert_eq!(out, [0, 2, 3, 0, 0]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn sqrt<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    if ring.add(ring.one(), ring.one()) == ring.zero() {
        return sqrt_of_terms(ring, out, a);
    }
    let Some(low) = head(a, out.len()).iter().position(|&x| x != ring.zero()) else {
        clear(ring, out);
        return Ok(());
    };
    let start = root_start(ring, a, low)?;
    let (zeros, out) = out.split_at_mut(low / 2);
    let a = trimmed(ring, head(&a[low..], out.len()));
    clear(ring, zeros);
    if out.len() <= by_terms::longest(ring) {
        root::newton(ring, out, a, start, &mut []);
        return Ok(());
    }
    with_workspace(ring, scratch, root::workspace_len(ring, out.len()), |work| {
        if !root::of_sparse(ring, out, a, (start, false), work) {
            root::newton(ring, out, a, start, work);
        }
    });
    Ok(())
}

/// Checks that a square root can start from `a[index]`.
#[inline]
pub(crate) fn root_start<R: Core>(ring: &R, a: &[R::Elem], index: usize) -> Result<Start<R::Elem>, Error> {
    let unless_one = |x: R::Elem, map: fn(&R, R::Elem) -> Option<R::Elem>| {
        if x == ring.one() { Some(x) } else { map(ring, x) }
    };
    let root = unless_one(a[index], R::square_root).filter(|_| index.is_multiple_of(2));
    let root = root.ok_or_else(|| refusal(ring, a[index], index))?;
    let inverse = unless_one(root, R::inv).ok_or(Error::NotInvertible { operand: "a", index })?;
    let half =
        ring.quick_inverse(2).or_else(|| ring.inv(ring.of_word(2))).ok_or(Error::NoInverse { integer: 2 })?;
    Ok(Start { root, inverse, half })
}

/// Returns the error for a series whose first term, `first·x^index`, is not the square of a term.
///
/// That proves it to be no square, unless a root could start with terms that have 0 as a power.
#[cold]
fn refusal<R: Core>(ring: &R, first: R::Elem, index: usize) -> Error {
    // An element of so few bits that has 0 as a power has it as this one. Integers only wrap to it.
    let is_nilpotent = ring.integers().is_none() && ring.pow(first, MOST_BITS as u64) == ring.zero();
    // An odd degree stays odd modulo a prime that `first` is no multiple of.
    let is_open =
        is_nilpotent || index.is_multiple_of(2) && ring.has_nilpotents() && ring.inv(first).is_none();
    if index > 0 && is_open { Error::UndecidedSquareRoot { index } } else { Error::NoSquareRoot { index } }
}

/// Where 2 is zero, the square of a series is that of each term.
fn sqrt_of_terms<R: Core>(ring: &R, out: &mut [R::Elem], a: &[R::Elem]) -> Result<(), Error> {
    // Squaring permutes a finite field, so it comes back to each element by way of its root.
    let by_squaring = |x: R::Elem| {
        core::iter::successors(Some(x), |&y| Some(ring.mul(y, y)))
            .take(MOST_BITS)
            .find(|&y| ring.mul(y, y) == x)
    };
    let len = out.len();
    clear(ring, out);
    for (index, &x) in head(a, 2 * len).iter().enumerate().filter(|term| *term.1 != ring.zero()) {
        match index.is_multiple_of(2).then(|| ring.square_root(x).or_else(|| by_squaring(x))).flatten() {
            Some(root) => out[index / 2] = root,
            None if index < len => return Err(Error::NoSquareRoot { index }),
            None => {}
        }
    }
    Ok(())
}

/// Returns the scratch past which [`sqrt`] to `len` terms gains nothing.
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, sqrt_scratch_len};
/// assert_eq!(sqrt_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn sqrt_scratch_len<R: Ring>(ring: &R, len: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, root::workspace_len(ring, bounded(len)))
}
