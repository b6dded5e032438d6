//! The races, by kind of ring.

#[cfg(feature = "native")]
pub mod ark;
pub mod binary;
#[cfg(any(feature = "native", feature = "soak"))]
pub mod bn254;
pub mod cliffs;
pub mod euclid;
pub mod extensions;
pub mod functions;
pub mod geometric;
pub mod grid;
pub mod growth;
pub mod kin;
#[cfg(feature = "native")]
pub mod lattices;
pub mod matrices;
pub mod poly;
#[cfg(feature = "native")]
pub mod provers;
pub mod series;
#[cfg(feature = "parallel")]
pub mod threads;
#[cfg(feature = "native")]
pub mod transforms;
pub mod words;
