//! The form of the Frobenius transform that products use. Its values are laid out as the rows and columns of a *grid*,
//! and it stops some layers early, at short blocks that are multiplied directly.
//!
//! Transposing the bits of a polynomial gives its residue modulo `xⁿ − z` over `F2_60`, for any `n`.
//! With `n = rows·blocks·len`, a transform down the columns leaves a residue modulo
//! `x^(blocks·len) − θ^blocks` in each row. A *group* of rows is then turned, so that each row has a
//! lane; twisted by its `θ`; and transformed into blocks modulo `x^len − point`, which Karatsuba
//! multiplies. Since `len` is free, no length needs a costly radix or much padding.

mod encoding;
mod passes;
mod plan;
mod runs;

pub(crate) use encoding::Encoding;
pub(crate) use passes::GridPasses;
pub(crate) use plan::Demand;
pub use plan::Grid;
pub(crate) use runs::{Run, RunPasses};
