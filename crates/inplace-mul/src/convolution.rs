//! Products modulo `xⁿ − f`.

use overplace_ntt::raw::Binomial;
use overplace_ring::raw::{Core, bounded, scratch_len, with_workspace};
use overplace_ring::{Error, Ring};

use crate::choice::Window;
use crate::engine::{convolution, workspace_len};

/// Adds `a·b mod xⁿ − f` to `c`, where `n = c.len()`.
///
/// Every `n` and every `f` serves, zero and non-units included, and the operands may be longer than
/// `c`. `a` and `b` are lent. Time: O(M(n)); for `f = ±1` and `n` a power of two,
/// half that of a full product where transforms serve.
/// Memory: the stack buffer, or up to [`convolution_acc_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, convolution_acc};
/// let mut c = [0, 0]; // 3 + 10x + 8x², with x² = −1
/// convolution_acc(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], 16, &mut [])?;
/// assert_eq!(c, [12, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn convolution_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    f: R::Elem,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    with_residues(ring, [c, a, b], f, scratch, |operands, work| convolution(ring, operands, f, work))
}

/// Returns the scratch past which a product modulo `xⁿ − f` gains nothing, whatever `f` is.
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, convolution_acc_scratch_len};
/// assert!(convolution_acc_scratch_len(&Fp32::new(998244353)?, 1 << 20) < 7 << 20);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn convolution_acc_scratch_len<R: Ring>(ring: &R, n: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, wanted(ring, Window::full(bounded(n), bounded(n))))
}

/// Returns the room for a whole product, and for its workspace.
fn wanted<R: Core>(ring: &R, window: Window) -> usize {
    window.c + workspace_len(ring, window)
}

/// Checks the input, and runs `body` with the operands reduced modulo `xⁿ − f`, for `n > 0`.
pub(crate) fn with_residues<R: Core>(
    ring: &R,
    [c, a, b]: [&mut [R::Elem]; 3],
    f: R::Elem,
    scratch: &mut [R::Elem],
    body: impl Fn([&mut [R::Elem]; 3], &mut [R::Elem]) + Sync,
) -> Result<(), Error> {
    crate::check_operands(ring, c, a, b)?;
    ring.check("f", &[f])?;
    if c.is_empty() {
        return Ok(());
    }
    let modulus = Binomial { period: c.len(), ratio: f };
    let window = Window::full(a.len().min(c.len()), b.len().min(c.len()));
    with_workspace(ring, scratch, wanted(ring, window), |work| {
        modulus.with_folded(ring, a, |a| modulus.with_folded(ring, b, |b| body([c, a, b], work)));
    });
    Ok(())
}
