//! Euclid's algorithm for short polynomials over a field. It finds each remainder only up to a constant factor, since
//! inverting a leading coefficient would cost more than the step itself.

use overplace_ring::raw::{Core, cut};
#[cfg(feature = "alloc")]
use overplace_ring::raw::{trimmed, trimmed_len};

/// The longest divisor that gains so.
const LONGEST: usize = 40;

/// Returns whether a divisor of `len` coefficients is for these steps.
#[inline]
pub(crate) fn serves<R: Core>(ring: &R, len: usize) -> bool {
    len <= LONGEST.min(ring.thresholds().substitution) && ring.field_characteristic().is_some()
}

/// The map `a → scale·a + (low + high·x)·x^shift·b`.
#[derive(Clone, Copy)]
pub(super) struct Step<E> {
    pub(super) scale: E,
    low: E,
    high: E,
    shift: usize,
}

impl<E: Copy> Step<E> {
    /// Returns the one that cancels the top two coefficients of `a`, or only one if `b` is as long.
    #[inline(always)]
    pub(super) fn new<R: Core<Elem = E>>(ring: &R, a: &[E], b: &[E]) -> Self {
        let (top, lead) = (a[a.len() - 1], b[b.len() - 1]);
        let Some(shift) = (a.len() - b.len()).checked_sub(1) else {
            return Self { scale: lead, low: ring.neg(top), high: ring.zero(), shift: 0 };
        };
        let next = b.len().checked_sub(2).map_or(ring.zero(), |i| b[i]);
        let low = ring.sum_of_products([(top, next), (a[a.len() - 2], ring.neg(lead))].into_iter());
        Self { scale: ring.mul(lead, lead), low, high: ring.neg(ring.mul(top, lead)), shift }
    }

    /// Applies it, as far as `a` reaches. `b` is at least as long.
    #[inline(always)]
    pub(super) fn apply<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], b: &[E]) {
        let (untouched, rest) = cut(a, self.shift);
        untouched.iter_mut().for_each(|x| *x = ring.mul(*x, self.scale));
        let mut below = ring.zero();
        for (x, &y) in rest.iter_mut().zip(b) {
            *x = ring.sum_of_products([(*x, self.scale), (below, self.high), (y, self.low)].into_iter());
            below = y;
        }
    }
}

/// Runs the remainder sequence of the trimmed `a` and `b` until `is_last(length of r, length of t)`, where
/// `r = s·a + t·b`. Returns `[r, s, t]` for the remainder before that one and for that one, each up to a scale.
///
/// `work` has six times the length of the longer operand, and six more.
#[cfg(feature = "alloc")]
pub(crate) fn rows<'a, R: Core>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    is_last: impl Fn(usize, usize) -> bool,
    work: &'a mut [R::Elem],
) -> [[&'a [R::Elem]; 3]; 2] {
    let pitch = work.len() / 6;
    work.fill(ring.zero());
    let (mut x, mut y) = work.split_at_mut(3 * pitch);
    x[..a.len()].copy_from_slice(a);
    y[..b.len()].copy_from_slice(b);
    (x[pitch], y[2 * pitch]) = (ring.one(), ring.one());
    // No cofactor of `y` is longer than `reach`.
    let (mut x_len, mut y_len, mut reach) = (a.len(), b.len(), 1);
    while !is_last(y_len, reach) {
        reach += x_len.saturating_sub(y_len);
        while x_len >= y_len {
            let (step, len) = (Step::new(ring, &x[..x_len], &y[..y_len]), (x_len - 1).max(y_len) - 1);
            step.apply(ring, &mut x[..len], y);
            [pitch, 2 * pitch]
                .into_iter()
                .for_each(|start| step.apply(ring, &mut x[start..][..reach], &y[start..]));
            x[len..x_len].fill(ring.zero());
            x_len = trimmed_len(ring, &x[..len]);
        }
        (x, y, x_len, y_len) = (y, x, y_len, x_len);
    }
    [(x, x_len), (y, y_len)].map(|(row, len)| {
        [&row[..len], trimmed(ring, &row[pitch..][..reach]), trimmed(ring, &row[2 * pitch..][..reach])]
    })
}
