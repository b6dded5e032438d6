//! The rings in serde's data model. docs/storage.md gives the format, which must never change.

use alloc::vec::Vec;
use core::fmt::Display;

use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::primitives::{Casts, OnPrimitive, WrappingCasts};
use crate::{BinaryField, BinaryWord, Error, Extension, F2, F2_60, NumRing, PrimeWord, WordField, WordRing};

/// The first field of every stored value. It refuses any format that this release does not know.
#[derive(Clone, Copy, Debug)]
pub struct Version;

const VERSION: u32 = 3;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        VERSION.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(D::Error::custom(format_args!(
                "the format version is {other}, but this release reads {VERSION}"
            ))),
        }
    }
}

/// Binary formats store the place of a variant, so a new one goes last.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Kind {
    Prime {
        modulus: u64,
        root: Option<u64>,
    },
    Residues {
        modulus: u64,
    },
    Extension {
        prime: u64,
        root: Option<u64>,
        modulus: Vec<u64>,
    },
    Binary {
        degree: u8,
        low: u64,
    },
    F2,
    #[serde(rename = "f2_60")]
    F2_60,
    Integers {
        bits: u32,
        signed: bool,
    },
    Wrapping {
        bits: u32,
        signed: bool,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ring", deny_unknown_fields)]
struct Stored {
    version: Version,
    kind: Kind,
}

/// Why a stored ring cannot be loaded.
enum Refusal {
    OtherKind,
    TooWide(u64),
    Invalid(Error),
}

impl Refusal {
    fn message<R>(self, found: &Kind) -> impl Display {
        let wanted = core::any::type_name::<R>();
        core::fmt::from_fn(move |f| match &self {
            Self::OtherKind => write!(f, "the stored ring is {found:?}, which is no {wanted}"),
            Self::TooWide(number) => write!(f, "{number} is too large for {wanted}"),
            Self::Invalid(error) => error.fmt(f),
        })
    }
}

fn narrowed<T: PrimeWord>(number: u64) -> Result<T, Refusal> {
    Some(T::truncate(number)).filter(|&word| word.into() == number).ok_or(Refusal::TooWide(number))
}

fn prime_field<T: PrimeWord>(p: u64, root: Option<u64>) -> Result<WordField<T>, Refusal> {
    match root {
        None => WordField::new(narrowed(p)?),
        Some(root) => WordField::with_root(narrowed(p)?, narrowed(root)?),
    }
    .map_err(Refusal::Invalid)
}

fn kind_of_numbers<T: Copy + 'static>() -> Option<Kind> {
    let bits = 8 * size_of::<T>() as u32;
    let integers = OnPrimitive::<T>::run(Casts).map(|casts| Kind::Integers { bits, signed: casts.signed });
    integers.or(OnPrimitive::<T>::run(WrappingCasts).map(|(_, signed)| Kind::Wrapping { bits, signed }))
}

/// Implements both traits for each ring, from its [`Kind`] if it has one, and the way back.
macro_rules! stored {
    ($([$($generics:tt)*] $type:ty: |$ring:pat_param| $kind:expr, $pattern:pat $(if $guard:expr)? => $loaded:expr;)+) => {$(
        impl<$($generics)*> Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $ring = self;
                let refusal = "a NumRing can be stored only over primitive or wrapping integers, and with no function of its own";
                Stored { version: Version, kind: $kind.ok_or_else(|| S::Error::custom(refusal))? }.serialize(serializer)
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let kind = Stored::deserialize(deserializer)?.kind;
                let load = || match &kind {
                    $pattern $(if $guard)? => $loaded,
                    _ => Err(Refusal::OtherKind),
                };
                load().map_err(|refusal: Refusal| D::Error::custom(refusal.message::<Self>(&kind)))
            }
        }
    )+};
}

stored! {
    [T: PrimeWord] WordField<T>:
        |field| Some(Kind::Prime { modulus: field.modulus().into(), root: field.given_root().map(Into::into) }),
        &Kind::Prime { modulus, root } => prime_field(modulus, root);
    [T: PrimeWord] WordRing<T>:
        |ring| Some(Kind::Residues { modulus: ring.modulus().into() }),
        &Kind::Residues { modulus } => Self::new(narrowed(modulus)?).map_err(Refusal::Invalid);
    [T: PrimeWord, const K: usize] Extension<WordField<T>, K>:
        |field| Some(Kind::Extension {
            prime: field.base().modulus().into(),
            root: field.base().given_root().map(Into::into),
            modulus: field.modulus().map(Into::into).collect(),
        }),
        Kind::Extension { prime, root, modulus } => {
            let modulus: Vec<T> = modulus.iter().map(|&x| narrowed(x)).collect::<Result<_, _>>()?;
            Self::new(prime_field(*prime, *root)?, &modulus).map_err(Refusal::Invalid)
        };
    [T: BinaryWord] BinaryField<T>:
        |field| field.modulus().checked_ilog2().map(|degree| Kind::Binary {
            degree: degree as u8,
            low: (field.modulus() ^ 1 << degree) as u64,
        }),
        &Kind::Binary { degree, low } if degree <= 64 && u128::from(low) >> degree == 0 =>
            Self::new(1 << degree | u128::from(low)).map_err(Refusal::Invalid);
    [] F2: |_| Some(Kind::F2), Kind::F2 => Ok(Self::new());
    [] F2_60: |_| Some(Kind::F2_60), Kind::F2_60 => Ok(Self::new());
    [T: Copy + 'static] NumRing<T>:
        |ring| kind_of_numbers::<T>().filter(|_| !ring.is_customised()),
        kind if Some(kind) == kind_of_numbers::<T>().as_ref() => Ok(Self::new());
}
