//! The races, by kind of ring.

pub mod ark;
pub mod binary;
pub mod series;
pub mod words;
