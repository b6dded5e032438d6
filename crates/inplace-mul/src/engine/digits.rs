//! Newton's form of a polynomial, in place, for moduli that are scaled copies of `xˢ ± 1`.
//!
//! With `Φⱼ = x^sⱼ ± (λ^j)^sⱼ` and falling powers of two `sⱼ`, a polynomial is `r₀ + Φ₀·(r₁ + Φ₁·(…))`.
//! Modulo one `Φ` the earlier ones are constants, so its residue is a sum of folds of the *digits* `rⱼ`.

use overplace_ntt::raw::Binomial;
use overplace_ring::Ring;
use overplace_ring::raw::{Node, Sign, add_multiple, cut, head, scale};

use super::twist::candidates;

/// A modulus, and the place of its digit.
#[derive(Clone, Copy)]
pub(super) struct Digit<E> {
    pub(super) start: usize,
    /// `λ^j`, the twist that turns the modulus into `xˢ ± 1`.
    pub(super) theta: E,
    pub(super) modulus: Binomial<E>,
}

/// The degree of a modulus, given how many coefficients are left, and the degree before it.
pub(super) type Sizes<'a> = &'a dyn Fn(usize, usize) -> usize;

/// The moduli for one length.
pub(super) struct Digits<'a, R: Ring> {
    ring: &'a R,
    len: usize,
    node: Node,
    sizes: Sizes<'a>,
    lambda: R::Elem,
}

impl<'a, R: Ring> Digits<'a, R> {
    /// Returns coprime copies of the node's modulus for `len > 0` coefficients, if the ring has them.
    pub(super) fn new(ring: &'a R, len: usize, node: Node, sizes: Sizes<'a>) -> Option<Self> {
        candidates(ring).map(|lambda| Self { ring, len, node, sizes, lambda }).find(|digits| {
            digits.iter().all(|digit| ring.inv(ring.mul(digit.theta, digits.cofactor(digit))).is_some())
        })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Digit<R::Elem>> {
        let ring = self.ring;
        let digit = move |start: usize, theta: R::Elem, previous: usize| {
            (start < self.len).then(|| {
                let period = (self.sizes)(self.len - start, previous);
                let ratio = Sign::Plus
                    .flipped_if(self.node != Node::CYCLIC)
                    .apply(ring, ring.pow(theta, period as u64));
                Digit { start, theta, modulus: Binomial { period, ratio } }
            })
        };
        core::iter::successors(digit(0, ring.one(), 1 << self.len.ilog2()), move |last| {
            digit(last.start + last.modulus.period, ring.mul(last.theta, self.lambda), last.modulus.period)
        })
    }

    pub(super) fn downward(&self) -> impl Iterator<Item = Digit<R::Elem>> {
        (0..self.iter().count()).rev().filter_map(|index| self.iter().nth(index))
    }

    /// Returns the inverse of a twist or of a cofactor.
    pub(super) fn inverse(&self, x: R::Elem) -> R::Elem {
        self.ring.inv(x).expect("the moduli were checked")
    }

    /// Returns the digits before `digit`, each with the constant that its modulus leaves modulo that one's.
    fn before(&self, digit: Digit<R::Elem>) -> impl Iterator<Item = (Digit<R::Elem>, R::Elem)> {
        let (ring, Binomial { period, ratio }) = (self.ring, digit.modulus);
        self.iter().take_while(move |earlier| earlier.start < digit.start).map(move |earlier| {
            (
                earlier,
                ring.sub(ring.pow(ratio, (earlier.modulus.period / period) as u64), earlier.modulus.ratio),
            )
        })
    }

    /// Returns the product of the earlier moduli, modulo the digit's.
    pub(super) fn cofactor(&self, digit: Digit<R::Elem>) -> R::Elem {
        self.before(digit).fold(self.ring.one(), |product, (_, constant)| self.ring.mul(product, constant))
    }

    /// Adds to `residue` what the earlier digits leave modulo the digit's modulus, or subtracts it.
    pub(super) fn fold_earlier(
        &self,
        residue: &mut [R::Elem],
        earlier: &[R::Elem],
        digit: Digit<R::Elem>,
        sign: Sign,
    ) {
        let mut w = sign.apply(self.ring, self.ring.one());
        for (Digit { start, modulus, .. }, constant) in self.before(digit) {
            digit.modulus.fold(self.ring, residue, head(&earlier[start..], modulus.period), 0, w);
            w = self.ring.mul(w, constant);
        }
    }

    /// Replaces a residue by the digit, given the earlier ones.
    pub(super) fn solve(&self, own: &mut [R::Elem], earlier: &[R::Elem], digit: Digit<R::Elem>) {
        self.fold_earlier(own, earlier, digit, Sign::Minus);
        scale(self.ring, own, self.inverse(self.cofactor(digit)));
    }

    /// Replaces a polynomial by its digits.
    pub(super) fn divide(&self, x: &mut [R::Elem]) {
        for Digit { start, modulus: Binomial { period, ratio }, .. } in self.iter() {
            for at in (start..x.len()).step_by(period).rev() {
                let (lo, hi) = cut(&mut x[at..], period);
                add_multiple(self.ring, lo, hi, ratio);
            }
        }
    }

    /// Undoes [`Self::divide`], by Horner's rule. What stands above a digit is already its product by `xˢ`.
    pub(super) fn expand(&self, x: &mut [R::Elem]) {
        for Digit { start, modulus: Binomial { period, ratio }, .. } in self.downward() {
            for at in (start..x.len()).step_by(period) {
                let (lo, hi) = cut(&mut x[at..], period);
                add_multiple(self.ring, lo, hi, self.ring.neg(ratio));
            }
        }
    }
}
