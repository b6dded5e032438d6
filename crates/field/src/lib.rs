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
#[cfg(feature = "parallel")]
extern crate std;

mod cpu;
mod error;
mod f2;
mod f2_60;
mod integers;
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
    pub use crate::integers::{Integer, Integers};
    pub use crate::kernels::{Kernels, Lanes, Layer, MAX_KERNEL_RADIX, Over, Scalar};
    pub use crate::lifting::Lifting;
    #[cfg(feature = "alloc")]
    pub use crate::owned::*;
    pub use crate::prime::word_inverse;
    pub use crate::roots::Node;
    pub use crate::simd::carryless::{Carryless, Software};
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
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

/// The terms that the docs of every crate use, for its front page.
#[doc(hidden)]
#[macro_export]
macro_rules! terms {
    () => {
        "
# Terms
- **Scratch** may have any length, empty included, and may hold anything. A function runs the fastest
  algorithm that fits. Only the `owned` forms, and types that say so, allocate.
- **The stack buffer** is an array of at most 128 KiB that a call puts on the stack, and uses in place
  of a shorter scratch. The longer of the two is the call's *workspace*.
- An input taken as `&mut` is **lent**: it serves as workspace, and holds the same bits on return. If
  one of a ring's own operations panics, lent inputs and outputs are left changed.
- **M(n)** is the time of a product of length `n` in the workspace at hand. It is O(n log n) if the ring
  has roots of unity of that order. `F2_60`, and `Fp32` and `Fp64` without such roots, reach that only
  with scratch. Otherwise it is Karatsuba's O(n^1.59).
"
    };
}
