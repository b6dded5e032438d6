//! Products modulo `xⁿ − f`: the choice among the algorithms.

use overplace_ntt::raw::{Binomial, Plan, Shape};
use overplace_ring::raw::{Node, bounded, head_mut, scratch_len, with_workspace};
use overplace_ring::{Error, Ring};

use crate::engine::{Method, Window, acc, acc_modulo, assign_product, workspace_len};
use crate::halves;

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
    with_residues(ring, [c, a, b], f, scratch, |operands, work| choose(ring, operands, f, work))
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
    scratch_len(ring, wanted(ring, Window::full(bounded(n), bounded(n))))
}

/// Returns the room for a whole product, and for its workspace.
fn wanted<R: Ring>(ring: &R, window: Window) -> usize {
    window.c + workspace_len(ring, window)
}

/// Checks the input, and runs `body` with the operands reduced modulo `xⁿ − f`, for `n > 0`.
pub(crate) fn with_residues<R: Ring>(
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

/// Dumas and Grenet's Algorithm 7, after the cases that transforms or scratch make cheaper.
fn choose<R: Ring>(ring: &R, [c, a, b]: [&mut [R::Elem]; 3], f: R::Elem, work: &mut [R::Elem]) {
    let (n, one) = (c.len(), ring.one());
    let window = Window::full(a.len(), b.len());
    if f == ring.zero() || window.c <= n {
        return acc(ring, c, a, b, 0, one, work);
    }
    let node =
        [Node::CYCLIC, Node::NEGACYCLIC].into_iter().find(|&node| Binomial::at(ring, n, node).ratio == f);
    let side = a.len().min(b.len());
    let plan = node.filter(|_| n.is_power_of_two()).and_then(|node| {
        Plan::new(ring, Shape::binomial(n, node), side).filter(|plan| plan.shape == Shape::binomial(n, node))
    });
    let in_place =
        node.filter(|_| n.is_power_of_two() && Method::choose(ring, window, work.len()) == Method::Rootless);
    match plan {
        Some(plan) if plan.is_native() && work.len() >= 2 => acc_modulo(ring, c, a, b, plan.shape, one, work),
        Some(plan) if work.len() >= 2 * plan.spectrum_len() => {
            let (first, second) = work.split_at_mut(plan.spectrum_len());
            plan.forward(ring, first, a);
            plan.forward(ring, second, b);
            plan.multiply(ring, first, second, false);
            Binomial { period: n, ratio: f }.fold(ring, c, head_mut(first, n), 0, one);
        }
        _ if let Some(node) = in_place => acc_modulo(ring, c, a, b, Shape::binomial(n, node), one, work),
        _ if work.len() >= wanted(ring, window) => {
            let (product, work) = work.split_at_mut(window.c);
            assign_product(ring, product, a, b, 0, work);
            Binomial { period: n, ratio: f }.fold(ring, c, product, 0, one);
        }
        _ => halves::any(ring, [c, a, b], f, work),
    }
}
