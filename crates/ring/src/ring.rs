//! The trait that every algorithm is generic over.

use core::convert::Infallible;
use core::fmt::Debug;

use crate::circle::Circle;
use crate::integers::Integers;
use crate::kernels::{Kernels, LaneKernels, Scalar};
use crate::lifting::Lifting;
use crate::substitution::{Terms, substitute};
use crate::thresholds::Thresholds;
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

    /// Returns the sum of `word` ones.
    #[doc(hidden)]
    fn of_word(&self, word: u64) -> Self::Elem {
        (0..u64::BITS - word.leading_zeros()).rev().fold(self.zero(), |sum, bit| {
            let twice = self.add(sum, sum);
            if word >> bit & 1 == 1 { self.add(twice, self.one()) } else { twice }
        })
    }

    /// Returns the inverse of a unit that is the sum of `word` ones, if that costs no more than a few products.
    #[doc(hidden)]
    #[inline]
    fn quick_inverse(&self, word: usize) -> Option<Self::Elem> {
        let _ = word;
        None
    }

    /// Returns the sum of the products of at most 2^16 `pairs`, with one reduction if the ring can delay it.
    #[doc(hidden)]
    #[inline]
    fn sum_of_products(&self, pairs: impl Iterator<Item = (Self::Elem, Self::Elem)>) -> Self::Elem {
        pairs.fold(self.zero(), |sum, (x, y)| self.add(sum, self.mul(x, y)))
    }

    /// Returns the characteristic, or `u64::MAX` if that is less, where the ring is known to be a finite field.
    #[doc(hidden)]
    fn field_characteristic(&self) -> Option<u64> {
        None
    }

    /// Returns whether some element other than 0 is known to have 0 as a power.
    #[doc(hidden)]
    fn has_nilpotents(&self) -> bool {
        false
    }

    /// Returns how to read the elements, if they stand for integers and the operations wrap.
    #[doc(hidden)]
    fn integers(&self) -> Option<Integers<Self::Elem>> {
        None
    }

    /// Returns the cheapest transform length from `len` up, if products use mixed-radix transforms.
    /// [`Self::root_of_unity`] must have that order.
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

    /// Arithmetic on whole slices, where a ring puts its vector code. Algorithms call [`Self::kernels`].
    #[doc(hidden)]
    fn own_kernels(&self) -> impl Kernels<Self::Elem> {
        LaneKernels(Scalar(self))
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

    /// The transform primes that stand in for missing roots. The ring must be the integers modulo a word.
    #[doc(hidden)]
    fn lifting(&self) -> Option<impl Lifting<Self::Elem>> {
        None::<Infallible>
    }

    /// The complex transforms of a Mersenne prime, which stand in for its missing roots.
    #[doc(hidden)]
    #[inline]
    fn circle(&self) -> Option<&dyn Circle<Self::Elem>> {
        None
    }

    /// The sizes at which algorithms take over from each other.
    #[doc(hidden)]
    fn thresholds(&self) -> Thresholds {
        crate::thresholds::SCALAR
    }
}
