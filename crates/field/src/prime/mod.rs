//! The integers modulo a machine word.

mod borrowed;
mod composite;
mod conversions;
mod dispatch;
mod evaluation;
mod factors;
mod few_terms;
mod inverse;
mod kernels;
mod lane_layers;
mod lanes;
mod lifting;
pub(crate) mod limits;
mod mersenne;
mod modulus;
mod passes;
mod recurrence;
mod scalars;
mod square_roots;
mod sums;
mod tables;
mod transform;
mod windows;
mod words;

use core::cmp::Ordering;
use core::fmt;

use borrowed::Prime;
pub use composite::{WordRing, Zn32, Zn64};
pub use lifting::Lift;
use lifting::TransformPrimes;
pub use modulus::word_inverse;
use overplace_ring::PrimeField;
use overplace_ring::raw::{Circle, Kernels, Lifting, Terms, Thresholds};
use tables::{Tables, Unity};

use crate::canonical::unreduced;
use crate::raw::{Cpu, checked_cpu};
use crate::{Backend, Error, Ring, Roots};

/// The integers modulo any prime below 2^32. An element is the residue itself, in `0..p`.
///
/// The value holds 12 KiB of tables: build it once and pass it by reference.
///
/// # Examples
/// ```
/// use overplace_field::{Fp32, Ring};
/// let f17 = Fp32::new(17)?;
/// assert_eq!(f17.mul(5, 7), 1);
/// assert!(Fp32::new(15).is_err());
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub type Fp32 = WordField<u32>;

/// The integers modulo any prime below 2^64. An element is the residue itself, in `0..p`.
///
/// The value holds 23 KiB of tables: build it once and pass it by reference.
///
/// # Examples
/// ```
/// use overplace_field::{Fp64, Ring};
/// let goldilocks = Fp64::new(0xffff_ffff_0000_0001)?;
/// assert_eq!(goldilocks.pow(2, 96), goldilocks.neg(1));
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub type Fp64 = WordField<u64>;

/// `u32` or `u64`. No other type can implement it.
pub trait PrimeWord: TransformPrimes {}

impl PrimeWord for u32 {}
impl PrimeWord for u64 {}

/// The integers modulo a prime that fits the word `T`: [`Fp32`] or [`Fp64`].
#[derive(Clone)]
pub struct WordField<T> {
    tables: Tables<T>,
    cpu: Cpu,
    /// Whether the roots in the tables are the only ones of power-of-two order on offer.
    has_given_root: bool,
}

fn checked_prime(p: impl Into<u64>) -> Result<u64, Error> {
    let modulus: u64 = p.into();
    if modulus::is_prime(modulus) { Ok(modulus) } else { Err(Error::NotPrime { modulus }) }
}

impl<T: PrimeWord> WordField<T> {
    /// Returns the field with `p` elements, on the fastest back end that the CPU has.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    pub fn new(p: T) -> Result<Self, Error> {
        Self::with_backend(p, Backend::detect())
    }

    /// Returns the field with `p` elements, on the given back end.
    ///
    /// # Errors
    /// [`Error::NotPrime`], or [`Error::UnsupportedBackend`] if the CPU cannot run it.
    pub fn with_backend(p: T, backend: Backend) -> Result<Self, Error> {
        Self::on(p, checked_cpu(backend))
    }

    /// Returns the field with `p` elements, whose transforms take their points from `root`.
    ///
    /// `root` has an order `2^k`, and the root of each lower order is a power of it. Longer transforms
    /// still work if the prime allows them: their roots have `root` as a power.
    ///
    /// | To match | `p` | `root` |
    /// |---|---|---|
    /// | ML-KEM (FIPS 203) | 3329 | 17 |
    /// | ML-DSA (FIPS 204) | 8380417 | 1753 |
    /// | Plonky3's BabyBear | 2013265921 | 440564289, which is 31^15 |
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::Unreduced`], or [`Error::NotARoot`] for any other order.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Fp32, Ring};
    /// assert_eq!(Fp32::with_root(3329, 17)?.root_of_unity(128), Some(17 * 17));
    /// assert!(Fp32::with_root(3329, 3).is_err());
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn with_root(p: T, root: T) -> Result<Self, Error> {
        Self::with_root_and_backend(p, root, Backend::detect())
    }

    /// [`Self::with_root`], on the given back end.
    ///
    /// # Errors
    /// As for [`Self::with_root`], or [`Error::UnsupportedBackend`].
    pub fn with_root_and_backend(p: T, root: T, backend: Backend) -> Result<Self, Error> {
        let modulus = modulus::Modulus::new(checked_prime(p)?);
        if root >= p {
            return Err(unreduced("root", &[root], p - T::one()));
        }
        let unity = Unity::through(&modulus, root.into());
        let unity = unity.ok_or(Error::NotARoot { root: root.into(), modulus: modulus.p })?;
        checked_cpu(backend).map(|cpu| Self { cpu, tables: T::tables(p, unity, cpu), has_given_root: true })
    }

    /// Returns the field on a variant of a back end, as tests need it.
    #[doc(hidden)]
    pub fn on(p: T, cpu: Result<Cpu, Error>) -> Result<Self, Error> {
        checked_prime(p)?;
        cpu.map(|cpu| Self { cpu, tables: T::tables(p, Unity::DEFAULT, cpu), has_given_root: false })
    }

    /// Returns the way to the transform primes, whose steps tests take one by one.
    #[doc(hidden)]
    #[inline]
    pub fn transform_primes(&self) -> Lift<'_, T> {
        Lift { tables: Some(&self.tables), cpu: self.cpu }
    }

    /// Returns the prime.
    pub fn modulus(&self) -> T {
        T::truncate(self.tables.modulus.p)
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }

    #[inline]
    fn borrowed(&self) -> Prime<'_, T> {
        Prime { tables: &self.tables, cpu: self.cpu }
    }
}

impl<T: PrimeWord> fmt::Debug for WordField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fp{}({:?}, {})", T::BITS, self.modulus(), self.backend())
    }
}

impl<T: PrimeWord> Ring for WordField<T> {
    type Elem = T;

    #[inline(always)]
    fn zero(&self) -> T {
        T::zero()
    }

    #[inline(always)]
    fn one(&self) -> T {
        T::one()
    }

    #[inline(always)]
    fn add(&self, a: T, b: T) -> T {
        self.tables.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: T, b: T) -> T {
        self.tables.sub(a, b)
    }

    #[inline(always)]
    fn mul(&self, a: T, b: T) -> T {
        self.tables.mul(a, b)
    }

    #[inline(always)]
    fn inv(&self, a: T) -> Option<T> {
        self.tables.inv(a)
    }

    #[inline]
    fn pow(&self, a: T, exponent: u64) -> T {
        T::truncate(self.tables.modulus.power(a.into(), exponent))
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<T>> {
        self.tables.roots()
    }

    #[inline]
    fn check(&self, operand: &'static str, a: &[T]) -> Result<(), Error> {
        let limit = T::truncate(self.tables.modulus.p - 1);
        let is_reduced = match *a {
            [x] => x <= limit,
            [x, y] => x <= limit && y <= limit,
            _ => T::is_at_most(self.cpu, a, limit),
        };
        if is_reduced { Ok(()) } else { Err(unreduced(operand, a, limit)) }
    }

    fn root_of_unity(&self, order: usize) -> Option<T> {
        if !self.tables.is_prime || self.has_given_root && order.is_power_of_two() {
            return self
                .tables
                .roots
                .of_log_order(order.checked_ilog2()?)
                .filter(|_| order.is_power_of_two());
        }
        self.tables.modulus.root_of_unity(order).map(T::truncate)
    }

    fn square_root(&self, a: T) -> Option<T> {
        square_roots::of(&self.tables.modulus, self.tables.is_prime, a.into()).map(T::truncate)
    }

    fn has_nilpotents(&self) -> bool {
        factors::prime_powers(self.tables.modulus.p).any(|(_, exponent)| exponent > 1)
    }

    #[inline]
    fn is_same_ring(&self, other: &Self) -> bool {
        self.tables.modulus.p == other.tables.modulus.p
    }

    #[inline]
    fn of_word(&self, word: u64) -> T {
        self.reduce(word)
    }

    #[inline]
    fn quick_inverse(&self, word: usize) -> Option<T> {
        self.tables.stored_inverse(word)
    }

    #[inline(always)]
    fn sum_of_products(&self, pairs: impl Iterator<Item = (T, T)>) -> T {
        let reducer =
            sums::Reducer::new::<T>(&self.tables.modulus, pairs.size_hint().1.unwrap_or(usize::MAX));
        reducer.total(pairs.fold([0; 3], sums::add_product))
    }

    #[inline]
    fn field_characteristic(&self) -> Option<u64> {
        self.tables.is_prime.then_some(self.tables.modulus.p)
    }

    #[inline]
    fn substitute<'a>(&self, x: &mut [T], tail: impl Terms<'a, T>, inverse: T) {
        recurrence::substitute(&self.tables.modulus, (T::sums().recur, self.cpu), x, tail, inverse);
    }

    #[inline]
    fn own_kernels(&self) -> impl Kernels<T> {
        self.borrowed()
    }

    #[inline]
    fn lifting(&self) -> Option<impl Lifting<T>> {
        Some(self.transform_primes())
    }

    #[inline]
    fn circle(&self) -> Option<&dyn Circle<T>> {
        (self.tables.modulus.p == T::MERSENNE).then_some(self)
    }

    #[inline]
    fn thresholds(&self) -> Thresholds {
        self.borrowed().thresholds()
    }
}

impl<T: PrimeWord> PrimeField for WordField<T> {
    fn prime(&self) -> impl AsRef<[u64]> {
        [self.tables.modulus.p]
    }

    fn compare(&self, a: T, b: T) -> Ordering {
        a.cmp(&b)
    }
}
