//! What Euclid's algorithm remembers of the remainders that it has already met.

use overplace_ring::Error;
use overplace_ring::raw::Core;

/// The state after some divisions. Every division is announced here first.
pub(crate) struct Walk<E> {
    /// The degree of the next dividend.
    degree: usize,
    /// The leading coefficient of the last divisor.
    last: Option<E>,
    resultant: Option<Resultant<E>>,
}

/// The resultant's factors so far.
///
/// `res(a, b) = ±lead(b)^(deg a − deg r)·res(b, r)`, and that exponent is the sum of two drops in degree.
/// A remainder that is found times `λ` gives a factor `λ^deg b` too many, and that exponent is the sum of all later drops.
#[derive(Clone, Copy)]
struct Resultant<E> {
    numerator: E,
    denominator: E,
    /// The product of each `λ`.
    scale: E,
}

impl<E: Copy + 'static> Walk<E> {
    /// Starts at a dividend of this degree.
    pub(crate) fn new(degree: usize) -> Self {
        Self { degree, last: None, resultant: None }
    }

    /// [`Self::new`], for the resultant times `factor`.
    #[cfg(feature = "alloc")]
    pub(crate) fn for_resultant<R: Core<Elem = E>>(ring: &R, degree: usize, factor: E) -> Self {
        let resultant = Resultant { numerator: factor, denominator: ring.one(), scale: ring.one() };
        Self { resultant: Some(resultant), ..Self::new(degree) }
    }

    /// Returns the leading coefficient of the last divisor.
    pub(crate) fn last(&self) -> Option<E> {
        self.last
    }

    /// Announces a divisor whose degree is `drop` below the dividend's, and returns the inverse of its `lead`.
    #[inline]
    pub(crate) fn divide<R: Core<Elem = E>>(&mut self, ring: &R, drop: usize, lead: E) -> Result<E, Error> {
        self.step(ring, drop, lead);
        ring.inv(lead).ok_or_else(|| Error::non_unit(self.degree, &lead))
    }

    /// Announces a divisor one degree below the dividend, whose remainder is found times `scale`.
    #[inline]
    pub(crate) fn divide_scaled<R: Core<Elem = E>>(&mut self, ring: &R, lead: E, scale: E) {
        self.step(ring, 1, lead);
        self.resultant.iter_mut().for_each(|resultant| resultant.scale = ring.mul(resultant.scale, scale));
    }

    #[inline]
    fn step<R: Core<Elem = E>>(&mut self, ring: &R, drop: usize, lead: E) {
        if let Some(Resultant { numerator, denominator, scale }) = &mut self.resultant {
            let times =
                |x: E, factor: E| ring.mul(x, if drop == 1 { factor } else { ring.pow(factor, drop as u64) });
            let product = times(*numerator, self.last.map_or(lead, |last| ring.mul(last, lead)));
            *numerator =
                if self.degree & (self.degree - drop) & 1 == 1 { ring.neg(product) } else { product };
            *denominator = times(*denominator, *scale);
        }
        (self.degree, self.last) = (self.degree - drop, Some(lead));
    }

    /// Returns the resultant, if it was asked for, given the last remainder: a constant.
    #[cfg(feature = "alloc")]
    pub(crate) fn resultant<R: Core<Elem = E>>(mut self, ring: &R, constant: E) -> Option<E> {
        self.step(ring, self.degree, constant);
        let Resultant { numerator, denominator, .. } = self.resultant?;
        Some(ring.mul(numerator, ring.inv(denominator)?))
    }
}
