//! Advice to the operating system about memory.

use core::mem::MaybeUninit;

/// Asks Linux to back `room` with huge pages, so that filling it takes far fewer faults. Elsewhere it does nothing.
#[inline]
pub fn advise_huge_pages<T>(room: &mut [MaybeUninit<T>]) {
    #[cfg(target_os = "linux")]
    {
        use core::ffi::{c_int, c_void};

        const HUGE_PAGE: usize = 2 << 20;
        const MADV_HUGEPAGE: c_int = 14;
        unsafe extern "C" {
            fn madvise(start: *mut c_void, len: usize, advice: c_int) -> c_int;
        }
        let (start, bytes) = (room.as_mut_ptr().cast::<u8>(), size_of_val(room));
        let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
        if let len @ HUGE_PAGE.. = bytes.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE {
            // SAFETY: the range lies inside `room`, and this advice changes no contents. A refusal only costs speed.
            unsafe { madvise(start.add(skipped).cast(), len, MADV_HUGEPAGE) };
        }
    }
    let _ = room;
}
