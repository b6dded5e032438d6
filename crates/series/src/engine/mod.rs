//! The algorithms behind the public functions. Input is already checked, and only allocation can fail.

pub(crate) mod by_terms;
#[cfg(feature = "alloc")]
pub(crate) mod composition;
pub(crate) mod exponential;
mod factorials;
pub(crate) mod integers;
pub(crate) mod logarithm;
#[cfg(feature = "alloc")]
pub(crate) mod power;
#[cfg(feature = "alloc")]
pub(crate) mod reversion;
pub(crate) mod root;
mod root_blocks;
pub(crate) mod shift;
mod sparse;
