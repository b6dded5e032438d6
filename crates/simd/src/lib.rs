//! CPU detection, and the vector instructions that Overplace's kernels are written over.
//!
//! Users need only [`Backend`], which every other Overplace crate re-exports.
//!
//! ```
//! use overplace_simd::Backend;
//! assert!(Backend::detect().is_available());
//! ```
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod back_ends;
#[allow(unsafe_code)]
mod cache;
mod carryless;
#[allow(unsafe_code)]
mod casts;
#[allow(unsafe_code)]
mod entry;
mod floats;
mod halves;
mod instruction_set;
mod limbs;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
mod neon;
#[allow(unsafe_code)]
mod pages;
mod portable;
#[allow(unsafe_code)]
mod stack;
mod transpose;
mod words;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod x86;

pub use back_ends::Backend;

/// What the other Overplace crates build on. It is not part of the stable interface.
///
/// All of it is safe: a value of a type that has instructions proves that the CPU has them, and only
/// the methods of [`Cpu`](raw::Cpu) hand such values out. For speed, a caller must use them within
/// [`enter!`], through functions and closures that are all `#[inline(always)]`.
#[doc(hidden)]
pub mod raw {
    pub use crate::back_ends::Cpu;
    pub use crate::cache::prefetch;
    pub use crate::carryless::{Carryless, CarrylessVisitor};
    pub use crate::casts::{Unsigned, as_bytes, as_bytes_mut, as_words, as_words_mut, is_word, words_within};
    pub use crate::enter;
    pub use crate::entry::Entry;
    pub use crate::floats::{Floats, FloatsVisitor};
    pub use crate::halves::Halves;
    pub use crate::instruction_set::Extension;
    pub use crate::limbs::{LimbLanes, LimbLanesVisitor};
    pub use crate::pages::advise_huge_pages;
    pub use crate::stack::{CACHE_LINE, on_stack};
    pub use crate::transpose::{BitTranspose, BitTransposeVisitor, Vector};
    pub use crate::words::{Enter, IfmaVisitor, Memory, Simd, SimdVisitor, Word};
}
