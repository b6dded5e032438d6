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
