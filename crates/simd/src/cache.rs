//! Hints to the CPU's caches.

/// Starts to fetch the cache line so many `bytes` after the start of `a`. It may lie past the end.
#[inline(always)]
pub fn prefetch<E>(a: &[E], bytes: usize) {
    let address: *const i8 = a.as_ptr().cast::<i8>().wrapping_add(bytes);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: SSE2 has the instruction, and it faults on no address.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(address);
    }
    let _ = address;
}
