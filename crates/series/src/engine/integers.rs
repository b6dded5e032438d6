//! Multiplies or divides coefficient `k` of a series by the integer `k`, a short stretch at a time.

use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, copy, head_mut};

/// So few elements are done one by one, and need no workspace.
const FEW: usize = 32;
/// Several passes over so many elements stay in the nearest cache.
const STRIP: usize = 2048;

/// Returns the workspace past which `len` integers gain nothing.
pub(crate) fn workspace_len(len: usize) -> usize {
    if len <= FEW { 0 } else { 2 * len.min(STRIP) }
}

/// Checks that the integers from 1 up to, but not including, `end` are units.
#[inline]
pub(crate) fn check_units<R: Core>(ring: &R, end: usize) -> Result<(), Error> {
    let integers = || (1..end).map(|k| ring.of_word(k as u64));
    let least = match ring.field_characteristic() {
        Some(p) => usize::try_from(p).ok().filter(|&p| p < end),
        None if ring.inv(integers().fold(ring.one(), |product, k| ring.mul(product, k))).is_some() => None,
        None => integers().position(|k| ring.inv(k).is_none()).map(|index| index + 1),
    };
    least.map_or(Ok(()), |integer| Err(Error::NoInverse { integer }))
}

/// Sets `a[i]` to `first + i`.
pub(super) fn fill<R: Core>(ring: &R, a: &mut [R::Elem], first: usize) {
    let mut next = ring.of_word(first as u64);
    for slot in head_mut(a, FEW) {
        (*slot, next) = (next, ring.add(next, ring.one()));
    }
    let mut filled = FEW;
    while filled < a.len() {
        let (known, rest) = a.split_at_mut(filled);
        let rest = head_mut(rest, filled);
        rest.fill(ring.of_word(filled as u64));
        ring.kernels().add(rest, known);
        filled *= 2;
    }
}

/// Inverts each of `a`, all units, by Montgomery's trick: on halves while `spare` has room for their product.
fn invert<R: Core>(ring: &R, a: &mut [R::Elem], spare: &mut [R::Elem]) {
    let half = a.len().div_ceil(2);
    if a.len() <= FEW || spare.len() < half {
        return a.chunks_mut(FEW).for_each(|few| invert_few(ring, few));
    }
    let ((lo, hi), (product, spare)) = (a.split_at_mut(half), spare.split_at_mut(half));
    copy(ring, product, lo);
    ring.kernels().mul(product, hi, ring.one());
    invert(ring, product, spare);
    ring.kernels().mul(lo, product, ring.one());
    ring.kernels().mul(product, hi, ring.one());
    copy(ring, hi, lo);
    copy(ring, lo, product);
}

#[inline(never)]
fn invert_few<R: Core>(ring: &R, a: &mut [R::Elem]) {
    let (mut before, mut product) = ([ring.one(); FEW], ring.one());
    for (before, &x) in before.iter_mut().zip(&*a) {
        (*before, product) = (product, ring.mul(product, x));
    }
    let mut inverse = ring.inv(product).expect("the integers were checked");
    for (x, &before) in a.iter_mut().zip(&before).rev() {
        (*x, inverse) = (ring.mul(inverse, before), ring.mul(inverse, *x));
    }
}

/// Returns whether the ring inverts the integers of `a` faster one by one.
#[inline]
fn are_quick<R: Core>(ring: &R, a: &[R::Elem], first: usize) -> bool {
    a.is_empty() || ring.quick_inverse(first + a.len() - 1).is_some()
}

#[inline]
fn quick_inverse<R: Core>(ring: &R, k: usize) -> R::Elem {
    ring.quick_inverse(k).expect("a larger integer has one")
}

/// Sets `a[i]` to `1/(first + i)`.
pub(super) fn fill_inverses<R: Core>(ring: &R, a: &mut [R::Elem], first: usize, work: &mut [R::Elem]) {
    if are_quick(ring, a, first) {
        return (first..).zip(a).for_each(|(k, x)| *x = quick_inverse(ring, k));
    }
    let step = work.len().clamp(FEW, STRIP);
    for (start, strip) in (first..).step_by(step).zip(a.chunks_mut(step)) {
        fill(ring, strip, start);
        invert(ring, strip, work);
    }
}

/// Calls `body(strip, spare)` on a strip that is not empty, even if the workspace is.
pub(super) fn with_strip<R: Core>(
    ring: &R,
    work: &mut [R::Elem],
    body: impl FnOnce(&mut [R::Elem], &mut [R::Elem]),
) {
    let mut few;
    let (strip, spare) = if work.len() < 2 * FEW {
        few = [ring.zero(); FEW];
        (&mut few[..], work)
    } else {
        work.split_at_mut(STRIP.min(work.len() / 2))
    };
    body(strip, spare);
}

/// `a[i] *= first + i`.
#[inline]
pub(crate) fn multiply<R: Core>(ring: &R, a: &mut [R::Elem], first: usize, work: &mut [R::Elem]) {
    if a.len() <= FEW {
        let integers =
            core::iter::successors(Some(ring.of_word(first as u64)), |&k| Some(ring.add(k, ring.one())));
        return a.iter_mut().zip(integers).for_each(|(x, k)| *x = ring.mul(*x, k));
    }
    by_strips(ring, a, first, work, &|strip, start, _| fill(ring, strip, start));
}

/// `a[i] /= first + i`.
#[inline]
pub(crate) fn divide<R: Core>(ring: &R, a: &mut [R::Elem], first: usize, work: &mut [R::Elem]) {
    if a.len() <= FEW && are_quick(ring, a, first) {
        return (first..).zip(a).for_each(|(k, x)| *x = ring.mul(*x, quick_inverse(ring, k)));
    }
    by_strips(ring, a, first, work, &|strip, start, spare| fill_inverses(ring, strip, start, spare));
}

/// Fills a strip with the factors from an integer on, given a spare.
type IntegerFactors<'a, E> = &'a dyn Fn(&mut [E], usize, &mut [E]);

fn by_strips<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    first: usize,
    work: &mut [R::Elem],
    factors: IntegerFactors<R::Elem>,
) {
    with_strip(ring, work, |strip, spare| {
        for (start, a) in (first..).step_by(strip.len()).zip(a.chunks_mut(strip.len())) {
            factors(&mut strip[..a.len()], start, spare);
            ring.kernels().mul(a, strip, ring.one());
        }
    });
}
