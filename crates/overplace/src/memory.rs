//! The memory that the assigning operators take.

use alloc::vec::Vec;

use overplace_ring::Error;
use overplace_ring::raw::{buffer_capacity, grow, with_buffer};

/// A copy of up to so many bytes stands on the stack, beside the buffer of the call that borrows it.
const STACK_BYTES: usize = 8192;
/// So few words are filled sooner than a buffer is chosen.
const FEW: usize = 32;

/// Runs `body` on `len` copies of `filler`, which is missing only if `len` is 0.
#[inline]
fn with_spare<E: Copy + Send, T>(
    filler: Option<E>,
    len: usize,
    mut body: impl FnMut(&mut [E]) -> Result<T, Error>,
) -> Result<T, Error> {
    let Some(filler) = filler else { return body(&mut []) };
    if len <= FEW && const { size_of::<E>() <= size_of::<u64>() } {
        return body(&mut [filler; FEW][..len]);
    }
    if len * size_of::<E>() > STACK_BYTES || len > buffer_capacity::<E>() {
        let mut spare = Vec::new();
        grow(&mut spare, len, filler)?;
        return body(&mut spare);
    }
    let mut outcome = None;
    with_buffer(filler, len, &mut |spare| outcome = Some(body(spare)));
    outcome.expect("the body has run")
}

/// Runs `body` on a copy of `a`, which it may lend.
#[inline]
pub(crate) fn with_copy<E: Copy + Send, T>(
    a: &[E],
    mut body: impl FnMut(&mut [E]) -> Result<T, Error>,
) -> Result<T, Error> {
    with_spare(a.first().copied(), a.len(), |copy| {
        copy.copy_from_slice(a);
        body(copy)
    })
}

/// Runs `body` on `a`, padded to at least `len`, and on a copy of what it held.
#[inline]
pub(crate) fn with_old<E: Copy + Send>(
    a: &mut Vec<E>,
    len: usize,
    zero: E,
    mut body: impl FnMut(&mut [E], &[E]) -> Result<(), Error>,
) -> Result<(), Error> {
    with_spare(Some(zero), a.len(), |old| {
        old.copy_from_slice(a);
        pad(a, len, zero)?;
        body(a, old)
    })
}

/// Pads `a` with zeros to at least `len`. Its room grows geometrically where it can, for calls in a loop.
#[inline]
pub(crate) fn pad<E: Copy + Send>(a: &mut Vec<E>, len: usize, zero: E) -> Result<(), Error> {
    if len > a.capacity() {
        // If this fails, the exact room may still be there.
        let _ = a.try_reserve(len - a.len());
    }
    grow(a, len, zero)
}
