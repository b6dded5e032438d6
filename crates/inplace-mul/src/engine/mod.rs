//! The products behind the public functions. Input is already checked, and nothing here fails.
//!
//! Full, short and middle products are all *windows*: `c[k] += w·(a·b)[offset + k]`. The two
//! entries, [`acc`] and [`acc_readonly`], trim the operands to the window and pick a [`Method`].

pub(crate) mod arnold;
mod binomial;
mod blocks;
mod complex;
mod digits;
mod karatsuba;
mod lent;
mod method;
mod nussbaumer;
mod readonly;
mod rotation;
mod scaled;
mod schonhage;
mod tree;
mod twist;
mod window;
mod wrapped;

pub use lent::{acc, square_acc};
pub use method::{Method, workspace_len};
pub use readonly::{acc_readonly, assign_product};
pub use scaled::mul_assign_scaled;
pub use window::Window;
pub use wrapped::{acc_modulo, assigns_modulo, mul_assign_modulo};
