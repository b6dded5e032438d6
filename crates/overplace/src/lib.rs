//! Fast polynomial arithmetic: [`Poly`] and [`ArcPoly`] over any ring, [`Gf2Poly`] over GF(2), and every layer under them.
//!
//! ```
//! use overplace::{Fp32, Poly};
//!
//! let field = Fp32::new(17)?;
//! let (a, b) = (Poly::parse(&field, "x^2 - 1")?, Poly::from_signed(&field, &[1, 1]));
//! assert_eq!((&a * &b + &b).to_string(), "x^3 + x^2");
//! assert_eq!(a.gcd(&b)?, b);
//! assert_eq!(a.roots()?, [1, 16]);
//! # Ok::<(), overplace::Error>(())
//! ```
//!
//! The types allocate what they need. To choose the memory yourself, call the functions of the modules on
//! slices. Each module is a crate that also works alone: [`remainder`] is `overplace-remainder`.
//! The module `ark` comes with the feature `ark-06` or `ark-05`. The feature `serde` stores polynomials and rings.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

#[cfg(target_has_atomic = "ptr")]
mod arc_poly;
mod balanced;
mod gf2_poly;
mod memory;
mod operators;
mod poly;
#[cfg(feature = "serde")]
mod stored;
mod text;

#[cfg(target_has_atomic = "ptr")]
pub use arc_poly::ArcPoly;
pub use gf2_poly::Gf2Poly;
#[cfg(any(feature = "ark-05", feature = "ark-06"))]
pub use overplace_ark as ark;
pub use overplace_field::FiniteRing;
pub use overplace_field::prelude::*;
pub use overplace_ring::{PrimeField, TextFault};
pub use poly::Poly;
pub use {
    overplace_factor as factor, overplace_field as field, overplace_gcd as gcd, overplace_gf2x as gf2x,
    overplace_inplace_mul as inplace_mul, overplace_multipoint as multipoint, overplace_ntt as ntt,
    overplace_polymatrix as polymatrix, overplace_remainder as remainder, overplace_ring as ring,
    overplace_series as series, overplace_simd as simd, overplace_toeplitz as toeplitz,
};
