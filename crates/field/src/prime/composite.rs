//! The integers modulo any word. They share the prime fields' code, and lack only their roots.

use core::fmt;

use overplace_ring::raw::{Core, forward_ring};

use super::{PrimeWord, WordField};
use crate::raw::{Cpu, checked_cpu};
use crate::{Backend, Error, FiniteField, FiniteRing, Ring};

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
        cpu.map(|cpu| Self(WordField::of_any(n, cpu)))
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

    forward_ring!(|ring| &ring.0);

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = T> {
        self.0.to_core()
    }
}

impl<T: PrimeWord> FiniteRing for WordRing<T> {
    const IS_ALWAYS_A_FIELD: bool = false;

    fn taken_as_field(&self) -> &impl FiniteField<Elem = T> {
        &self.0
    }

    fn residue_field(&self, prime: u64) -> Option<impl FiniteField<Elem = T>> {
        Some(WordField::of_any(T::truncate(prime), self.0.cpu))
    }
}
