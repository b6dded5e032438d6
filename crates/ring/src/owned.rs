//! Allocation that fails with an error, for the conveniences that return a `Vec`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::cores::Core;
use crate::helpers::{add_signed, trimmed_len};
use crate::sign::Sign;
use crate::workspace::{scratch_len, with_workspace};
use crate::{Error, Ring};

/// Pads `a` with zeros to at least `len` coefficients.
#[inline]
pub fn grow<E: Copy + Send>(a: &mut Vec<E>, len: usize, zero: E) -> Result<(), Error> {
    if len > a.len() {
        a.try_reserve_exact(len - a.len()).map_err(|_| Error::OutOfMemory { len })?;
        crate::threads::pad(a, len, zero);
    }
    Ok(())
}

/// Returns `len` zeros.
#[inline]
pub fn zeros<R: Ring>(ring: &R, len: usize) -> Result<Vec<R::Elem>, Error> {
    let mut a: Vec<R::Elem> = Vec::new();
    grow(&mut a, len, ring.zero())?;
    Ok(a)
}

/// Returns a copy of `a`.
pub fn copy_of<E: Copy>(a: &[E]) -> Result<Vec<E>, Error> {
    let mut copy: Vec<E> = Vec::new();
    copy.try_reserve_exact(a.len()).map_err(|_| Error::OutOfMemory { len: a.len() })?;
    copy.extend_from_slice(a);
    Ok(copy)
}

/// Returns what `make` does, on the heap. A ring's tables would crowd the stack of the calls that use it.
#[inline(never)]
pub fn boxed<T>(make: impl FnOnce() -> Option<T>) -> Option<Box<T>> {
    make().map(Box::new)
}

/// Returns the items.
pub fn collected<E>(items: impl ExactSizeIterator<Item = E>) -> Result<Vec<E>, Error> {
    let (mut all, len): (Vec<E>, usize) = (Vec::new(), items.len());
    all.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
    all.extend(items);
    Ok(all)
}

/// Returns a scratch of `len` elements, or none if there is no memory for it: it only buys speed.
pub fn optional_scratch<R: Ring>(ring: &R, len: usize) -> Vec<R::Elem> {
    zeros(ring, len).unwrap_or_default()
}

/// Returns what `body` does, given a workspace of `wanted` elements: on the stack if they fit there.
#[inline]
pub fn with_room<R: Core, T: Send>(
    ring: &R,
    wanted: usize,
    mut body: impl FnMut(&mut [R::Elem]) -> T + Send,
) -> Result<T, Error> {
    let (mut scratch, mut outcome) = (zeros(ring, scratch_len(ring, wanted))?, None);
    with_workspace(ring, &mut scratch, wanted, |work| outcome = Some(body(work)));
    Ok(outcome.expect("the body has run"))
}

/// Returns `a` without its zeros on top.
pub fn into_trimmed<R: Ring>(ring: &R, mut a: Vec<R::Elem>) -> Vec<R::Elem> {
    a.truncate(trimmed_len(ring, &a));
    a
}

/// Returns `a ± b`, without its zeros on top.
pub fn signed_sum<R: Core>(
    ring: &R,
    mut a: Vec<R::Elem>,
    b: &[R::Elem],
    sign: Sign,
) -> Result<Vec<R::Elem>, Error> {
    grow(&mut a, b.len(), ring.zero())?;
    add_signed(ring, &mut a, b, sign);
    Ok(into_trimmed(ring, a))
}

/// Returns the `len` elements that `fill(output, scratch)` writes, given all the scratch that it wants.
pub fn filled<R: Ring>(
    ring: &R,
    len: usize,
    scratch_len: usize,
    fill: impl FnOnce(&mut [R::Elem], &mut [R::Elem]) -> Result<(), Error>,
) -> Result<Vec<R::Elem>, Error> {
    let mut output = zeros(ring, len)?;
    fill(&mut output, &mut optional_scratch(ring, scratch_len))?;
    Ok(output)
}
