//! A buffer on the stack, of which only the part in use is filled.

use core::mem::MaybeUninit;

use crate::back_ends::Cpu;

/// The bytes of a cache line.
pub const CACHE_LINE: usize = 64;
/// A buffer this small is filled sooner than the CPU is asked for its vectors.
const SMALL_BYTES: usize = 1200;

/// Runs `body` on `len` copies of `value`, in a frame that holds `N ≥ len`. Any excess is room to start on a cache line.
#[inline(never)]
pub fn on_stack<E: Copy, const N: usize>(value: E, len: usize, body: &mut dyn FnMut(&mut [E])) {
    // A wrapper that asked for alignment could be built and then moved, which doubles the frame.
    let mut buffer = [const { MaybeUninit::uninit() }; N];
    body(filled(&mut buffer, value, len));
}

#[inline(never)]
fn filled<E: Copy>(buffer: &mut [MaybeUninit<E>], value: E, len: usize) -> &mut [E] {
    let skip = buffer.as_ptr().align_offset(CACHE_LINE).min(buffer.len() - len);
    let part = &mut buffer[skip..skip + len];
    if size_of_val(part) <= SMALL_BYTES {
        part.fill(MaybeUninit::new(value));
    } else {
        // Wide stores fill it several times as fast.
        crate::enter!(Cpu::detect(), || part.fill(MaybeUninit::new(value)));
    }
    // SAFETY: every element of `part` has just been written.
    unsafe { part.assume_init_mut() }
}

#[test]
fn the_part_in_use_is_filled_and_aligned() {
    for len in [0, 1, 300, 301, 1024] {
        let mut seen = None;
        on_stack::<u32, 1040>(7, len, &mut |part| {
            seen = Some((part.len(), part.iter().all(|&x| x == 7), part.as_ptr().addr() % CACHE_LINE))
        });
        assert_eq!(seen, Some((len, true, 0)));
    }
}
