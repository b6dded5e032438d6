//! Fast polynomial arithmetic: [`Poly`] over any ring, [`Gf2Poly`] over GF(2), and every layer under them.
//!
//! ```
//! use overplace::{Fp32, Poly};
//!
//! let field = Fp32::new(17)?;
//! let (a, b) = (Poly::from_signed(&field, &[-1, 0, 1]), Poly::from_signed(&field, &[1, 1]));
//! assert_eq!((&a * &b + &b).to_string(), "x^3 + x^2");
//! assert_eq!(a.gcd(&b)?, b);
//! assert_eq!(a.roots()?, [1, 16]);
//! # Ok::<(), overplace::Error>(())
//! ```
//!
//! The types allocate what they need. To choose the memory yourself, call the functions of the modules on
//! slices. Each module is a crate that also works alone: [`remainder`] is `overplace-remainder`.
//! The module `ark` comes with the feature `ark-06` or `ark-05`.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod display;
mod gf2_poly;
mod memory;
mod operators;
mod poly;

pub use gf2_poly::Gf2Poly;
#[cfg(any(feature = "ark-05", feature = "ark-06"))]
pub use overplace_ark as ark;
pub use overplace_field::prelude::*;
pub use overplace_ring::PrimeField;
pub use poly::Poly;
pub use {
    overplace_factor as factor, overplace_field as field, overplace_gcd as gcd, overplace_gf2x as gf2x,
    overplace_inplace_mul as inplace_mul, overplace_multipoint as multipoint, overplace_ntt as ntt,
    overplace_polymatrix as polymatrix, overplace_remainder as remainder, overplace_ring as ring,
    overplace_series as series, overplace_simd as simd, overplace_toeplitz as toeplitz,
};
