//! The loops over words, written once for every [`Carryless`](overplace_field::raw::Carryless).
//! They branch and index on lengths only.

pub(crate) mod batch;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod gfni;
mod lanewise;
pub(crate) mod linear;
pub(crate) mod transpose;
