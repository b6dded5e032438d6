//! The races, by kind of ring.

pub mod ark;
pub mod binary;
pub mod series;
#[cfg(feature = "native")]
pub mod transforms;
pub mod words;
