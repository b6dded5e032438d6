//! Prime fields that fit a machine word.

mod dispatch;
mod garner;
mod lanes;
mod leaf;
mod modulus;
mod tables;
mod transform;

use core::fmt;

pub(crate) use dispatch::check_below;
use dispatch::{Prime, scalar_operations};
pub use modulus::word_inverse;
use tables::Tables;

use crate::cpu::Cpu;
use crate::kernels::Kernels;
use crate::lifting::Lifting;
use crate::substitution::{Terms, substitute};
use crate::thresholds::Thresholds;
use crate::{Backend, Error, Ring, Roots};

macro_rules! prime_field {
    ($(#[$doc:meta])* $name:ident, $word:ty) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name {
            tables: Tables<$word>,
            cpu: Cpu,
        }

        impl $name {
            /// Returns the field with `p` elements, on the fastest back end that the CPU has.
            ///
            /// # Errors
            /// [`Error::NotPrime`].
            pub fn new(p: $word) -> Result<Self, Error> {
                Self::with_backend(p, Backend::detect())
            }

            /// Returns the field with `p` elements, on the given back end.
            ///
            /// # Errors
            /// [`Error::NotPrime`], or [`Error::UnsupportedBackend`] if the CPU cannot run it.
            pub fn with_backend(p: $word, backend: Backend) -> Result<Self, Error> {
                if !modulus::is_prime(p.into()) {
                    return Err(Error::NotPrime { modulus: p.into() });
                }
                Ok(Self { cpu: Cpu::new(backend)?, tables: Tables::<$word>::new(p) })
            }

            /// Returns the prime.
            pub fn modulus(&self) -> $word {
                self.tables.modulus.p as $word
            }

            /// Returns the back end in use.
            pub fn backend(&self) -> Backend {
                self.cpu.backend()
            }

            /// Returns the element `value mod p`.
            #[inline]
            pub fn reduce(&self, value: u64) -> $word {
                self.tables.modulus.reduce(value) as $word
            }

            #[inline]
            fn borrowed(&self) -> Prime<'_, $word> {
                Prime { tables: &self.tables, cpu: self.cpu }
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({}, {})", stringify!($name), self.modulus(), self.backend())
            }
        }

        impl Ring for $name {
            scalar_operations!($word);

            fn root_of_unity(&self, order: usize) -> Option<$word> {
                self.tables.modulus.root_of_unity(order).map(|root| root as $word)
            }

            fn substitute<'a>(&self, x: &mut [$word], tail: impl Terms<'a, $word>, inverse: $word) {
                if self.modulus() == 2 {
                    substitute(self, x, tail, inverse);
                } else {
                    self.tables.modulus.substitute(x, tail, inverse);
                }
            }

            #[inline]
            fn own_kernels(&self) -> impl Kernels<$word> {
                self.borrowed()
            }

            #[inline]
            fn lifting(&self) -> Option<impl Lifting<$word>> {
                Some(self.borrowed())
            }

            #[inline]
            fn thresholds(&self) -> Thresholds {
                self.borrowed().crossovers()
            }
        }
    };
}

prime_field! {
    /// The integers modulo any prime below 2^32. An element is the residue itself, in `0..p`.
    ///
    /// The value holds 10 KiB of root tables: build it once and pass it by reference.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Fp32, Ring};
    /// let f17 = Fp32::new(17)?;
    /// assert_eq!(f17.mul(5, 7), 1);
    /// assert!(Fp32::new(15).is_err());
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    Fp32, u32
}

prime_field! {
    /// The integers modulo any prime below 2^64. An element is the residue itself, in `0..p`.
    ///
    /// The value holds 20 KiB of root tables: build it once and pass it by reference.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Fp64, Ring};
    /// let goldilocks = Fp64::new(0xffff_ffff_0000_0001)?;
    /// assert_eq!(goldilocks.pow(2, 96), goldilocks.neg(1));
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    Fp64, u64
}
