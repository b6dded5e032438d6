//! Functions of power series, in quasi-linear time and with no extra memory.
//!
//! Coefficients run from degree 0 up. A slice function finds as many terms as its output holds.
//!
//! | Function | Result | It needs |
//! |---|---|---|
//! | [`derivative`] | `a′` | |
//! | [`integral`] | `∫a`, from 0 | the inverses of 1, …, n − 1 |
//! | [`log`] | `log a` | those, and `a[0] = 1` |
//! | [`exp`] | `exp a` | those, and `a[0] = 0` |
//! | [`sqrt`] | `√a` | a square |
//! | [`taylor_shift`] | `a(x + c)` | |
//!
//! The `owned` module has the same, and also `pow`, `inverse_sqrt`, `compose` and `revert`, which allocate. For polynomials
//! it has `sqrt_exact`, `power_sums` and `from_power_sums`.
//! The inverse and the quotient of series are in `overplace-toeplitz`.
//!
//! ```
//! use overplace_series::{Fp32, exp, log};
//!
//! let field = Fp32::new(17)?;
//! let (mut e, mut back) = ([0; 4], [0; 4]);
//! exp(&field, &mut e, &mut [0, 6], &mut [])?;
//! assert_eq!(e, [1, 6, 36 / 2 % 17, 216 / 6 % 17]);
//! log(&field, &mut back, &mut e, &mut [])?;
//! assert_eq!(back, [0, 6, 0, 0]);
//! # Ok::<(), overplace_series::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod calculus;
mod engine;
mod functions;
#[cfg(feature = "alloc")]
pub mod owned;
#[cfg(feature = "alloc")]
mod polynomials;

pub use calculus::{derivative, integral, taylor_shift, taylor_shift_scratch_len};
pub use functions::{exp, exp_scratch_len, log, log_scratch_len, sqrt, sqrt_scratch_len};
pub use overplace_field::prelude::*;
