//! Full products and squares.

use overplace_ring::raw::{bounded, check_output, scratch_len, trimmed, trimmed_mut, with_workspace};
use overplace_ring::{Error, Ring};

use crate::choice::Window;
use crate::engine::{self, workspace_len};

/// Sets `c` to `a·b`, from read-only operands.
///
/// `c` needs `deg a + deg b + 1` elements; any more are zeroed. With little scratch, the part of `c`
/// that is not yet written is the workspace: Arnold's product where the ring has the roots, and
/// otherwise one from residues modulo ever shorter polynomials, or Roche's.
/// Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul};
/// let mut c = [0; 3];
/// mul(&Fp32::new(17)?, &mut c, &[1, 2], &[3, 4], &mut [])?;
/// assert_eq!(c, [3, 10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let (a, b) = (trimmed(ring, a), trimmed(ring, b));
    check_output(c, Window::full(a.len(), b.len()).c)?;
    crate::short::mul_low(ring, c, a, b, scratch)
}

/// Adds `a·b` to `c`.
///
/// `a` and `b` are lent: they are used as workspace and restored. `c` needs `deg a + deg b + 1`
/// elements; any more are left alone.
/// Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_acc};
/// let mut c = [1, 1, 1];
/// mul_acc(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [4, 11, 9]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let (a, b) = (trimmed_mut(ring, a), trimmed_mut(ring, b));
    check_output(c, Window::full(a.len(), b.len()).c)?;
    crate::short::mul_low_acc(ring, c, a, b, scratch)
}

/// Sets `c` to `a²`. It is [`mul`] with one transform fewer.
///
/// Time: two thirds of a product where transforms serve. Memory: the stack buffer, or up to
/// [`mul_scratch_len`] of scratch.
///
/// # Errors
/// As for [`mul`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, square};
/// let mut c = [0; 3];
/// square(&Fp32::new(17)?, &mut c, &[1, 2], &mut [])?;
/// assert_eq!(c, [1, 4, 4]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn square<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    mul(ring, c, a, a, scratch)
}

/// Adds `a²` to `c`. It is [`mul_acc`] for one operand, since a slice cannot be lent twice.
///
/// Time: two thirds of a product where transforms serve. Memory: the stack buffer, or up to
/// [`mul_scratch_len`] of scratch.
///
/// # Errors
/// As for [`mul_acc`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, square_acc};
/// let mut c = [1, 1, 1];
/// square_acc(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [])?;
/// assert_eq!(c, [2, 5, 5]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn square_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let a = trimmed_mut(ring, a);
    let window = Window::full(a.len(), a.len());
    check_output(c, window.c)?;
    ring.check("c", c)?;
    ring.check("a", a)?;
    with_workspace(ring, scratch, workspace_len(ring, window), |work| engine::square_acc(ring, c, a, work));
    Ok(())
}

/// Returns the scratch past which no product of operands of these lengths gains anything.
///
/// It serves every product that does not wrap. It is about twice the product's length where the ring
/// has the roots, and that times the number of transform primes where it has not.
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, mul_scratch_len};
/// assert_eq!(mul_scratch_len(&Fp32::new(998244353)?, 100, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_scratch_len<R: Ring>(ring: &R, a_len: usize, b_len: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, workspace_len(ring, Window::full(bounded(a_len), bounded(b_len))))
}
