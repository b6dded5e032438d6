//! Power series behind the public functions. Input is already checked, and nothing here fails.

mod halving;
mod multiplier;
mod newton;
mod substitution;

pub use halving::{Triangle, is_by_terms, lower_mul_assign, lower_solve, triangle_workspace_len};
pub use multiplier::Multiplier;
pub use newton::{cyclic_plan, inverse_workspace_len, series_inverse, step, step_by_spectrum};
pub use substitution::{mul_by_terms, solve_by_terms};
