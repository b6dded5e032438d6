//! Reads the elements of a ring of primitive integers as true integers. Questions such as "is this division exact?" must
//! be answered for those, and not modulo 2^64.

/// A value of any primitive integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    /// Whether it is below zero.
    pub negative: bool,
    /// Its absolute value.
    pub magnitude: u128,
}

/// How the elements of a ring stand for integers, though its operations wrap.
#[derive(Clone, Copy, Debug)]
pub struct Integers<E> {
    /// The width of an element.
    pub bits: u32,
    /// Whether the top bit has a negative weight.
    pub signed: bool,
    /// The cast to `u128`.
    pub widen: fn(E) -> u128,
    /// The cast from `u128`.
    pub truncate: fn(u128) -> E,
}

impl<E: Copy> Integers<E> {
    /// Returns the integer that `x` stands for.
    pub fn value(self, x: E) -> Integer {
        let spare = u128::BITS - self.bits;
        let aligned = (self.widen)(x) << spare;
        let negative = self.signed && aligned.cast_signed() < 0;
        Integer { negative, magnitude: if negative { aligned.wrapping_neg() } else { aligned } >> spare }
    }

    /// Returns the element that is congruent to `value`.
    pub fn wrapped(self, value: Integer) -> E {
        (self.truncate)(if value.negative { value.magnitude.wrapping_neg() } else { value.magnitude })
    }

    /// Returns the element that stands for `value`, if there is one.
    pub fn exactly(self, value: Integer) -> Option<E> {
        Some(self.wrapped(value)).filter(|&x| self.value(x) == value)
    }

    /// Returns the ways to read a result. A negative one wraps in an unsigned type, which so has two.
    pub fn readings(self) -> impl Iterator<Item = Self> {
        core::iter::once(self).chain((!self.signed).then_some(Self { signed: true, ..self }))
    }
}
