//! Fast, in-place polynomial products and division for arkworks.
//!
//! Import [`DensePolynomialExt`], and `DensePolynomial<F>` has the new methods for every
//! `F: Field`. For slices, pass an [`ArkRing`] to any function of the other Overplace crates.
//!
//! ```
//! use ark_bls12_381::Fr;
//! use ark_poly::{DenseUVPolynomial, univariate::DensePolynomial};
//! use overplace_ark::DensePolynomialExt;
//!
//! let poly = |c: &[u64]| DensePolynomial::from_coefficients_vec(c.iter().map(|&c| Fr::from(c)).collect());
//! let (mut a, mut b) = (poly(&[5, 2, 0, 1]), poly(&[1, 0, 1]));
//! assert_eq!(a.fast_div_rem(&b)?, (poly(&[0, 1]), poly(&[5, 1])));
//! a.rem_in_place(&mut b)?; // allocates nothing
//! assert_eq!(a, poly(&[5, 1]));
//! # Ok::<(), overplace_ark::Error>(())
//! ```
//!
//! # Versions
//! The feature `ark-06`, on by default, serves arkworks 0.6 in the module `v06`, and `ark-05` serves
//! 0.5 in `v05`. The crate's root re-exports `v06` if that is on, and otherwise `v05`.
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

pub use overplace_field::prelude::*;

/// The adapters for arkworks 0.6.
#[cfg(feature = "ark-06")]
#[path = "adapter"]
#[allow(clippy::duplicate_mod, reason = "one source serves both releases")]
pub mod v06 {
    #[cfg(test)]
    use ark_bls12_381 as curve;
    use {ark_ff as ff, ark_poly as poly, ark_std::rand};

    mod dense;
    mod domain;
    mod either;
    mod inverse;
    mod limbs;
    mod methods;
    mod noise;
    mod ring;
    mod roots;

    pub use {
        dense::DensePolynomialExt, domain::EvaluationDomainExt, either::DenseOrSparsePolynomialExt,
        ring::ArkRing,
    };
}

/// The adapters for arkworks 0.5.
#[cfg(feature = "ark-05")]
#[path = "adapter"]
#[allow(clippy::duplicate_mod, reason = "one source serves both releases")]
pub mod v05 {
    #[cfg(test)]
    use ark_bls12_381_05 as curve;
    use {ark_ff_05 as ff, ark_poly_05 as poly, ark_std_05::rand};

    mod dense;
    mod domain;
    mod either;
    mod inverse;
    mod limbs;
    mod methods;
    mod noise;
    mod ring;
    mod roots;

    pub use {
        dense::DensePolynomialExt, domain::EvaluationDomainExt, either::DenseOrSparsePolynomialExt,
        ring::ArkRing,
    };
}

#[cfg(all(feature = "ark-05", not(feature = "ark-06")))]
pub use v05::*;
#[cfg(feature = "ark-06")]
pub use v06::*;
