//! Fast products of polynomials over GF(2), packed 64 coefficients to a word.
//!
//! Bit `i` of word `j` is the coefficient of `x^(64j + i)`. Short products use carry-less vector
//! multiplication and Karatsuba's algorithm; long ones use a form of the [`Frobenius`] transform.
//!
//! [`mul`] and [`mul_cyclic`] branch and index on lengths only. Nothing else is constant-time.
//!
//! On a 32-bit target, an operand of 2^24 words or more gets [`Error::TooLong`], here and in the `gf2`
//! modules of the other crates.
//!
//! ```
//! let n = 57637; // the ring of HQC-256
//! let (mut a, mut c) = (vec![0; 901], vec![0; 901]);
//! a[900] = 1 << ((n - 1) % 64);
//! overplace_gf2x::mul_cyclic(&mut c, &a, &[0b10], n, &mut [])?; // x^(n−1)·x
//! assert_eq!(overplace_gf2x::bit_len(&c), 1);
//! # Ok::<(), overplace_gf2x::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod additive;
mod bits;
mod dispatch;
mod engine;
mod frobenius;
mod grid;
mod kernels;
mod matrix;
mod mul;
mod over_place;
#[cfg(feature = "alloc")]
pub mod owned;
mod product;
mod thresholds;
#[cfg(feature = "alloc")]
mod transformed;
mod transpose;
#[doc(hidden)]
pub mod words;

pub use bits::bit_len;
pub use engine::Engine;
pub use frobenius::Frobenius;
pub use matrix::{MatrixShape, matrix_mul, matrix_mul_scratch_len};
pub use mul::{mul, mul_cyclic, mul_cyclic_scratch_len, mul_scratch_len, square};
pub use overplace_field::prelude::*;
#[cfg(feature = "alloc")]
pub use transformed::Transformed;
pub use transpose::{transpose, transpose_8x8, transpose_64x64, transpose_256x64};

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use crate::bits::{check_words, last_word_mask, shift_down, shift_up, with_aligned, within_bits};
    pub use crate::grid::Grid;
    pub use crate::product::PackedMethod;
    pub use crate::thresholds::PackedThresholds;
}
