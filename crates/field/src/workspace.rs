//! Chooses between the caller's scratch and the one block buffer on the stack.

use crate::Ring;
use crate::cpu::Cpu;
use crate::slices::threads;
use crate::threads::in_pool;
use crate::thresholds::STACK_BYTES;

pub(crate) const CACHE_LINE: usize = 64;

/// Returns how many elements the stack buffer can hold: zero or a power of two, unless the ring's
/// thresholds lower it.
pub fn buffer_len<R: Ring>(ring: &R) -> usize {
    buffer_capacity::<R::Elem>().min(ring.thresholds().buffer)
}

/// Returns the scratch that gives an algorithm `wanted` elements: none if the stack buffer holds
/// them, and otherwise enough to start on a cache line.
pub fn scratch_len<R: Ring>(ring: &R, wanted: usize) -> usize {
    if wanted <= buffer_len(ring) {
        0
    } else {
        wanted.saturating_add(CACHE_LINE / size_of::<R::Elem>().max(1))
    }
}

/// Caps a length in a scratch query, so that small multiples of it cannot overflow.
#[inline]
pub fn bounded(len: usize) -> usize {
    len.min(usize::MAX >> 7)
}

/// Runs `body` on the larger of `scratch` and the stack buffer, cut to `wanted` elements.
///
/// Public functions call this once, so that no call stack ever holds two buffers. Long work moves into
/// the caller's pool here.
pub fn with_workspace<R: Ring>(
    ring: &R,
    scratch: &mut [R::Elem],
    wanted: usize,
    mut body: impl FnMut(&mut [R::Elem]) + Send,
) {
    in_pool(threads(ring, wanted) > 1, || choose(ring, scratch, wanted, &mut body));
}

fn choose<R: Ring>(ring: &R, scratch: &mut [R::Elem], wanted: usize, body: &mut dyn FnMut(&mut [R::Elem])) {
    let skip: usize = scratch.as_ptr().align_offset(CACHE_LINE);
    if let Some(aligned) = scratch.get_mut(skip..).and_then(|rest| rest.get_mut(..wanted)) {
        return body(aligned);
    }
    let len: usize = wanted.min(buffer_len(ring));
    if len == 0 || scratch.len() > len {
        let len: usize = wanted.min(scratch.len());
        return body(&mut scratch[..len]);
    }
    with_buffer(ring.zero(), len, body);
}

/// Returns how many elements fit the largest buffer on the stack: zero or a power of two.
pub const fn buffer_capacity<E>() -> usize {
    let size = if size_of::<E>() < 4 { 4 } else { size_of::<E>() };
    if size > STACK_BYTES { 0 } else { 1 << (STACK_BYTES / size).ilog2() }
}

/// Runs `body` on `len` zeros on the stack. `len` must be at most [`buffer_capacity`].
pub fn with_buffer<E: Copy>(zero: E, len: usize, body: &mut dyn FnMut(&mut [E])) {
    // Small calls take a small buffer, since it has to be initialised.
    macro_rules! smallest_of {
        ($($size:literal)+) => {
            match len.next_power_of_two() {
                $(..=$size if const { $size * size_of::<E>() <= STACK_BYTES } => {
                    on_stack::<E, { $size + if $size < 64 { 0 } else { CACHE_LINE / 4 } }>(zero, len, body)
                })+
                _ => body(&mut []),
            }
        };
    }
    smallest_of!(1 16 32 64 128 256 512 1024 2048 4096 8192 16384 32768)
}

fn on_stack<E: Copy, const N: usize>(zero: E, len: usize, body: &mut dyn FnMut(&mut [E])) {
    // Wide stores fill the buffer several times as fast. Entering also gives it a frame of its own.
    Cpu::detect().enter(
        #[inline(always)]
        || {
            // A wrapper that asked for alignment could be built and then moved, which doubles the frame.
            let mut buffer: [E; N] = [zero; N];
            let skip: usize = buffer.as_ptr().align_offset(CACHE_LINE).min(N - len);
            body(&mut buffer[skip..skip + len]);
        },
    );
}

/// Returns the longer of two free regions.
pub fn longer<'a, E>(first: &'a mut [E], second: &'a mut [E]) -> &'a mut [E] {
    if first.len() >= second.len() { first } else { second }
}
