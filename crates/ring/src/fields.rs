//! What finite fields have beyond a ring's operations.

use core::cmp::Ordering;

use crate::Ring;

/// The integers modulo a prime, over which polynomials can be factored.
///
/// `Fp32`, `Fp64`, `F2` and arkworks' prime fields implement it, and so can a field of your own.
///
/// # Examples
/// ```
/// use overplace_field::Fp32;
/// use overplace_ring::PrimeField;
/// assert_eq!(Fp32::new(17)?.prime().as_ref(), [17]);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub trait PrimeField: Ring {
    /// Returns the words of the prime, lowest first.
    fn prime(&self) -> impl AsRef<[u64]>;
    /// Compares two elements as integers below the prime.
    fn compare(&self, a: Self::Elem, b: Self::Elem) -> Ordering;
}

/// Returns a square root of `a ≠ 0` in a field of `2^twos·t + 1` elements, for an odd `t`: Tonelli and Shanks.
///
/// `half_power` raises to the power `(t − 1)/2`, and `candidates` holds an element that is no square.
pub fn tonelli_shanks<R: Ring>(
    ring: &R,
    a: R::Elem,
    twos: u32,
    half_power: impl Fn(R::Elem) -> R::Elem,
    candidates: impl Iterator<Item = R::Elem>,
) -> Option<R::Elem> {
    let squares = |x: R::Elem| core::iter::successors(Some(x), |&x| Some(ring.mul(x, x)));
    let log_order = |x: R::Elem| squares(x).take(twos as usize + 1).position(|x| x == ring.one());
    let powers = |x: R::Elem| {
        let half = half_power(x);
        (ring.mul(x, half), ring.mul(ring.mul(x, half), half))
    };
    // Throughout, root² = a·error.
    let ((mut root, mut error), mut level) = (powers(a), twos as usize);
    let mut order = log_order(error).filter(|&order| order < level)?;
    if order > 0 {
        let mut generator = candidates.map(|x| powers(x).1).find(|&x| log_order(x) == Some(level))?;
        while order > 0 {
            let step = squares(generator).nth(level - order - 1)?;
            (root, generator, level) = (ring.mul(root, step), ring.mul(step, step), order);
            error = ring.mul(error, generator);
            order = log_order(error)?;
        }
    }
    Some(root)
}
