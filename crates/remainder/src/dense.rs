//! Division by a divisor given as its coefficients.

use overplace_ring::raw::{Core, bounded, scale, scratch_len, trimmed_mut, with_workspace};
use overplace_ring::{Error, Ring};

use crate::divisor::{Divisor, degree, div_rem_assign_by, rem_acc_by, rem_by, rem_readonly_by};
use crate::engine::{chosen, method};

/// Sets `r` to `a mod b`. This is the task of Dumas and Grenet's IPER.
///
/// `b` is lent. `r` needs `min(d, deg a + 1)` elements, where `d = deg b`; any more are zeroed.
/// Time, for `N` coefficients: O(N/d · M(d) log d) without scratch, O(N/d · M(d)) with
/// [`rem_scratch_len`] elements.
/// Memory: the stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`], [`Error::NotInvertible`] for the leading coefficient of `b`,
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, rem};
/// let mut r = [0; 2]; // x³ + 2x + 5 modulo x² + 1
/// rem(&Fp32::new(17)?, &mut r, &[5, 2, 0, 1], &mut [1, 0, 1], &mut [])?;
/// assert_eq!(r, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    rem_by(chosen::rem, ring, r, a, b, scratch)
}

/// Sets `r` to `a mod b`, where `b` is read-only too. This is Dumas and Grenet's Algorithm 13.
///
/// Time: as for [`rem`], given a scratch a little longer than `b`. With a workspace of only `s`
/// elements it is O(N·d/s² · M(s)): prefer [`rem`] when `b` can be lent.
/// Memory: the stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// As for [`rem`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, rem_readonly};
/// let mut r = [0; 2];
/// rem_readonly(&Fp32::new(17)?, &mut r, &[5, 2, 0, 1], &[1, 0, 1], &mut [])?;
/// assert_eq!(r, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_readonly<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    rem_readonly_by(chosen::rem_readonly, ring, r, a, b, scratch)
}

/// Adds `a mod b` to `r`. This is the task of Dumas and Grenet's APER.
///
/// `a` and `b` are lent. `r` needs as many elements as for [`rem`]; any more are left alone.
/// Time: as for [`rem`], and about twice that with less scratch than `d`, when the division has to
/// be undone.
/// Memory: the stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// As for [`rem`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, rem_acc};
/// let mut r = [10, 10];
/// rem_acc(&Fp32::new(17)?, &mut r, &mut [5, 2, 0, 1], &mut [1, 0, 1], &mut [])?;
/// assert_eq!(r, [15, 11]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_acc<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    rem_acc_by(chosen::rem_acc, ring, r, a, b, scratch)
}

/// Replaces `a` by the remainder of `a / b` followed by the quotient, and returns where the quotient
/// starts: `min(d, a.len())`, where `d = deg b`. This is the task of Dumas and Grenet's OPER.
///
/// `b` is lent. [`undo_div_rem_assign`] restores `a`. Time: as for [`rem`].
/// Memory: the stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`], [`Error::NotInvertible`] for the leading coefficient of `b`, or
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, div_rem_assign};
/// let mut a = [5, 2, 0, 1]; // x³ + 2x + 5 = (x² + 1)·x + (x + 5)
/// let split = div_rem_assign(&Fp32::new(17)?, &mut a, &mut [1, 0, 1], &mut [])?;
/// assert_eq!(a.split_at(split), (&[5, 1][..], &[0, 1][..]));
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let ring = &ring.to_core();
    div_rem_assign_by(chosen::div_rem_assign, ring, a, b, scratch)
}

/// Undoes [`div_rem_assign`]: replaces `r` followed by `q` with `r + b·q`, where `r` is the first
/// `deg b` elements of `a`.
///
/// `b` is lent, and its leading coefficient need not be a unit. Time: O(N/d · M(d) log d), or without
/// the logarithm given full scratch.
/// Memory: the stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, undo_div_rem_assign};
/// let mut a = [5, 1, 0, 1];
/// undo_div_rem_assign(&Fp32::new(17)?, &mut a, &mut [1, 0, 1], &mut [])?;
/// assert_eq!(a, [5, 2, 0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn undo_div_rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let d = degree(ring, b)?;
    ring.check("a", a)?;
    let a = trimmed_mut(ring, a);
    if d == 0 {
        scale(ring, a, b[0]);
    } else if a.len() > d {
        let wanted = method::roomy_workspace_len(ring, d, a.len() - d);
        with_workspace(ring, scratch, wanted, |work| {
            chosen::undo_div_rem_assign(ring, a, &mut b[..=d], work)
        });
    }
    Ok(())
}

/// Replaces `a` by `a mod b` followed by zeros, and returns `min(d, a.len())`, where `d = deg b`.
///
/// `b` is lent. Time: as for [`rem`]. The top of `a` becomes scratch as the division goes, so a
/// dividend many times longer than `b` needs none.
/// Memory: the stack buffer, or up to [`rem_scratch_len`] of scratch.
///
/// # Errors
/// As for [`div_rem_assign`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, rem_assign};
/// let mut a = [5, 2, 0, 1];
/// assert_eq!(rem_assign(&Fp32::new(17)?, &mut a, &mut [1, 0, 1], &mut [])?, 2);
/// assert_eq!(a, [5, 1, 0, 0]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let ring = &ring.to_core();
    let divisor = Divisor::new(ring, b)?;
    let split = divisor.overwrite(ring, a, |a| spend_quotient(ring, divisor, a, b, scratch))?;
    a[split..].fill(ring.zero());
    Ok(split)
}

/// [`rem_assign`] on operands that are known to be reduced and trimmed. It leaves junk above the remainder.
#[inline]
pub fn rem_assign_reduced<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let d = b.len().checked_sub(1).ok_or(Error::ZeroDivisor)?;
    let divisor = Divisor::of_degree(ring, b, d)?;
    if (1..a.len()).contains(&d) {
        spend_quotient(ring, divisor, a, b, scratch);
    }
    Ok(d.min(a.len()))
}

/// Leaves the remainder at the bottom of `a`, which is longer than it.
#[inline]
fn spend_quotient<R: Core>(
    ring: &R,
    divisor @ Divisor { d, inverse }: Divisor<R::Elem>,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) {
    divisor.with_workspace(ring, a.len(), true, scratch, |work| {
        chosen::rem_assign(ring, a, &mut b[..=d], inverse, work)
    });
}

/// Returns the scratch past which no division of `a_len` by `b_len` coefficients gains anything.
///
/// It is O(`b_len`) however long the dividend: 4 to 8 times `b_len` where the ring has the roots.
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, rem_scratch_len};
/// let field = Fp32::new(2013265921)?;
/// assert!(rem_scratch_len(&field, 2 << 20, (1 << 20) + 1) < 5 << 20);
/// assert_eq!(rem_scratch_len(&field, usize::MAX, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_scratch_len<R: Ring>(ring: &R, a_len: usize, b_len: usize) -> usize {
    let ring = &ring.to_core();
    let d = bounded(b_len).saturating_sub(1);
    let quotient = bounded(a_len.saturating_sub(b_len.saturating_sub(1)));
    if quotient == 0 { 0 } else { scratch_len(ring, method::roomy_workspace_len(ring, d, quotient)) }
}
