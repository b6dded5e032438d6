//! Chooses between the caller's scratch and the one block buffer on the stack.

use overplace_simd::raw::on_stack;

use crate::cores::Core;
use crate::threads::{CACHE_LINE, in_pool, threads_for};

/// The size of the largest buffer that a call may put on the stack.
pub const STACK_BYTES: usize = 128 * 1024;

/// Where a call's workspace comes from, for elements of type `E`.
#[derive(Clone, Copy)]
pub struct Supply<E> {
    /// What fills a new buffer.
    pub zero: E,
    /// The most elements that the stack buffer may hold, beside its limit in bytes.
    pub buffer: usize,
    /// The elements that repay one more thread.
    pub grain: usize,
}

impl<E: Copy + Send + Sync> Supply<E> {
    #[inline(always)]
    fn of<R: Core<Elem = E>>(ring: &R) -> Self {
        Self { zero: ring.zero(), buffer: ring.thresholds().buffer, grain: ring.thresholds().parallel }
    }

    #[inline]
    fn buffer_len(self) -> usize {
        buffer_capacity::<E>().min(self.buffer)
    }

    /// As the function [`scratch_len`].
    #[inline]
    pub fn scratch_len(self, wanted: usize) -> usize {
        if wanted <= self.buffer_len() { 0 } else { wanted.saturating_add(slack::<E>()) }
    }

    /// As the function [`with_workspace`].
    #[inline]
    pub fn with_workspace(self, scratch: &mut [E], wanted: usize, mut body: impl FnMut(&mut [E]) + Send) {
        if wanted == 0 {
            return body(&mut []);
        }
        in_pool(threads_for(wanted, self.grain) > 1, || self.choose(scratch, wanted, &mut body));
    }

    fn choose(self, scratch: &mut [E], wanted: usize, body: &mut dyn FnMut(&mut [E])) {
        let skip = scratch.as_ptr().align_offset(CACHE_LINE);
        if let Some(aligned) = scratch.get_mut(skip..).and_then(|rest| rest.get_mut(..wanted)) {
            return body(aligned);
        }
        let len = wanted.min(self.buffer_len());
        if len == 0 || scratch.len() > len {
            let len = wanted.min(scratch.len());
            return body(&mut scratch[..len]);
        }
        with_buffer(self.zero, len, body);
    }
}

/// Returns how many elements the stack buffer can hold: zero or a power of two, unless the ring's
/// thresholds lower it.
pub fn buffer_len<R: Core>(ring: &R) -> usize {
    Supply::of(ring).buffer_len()
}

/// Returns the scratch that gives an algorithm `wanted` elements: none if the stack buffer holds
/// them, and otherwise enough to start on a cache line.
pub fn scratch_len<R: Core>(ring: &R, wanted: usize) -> usize {
    Supply::of(ring).scratch_len(wanted)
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
/// A public function must call this once, and nothing under it again, so that no call stack ever holds two
/// buffers. Long work moves into the caller's pool here.
#[inline]
pub fn with_workspace<R: Core>(
    ring: &R,
    scratch: &mut [R::Elem],
    wanted: usize,
    body: impl FnMut(&mut [R::Elem]) + Send,
) {
    Supply::of(ring).with_workspace(scratch, wanted, body);
}

/// Returns how many elements fit the largest buffer on the stack: zero or a power of two.
pub const fn buffer_capacity<E>() -> usize {
    let size = if size_of::<E>() < 4 { 4 } else { size_of::<E>() };
    if 16 * size > STACK_BYTES { 0 } else { 1 << (STACK_BYTES / size).ilog2() }
}

/// Runs `body` on `len` zeros on the stack. `len` must be at most [`buffer_capacity`].
pub fn with_buffer<E: Copy>(zero: E, len: usize, body: &mut dyn FnMut(&mut [E])) {
    // A frame is probed a page at a time, so a small call takes a small one. The excess is room to align it.
    let run = match len {
        0 => return body(&mut []),
        1..=16 => framed::<E, 16, 16>,
        17..=32 => framed::<E, 32, 32>,
        33..=64 => framed::<E, 64, 80>,
        65..=128 => framed::<E, 128, 144>,
        129..=256 => framed::<E, 256, 272>,
        257..=512 => framed::<E, 512, 528>,
        513..=1024 => framed::<E, 1024, 1040>,
        1025..=2048 => framed::<E, 2048, 2064>,
        2049..=4096 => framed::<E, 4096, 4112>,
        4097..=8192 => framed::<E, 8192, 8208>,
        8193..=16384 => framed::<E, 16384, 16400>,
        _ => framed::<E, 32768, 32784>,
    };
    run(zero, len, body);
}

fn framed<E: Copy, const CAPACITY: usize, const N: usize>(
    zero: E,
    len: usize,
    body: &mut dyn FnMut(&mut [E]),
) {
    // Buffers too large for the stack are never asked for, and are not compiled.
    if const { CAPACITY <= buffer_capacity::<E>() } {
        on_stack::<E, N>(zero, len, body);
    }
}

/// Returns the longer of two free regions.
pub fn longer<'a, E>(first: &'a mut [E], second: &'a mut [E]) -> &'a mut [E] {
    if first.len() >= second.len() { first } else { second }
}
