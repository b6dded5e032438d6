//! Rings at the edge of what the library takes: the integers, users' own, and odd arkworks fields.

mod ark;
mod integers;
mod own;
