//! The transposes of division, after Bostan, Lecerf and Schost.

use overplace_ring::raw::{Core, cut, scale};
use overplace_ring::{Error, Ring};

use crate::divisor::Divisor;
use crate::engine::chosen;

/// Zeroes the part of `x` below or from `deg b` that is not an input, and runs the transpose.
/// The part of `x` that is input. The rest counts as zeros.
#[derive(Clone, Copy)]
enum Given {
    Remainder,
    Quotient,
    Both,
}

fn transposed<R: Core>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    given: Given,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
    let (lo, hi) = cut(x, d);
    match given {
        Given::Remainder => {
            ring.check("x", lo)?;
            hi.fill(ring.zero());
        }
        Given::Quotient => {
            ring.check("x[deg b..]", hi)?;
            lo.fill(ring.zero());
        }
        Given::Both => ring.check("x", x)?,
    }
    if d == 0 {
        scale(ring, x, inverse);
    } else if x.len() > d {
        divisor.with_workspace(ring, x.len(), true, scratch, |work| {
            chosen::div_rem_transposed(ring, x, &mut b[..=d], inverse, work)
        });
    }
    Ok(())
}

/// The transpose of [`div_rem_assign`](crate::div_rem_assign), in place.
///
/// With `d = deg b`, it keeps `x[..d]`, and changes the rest so that `Σ b[j]·x[i + j]` is the old
/// `x[d + i]`. `b` is lent. Time: as for the division.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, div_rem_transposed};
/// let mut x = [0, 1, 1, 0, 0];
/// div_rem_transposed(&Fp32::new(17)?, &mut x, &mut [16, 16, 1], &mut [])?; // x² − x − 1
/// assert_eq!(x, [0, 1, 2, 3, 5]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_rem_transposed<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    transposed(ring, x, b, Given::Both, scratch)
}

/// The transpose of the quotient: [`div_rem_transposed`] with zeros in place of `x[..deg b]`.
///
/// Time: as for the division. Memory: the stack buffer, or up to
/// [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, div_transposed};
/// let mut x = [9, 9, 1, 0, 0];
/// div_transposed(&Fp32::new(17)?, &mut x, &mut [16, 16, 1], &mut [])?; // x² − x − 1
/// assert_eq!(x, [0, 0, 1, 1, 2]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_transposed<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    transposed(ring, x, b, Given::Quotient, scratch)
}

/// The transpose of the remainder, which is [`extend_recurrence`].
///
/// Time: as for the division. Memory: the stack buffer, or up to
/// [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, rem_transposed};
/// let mut x = [0, 1, 9, 9, 9];
/// rem_transposed(&Fp32::new(17)?, &mut x, &mut [16, 16, 1], &mut [])?; // x² − x − 1
/// assert_eq!(x, [0, 1, 1, 2, 3]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_transposed<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    transposed(ring, x, b, Given::Remainder, scratch)
}

/// Fills `x` with the linear recurrence `Σ b[j]·x[i + j] = 0` that starts with `x[..deg b]`.
///
/// `b`, the characteristic polynomial, is lent. Time: as for [`rem`](crate::rem).
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, extend_recurrence};
/// let mut x = [0, 1, 0, 0, 0, 0, 0];
/// extend_recurrence(&Fp32::new(17)?, &mut x, &mut [16, 16, 1], &mut [])?; // x² − x − 1
/// assert_eq!(x, [0, 1, 1, 2, 3, 5, 8]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn extend_recurrence<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    rem_transposed(ring, x, b, scratch)
}
