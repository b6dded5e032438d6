//! Runs the division that [`Method`] chooses.

use overplace_inplace_mul::raw::acc;
use overplace_ring::raw::{Core, Kernels, buffer_len, convolve, copy, longer, with_reversed};
use overplace_toeplitz::raw::lower_solve;

use super::blocks::{Dividend, divide_in_blocks};
use super::halving;
use super::method::{self, Method, TINY, Wanted, halving_room, is_tiny};
use super::newton::{rem_by_blocks, rem_by_terms};
use super::stride::Stride;

/// One step for a short quotient, which is found term by term and then multiplied as a whole.
#[inline]
fn step_by_substitution<R: Core>(
    ring: &R,
    lo: &mut [R::Elem],
    hi: &mut [R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
) {
    hi.reverse();
    ring.substitute(hi, b[..lo.len()].iter().rev(), inverse);
    hi.reverse();
    convolve(ring, lo, &b[..lo.len()], hi, 0, ring.neg(ring.one()));
}

/// Sets `r` to `a mod b`, with as much of the quotient at a time as `work` holds: all, or more than `r` does.
#[inline]
fn rem_by_substitution<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d = r.len();
    // The first step takes what whole steps leave over.
    let mut start = if a.len() - d <= work.len() { 0 } else { (a.len() - d - 1) / work.len() * work.len() };
    let hi = &mut work[..a.len() - d - start];
    copy(ring, r, &a[start..]);
    copy(ring, hi, &a[start + d..]);
    step_by_substitution(ring, r, hi, b, inverse);
    while start > 0 {
        start -= work.len();
        let moved = work.len() - d;
        copy(ring, &mut work[moved..], r);
        copy(ring, &mut work[..moved], &a[start + d..]);
        copy(ring, r, &a[start..]);
        step_by_substitution(ring, r, work, b, inverse);
    }
}

/// [`rem_by_substitution`] for a quotient of at most [`TINY`] terms.
#[inline]
fn rem_by_few_terms<R: Core>(ring: &R, r: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], inverse: R::Elem) {
    if !ring.short_rem(r, [a, b], inverse) {
        rem_by_substitution(ring, r, a, b, inverse, &mut [ring.zero(); TINY]);
    }
}

/// Tries the divisions that only read the divisor, and returns whether one ran.
fn rem_by_tables<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) -> bool {
    let quotient = a.len() - r.len();
    match Method::choose(ring, Wanted::Remainder, b, quotient, work.len()) {
        Method::Sparse(terms) => terms.divisor(ring, inverse).rem(r, a),
        Method::Long => rem_by_terms(ring, r, a, b, inverse),
        Method::Substitution if quotient <= TINY => rem_by_few_terms(ring, r, a, b, inverse),
        Method::Substitution => rem_by_substitution(ring, r, a, b, inverse, work),
        Method::Stride(stride) => stride.rem(ring, r, a, b, inverse, work),
        Method::Newton(layout) => {
            let (divider, work) = layout.prepare(ring, b, inverse, work);
            divider.rem(r, a, work);
        }
        Method::Blocks(cut) => divide_in_blocks(ring, cut, Dividend::Top(r, a), b, inverse, work),
        Method::Halving => return false,
    }
    true
}

/// Sets `r`, of length `d`, to `a mod b`, for a longer `a`.
#[inline]
pub fn rem<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    // The shortest calls would notice even the choice.
    if is_tiny(ring, a.len() - r.len()) {
        rem_by_few_terms(ring, r, a, b, inverse);
    } else if !rem_by_tables(ring, r, a, b, inverse, work) {
        halving::rem(ring, r, a, b, inverse, work);
    }
}

/// [`rem`] for a read-only divisor.
pub(crate) fn rem_readonly<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if rem_by_tables(ring, r, a, b, inverse, work) {
        return;
    }
    if work.len() >= b.len() + halving_room(b.len().min(buffer_len(ring))) {
        let (work, lent) = work.split_at_mut(work.len() - b.len());
        lent.copy_from_slice(b);
        halving::rem(ring, r, a, lent, inverse, work);
    } else {
        rem_by_blocks(ring, r, a, b, inverse, work);
    }
}

/// Replaces `a`, longer than `d`, by the remainder and then the quotient.
pub fn div_rem_assign<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d = b.len() - 1;
    match Method::choose(ring, Wanted::Both, b, a.len() - d, work.len()) {
        Method::Sparse(terms) => terms.divisor(ring, inverse).div_rem_assign(a),
        Method::Long => super::steps_down(a, d, 1, |lo, hi| {
            hi[0] = ring.mul(hi[0], inverse);
            ring.kernels().add_scaled(lo, b, ring.neg(hi[0]));
        }),
        Method::Substitution => {
            let (lo, hi) = a.split_at_mut(d);
            step_by_substitution(ring, lo, hi, b, inverse);
        }
        Method::Newton(layout) => {
            let (divider, work) = layout.prepare(ring, b, inverse, work);
            divider.div_rem_assign(a, work);
        }
        Method::Blocks(cut) => divide_in_blocks(ring, cut, Dividend::Whole(a), b, inverse, work),
        Method::Stride(_) | Method::Halving => halving::div_rem_assign(ring, a, b, inverse, work),
    }
}

/// Undoes [`div_rem_assign`].
pub fn undo_div_rem_assign<R: Core>(ring: &R, a: &mut [R::Elem], b: &mut [R::Elem], work: &mut [R::Elem]) {
    match method::sparse(ring, b) {
        Some(terms) => terms.divisor(ring, ring.one()).undo_div_rem_assign(a, b[b.len() - 1]),
        None => halving::undo_div_rem_assign(ring, a, b, work),
    }
}

/// Computes `a mod b` in the top of the workspace, if the rest is enough for tables.
fn rem_aside<'a, R: Core>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &'a mut [R::Elem],
) -> Option<&'a [R::Elem]> {
    let (work, r) = work.split_at_mut(work.len().checked_sub(b.len() - 1)?);
    rem_by_tables(ring, r, a, b, inverse, work).then_some(r)
}

/// APER: adds `a mod b` to `r`, for `a` longer than `d`.
pub(crate) fn rem_acc<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d = b.len() - 1;
    if let Some(remainder) = rem_aside(ring, a, b, inverse, work) {
        return ring.kernels().add(r, remainder);
    }
    if work.len() >= d + halving_room(d) {
        let (work, remainder) = work.split_at_mut(work.len() - d);
        halving::rem(ring, remainder, a, b, inverse, work);
        return ring.kernels().add(r, remainder);
    }
    div_rem_assign(ring, a, b, inverse, work);
    ring.kernels().add(r, &a[..d]);
    undo_div_rem_assign(ring, a, b, work);
}

/// Leaves the remainder in the bottom of `a`, which is longer than `d`.
///
/// The quotient is not wanted, so each finished part of it is workspace for the rest.
pub fn rem_assign<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, mut top) = (b.len() - 1, a.len());
    if Stride::new(ring, d, top - d, work.len().saturating_sub(d)).is_some()
        && let Some(remainder) = rem_aside(ring, a, b, inverse, work)
    {
        return a[..d].copy_from_slice(remainder);
    }
    while top > d {
        let (live, spent) = a.split_at_mut(top);
        let (is_first, work) = (spent.is_empty(), longer(work, spent));
        let start = top - d - method::spending_step(ring, d, top - d, work.len(), is_first);
        div_rem_assign(ring, &mut live[start..], b, inverse, work);
        top = start + d;
    }
}

/// The transpose of [`div_rem_assign`]: solves `Σ b[j]·x[i + j] = x[d + i]` for each new `x[d + i]`.
pub(crate) fn div_rem_transposed<R: Core>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d = b.len() - 1;
    match Method::choose(ring, Wanted::Transposed, b, x.len() - d, work.len()) {
        Method::Sparse(terms) => terms.divisor(ring, inverse).div_rem_transposed(x),
        Method::Newton(layout) => {
            let (divider, work) = layout.prepare(ring, b, inverse, work);
            divider.div_rem_transposed(x, work);
        }
        _ => {
            let (lo, hi) = x.split_at_mut(d);
            with_reversed(ring, b, |series| {
                acc(ring, hi, series, lo, d, ring.neg(ring.one()), work);
                lower_solve(ring, hi, series, inverse, work);
            });
        }
    }
}
