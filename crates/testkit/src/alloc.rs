//! An allocator that counts, for each thread, the bytes that it hands out.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static LIVE: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

/// Install it with `#[global_allocator]`.
pub struct CountingAllocator;

// SAFETY: every call goes to `System` unchanged, and the counters never allocate.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller upholds the contract of `alloc`.
        let pointer = unsafe { System.alloc(layout) };
        if !pointer.is_null() {
            LIVE.set(LIVE.get() + layout.size() as isize);
            PEAK.set(PEAK.get().max(LIVE.get()));
        }
        pointer
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.set(LIVE.get() - layout.size() as isize);
        // SAFETY: `pointer` came from `System.alloc` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Returns the result of `body`, and the most heap bytes that it held at once on this thread.
///
/// # Panics
/// If [`CountingAllocator`] is not installed, since the count would then always be zero.
pub fn peak_bytes<T>(body: impl FnOnce() -> T) -> (T, usize) {
    let before = LIVE.get();
    let probe = std::hint::black_box(Box::new(0));
    assert!(LIVE.get() > before, "the counting allocator is not installed");
    drop(probe);
    PEAK.set(before);
    let result = body();
    (result, (PEAK.get() - before) as usize)
}
