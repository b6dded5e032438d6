//! What Euclid's algorithm alone finds. Operands are trimmed, and a leading coefficient that is no unit is an error.

use alloc::vec::Vec;

use overplace_ring::Error;
use overplace_ring::raw::{Core, copy_of, with_room};

use super::cofactors::{Cofactors, make_monic, rows_around, short_rows};
use super::walk::Walk;
use super::{descent, reversible, scaled};

/// Cofactors make a step about so many times as long.
const SHORT_SHARE: usize = 2;

/// Runs `body` on copies of a pair, and the workspace of their remainder sequence.
fn with_copies<R: Core, T: Send>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    body: impl Fn([&mut [R::Elem]; 2], &mut [R::Elem]) -> Result<T, Error> + Sync,
) -> Result<T, Error> {
    with_room(ring, descent::workspace_len(ring, a.len(), b.len()) + a.len() + b.len(), |work| {
        let (copies, work) = descent::copied(ring, [a, b], work);
        body(copies, work)
    })?
}

pub(crate) fn gcd<R: Core>(ring: &R, [a, b]: [&[R::Elem]; 2]) -> Result<Vec<R::Elem>, Error> {
    with_copies(ring, [a, b], |[x, y], work| {
        let find = if ring.integers().is_some() { reversible::gcd } else { descent::gcd };
        let (len, is_in_b) = find(ring, [x, y], work)?;
        copy_of(if is_in_b { &y[..len] } else { &x[..len] })
    })
}

pub(crate) fn xgcd<R: Core>(ring: &R, [a, b]: [&[R::Elem]; 2]) -> Result<Cofactors<R::Elem>, Error> {
    if let Some(Err(overflow @ Error::Overflow { .. })) = ring.integers().map(|_| gcd(ring, [a, b])) {
        return Err(overflow);
    }
    let mut row = if scaled::serves(ring, SHORT_SHARE * a.len().max(b.len())) {
        short_rows(
            ring,
            [a, b],
            |len, _| len == 0,
            |[[r, s, t], _]| Ok([copy_of(r)?, copy_of(s)?, copy_of(t)?]),
        )?
    } else {
        let [row, _] = rows_around(ring, [a, b], 0)?;
        row
    };
    if row[0].is_empty() {
        return Ok(Default::default());
    }
    make_monic(ring, &mut row)?;
    Ok(row)
}

/// `b` is not zero.
pub(crate) fn inverse_mod<R: Core>(ring: &R, pair: [&[R::Elem]; 2]) -> Result<Vec<R::Elem>, Error> {
    let [g, s, _] = xgcd(ring, pair)?;
    if g.len() == 1 { Ok(s) } else { Err(Error::NotCoprime { degree: g.len() - 1 }) }
}

pub(crate) fn resultant<R: Core>(ring: &R, [a, b]: [&[R::Elem]; 2]) -> Result<R::Elem, Error> {
    if a.is_empty() || b.is_empty() {
        return Ok(ring.zero());
    }
    let is_odd = a.len() < b.len() && (a.len() | b.len()) % 2 == 0;
    let sign = if is_odd { ring.neg(ring.one()) } else { ring.one() };
    let [long, short] = if a.len() < b.len() { [b, a] } else { [a, b] };
    if let [constant, slope] = *short {
        // The homogeneous value of `long` at the root, which needs no inverse.
        let step = |(value, power): (R::Elem, R::Elem), &x: &R::Elem| {
            (
                ring.sum_of_products([(value, constant), (x, power)].into_iter()),
                ring.neg(ring.mul(power, slope)),
            )
        };
        return Ok(long.iter().rfold((ring.zero(), sign), step).0);
    }
    with_copies(ring, [long, short], |pair, work| {
        let mut walk = Walk::for_resultant(ring, long.len() - 1, sign);
        let ([_, constant], _) = descent::descend(ring, pair, &mut walk, work)?;
        Ok(constant.first().and_then(|&constant| walk.resultant(ring, constant)).unwrap_or(ring.zero()))
    })
}
