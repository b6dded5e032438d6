//! A model of many threads, on one.
//!
//! While it runs, work is cut as for that many, and the two sides of each join are timed one after the other. The
//! *span* is the time along the longest chain, where a join counts its slower side and a fixed charge.

use core::cell::Cell;
use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
struct Model {
    threads: usize,
    charge: Duration,
    /// The time that its joins have taken here, and their spans.
    taken: Duration,
    spans: Duration,
}

std::thread_local! {
    static MODEL: Cell<Option<Model>> = const { Cell::new(None) };
}

/// Returns the number of modelled threads, if this thread is running a model.
#[inline]
pub(crate) fn threads() -> Option<usize> {
    MODEL.get().map(|model| model.threads)
}

/// Runs `body` on this thread, as for so many `threads` with that `charge` for a join. Returns its work and its span.
pub fn work_and_span(threads: usize, charge: Duration, body: impl FnOnce()) -> [Duration; 2] {
    /// Restores the outer model, even after a panic.
    struct Outer(Option<Model>);
    impl Drop for Outer {
        fn drop(&mut self) {
            MODEL.set(self.0);
        }
    }
    let _outer =
        Outer(MODEL.replace(Some(Model { threads, charge, taken: Duration::ZERO, spans: Duration::ZERO })));
    let start = Instant::now();
    body();
    let (work, model) = (start.elapsed(), MODEL.get().expect("it was set above"));
    [work, (work + model.spans).saturating_sub(model.taken)]
}

pub(crate) fn join(first: impl FnOnce(), second: impl FnOnce()) {
    let (start, mut model) = (Instant::now(), MODEL.get().expect("callers check for a model"));
    let [_, first] = work_and_span(model.threads, model.charge, first);
    let [_, second] = work_and_span(model.threads, model.charge, second);
    model.spans += first.max(second) + model.charge;
    model.taken += start.elapsed();
    MODEL.set(Some(model));
}
