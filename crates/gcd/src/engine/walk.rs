//! What a remainder sequence has met so far.

use overplace_ring::{Error, Ring};

/// The state after some divisions. Every division is announced here first.
pub(crate) struct Walk<E> {
    /// The degree of the next dividend.
    degree: usize,
    /// The leading coefficient of the last divisor, and its inverse.
    last: Option<(E, E)>,
    /// The resultant's factors so far, if it is wanted.
    resultant: Option<E>,
}

impl<E: Copy + 'static> Walk<E> {
    /// Starts at a dividend of this degree.
    pub(crate) fn new(degree: usize) -> Self {
        Self { degree, last: None, resultant: None }
    }

    /// [`Self::new`], for the resultant times `factor`.
    #[cfg(feature = "alloc")]
    pub(crate) fn for_resultant(degree: usize, factor: E) -> Self {
        Self { resultant: Some(factor), ..Self::new(degree) }
    }

    /// Returns the leading coefficient of the last divisor, and its inverse.
    pub(crate) fn last(&self) -> Option<(E, E)> {
        self.last
    }

    /// Announces a divisor whose degree is `drop` below the dividend's, and returns the inverse of its `lead`.
    #[inline]
    pub(crate) fn divide<R: Ring<Elem = E>>(&mut self, ring: &R, drop: usize, lead: E) -> Result<E, Error> {
        let inverse = ring.inv(lead).ok_or_else(|| Error::non_unit(self.degree - drop, &lead))?;
        self.resultant = self.resultant_after(ring, drop, lead);
        (self.degree, self.last) = (self.degree - drop, Some((lead, inverse)));
        Ok(inverse)
    }

    /// Returns the factors with those of one more divisor. If that is a constant, they are the resultant.
    ///
    /// `res(a, b) = ±lead(b)^(deg a − deg r)·res(b, r)`, and that exponent is the sum of two drops.
    #[inline]
    pub(crate) fn resultant_after<R: Ring<Elem = E>>(&self, ring: &R, drop: usize, lead: E) -> Option<E> {
        let (product, leads) = (self.resultant?, self.last.map_or(lead, |(last, _)| ring.mul(last, lead)));
        let product = ring.mul(product, if drop == 1 { leads } else { ring.pow(leads, drop as u64) });
        Some(if self.degree & (self.degree - drop) & 1 == 1 { ring.neg(product) } else { product })
    }
}
