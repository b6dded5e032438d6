//! The Euclidean algorithm for polynomials, in quasi-linear time.
//!
//! Coefficients run from degree 0 up, and zeros on top are allowed anywhere.
//!
//! [`gcd`] runs over its inputs, in any scratch. The `owned` module has it too, with `xgcd`, `half_gcd`,
//! `inverse_mod`, `resultant`, `discriminant` and `min_recurrence`. [`gf2`] is for packed polynomials over GF(2).
//!
//! Any ring serves, as long as each divisor on the way has a unit on top. If one has not, the error is
//! [`Error::NonUnit`], which gives that coefficient. Over the integers and their residues, most of `owned` does not need that.
//!
//! ```
//! use overplace_gcd::{Fp32, gcd};
//!
//! let (mut a, mut b) = ([2, 3, 1], [6, 8, 2]); // (x + 1)(x + 2) and 2(x + 1)(x + 3)
//! let len = gcd(&Fp32::new(17)?, &mut a, &mut b, &mut [])?;
//! assert_eq!(a[..len], [1, 1]);
//! # Ok::<(), overplace_gcd::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod beyond;
mod engine;
pub mod gf2;
mod in_place;
#[cfg(feature = "alloc")]
pub mod owned;

pub use in_place::{gcd, gcd_scratch_len};
pub use overplace_field::prelude::*;
