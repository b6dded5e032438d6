//! Oracles, generators and instruments for Overplace's tests.

pub mod alloc;
pub mod cases;
pub mod counting;
#[cfg(all(debug_assertions, not(feature = "lean")))]
pub mod engines;
pub mod euclid;
pub mod fields;
pub mod gf2;
#[cfg(unix)]
pub mod guarded;
pub mod ml_kem;
pub mod moduli;
pub mod oracle;
pub mod rings;
pub mod series;

pub use cases::{Case, Cases, Pattern, Random, check, check_cases};
pub use overplace_ring::raw::{Thresholds, Tuned};
pub use rings::{Sample, Suite};

/// Runs `body` on a thread with the stack that the library promises to need at most, when optimised.
pub fn on_small_stack<T: Send>(body: impl FnOnce() -> T + Send) -> T {
    on_stack_of(256 * 1024, body)
}

/// Runs `body` on a thread with a stack of `bytes`.
pub fn on_stack_of<T: Send>(bytes: usize, body: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, body);
        thread.expect("a thread can be started").join().expect("the body does not panic")
    })
}
