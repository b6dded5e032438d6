//! The rings in which roots can be found.

use crate::{FiniteField, Ring};

/// A ring over which the roots of a polynomial can be listed: every [`FiniteField`], and [`Zn32`](crate::Zn32) and
/// [`Zn64`](crate::Zn64). A field of your own gets it by being a `FiniteField`.
pub trait FiniteRing: Ring {
    /// Whether every value of the type is a field. Any other is a ring of residues.
    #[doc(hidden)]
    const IS_ALWAYS_A_FIELD: bool;

    /// Returns the ring itself, which must be a field.
    #[doc(hidden)]
    fn taken_as_field(&self) -> &impl FiniteField<Elem = Self::Elem>;

    /// Returns the field modulo a prime factor of the modulus, if the ring is one of residues.
    #[doc(hidden)]
    fn residue_field(&self, prime: u64) -> Option<impl FiniteField<Elem = Self::Elem>>;
}

impl<R: FiniteField> FiniteRing for R {
    const IS_ALWAYS_A_FIELD: bool = true;

    fn taken_as_field(&self) -> &impl FiniteField<Elem = R::Elem> {
        self
    }

    fn residue_field(&self, _: u64) -> Option<impl FiniteField<Elem = R::Elem>> {
        None::<R>
    }
}
