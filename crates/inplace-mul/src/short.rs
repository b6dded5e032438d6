//! Parts of a product: its low, high or middle coefficients.

use overplace_ring::raw::{Core, assign_window, with_reversed, with_workspace};
use overplace_ring::{Error, Ring};

use crate::choice::{Window, is_plainly_schoolbook};
use crate::engine::{acc, assign_product, workspace_len};

/// Sets `c` to the coefficients of `a·b` from degree `offset` up: `c[k] = (a·b)[offset + k]`.
///
/// With `offset = b.len() − 1` and `c.len() = a.len() − offset`, this is the *middle product*, the
/// transpose of multiplication by `b` reversed. Any window costs at most about one full product of
/// `c.len()` by the shorter operand's length.
/// Time: O(M(n)) with [`mul_scratch_len`](crate::mul_scratch_len) elements, O(M(n) log n) without.
/// Memory: the stack buffer, or up to [`mul_scratch_len`](crate::mul_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_middle};
/// let mut c = [0; 2]; // of 1 + 3x + 5x² + 3x³
/// mul_middle(&Fp32::new(17)?, &mut c, &[1, 2, 3], &[1, 1], 1, &mut [])?;
/// assert_eq!(c, [3, 5]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
#[inline]
pub fn mul_middle<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    offset: usize,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    ring.check("b", b)?;
    mul_reduced(ring, c, [a, b], offset, scratch);
    Ok(())
}

/// [`mul_middle`] on operands that are known to be reduced.
#[inline]
pub fn mul_reduced<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    scratch: &mut [R::Elem],
) {
    if is_plainly_schoolbook(ring.thresholds(), a.len().min(b.len())) && c.len() < a.len() + b.len() {
        assign_window(ring, c, a, b, offset);
    } else {
        assign_in_workspace(ring, c, [a, b], offset, scratch);
    }
}

fn assign_in_workspace<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    scratch: &mut [R::Elem],
) {
    let wanted = workspace_len(ring, Window::of(c, a, b, offset));
    with_workspace(ring, scratch, wanted, |work| assign_product(ring, c, a, b, offset, work));
}

/// Adds to `c` the coefficients of `a·b` from degree `offset` up; see [`mul_middle`].
///
/// `a` and `b` are lent. Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_scratch_len`](crate::mul_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_middle_acc};
/// let mut c = [10, 10];
/// mul_middle_acc(&Fp32::new(17)?, &mut c, &mut [1, 2, 3], &mut [1, 1], 1, &mut [])?;
/// assert_eq!(c, [13, 15]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_middle_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    offset: usize,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    crate::check_operands(ring, c, a, b)?;
    let wanted = workspace_len(ring, Window::of(c, a, b, offset));
    with_workspace(ring, scratch, wanted, |work| acc(ring, c, a, b, offset, ring.one(), work));
    Ok(())
}

/// Sets `c` to `a·b mod xⁿ`, where `n = c.len()`, from read-only operands.
///
/// Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_scratch_len`](crate::mul_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_low};
/// let mut c = [0; 2];
/// mul_low(&Fp32::new(17)?, &mut c, &[1, 2], &[3, 4], &mut [])?;
/// assert_eq!(c, [3, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
#[inline]
pub fn mul_low<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    mul_middle(ring, c, a, b, 0, scratch)
}

/// Adds `a·b mod xⁿ` to `c`, where `n = c.len()`.
///
/// `a` and `b` are lent. Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_scratch_len`](crate::mul_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_low_acc};
/// let mut c = [1, 1];
/// mul_low_acc(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [4, 11]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_low_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    mul_middle_acc(ring, c, a, b, 0, scratch)
}

/// Returns the degree at which the top `c.len()` coefficients of `a·b` start.
fn high_offset<E>(c: &[E], a: &[E], b: &[E]) -> Result<usize, Error> {
    let expected = (a.len() + b.len()).saturating_sub(1);
    expected.checked_sub(c.len()).ok_or(Error::WrongLength { operand: "c", len: c.len(), expected })
}

/// Sets `c` to the top `c.len()` of the `a.len() + b.len() − 1` coefficients of `a·b`.
///
/// Time: as for [`mul_middle`].
/// Memory: the stack buffer, or up to [`mul_scratch_len`](crate::mul_scratch_len) of scratch.
///
/// # Errors
/// [`Error::WrongLength`] if `c` is longer than the product, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_high};
/// let mut c = [0; 2];
/// mul_high(&Fp32::new(17)?, &mut c, &[1, 2], &[3, 4], &mut [])?;
/// assert_eq!(c, [10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_high<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let offset = high_offset(c, a, b)?;
    mul_middle(ring, c, a, b, offset, scratch)
}

/// Adds to `c` the top `c.len()` coefficients of `a·b`; see [`mul_high`].
///
/// `a` and `b` are lent. Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_scratch_len`](crate::mul_scratch_len) of scratch.
///
/// # Errors
/// [`Error::WrongLength`] if `c` is longer than the product, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_high_acc};
/// let mut c = [1, 1];
/// mul_high_acc(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [11, 9]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_high_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let offset = high_offset(c, a, b)?;
    mul_middle_acc(ring, c, a, b, offset, scratch)
}

/// The transpose of multiplication by `a`, or middle product: `c[i] += Σ a[j]·b[i + j]`.
///
/// `a` and `b` are lent. Time: that of [`mul_acc`](crate::mul_acc) on `a.len()` by `c.len()`
/// coefficients.
/// Memory: the stack buffer, or up to [`mul_scratch_len`](crate::mul_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_transposed_acc};
/// let mut c = [0, 0];
/// mul_transposed_acc(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4, 5], &mut [])?;
/// assert_eq!(c, [11, 14]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_transposed_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    crate::check_operands(ring, c, a, b)?;
    let offset = a.len().saturating_sub(1);
    let wanted = workspace_len(ring, Window::of(c, a, b, offset));
    with_reversed(ring, a, |a| {
        with_workspace(ring, scratch, wanted, |work| acc(ring, c, a, b, offset, ring.one(), work))
    });
    Ok(())
}
