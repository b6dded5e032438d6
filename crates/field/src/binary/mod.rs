//! The fields of `2^k` elements, for any irreducible modulus up to a word.

mod field_core;
pub(crate) mod lanes;
mod modulus;
mod narrow;
mod nibbles;
mod words;

use core::cmp::Ordering;
use core::fmt;

use field_core::BinaryFieldCore;
use modulus::BitModulus;
use overplace_ring::raw::{Core, find_sparse, first_root};
use words::Arithmetic;

use crate::canonical::check_at_most;
use crate::raw::{Cpu, checked_cpu};
use crate::{Backend, Error, F2, FiniteField, Ring};

/// GF(2^k) for `k` up to 8. Bit `i` of an element, or of the modulus, is its coefficient of `xⁱ`.
///
/// # Examples
/// ```
/// use overplace_field::{Binary8, Error, Ring};
/// let aes = Binary8::new(0x11b)?;
/// assert_eq!(aes.mul(0x57, 0x83), 0xc1); // as in FIPS 197
/// assert_eq!(Binary8::new(0x101).err(), Some(Error::Reducible)); // (x + 1)^8
/// # Ok::<(), Error>(())
/// ```
pub type Binary8 = BinaryField<u8>;
/// As [`Binary8`], for `k` up to 16. The value holds 8 KiB of tables.
pub type Binary16 = BinaryField<u16>;
/// As [`Binary8`], for `k` up to 32.
pub type Binary32 = BinaryField<u32>;
/// As [`Binary8`], for `k` up to 64.
pub type Binary64 = BinaryField<u64>;

/// `u8`, `u16`, `u32` or `u64`. No other type can implement it.
pub trait BinaryWord: Arithmetic {}

impl BinaryWord for u8 {}
impl BinaryWord for u16 {}
impl BinaryWord for u32 {}
impl BinaryWord for u64 {}

/// A field of `2^k` elements that fit the word `T`: [`Binary8`], [`Binary16`], [`Binary32`] or [`Binary64`].
///
/// Nothing here is constant-time. The methods that take an element read only its low `k` bits.
#[derive(Clone)]
pub struct BinaryField<T: BinaryWord> {
    modulus: BitModulus<T>,
    cpu: Cpu,
    tables: T::Tables,
}

impl<T: BinaryWord> BinaryField<T> {
    /// Returns the field of the polynomials over GF(2) modulo this one, on the fastest back end that the CPU has.
    ///
    /// # Errors
    /// [`Error::WrongDegree`] unless its degree is from 1 to the bits of `T`, or [`Error::Reducible`].
    pub fn new(modulus: u128) -> Result<Self, Error> {
        Self::with_backend(modulus, Backend::detect())
    }

    /// [`Self::new`], on the given back end.
    ///
    /// # Errors
    /// As for [`Self::new`], or [`Error::UnsupportedBackend`].
    pub fn with_backend(modulus: u128, backend: Backend) -> Result<Self, Error> {
        Self::on(modulus, checked_cpu(backend)?)
    }

    /// Returns the field of `2^degree` elements whose modulus is the least among the sparsest.
    ///
    /// # Errors
    /// [`Error::WrongDegree`].
    ///
    /// # Examples
    /// ```
    /// assert_eq!(overplace_field::Binary8::of_degree(8)?.modulus(), 0x11b);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn of_degree(degree: usize) -> Result<Self, Error> {
        let low = &mut [0; 64][..Self::checked_degree(degree)?];
        let whole = |low: &[u8]| low.iter().rfold(1, |f: u128, &bit| f << 1 | u128::from(bit));
        find_sparse(&F2, low, 2, None, &mut |low| Ok(BitModulus::<T>::new(whole(low)).is_irreducible()))?;
        Self::new(whole(low))
    }

    /// Returns the field on a variant of a back end, as tests need it.
    #[doc(hidden)]
    pub fn on(modulus: u128, cpu: Cpu) -> Result<Self, Error> {
        Self::checked_degree(modulus.max(1).ilog2() as usize)?;
        let modulus =
            Some(BitModulus::new(modulus)).filter(|f| f.is_irreducible()).ok_or(Error::Reducible)?;
        Ok(Self { modulus, cpu, tables: T::tables(modulus) })
    }

    fn checked_degree(degree: usize) -> Result<usize, Error> {
        let most = 8 * size_of::<T>();
        if (1..=most).contains(&degree) {
            Ok(degree)
        } else {
            Err(Error::WrongDegree { degree, least: 1, most })
        }
    }

    /// Returns the modulus, with its leading bit.
    pub fn modulus(&self) -> u128 {
        self.modulus.whole()
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }

    /// Returns `x`, which generates the field over GF(2). Its powers are all the units only if the modulus is primitive.
    ///
    /// # Examples
    /// ```
    /// assert_eq!(overplace_field::Binary8::new(0x11d)?.generator(), 2);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn generator(&self) -> T {
        T::of_bits(self.modulus.times_y(1))
    }

    /// Returns `a²`.
    pub fn frobenius(&self, a: T) -> T {
        let a = self.cut(a);
        self.mul(a, a)
    }

    /// Returns the sum of the `k` conjugates `a`, `a²`, `a⁴`, …, which is 0 or 1.
    ///
    /// # Examples
    /// ```
    /// let field = overplace_field::Binary8::new(0b111)?; // x² = x + 1
    /// assert_eq!([0, 1, 2, 3].map(|a| (field.trace(a), field.norm(a))), [(0, 0), (0, 1), (1, 1), (1, 1)]);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn trace(&self, a: T) -> T {
        (0..self.modulus.degree).fold(self.zero(), |sum, _| self.frobenius(sum) ^ self.cut(a))
    }

    /// Returns the product of those conjugates, which is 1 unless `a` is 0.
    pub fn norm(&self, a: T) -> T {
        T::of_bits((self.cut(a) != self.zero()).into())
    }

    fn cut(&self, a: T) -> T {
        T::of_bits(a.into() & self.modulus.mask())
    }
}

impl<T: BinaryWord> fmt::Debug for BinaryField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Binary{}({:#x}, {})", 8 * size_of::<T>(), self.modulus(), self.backend())
    }
}

impl<T: BinaryWord> Ring for BinaryField<T> {
    type Elem = T;

    #[inline(always)]
    fn zero(&self) -> T {
        T::of_bits(0)
    }

    #[inline(always)]
    fn one(&self) -> T {
        T::of_bits(1)
    }

    #[inline(always)]
    fn add(&self, a: T, b: T) -> T {
        a ^ b
    }

    #[inline(always)]
    fn sub(&self, a: T, b: T) -> T {
        a ^ b
    }

    #[inline]
    fn mul(&self, a: T, b: T) -> T {
        T::product(&self.tables, self.modulus, self.cpu, [a, b])
    }

    fn inv(&self, a: T) -> Option<T> {
        self.modulus.inverse(self.cut(a).into()).map(T::of_bits)
    }

    fn check(&self, operand: &'static str, a: &[T]) -> Result<(), Error> {
        let is_full = self.modulus.degree as usize == 8 * size_of::<T>();
        if is_full { Ok(()) } else { check_at_most(self.cpu, T::of_bits(self.modulus.mask()), operand, a) }
    }

    /// It is the first of `1^c`, `x^c`, `(x + 1)^c`, … that has the order, where `c = (2^k − 1)/order`.
    fn root_of_unity(&self, order: usize) -> Option<T> {
        let units = Some(self.modulus.mask()).filter(|units| units.is_multiple_of(order as u64))?;
        first_root(self, order, &[units / order as u64])
    }

    fn square_root(&self, a: T) -> Option<T> {
        Some((1..self.modulus.degree).fold(self.cut(a), |root, _| self.frobenius(root)))
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = T> {
        BinaryFieldCore::new(self)
    }
}

impl<T: BinaryWord> FiniteField for BinaryField<T> {
    fn field_prime(&self) -> impl AsRef<[u64]> {
        [2]
    }

    fn extension_degree(&self) -> usize {
        self.modulus.degree as usize
    }

    fn basis_element(&self, index: usize) -> T {
        T::of_bits(1 << index)
    }

    fn compare_elements(&self, a: T, b: T) -> Ordering {
        a.cmp(&b)
    }
}
