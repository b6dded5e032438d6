//! Sorts factors by degree, in Kaltofen and Shoup's baby steps and giant steps.
//!
//! An irreducible polynomial of degree `d` divides `x^(q^i) − x^(q^j)` exactly if `d` divides `i − j`.

use alloc::vec::Vec;

use overplace_gcd::owned::gcd;
use overplace_remainder::owned::{div, rem};
use overplace_ring::raw::copy_of;
use overplace_ring::{Error, FiniteField};

use crate::composition::Powers;
use crate::frobenius::FrobeniusPowers;
use crate::residues::{Coefficients, QuotientRing, difference};

/// The modulus is replaced once it has lost one in so many of its degrees.
const SHRINKING: usize = 4;

/// Calls `found(product, degree)` for the factors of each degree. `a` is monic and square-free, and `image` is
/// `x^q` modulo a multiple of it.
pub(crate) fn sort<R: FiniteField>(
    ring: &R,
    a: Coefficients<R>,
    image: &[R::Elem],
    found: &mut dyn FnMut(Coefficients<R>, usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let x = [ring.zero(), ring.one()];
    let linear = gcd(ring, &a, &difference(ring, image, &x)?)?;
    let mut rest = div(ring, &a, &linear)?;
    found(linear, 1)?;
    // Without a root, a polynomial of degree 2 or 3 is irreducible.
    if rest.len() > 4 {
        rest = by_steps(ring, rest, image, found)?;
    }
    let degree = rest.len() - 1;
    found(rest, degree)
}

/// [`sort`] for an `a` with no roots. Returns what is left: 1, or an irreducible polynomial.
fn by_steps<R: FiniteField>(
    ring: &R,
    mut rest: Coefficients<R>,
    image: &[R::Elem],
    found: &mut dyn FnMut(Coefficients<R>, usize) -> Result<(), Error>,
) -> Result<Coefficients<R>, Error> {
    let (mut residues, stride) = (QuotientRing::new(ring, &rest)?, (rest.len() / 2).isqrt().max(2));
    let (mut babies, mut giant) = (Vec::from([copy_of(&[ring.zero(), ring.one()])?]), residues.rem(image)?);
    let frobenius = FrobeniusPowers::new(&mut residues, &giant, stride - 1)?;
    while babies.len() < stride {
        let next = frobenius.apply(&mut residues, &giant)?;
        babies.push(core::mem::replace(&mut giant, next));
    }
    drop(frobenius);
    let (first_giant, mut powers, mut done) = (copy_of(&giant)?, None, 0);
    while rest.len() > 2 * (done + 1) {
        if SHRINKING * (residues.degree() + 1 - rest.len()) >= residues.degree() {
            (residues, powers) = (QuotientRing::new(ring, &rest)?, None);
            for h in babies.iter_mut().chain([&mut giant]) {
                *h = residues.rem(h)?;
            }
        }
        if done > 0 {
            let powers = match &mut powers {
                Some(powers) => powers,
                missing => {
                    let (g, uses) = (residues.rem(&first_giant)?, (rest.len() / 2 - done).div_ceil(stride));
                    missing.insert(Powers::new(&mut residues, &g, rest.len(), uses)?)
                }
            };
            giant = powers.compose(&mut residues, &giant)?;
        }
        let mut product = difference(ring, &giant, &babies[0])?;
        for baby in &babies[1..] {
            product = residues.mul(&product, &difference(ring, &giant, baby)?)?;
        }
        let common = gcd(ring, &rest, &product)?;
        if common.len() > 1 {
            rest = div(ring, &rest, &common)?;
            within_step(ring, common, (&giant, &babies), done, found)?;
        }
        done += stride;
    }
    Ok(rest)
}

/// Sorts factors whose degrees are above `done` by at most the number of babies.
fn within_step<R: FiniteField>(
    ring: &R,
    mut rest: Coefficients<R>,
    (giant, babies): (&[R::Elem], &[Coefficients<R>]),
    done: usize,
    found: &mut dyn FnMut(Coefficients<R>, usize) -> Result<(), Error>,
) -> Result<(), Error> {
    for (degree, baby) in (done + 1..).zip(babies.iter().rev()) {
        if rest.len() <= 2 * degree {
            break;
        }
        let common = gcd(ring, &rest, &rem(ring, &difference(ring, giant, baby)?, &rest)?)?;
        rest = div(ring, &rest, &common)?;
        found(common, degree)?;
    }
    let degree = rest.len() - 1;
    found(rest, degree)
}
