//! The product of read-only operands from its residues modulo scaled binomials, for rings without roots.
//!
//! With `Φⱼ = x^sⱼ + (λ^j)^sⱼ` and falling powers of two `sⱼ`, the product is `r₀ + Φ₀·(r₁ + Φ₁·(…))`.
//! Modulo one `Φ`, the earlier ones are constants. So each digit `rⱼ` is a sum of folds: of a wrapped
//! product, and of the earlier digits. The later digits' room is its workspace.

use overplace_ntt::raw::{Binomial, Plan, Shape};
use overplace_ring::Ring;
use overplace_ring::raw::{Node, add_multiple, clear, cut, floor_power_of_two, longer, scale};

use super::binomial;
use super::tree::Job;
use super::twist::{candidates, twist};

/// Folding an operand onto a shorter modulus would take a call for every few coefficients.
const SHORTEST: usize = 256;
/// Each modulus costs folds of the whole product. Within this share of its end, they cost more than its own work.
const EARLY_SHARE: usize = 4;

/// A modulus, and the place of its digit.
#[derive(Clone, Copy)]
struct Digit<E> {
    start: usize,
    /// `λ^j`.
    theta: E,
    modulus: Binomial<E>,
}

/// The moduli of one product.
pub(super) struct Digits<'a, R: Ring> {
    ring: &'a R,
    len: usize,
    work: usize,
    lambda: R::Elem,
}

impl<'a, R: Ring> Digits<'a, R> {
    /// Returns coprime moduli for a product of `len` coefficients, if the ring has them. `work` is at least 4.
    pub(super) fn new(ring: &'a R, len: usize, work: usize) -> Option<Self> {
        candidates(ring).map(|lambda| Self { ring, len, work, lambda }).find(|digits| {
            let all =
                digits.iter().fold(digits.lambda, |product, digit| ring.mul(product, digits.cofactor(digit)));
            ring.inv(all).is_some()
        })
    }

    /// Returns the longest modulus whose product has room, with `rest` coefficients still to write.
    fn size(&self, rest: usize, previous: usize) -> usize {
        let has_room = |&size: &usize| {
            // Transform primes cost half as much in the workspace as in place, which repays more moduli at first.
            let plan = Plan::new(self.ring, Shape::binomial(size, Node::NEGACYCLIC), 2 * size);
            let is_early = rest >= self.len / EARLY_SHARE;
            let spectra = plan
                .filter(|plan| is_early && plan.spectrum_len() > size)
                .map_or(0, |plan| 2 * plan.spectrum_len());
            let free = rest.saturating_sub(size);
            let (long, short) = (free.max(self.work), free.min(self.work));
            // What the residues leave of the workspace must serve their product.
            let needed = spectra.max(self.work / 2);
            short >= 2 * size && long >= needed || long >= 2 * size && short.max(long - 2 * size) >= needed
        };
        let longest = previous.min(rest.next_power_of_two().max(SHORTEST));
        (0..=longest.ilog2()).rev().map(|log| 1 << log).find(has_room).unwrap_or(1)
    }

    fn iter(&self) -> impl Iterator<Item = Digit<R::Elem>> {
        let ring = self.ring;
        let digit = move |start: usize, theta: R::Elem, previous: usize| {
            (start < self.len).then(|| {
                let period = self.size(self.len - start, previous);
                Digit {
                    start,
                    theta,
                    modulus: Binomial { period, ratio: ring.neg(ring.pow(theta, period as u64)) },
                }
            })
        };
        core::iter::successors(digit(0, ring.one(), floor_power_of_two(self.len)), move |last| {
            digit(last.start + last.modulus.period, ring.mul(last.theta, self.lambda), last.modulus.period)
        })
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

    fn cofactor(&self, digit: Digit<R::Elem>) -> R::Elem {
        self.before(digit).fold(self.ring.one(), |product, (_, constant)| self.ring.mul(product, constant))
    }

    /// `c = a·b`.
    pub(super) fn mul(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
        let ring = self.ring;
        let inverse = |x: R::Elem| ring.inv(x).expect("the moduli were checked");
        for digit in self.iter() {
            let (written, rest) = c.split_at_mut(digit.start);
            let (own, free) = cut(rest, digit.modulus.period);
            self.residue(own, [a, b], digit, inverse(digit.theta), [free, work]);
            let mut w = ring.one();
            for (earlier, constant) in self.before(digit) {
                digit.modulus.fold(
                    ring,
                    own,
                    &written[earlier.start..][..earlier.modulus.period],
                    0,
                    ring.neg(w),
                );
                w = ring.mul(w, constant);
            }
            scale(ring, own, inverse(w));
        }
        (0..self.iter().count())
            .rev()
            .filter_map(|index| self.iter().nth(index))
            .for_each(|digit| self.expand(c, digit));
    }

    /// Sets `own` to as much as it holds of `a·b` modulo the digit's binomial.
    fn residue(
        &self,
        own: &mut [R::Elem],
        [a, b]: [&[R::Elem]; 2],
        digit: Digit<R::Elem>,
        inverse: R::Elem,
        [free, work]: [&mut [R::Elem]; 2],
    ) {
        let (ring, size, is_square) = (self.ring, digit.modulus.period, core::ptr::eq(a, b));
        // The residues take the shorter region if it holds them.
        let (long, short) = if free.len() >= work.len() { (free, work) } else { (work, free) };
        let (home, other) = if short.len() >= 2 * size { (short, long) } else { (long, short) };
        let (residues, rest) = home.split_at_mut(2 * size);
        let ((x, y), work) = (residues.split_at_mut(size), longer(rest, other));
        let y = &mut y[..if is_square { 0 } else { size }];
        digit.modulus.reduce_into(ring, x, a);
        if !is_square {
            digit.modulus.reduce_into(ring, y, b);
        }
        twist(ring, &mut [x, y], size, digit.theta, work);
        clear(ring, own);
        let job = if is_square { Job::Square } else { Job::Product };
        binomial::run(ring, job, [own, x, y], (size, Node::NEGACYCLIC), ring.one(), work);
        twist(ring, &mut [own], size, inverse, work);
    }

    /// A step of Horner's rule. What stands above the digit is already its product by `x^s`.
    fn expand(
        &self,
        c: &mut [R::Elem],
        Digit { start, modulus: Binomial { period, ratio }, .. }: Digit<R::Elem>,
    ) {
        for at in (start..c.len()).step_by(period) {
            let (lo, hi) = cut(&mut c[at..], period);
            add_multiple(self.ring, lo, hi, self.ring.neg(ratio));
        }
    }
}
