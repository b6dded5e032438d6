//! Fast polynomial division and remainders with no extra memory.
//!
//! Coefficients run from degree 0 up, and zeros on top are allowed anywhere.
//!
//! | Function | Result | Dividend | Divisor |
//! |---|---|---|---|
//! | [`rem`] | `r = a mod b` | read-only | lent |
//! | [`rem_readonly`] | `r = a mod b` | read-only | read-only |
//! | [`rem_acc`] | `r += a mod b` | lent | lent |
//! | [`rem_assign`] | remainder, then zeros | overwritten | lent |
//! | [`div_rem_assign`] | remainder, then quotient | overwritten | lent |
//!
//! [`div`] and [`div_exact`] find the quotient alone, `Modulus` keeps a divisor's tables, and
//! [`extend_recurrence`] is the transpose of [`rem`].
//! The `owned` module returns a `Vec` and needs no scratch.
//! [`sparse`] has the same for a divisor given as terms, and [`Reducer`] takes a dividend in pieces.
//!
//! ```
//! use overplace_remainder::{Fp32, rem};
//!
//! let field = Fp32::new(2013265921)?;
//! let mut r = [0; 2];
//! rem(&field, &mut r, &[5, 2, 0, 1], &mut [1, 0, 1], &mut [])?;
//! assert_eq!(r, [5, 1]); // x³ + 2x + 5 = x + 5 modulo x² + 1
//! # Ok::<(), overplace_remainder::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod algorithms;
mod dense;
mod divisor;
mod engine;
pub mod gf2;
#[cfg(feature = "alloc")]
mod modulus;
#[cfg(feature = "alloc")]
pub mod owned;
mod quotient;
mod reducer;
pub mod sparse;
mod transposed;

pub use dense::{
    div_rem_assign, rem, rem_acc, rem_assign, rem_readonly, rem_scratch_len, undo_div_rem_assign,
};
#[cfg(feature = "alloc")]
pub use modulus::{Modulus, recurrence_term};
pub use overplace_field::prelude::*;
pub use quotient::{div, div_exact, div_exact_checked};
pub use reducer::{Reducer, reducer_scratch_len};
pub use transposed::{div_rem_transposed, div_transposed, extend_recurrence, rem_transposed};

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use crate::dense::rem_assign_reduced;
    pub use crate::engine::blocks::{Dividend, divide_in_blocks};
    pub use crate::engine::chosen::{div_rem_assign, rem, rem_assign, undo_div_rem_assign};
    pub use crate::engine::exact::{can_divide_by, from_both_ends};
    pub use crate::engine::integers::stays_below;
    pub use crate::engine::method::{Method, Wanted, spending_step, workspace_len};

    /// The same for packed polynomials over GF(2).
    pub mod packed {
        pub use crate::gf2::aligned::workspace_len;
        pub use crate::gf2::chosen::rem_assign;
    }
}
