//! Chooses between the caller's scratch and the one block buffer on the stack.

use overplace_simd::raw::Cpu;

use crate::Ring;
use crate::helpers::threads;
use crate::threads::{CACHE_LINE, in_pool};

/// The size of the largest buffer that a call may put on the stack.
pub const STACK_BYTES: usize = 128 * 1024;

/// A buffer this small is filled sooner than the CPU is asked for its vectors.
const SMALL_BYTES: usize = 1200;

/// Returns how many elements the stack buffer can hold: zero or a power of two, unless the ring's
/// thresholds lower it.
pub fn buffer_len<R: Ring>(ring: &R) -> usize {
    buffer_capacity::<R::Elem>().min(ring.thresholds().buffer)
}

/// Returns the scratch that gives an algorithm `wanted` elements: none if the stack buffer holds
/// them, and otherwise enough to start on a cache line.
pub fn scratch_len<R: Ring>(ring: &R, wanted: usize) -> usize {
    if wanted <= buffer_len(ring) { 0 } else { wanted.saturating_add(slack::<R::Elem>()) }
}

/// Returns how many more elements let a workspace start on a cache line.
pub fn slack<E>() -> usize {
    CACHE_LINE / size_of::<E>().max(1)
}

/// Returns `work` less its [`slack`], from the start of a cache line if it can be.
pub fn aligned<E>(work: &mut [E]) -> &mut [E] {
    let (skip, len) = (work.as_ptr().align_offset(CACHE_LINE).min(slack::<E>()), work.len() - slack::<E>());
    &mut work[skip..][..len]
}

/// Caps a length in a scratch query, so that small multiples of it cannot overflow.
#[inline]
pub fn bounded(len: usize) -> usize {
    len.min(usize::MAX >> 7)
}

/// Runs `body` on the larger of `scratch` and the stack buffer, cut to `wanted` elements.
///
/// A public function must call this once, and nothing under it again, so that no call stack ever holds two buffers. Long work moves into
/// the caller's pool here.
#[inline]
pub fn with_workspace<R: Ring>(
    ring: &R,
    scratch: &mut [R::Elem],
    wanted: usize,
    mut body: impl FnMut(&mut [R::Elem]) + Send,
) {
    if wanted == 0 {
        return body(&mut []);
    }
    in_pool(threads(ring, wanted) > 1, || choose(ring, scratch, wanted, &mut body));
}

fn choose<R: Ring>(ring: &R, scratch: &mut [R::Elem], wanted: usize, body: &mut dyn FnMut(&mut [R::Elem])) {
    let skip = scratch.as_ptr().align_offset(CACHE_LINE);
    if let Some(aligned) = scratch.get_mut(skip..).and_then(|rest| rest.get_mut(..wanted)) {
        return body(aligned);
    }
    let len = wanted.min(buffer_len(ring));
    if len == 0 || scratch.len() > len {
        let len = wanted.min(scratch.len());
        return body(&mut scratch[..len]);
    }
    with_buffer(ring.zero(), len, body);
}

/// Returns how many elements fit the largest buffer on the stack: zero or a power of two.
pub const fn buffer_capacity<E>() -> usize {
    let size = if size_of::<E>() < 4 { 4 } else { size_of::<E>() };
    if 16 * size > STACK_BYTES { 0 } else { 1 << (STACK_BYTES / size).ilog2() }
}

/// Runs `body` on `len` zeros on the stack. `len` must be at most [`buffer_capacity`].
pub fn with_buffer<E: Copy>(zero: E, len: usize, body: &mut dyn FnMut(&mut [E])) {
    // Small calls take a small buffer, since it has to be initialised. The excess is room to align it.
    let run = match len {
        0 => return body(&mut []),
        1..=16 => on_stack::<E, 16, 16>,
        17..=32 => on_stack::<E, 32, 32>,
        33..=64 => on_stack::<E, 64, 80>,
        65..=128 => on_stack::<E, 128, 144>,
        129..=256 => on_stack::<E, 256, 272>,
        257..=512 => on_stack::<E, 512, 528>,
        513..=1024 => on_stack::<E, 1024, 1040>,
        1025..=2048 => on_stack::<E, 2048, 2064>,
        2049..=4096 => on_stack::<E, 4096, 4112>,
        4097..=8192 => on_stack::<E, 8192, 8208>,
        8193..=16384 => on_stack::<E, 16384, 16400>,
        _ => on_stack::<E, 32768, 32784>,
    };
    run(zero, len, body);
}

fn on_stack<E: Copy, const CAPACITY: usize, const N: usize>(
    zero: E,
    len: usize,
    body: &mut dyn FnMut(&mut [E]),
) {
    // Buffers too large for the stack are never asked for, and are not compiled.
    if const { CAPACITY <= buffer_capacity::<E>() } {
        aligned_zeros::<E, N>(zero, len, body);
    }
}

fn aligned_zeros<E: Copy, const N: usize>(zero: E, len: usize, body: &mut dyn FnMut(&mut [E])) {
    if const { N * size_of::<E>() <= SMALL_BYTES } {
        return body(&mut [zero; N][..len]);
    }
    // Wide stores fill the buffer several times as fast. Entering also gives it a frame of its own.
    Cpu::detect().enter(
        #[inline(always)]
        || {
            // A wrapper that asked for alignment could be built and then moved, which doubles the frame.
            let mut buffer = [zero; N];
            let skip = buffer.as_ptr().align_offset(CACHE_LINE).min(N - len);
            body(&mut buffer[skip..skip + len]);
        },
    );
}

/// Returns the longer of two free regions.
pub fn longer<'a, E>(first: &'a mut [E], second: &'a mut [E]) -> &'a mut [E] {
    if first.len() >= second.len() { first } else { second }
}
