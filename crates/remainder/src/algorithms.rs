//! Each algorithm under its own name, for study and comparison. The plain names choose among them.
//!
//! Numbers refer to Dumas and Grenet, *In-place fast polynomial modular remainder*. The dividend
//! has `N` coefficients, and the divisor has degree `d`.

use overplace_inplace_mul::raw::{Window, workspace_len};
use overplace_ring::raw::{Core, Kernels, assign, trimmed, with_workspace};
use overplace_ring::{Error, Ring};

use crate::divisor::{Divisor, div_rem_assign_by, rem_acc_by, rem_by, rem_readonly_by};
use crate::engine::{halving, mulders, newton};

/// [`rem`](crate::rem) by Algorithm 2, long division. Time: O(N·d). Memory: none.
///
/// # Errors
/// As for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::rem_by_terms};
/// let mut r = [0; 2];
/// rem_by_terms(&Fp32::new(17)?, &mut r, &[5, 2, 0, 1], &[1, 0, 1])?;
/// assert_eq!(r, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_by_terms<R: Ring>(ring: &R, r: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
    divisor.fill(ring, r, a, |r, a| newton::rem_by_terms(ring, r, a, &b[..=d], inverse))
}

/// [`rem`](crate::rem) by Algorithm 13, long division in blocks as long as the scratch allows.
/// Time: O(N/d · M(d)) with O(d) scratch.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::rem_by_blocks};
/// let mut r = [0; 2];
/// rem_by_blocks(&Fp32::new(17)?, &mut r, &[5, 2, 0, 1], &[1, 0, 1], &mut [])?;
/// assert_eq!(r, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_by_blocks<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    rem_readonly_by(newton::rem_by_blocks, ring, r, a, b, scratch)
}

/// [`rem`](crate::rem) by Algorithm 14, IPER.
/// Time: O(N/d · M(d) log d) with no scratch.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::rem_by_halving};
/// let mut r = [0; 2];
/// rem_by_halving(&Fp32::new(17)?, &mut r, &[5, 2, 0, 1], &mut [1, 0, 1], &mut [])?;
/// assert_eq!(r, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_by_halving<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    rem_by(halving::rem, ring, r, a, b, scratch)
}

/// [`div_rem_assign`](crate::div_rem_assign) by Algorithm 15, OPER.
/// Time: O(N/d · M(d) log d) with no scratch.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::div_rem_assign_by_halving};
/// let mut a = [5, 2, 0, 1];
/// div_rem_assign_by_halving(&Fp32::new(17)?, &mut a, &mut [1, 0, 1], &mut [])?;
/// assert_eq!(a, [5, 1, 0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_rem_assign_by_halving<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let ring = &ring.to_core();
    div_rem_assign_by(halving::div_rem_assign, ring, a, b, scratch)
}

/// [`rem_acc`](crate::rem_acc) by Algorithm 16, APER: divide, add, and undo the division.
/// Time: O(N/d · M(d) log d) with no scratch.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::rem_acc_by_halving};
/// let mut r = [10, 10];
/// rem_acc_by_halving(&Fp32::new(17)?, &mut r, &mut [5, 2, 0, 1], &mut [1, 0, 1], &mut [])?;
/// assert_eq!(r, [15, 11]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn rem_acc_by_halving<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    fn aper<R: Core>(
        ring: &R,
        r: &mut [R::Elem],
        a: &mut [R::Elem],
        b: &mut [R::Elem],
        inverse: R::Elem,
        work: &mut [R::Elem],
    ) {
        halving::div_rem_assign(ring, a, b, inverse, work);
        ring.kernels().add(r, a);
        halving::undo_div_rem_assign(ring, a, b, work);
    }
    rem_acc_by(aper, &ring.to_core(), r, a, b, scratch)
}

/// [`div_rem_assign`](crate::div_rem_assign) by Mulders' FullDivision.
/// Time: about 2 Karatsuba products.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::div_rem_assign_recursive};
/// let mut a = [5, 2, 0, 1];
/// div_rem_assign_recursive(&Fp32::new(17)?, &mut a, &mut [1, 0, 1], &mut [])?;
/// assert_eq!(a, [5, 1, 0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_rem_assign_recursive<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let ring = &ring.to_core();
    div_rem_assign_by(mulders::full, ring, a, b, scratch)
}

/// Replaces `a` by zeros followed by the quotient, by Mulders' ShortDivision, and returns where
/// the quotient starts. Time: about 1.4 Karatsuba products.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::div_assign_short};
/// let mut a = [5, 2, 0, 1];
/// div_assign_short(&Fp32::new(17)?, &mut a, &mut [1, 0, 1], &mut [])?;
/// assert_eq!(a, [0, 0, 0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_assign_short<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let ring = &ring.to_core();
    let split = div_rem_assign_by(mulders::short, ring, a, b, scratch)?;
    a[..split].fill(ring.zero());
    Ok(split)
}

/// [`div_exact`](crate::div_exact) by one of Mulders' short divisions from each end. With no unit on
/// top of `b` it is the plain name.
/// Time: about 0.93 of a Karatsuba product.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`div_exact`](crate::div_exact).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::div_exact_short};
/// let mut q = [0; 2];
/// div_exact_short(&Fp32::new(17)?, &mut q, &mut [3, 10, 8], &mut [1, 2], &mut [])?;
/// assert_eq!(q, [3, 4]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_exact_short<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let divisor @ Divisor { d, inverse } = match Divisor::new(ring, b) {
        Err(Error::NotInvertible { .. }) => return crate::div_exact(ring, q, a, b, scratch),
        other => other?,
    };
    let len = crate::quotient::prepare(ring, q, a, d)?;
    if len > 0 {
        let a = trimmed(ring, a);
        divisor.with_workspace(ring, a.len(), false, scratch, |work| {
            mulders::exact(ring, &mut q[..len], a, &mut b[..=d], inverse, work)
        });
    }
    Ok(())
}

/// Sets `out` to `a / b mod xⁿ`, where `n = out.len()`, by Mulders' opposite short division (his §6.2).
///
/// It is `series_div` of the toeplitz crate by another route. `b` is lent.
/// Time: that of [`div_assign_short`], about 1.4 Karatsuba products. Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::NotInvertible`] if `b[0]` is missing or not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::series_div_short};
/// let mut out = [0; 3]; // (1 + x)/(1 − x)
/// series_div_short(&Fp32::new(17)?, &mut out, &[1, 1], &mut [1, 16], &mut [])?;
/// assert_eq!(out, [1, 2, 2]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn series_div_short<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    let inverse = overplace_toeplitz::raw::constant_inverse(ring, "b", b)?;
    assign(ring, out, a);
    let wanted = workspace_len(ring, Window::full(out.len(), b.len().min(out.len())));
    with_workspace(ring, scratch, wanted, |work| mulders::opposite_short(ring, out, b, inverse, work));
    Ok(())
}

/// [`div_rem_transposed`](crate::div_rem_transposed) as the transpose of long division; the plain
/// name transposes Sieveking and Kung's. Time: O(N·d). Memory: none.
///
/// # Errors
/// As for [`div_rem_assign`](crate::div_rem_assign).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, algorithms::div_rem_transposed_by_terms};
/// let mut x = [0, 1, 0, 0, 0];
/// div_rem_transposed_by_terms(&Fp32::new(17)?, &mut x, &[16, 16, 1])?;
/// assert_eq!(x, [0, 1, 1, 2, 3]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_rem_transposed_by_terms<R: Ring>(ring: &R, x: &mut [R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    let Divisor { d, inverse } = Divisor::new(ring, b)?;
    ring.check("x", x)?;
    for top in d..x.len() {
        let rest =
            x[top - d..top].iter().zip(b).fold(x[top], |rest, (&x, &b)| ring.sub(rest, ring.mul(x, b)));
        x[top] = ring.mul(rest, inverse);
    }
    Ok(())
}
