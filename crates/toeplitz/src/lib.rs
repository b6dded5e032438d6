//! Toeplitz and circulant products, triangular solves and power series, in place.
//!
//! ```
//! use overplace_toeplitz::{Fp32, Ring, series_inverse};
//!
//! let field = Fp32::new(998244353)?;
//! let mut fibonacci = [0; 8]; // 1/(1 − z − z²)
//! series_inverse(&field, &mut fibonacci, &mut [1, field.neg(1), field.neg(1)], &mut [])?;
//! assert_eq!(fibonacci, [1, 1, 2, 3, 5, 8, 13, 21]);
//! # Ok::<(), overplace_toeplitz::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod algorithms;
mod engine;
pub mod gf2;
#[cfg(feature = "alloc")]
pub mod owned;
mod product;
mod triangular;

pub use overplace_field::prelude::*;
pub use product::{
    circulant_mul_acc, circulant_mul_acc_scratch_len, lower_mul_acc, mul_acc, mul_acc_scratch_len,
    upper_circulant_mul_acc, upper_mul_acc,
};
pub use triangular::{
    lower_mul_assign, lower_mul_assign_scratch_len, lower_solve, lower_solve_scratch_len, series_div,
    series_inverse, series_inverse_scratch_len, upper_mul_assign, upper_solve,
};

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use crate::engine::{
        Extent, Multiplier, Recurrence, Relaxed, Series, Triangle, block_lens, cyclic_plan,
        inverse_workspace_len, is_by_terms, lower_mul_assign, lower_solve, mul_by_terms, series_inverse,
        series_window, solve_by_terms, solve_workspace_len, step, step_by_spectrum, suits_threads,
        triangle_workspace_len,
    };
    pub use crate::triangular::constant_inverse;
}
