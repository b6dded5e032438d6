//! Square-free decomposition by Yun's algorithm, which finds the multiplicities modulo the characteristic.

use alloc::vec::Vec;

use overplace_gcd::owned::gcd;
use overplace_remainder::owned::div;
use overplace_ring::raw::copy_of;
use overplace_ring::{Error, FiniteField};
use overplace_series::owned::{derivative, pow};

use crate::residues::{Coefficients, difference};

/// Returns the product of the factors of each multiplicity, in any order, for a monic `a`.
pub(crate) fn decompose<R: FiniteField>(
    ring: &R,
    a: &[R::Elem],
) -> Result<Vec<(Coefficients<R>, usize)>, Error> {
    let slope = derivative(ring, a)?;
    let mut repeated = gcd(ring, a, &slope)?;
    if repeated.len() == 1 {
        return Ok((a.len() > 1).then_some((copy_of(a)?, 1)).into_iter().collect());
    }
    let (mut rest, mut slope) = (div(ring, a, &repeated)?, div(ring, &slope, &repeated)?);
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while rest.len() > 1 {
        multiplicity += 1;
        slope = difference(ring, &slope, &derivative(ring, &rest)?)?;
        let part = gcd(ring, &rest, &slope)?;
        if part.len() > 1 {
            (rest, slope) = (div(ring, &rest, &part)?, div(ring, &slope, &part)?);
            parts.push((part, multiplicity));
        }
    }
    if parts.iter().map(|(part, times)| (part.len() - 1) * times).sum::<usize>() == a.len() - 1 {
        return Ok(parts);
    }
    // What is left is a p-th power, so p is no more than the degree.
    for (part, times) in &parts {
        let power = pow(ring, part, *times as u64 - 1, (part.len() - 1) * (times - 1) + 1)?;
        repeated = div(ring, &repeated, &power)?;
    }
    let p = ring.field_prime().as_ref()[0] as usize;
    let root_of = |c: R::Elem| (1..ring.extension_degree()).fold(c, |c, _| ring.pow(c, p as u64));
    let root: Coefficients<R> = repeated.into_iter().step_by(p).map(root_of).collect();
    let mut merged = Vec::new();
    for (mut high, digits) in decompose(ring, &root)? {
        for (low, digit) in &mut parts {
            let common = gcd(ring, &high, low)?;
            (high, *low) = (div(ring, &high, &common)?, div(ring, low, &common)?);
            merged.push((common, digits * p + *digit));
        }
        merged.push((high, digits * p));
    }
    merged.append(&mut parts);
    merged.retain(|(part, _)| part.len() > 1);
    Ok(merged)
}
