//! The remainder sequence behind the public functions. Input is already checked, so only a leading
//! coefficient that is no unit, or an allocation, can fail.

#[cfg(feature = "alloc")]
pub(crate) mod cofactors;
pub(crate) mod descent;
#[cfg(feature = "alloc")]
pub(crate) mod euclid;
mod half;
mod matrix;
pub(crate) mod reversible;
pub(crate) mod scaled;
pub(crate) mod walk;
