//! Roots and factors of polynomials over prime fields.
//!
//! Coefficients run from degree 0 up, and zeros on top are allowed in every input. The field is any
//! [`PrimeField`]: `Fp32`, `Fp64`, `F2`, or a prime field of arkworks. Results never vary between runs.
//!
//! Every function here allocates. For degree `n`, [`roots`] and [`square_free`] take O(n) elements, and the
//! others up to `4·n^1.5` more.
//!
//! ```
//! use overplace_factor::{Fp32, factor, roots};
//!
//! let (field, a) = (Fp32::new(7)?, [1, 5, 2, 5, 1]); // (x − 1)²(x² + 1)
//! assert_eq!(roots(&field, &a)?, [1]);
//! assert_eq!(factor(&field, &a)?, [(vec![6, 1], 2), (vec![1, 0, 1], 1)]);
//! # Ok::<(), overplace_factor::Error>(())
//! ```
//!
//! **M(n)** is the time of a product of length `n`.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod composition;
mod distinct_degrees;
mod equal_degrees;
mod frobenius;
mod functions;
mod multiplicities;
mod residues;

pub use functions::{compose_mod, factor, is_irreducible, roots, square_free};
pub use overplace_field::prelude::*;
pub use overplace_ring::PrimeField;
