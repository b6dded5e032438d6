//! The loops over words, written once for every [`Carryless`](overplace_simd::raw::Carryless).
//! They branch and index on lengths only.

pub(crate) mod batch;
pub(crate) mod blocks;
pub(crate) mod butterflies;
mod lanewise;
pub(crate) mod linear;
pub(crate) mod residue;
mod toom;
pub(crate) mod transpose;

/// The words of the widest vector. It sizes the workspace on every back end.
pub(crate) const MAX_WIDTH: usize = 8;
