//! A pair of remainders with their cofactors.

use alloc::vec::Vec;

use overplace_inplace_mul::owned::mul;
use overplace_remainder::owned::div_rem;
use overplace_ring::Error;
use overplace_ring::raw::{Core, Sign, copy_of, into_trimmed, scale, signed_sum, trimmed, with_room};

use super::descent::{leap, leap_workspace_len};
use super::scaled;
use super::walk::Walk;

/// A remainder `r`, and the `s` and `t` with `r = s·a + t·b`. None has zeros on top.
pub(crate) type Cofactors<E> = [Vec<E>; 3];

/// Returns the last row of degree `degree` or more, and the next. `a` and `b` are trimmed, and `a` counts as
/// such a row whatever its degree.
pub(crate) fn rows_around<R: Core>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    degree: usize,
) -> Result<[Cofactors<R::Elem>; 2], Error> {
    if b.len() <= degree {
        let one = || copy_of(trimmed(ring, &[ring.one()]));
        return Ok([[copy_of(a)?, one()?, Vec::new()], [copy_of(b)?, Vec::new(), one()?]]);
    }
    if a.len() < b.len() || a.len() > 2 * b.len() {
        let [quotient, remainder] = divided(ring, a, b)?;
        let [first, second] = rows_around(ring, [b, &remainder], degree)?
            .map(|[r, s, t]| less_product(ring, s, &quotient, &t).map(|difference| [r, t, difference]));
        return Ok([first?, second?]);
    }
    let (n, mut pair) = (a.len() - 1, [copy_of(a)?, copy_of(b)?]);
    with_room(ring, leap_workspace_len(ring, n - degree, n), |work| {
        let [a, b] = &mut pair;
        let matrix = leap(ring, [a, b], n - degree, &mut Walk::new(n), work)?;
        let [first, second] = [(0, a), (1, b)].map(|(row, remainder)| {
            remainder.truncate(n + 1 - matrix.degree);
            let [s, t] = [0, 1].map(|column| copy_of(trimmed(ring, matrix.entry(row, column))));
            Ok([into_trimmed(ring, core::mem::take(remainder)), s?, t?])
        });
        Ok([first?, second?])
    })?
}

/// Returns what `read` makes of [`scaled::rows`].
pub(crate) fn short_rows<R: Core, T: Send>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    is_last: fn(usize, usize) -> bool,
    read: impl Fn([[&[R::Elem]; 3]; 2]) -> Result<T, Error> + Sync,
) -> Result<T, Error> {
    with_room(ring, 6 * (a.len().max(b.len()) + 1), |work| read(scaled::rows(ring, [a, b], is_last, work)))?
}

/// Returns the inverse of the leading coefficient of `a`, which is trimmed and not zero.
fn inverse_of_lead<R: Core>(ring: &R, a: &[R::Elem]) -> Result<R::Elem, Error> {
    Walk::new(a.len() - 1).divide(ring, 0, a[a.len() - 1])
}

/// Returns the quotient and the remainder.
pub(crate) fn divided<R: Core>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<[Vec<R::Elem>; 2], Error> {
    inverse_of_lead(ring, b)?;
    div_rem(ring, a, b).map(Into::into)
}

/// Returns `c − a·b`.
pub(crate) fn less_product<R: Core>(
    ring: &R,
    c: Vec<R::Elem>,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<Vec<R::Elem>, Error> {
    signed_sum(ring, c, &mul(ring, a, b)?, Sign::Minus)
}

/// Divides all of `row` by the leading coefficient of its first polynomial, which is not zero.
pub(crate) fn make_monic<R: Core>(ring: &R, row: &mut [Vec<R::Elem>]) -> Result<(), Error> {
    let inverse = inverse_of_lead(ring, &row[0])?;
    row.iter_mut().for_each(|a| scale(ring, a, inverse));
    Ok(())
}
