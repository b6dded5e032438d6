//! The quotient alone.

use overplace_field::raw::{assign, check_output, head_mut, trimmed_len, with_workspace};
use overplace_field::{Error, Ring};
use overplace_inplace_mul::raw::{Window, acc, workspace_len};
use overplace_toeplitz::raw::triangle_workspace_len;

use crate::divisor::Divisor;
use crate::engine::exact::{from_both_ends, top_of_quotient};

/// Checks a division, zeroes the top of `q`, and returns the divisor with the quotient's length.
pub(crate) fn prepare<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<(Divisor<R::Elem>, usize), Error> {
    let divisor: Divisor<R::Elem> = Divisor::new(ring, b)?;
    ring.check("a", a)?;
    let len: usize = trimmed_len(ring, a).saturating_sub(divisor.d);
    check_output(q, len)?;
    q[len..].fill(ring.zero());
    Ok((divisor, len))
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
    let (Divisor { d, inverse }, len) = prepare(ring, q, a, b)?;
    assign(ring, q, a.get(d..).unwrap_or(&[]));
    with_workspace(ring, scratch, triangle_workspace_len(ring, len, d + 1, true), |work| {
        top_of_quotient(ring, &mut q[..len], &mut b[..=d], inverse, work)
    });
    Ok(())
}

/// Sets `q` to `a / b`, given that `b` divides `a`. Otherwise `q` is unspecified.
///
/// It finds half of `q` from each end of `a`. Time: two calls of [`div`] on half the length.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// As for [`rem`](crate::rem).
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
    let (Divisor { d, inverse }, len) = prepare(ring, q, a, b)?;
    with_workspace(ring, scratch, triangle_workspace_len(ring, len, d + 1, true), |work| {
        from_both_ends(ring, &mut q[..len], &mut b[..=d], inverse, work, |part, offset, _| {
            assign(ring, part, a.get(offset..).unwrap_or(&[]))
        })
    });
    Ok(())
}

/// Sets `q` to `a / b`, and checks that nothing remains.
///
/// Time: [`div_exact`], and the product `b·q` in as many pieces as the workspace needs.
/// Memory: the stack buffer, or up to [`rem_scratch_len`](crate::rem_scratch_len) of scratch.
///
/// # Errors
/// [`Error::InexactDivision`], with `q` zeroed; or as for [`rem`](crate::rem).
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
    div_exact(ring, q, a, b, scratch)?;
    let (a, mut exact): (&[R::Elem], bool) = (&a[..trimmed_len(ring, a)], true);
    with_workspace(
        ring,
        scratch,
        2 * a.len() + workspace_len(ring, Window::full(a.len(), trimmed_len(ring, b))),
        |work| {
            let mut single: [R::Elem; 1] = [ring.zero()];
            let (room, work): (&mut [R::Elem], &mut [R::Elem]) = if work.len() < 2 {
                (&mut single, work)
            } else {
                work.split_at_mut(a.len().min(work.len() / 2).max(1))
            };
            let step: usize = room.len();
            exact = a.chunks(step).enumerate().all(|(index, expected)| {
                let product: &mut [R::Elem] = head_mut(room, expected.len());
                product.fill(ring.zero());
                acc(ring, product, q, b, index * step, ring.one(), work);
                product == expected
            });
        },
    );
    if !exact {
        q.fill(ring.zero());
        return Err(Error::InexactDivision);
    }
    Ok(())
}
