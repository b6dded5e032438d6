//! The loops over words, written once for every [`Carryless`](overplace_field::raw::Carryless).
//! They branch and index on lengths only.

pub(crate) mod batch;
pub(crate) mod blocks;
pub(crate) mod butterflies;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub(crate) mod gfni;
mod lanewise;
pub(crate) mod linear;
pub(crate) mod residue;
pub(crate) mod transpose;
pub(crate) mod turner;

/// The words of the widest vector. It sizes the workspace on every back end.
pub(crate) const MAX_WIDTH: usize = 8;
