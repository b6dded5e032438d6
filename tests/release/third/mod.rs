//! What the third release adds: format version 3, and new calls.

mod formats;
mod signatures;
