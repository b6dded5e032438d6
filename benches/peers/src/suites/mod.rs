//! The races, by kind of ring.

pub mod words;
