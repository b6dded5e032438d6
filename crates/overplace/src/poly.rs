//! A polynomial that borrows its ring.

#[allow(clippy::borrow_deref_ref, reason = "`ArcPoly` needs it")]
#[path = "methods/mod.rs"]
mod methods;

use alloc::vec::Vec;

#[cfg(doc)]
use crate::Error;
use crate::Ring;

/// How the methods hold the ring.
type Held<'r, R> = &'r R;

/// A polynomial over the ring `R`, with no zeros on top. It borrows the ring; an [`ArcPoly`](crate::ArcPoly) owns it.
///
/// # Operators
/// `+`, `-`, `*`, `/` and `%` take values and references, and have assigning forms. An element of the ring stands for a
/// constant: on the right if its type is `Default`, and on the left if it is a primitive or wrapping integer, or an array.
/// `<< n` multiplies by `xⁿ`, and `>> n` drops the terms below it. Iterators have `sum` and `product`, which panic if there is no
/// item to give the ring.
///
/// An operator panics where the method with `try_` before its name returns an error: on a zero divisor or one
/// without a unit on top, on two different rings, on a scalar that is not reduced, or for lack of memory.
///
/// # Memory
/// The methods, and the operators with a reference on the left, allocate the result and full scratch. The assigning
/// forms, and the operators with a value on the left, work in that value's memory. A product or a division then
/// copies one operand for a while, and takes scratch only if the ring lacks the roots of unity.
///
/// # Errors
/// Beside those that it names, a method can return [`Error::OutOfMemory`]. It returns [`Error::DifferentRings`] for
/// an operand over another ring, and [`Error::Unreduced`] for an element that is not in the ring. After an error,
/// nothing has changed.
///
/// # Examples
/// ```
/// use overplace::{Error, Fp32, Poly};
///
/// let field = Fp32::new(17)?;
/// let x = Poly::x(&field);
/// let mut a = x.pow(3)? + 2 * &x + 5;
/// a %= &x * &x + 1;
/// assert_eq!(a.to_string(), "x + 5");
/// assert_eq!(a.try_div(&Poly::zero(&field)), Err(Error::ZeroDivisor));
/// # Ok::<(), Error>(())
/// ```
pub struct Poly<'r, R: Ring> {
    ring: &'r R,
    coeffs: Vec<R::Elem>,
}

impl<'r, R: Ring> Poly<'r, R> {
    /// Returns the ring.
    pub fn ring(&self) -> &'r R {
        self.ring
    }

    /// Returns the polynomial of coefficients that are checked and trimmed.
    pub(crate) fn of_parts(ring: &'r R, coeffs: Vec<R::Elem>) -> Self {
        Self { ring, coeffs }
    }
}
