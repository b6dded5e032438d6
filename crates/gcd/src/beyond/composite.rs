//! Solves a problem modulo each prime power of a modulus, and joins the results.

use alloc::vec::Vec;

use overplace_field::raw::{Component, components};
use overplace_ring::raw::{Core, add_multiple, boxed, collected, grow, into_trimmed};
use overplace_ring::{Error, Ring};

use super::prime_power::{Outcome, PrimePower, Problem};

/// Returns the solution, trimmed, if `refusal` is of a non-unit in a ring of residues, and each part has one.
pub(super) fn solve<R: Core, P: Problem>(ring: &R, pair: [&[R::Elem]; 2], refusal: Error) -> Outcome<R> {
    if const { R::MAY_BE_RESIDUES }
        && let (Some(residues), Error::NonUnit { .. }) = (ring.residues(), refusal)
    {
        let Some(modulus) = residues.word().filter(|modulus| !modulus.is_power_of_two()) else {
            let solution = P::solve(&PrimePower { ring: *ring, residues, prime: 2 }, pair)?;
            return Ok(solution.map(|a| into_trimmed(ring, a)));
        };
        let mut sum: Vec<R::Elem> = Vec::new();
        for Component { prime, power, selector } in components(modulus) {
            let part = boxed(|| ring.modulo(power)).ok_or(refusal)?;
            let [a, b] = pair.map(|a| collected(a.iter().map(|&x| residues.reduced(x, power))));
            let Some(solution) = P::solve(&PrimePower { ring: part.to_core(), residues, prime }, [&a?, &b?])?
            else {
                return Ok(None);
            };
            grow(&mut sum, solution.len(), ring.zero())?;
            add_multiple(ring, &mut sum, &solution, ring.of_word(selector));
        }
        return Ok(Some(into_trimmed(ring, sum)));
    }
    Ok(None)
}
