//! The half-GCD: the divisions whose quotients have degrees that sum to at most `k`.
//!
//! They depend only on the top `2k + 1` coefficients of the dividend, and on those of the divisor at the same
//! degrees. So two halves of `k` find them, with one product by a matrix between. The first half is a power of
//! two, and every transform has twice that length, after van der Hoeven.

use overplace_inplace_mul::raw::{self as products, Window};
use overplace_remainder::raw::div_rem_assign;
use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, assign, copy, floor_power_of_two, head, trimmed, trimmed_len};

use super::matrix::{Matrix, Operator, spare_len, sums};
use super::walk::Walk;

/// Returns the greatest `k` whose divisions are done one by one.
pub(super) fn by_steps_degree<R: Core>(ring: &R) -> usize {
    let thresholds = ring.thresholds();
    (thresholds.karatsuba.min(thresholds.transform) / 2).clamp(1, 128)
}

/// Returns the workspace that [`half_gcd`] cannot do without: two pairs, two matrices, and so on down.
pub(super) fn least_workspace_len(k: usize) -> usize {
    if k <= 1 { 14 } else { 10 * k + 10 + least_workspace_len(k / 2) }
}

/// Returns the room for an [`Operator`] of this size and degree, and the workspace of its products.
pub(super) fn operator_lens<R: Core>(ring: &R, size: usize, degree: usize) -> [usize; 2] {
    match sums(ring, size, degree) {
        Some(sums) => [4 * sums.operand_len(), spare_len(sums)],
        None => [
            4 * (degree + 1),
            4 * size + 2 + products::workspace_len(ring, Window::full(size + 1, degree + 1)),
        ],
    }
}

/// Returns the workspace past which [`half_gcd`] gains nothing.
pub(super) fn workspace_len<R: Core>(ring: &R, k: usize) -> usize {
    if k <= by_steps_degree(ring) {
        return least_workspace_len(k);
    }
    let h = floor_power_of_two(k - 1);
    let ([operator, spare], first) = (operator_lens(ring, 2 * h, h), workspace_len(ring, h));
    let own = 4 * k + 2 + operator + Matrix::<R::Elem>::room(k - h) + spare.max(first);
    own.max(least_workspace_len(k))
}

/// Sets `matrix` to that of the divisions of `a` by `b`, up to degree `k`. `a` is trimmed, and `b` is no longer.
pub(super) fn half_gcd<R: Core>(
    ring: &R,
    matrix: &mut Matrix<R::Elem>,
    [a, b]: [&[R::Elem]; 2],
    k: usize,
    walk: &mut Walk<R::Elem>,
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let low = (a.len() - 1).saturating_sub(2 * k);
    let (a, b) = (&a[low..], trimmed(ring, b.get(low..).unwrap_or(&[])));
    let n = a.len() - 1;
    if k <= by_steps_degree(ring) || b.len() + k <= n {
        return by_steps(ring, matrix, [a, b], k, walk, work);
    }
    let h = floor_power_of_two(k - 1);
    half_gcd(ring, matrix, [a, b], h, walk, work)?;

    let (work, pair) = work.split_at_mut(work.len() - 2 * a.len());
    let (mut x, mut y) = pair.split_at_mut(a.len());
    copy(ring, x, a);
    assign(ring, y, b);
    let reserve = Matrix::<R::Elem>::room(k - h) + least_workspace_len(k / 2);
    let (mut operator, mut rest) = Operator::new(ring, matrix, 2 * h, work, reserve);
    if let Some(lead) = walk.last().filter(|_| b.len() + h > n) {
        operator.apply(ring, [x, y], (n + matrix.degree).saturating_sub(2 * k), lead, rest);
    }
    let len = trimmed_len(ring, &y[..=n - matrix.degree]);
    if len == 0 || len + k <= n {
        return Ok(());
    }
    let mut lens = [n + 1 - matrix.degree, len];
    if matrix.degree < h {
        // The next quotient reaches across the middle.
        let inverse = walk.divide(ring, lens[0] - len, y[len - 1])?;
        divide(ring, &mut x[..lens[0]], &mut y[..len], inverse, work);
        matrix.push(ring, &x[len - 1..lens[0]], work);
        (x, y, lens) = (y, x, [len, len - 1]);
        (operator, rest) = Operator::new(ring, matrix, 2 * h, work, reserve);
    }
    let left = k - matrix.degree;
    let (rest, later) = rest.split_at_mut(rest.len() - Matrix::<R::Elem>::room(left));
    let mut later = Matrix::within(later, left).0;
    half_gcd(ring, &mut later, [&x[..lens[0]], head(y, lens[1])], left, walk, rest)?;
    operator.then(ring, matrix, &later, rest);
    Ok(())
}

/// Replaces `a` by the remainder and then the quotient.
fn divide<R: Core>(ring: &R, a: &mut [R::Elem], b: &mut [R::Elem], inverse: R::Elem, work: &mut [R::Elem]) {
    if b.len() == 1 { ring.kernels().scale(a, inverse) } else { div_rem_assign(ring, a, b, inverse, work) }
}

/// Subtracts the multiple of `b` that cancels the top of `a`, down to the degree of `b`. It leaves that top undefined.
///
/// The first `kept` elements of each take part as low terms, but never decide the quotient.
#[inline]
pub(super) fn cancel<R: Core>(ring: &R, a: &mut [R::Elem], b: &[R::Elem], kept: usize, inverse: R::Elem) {
    let d = b.len() - 1;
    if a.len() == d + 2 && d > kept {
        let high = ring.mul(a[d + 1], inverse);
        let low = ring.mul(ring.sub(a[d], ring.mul(high, b[d - 1])), inverse);
        ring.kernels().add_scaled(&mut a[..d], b, ring.neg(low));
        return ring.kernels().add_scaled(&mut a[1..d], b, ring.neg(high));
    }
    for shift in (0..a.len() - d).rev() {
        if a[shift + d] != ring.zero() {
            let factor = ring.neg(ring.mul(a[shift + d], inverse));
            ring.kernels().add_scaled(&mut a[shift..shift + d], b, factor);
        }
    }
}

/// One division after another, on rows that hold both cofactors below the remainder: one call updates all three.
fn by_steps<R: Core>(
    ring: &R,
    matrix: &mut Matrix<R::Elem>,
    [a, b]: [&[R::Elem]; 2],
    k: usize,
    walk: &mut Walk<R::Elem>,
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let (pitch, n) = (k + 1, a.len() - 1);
    let (mut x, mut y) = work[..2 * (2 * pitch + a.len())].split_at_mut(2 * pitch + a.len());
    for (row, one, remainder) in [(&mut *x, 0, a), (&mut *y, pitch, b)] {
        row[..2 * pitch].fill(ring.zero());
        row[one] = ring.one();
        copy(ring, &mut row[2 * pitch..], remainder);
    }
    let (mut x_len, mut y_len) = (a.len(), b.len());
    while y_len > 0 && y_len + k > n {
        let inverse = walk.divide(ring, x_len - y_len, y[2 * pitch + y_len - 1])?;
        cancel(ring, &mut x[..2 * pitch + x_len], &y[..2 * pitch + y_len], 2 * pitch, inverse);
        (x_len, y_len) = (y_len, trimmed_len(ring, &x[2 * pitch..][..y_len - 1]));
        (x, y) = (y, x);
    }
    matrix.degree = a.len() - x_len;
    for (row, cofactors) in [x, y].into_iter().enumerate() {
        (0..2).for_each(|column| copy(ring, matrix.entry_mut(row, column), &cofactors[column * pitch..]));
    }
    Ok(())
}
