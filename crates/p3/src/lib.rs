//! Overplace's transforms for Plonky3 0.8. A prover changes one type, to [`Dft`], and gets the same proofs.
//!
//! ```
//! use p3_baby_bear::BabyBear;
//! use p3_dft::TwoAdicSubgroupDft;
//!
//! let dft = overplace_p3::Dft::<BabyBear>::default();
//! assert_eq!(dft.dft(BabyBear::new_array([5, 2]).to_vec()), BabyBear::new_array([7, 3])); // 5 + 2x, at ±1
//! ```
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;

mod dft;
#[allow(unsafe_code)]
mod words;

pub use dft::Dft;
pub use overplace_field::{Backend, Error};
pub use words::DftField;
