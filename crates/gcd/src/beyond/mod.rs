//! What Euclid's algorithm cannot find over the integers and their residues. Operands are trimmed.

mod composite;
mod integers;
mod prime_power;

use alloc::vec::Vec;

use overplace_ring::Error;
use overplace_ring::raw::{Core, collected, into_trimmed};
use prime_power::{Gcd, Inverse, Resultant};

use crate::engine::euclid;

/// Returns the GCD that Euclid's algorithm refused, or else that `refusal`.
pub(crate) fn gcd<R: Core>(ring: &R, pair: [&[R::Elem]; 2], refusal: Error) -> Result<Vec<R::Elem>, Error> {
    if const { R::MAY_BE_INTEGERS }
        && let Some(integers) = ring.integers()
    {
        return integers::gcd(integers, pair);
    }
    // The parts join to a monic polynomial only if they have one degree.
    composite::solve::<R, Gcd>(ring, pair, refusal)?.filter(|g| g.last() == Some(&ring.one())).ok_or(refusal)
}

/// Likewise the inverse of `a` modulo `b`.
pub(crate) fn inverse_mod<R: Core>(
    ring: &R,
    pair: [&[R::Elem]; 2],
    refusal: Error,
) -> Result<Vec<R::Elem>, Error> {
    if ring.residues().is_none() || !matches!(refusal, Error::NonUnit { .. }) {
        return Err(refusal);
    }
    composite::solve::<R, Inverse>(ring, pair, refusal)?.ok_or_else(|| match gcd(ring, pair, refusal) {
        Ok(g) if g.len() > 1 => Error::NotCoprime { degree: g.len() - 1 },
        outcome => outcome.err().unwrap_or(refusal),
    })
}

pub(crate) fn resultant<R: Core>(ring: &R, pair: [&[R::Elem]; 2]) -> Result<R::Elem, Error> {
    if const { R::MAY_BE_INTEGERS }
        && let Some(integers) = ring.integers()
    {
        return integers::resultant(integers, pair);
    }
    euclid::resultant(ring, pair).or_else(|refusal| {
        let constant = composite::solve::<R, Resultant>(ring, pair, refusal)?.ok_or(refusal)?;
        Ok(constant.first().copied().unwrap_or(ring.zero()))
    })
}

/// `a` is no constant.
pub(crate) fn discriminant<R: Core>(ring: &R, a: &[R::Elem]) -> Result<R::Elem, Error> {
    if const { R::MAY_BE_INTEGERS }
        && let Some(integers) = ring.integers()
    {
        return integers::discriminant(integers, a);
    }
    let n = a.len() - 1;
    let inverse = ring.inv(a[n]).ok_or(Error::NotInvertible { operand: "a", index: n })?;
    let slope = into_trimmed(ring, collected((1..a.len()).map(|k| ring.mul(a[k], ring.of_word(k as u64))))?);
    // The derivative counts as of degree n − 1, even if its top has vanished.
    let factor = ring.mul(ring.pow(a[n], (n - slope.len()) as u64), inverse);
    let value = ring.mul(resultant(ring, [a, &slope])?, factor);
    Ok(if n % 4 >= 2 { ring.neg(value) } else { value })
}
