//! The greatest common divisor, over its operands.

use overplace_ring::raw::{
    Core, Structure, bounded, check_output, clear, copy, scratch_len, trimmed_len, with_workspace,
};
use overplace_ring::{Error, Ring};

use crate::engine::{descent, reversible};

/// Only a field is sure to finish, so any other ring works on copies, where they fit.
fn copies_len<R: Core>(ring: &R, a_len: usize, b_len: usize) -> usize {
    if ring.field_characteristic().is_some() { 0 } else { a_len + b_len }
}

/// Replaces `a` by the monic greatest common divisor of `a` and `b`, and `b` by zeros.
///
/// Returns the length of the result: its degree plus one, or 0 if both are zero.
///
/// Time: O(M(n) log n) with [`gcd_scratch_len`] elements. A workspace of `w` takes O(n²/w · log w) more, or
/// O(n²) over a ring other than this workspace's fields until it holds both operands. Primitive integers always take that.
/// Memory: the stack buffer, or up to [`gcd_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::NonUnit`], [`Error::Unreduced`], or [`Error::OutputTooShort`] if `a` is zero and cannot hold `b`.
/// Over primitive integers, [`Error::Overflow`] if a division on the way may have outgrown the type.
///
/// # Examples
/// ```
/// use overplace_gcd::{Error, Fp32, Zn32, gcd};
/// let (mut a, mut b) = ([16, 0, 1], [2, 2]); // x² − 1 and 2x + 2
/// assert_eq!(gcd(&Fp32::new(17)?, &mut a, &mut b, &mut [])?, 2);
/// assert_eq!((a, b), ([1, 1, 0], [0, 0]));
///
/// let refusal = gcd(&Zn32::new(15)?, &mut [2, 0, 1], &mut [1, 1], &mut []);
/// assert_eq!(refusal, Err(Error::NonUnit { degree: 0, value: Some(3) }));
/// # Ok::<(), Error>(())
/// ```
pub fn gcd<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    ring.check("b", b)?;
    let (a_len, b_len) = (trimmed_len(ring, a), trimmed_len(ring, b));
    check_output(a, if a_len == 0 { b_len } else { 0 })?;
    let (copies, mut outcome) = (copies_len(ring, a_len, b_len), Ok((0, false)));
    with_workspace(ring, scratch, copies + descent::workspace_len(ring, a_len, b_len), |work| {
        let (a, b) = (&mut a[..a_len], &mut b[..b_len]);
        outcome = if copies == 0 {
            descent::gcd(ring, [a, b], work)
        } else if copies > work.len() || ring.integers().is_some() {
            reversible::gcd(ring, [a, b], work)
        } else {
            let ([x, y], work) = descent::copied(ring, [a, b], work);
            descent::gcd(ring, [x, y], work).inspect(|&(len, is_in_b)| {
                let (place, found) = if is_in_b { (b, y) } else { (a, x) };
                copy(ring, place, &found[..len]);
            })
        };
    });
    let (len, is_in_b) = outcome?;
    if is_in_b {
        copy(ring, a, &b[..len]);
    }
    clear(ring, &mut a[len..]);
    clear(ring, b);
    Ok(len)
}

/// Returns the scratch past which [`gcd`] gains nothing, for operands of these lengths.
///
/// # Examples
/// ```
/// use overplace_gcd::{Fp32, gcd_scratch_len};
/// assert_eq!(gcd_scratch_len(&Fp32::new(998244353)?, 1000, 1000), 0); // the stack buffer is enough
/// # Ok::<(), overplace_gcd::Error>(())
/// ```
pub fn gcd_scratch_len<R: Ring>(ring: &R, a_len: usize, b_len: usize) -> usize {
    let ring = &ring.to_core();
    let (a_len, b_len) = (bounded(a_len), bounded(b_len));
    scratch_len(ring, copies_len(ring, a_len, b_len) + descent::workspace_len(ring, a_len, b_len))
}
