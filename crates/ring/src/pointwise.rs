//! Products and inverses, element by element: the work between two transforms.

use core::sync::atomic::{AtomicBool, Ordering};

use crate::cores::Core;
use crate::helpers::{check_len, check_output, threads};
use crate::kernels::Kernels;
use crate::threads::{in_parts, in_pool};
use crate::workspace::{buffer_len, with_buffer};
use crate::{Error, Ring};

/// The most elements that share one inversion.
const BATCH: usize = 4096;

/// Replaces each `a[i]` by `a[i]·b[i]`.
///
/// # Errors
/// [`Error::WrongLength`] unless `b` is as long as `a`, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut a = [1, 2, 5];
/// slices::mul_pointwise_assign(&Fp32::new(17)?, &mut a, &[3, 4, 4])?;
/// assert_eq!(a, [3, 8, 3]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub fn mul_pointwise_assign<R: Ring>(ring: &R, a: &mut [R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_len("b", b, a.len())?;
    in_pool(threads(ring, a.len()) > 1, || {
        ring.check("a", a)?;
        ring.check("b", b)?;
        ring.kernels().mul(a, b, ring.one());
        Ok(())
    })
}

/// Checks the arguments of a product that is added to `c` place by place, and returns the part of `c` that changes.
pub fn accumulator_for<'c, R: Ring>(
    ring: &R,
    c: &'c mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<&'c mut [R::Elem], Error> {
    check_len("b", b, a.len())?;
    check_output(c, a.len())?;
    ring.check("c", c)?;
    ring.check("a", a)?;
    ring.check("b", b)?;
    Ok(&mut c[..a.len()])
}

/// Tries [`Shortcuts::checked_mul_acc`](crate::raw::Shortcuts::checked_mul_acc), unless threads would share the work.
#[inline]
pub fn adds_in_one_pass<R: Core>(ring: &R, c: &mut [R::Elem], factors: [&[R::Elem]; 2]) -> bool {
    threads(ring, c.len()) <= 1 && ring.checked_mul_acc(c, factors)
}

/// Adds `a[i]·b[i]` to each `c[i]`.
///
/// # Errors
/// [`Error::WrongLength`] unless `b` is as long as `a`, [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut c = [1, 1, 1];
/// slices::mul_pointwise_acc(&Fp32::new(17)?, &mut c, &[1, 2, 5], &[3, 4, 4])?;
/// assert_eq!(c, [4, 9, 4]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub fn mul_pointwise_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    if c.len() == a.len() && b.len() == a.len() && adds_in_one_pass(ring, c, [a, b]) {
        return Ok(());
    }
    in_pool(threads(ring, a.len()) > 1, || {
        ring.kernels().mul_acc(accumulator_for(ring, c, a, b)?, a, b);
        Ok(())
    })
}

/// Replaces each `a[i]` by its inverse.
///
/// Time: three products for each element, and one inversion for each few thousand. Memory: the stack buffer.
///
/// # Errors
/// [`Error::NotInvertible`] with the index of the first element that is not a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, slices};
/// let mut a = [1, 2, 5];
/// slices::inv_pointwise_assign(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [1, 9, 7]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub fn inv_pointwise_assign<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("a", a)?;
    if invert_batches(ring, a) {
        return Ok(());
    }
    // The same batches succeed again, which restores them.
    invert_batches(ring, a);
    Err(Error::NotInvertible { operand: "a", index: first_non_unit(ring, a) })
}

/// Inverts each batch whose elements are all units, and returns whether that is every batch.
fn invert_batches<R: Core>(ring: &R, a: &mut [R::Elem]) -> bool {
    let (len, is_whole) =
        (buffer_len(ring).min(BATCH).min(a.len().next_power_of_two()), AtomicBool::new(true));
    let batch = 1 << len.max(1).ilog2();
    in_parts(threads(ring, a.len()), a, batch, &mut [], |_, part, _| {
        with_buffer(ring.zero(), batch - 1, &mut |work| {
            if part.chunks_mut(batch).map(|a| invert(ring, a, work)).filter(|&is_done| !is_done).count() > 0 {
                is_whole.store(false, Ordering::Relaxed);
            }
        })
    });
    is_whole.into_inner()
}

/// Montgomery's trick, by halves: `1/x = y/xy`. Returns whether all are units, and otherwise changes nothing.
fn invert<R: Core>(ring: &R, a: &mut [R::Elem], work: &mut [R::Elem]) -> bool {
    if let [x] = a {
        return ring.inv(*x).map(|inverse| *x = inverse).is_some();
    }
    let (kernels, (lo, hi)) = (ring.own_kernels(), a.split_at_mut(a.len().div_ceil(2)));
    let (products, work) = work.split_at_mut(lo.len());
    products.copy_from_slice(lo);
    kernels.mul(products, hi, ring.one());
    if !invert(ring, products, work) {
        return false;
    }
    let (paired, single) = lo.split_at_mut(hi.len());
    paired.swap_with_slice(hi);
    kernels.mul(paired, products, ring.one());
    kernels.mul(hi, products, ring.one());
    single.copy_from_slice(&products[hi.len()..]);
    true
}

/// A product is a unit only if all its factors are, so few inversions find the place.
#[cold]
fn first_non_unit<R: Ring>(ring: &R, a: &[R::Elem]) -> usize {
    let are_units =
        |part: &&[R::Elem]| ring.inv(part.iter().fold(ring.one(), |x, &y| ring.mul(x, y))).is_some();
    let start = a.chunks(BATCH).take_while(are_units).count() * BATCH;
    start + a[start..].chunks(1).take_while(are_units).count()
}
