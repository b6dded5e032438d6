//! The rings that Overplace computes in, and their vector kernels.
//!
//! A ring is a value that implements [`Ring`]; coefficients are plain data. [`Fp32`] and [`Fp64`]
//! take any prime at run time and pick the fastest [`Backend`] that the CPU has.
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

#[cfg(feature = "alloc")]
extern crate alloc;

mod cpu;
mod error;
mod f2;
mod f2_60;
mod kernels;
mod lifting;
mod num;
#[cfg(feature = "alloc")]
mod owned;
mod prime;
mod ring;
mod roots;
mod simd;
mod slices;
mod smooth;
mod substitution;
mod threads;
mod thresholds;
mod tuned;
mod wide;
mod workspace;

pub use cpu::Backend;
pub use error::Error;
pub use f2::F2;
pub use f2_60::F2_60;
pub use num::NumRing;
pub use prime::{Fp32, Fp64};
pub use ring::Ring;
pub use roots::Roots;

/// The names that every other Overplace crate re-exports, so that one dependency is enough.
pub mod prelude {
    pub use crate::{Backend, Error, F2, F2_60, Fp32, Fp64, NumRing, Ring, Roots};
}

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use crate::cpu::Cpu;
    pub use crate::kernels::{Kernels, Lanes, Layer, MAX_KERNEL_RADIX, Over, Scalar};
    pub use crate::lifting::Lifting;
    #[cfg(feature = "alloc")]
    pub use crate::owned::*;
    pub use crate::prime::word_inverse;
    pub use crate::roots::Node;
    pub use crate::simd::carryless::{Carryless, Software};
    #[cfg(target_arch = "x86_64")]
    pub use crate::simd::clmul::{Pclmul, Vpclmul};
    pub use crate::slices::*;
    pub use crate::smooth::{MAX_RADIX, prime_factors};
    pub use crate::substitution::{Terms, carried};
    pub use crate::threads::{in_parts, in_pool, join, threads_for};
    pub use crate::thresholds::*;
    pub use crate::tuned::Tuned;
    pub use crate::wide::{Limbs, Wide, WideKernels};
    pub use crate::workspace::*;
}

/// Marks each function `#[inline(always)]`: a call that is left standing loses the instruction set.
#[doc(hidden)]
#[macro_export]
macro_rules! inline_always {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident $parameters:tt $(-> $output:ty)? $body:block)+) => {
        $($(#[$doc])* #[inline(always)] $visibility fn $name $parameters $(-> $output)? $body)+
    };
}
