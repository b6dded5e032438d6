//! Long division by a divisor with few terms, in O(terms) time a coefficient.

use core::ops::Range;

use overplace_ring::raw::{Core, add_multiple, scale};

/// Blocks shorter than this are faster without a call into the kernels.
const SHORTEST_BLOCK: usize = 4;
/// Longer blocks would leave the cache between one term and the next.
const LONGEST_BLOCK: usize = 2048;

/// A dense divisor with at most this many terms below its leading one counts as sparse.
const FEW: usize = 6;

/// The terms of a dense divisor of degree `d` that has few, less the leading one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FewTerms<E> {
    terms: [(usize, E); FEW],
    count: usize,
    d: usize,
}

impl<E: Copy + PartialEq> FewTerms<E> {
    pub(crate) fn of<R: Core<Elem = E>>(ring: &R, b: &[E]) -> Option<Self> {
        let (d, zero) = (b.len() - 1, ring.zero());
        let mut terms = [(0, zero); FEW];
        let mut found = b[..d].iter().copied().enumerate().filter(|term| term.1 != zero);
        let count = terms.iter_mut().zip(&mut found).map(|(slot, term)| *slot = term).count();
        found.next().is_none().then_some(Self { terms, count, d })
    }

    pub(crate) fn divisor<'a, R: Core<Elem = E>>(&'a self, ring: &'a R, inverse: E) -> Sparse<'a, R> {
        Sparse { ring, terms: &self.terms[..self.count], d: self.d, inverse }
    }
}

/// A divisor of degree `d`, as terms in any order. Those of degree `d` and up are ignored.
pub(crate) struct Sparse<'a, R: Core> {
    pub(crate) ring: &'a R,
    pub(crate) terms: &'a [(usize, R::Elem)],
    pub(crate) d: usize,
    pub(crate) inverse: R::Elem,
}

impl<R: Core> Sparse<'_, R> {
    fn lower_terms(&self) -> impl Iterator<Item = (usize, R::Elem)> {
        self.terms.iter().copied().filter(|&(exponent, value)| exponent < self.d && value != self.ring.zero())
    }

    /// Returns how many quotient coefficients do not depend on each other.
    pub(crate) fn block(&self) -> usize {
        self.lower_terms()
            .map(|(exponent, _)| self.d - exponent)
            .min()
            .unwrap_or(usize::MAX)
            .min(LONGEST_BLOCK)
    }

    /// `a[target..] −= value·a[source]`, for ranges that do not overlap.
    #[inline]
    fn subtract(&self, a: &mut [R::Elem], target: usize, source: Range<usize>, value: R::Elem) {
        let ring = self.ring;
        if source.len() < SHORTEST_BLOCK {
            for (to, from) in (target..).zip(source) {
                a[to] = ring.sub(a[to], ring.mul(a[from], value));
            }
        } else if let Ok([to, from]) = a.get_disjoint_mut([target..target + source.len(), source]) {
            add_multiple(ring, to, from, ring.neg(value));
        }
    }

    #[inline]
    fn make_monic(&self, quotient: &mut [R::Elem]) {
        match quotient {
            [single] if self.inverse != self.ring.one() => *single = self.ring.mul(*single, self.inverse),
            _ => scale(self.ring, quotient, self.inverse),
        }
    }

    /// Replaces `a` by the remainder and then the quotient.
    pub(crate) fn div_rem_assign(&self, a: &mut [R::Elem]) {
        let (block, mut top) = (self.block(), a.len());
        while top > self.d {
            let start = self.d.max(top.saturating_sub(block));
            self.make_monic(&mut a[start..top]);
            for (exponent, value) in self.lower_terms() {
                self.subtract(a, start - self.d + exponent, start..top, value);
            }
            top = start;
        }
    }

    /// Undoes [`Self::div_rem_assign`], given the leading coefficient.
    pub(crate) fn undo_div_rem_assign(&self, a: &mut [R::Elem], leading: R::Elem) {
        let block = self.block();
        for start in (self.d..a.len()).step_by(block) {
            let top = a.len().min(start + block);
            for (exponent, value) in self.lower_terms() {
                self.subtract(a, start - self.d + exponent, start..top, self.ring.neg(value));
            }
            scale(self.ring, &mut a[start..top], leading);
        }
    }

    /// The transpose of [`Self::div_rem_assign`]: solves `Σ b[j]·x[i + j] = x[d + i]`, from `i = 0` up.
    pub(crate) fn div_rem_transposed(&self, x: &mut [R::Elem]) {
        let block = self.block();
        for start in (self.d..x.len()).step_by(block) {
            let top = x.len().min(start + block);
            for (exponent, value) in self.lower_terms() {
                self.subtract(x, start, start - self.d + exponent..top - self.d + exponent, value);
            }
            self.make_monic(&mut x[start..top]);
        }
    }

    /// Sets `r`, of length `d > 0`, to `a mod b`, for `a` at least as long.
    ///
    /// `r` is a ring buffer: it holds the coefficient of `xⁱ` at `i mod d`.
    pub(crate) fn rem(&self, r: &mut [R::Elem], a: &[R::Elem]) {
        let (ring, d, block) = (self.ring, self.d, self.block());
        let constant = self
            .lower_terms()
            .filter(|term| term.0 == 0)
            .fold(ring.zero(), |sum, term| ring.sub(sum, term.1));
        let mut top = a.len();
        r.copy_from_slice(&a[top - d..]);
        r.rotate_right(top % d);
        let mut end = (top - 1) % d + 1;
        while top > d {
            let len = block.min(end);
            let quotient = end - len..end;
            self.make_monic(&mut r[quotient.clone()]);
            for (exponent, value) in self.lower_terms().filter(|term| term.0 > 0) {
                // Terms below x^len would land on the quotient itself, so their first part waits.
                let skip = len.saturating_sub(exponent);
                self.subtract_around(r, quotient.start + exponent + skip, quotient.start + skip..end, value);
            }
            self.replace_quotient(&mut r[quotient], &a[top - d - len..top - d], constant);
            top -= len;
            end = if end == len { d } else { end - len };
        }
    }

    /// [`Self::subtract`], where the target may wrap around the end of `r`.
    #[inline]
    fn subtract_around(&self, r: &mut [R::Elem], target: usize, source: Range<usize>, value: R::Elem) {
        let target = if target >= r.len() { target - r.len() } else { target };
        let split = source.end.min(source.start + r.len() - target);
        self.subtract(r, target, source.start..split, value);
        self.subtract(r, 0, split..source.end, value);
    }

    /// Replaces a block `q` by `incoming − q·b mod x^len`.
    fn replace_quotient(&self, q: &mut [R::Elem], incoming: &[R::Elem], negated_constant: R::Elem) {
        let ring = self.ring;
        let reaches = |term: &(usize, R::Elem)| term.0 > 0 && term.0 < incoming.len();
        if q.len() >= SHORTEST_BLOCK && !self.lower_terms().any(|term| reaches(&term)) {
            scale(ring, q, negated_constant);
            return add_multiple(ring, q, incoming, ring.one());
        }
        for i in (0..q.len()).rev() {
            let own = ring.add(incoming[i], ring.mul(q[i], negated_constant));
            let earlier = self.lower_terms().filter(|term| term.0 > 0 && term.0 <= i);
            q[i] =
                earlier.fold(own, |sum, (exponent, value)| ring.sub(sum, ring.mul(q[i - exponent], value)));
        }
    }
}
