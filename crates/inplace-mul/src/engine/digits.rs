//! Newton's form of a polynomial, in place, for moduli that are scaled copies of `xˢ ± 1`.
//!
//! With `Φⱼ = x^sⱼ ± (λ^j)^sⱼ` and falling powers of two `sⱼ`, a polynomial is `r₀ + Φ₀·(r₁ + Φ₁·(…))`.
//! Modulo one `Φ` the earlier ones are constants, so its residue is a sum of folds of the *digits* `rⱼ`.

use overplace_ntt::raw::Binomial;
use overplace_ring::raw::{Core, Node, Sign, add_multiple, cut, head, scale};

use crate::choice::ScaledModuli;

/// A modulus, and the place of its digit.
#[derive(Clone, Copy)]
pub(super) struct Digit<E> {
    pub(super) start: usize,
    /// `λ^j`, the twist that turns the modulus into `xˢ ± 1`.
    pub(super) theta: E,
    pub(super) modulus: Binomial<E>,
}

/// The moduli for one length.
pub(super) struct Digits<'a, R: Core> {
    ring: &'a R,
    moduli: &'a ScaledModuli,
    lambda: R::Elem,
}

impl<'a, R: Core> Digits<'a, R> {
    pub(super) fn new(ring: &'a R, moduli: &'a ScaledModuli) -> Self {
        Self { ring, moduli, lambda: ring.of_word(moduli.lambda.into()) }
    }

    /// Returns whether the moduli are coprime, and their twists are units. Everything else here needs that.
    pub(super) fn are_coprime(&self) -> bool {
        self.iter().all(|digit| self.ring.inv(self.ring.mul(digit.theta, self.cofactor(digit))).is_some())
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Digit<R::Elem>> {
        let (ring, sign) = (self.ring, Sign::Plus.flipped_if(self.moduli.node != Node::CYCLIC));
        self.moduli.degrees.iter().scan((0, ring.one()), move |next, period| {
            let (start, theta) = *next;
            *next = (start + period, ring.mul(theta, self.lambda));
            Some(Digit {
                start,
                theta,
                modulus: Binomial { period, ratio: sign.apply(ring, ring.pow(theta, period as u64)) },
            })
        })
    }

    pub(super) fn downward(&self) -> impl Iterator<Item = Digit<R::Elem>> {
        (0..self.moduli.degrees.iter().count()).rev().filter_map(|index| self.iter().nth(index))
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
