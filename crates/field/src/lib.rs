//! The rings that Overplace computes in, and their vector kernels.
//!
//! A ring is a value that implements [`Ring`]; coefficients are plain data. [`Fp32`] and [`Fp64`]
//! take any prime at run time, and [`Zn32`] and [`Zn64`] any modulus. [`Extension`] and [`Binary8`] to [`Binary64`] are the
//! other finite fields. They pick the fastest [`Backend`] that the CPU has.
//!
//! ```
//! use overplace_field::{Fp32, Ring};
//!
//! let baby_bear = Fp32::new(2013265921)?;
//! assert_eq!(baby_bear.inv(2), Some(1006632961));
//! assert_eq!(baby_bear.roots().map(|roots| roots.two_adicity()), Some(27));
//! # Ok::<(), overplace_field::Error>(())
//! ```
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod binary;
mod canonical;
mod compiled;
mod extension;
mod f2;
mod f2_60;
mod finite;
mod jobs;
mod loops;
mod num;
mod precompiled;
mod prime;
mod primitives;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;
#[cfg(feature = "wide")]
mod wide;
mod wrapping;

pub use binary::{Binary8, Binary16, Binary32, Binary64, BinaryField, BinaryWord};
pub use extension::Extension;
pub use f2::F2;
pub use f2_60::F2_60;
pub use finite::FiniteRing;
pub use num::NumRing;
pub use overplace_ring::{Error, FiniteField, Ring, Roots, slices};
pub use overplace_simd::Backend;
pub use prime::{Fp32, Fp64, PrimeWord, WordField, WordRing, Zn32, Zn64};

/// The names that every other Overplace crate re-exports, so that one dependency is enough.
pub mod prelude {
    pub use crate::{
        Backend, Binary8, Binary16, Binary32, Binary64, Error, Extension, F2, F2_60, FiniteField, Fp32, Fp64,
        NumRing, Ring, Roots, Zn32, Zn64, slices,
    };
}

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use overplace_simd::raw::{Cpu, Word};

    pub use crate::precompiled::precompiled;
    #[cfg(feature = "alloc")]
    pub use crate::prime::large_fields;
    pub use crate::prime::limits::all as modulus_limits;
    pub use crate::prime::{
        Component, LARGE_FIELD_BITS, Lift, WordCore, components, is_prime, prime_powers, tonelli_shanks_root,
        word_inverse,
    };
    #[cfg(feature = "serde")]
    pub use crate::stored::Version;
    pub use crate::thresholds::{OTHER_LIMBS, Row, row_of};
    #[cfg(feature = "wide")]
    pub use crate::wide::{Wide, WideField, WideKernels, WideModulus, Words};

    /// Returns the proof that the CPU runs `backend`, or the error that it does not.
    pub fn checked_cpu(backend: crate::Backend) -> Result<Cpu, crate::Error> {
        Cpu::new(backend).ok_or(crate::Error::UnsupportedBackend { backend })
    }
}
