//! Products of primitive integers that are known not to have wrapped.

use alloc::vec::Vec;

use overplace_field::raw::{LARGE_FIELD_BITS, large_fields};
use overplace_ring::raw::{Core, Integers, into_trimmed};
use overplace_ring::{Error, Ring};

use crate::owned::mul;

/// Returns `a·b`. Over primitive integers, where [`mul`] wraps, it returns the true product or an error.
///
/// Time: that of [`mul`]. If the sizes of the operands allow an overflow, it takes another product for each 49 bits by
/// which they do.
///
/// # Errors
/// [`Error::Overflow`] exactly when a coefficient does not fit, or as for [`mul`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Error, NumRing, owned};
/// let integers = NumRing::<i8>::new();
/// assert_eq!(owned::checked_mul(&integers, &[11, 11], &[11, -11])?, [121, 0, -121]);
/// assert_eq!(owned::checked_mul(&integers, &[11, 11], &[11, 11]), Err(Error::Overflow { bits: 8 }));
/// # Ok::<(), Error>(())
/// ```
pub fn checked_mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let c = mul(ring, a, b)?;
    check(&ring.to_core(), &c, [a, b]).map(|()| c)
}

fn check<R: Core>(ring: &R, c: &[R::Elem], factors: [&[R::Elem]; 2]) -> Result<(), Error> {
    if const { R::MAY_BE_INTEGERS }
        && let Some(integers) = ring.integers()
        && !is_true_product(integers, c, factors)?
    {
        return Err(Error::Overflow { bits: integers.bits });
    }
    Ok(())
}

/// `c` is right modulo `2^bits`. So it is right if it is also right modulo primes that make up the rest of its bound.
fn is_true_product<E: Copy>(integers: Integers<E>, c: &[E], [a, b]: [&[E]; 2]) -> Result<bool, Error> {
    let bound = integers.height(a) + integers.height(b) + a.len().min(b.len()).next_power_of_two().ilog2();
    let excess = (bound + u32::from(integers.signed)).saturating_sub(integers.bits);
    let count = if excess == 0 { 0 } else { (excess + 1).div_ceil(LARGE_FIELD_BITS) };
    for field in large_fields().take(count as usize) {
        let [a, b, c] = [a, b, c].map(|x| integers.modulo(x, field.modulus()));
        if mul(&*field, &a?, &b?)? != into_trimmed(&*field, c?) {
            return Ok(false);
        }
    }
    Ok(true)
}
