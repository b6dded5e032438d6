//! Number-theoretic transforms in place, of any length, with no table that grows.
//!
//! | Transform | Length | Evaluates at the roots of | Point of output `i` |
//! |---|---|---|---|
//! | [`fft`] | `n = 2^k` | `xⁿ − 1` | [`fft_point`] |
//! | [`coset_fft`] | `n = 2^k` | `xⁿ − shiftⁿ` | `shift` times [`fft_point`] |
//! | [`half_dft`] | `n = 2^k` | `xⁿ + 1` | [`half_dft_point`] |
//! | [`partial_half_dft`] | `n = 2^k` | `xⁿ + 1`, down to blocks | block `i` is the residue modulo `x^block − ω`, for [`half_dft_point`] `i` of `n/block` |
//! | [`tft`] | `n = n₁ + n₂ + …` | `(x^n₁ + 1)(x^n₂ + 1)…` | [`tft_point`] |
//! | [`dft`] | any smooth `n` | `xⁿ − 1` | [`dft_point`] |
//!
//! [`fft_columns`] and its kin transform each column of a matrix, and [`extend_columns`] is a prover's low-degree extension.
//!
//! # Output order
//! Outputs are in bit-reversed order, which [`bit_reverse`] undoes, or digit-reversed for [`dft`].
//! The roots are the ring's: those of [`Ring::roots`], and for `dft` of [`Ring::root_of_unity`]. In
//! `Fp32` and `Fp64` the root of order `2^k` is `g^((p − 1)/2^k)`, where `g` is the least quadratic
//! non-residue, unless `with_root` has given another. `ArkRing` takes arkworks' roots, which may differ for the same prime. Order and roots
//! are the same on every back end, and are fixed for good, so transforms can be stored.
//!
//! ```
//! use overplace_ntt::{Fp32, inverse_tft, tft};
//!
//! let field = Fp32::new(998244353)?;
//! let mut a = [3, 1, 4, 1, 5];
//! tft(&field, &mut a)?;
//! assert_eq!(a[4], 3 + 4 + 5 - 1 - 1); // the value at −1
//! inverse_tft(&field, &mut a)?;
//! assert_eq!(a, [3, 1, 4, 1, 5]);
//! # Ok::<(), overplace_ntt::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod circle;
mod columns;
mod coset;
mod fold;
mod frugal;
mod images;
mod interleave;
mod lifted;
mod mixed;
mod natural;
mod order;
#[cfg(feature = "alloc")]
pub mod owned;
mod partial;
mod reversal;
mod row_reversal;
mod shape;
mod spectrum;
mod sums;
mod transforms;
mod values;

pub use columns::{
    coset_fft_columns, extend_columns, fft_columns, inverse_coset_fft_columns, inverse_fft_columns,
};
pub use coset::{coset_fft, inverse_coset_fft};
pub use order::{dft_point, fft_point, half_dft_point, tft_point};
pub use overplace_field::prelude::*;
pub use partial::{inverse_partial_half_dft, partial_half_dft, partial_mul_acc};
pub use reversal::bit_reverse;
pub use row_reversal::bit_reverse_rows;
pub use transforms::{dft, fft, half_dft, inverse_dft, inverse_fft, inverse_half_dft, inverse_tft, tft};

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use crate::circle::{Complex, quarters};
    pub use crate::columns::extend_reduced;
    pub use crate::fold::{Binomial, load, multiply};
    pub use crate::frugal::{Frugal, Pieces};
    pub use crate::images::{
        add_to_images, break_into_images, break_into_periods, join_images, join_periods,
    };
    pub use crate::mixed::MixedRadix;
    pub use crate::natural::Points;
    pub use crate::partial::{add_products, partial_backward, partial_forward};
    pub use crate::shape::{Image, Shape};
    pub use crate::spectrum::Plan;
    pub use crate::sums::Sums;
    pub use crate::values::Values;
}
