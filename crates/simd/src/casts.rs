//! Slices of primitive integers, seen as slices of words.

use core::any::TypeId;
use core::num::Wrapping;

use crate::words::Word;

/// Returns whether `T` is a primitive integer with the layout of `W`, or wraps one.
#[inline(always)]
pub fn is_word<T: 'static, W: Word>() -> bool {
    #[inline(always)]
    fn is<T: 'static, I: 'static>() -> bool {
        TypeId::of::<T>() == TypeId::of::<I>() || TypeId::of::<T>() == TypeId::of::<Wrapping<I>>()
    }
    (const { size_of::<T>() == size_of::<W>() && align_of::<T>() == align_of::<W>() })
        && (is::<T, u32>()
            || is::<T, i32>()
            || is::<T, u64>()
            || is::<T, i64>()
            || is::<T, usize>()
            || is::<T, isize>())
}

/// Returns the same memory as words, if [`is_word`] holds.
#[inline(always)]
pub fn as_words<T: 'static, W: Word>(a: &[T]) -> Option<&[W]> {
    // SAFETY: `is_word` has checked the layout, and that `T` is an integer, or transparent around one.
    is_word::<T, W>().then(|| unsafe { core::slice::from_raw_parts(a.as_ptr().cast(), a.len()) })
}

/// Returns the same memory as words, if [`is_word`] holds.
#[inline(always)]
pub fn as_words_mut<T: 'static, W: Word>(a: &mut [T]) -> Option<&mut [W]> {
    // SAFETY: as in `as_words`. Any bits are a value of either type, and the result keeps `a` borrowed.
    is_word::<T, W>().then(|| unsafe { core::slice::from_raw_parts_mut(a.as_mut_ptr().cast(), a.len()) })
}

/// The unsigned integers up to a word.
///
/// # Safety
/// The type has no padding, and any bits are a value of it.
pub unsafe trait Unsigned: Copy {}

// SAFETY: these are primitive integers.
unsafe impl Unsigned for u8 {}
// SAFETY: as above.
unsafe impl Unsigned for u16 {}
// SAFETY: as above.
unsafe impl Unsigned for u32 {}
// SAFETY: as above.
unsafe impl Unsigned for u64 {}

/// Returns the same memory as bytes.
#[inline(always)]
pub fn as_bytes<T: Unsigned>(a: &[T]) -> &[u8] {
    // SAFETY: `T` has no padding, and bytes need no alignment.
    unsafe { core::slice::from_raw_parts(a.as_ptr().cast(), size_of_val(a)) }
}

/// Returns the same memory as bytes.
#[inline(always)]
pub fn as_bytes_mut<T: Unsigned>(a: &mut [T]) -> &mut [u8] {
    // SAFETY: as in `as_bytes`. Any bits are a value of `T`, and the result keeps `a` borrowed.
    unsafe { core::slice::from_raw_parts_mut(a.as_mut_ptr().cast(), size_of_val(a)) }
}

/// Returns the words that lie wholly in `a`.
#[inline]
pub fn words_within<T: Unsigned>(a: &mut [T]) -> &mut [u64] {
    // SAFETY: neither type has padding, and any bits are a value of either.
    unsafe { a.align_to_mut().1 }
}

#[test]
fn only_integers_of_the_same_width_are_words() {
    assert_eq!(as_words(&[Wrapping(-1i32)]), Some(&[u32::MAX][..]));
    assert_eq!(as_words_mut(&mut [-2i64]), Some(&mut [u64::MAX - 1][..]));
    assert_eq!([is_word::<i32, u64>(), is_word::<char, u32>(), is_word::<f64, u64>()], [false; 3]);
}
