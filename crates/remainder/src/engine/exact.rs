//! Divisions that find only the quotient. They read just the top of the dividend, or both its ends if the division is exact.

use overplace_inplace_mul::raw::acc;
use overplace_ring::raw::{Core, earlier_terms, scale, with_reversed};
use overplace_toeplitz::raw::{is_by_terms, lower_solve};

use super::halving::from_the_top;

/// Replaces `q`, the top of a dividend, by the top of its quotient.
#[inline]
pub(crate) fn top_of_quotient<R: Core>(
    ring: &R,
    q: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if let [term] = q {
        *term = ring.mul(*term, inverse);
    } else if b.len() == 1 || q.is_empty() {
        scale(ring, q, inverse);
    } else if is_by_terms(ring, q.len(), b.len(), true) {
        with_reversed(ring, q, |q| ring.substitute(q, b[..b.len() - 1].iter().rev(), inverse));
    } else {
        from_the_top(ring, q, b, |q, top| lower_solve(ring, q, top, inverse, work));
    }
}

/// Returns the degree of the lowest term of `b` and its inverse, if it is a unit.
pub(crate) fn lowest_unit<R: Core>(ring: &R, b: &[R::Elem]) -> Option<(usize, R::Elem)> {
    let degree = b.iter().position(|&x| x != ring.zero())?;
    Some((degree, ring.inv(b[degree])?))
}

/// Returns whether the ring can divide multiples of `x` by it.
pub fn can_divide_by<R: Core>(ring: &R, x: R::Elem) -> bool {
    ring.div_exact(x, x).is_some()
}

/// `x = x/t mod z^x.len()` by halving, for a `t[0]` that need not be a unit.
///
/// Returns whether each term was a multiple of `t[0]`. From the first that is not, `x` is zeroed.
fn solve_exactly<R: Core>(ring: &R, x: &mut [R::Elem], t: &mut [R::Elem], work: &mut [R::Elem]) -> bool {
    if x.len() > ring.thresholds().substitution.max(1) {
        let (lo, hi) = x.split_at_mut(x.len() / 2);
        if !solve_exactly(ring, lo, t, work) {
            hi.fill(ring.zero());
            return false;
        }
        acc(ring, hi, t, lo, lo.len(), ring.neg(ring.one()), work);
        return solve_exactly(ring, hi, t, work);
    }
    for i in 0..x.len() {
        let rest =
            earlier_terms(&x[..i], &t[1..].iter()).fold(x[i], |rest, (x, t)| ring.sub(rest, ring.mul(x, t)));
        let Some(term) = ring.div_exact(rest, t[0]) else {
            x[i..].fill(ring.zero());
            return false;
        };
        x[i] = term;
    }
    true
}

/// Sets `q`, which holds zeros, to an exact quotient by the trimmed `b`: half from the bottom and half
/// from the top. Returns `false` if it met a coefficient that shows the division to be inexact.
///
/// `inverse` is that of the leading coefficient; with none, the ring [`can_divide_by`] it.
/// `dividend(part, offset, work)` adds to `part` the dividend's coefficients from `offset` up.
pub fn from_both_ends<R: Core>(
    ring: &R,
    q: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: Option<R::Elem>,
    work: &mut [R::Elem],
    mut dividend: impl FnMut(&mut [R::Elem], usize, &mut [R::Elem]),
) -> bool {
    let solve = |x: &mut [R::Elem], t: &mut [R::Elem], inverse: Option<R::Elem>, work: &mut [R::Elem]| {
        let Some(inverse) = inverse else { return solve_exactly(ring, x, t, work) };
        lower_solve(ring, x, t, inverse, work);
        true
    };
    let degree = b.iter().position(|&x| x != ring.zero()).unwrap_or(0);
    let low_inverse = ring.inv(b[degree]);
    // With a unit on top the quotient is right even if it wraps, and dividing by a non-unit would spoil that.
    let both = low_inverse.is_some() || inverse.is_none() && can_divide_by(ring, b[degree]);
    let (low, high) = q.split_at_mut(if both { q.len() / 2 } else { 0 });
    let mut exact = true;
    if !high.is_empty() {
        dividend(high, b.len() - 1 + low.len(), work);
        from_the_top(ring, high, b, |high, top| exact = solve(high, top, inverse, work));
    }
    if exact && !low.is_empty() {
        dividend(low, degree, work);
        exact = solve(low, &mut b[degree..], low_inverse, work);
    }
    exact
}
