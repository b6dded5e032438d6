//! The [`Ring`] trait that every Overplace algorithm is generic over, and the slice arithmetic under them.
//!
//! Depend on this crate alone to write a ring. The other crates re-export the names that they need.
//!
//! ```
//! use overplace_ring::Ring;
//!
//! fn cube<R: Ring>(ring: &R, x: R::Elem) -> R::Elem {
//!     ring.pow(x, 3)
//! }
//! ```
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "parallel")]
extern crate std;

mod capabilities;
mod circle;
mod cores;
mod error;
mod fields;
mod helpers;
mod integers;
mod kernels;
mod lifting;
#[cfg(feature = "alloc")]
mod owned;
mod packing;
mod pointwise;
mod ring;
mod roots;
mod search;
mod sign;
pub mod slices;
mod smooth;
#[cfg(feature = "parallel")]
mod span;
mod substitution;
mod threads;
mod thresholds;
mod unwritten;
mod workspace;

pub use error::{Error, TextFault};
pub use fields::{FiniteField, PrimeField};
pub use ring::Ring;
pub use roots::Roots;

/// What the other Overplace crates build on. It is not part of the stable interface.
///
/// Nothing here checks its input. Elements must be canonical, and each item states what else its caller
/// must uphold. Breaking that gives a wrong result or a panic, never undefined behaviour.
#[doc(hidden)]
pub mod raw {
    pub use crate::capabilities::Capabilities;
    pub use crate::circle::{CIRCLE_ADICITY, Circle, IMAGINARY_UNIT};
    pub use crate::cores::{BitElements, Core, Plain, Shortcuts, StandIns, Structure, Tuned, thresholds_of};
    pub use crate::fields::long_power;
    pub use crate::helpers::{
        add_multiple, add_signed, assign, assign_window, check_count, check_len, check_output, clear,
        convolve, copy, cut, fill_powers, floor_power_of_two, half, half_power, head, head_mut, scale,
        side_by_side, threads, trimmed, trimmed_len, trimmed_mut, with_added, with_reversed,
    };
    pub use crate::integers::{Integer, Integers, Residues, integer_gcd};
    pub use crate::kernels::{
        Coset, Kernels, Layer, MAX_KERNEL_RADIX, MAX_PAIRS, MAX_PASS_LAYERS, Pairing, SHORTEST_PIECE,
    };
    pub use crate::lifting::{LiftedJob, LiftedSlices, Lifting, LiftingPrimes, Primes};
    #[cfg(feature = "alloc")]
    pub use crate::owned::{
        boxed, collected, copy_of, filled, grow, into_trimmed, optional_scratch, signed_sum, with_room, zeros,
    };
    pub use crate::packing::Packing;
    pub use crate::pointwise::{accumulator_for, adds_in_one_pass};
    pub use crate::roots::Node;
    pub use crate::search::{
        COEFFICIENTS, element_numbers, find_sparse, first_root, has_irreducible_binomial, numbered_element,
    };
    pub use crate::sign::Sign;
    pub use crate::smooth::{MAX_RADIX, prime_factors};
    #[cfg(feature = "parallel")]
    pub use crate::span::work_and_span;
    pub use crate::substitution::{Terms, earlier_terms, substitute};
    pub use crate::threads::{in_parts, in_pool, join, share, shared_len, threads_for};
    pub use crate::thresholds::{NEVER, SCALAR, Thresholds};
    pub use crate::unwritten::{Cyclotomic, FallingPowers, Products, roche, roche_leaf};
    pub use crate::workspace::{
        STACK_BYTES, Supply, aligned, bounded, buffer_capacity, buffer_len, longer, scratch_len, slack,
        with_buffer, with_workspace,
    };
    pub use crate::{forward_kernels, forward_ring, no_roots};

    /// What a ring's own vector kernels are written in. No algorithm uses it.
    pub mod lanes {
        pub use crate::kernels::{
            LaneKernels, Lanes, Pair, Scalar, Transforms, Vectors, by_rows, linear, passes, radix, ragged,
        };
        pub use crate::roots::LEVELS;
    }
}

/// The terms that the docs of every crate use, for its front page.
#[doc(hidden)]
#[macro_export]
macro_rules! terms {
    () => {
        "
# Terms
- **Scratch** may have any length, empty included, and may hold anything. A function runs the fastest
  algorithm that fits. Only the `owned` forms, and types that say so, allocate.
- **The stack buffer** is an array of at most 128 KiB that a call puts on the stack, and uses in place
  of a shorter scratch. The longer of the two is the call's *workspace*.
- An input taken as `&mut` is **lent**: it serves as workspace, and holds the same bits on return. If
  one of a ring's own operations panics, lent inputs and outputs are left changed.
- **M(n)** is the time of a product of length `n` in the workspace at hand. With any workspace it is
  O(n log n) if the ring has roots of unity of that order, and quasi-linear over almost any other in which 2
  is a unit. `F2_60`, integers of 32 or 64 bits, and moduli with a factor 2, 3, 5, 17 or 257 need scratch for
  that, and are otherwise left with Karatsuba's O(n^1.59). `F2` and any other `NumRing` always take that.
"
    };
}
