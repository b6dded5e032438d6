//! The runners behind the public functions. Input is already checked, and nothing here fails.
//!
//! Full, short and middle products are all *windows*: `c[k] += w·(a·b)[offset + k]`. Each entry in `run` asks the
//! chooser for a method, and matches on it. The other files hold one algorithm each. They decide nothing, and
//! call an entry again for their smaller products.

pub(crate) mod arnold;
mod blocks;
mod coefficients;
mod complex;
mod copies;
mod digits;
mod frugal;
pub(crate) mod halves;
mod images;
mod job;
mod karatsuba;
mod nussbaumer;
mod overhang;
mod packed;
mod parts;
mod rotation;
mod run;
mod scaled;
mod schonhage;
mod spectra;
mod toom;
mod tree;
mod twist;
mod units;
mod unwrapped;

pub use images::acc_modulo;
pub(crate) use run::convolution;
pub use run::{acc, acc_by_transforms, acc_readonly, assign_product, square_acc, sub_over_place};
pub use units::{chooser, workspace_len};
