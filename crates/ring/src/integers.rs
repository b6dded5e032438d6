//! Reads the elements of a ring as true integers, or as residues. Questions such as "is this division exact?" must
//! be answered for those, and not modulo 2^64.

/// A value of any primitive integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    /// Whether it is below zero.
    pub negative: bool,
    /// Its absolute value.
    pub magnitude: u128,
}

impl Integer {
    /// Returns the integer with this sign and size. Zero has no sign.
    pub fn new(negative: bool, magnitude: u128) -> Self {
        Self { negative: negative && magnitude > 0, magnitude }
    }

    /// Returns the sum, if its size fits.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let [x, y] = [self.magnitude, other.magnitude];
        let magnitude = if self.negative == other.negative { x.checked_add(y)? } else { x.abs_diff(y) };
        Some(Self::new(if x < y { other.negative } else { self.negative }, magnitude))
    }

    /// Returns the product, if its size fits.
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        Some(Self::new(self.negative != other.negative, self.magnitude.checked_mul(other.magnitude)?))
    }

    /// Returns the residue in `0..p`.
    #[inline]
    pub fn modulo(self, p: u64) -> u64 {
        let size =
            if self.magnitude < p.into() { self.magnitude } else { self.magnitude % u128::from(p) } as u64;
        if self.negative && size > 0 { p - size } else { size }
    }
}

/// Returns the greatest common divisor.
pub fn integer_gcd(mut a: u128, mut b: u128) -> u128 {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// How the elements of a ring stand for the residues modulo a number.
#[derive(Clone, Copy, Debug)]
pub struct Residues<E> {
    /// The modulus, less 1. A modulus that no word holds is a power of two.
    pub largest: u128,
    /// Returns the residue, from 0 up.
    pub value: fn(E) -> u128,
    /// Returns the element of a residue.
    pub element: fn(u128) -> E,
}

impl<E: Copy> Residues<E> {
    /// Returns the modulus, if a word holds it.
    pub fn word(self) -> Option<u64> {
        u64::try_from(self.largest).ok()?.checked_add(1)
    }

    /// Returns the element whose residue is that of `x` modulo `divisor`.
    pub fn reduced(self, x: E, divisor: u64) -> E {
        (self.element)((self.value)(x) % u128::from(divisor))
    }

    /// Returns whether `divisor` divides the residue of `x`.
    pub fn is_multiple(self, x: E, divisor: u64) -> bool {
        (self.value)(x).is_multiple_of(divisor.into())
    }

    /// Divides every residue in `a` by `divisor` if it can, and returns whether.
    pub fn divide_all(self, a: &mut [E], divisor: u64) -> bool {
        let can = a.iter().all(|&x| self.is_multiple(x, divisor));
        if can {
            a.iter_mut().for_each(|x| *x = (self.element)((self.value)(*x) / u128::from(divisor)));
        }
        can
    }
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

    /// Returns the residues modulo `p` of the integers that `a` stands for.
    #[cfg(feature = "alloc")]
    pub fn modulo(self, a: &[E], p: u64) -> Result<alloc::vec::Vec<u64>, crate::Error> {
        crate::owned::collected(a.iter().map(|&x| self.value(x).modulo(p)))
    }

    /// Returns the number of bits in the largest size in `a`.
    pub fn height(self, a: &[E]) -> u32 {
        u128::BITS - a.iter().fold(0, |all, &x| all | self.value(x).magnitude).leading_zeros()
    }

    /// Returns the ways to read a result. A negative one wraps in an unsigned type, which so has two.
    pub fn readings(self) -> impl Iterator<Item = Self> {
        core::iter::once(self).chain((!self.signed).then_some(Self { signed: true, ..self }))
    }
}
