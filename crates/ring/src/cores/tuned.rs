//! A ring with its thresholds replaced.

use core::cmp::Ordering;

use super::Core;
use crate::thresholds::{NEVER, Thresholds};
use crate::{FiniteField, PrimeField, Ring};

/// Returns a copy of any ring's thresholds.
pub fn thresholds_of<R: Ring>(ring: &R) -> Thresholds {
    *ring.to_core().thresholds()
}

/// A ring with other thresholds: how one algorithm is forced, and how tests reach deep recursion.
///
/// Its core has the type of the ring's own, so no algorithm is compiled again for it.
#[derive(Debug)]
pub struct Tuned<'a, R>(pub &'a R, pub Thresholds);

impl<'a, R: Ring> Tuned<'a, R> {
    /// Returns the ring with every product done term by term.
    pub fn schoolbook(ring: &'a R) -> Self {
        Self(ring, Thresholds { karatsuba: NEVER, ..Self::without_transforms(ring).1 })
    }

    /// Returns the ring with transforms switched off.
    pub fn without_transforms(ring: &'a R) -> Self {
        let own = thresholds_of(ring);
        Self(ring, Thresholds { transform: NEVER, lifting: NEVER, schonhage: NEVER, ..own })
    }

    /// Returns the ring with transforms at every length.
    pub fn always_transforming(ring: &'a R) -> Self {
        Self(ring, Thresholds { transform: 0, lifting: 0, ..thresholds_of(ring) })
    }
}

impl<R: Ring> Ring for Tuned<'_, R> {
    type Elem = R::Elem;

    crate::forward_ring!(|tuned| tuned.0);

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = R::Elem> {
        self.0.to_core().tuned(&self.1)
    }
}

// Only this trait can lead to `FiniteField` for a type that wraps any field.
impl<R: FiniteField> PrimeField for Tuned<'_, R> {
    fn prime(&self) -> impl AsRef<[u64]> {
        self.0.field_prime()
    }

    fn compare(&self, a: R::Elem, b: R::Elem) -> Ordering {
        self.0.compare_elements(a, b)
    }

    fn degree_over_prime(&self) -> usize {
        self.0.extension_degree()
    }

    fn basis_over_prime(&self, index: usize) -> R::Elem {
        self.0.basis_element(index)
    }
}
