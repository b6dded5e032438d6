//! Power series behind the public functions. Input is already checked, and nothing here fails.

mod halving;
mod multiplier;
mod newton;
mod quotient;
mod relaxed;
mod substitution;

pub use halving::{Triangle, is_by_terms, lower_mul_assign, triangle_workspace_len};
pub use multiplier::{Multiplier, Series};
pub use newton::{cyclic_plan, step, step_by_spectrum};
pub use quotient::{inverse_workspace_len, lower_solve, series_inverse, solve_workspace_len};
pub use relaxed::{Extent, Recurrence, Relaxed, block_lens, series_window, suits_threads};
pub use substitution::{mul_by_terms, solve_by_terms};
