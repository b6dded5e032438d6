//! The quotient alone.

use overplace_inplace_mul::raw::{Window, acc, workspace_len};
use overplace_ring::raw::{
    Core, assign, check_output, clear, head_mut, trimmed, trimmed_len, with_workspace,
};
use overplace_ring::{Error, Ring};
use overplace_toeplitz::raw::solve_workspace_len;

use crate::divisor::{Divisor, degree};
use crate::engine::exact::{can_divide_by, from_both_ends, top_of_quotient};
use crate::engine::integers;

/// Checks a dividend and its output, zeroes the top of `q`, and returns the quotient's length.
#[inline]
pub(crate) fn prepare<R: Core>(ring: &R, q: &mut [R::Elem], a: &[R::Elem], d: usize) -> Result<usize, Error> {
    ring.check("a", a)?;
    let len = trimmed_len(ring, a).saturating_sub(d);
    check_output(q, len)?;
    clear(ring, &mut q[len..]);
    Ok(len)
}

/// Returns whether `b·q = a`, in as many pieces as the workspace needs. `b·q` is no longer than `a`.
fn is_product<R: Core>(
    ring: &R,
    q: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> bool {
    let mut equal = true;
    with_workspace(
        ring,
        scratch,
        2 * a.len() + workspace_len(ring, Window::full(a.len(), b.len())),
        |work| {
            let single = &mut [ring.zero()][..];
            let (room, work) = if work.len() < 2 {
                (single, work)
            } else {
                work.split_at_mut(a.len().min(work.len() / 2).max(1))
            };
            let step = room.len();
            equal = a.chunks(step).enumerate().all(|(index, expected)| {
                let product = head_mut(room, expected.len());
                product.fill(ring.zero());
                acc(ring, product, q, b, index * step, ring.one(), work);
                product == expected
            });
        },
    );
    equal
}

/// [`div_exact`], or with `checked` [`div_exact_checked`].
fn exact_quotient<R: Core>(
    ring: &R,
    q: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    checked: bool,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let d = degree(ring, b)?;
    let inverse = ring.inv(b[d]);
    if inverse.is_none() && !can_divide_by(ring, b[d]) {
        return Err(Error::NotInvertible { operand: "b", index: d });
    }
    let len = prepare(ring, q, a, d)?;
    let (q, a, b) = (&mut q[..len], trimmed(ring, a), &mut b[..=d]);
    let mut divided = true;
    q.fill(ring.zero());
    with_workspace(ring, scratch, solve_workspace_len(ring, len, d + 1), |work| {
        divided =
            from_both_ends(ring, q, b, inverse, work, |part, offset, _| assign(ring, part, &a[offset..]));
    });
    let exact = divided && (!checked || is_product(ring, q, a, b, scratch));
    // So far, that is a verdict modulo 2^bits. Dividing by a unit commutes with wrapping, so there only
    // a passed check can be false. Otherwise the verdict stands if nothing can have wrapped.
    let in_doubt = ring.integers().filter(|&ints| match (inverse, divided) {
        (Some(_), _) if !(checked && exact) => false,
        (_, true) => !integers::stays_below(ints, ints.bits, q, a, b),
        (_, false) => !ints.signed || !integers::stays_below(ints, ints.bits - 1, q, a, b),
    });
    let outcome = match in_doubt {
        Some(ints) => integers::div_exact(ints, q, a, b),
        None if exact => Ok(()),
        None => Err(Error::InexactDivision),
    };
    outcome.inspect_err(|_| q.fill(ring.zero()))
}

/// Sets `q` to the quotient of `a / b`: the *short division*, which never forms the remainder.
///
/// `b` is lent. `q` needs `n = deg a − deg b + 1` elements; any more are zeroed.
/// Time: O(M(n) log n) without scratch, O(M(n)) with [`rem_scratch_len`](crate::rem_scratch_len).
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, div};
/// let mut q = [0; 2];
/// div(&Fp32::new(17)?, &mut q, &[5, 2, 0, 1], &mut [1, 0, 1], &mut [])?;
/// assert_eq!(q, [0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let Divisor { d, inverse } = Divisor::new(ring, b)?;
    let len = prepare(ring, q, a, d)?;
    assign(ring, q, a.get(d..).unwrap_or(&[]));
    with_workspace(ring, scratch, solve_workspace_len(ring, len, d + 1), |work| {
        top_of_quotient(ring, &mut q[..len], &mut b[..=d], inverse, work)
    });
    Ok(())
}

/// Sets `q` to `a / b`, given that `b` divides `a`. Otherwise `q` is unspecified.
///
/// The leading coefficient of `b` need not be a unit, if [`Ring::div_exact`] can divide by it.
/// It finds half of `q` from each end of `a`. Time: two calls of [`div`] on half the length, or one on
/// all of it if the lowest term of `b` cannot be divided by. Over primitive integers with no unit on
/// top, it is quadratic if values on the way may have overflowed.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`rem`](crate::rem). With no unit on top of `b`, also [`Error::Overflow`], and
/// [`Error::InexactDivision`] where it notices that.
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, div_exact};
/// let mut q = [0; 2];
/// div_exact(&Fp32::new(17)?, &mut q, &[3, 10, 8], &mut [1, 2], &mut [])?;
/// assert_eq!(q, [3, 4]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_exact<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    exact_quotient(ring, q, a, b, false, scratch)
}

/// Sets `q` to `a / b`, and checks that nothing remains.
///
/// Over primitive integers the verdict is that of the true integers, whatever wraps on the way.
/// Time: [`div_exact`], and the product `b·q` in as many pieces as the workspace needs. Over primitive
/// integers it is quadratic if the Euclidean norms of `b` and `q` have a product that overflows.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// [`Error::InexactDivision`] or [`Error::Overflow`], with `q` zeroed; or as for [`rem`](crate::rem).
///
/// # Examples
/// ```
/// use overplace_remainder::{Error, Fp32, div_exact_checked};
/// let outcome = div_exact_checked(&Fp32::new(17)?, &mut [0; 2], &[4, 10, 8], &mut [1, 2], &mut []);
/// assert_eq!(outcome, Err(Error::InexactDivision));
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn div_exact_checked<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    exact_quotient(ring, q, a, b, true, scratch)
}
