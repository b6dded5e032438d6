//! Division of series term by term: the base of every faster division.

use crate::Ring;

/// The terms of a series, which may lie in a slice in either order.
pub trait Terms<'a, E: 'a>: DoubleEndedIterator<Item = &'a E> + ExactSizeIterator + Clone {}

impl<'a, E: 'a, I: DoubleEndedIterator<Item = &'a E> + ExactSizeIterator + Clone> Terms<'a, E> for I {}

/// Pairs the known terms `x` with those of `tail` that carry them to the next term.
///
/// The newest comes last, so that the other products need not wait for it.
#[inline(always)]
pub fn earlier_terms<'a, E: Copy + 'a>(x: &[E], tail: &impl Terms<'a, E>) -> impl Iterator<Item = (E, E)> {
    let (reach, mut tail) = (x.len().min(tail.len()), tail.clone());
    if tail.len() > reach {
        tail.nth_back(tail.len() - reach - 1);
    }
    x[x.len() - reach..].iter().copied().zip(tail.rev().copied())
}

/// [`Shortcuts::substitute`](crate::raw::Shortcuts::substitute) from the scalar operations.
pub fn substitute<'a, R: Ring>(ring: &R, x: &mut [R::Elem], tail: impl Terms<'a, R::Elem>, inverse: R::Elem) {
    let monic = inverse == ring.one();
    for i in 0..x.len() {
        let rest = earlier_terms(&x[..i], &tail).fold(x[i], |rest, (x, t)| ring.sub(rest, ring.mul(x, t)));
        x[i] = if monic { rest } else { ring.mul(rest, inverse) };
    }
}
