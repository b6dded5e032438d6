//! Quotients that need only the ends of the dividend.

use overplace_field::Ring;
use overplace_toeplitz::raw::lower_solve;

use super::halving::from_the_top;

/// Replaces `q`, the top of a dividend, by the top of its quotient.
pub(crate) fn top_of_quotient<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    if !q.is_empty() {
        from_the_top(ring, q, b, |q, top| lower_solve(ring, q, top, inverse, work));
    }
}

/// Returns the degree of the lowest term of `b` and its inverse, if it is a unit.
pub(crate) fn lowest_unit<R: Ring>(ring: &R, b: &[R::Elem]) -> Option<(usize, R::Elem)> {
    let degree: usize = b.iter().position(|&x| x != ring.zero())?;
    Some((degree, ring.inv(b[degree])?))
}

/// Sets `q` to an exact quotient by the trimmed `b`: half from the bottom and half from the top.
///
/// `dividend(part, offset, work)` fills `part` with the dividend's coefficients from `offset` up.
pub fn from_both_ends<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
    mut dividend: impl FnMut(&mut [R::Elem], usize, &mut [R::Elem]),
) {
    let lowest: Option<(usize, R::Elem)> = lowest_unit(ring, b);
    let (low, high): (&mut [R::Elem], &mut [R::Elem]) = q.split_at_mut(lowest.map_or(0, |_| q.len() / 2));
    dividend(high, b.len() - 1 + low.len(), work);
    top_of_quotient(ring, high, b, inverse, work);
    if let Some((degree, inverse)) = lowest {
        dividend(low, degree, work);
        lower_solve(ring, low, &mut b[degree..], inverse, work);
    }
}
