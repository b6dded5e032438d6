//! Derivatives, integrals and Taylor shifts of polynomials.

use overplace_ring::raw::{
    Structure, assign, bounded, check_output, clear, head, scratch_len, trimmed, trimmed_mut, with_workspace,
};
use overplace_ring::{Error, Ring};

use crate::engine::{integers, shift};

/// Sets `out` to `a′ mod xⁿ`, where `n = out.len()`.
///
/// Time: O(n). Memory: the stack buffer.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, derivative};
/// let mut out = [0; 3];
/// derivative(&Fp32::new(17)?, &mut out, &[5, 2, 0, 1])?;
/// assert_eq!(out, [2, 0, 3]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn derivative<R: Ring>(ring: &R, out: &mut [R::Elem], a: &[R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    let a = head(a.get(1..).unwrap_or(&[]), out.len());
    assign(ring, out, a);
    let (out, wanted) = (&mut out[..a.len()], integers::workspace_len(a.len()));
    with_workspace(ring, &mut [], wanted, |work| integers::multiply(ring, out, 1, work));
    Ok(())
}

/// Sets `out` to the integral of `a` that starts with 0, modulo `xⁿ`, where `n = out.len()`.
///
/// Time: O(n). Memory: the stack buffer.
///
/// # Errors
/// [`Error::NoInverse`] if an integer up to the degree of the result is not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, integral};
/// let mut out = [0; 4];
/// integral(&Fp32::new(17)?, &mut out, &[2, 0, 3])?;
/// assert_eq!(out, [0, 2, 0, 1]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn integral<R: Ring>(ring: &R, out: &mut [R::Elem], a: &[R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    let Some((constant, out)) = out.split_first_mut() else { return Ok(()) };
    let a = trimmed(ring, head(a, out.len()));
    integers::check_units(ring, a.len() + 1)?;
    *constant = ring.zero();
    assign(ring, out, a);
    let (out, wanted) = (&mut out[..a.len()], integers::workspace_len(a.len()));
    with_workspace(ring, &mut [], wanted, |work| integers::divide(ring, out, 1, work));
    Ok(())
}

/// Sets `out` to the polynomial `a(x + c)`, in any characteristic.
///
/// `a` is lent, and has `n` coefficients. Time, if the integers below `n` are units: O(M(n)) with
/// [`taylor_shift_scratch_len`] elements, O(M(n) log n) without scratch, and O(n) for an `a` with few terms.
/// Otherwise O(M(n) log n), and one more logarithm without scratch.
/// Memory: the stack buffer, or up to [`taylor_shift_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, taylor_shift};
/// let mut out = [0; 3];
/// taylor_shift(&Fp32::new(17)?, &mut out, &mut [0, 0, 1], 3, &mut [])?;
/// assert_eq!(out, [9, 6, 1]);
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn taylor_shift<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &mut [R::Elem],
    c: R::Elem,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    ring.check("c", &[c])?;
    let a = trimmed_mut(ring, a);
    check_output(out, a.len())?;
    let (out, zeros) = out.split_at_mut(a.len());
    clear(ring, zeros);
    if c == ring.zero() {
        assign(ring, out, a);
    } else if a.len() <= shift::BY_TERMS {
        shift::by_blocks(ring, out, a, c, &mut []);
    } else {
        let has_factorials = integers::check_units(ring, a.len()).is_ok();
        with_workspace(ring, scratch, shift::workspace_len(ring, a.len(), has_factorials), |work| {
            if has_factorials {
                shift::by_factorials(ring, out, a, c, work)
            } else {
                shift::by_blocks(ring, out, a, c, work)
            }
        });
    }
    Ok(())
}

/// Returns the scratch past which [`taylor_shift`] of `len` coefficients gains nothing.
///
/// # Examples
/// ```
/// use overplace_series::{Fp32, taylor_shift_scratch_len};
/// assert_eq!(taylor_shift_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_series::Error>(())
/// ```
pub fn taylor_shift_scratch_len<R: Ring>(ring: &R, len: usize) -> usize {
    let ring = &ring.to_core();
    if len <= shift::BY_TERMS {
        return 0;
    }
    let surely_has_factorials = ring.field_characteristic().is_some_and(|p| p >= len as u64);
    let wanted = [true, surely_has_factorials].map(|has| shift::workspace_len(ring, bounded(len), has));
    scratch_len(ring, wanted[0].max(wanted[1]))
}
