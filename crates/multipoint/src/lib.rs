//! Multipoint evaluation, interpolation and their transposes, after Bostan, Lecerf and Schost.
//!
//! Points are taken in batches as large as the workspace allows. With little scratch, the part of the output that is not
//! yet written serves as workspace. Points in a geometric progression have faster functions, in `owned`.
//!
//! ```
//! use overplace_multipoint::{Fp32, evaluate, interpolate};
//!
//! let (field, points) = (Fp32::new(998244353)?, [1, 2, 3, 4]);
//! let (mut poly, mut value) = ([0; 4], [0]);
//! interpolate(&field, &mut poly, &points, &[1, 8, 27, 64], &mut [])?;
//! evaluate(&field, &mut value, &poly, &[10], &mut [])?;
//! assert_eq!(value, [1000]);
//! # Ok::<(), overplace_multipoint::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod batches;
mod evaluation;
mod few;
mod functions;
#[cfg(feature = "alloc")]
mod geometric;
#[cfg(feature = "alloc")]
pub mod owned;
mod quadratic;
mod room;
mod roots;
#[cfg(feature = "alloc")]
mod subproduct;
mod top_first;
mod tree;

pub use functions::{
    evaluate, evaluate_scratch_len, evaluate_transposed, from_roots, interpolate, interpolate_scratch_len,
    interpolate_transposed,
};
pub use overplace_field::prelude::*;
#[cfg(feature = "alloc")]
pub use subproduct::SubproductTree;
