//! Elimination in the ring's own arithmetic.

use alloc::vec;
use alloc::vec::Vec;

use overplace_inplace_mul::raw::{Window, acc_readonly, workspace_len};
use overplace_remainder::raw::{can_divide_by, from_both_ends};
use overplace_ring::Error;
use overplace_ring::raw::{Core, grow, into_trimmed, zeros};

use crate::bareiss::{Domain, Product};

pub(crate) struct InRing<'a, R: Core> {
    ring: &'a R,
    /// Whether values may wrap, so that only units can be divided by.
    wraps: bool,
    q: Vec<R::Elem>,
    inverse: Option<R::Elem>,
    work: Vec<R::Elem>,
}

impl<'a, R: Core> InRing<'a, R> {
    pub(crate) fn new(ring: &'a R, wraps: bool) -> Self {
        Self { ring, wraps, q: Vec::new(), inverse: None, work: Vec::new() }
    }
}

impl<R: Core> Domain for InRing<'_, R> {
    type Elem = R::Elem;

    fn one(&self) -> Vec<R::Elem> {
        into_trimmed(self.ring, vec![self.ring.one()])
    }

    fn is_unit(&self, &x: &R::Elem) -> bool {
        self.ring.inv(x).is_some()
    }

    fn can_divide_by(&self, &x: &R::Elem) -> bool {
        !self.wraps && can_divide_by(self.ring, x)
    }

    fn set_divisor(&mut self, q: &[R::Elem]) {
        (self.q, self.inverse) = (q.to_vec(), q.last().and_then(|&top| self.ring.inv(top)));
    }

    /// Only the two ends of the products are formed.
    fn quotient(&mut self, products: &[Product<R::Elem>]) -> Result<Vec<R::Elem>, Error> {
        let Self { ring, ref mut q, inverse, ref mut work, .. } = *self;
        let len = products.iter().map(|(_, a, b)| Window::full(a.len(), b.len()).c).max().unwrap_or(0);
        let mut quotient = zeros(ring, (len + 1).saturating_sub(q.len()))?;
        let longest = quotient.len().max(q.len());
        grow(work, workspace_len(ring, Window::full(longest, longest)) + 2 * longest, ring.zero())?;
        let exact = from_both_ends(ring, &mut quotient, q, inverse, work, |part, offset, work| {
            for &(sign, a, b) in products {
                acc_readonly(ring, part, a, b, offset, sign.apply(ring, ring.one()), work);
            }
        });
        // Only a user's ring that overflows, or whose `div_exact` gives up, can fail here.
        if exact { Ok(into_trimmed(ring, quotient)) } else { Err(Error::InexactDivision) }
    }
}
