//! The trait that every algorithm is generic over.

use core::fmt::Debug;

use crate::cores::{Core, Plain};
use crate::{Error, Roots};

/// A commutative ring with exact arithmetic.
///
/// A ring is a value and its elements are plain data, so a modulus can be chosen at run time and
/// a caller's slices are used as they stand. Equal elements must have one representation: lent
/// inputs are restored by arithmetic.
///
/// # Panics in a ring
/// Values on the way outgrow the result: Karatsuba's algorithm multiplies sums of up to `n`
/// coefficients, and a division's are larger still. So operations that panic on overflow can do so
/// though the result would fit. The panic passes to the caller, and **lent inputs and outputs are then
/// left changed**. Let the operations wrap, as `NumRing` does, or keep a copy.
///
/// If 2 is a unit, products of about a thousand coefficients or more also take high powers of small
/// integers. Fractions of bounded size cannot hold those: give such a type to `NumRing`, which takes none.
///
/// # Examples
/// The scalar operations are all that a new ring needs.
/// ```
/// use overplace_ring::Ring;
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
        let mut power = self.one();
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

    /// Returns the roots of unity of power-of-two order, which give the transforms and the fastest products.
    fn roots(&self) -> Option<&Roots<Self::Elem>> {
        None
    }

    /// Returns the root of exactly this order that the mixed-radix transform, `dft`, uses.
    ///
    /// By default there are only those of [`Self::roots`]. Write this method to offer other orders; it
    /// must give the same root each time. It is asked only for orders with no prime factor above 1321.
    ///
    /// # Examples
    /// ```
    /// use overplace_ring::Ring;
    ///
    /// /// The field with 256 elements, as AES has it.
    /// struct Bytes;
    ///
    /// impl Ring for Bytes {
    ///     type Elem = u8;
    ///     fn zero(&self) -> u8 { 0 }
    ///     fn one(&self) -> u8 { 1 }
    ///     fn add(&self, a: u8, b: u8) -> u8 { a ^ b }
    ///     fn sub(&self, a: u8, b: u8) -> u8 { a ^ b }
    ///     fn mul(&self, a: u8, b: u8) -> u8 {
    ///         (0..8).rev().fold(0, |sum, i| sum << 1 ^ (sum >> 7) * 0x1b ^ (b >> i & 1) * a)
    ///     }
    ///     fn inv(&self, a: u8) -> Option<u8> { (a != 0).then(|| self.pow(a, 254)) }
    ///     fn root_of_unity(&self, order: usize) -> Option<u8> {
    ///         255usize.is_multiple_of(order).then(|| self.pow(3, 255 / order as u64))
    ///     }
    /// }
    ///
    /// assert_eq!(Bytes.root_of_unity(3).map(|w| Bytes.pow(w, 3)), Some(1));
    /// ```
    fn root_of_unity(&self, order: usize) -> Option<Self::Elem> {
        self.roots()?.of_log_order(order.checked_ilog2()?).filter(|_| order.is_power_of_two())
    }

    /// Returns the `q` with `q·b = a`, if there is exactly one.
    ///
    /// By default `b` must be a unit. Write this method for a ring such as the integers, and exact
    /// division of polynomials, `rank` and `solve` need no unit leading coefficients. It must return
    /// `None` whenever `b` is a zero divisor: `div_exact(b, b)` is how they ask whether `b` can divide.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{NumRing, Ring};
    /// let integers = NumRing::<i64>::new();
    /// assert_eq!([6, 7].map(|a| integers.div_exact(a, -2)), [Some(-3), None]);
    /// ```
    fn div_exact(&self, a: Self::Elem, b: Self::Elem) -> Option<Self::Elem> {
        self.inv(b).map(|inverse| self.mul(a, inverse))
    }

    /// Returns a square root of `a`, the same each time, or `None` if it finds none.
    ///
    /// The fields of this workspace, `Zn32`, `Zn64` and the primitive integers find one whenever there is one.
    /// By default, only 0 and 1 have one.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Fp32, Ring};
    /// assert_eq!([2, 3].map(|a| Fp32::new(17).unwrap().square_root(a)), [Some(6), None]);
    /// ```
    fn square_root(&self, a: Self::Elem) -> Option<Self::Elem> {
        (a == self.zero() || a == self.one()).then_some(a)
    }

    /// Returns whether `other` has the same elements and operations, so that their polynomials may meet.
    ///
    /// The rings of this workspace compare their moduli. By default, a ring that holds any data is the same
    /// only as itself.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Fp32, Ring};
    /// assert!(Fp32::new(17)?.is_same_ring(&Fp32::new(17)?));
    /// assert!(!Fp32::new(17)?.is_same_ring(&Fp32::new(19)?));
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    fn is_same_ring(&self, other: &Self) -> bool {
        size_of::<Self>() == 0 || core::ptr::eq(self, other)
    }

    /// Returns the ring as the algorithms see it. The rings of this workspace bring their vector code here.
    #[doc(hidden)]
    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = Self::Elem> {
        Plain::new(self)
    }
}

/// Writes every documented method of `Ring`, as a call on the ring that `|this| inner` gives.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_ring {
    (|$this:ident| $inner:expr) => {
        $crate::forward_ring! { @methods $this, $inner;
            zero() -> Self::Elem;
            one() -> Self::Elem;
            add(a: Self::Elem, b: Self::Elem) -> Self::Elem;
            sub(a: Self::Elem, b: Self::Elem) -> Self::Elem;
            mul(a: Self::Elem, b: Self::Elem) -> Self::Elem;
            inv(a: Self::Elem) -> Option<Self::Elem>;
            neg(a: Self::Elem) -> Self::Elem;
            pow(a: Self::Elem, exponent: u64) -> Self::Elem;
            check(operand: &'static str, a: &[Self::Elem]) -> Result<(), $crate::Error>;
            roots() -> Option<&$crate::Roots<Self::Elem>>;
            root_of_unity(order: usize) -> Option<Self::Elem>;
            div_exact(a: Self::Elem, b: Self::Elem) -> Option<Self::Elem>;
            square_root(a: Self::Elem) -> Option<Self::Elem>;
        }

        #[inline(always)]
        fn is_same_ring(&self, other: &Self) -> bool {
            let [own, other] = [self, other].map(|$this| $inner);
            own.is_same_ring(&other)
        }
    };
    (@methods $this:ident, $inner:expr; $($name:ident($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
        #[inline(always)]
        fn $name(&self, $($argument: $type),*) -> $result {
            let $this = self;
            $inner.$name($($argument),*)
        }
    )+};
}
