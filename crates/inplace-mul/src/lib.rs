//! Polynomial products in place: full, accumulating, short, middle and wrapped.
//!
//! Coefficients run from degree 0 up, and zeros on top are allowed anywhere. [`Spectra`] serves operands that are
//! multiplied many times.
//!
//! ```
//! use overplace_inplace_mul::{Fp32, mul};
//!
//! let field = Fp32::new(998244353)?;
//! let ones = [1; 1000];
//! let mut c = [0; 1999];
//! mul(&field, &mut c, &ones, &ones, &mut [])?;
//! assert_eq!(c[999], 1000);
//! # Ok::<(), overplace_inplace_mul::Error>(())
//! ```
#![doc = overplace_ring::terms!()]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

use overplace_ring::raw::Core;
#[cfg(feature = "alloc")]
extern crate alloc;

pub mod algorithms;
#[cfg(feature = "alloc")]
mod checked;
mod choice;
mod convolution;
mod engine;
mod full;
pub mod gf2;
#[cfg(feature = "alloc")]
pub mod owned;
mod short;
mod spectra;
mod thirds;

pub use convolution::{convolution_acc, convolution_acc_scratch_len};
pub use full::{mul, mul_acc, mul_scratch_len, square, square_acc};
pub use overplace_field::prelude::*;
pub use short::{
    mul_high, mul_high_acc, mul_low, mul_low_acc, mul_middle, mul_middle_acc, mul_transposed_acc,
};
pub use spectra::Spectra;

/// What the other Overplace crates build on. It is not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use crate::choice::{
        Choice, Chooser, Form, FrugalCut, Method, Request, ToomCut, Window, Wrap, is_plainly_schoolbook,
    };
    pub use crate::engine::{
        acc, acc_by_transforms, acc_modulo, acc_readonly, assign_product, chooser, square_acc,
        sub_over_place, workspace_len,
    };
    pub use crate::short::mul_reduced;
}

fn check_operands<R: Core>(ring: &R, c: &[R::Elem], a: &[R::Elem], b: &[R::Elem]) -> Result<(), Error> {
    ring.check("c", c)?;
    ring.check("a", a)?;
    ring.check("b", b)
}
