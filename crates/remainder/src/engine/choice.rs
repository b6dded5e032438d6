//! Picks the division for the shape of the operands and the workspace at hand.

use overplace_field::Ring;
use overplace_field::raw::{Kernels, buffer_len, convolve, longer, with_reversed};
use overplace_inplace_mul::raw::acc;
use overplace_toeplitz::raw::{lower_solve, triangle_workspace_len};

use super::halving;
use super::newton::{Divider, Layout, rem_by_blocks, rem_by_terms};
use super::sparse::Sparse;
use super::stride::Stride;

/// A dense divisor with at most this many terms below its leading one counts as sparse.
const SPARSE_TERMS: usize = 6;
/// With shorter blocks than this, a short sparse divisor is faster as a dense one.
const SPARSE_BLOCK: usize = 32;

/// Runs `body` if the divisor is sparse enough to gain by it, and returns whether it was.
pub(crate) fn if_sparse<R: Ring>(
    ring: &R,
    b: &[R::Elem],
    inverse: R::Elem,
    body: impl FnOnce(&Sparse<R>),
) -> bool {
    let (d, zero): (usize, R::Elem) = (b.len() - 1, ring.zero());
    let mut terms: [(usize, R::Elem); SPARSE_TERMS] = [(0, zero); SPARSE_TERMS];
    let mut found = b[..d].iter().copied().enumerate().filter(|term| term.1 != zero);
    let count: usize = terms.iter_mut().zip(&mut found).map(|(slot, term)| *slot = term).count();
    let sparse: Sparse<R> = Sparse { ring, terms: &terms[..count], d, inverse };
    let vector_block: usize = SPARSE_BLOCK.min(ring.thresholds().granule / 2);
    let gains: bool = found.next().is_none() && (sparse.block() >= vector_block || d >= 16 * SPARSE_BLOCK);
    if gains {
        body(&sparse);
    }
    gains
}

/// Returns Newton's layout where it beats halving: with long steps, or with a short divisor.
pub(crate) fn newton<R: Ring>(ring: &R, d: usize, quotient: usize, work: usize) -> Option<Layout> {
    let short: usize = d.min(quotient);
    Layout::new(ring, d, quotient, work).filter(|layout| {
        4 * layout.block() > short + short / 4
            && (layout.is_transformed() || short <= 4 * ring.thresholds().karatsuba)
    })
}

/// Returns the workspace past which no division gains anything. It is O(d).
pub fn workspace_len<R: Ring>(ring: &R, d: usize, quotient: usize) -> usize {
    if d == 0 || quotient <= ring.thresholds().classical {
        return 0;
    }
    if quotient <= ring.thresholds().substitution {
        return quotient;
    }
    let plain: usize = match newton(ring, d, quotient, usize::MAX) {
        Some(layout) => layout.workspace_len(ring),
        // A copy of the divisor, for `rem_readonly`, and the leaves of the halving.
        None => d + 1 + triangle_workspace_len(ring, 2 * d.min(quotient), d, false),
    };
    // Strides are for divisors short enough that the stack buffer holds them.
    let stride: Option<Stride> = Stride::new(ring, d, quotient, buffer_len(ring).max(plain));
    stride.map_or(plain, |stride| stride.workspace_len(ring).max(plain))
}

/// One step for a short quotient, which is found term by term and then multiplied as a whole.
fn step_by_substitution<R: Ring>(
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

/// Tries the divisions that only read the divisor, and returns whether one ran.
fn rem_by_tables<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) -> bool {
    let (d, quotient): (usize, usize) = (r.len(), a.len() - r.len());
    if if_sparse(ring, b, inverse, |sparse| sparse.rem(r, a)) {
        return true;
    }
    if quotient <= ring.thresholds().classical {
        rem_by_terms(ring, r, a, b, inverse);
    } else if quotient <= ring.thresholds().substitution.min(work.len()) {
        r.copy_from_slice(&a[..d]);
        work[..quotient].copy_from_slice(&a[d..]);
        step_by_substitution(ring, r, &mut work[..quotient], b, inverse);
    } else if let Some(stride) = Stride::new(ring, d, quotient, work.len()) {
        stride.rem(ring, r, a, b, inverse, work);
    } else if let Some(layout) = newton(ring, d, quotient, work.len()) {
        let (divider, work): (Divider<R>, &mut [R::Elem]) = layout.prepare(ring, b, inverse, work);
        divider.rem(r, a, work);
    } else {
        return false;
    }
    true
}

/// Sets `r`, of length `d`, to `a mod b`, for a longer `a`.
pub fn rem<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if !rem_by_tables(ring, r, a, b, inverse, work) {
        halving::rem(ring, r, a, b, inverse, work);
    }
}

/// [`rem`] for a read-only divisor.
pub(crate) fn rem_readonly<R: Ring>(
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
    // The halving needs some room of its own beside the copy.
    if work.len() >= b.len() + (b.len() / 8).min(buffer_len(ring) / 8) {
        let (work, copy): (&mut [R::Elem], &mut [R::Elem]) = work.split_at_mut(work.len() - b.len());
        copy.copy_from_slice(b);
        halving::rem(ring, r, a, copy, inverse, work);
    } else {
        rem_by_blocks(ring, r, a, b, inverse, work);
    }
}

/// Replaces `a`, longer than `d`, by the remainder and then the quotient.
pub(crate) fn div_rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d: usize = b.len() - 1;
    if if_sparse(ring, b, inverse, |sparse| sparse.div_rem_assign(a)) {
        return;
    }
    if a.len() - d <= ring.thresholds().classical {
        return super::steps_down(a, d, 1, |lo, hi| {
            hi[0] = ring.mul(hi[0], inverse);
            ring.kernels().add_scaled(lo, b, ring.neg(hi[0]));
        });
    }
    if a.len() - d <= ring.thresholds().substitution {
        let (lo, hi): (&mut [R::Elem], &mut [R::Elem]) = a.split_at_mut(d);
        return step_by_substitution(ring, lo, hi, b, inverse);
    }
    let Some(layout) = newton(ring, d, a.len() - d, work.len()) else {
        return halving::div_rem_assign(ring, a, b, inverse, work);
    };
    let (divider, work): (Divider<R>, &mut [R::Elem]) = layout.prepare(ring, b, inverse, work);
    divider.div_rem_assign(a, work);
}

/// Undoes [`div_rem_assign`].
pub(crate) fn undo_div_rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    if !if_sparse(ring, b, ring.one(), |sparse| sparse.undo_div_rem_assign(a, b[b.len() - 1])) {
        halving::undo_div_rem_assign(ring, a, b, work);
    }
}

/// Computes `a mod b` in the top of the workspace, if the rest is enough for tables.
fn rem_aside<'a, R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &'a mut [R::Elem],
) -> Option<&'a [R::Elem]> {
    let (work, r): (&mut [R::Elem], &mut [R::Elem]) = work.split_at_mut(work.len().checked_sub(b.len() - 1)?);
    rem_by_tables(ring, r, a, b, inverse, work).then_some(r)
}

/// APER: adds `a mod b` to `r`, for `a` longer than `d`.
pub(crate) fn rem_acc<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d: usize = b.len() - 1;
    if let Some(remainder) = rem_aside(ring, a, b, inverse, work) {
        return ring.kernels().add(r, remainder);
    }
    if work.len() >= d + d / 8 {
        let (work, remainder): (&mut [R::Elem], &mut [R::Elem]) = work.split_at_mut(work.len() - d);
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
pub(crate) fn rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, mut top): (usize, usize) = (b.len() - 1, a.len());
    if Stride::new(ring, d, top - d, work.len().saturating_sub(d)).is_some()
        && let Some(remainder) = rem_aside(ring, a, b, inverse, work)
    {
        return a[..d].copy_from_slice(remainder);
    }
    while top > d {
        let (live, spent): (&mut [R::Elem], &mut [R::Elem]) = a.split_at_mut(top);
        let work: &mut [R::Elem] = longer(work, spent);
        let roomy: bool = top - d <= ring.thresholds().classical.max(ring.thresholds().substitution)
            || newton(ring, d, top - d, work.len()) == newton(ring, d, top - d, usize::MAX);
        let start: usize = if roomy || top - d <= d + d / 4 { 0 } else { top - 2 * d };
        div_rem_assign(ring, &mut live[start..], b, inverse, work);
        top = start + d;
    }
}

/// The transpose of [`div_rem_assign`]: solves `Σ b[j]·x[i + j] = x[d + i]` for each new `x[d + i]`.
pub(crate) fn div_rem_transposed<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d: usize = b.len() - 1;
    if if_sparse(ring, b, inverse, |sparse| sparse.div_rem_transposed(x)) {
        return;
    }
    if let Some(layout) = newton(ring, d, x.len() - d, work.len()).filter(|layout| layout.wraps()) {
        let (divider, work): (Divider<R>, &mut [R::Elem]) = layout.prepare(ring, b, inverse, work);
        return divider.div_rem_transposed(x, work);
    }
    let (lo, hi): (&mut [R::Elem], &mut [R::Elem]) = x.split_at_mut(d);
    with_reversed(ring, b, |series| {
        acc(ring, hi, series, lo, d, ring.neg(ring.one()), work);
        lower_solve(ring, hi, series, inverse, work);
    });
}
