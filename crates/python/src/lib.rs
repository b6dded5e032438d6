//! The native module of the Python package. `python/overplace` has its stubs, and docs/python.md its manual.
#![cfg(feature = "extension")]

mod arrays;
mod calls;
mod gf2_poly;
mod integers;
mod poly;
mod rings;
mod text;

use pyo3::prelude::*;

/// The compiled part of `overplace`, which exports all of it.
#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use crate::arrays::products::{div, div_rem, mul, mul_acc, mul_low, rem};
    #[pymodule_export]
    use crate::arrays::transforms::{
        bit_reverse, extend_columns, fft, fft_columns, half_dft, inverse_fft, inverse_fft_columns,
        inverse_half_dft,
    };
    #[pymodule_export]
    use crate::{gf2_poly::Gf2Poly, poly::Poly, rings::BinaryField};
}
