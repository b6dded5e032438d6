//! Any type with the arithmetic traits of `num-traits`, as a ring.

use core::fmt::Debug;
use core::ops::Sub;

use num_traits::{One, Zero};
use overplace_ring::raw::{Core, Integer, Integers, NEVER, Residues, SCALAR, Thresholds};

use crate::compiled::{Compiled, CompiledCore, Known};
use crate::primitives::{Casts, OddInverse, OnPrimitive, Wrapped, WrappingCasts};
use crate::raw::{Cpu, checked_cpu, row_of};
use crate::wrapping::WrappingLift;
use crate::{Backend, Error, Ring};

/// The row is measured on 64 bits. Vectors multiply 32 bits whole, so Karatsuba leads this many times as long.
const NARROW_LEAD: usize = 4;

/// The ring of a type `T` with exact, commutative `+`, `−` and `×`.
///
/// `T` must be `Copy`, so big integers that own memory do not serve.
///
/// | `T` | Ring | Units |
/// |---|---|---|
/// | `Wrapping<u32>`, `Wrapping<i64>`, … | the integers modulo `2^bits` | the odd numbers |
/// | `i32`, `i64`, … | the integers | 1 and −1 |
/// | any other | its own | 1 and −1, or what [`Self::with_inverse`] finds |
///
/// # Overflow
/// Primitive integers wrap, in debug builds too. So a coefficient of the result is exact whenever
/// its true value fits `T`, however large the values on the way were; otherwise it is right modulo
/// `2^bits`. A verdict never wraps: whether a division is exact, a rank, and whether a system has a
/// solution are those of the true integers, or else the call fails with [`Error::Overflow`].
///
/// Other types overflow as their own operators do; see [`Ring`] for those that panic. Floats are not
/// exact, and would not come back unchanged when lent.
///
/// # Examples
/// ```
/// use std::num::Wrapping;
/// use overplace_field::{NumRing, Ring};
/// assert_eq!(NumRing::new().inv(Wrapping(3u8)), Some(Wrapping(171)));
/// assert_eq!(NumRing::new().inv(3i64), None);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct NumRing<T> {
    cpu: Cpu,
    inverse: Option<fn(T) -> Option<T>>,
    division: Option<fn(T, T) -> Option<T>>,
}

impl<T> NumRing<T> {
    /// Returns the ring, on the fastest back end that the CPU has.
    pub fn new() -> Self {
        Self { cpu: Cpu::detect(), inverse: None, division: None }
    }

    /// Returns the ring, on the given back end.
    ///
    /// # Errors
    /// [`Error::UnsupportedBackend`].
    pub fn with_backend(backend: Backend) -> Result<Self, Error> {
        Ok(Self { cpu: checked_cpu(backend)?, inverse: None, division: None })
    }

    /// Returns the ring with `inverse` as its way to invert an element, or to find that it cannot.
    #[must_use]
    pub fn with_inverse(self, inverse: fn(T) -> Option<T>) -> Self {
        Self { inverse: Some(inverse), ..self }
    }

    /// Returns the ring with `division` as its [`Ring::div_exact`]. Primitive integers need none.
    #[must_use]
    pub fn with_exact_division(self, division: fn(T, T) -> Option<T>) -> Self {
        Self { division: Some(division), ..self }
    }

    /// Returns whether it holds a function of the user's.
    #[cfg(feature = "serde")]
    pub(crate) fn is_customised(&self) -> bool {
        self.inverse.is_some() || self.division.is_some()
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }
}

impl<T> Default for NumRing<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Ring for NumRing<T>
where
    T: Zero + One + Sub<Output = T> + Copy + PartialEq + Debug + Send + Sync + 'static,
{
    type Elem = T;

    #[inline(always)]
    fn zero(&self) -> T {
        T::zero()
    }

    #[inline(always)]
    fn one(&self) -> T {
        T::one()
    }

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = T> {
        let row = if size_of::<T>() > size_of::<u64>() { SCALAR } else { row_of(self.backend()).integers };
        let lifting = match WrappingLift::new::<T>(self.cpu) {
            None => NEVER,
            Some(_) if size_of::<T>() == size_of::<u64>() => row.lifting,
            Some(_) => row.lifting.saturating_mul(NARROW_LEAD),
        };
        // Schönhage's twists are high powers, which a type of fractions could not hold.
        let thresholds = Thresholds { lifting, schonhage: NEVER, ..row };
        CompiledCore::<Self, 32> { kernels: Compiled(self, self.cpu), thresholds }
    }

    #[inline(always)]
    fn add(&self, a: T, b: T) -> T {
        if let Some(result) = Wrapped::Add(a, b).run() { result } else { a + b }
    }

    #[inline(always)]
    fn sub(&self, a: T, b: T) -> T {
        if let Some(result) = Wrapped::Sub(a, b).run() { result } else { a - b }
    }

    #[inline(always)]
    fn mul(&self, a: T, b: T) -> T {
        if let Some(result) = Wrapped::Mul(a, b).run() { result } else { a * b }
    }

    fn inv(&self, a: T) -> Option<T> {
        if let Some(inverse) = self.inverse {
            return inverse(a);
        }
        OddInverse(a).run().unwrap_or_else(|| (a == self.one() || a == self.neg(self.one())).then_some(a))
    }

    fn div_exact(&self, a: T, b: T) -> Option<T> {
        if let Some(division) = self.division {
            return division(a, b);
        }
        let Some(integers) = self.as_integers() else {
            return self.inv(b).map(|inverse| self.mul(a, inverse));
        };
        let (a, b) = (integers.value(a), integers.value(b));
        let magnitude = a.magnitude.checked_div(b.magnitude).filter(|q| q * b.magnitude == a.magnitude)?;
        Some(integers.wrapped(Integer { negative: a.negative != b.negative, magnitude }))
    }

    fn square_root(&self, a: T) -> Option<T> {
        let Some(integers) = self.as_integers() else { return (a.is_zero() || a == self.one()).then_some(a) };
        let Integer { negative, magnitude } = integers.value(a);
        let root = Integer { negative: false, magnitude: magnitude.isqrt() };
        (!negative && root.magnitude.pow(2) == magnitude).then(|| integers.wrapped(root))
    }

    fn is_same_ring(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Known for NumRing<T>
where
    T: Zero + One + Sub<Output = T> + Copy + PartialEq + Debug + Send + Sync + 'static,
{
    const CHARACTERISTIC: Option<u64> = None;

    fn as_integers(&self) -> Option<Integers<T>> {
        // A user who inverts 3 means the integers modulo 2^bits.
        if self
            .inverse
            .is_some_and(|inverse| inverse(self.add(self.one(), self.add(self.one(), self.one()))).is_some())
        {
            return None;
        }
        OnPrimitive::<T>::run(Casts)
    }

    fn as_residues(&self) -> Option<Residues<T>> {
        OnPrimitive::<T>::run(WrappingCasts).map(|(residues, _)| residues)
    }
}
