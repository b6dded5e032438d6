//! Compiles and runs the code in every README.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../crates/simd/README.md")]
#[doc = include_str!("../crates/ring/README.md")]
#[doc = include_str!("../crates/field/README.md")]
#[doc = include_str!("../crates/ntt/README.md")]
#[doc = include_str!("../crates/gf2x/README.md")]
#[doc = include_str!("../crates/inplace-mul/README.md")]
#[doc = include_str!("../crates/toeplitz/README.md")]
#[doc = include_str!("../crates/remainder/README.md")]
#[doc = include_str!("../crates/multipoint/README.md")]
#[doc = include_str!("../crates/polymatrix/README.md")]
#[doc = include_str!("../crates/ark/README.md")]
struct Readmes;
