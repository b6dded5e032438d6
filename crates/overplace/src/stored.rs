//! The polynomials in serde's data model. docs/storage.md gives the format, which must never change.

use alloc::vec::Vec;

use overplace_field::raw::Version;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Gf2Poly, Poly, Ring};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
struct Dense<R, C> {
    version: Version,
    ring: R,
    coeffs: C,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Gf2Poly", deny_unknown_fields)]
struct Packed<W> {
    version: Version,
    words: W,
}

/// It loads as an [`ArcPoly`](crate::ArcPoly).
impl<R: Ring<Elem: Serialize> + Serialize> Serialize for Poly<'_, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Dense { version: Version, ring: self.ring(), coeffs: self.coeffs() }.serialize(serializer)
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<R: Ring<Elem: Serialize> + Serialize> Serialize for crate::ArcPoly<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Dense { version: Version, ring: &**self.ring(), coeffs: self.coeffs() }.serialize(serializer)
    }
}

/// It checks the ring and the coefficients as their constructors do.
#[cfg(target_has_atomic = "ptr")]
impl<'de, R: Ring<Elem: Deserialize<'de>> + Deserialize<'de>> Deserialize<'de> for crate::ArcPoly<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // A ring's tables would be copied into every frame on the way back.
        let Dense::<alloc::boxed::Box<R>, Vec<R::Elem>> { ring, coeffs, .. } =
            Dense::deserialize(deserializer)?;
        Self::new(ring.into(), coeffs).map_err(serde::de::Error::custom)
    }
}

impl Serialize for Gf2Poly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Packed { version: Version, words: self.words() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Gf2Poly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Packed::<Vec<u64>>::deserialize(deserializer).map(|packed| Self::new(packed.words))
    }
}
