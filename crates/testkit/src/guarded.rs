//! Buffers of exact size, placed so that a step over either end is caught.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

use crate::Random;

/// The most mappings that a thread keeps. To make one takes longer than most of the calls that it watches.
const MOST_SPARES: usize = 64;

thread_local!(static SPARES: RefCell<Vec<Pages>> = const { RefCell::new(Vec::new()) });

fn page_size() -> usize {
    // SAFETY: the call only reads a constant of the system.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// Open pages, `room` bytes from `start`, between two that fault.
struct Pages {
    start: NonNull<libc::c_void>,
    room: usize,
}

impl Pages {
    /// Returns the fewest pages that hold `bytes`, with any contents.
    fn holding(bytes: usize) -> Self {
        let page = page_size();
        let room = bytes.next_multiple_of(page).max(page);
        let spare = SPARES.with_borrow_mut(|spares| {
            spares.iter().rposition(|pages| pages.room == room).map(|index| spares.remove(index))
        });
        // SAFETY: the mapping is new, and is checked before its middle is opened.
        spare.unwrap_or_else(|| unsafe {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(std::ptr::null_mut(), room + 2 * page, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let start = mapping.byte_add(page);
            assert_eq!(libc::mprotect(start, room, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { start: NonNull::new_unchecked(start), room }
        })
    }

    /// Keeps them for another buffer, in place of the oldest spare if need be.
    fn spare(self) {
        SPARES.with_borrow_mut(|spares| {
            if spares.len() == MOST_SPARES {
                spares.remove(0);
            }
            spares.push(self);
        });
    }
}

impl Drop for Pages {
    fn drop(&mut self) {
        let page = page_size();
        // SAFETY: this is the whole mapping that `holding` made, and no borrow of it is left.
        unsafe { libc::munmap(self.start.as_ptr().byte_sub(page), self.room + 2 * page) };
    }
}

/// A slice against a page that faults, or on the heap where valgrind watches both ends.
pub struct Guarded<E>(Place<E>);

enum Place<E> {
    Heap(Box<[E]>),
    Mapped { pages: Pages, slice: NonNull<[E]> },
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
        let pages = Pages::holding(size_of_val(a));
        // SAFETY: the copy lies in the open pages, a multiple of the element's size from a page boundary,
        // so it is aligned.
        unsafe {
            let start: NonNull<E> =
                pages.start.byte_add(if at_end { pages.room - size_of_val(a) } else { 0 }).cast();
            start.as_ptr().copy_from_nonoverlapping(a.as_ptr(), a.len());
            Self(Place::Mapped { pages, slice: NonNull::slice_from_raw_parts(start, a.len()) })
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
        if let Place::Mapped { pages, .. } = std::mem::replace(&mut self.0, Place::Heap(Box::default())) {
            pages.spare();
        }
    }
}

/// Reads the word at `offset` from a guarded buffer of three, to prove that a guard catches it.
pub fn overstep(offset: isize) -> u32 {
    // Most buffers get pages that another has had, so this one does.
    drop([1, 2000].map(|len| Guarded::mapped(&vec![0u32; len], offset < 0)));
    let buffer = Guarded::mapped(&[7; 3], offset >= 0);
    assert!((-1..=3).contains(&offset));
    // SAFETY: the address is in the buffer or in a guard page, where the read ends the process.
    unsafe { buffer.as_ptr().wrapping_offset(offset).read_volatile() }
}
