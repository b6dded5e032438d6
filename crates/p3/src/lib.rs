#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;

mod dft;
#[allow(unsafe_code)]
mod words;

pub use dft::Dft;
pub use overplace_field::{Backend, Error};
pub use words::DftField;
