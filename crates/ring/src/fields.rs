//! What finite fields have beyond a ring's operations.

use core::cmp::Ordering;

use crate::Ring;

/// The integers modulo a prime, over which polynomials can be factored.
///
/// `Fp32`, `Fp64`, `F2` and arkworks' prime fields implement it, and so can a field of your own. Each is a [`FiniteField`].
/// The ring of an arkworks extension field has this trait too, with its characteristic as the prime, since Rust allows it no
/// other way to that one.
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

    /// [`FiniteField::extension_degree`], for a type that serves both kinds of field.
    #[doc(hidden)]
    fn degree_over_prime(&self) -> usize {
        1
    }

    /// [`FiniteField::basis_element`], likewise.
    #[doc(hidden)]
    fn basis_over_prime(&self, _: usize) -> Self::Elem {
        self.one()
    }
}

/// A field of `p^k` elements, over which polynomials can be factored.
///
/// Every [`PrimeField`] is one, with `k = 1`. So are `Extension`, `Binary8` to `Binary64`, `F2_60` and all arkworks fields.
///
/// # Examples
/// ```
/// use overplace_field::{Binary8, FiniteField};
/// let bytes = Binary8::new(0x11d)?;
/// assert_eq!((bytes.field_prime().as_ref(), bytes.extension_degree()), (&[2][..], 8));
/// assert_eq!(bytes.basis_element(3), 0b1000);
/// # Ok::<(), overplace_field::Error>(())
/// ```
pub trait FiniteField: Ring {
    /// Returns the words of the characteristic `p`, lowest first.
    fn field_prime(&self) -> impl AsRef<[u64]>;
    /// Returns `k`.
    fn extension_degree(&self) -> usize;
    /// Returns element `index` of a basis over the prime field, for an index below `k`. The first is 1.
    fn basis_element(&self, index: usize) -> Self::Elem;
    /// Compares two elements. Roots and factors are sorted in this order, which may be any total one.
    fn compare_elements(&self, a: Self::Elem, b: Self::Elem) -> Ordering;
}

impl<R: PrimeField> FiniteField for R {
    fn field_prime(&self) -> impl AsRef<[u64]> {
        self.prime()
    }

    fn extension_degree(&self) -> usize {
        self.degree_over_prime()
    }

    fn basis_element(&self, index: usize) -> R::Elem {
        self.basis_over_prime(index)
    }

    fn compare_elements(&self, a: R::Elem, b: R::Elem) -> Ordering {
        self.compare(a, b)
    }
}

/// Returns `a` to the power that has these words, lowest first.
pub fn long_power<R: Ring>(ring: &R, a: R::Elem, exponent: &[u64]) -> R::Elem {
    let Some(top) = exponent.iter().rposition(|&word| word != 0) else { return ring.one() };
    let bits = exponent[..top]
        .iter()
        .rev()
        .flat_map(|word| (0..u64::BITS).rev().map(move |bit| word >> bit & 1 == 1));
    bits.fold(ring.pow(a, exponent[top]), |power, is_set| {
        let square = ring.mul(power, power);
        if is_set { ring.mul(square, a) } else { square }
    })
}
