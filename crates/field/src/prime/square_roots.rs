//! Square roots modulo a word: modulo each prime factor, then its power, and then their product.

use super::factors::{Component, components};
use super::modulus::WordModulus;

/// Returns a square root of `a`, if there is one. Modulo a prime it is the lesser of the two. Modulo any other
/// number, the square of an integer gives that integer.
pub(super) fn of(modulus: &WordModulus, is_prime: bool, a: u64) -> Option<u64> {
    if a >= modulus.p {
        return None;
    }
    if a.isqrt().pow(2) == a {
        return Some(a.isqrt());
    }
    let root = if is_prime { tonelli_shanks(modulus, a) } else { by_factors(modulus, a) }?;
    Some(root.min(modulus.p - root))
}

/// Joins the roots modulo each prime power, by the Chinese remainder theorem.
fn by_factors(modulus: &WordModulus, a: u64) -> Option<u64> {
    components(modulus.p).try_fold(0, |sum: u64, Component { prime, power, selector }| {
        let root = modulo_power(&WordModulus::new(power), prime, a % power)?;
        Some(modulus.add(sum, modulus.mul(root, selector)))
    })
}

/// Returns a root of `a` modulo a power of `prime`.
fn modulo_power(power: &WordModulus, prime: u64, a: u64) -> Option<u64> {
    if a == 0 {
        return Some(0);
    }
    if a.is_multiple_of(prime) {
        // The prime divides the root too, so its square divides `a`.
        let rest = (a / prime).is_multiple_of(prime).then_some(a / prime / prime)?;
        return Some(prime * modulo_power(&WordModulus::new(power.p / prime / prime), prime, rest)?);
    }
    let error = |root: u64| power.sub(power.mul(root, root), a);
    let root = if prime == 2 {
        // Adding 2^(k − 1) to a root modulo 2^k flips bit k of its square, for k ≥ 3.
        (3..power.p.ilog2()).fold(1, |root: u64, bit| root + (error(root) >> bit & 1) * (1 << (bit - 1)))
    } else {
        // Each of Newton's steps doubles the power of the prime, which is below 2^6.
        let step =
            |root: u64, _| Some(power.sub(root, power.mul(error(root), power.inv(power.add(root, root))?)));
        (0..u64::BITS.ilog2()).try_fold(tonelli_shanks(&WordModulus::new(prime), a % prime)?, step)?
    };
    (error(root) == 0).then_some(root)
}

/// Returns the root of `0 < a < p` modulo an odd prime that Tonelli and Shanks's method gives, from the least non-residue.
pub fn tonelli_shanks_root(p: u64, a: u64) -> Option<u64> {
    tonelli_shanks(&WordModulus::new(p), a)
}

/// Returns a root of `a ≠ 0` modulo an odd prime `2^twos·t + 1`, where `t` is odd.
fn tonelli_shanks(field: &WordModulus, a: u64) -> Option<u64> {
    let twos = (field.p - 1).trailing_zeros() as usize;
    let squares = |x: u64| core::iter::successors(Some(x), |&x| Some(field.mul(x, x)));
    let log_order = |x: u64| squares(x).take(twos + 1).position(|x| x == 1);
    // Returns x^((t + 1)/2) and x^t.
    let powers = |x: u64| {
        let half = field.power(x, field.p >> twos >> 1);
        (field.mul(x, half), field.mul(field.mul(x, half), half))
    };
    // Throughout, root² = a·error.
    let ((mut root, mut error), mut level) = (powers(a), twos);
    let mut order = log_order(error).filter(|&order| order < level)?;
    if order > 0 {
        let mut generator = (2..field.p).map(|x| powers(x).1).find(|&x| log_order(x) == Some(level))?;
        while order > 0 {
            let step = squares(generator).nth(level - order - 1)?;
            (root, generator, level) = (field.mul(root, step), field.mul(step, step), order);
            error = field.mul(error, generator);
            order = log_order(error)?;
        }
    }
    Some(root)
}
