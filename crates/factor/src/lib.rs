//! Roots and factors of polynomials over finite fields, and the search for such fields.
//!
//! Coefficients run from degree 0 up, and zeros on top are allowed in every input. The field is any
//! [`FiniteField`], and `q` is its size: `Fp32`, `Fp64`, `F2`, [`Extension`], [`Binary8`] to [`Binary64`], `F2_60`, or any
//! field of arkworks. [`roots`] also works modulo a composite number. Results never vary between runs.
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

mod composite;
mod composition;
mod distinct_degrees;
mod draws;
mod equal_degrees;
mod finding;
mod frobenius;
mod functions;
mod integers;
mod multiplicities;
mod projection;
mod residues;

pub use composite::MAX_ROOTS;
pub use finding::{find_irreducible, find_primitive, is_primitive, is_primitive_with, primitive_element};
pub use functions::{compose_mod, factor, is_irreducible, roots, roots_with_multiplicities, square_free};
pub use overplace_field::FiniteRing;
pub use overplace_field::prelude::*;
pub use overplace_ring::PrimeField;
pub use projection::{min_poly_mod, norm_mod, project_powers, trace_mod};

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use crate::draws::Draws;
    pub use crate::finding::check_degree;
    pub use crate::integers::Units;
}
