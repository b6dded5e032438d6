//! Over-place products and solves with triangular Toeplitz matrices, which are power series.

use overplace_ring::raw::{
    Core, assign, bounded, head, head_mut, scratch_len, trimmed_len, with_reversed, with_workspace,
};
use overplace_ring::{Error, Ring};

use crate::engine::{self, inverse_workspace_len, solve_workspace_len, triangle_workspace_len};

/// Returns `1/t[0]`.
#[inline]
pub fn constant_inverse<R: Core>(ring: &R, operand: &'static str, t: &[R::Elem]) -> Result<R::Elem, Error> {
    ring.check(operand, t)?;
    t.first().and_then(|&constant| ring.inv(constant)).ok_or(Error::NotInvertible { operand, index: 0 })
}

/// Returns the terms of `t` that matter modulo `z^len`, and at least its constant term.
#[inline]
fn relevant<'a, R: Core>(ring: &R, t: &'a mut [R::Elem], len: usize) -> &'a mut [R::Elem] {
    // In the ring with one element, even a unit is zero.
    let len = trimmed_len(ring, head(t, len)).max(1);
    head_mut(t, len)
}

/// Replaces `x` by `x·t mod zⁿ`, where `n = x.len()`.
///
/// That is `L·x`, for the lower triangular Toeplitz matrix with first column `t`. `t` is lent.
/// Time: O(M(n) log n) without scratch, O(M(n)) with [`lower_mul_assign_scratch_len`] elements.
/// Memory: the stack buffer, or up to [`lower_mul_assign_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, lower_mul_assign};
/// let mut x = [1, 2, 3];
/// lower_mul_assign(&Fp32::new(17)?, &mut x, &mut [1, 1], &mut [])?;
/// assert_eq!(x, [1, 3, 5]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn lower_mul_assign<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    t: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("x", x)?;
    ring.check("t", t)?;
    let t = relevant(ring, t, x.len());
    let wanted = triangle_workspace_len(ring, x.len(), t.len(), false);
    with_workspace(ring, scratch, wanted, |work| engine::lower_mul_assign(ring, x, t, work));
    Ok(())
}

/// Replaces `x` by `x / t mod zⁿ`, where `n = x.len()`: it undoes [`lower_mul_assign`].
///
/// `t` is lent. Time: O(M(n) log n) without scratch, O(M(n)) with [`lower_solve_scratch_len`] elements.
/// Memory: the stack buffer, or up to [`lower_solve_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::NotInvertible`] if `t[0]` is missing or not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, lower_solve};
/// let mut x = [1, 3, 5];
/// lower_solve(&Fp32::new(17)?, &mut x, &mut [1, 1], &mut [])?;
/// assert_eq!(x, [1, 2, 3]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn lower_solve<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    t: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("x", x)?;
    let inverse = constant_inverse(ring, "t", t)?;
    solve(ring, x, t, inverse, scratch);
    Ok(())
}

/// Replaces `x` by `U·x`, for the upper triangular Toeplitz matrix `U[i][j] = t[j − i]`.
///
/// `t` is lent. Time: as for [`lower_mul_assign`].
/// Memory: the stack buffer, or up to [`lower_mul_assign_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, upper_mul_assign};
/// let mut x = [1, 2, 3];
/// upper_mul_assign(&Fp32::new(17)?, &mut x, &mut [1, 1], &mut [])?;
/// assert_eq!(x, [3, 5, 3]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn upper_mul_assign<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    t: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("x", x)?;
    with_reversed(ring, x, |x| lower_mul_assign(ring, x, t, scratch))
}

/// Replaces `x` by `U⁻¹·x`: it undoes [`upper_mul_assign`].
///
/// `t` is lent. Time: as for [`lower_solve`].
/// Memory: the stack buffer, or up to [`lower_solve_scratch_len`] of scratch.
///
/// # Errors
/// As for [`lower_solve`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, upper_solve};
/// let mut x = [3, 5, 3];
/// upper_solve(&Fp32::new(17)?, &mut x, &mut [1, 1], &mut [])?;
/// assert_eq!(x, [1, 2, 3]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn upper_solve<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    t: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("x", x)?;
    with_reversed(ring, x, |x| lower_solve(ring, x, t, scratch))
}

/// Sets `out` to `1/a mod zⁿ`, where `n = out.len()`.
///
/// `a` is lent. Time: O(M(n) log n) without scratch, O(M(n)) with [`series_inverse_scratch_len`] elements.
/// Memory: the stack buffer, or up to [`series_inverse_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::NotInvertible`] if `a[0]` is missing or not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, series_inverse};
/// let mut out = [0; 3];
/// series_inverse(&Fp32::new(17)?, &mut out, &mut [2, 1], &mut [])?;
/// assert_eq!(out, [9, 4, 15]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn series_inverse<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let inverse = constant_inverse(ring, "a", a)?;
    let a = relevant(ring, a, out.len());
    let wanted = inverse_workspace_len(ring, out.len());
    with_workspace(ring, scratch, wanted, |work| engine::series_inverse(ring, out, a, inverse, work));
    Ok(())
}

/// Returns the scratch past which an over-place triangular product of `len` terms gains nothing.
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, lower_mul_assign_scratch_len};
/// assert_eq!(lower_mul_assign_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn lower_mul_assign_scratch_len<R: Ring>(ring: &R, len: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, triangle_workspace_len(ring, bounded(len), len, false))
}

/// Returns the scratch past which a triangular solve of `len` terms gains nothing.
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, lower_solve_scratch_len};
/// assert_eq!(lower_solve_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn lower_solve_scratch_len<R: Ring>(ring: &R, len: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, solve_workspace_len(ring, bounded(len), bounded(len)))
}

/// Returns the scratch past which [`series_inverse`] to `len` terms gains nothing.
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, series_inverse_scratch_len};
/// assert_eq!(series_inverse_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn series_inverse_scratch_len<R: Ring>(ring: &R, len: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, inverse_workspace_len(ring, bounded(len)))
}

/// Sets `out` to `a / b mod zⁿ`, where `n = out.len()`.
///
/// `b` is lent. Time: as for [`lower_solve`].
/// Memory: the stack buffer, or up to [`lower_solve_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::NotInvertible`] if `b[0]` is missing or not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, series_div};
/// let mut out = [0; 3];
/// series_div(&Fp32::new(17)?, &mut out, &[1, 1], &mut [1, 16], &mut [])?;
/// assert_eq!(out, [1, 2, 2]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn series_div<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    let inverse = constant_inverse(ring, "b", b)?;
    assign(ring, out, a);
    solve(ring, out, b, inverse, scratch);
    Ok(())
}

/// [`lower_solve`] after its checks.
#[inline]
fn solve<R: Core>(ring: &R, x: &mut [R::Elem], t: &mut [R::Elem], inverse: R::Elem, scratch: &mut [R::Elem]) {
    let t = relevant(ring, t, x.len());
    let wanted = solve_workspace_len(ring, x.len(), t.len());
    with_workspace(ring, scratch, wanted, |work| engine::lower_solve(ring, x, t, inverse, work));
}
