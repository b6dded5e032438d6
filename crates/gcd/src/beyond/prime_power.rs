//! The Euclidean algorithm modulo a power of a prime.
//!
//! Every coefficient is a unit or a multiple of the prime. A polynomial with a unit among its coefficients is a monic one
//! times a unit of the polynomial ring (Weierstrass), and that monic one can divide.

use alloc::vec::Vec;

use overplace_inplace_mul::owned::mul;
use overplace_remainder::owned::{div_rem, rem};
use overplace_ring::raw::{
    Core, Residues, add_multiple, boxed, collected, copy_of, grow, into_trimmed, scale, trimmed,
};
use overplace_ring::{Error, Ring};

use crate::engine::cofactors::less_product;
use crate::engine::euclid;

type Poly<R> = Vec<<R as Ring>::Elem>;
/// The solution, if there is one.
pub(super) type Outcome<R> = Result<Option<Poly<R>>, Error>;

pub(super) struct PrimePower<R: Core> {
    pub(super) ring: R,
    /// It may be that of a multiple of the modulus.
    pub(super) residues: Residues<R::Elem>,
    pub(super) prime: u64,
}

/// A question about two polynomials, whose tops may have vanished in this ring.
pub(super) trait Problem {
    fn solve<R: Core>(local: &PrimePower<R>, pair: [&[R::Elem]; 2]) -> Outcome<R>;
}

impl<R: Core> PrimePower<R> {
    /// Returns the degree modulo the prime.
    fn unit_degree(&self, a: &[R::Elem]) -> Option<usize> {
        a.iter().rposition(|&x| !self.residues.is_multiple(x, self.prime))
    }

    fn inverse(&self, unit: R::Elem) -> R::Elem {
        self.ring.inv(unit).expect("it is no multiple of the prime")
    }

    /// Returns the monic factor of `a` and the unit one, if it has a unit among its coefficients.
    fn split(&self, a: &[R::Elem]) -> Result<Option<[Poly<R>; 2]>, Error> {
        let Some(degree) = self.unit_degree(a) else { return Ok(None) };
        let (ring, inverse, mut monic) = (&self.ring, self.inverse(a[degree]), copy_of(&a[..=degree])?);
        scale(ring, &mut monic, inverse);
        // Each round leaves an error with one more factor of the prime.
        loop {
            let (unit, error) = div_rem(ring, a, &monic)?;
            if error.is_empty() {
                return Ok(Some([monic, unit]));
            }
            add_multiple(ring, &mut monic, &error, inverse);
        }
    }

    /// Returns the pair modulo the prime.
    fn reduced(&self, pair: [&[R::Elem]; 2]) -> Result<[Poly<R>; 2], Error> {
        let [a, b] = pair.map(|a| collected(a.iter().map(|&x| self.residues.reduced(x, self.prime))));
        Ok([a?, b?].map(|a| into_trimmed(&self.ring, a)))
    }

    /// Returns an inverse of `a` modulo the monic `b` and the prime.
    fn first_inverse(&self, pair: [&[R::Elem]; 2]) -> Outcome<R> {
        let (ring, [a, b]) = (&self.ring, self.reduced(pair)?);
        if let Some(field) = boxed(|| ring.modulo(self.prime)) {
            return match euclid::inverse_mod(&field.to_core(), [&a, &b]) {
                Err(Error::NotCoprime { .. }) => Ok(None),
                outcome => outcome.map(Some),
            };
        }
        let (mut earlier, mut later) = ((b, Vec::new()), (a, Vec::from([ring.one()])));
        while let Some(degree) = self.unit_degree(&later.0) {
            if degree == 0 {
                scale(ring, &mut later.1, self.inverse(later.0[0]));
                return Ok(Some(later.1));
            }
            later.0.truncate(degree + 1);
            let (quotient, remainder) = div_rem(ring, &earlier.0, &later.0)?;
            let next = (remainder, less_product(ring, earlier.1, &quotient, &later.1)?);
            (earlier, later) = (later, next);
        }
        Ok(None)
    }

    /// Writes the resultant of a pair, whose lengths give their degrees, as a factor times those of up to two pairs.
    /// Each of those has a monic polynomial, and then a shorter one.
    fn simplify(
        &self,
        a: &[R::Elem],
        mut b: Poly<R>,
        pairs: &mut Vec<[Poly<R>; 2]>,
    ) -> Result<R::Elem, Error> {
        let (ring, m) = (&self.ring, a.len() as u64 - 1);
        if m == 0 {
            return Ok(ring.pow(a[0], b.len() as u64 - 1));
        }
        if trimmed(ring, &b).is_empty() {
            return Ok(ring.zero());
        }
        let mut content = ring.one();
        while self.residues.divide_all(&mut b, self.prime) {
            content = ring.mul(content, ring.of_word(self.prime));
        }
        let [monic, mut unit] = self.split(&b)?.expect("the prime has been divided out");
        let factor = ring.pow(ring.mul(content, unit[0]), m);
        let is_odd = m % 2 == 1 && monic.len() % 2 == 0;
        // The unit factor starts with a unit. So its reversal has one on top, and res(a, u) = res(rev u, rev a).
        grow(&mut unit, b.len() + 1 - monic.len(), ring.zero())?;
        if unit.len() > 1 {
            let inverse = self.inverse(unit[0]);
            unit.reverse();
            scale(ring, &mut unit, inverse);
            let remainder = rem(ring, &collected(a.iter().rev().copied())?, &unit)?;
            pairs.push([unit, remainder]);
        }
        if monic.len() > 1 {
            let remainder = rem(ring, a, &monic)?;
            pairs.push([monic, remainder]);
        }
        Ok(if is_odd { ring.neg(factor) } else { factor })
    }
}

/// The monic generator of the ideal of the pair.
pub(super) struct Gcd;

impl Problem for Gcd {
    fn solve<R: Core>(local: &PrimePower<R>, pair: [&[R::Elem]; 2]) -> Outcome<R> {
        let ring = &local.ring;
        match euclid::gcd(ring, pair.map(|a| trimmed(ring, a))) {
            Err(Error::NonUnit { .. }) => {}
            outcome => return outcome.map(Some),
        }
        if let Some(field) = boxed(|| ring.modulo(local.prime)) {
            let [a, b] = local.reduced(pair)?;
            if let one @ [_] = &euclid::gcd(&field.to_core(), [&a, &b])?[..] {
                return copy_of(one).map(Some);
            }
        }
        let [a, b] = if local.unit_degree(pair[1]).is_some() { pair } else { [pair[1], pair[0]] };
        let (mut a, mut b) = (copy_of(a)?, copy_of(b)?);
        // A remainder that is a multiple of the prime, but not zero, is no multiple of any monic candidate.
        while let Some([monic, _]) = local.split(&b)? {
            (b, a) = (rem(ring, &a, &monic)?, monic);
            if b.is_empty() {
                return Ok(Some(a));
            }
        }
        Ok(None)
    }
}

/// The inverse of the first modulo the second.
pub(super) struct Inverse;

impl Problem for Inverse {
    fn solve<R: Core>(local: &PrimePower<R>, [a, b]: [&[R::Elem]; 2]) -> Outcome<R> {
        let (ring, Some([b, _])) = (&local.ring, local.split(b)?) else { return Ok(None) };
        if b.len() == 1 {
            return Ok(Some(Vec::new()));
        }
        let a = rem(ring, a, &b)?;
        let Some(mut inverse) = local.first_inverse([&a, &b])? else { return Ok(None) };
        // Each of Newton's steps squares the error.
        loop {
            let mut error = rem(ring, &mul(ring, &a, &inverse)?, &b)?;
            error[0] = ring.sub(error[0], ring.one());
            if trimmed(ring, &error).is_empty() {
                return Ok(Some(inverse));
            }
            inverse = rem(ring, &less_product(ring, copy_of(&inverse)?, &inverse, &error)?, &b)?;
        }
    }
}

/// The resultant, as a constant polynomial.
pub(super) struct Resultant;

impl Problem for Resultant {
    fn solve<R: Core>(local: &PrimePower<R>, [a, b]: [&[R::Elem]; 2]) -> Outcome<R> {
        let (ring, mut first, mut hard) = (&local.ring, Vec::new(), Vec::new());
        let mut product = local.simplify(a, copy_of(b)?, &mut first)?;
        for [a, b] in first {
            match euclid::resultant(ring, [&a, &b]) {
                Err(Error::NonUnit { .. }) => hard.push([a, b]),
                outcome => product = ring.mul(product, outcome?),
            }
        }
        while let Some([a, b]) = hard.pop().filter(|_| product != ring.zero()) {
            product = ring.mul(product, local.simplify(&a, b, &mut hard)?);
        }
        Ok(Some(Vec::from([product])))
    }
}
