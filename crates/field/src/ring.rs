//! The trait that every algorithm is generic over.

use core::fmt::Debug;

use crate::kernels::{Kernels, Scalar};
use crate::lifting::{Lifting, NoLifting};
use crate::substitution::{Terms, substitute};
use crate::thresholds::Thresholds;
use crate::{Error, Roots};

/// A commutative ring with exact arithmetic.
///
/// A ring is a value and its elements are plain data, so a modulus can be chosen at run time and
/// a caller's slices are used as they stand. Equal elements must have one representation: lent
/// inputs are restored by arithmetic.
///
/// # Examples
/// The scalar operations are all that a new ring needs.
/// ```
/// use overplace_field::Ring;
///
/// /// The integers modulo 10.
/// struct Digits;
///
/// impl Ring for Digits {
///     type Elem = u8;
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn add(&self, a: u8, b: u8) -> u8 { (a + b) % 10 }
///     fn sub(&self, a: u8, b: u8) -> u8 { (a + 10 - b) % 10 }
///     fn mul(&self, a: u8, b: u8) -> u8 { a * b % 10 }
///     fn inv(&self, a: u8) -> Option<u8> { (1..10).find(|b| a * b % 10 == 1) }
/// }
///
/// assert_eq!(Digits.pow(3, 5), 3); // 243
/// assert_eq!(Digits.inv(3), Some(7));
/// ```
pub trait Ring: Sized + Sync {
    /// A coefficient.
    type Elem: Copy + PartialEq + Debug + Send + Sync + 'static;

    /// Returns 0.
    fn zero(&self) -> Self::Elem;
    /// Returns 1.
    fn one(&self) -> Self::Elem;
    /// Returns `a + b`.
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// Returns `a − b`.
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// Returns `a·b`.
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// Returns `1/a`, or `None` if `a` is not a unit.
    fn inv(&self, a: Self::Elem) -> Option<Self::Elem>;

    /// Returns `−a`.
    #[inline]
    fn neg(&self, a: Self::Elem) -> Self::Elem {
        self.sub(self.zero(), a)
    }

    /// Returns `a` to the power `exponent`.
    fn pow(&self, a: Self::Elem, exponent: u64) -> Self::Elem {
        let mut power: Self::Elem = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, a);
            }
        }
        power
    }

    /// Checks that every value in `a`, the parameter named `operand`, is an element of the ring.
    ///
    /// # Errors
    /// [`Error::Unreduced`] for the first value that is not. By default all are.
    fn check(&self, operand: &'static str, a: &[Self::Elem]) -> Result<(), Error> {
        let _ = (operand, a);
        Ok(())
    }

    /// Returns the roots of unity of power-of-two order, which make products quasi-linear.
    fn roots(&self) -> Option<&Roots<Self::Elem>> {
        None
    }

    /// Returns the root of exactly this order that mixed-radix transforms use.
    #[doc(hidden)]
    fn root_of_unity(&self, order: usize) -> Option<Self::Elem> {
        self.roots()?.of_log_order(order.checked_ilog2()?).filter(|_| order.is_power_of_two())
    }

    /// Returns the cheapest transform length from `len` up, if products use mixed-radix transforms.
    #[doc(hidden)]
    fn smooth_len(&self, len: usize) -> Option<usize> {
        let _ = len;
        None
    }

    /// `x = x/t mod z^x.len()`, term by term. `tail` yields `t[1]`, `t[2]`, …, and `inverse = 1/t[0]`.
    #[doc(hidden)]
    fn substitute<'a>(&self, x: &mut [Self::Elem], tail: impl Terms<'a, Self::Elem>, inverse: Self::Elem) {
        substitute(self, x, tail, inverse);
    }

    /// Arithmetic on whole slices, where a ring puts its vector code.
    #[doc(hidden)]
    fn own_kernels(&self) -> impl Kernels<Self::Elem> {
        Scalar(self)
    }

    /// [`Self::own_kernels`], shared among threads where that pays. No ring replaces this.
    #[doc(hidden)]
    #[inline]
    fn kernels(&self) -> impl Kernels<Self::Elem> {
        #[cfg(feature = "parallel")]
        return crate::kernels::Shared(self);
        #[cfg(not(feature = "parallel"))]
        self.own_kernels()
    }

    /// The transform primes that stand in for missing roots.
    #[doc(hidden)]
    fn lifting(&self) -> Option<impl Lifting<Self::Elem>> {
        None::<NoLifting<Self>>
    }

    /// The sizes at which algorithms take over from each other.
    #[doc(hidden)]
    fn thresholds(&self) -> Thresholds {
        crate::thresholds::SCALAR
    }
}
