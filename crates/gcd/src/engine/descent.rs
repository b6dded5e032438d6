//! Euclid's algorithm, run in its two operands' own memory. It takes many divisions at once, by the longest half-GCD that
//! the workspace holds.

use overplace_remainder::raw::{self as division, rem_assign};
use overplace_ring::Error;
use overplace_ring::raw::{Core, copy, floor_power_of_two, scale, trimmed_len};

use super::half::{self, by_steps_degree, cancel, half_gcd, operator_lens};
use super::matrix::{Matrix, Operator};
use super::scaled::{self, Step};
use super::walk::Walk;

/// A half-GCD takes at most the degree over this. A longer one spends more on its matrix than it saves.
const SHARE: usize = 2;
/// Below so many of the shortest half-GCDs, plain divisions are faster.
const PLAIN_HALVES: usize = 8;
/// The longest quotient that is found a term at a time.
const FEW_TERMS: usize = 3;

/// A dividend and a divisor.
type Remainders<'a, E> = [&'a mut [E]; 2];

/// Returns the degree of the longest half-GCD for a dividend of degree `n`, unless divisions are faster.
fn longest<R: Core>(ring: &R, n: usize) -> Option<usize> {
    (n >= PLAIN_HALVES * by_steps_degree(ring)).then(|| floor_power_of_two(n / SHARE))
}

/// Copies a pair to the top of `work`. Returns the copies, and the rest of it.
pub(crate) fn copied<'a, R: Core>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    work: &'a mut [R::Elem],
) -> (Remainders<'a, R::Elem>, &'a mut [R::Elem]) {
    let (work, copies) = work.split_at_mut(work.len() - a.len() - b.len());
    let (x, y) = copies.split_at_mut(a.len());
    copy(ring, x, a);
    copy(ring, y, b);
    ([x, y], work)
}

/// Returns the workspace of [`leap`].
pub(super) fn leap_workspace_len<R: Core>(ring: &R, k: usize, n: usize) -> usize {
    let [operator, spare] = operator_lens(ring, size(k, n), k);
    let kept = operator.max(Matrix::<R::Elem>::room(k));
    Matrix::<R::Elem>::room(k) + half::workspace_len(ring, k).max(kept + spare)
}

/// Returns the length of the transforms that apply a matrix of this degree to a dividend of degree `n`.
fn size(degree: usize, n: usize) -> usize {
    (2 * degree).min(n - degree).next_power_of_two()
}

/// Returns the workspace past which operands of these lengths gain nothing.
#[inline]
pub(crate) fn workspace_len<R: Core>(ring: &R, a: usize, b: usize) -> usize {
    let (long, short) = (a.max(b), a.min(b));
    if scaled::serves(ring, long) {
        return 0;
    }
    let first = division::workspace_len(ring, short.saturating_sub(1), long + 1 - short);
    first.max(longest(ring, short).map_or(0, |k| leap_workspace_len(ring, k, 4 * k)))
}

/// Runs a half-GCD over `a` and `b`, which are trimmed and whose first quotient has a degree of at most `k`.
/// Returns its matrix, whose degree is that by which `a` has shrunk.
pub(super) fn leap<'a, R: Core>(
    ring: &R,
    [a, b]: [&mut [R::Elem]; 2],
    k: usize,
    walk: &mut Walk<R::Elem>,
    work: &'a mut [R::Elem],
) -> Result<Matrix<'a, R::Elem>, Error> {
    let (work, room) = work.split_at_mut(work.len() - Matrix::<R::Elem>::room(k));
    let mut matrix = Matrix::within(room, k).0;
    half_gcd(ring, &mut matrix, [a, b], k, walk, work)?;
    let lead = walk.last().expect("there was a division");
    let (operator, work) = Operator::new(ring, &matrix, size(matrix.degree, a.len() - 1), work, 2);
    operator.apply(ring, [a, b], 0, lead, work);
    Ok(matrix)
}

/// Leaves a multiple of the remainder at the bottom of `a`.
#[inline]
fn divide<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    walk: &mut Walk<R::Elem>,
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let (d, drop) = (b.len() - 1, a.len() - b.len());
    if drop == 1 && scaled::serves(ring, b.len()) {
        let step = Step::new(ring, a, b);
        walk.divide_scaled(ring, b[d], step.scale);
        step.apply(ring, &mut a[..d], b);
    } else if drop < FEW_TERMS {
        cancel(ring, a, b, 0, walk.divide(ring, drop, b[d])?);
    } else {
        let inverse = walk.divide(ring, drop, b[d])?;
        rem_assign(ring, a, b, inverse, work);
    }
    Ok(())
}

/// Divides until a remainder is a constant. `a` and `b` are trimmed, and `b` is no longer.
///
/// Returns the last two remainders, and whether the first of them is in the place of `b`.
pub(crate) fn descend<'a, R: Core>(
    ring: &R,
    [mut a, mut b]: Remainders<'a, R::Elem>,
    walk: &mut Walk<R::Elem>,
    work: &mut [R::Elem],
) -> Result<(Remainders<'a, R::Elem>, bool), Error> {
    // The first division goes alone, if that shortens no half-GCD. Where it is exact, nothing else is needed.
    let (mut swapped, mut is_plain) =
        (false, longest(ring, b.len().saturating_sub(1)) == longest(ring, a.len().saturating_sub(1)));
    let mut limit = longest(ring, b.len()).unwrap_or(0);
    while limit > 0 && leap_workspace_len(ring, limit, 4 * limit) > work.len() {
        limit /= 2;
    }
    while b.len() > 1 {
        let (n, drop) = (a.len() - 1, a.len() - b.len());
        let k = longest(ring, n).map(|k| k.min(limit)).filter(|&k| k > drop && 2 * k > by_steps_degree(ring));
        let lens = if let Some(k) = k.filter(|_| !is_plain) {
            [a.len() - leap(ring, [a, b], k, walk, work)?.degree; 2]
        } else {
            divide(ring, a, b, walk, work)?;
            (a, b, swapped, is_plain) = (b, a, !swapped, false);
            [a.len(), a.len() - 1]
        };
        let len = trimmed_len(ring, &b[..lens[1]]);
        (a, b) = (&mut a[..lens[0]], &mut b[..len]);
    }
    Ok(([a, b], swapped))
}

/// Finds the monic GCD of `a` and `b`, which are trimmed, over them. Returns its length, and whether it is in `b`.
pub(crate) fn gcd<R: Core>(
    ring: &R,
    [a, b]: [&mut [R::Elem]; 2],
    work: &mut [R::Elem],
) -> Result<(usize, bool), Error> {
    let exchanged = a.len() < b.len();
    let pair = if exchanged { [b, a] } else { [a, b] };
    let Some(degree) = pair[0].len().checked_sub(1) else { return Ok((0, false)) };
    let mut walk = Walk::new(degree);
    let ([last, constant], swapped) = descend(ring, pair, &mut walk, work)?;
    let (lead, len) = constant.first().map_or((last[last.len() - 1], last.len()), |&constant| (constant, 1));
    // In a field, a constant is sure to be a unit.
    if len > 1 || ring.field_characteristic().is_none() {
        scale(ring, &mut last[..len - 1], ring.inv(lead).ok_or_else(|| Error::non_unit(len - 1, &lead))?);
    }
    last[len - 1] = ring.one();
    Ok((len, swapped != exchanged))
}
