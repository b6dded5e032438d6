//! The integers modulo a machine word.

mod checked_products;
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
mod ragged;
mod recurrence;
mod residue_products;
mod scalars;
mod square_roots;
mod sums;
mod tables;
mod thresholds;
mod transform;
mod windows;
mod word_core;
mod words;

use core::cmp::Ordering;
use core::fmt;

pub(crate) use checked_products::CheckedProducts;
pub use composite::{WordRing, Zn32, Zn64};
pub(crate) use dispatch::shared_loops;
pub use factors::{Component, components, prime_powers};
pub use lifting::Lift;
use lifting::TransformPrimes;
pub use modulus::{is_prime, word_inverse};
use overplace_ring::PrimeField;
use overplace_ring::raw::{Core, Thresholds, forward_ring};
pub use square_roots::tonelli_shanks_root;
pub(crate) use sums::add_product;
use tables::{Tables, Unity};
pub use word_core::WordCore;

use crate::canonical::unreduced;
use crate::raw::{Cpu, checked_cpu};
use crate::{Backend, Error, Ring};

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
    thresholds: Thresholds,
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
        let modulus = modulus::WordModulus::new(checked_prime(p)?);
        if root >= p {
            return Err(unreduced("root", &[root], p - T::one()));
        }
        let unity = Unity::through(&modulus, root.into());
        let unity = unity.ok_or(Error::NotARoot { root: root.into(), modulus: modulus.p })?;
        checked_cpu(backend).map(|cpu| Self::with_unity(p, unity, cpu))
    }

    /// Returns the field on a variant of a back end, as tests need it.
    #[doc(hidden)]
    pub fn on(p: T, cpu: Result<Cpu, Error>) -> Result<Self, Error> {
        checked_prime(p)?;
        cpu.map(|cpu| Self::with_unity(p, Unity::Default, cpu))
    }

    /// Returns the way to the transform primes, whose steps tests take one by one.
    #[doc(hidden)]
    #[inline]
    pub fn transform_primes(&self) -> Lift<'_, T> {
        Lift { ring: Some(self.word_core()), cpu: self.cpu }
    }

    /// Returns the prime.
    pub fn modulus(&self) -> T {
        T::truncate(self.tables.modulus.p)
    }

    /// Returns the root of the highest order `2^k`, if [`Self::with_root`] chose the roots.
    #[cfg(feature = "serde")]
    pub(crate) fn given_root(&self) -> Option<T> {
        let roots = &self.tables.roots;
        roots.of_log_order(roots.two_adicity()).filter(|_| self.tables.has_given_root)
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }
}

impl<T: TransformPrimes> WordField<T> {
    /// Returns [`Ring::to_core`] under its own type.
    #[doc(hidden)]
    #[inline(always)]
    pub fn word_core(&self) -> WordCore<'_, T> {
        WordCore { tables: &self.tables, cpu: self.cpu, thresholds: &self.thresholds }
    }

    /// Returns the ring modulo any `n ≥ 2`, under the type of a field.
    fn of_any(n: T, cpu: Cpu) -> Self {
        Self::with_unity(n, if is_prime(n.into()) { Unity::Default } else { Unity::Signs }, cpu)
    }

    fn with_unity(p: T, unity: Unity, cpu: Cpu) -> Self {
        let tables = T::tables(p, unity, cpu);
        Self { thresholds: tables.thresholds(cpu), tables, cpu }
    }
}

impl<T: PrimeWord> fmt::Debug for WordField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fp{}({:?}, {})", T::BITS, self.modulus(), self.backend())
    }
}

impl<T: TransformPrimes> Ring for WordField<T> {
    type Elem = T;

    forward_ring!(|field| field.word_core());

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = T> {
        self.word_core()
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

/// Every prime that [`large_fields`] yields has more bits than this.
pub const LARGE_FIELD_BITS: u32 = 49;

/// Yields about a million fields with many roots of unity, for algorithms that work modulo one prime after another.
#[cfg(feature = "alloc")]
#[inline]
pub fn large_fields() -> impl Iterator<Item = alloc::boxed::Box<Fp64>> {
    const TWOS: u32 = 25;
    let multiples = (1u64 << (LARGE_FIELD_BITS - TWOS)..2 << (LARGE_FIELD_BITS - TWOS)).rev();
    multiples.filter_map(|multiple| overplace_ring::raw::boxed(|| Fp64::new(multiple << TWOS | 1).ok()))
}
