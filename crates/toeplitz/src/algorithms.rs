//! Each algorithm under its own name, for study and comparison. The plain names choose among them.
//!
//! Numbers refer to Dumas and Grenet, *In-place fast polynomial modular remainder*. The paper reduces a
//! Toeplitz product to triangles, those to circulants, and those to wrapped products. The plain names
//! skip that chain, and each is one window of a product: so [`upper_mul_acc`](crate::upper_mul_acc)
//! gives the result of Algorithm 8 by another route. Algorithm 11 is
//! [`lower_mul_assign`](crate::lower_mul_assign), and 12 is [`upper_solve`](crate::upper_solve).

use overplace_inplace_mul::raw::{Window, acc, workspace_len};
use overplace_ring::raw::{Core, Kernels, check_len, cut, head_mut, with_reversed, with_workspace};
use overplace_ring::{Error, Ring};

use crate::engine::{lower_mul_assign, mul_by_terms, solve_by_terms};
use crate::product::check_operands;
use crate::triangular::constant_inverse;

/// [`upper_mul_assign`](crate::upper_mul_assign) by Algorithm 1, with `t` read-only. Time: O(n²).
/// Memory: none.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, algorithms::upper_mul_assign_by_terms};
/// let mut x = [1, 2, 3];
/// upper_mul_assign_by_terms(&Fp32::new(17)?, &mut x, &[1, 1])?;
/// assert_eq!(x, [3, 5, 3]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn upper_mul_assign_by_terms<R: Ring>(ring: &R, x: &mut [R::Elem], t: &[R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_operands(ring, &[], t, x)?;
    if t.is_empty() {
        x.fill(ring.zero())
    } else {
        with_reversed(ring, x, |x| mul_by_terms(ring, x, t))
    }
    Ok(())
}

/// [`upper_solve`](crate::upper_solve) by Algorithm 1, with `t` read-only. Time: O(n²).
/// Memory: none.
///
/// # Errors
/// [`Error::NotInvertible`] if `t[0]` is missing or not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, algorithms::upper_solve_by_terms};
/// let mut x = [3, 5, 3];
/// upper_solve_by_terms(&Fp32::new(17)?, &mut x, &[1, 1])?;
/// assert_eq!(x, [1, 2, 3]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn upper_solve_by_terms<R: Ring>(ring: &R, x: &mut [R::Elem], t: &[R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("x", x)?;
    let inverse = constant_inverse(ring, "t", t)?;
    with_reversed(ring, x, |x| solve_by_terms(ring, x, t, inverse));
    Ok(())
}

/// A square matrix is a lower triangle and a strict upper one: a low and a high short product.
fn triangles<R: Core>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    let (upper, lower) = cut(t, x.len() - 1);
    acc(ring, y, lower, x, 0, ring.one(), work);
    acc(ring, y, upper, x, x.len() - 1, ring.one(), work);
}

/// [`mul_acc`](crate::mul_acc) for a square matrix, by Algorithm 9. Time: two short products.
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::WrongLength`] unless `x` is as long as `y`, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, algorithms::mul_acc_by_triangles};
/// let mut y = [0, 0];
/// mul_acc_by_triangles(&Fp32::new(17)?, &mut y, &mut [1, 2, 3], &mut [1, 5], &mut [])?;
/// assert_eq!(y, [7, 13]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn mul_acc_by_triangles<R: Ring>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    check_len("x", x, y.len())?;
    mul_acc_by_squares(ring, y, t, x, scratch)
}

/// [`mul_acc`](crate::mul_acc) by Algorithm 10, which cuts squares off the matrix as Euclid's
/// algorithm would. Time: O(M(n)).
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, algorithms::mul_acc_by_squares};
/// let mut y = [0];
/// mul_acc_by_squares(&Fp32::new(17)?, &mut y, &mut [1, 2], &mut [1, 5], &mut [])?;
/// assert_eq!(y, [7]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn mul_acc_by_squares<R: Ring>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_operands(ring, y, t, x)?;
    let side = y.len().min(x.len());
    with_workspace(ring, scratch, workspace_len(ring, Window::full(side, side)), |work| {
        let (mut y, mut t, mut x) = (&mut *y, &mut *t, &mut *x);
        while !y.is_empty() && !x.is_empty() {
            // The square in the top right corner has the first diagonals.
            let (side, columns) = (y.len().min(x.len()), x.len());
            triangles(ring, &mut y[..side], head_mut(t, 2 * side - 1), &mut x[columns - side..], work);
            t = cut(t, side).1;
            if y.len() > side { y = &mut y[side..] } else { x = &mut x[..columns - side] }
        }
    });
    Ok(())
}

fn invert_by_short_products<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    a: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if out.len() <= 1 {
        return out.fill(inverse);
    }
    let (h, next) = out.split_at_mut(out.len().div_ceil(2));
    invert_by_short_products(ring, h, a, inverse, work);
    next.fill(ring.zero());
    triangles(ring, next, &mut a[1..], h, work);
    let minus_one = ring.neg(ring.one());
    if let Some((error, work)) = work.split_at_mut_checked(next.len()) {
        error.copy_from_slice(next);
        next.fill(ring.zero());
        acc(ring, next, error, h, 0, minus_one, work);
    } else {
        lower_mul_assign(ring, next, h, work);
        ring.kernels().scale(next, minus_one);
    }
}

/// [`series_inverse`](crate::series_inverse) as Mulders does it: three short products for each
/// Newton step. Time: about 1.2 Karatsuba products.
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::NotInvertible`] if `a[0]` is missing or not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, algorithms::series_inverse_by_short_products};
/// let mut out = [0; 3];
/// series_inverse_by_short_products(&Fp32::new(17)?, &mut out, &mut [2, 1], &mut [])?;
/// assert_eq!(out, [9, 4, 15]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn series_inverse_by_short_products<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    a: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let inverse = constant_inverse(ring, "a", a)?;
    let wanted = out.len() + workspace_len(ring, Window::full(out.len(), out.len()));
    with_workspace(ring, scratch, wanted, |work| invert_by_short_products(ring, out, a, inverse, work));
    Ok(())
}
