//! The integers modulo any word. They share the prime fields' code, and lack only their roots.

use core::fmt;

use overplace_ring::raw::{Circle, Kernels, Lifting, Terms, Thresholds};

use super::modulus::is_prime;
use super::tables::Unity;
use super::{PrimeWord, WordField};
use crate::raw::{Cpu, checked_cpu};
use crate::{Backend, Error, Ring, Roots};

/// The integers modulo any `n` from 2 to 2^32 − 1. An element is the residue itself, in `0..n`.
///
/// A division needs a unit on top of its divisor. The value holds 12 KiB of tables.
///
/// # Examples
/// ```
/// use overplace_field::{Ring, Zn32};
/// let digits = Zn32::new(10)?;
/// assert_eq!(digits.mul(4, 5), 0);
/// assert_eq!([3, 4].map(|a| digits.inv(a)), [Some(7), None]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub type Zn32 = WordRing<u32>;

/// The integers modulo any `n` from 2 to 2^64 − 1. An element is the residue itself, in `0..n`.
///
/// A division needs a unit on top of its divisor. The value holds 23 KiB of tables.
///
/// # Examples
/// ```
/// use overplace_field::{Ring, Zn64};
/// assert_eq!(Zn64::new(10u64.pow(18))?.pow(10, 18), 0);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub type Zn64 = WordRing<u64>;

/// The integers modulo any number that fits the word `T`: [`Zn32`] or [`Zn64`].
///
/// With a prime modulus it is as fast as a [`WordField`], and has the same transforms.
#[derive(Clone)]
pub struct WordRing<T>(WordField<T>);

impl<T: PrimeWord> WordRing<T> {
    /// Returns the ring with `n` elements, on the fastest back end that the CPU has.
    ///
    /// # Errors
    /// [`Error::ModulusTooSmall`].
    pub fn new(n: T) -> Result<Self, Error> {
        Self::with_backend(n, Backend::detect())
    }

    /// Returns the ring with `n` elements, on the given back end.
    ///
    /// # Errors
    /// [`Error::ModulusTooSmall`], or [`Error::UnsupportedBackend`] if the CPU cannot run it.
    pub fn with_backend(n: T, backend: Backend) -> Result<Self, Error> {
        Self::on(n, checked_cpu(backend))
    }

    /// Returns the ring on a variant of a back end, as tests need it.
    #[doc(hidden)]
    pub fn on(n: T, cpu: Result<Cpu, Error>) -> Result<Self, Error> {
        if n <= T::one() {
            return Err(Error::ModulusTooSmall { modulus: n.into() });
        }
        let unity = if is_prime(n.into()) { Unity::DEFAULT } else { Unity::Signs };
        cpu.map(|cpu| Self(WordField { cpu, tables: T::tables(n, unity, cpu), has_given_root: false }))
    }

    /// Returns the same ring under the type of a field, so that tests compile each algorithm once.
    #[doc(hidden)]
    pub fn as_words(&self) -> &WordField<T> {
        &self.0
    }

    /// Returns `n`.
    pub fn modulus(&self) -> T {
        self.0.modulus()
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.0.backend()
    }

    /// Returns the element `value mod n`.
    #[inline]
    pub fn reduce(&self, value: u64) -> T {
        self.0.reduce(value)
    }

    /// Returns the element `value mod n`, for a value of either sign.
    #[inline]
    pub fn reduce_signed(&self, value: i64) -> T {
        self.0.reduce_signed(value)
    }

    /// Returns the integer in `(−n/2, n/2]` that is congruent to `a`.
    #[inline]
    pub fn centred(&self, a: T) -> i64 {
        self.0.centred(a)
    }

    /// As [`WordField::reduce_slice`].
    pub fn reduce_slice(&self, a: &mut [T]) {
        self.0.reduce_slice(a);
    }

    /// As [`WordField::reduce_signed_slice`].
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    pub fn reduce_signed_slice<I: Copy + Into<i64>>(&self, out: &mut [T], a: &[I]) -> Result<(), Error> {
        self.0.reduce_signed_slice(out, a)
    }

    /// As [`WordField::centred_slice`].
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    pub fn centred_slice(&self, out: &mut [i64], a: &[T]) -> Result<(), Error> {
        self.0.centred_slice(out, a)
    }
}

impl<T: PrimeWord> fmt::Debug for WordRing<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Zn{}({:?}, {})", T::BITS, self.modulus(), self.backend())
    }
}

impl<T: PrimeWord> Ring for WordRing<T> {
    type Elem = T;

    #[inline(always)]
    fn zero(&self) -> T {
        self.0.zero()
    }

    #[inline(always)]
    fn one(&self) -> T {
        self.0.one()
    }

    #[inline(always)]
    fn add(&self, a: T, b: T) -> T {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: T, b: T) -> T {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn mul(&self, a: T, b: T) -> T {
        self.0.mul(a, b)
    }

    #[inline(always)]
    fn inv(&self, a: T) -> Option<T> {
        self.0.inv(a)
    }

    #[inline(always)]
    fn pow(&self, a: T, exponent: u64) -> T {
        self.0.pow(a, exponent)
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<T>> {
        self.0.roots()
    }

    #[inline(always)]
    fn check(&self, operand: &'static str, a: &[T]) -> Result<(), Error> {
        self.0.check(operand, a)
    }

    #[inline(always)]
    fn root_of_unity(&self, order: usize) -> Option<T> {
        self.0.root_of_unity(order)
    }

    #[inline(always)]
    fn square_root(&self, a: T) -> Option<T> {
        self.0.square_root(a)
    }

    fn has_nilpotents(&self) -> bool {
        self.0.has_nilpotents()
    }

    #[inline(always)]
    fn is_same_ring(&self, other: &Self) -> bool {
        self.0.is_same_ring(&other.0)
    }

    #[inline(always)]
    fn of_word(&self, word: u64) -> T {
        self.0.of_word(word)
    }

    #[inline(always)]
    fn quick_inverse(&self, word: usize) -> Option<T> {
        self.0.quick_inverse(word)
    }

    #[inline(always)]
    fn sum_of_products(&self, pairs: impl Iterator<Item = (T, T)>) -> T {
        self.0.sum_of_products(pairs)
    }

    #[inline(always)]
    fn field_characteristic(&self) -> Option<u64> {
        self.0.field_characteristic()
    }

    #[inline(always)]
    fn substitute<'a>(&self, x: &mut [T], tail: impl Terms<'a, T>, inverse: T) {
        self.0.substitute(x, tail, inverse)
    }

    #[inline(always)]
    fn own_kernels(&self) -> impl Kernels<T> {
        self.0.own_kernels()
    }

    #[inline(always)]
    fn lifting(&self) -> Option<impl Lifting<T>> {
        self.0.lifting()
    }

    #[inline(always)]
    fn circle(&self) -> Option<&dyn Circle<T>> {
        self.0.circle()
    }

    #[inline(always)]
    fn thresholds(&self) -> Thresholds {
        self.0.thresholds()
    }
}
