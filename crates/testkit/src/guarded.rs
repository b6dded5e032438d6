//! Buffers of exact size, placed so that a step over either end is caught.
#![allow(unsafe_code)]

use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

use crate::Random;

/// A slice against a page that faults, or on the heap where valgrind watches both ends.
pub struct Guarded<E>(Place<E>);

enum Place<E> {
    Heap(Box<[E]>),
    Mapped { mapping: *mut libc::c_void, bytes: usize, slice: NonNull<[E]> },
}

impl<E: Copy> Guarded<E> {
    /// Copies `a` to a random one of the three kinds of place.
    pub fn new(random: &mut Random, a: &[E]) -> Self {
        match random.up_to(3) {
            0 => Self(Place::Heap(a.into())),
            kind => Self::mapped(a, kind > 1),
        }
    }

    /// Copies `a` between two guard pages. Against the upper one, its length decides its alignment.
    pub fn mapped(a: &[E], at_end: bool) -> Self {
        // SAFETY: the call only reads a constant of the system.
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let room = size_of_val(a).next_multiple_of(page).max(page);
        let (bytes, flags) = (room + 2 * page, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: the mapping is new, and is checked before use. The copy lies in its opened middle, a
        // multiple of the element's size from a page boundary, so it is aligned.
        unsafe {
            let mapping = libc::mmap(std::ptr::null_mut(), bytes, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(mapping.byte_add(page), room, libc::PROT_READ | libc::PROT_WRITE), 0);
            let start: *mut E =
                mapping.byte_add(page + if at_end { room - size_of_val(a) } else { 0 }).cast();
            start.copy_from_nonoverlapping(a.as_ptr(), a.len());
            Self(Place::Mapped {
                mapping,
                bytes,
                slice: NonNull::slice_from_raw_parts(NonNull::new_unchecked(start), a.len()),
            })
        }
    }
}

impl<E> Deref for Guarded<E> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        match &self.0 {
            Place::Heap(a) => a,
            // SAFETY: `mapped` initialised the slice, which this value owns until it is dropped.
            Place::Mapped { slice, .. } => unsafe { slice.as_ref() },
        }
    }
}

impl<E> DerefMut for Guarded<E> {
    fn deref_mut(&mut self) -> &mut [E] {
        match &mut self.0 {
            Place::Heap(a) => a,
            // SAFETY: as for `deref`, and the borrow is exclusive.
            Place::Mapped { slice, .. } => unsafe { slice.as_mut() },
        }
    }
}

impl<E> Drop for Guarded<E> {
    fn drop(&mut self) {
        if let Place::Mapped { mapping, bytes, .. } = self.0 {
            // SAFETY: this is the whole mapping that `mapped` made, and no borrow of it is left.
            unsafe { libc::munmap(mapping, bytes) };
        }
    }
}

/// Reads the word at `offset` from a guarded buffer of three, to prove that a guard catches it.
pub fn overstep(offset: isize) -> u32 {
    let buffer = Guarded::mapped(&[7; 3], offset >= 0);
    assert!((-1..=3).contains(&offset));
    // SAFETY: the address is in the buffer or in a guard page, where the read ends the process.
    unsafe { buffer.as_ptr().wrapping_offset(offset).read_volatile() }
}
