//! Forms that return a `Vec`, only read their input, and find their own scratch.
//!
//! Quotients and remainders have no zeros on top.

use alloc::vec::Vec;

use overplace_ring::raw::{
    Core, check_len, copy, copy_of, filled, into_trimmed, optional_scratch, trimmed_len,
};
use overplace_ring::{Error, Ring};

use crate::{div_rem_assign, rem_readonly, rem_scratch_len};

type QuotientAndRemainder<E> = (Vec<E>, Vec<E>);

/// Returns the polynomial of at most `len` coefficients that `divide` writes.
fn divided<R: Core>(
    ring: &R,
    len: usize,
    [a, b]: [&[R::Elem]; 2],
    divide: impl FnOnce(&mut [R::Elem], &mut [R::Elem]) -> Result<(), Error>,
) -> Result<Vec<R::Elem>, Error> {
    Ok(into_trimmed(ring, filled(ring, len, rem_scratch_len(ring, a.len(), trimmed_len(ring, b)), divide)?))
}

fn quotient_len<R: Core>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> usize {
    (a.len() + 1).saturating_sub(trimmed_len(ring, b))
}

/// Returns `a mod b`.
///
/// Time: that of [`rem`](crate::rem). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// [`Error::ZeroDivisor`], [`Error::NotInvertible`] for the leading coefficient of `b`,
/// [`Error::OutOfMemory`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, owned};
/// assert_eq!(owned::rem(&Fp32::new(17)?, &[5, 2, 0, 1], &[1, 0, 1])?, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    divided(ring, a.len().min(b.len()), [a, b], |r, scratch| rem_readonly(ring, r, a, b, scratch))
}

/// Returns the quotient of `a / b`.
///
/// Time: that of [`div`](crate::div). Memory: the result, and for a while all that the call can use.
///
/// # Errors
/// As for [`rem`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, owned};
/// assert_eq!(owned::div(&Fp32::new(17)?, &[5, 2, 0, 1], &[1, 0, 1])?, [0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    divided(ring, quotient_len(ring, a, b), [a, b], |q, scratch| {
        crate::div(ring, q, a, &mut copy_of(b)?, scratch)
    })
}

/// Returns the quotient and the remainder of `a / b`.
///
/// Time: that of [`div_rem_assign`]. Memory: the result, and for a while all
/// that the call can use.
///
/// # Errors
/// As for [`rem`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, owned};
/// let (q, r) = owned::div_rem(&Fp32::new(17)?, &[5, 2, 0, 1], &[1, 0, 1])?;
/// assert_eq!((q, r), (vec![0, 1], vec![5, 1]));
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_rem<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<QuotientAndRemainder<R::Elem>, Error> {
    let (mut both, len) = (copy_of(a)?, rem_scratch_len(ring, a.len(), trimmed_len(ring, b)));
    let split = div_rem_assign(ring, &mut both, &mut copy_of(b)?, &mut optional_scratch(ring, len))?;
    let remainder = copy_of(&both[..split])?;
    both.drain(..split);
    Ok((into_trimmed(ring, both), into_trimmed(ring, remainder)))
}

/// Returns `a / b`, and checks that nothing remains.
///
/// Time: that of [`div_exact_checked`](crate::div_exact_checked). Memory: the result, and for a while
/// all that the call can use.
///
/// # Errors
/// [`Error::InexactDivision`], [`Error::Overflow`], or as for [`rem`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, owned};
/// assert_eq!(owned::div_exact_checked(&Fp32::new(17)?, &[3, 10, 8], &[1, 2])?, [3, 4]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_exact_checked<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    divided(ring, quotient_len(ring, a, b), [a, b], |q, scratch| {
        crate::div_exact_checked(ring, q, a, &mut copy_of(b)?, scratch)
    })
}

/// Returns the first `len` terms of the recurrence `Σ b[j]·s[i + j] = 0` that starts with `initial`.
///
/// Time: that of [`extend_recurrence`](crate::extend_recurrence). Memory: the result, and for a while
/// all that the call can use.
///
/// # Errors
/// [`Error::WrongLength`] unless `initial` has `deg b` elements, or as for [`rem`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, owned};
/// assert_eq!(owned::extend_recurrence(&Fp32::new(17)?, &[0, 1], &[16, 16, 1], 6)?, [0, 1, 1, 2, 3, 5]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn extend_recurrence<R: Ring>(
    ring: &R,
    initial: &[R::Elem],
    b: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    let ring = &ring.to_core();
    let d = crate::divisor::degree(ring, b)?;
    check_len("initial", initial, d)?;
    ring.check("initial", initial)?;
    filled(ring, len, rem_scratch_len(ring, len, d + 1), |x, scratch| {
        copy(ring, x, initial);
        crate::extend_recurrence(ring, x, &mut copy_of(b)?, scratch)
    })
}
