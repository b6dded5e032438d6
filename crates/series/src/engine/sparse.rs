//! Functions of a series with few terms, each from the recurrence that its differential equation gives.

use overplace_ring::raw::Core;

use super::integers;

/// The most terms that count as few.
const MOST: usize = 24;

/// The terms of a series that are not zero, by rising degree.
#[derive(Clone, Copy)]
pub(super) struct SparseTerms<E> {
    terms: [(usize, E); MOST],
    count: usize,
}

impl<E: Copy + PartialEq> SparseTerms<E> {
    /// Returns those of `a` from degree `first` up, if there are at most `limit`.
    pub(super) fn of<R: Core<Elem = E>>(ring: &R, a: &[E], first: usize, limit: usize) -> Option<Self> {
        let found = || a.iter().copied().enumerate().skip(first).filter(|term| term.1 != ring.zero());
        found().nth(limit.min(MOST)).is_none().then(|| {
            let mut terms = [(0, ring.zero()); MOST];
            let count = terms.iter_mut().zip(found()).map(|(slot, term)| *slot = term).count();
            Self { terms, count }
        })
    }

    /// Returns the terms, each times `weight` of its degree.
    fn times<R: Core<Elem = E>>(mut self, ring: &R, weight: impl Fn(E) -> E) -> Self {
        for (degree, value) in &mut self.terms[..self.count] {
            *value = ring.mul(*value, weight(ring.of_word(*degree as u64)));
        }
        self
    }

    /// Returns coefficient `n` of the product with `x`.
    #[inline]
    pub(super) fn product_at<R: Core<Elem = E>>(&self, ring: &R, x: &[E], n: usize) -> E {
        // The newest term comes last, so that the other products need not wait for it.
        let reaching = self.terms[..self.count].iter().rev().filter(|term| term.0 <= n);
        ring.sum_of_products(reaching.map(|&(degree, value)| (value, x[n - degree])))
    }

    /// `x = x/(1 + self)`.
    pub(super) fn solve<R: Core<Elem = E>>(&self, ring: &R, x: &mut [E]) {
        (0..x.len()).for_each(|n| x[n] = ring.sub(x[n], self.product_at(ring, x, n)));
    }

    /// Sets `out`, which is not empty, to the exponential: `n·f[n] = Σ k·a[k]·f[n − k]`.
    pub(super) fn exp<R: Core<Elem = E>>(&self, ring: &R, out: &mut [E], work: &mut [E]) {
        let slopes = self.times(ring, |k| k);
        out[0] = ring.one();
        integers::fill_inverses(ring, &mut out[1..], 1, work);
        (1..out.len()).for_each(|n| out[n] = ring.mul(out[n], slopes.product_at(ring, out, n)));
    }

    /// Continues `out[0]` as a multiple of `(1 + w·self)^e`: `n·f[n] = Σ ((e + 1)·k − n)·w·a[k]·f[n − k]`.
    pub(super) fn power<R: Core<Elem = E>>(&self, ring: &R, out: &mut [E], [w, e]: [E; 2], work: &mut [E]) {
        let plain = self.times(ring, |_| w);
        let slopes = plain.times(ring, |k| ring.mul(k, ring.add(e, ring.one())));
        integers::fill_inverses(ring, &mut out[1..], 1, work);
        for n in 1..out.len() {
            let first = ring.mul(out[n], slopes.product_at(ring, out, n));
            out[n] = ring.sub(first, plain.product_at(ring, out, n));
        }
    }
}

/// Returns how many terms are few for a result of `len`: a dense algorithm costs about as much for each
/// coefficient as `log₂ len / share` terms do.
pub(super) fn limit(len: usize, share: usize) -> usize {
    len.checked_ilog2().map_or(0, |log| log as usize / share).max(1)
}
