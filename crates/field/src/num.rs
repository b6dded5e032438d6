//! Any type with the arithmetic traits of `num-traits`, as a ring.

use core::any::Any;
use core::fmt::Debug;
use core::num::Wrapping;
use core::ops::Sub;

use num_traits::{One, Zero};

use crate::cpu::Cpu;
use crate::integers::{Integer, Integers};
use crate::kernels::{Compiled, Kernels};
use crate::thresholds::{self, Thresholds};
use crate::{Backend, Error, Ring};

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
/// use core::num::Wrapping;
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
        Ok(Self { cpu: Cpu::new(backend)?, inverse: None, division: None })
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

/// Returns `value` if `From` and `To` are one type. The compiler decides that.
#[inline(always)]
fn same<From: Any, To: Any + Copy>(value: From) -> Option<To> {
    (&value as &dyn Any).downcast_ref::<To>().copied()
}

macro_rules! for_integers {
    ($action:ident $arguments:tt) => {
        for_integers!($action $arguments: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
    };
    ($action:ident $arguments:tt: $($integer:ty)+) => {{
        $($action!($integer, $arguments);)+
    }};
}

macro_rules! return_wrapped {
    ($integer:ty, ($method:ident, $a:ident, $b:ident)) => {
        if let Some((a, b)) = same::<(T, T), ($integer, $integer)>(($a, $b))
            && let Some(result) = same(a.$method(b))
        {
            return result;
        }
    };
}

macro_rules! return_odd_inverse {
    ($integer:ty, ($a:ident)) => {
        if let Some(a) = same::<T, Wrapping<$integer>>($a) {
            // An odd number is its own inverse modulo 8, and each Newton step doubles the right bits.
            return same((0..6).fold(a, |x, _| x * (Wrapping(2) - a * x))).filter(|_| a.0 & 1 == 1);
        }
    };
}

macro_rules! return_casts {
    ($integer:ty, ()) => {
        let (bits, signed) = (<$integer>::BITS, <$integer>::MIN != 0);
        if let Some(integers) =
            same(Integers { bits, signed, widen: |x| x as u128, truncate: |x| x as $integer })
        {
            return Some(integers);
        }
    };
}

impl<T> Ring for NumRing<T>
where
    T: Zero + One + Sub<Output = T> + Copy + PartialEq + Debug + Send + Sync + 'static,
{
    type Elem = T;

    crate::inline_always! {
        fn zero(&self) -> T { T::zero() }
        fn one(&self) -> T { T::one() }
        fn own_kernels(&self) -> impl Kernels<T> { Compiled::<Self, 32>(self, self.cpu) }

        fn thresholds(&self) -> Thresholds {
            if size_of::<T>() <= size_of::<u64>() { thresholds::INTEGERS } else { thresholds::SCALAR }
        }

        fn add(&self, a: T, b: T) -> T {
            for_integers!(return_wrapped(wrapping_add, a, b));
            a + b
        }

        fn sub(&self, a: T, b: T) -> T {
            for_integers!(return_wrapped(wrapping_sub, a, b));
            a - b
        }

        fn mul(&self, a: T, b: T) -> T {
            for_integers!(return_wrapped(wrapping_mul, a, b));
            a * b
        }
    }

    fn inv(&self, a: T) -> Option<T> {
        if let Some(inverse) = self.inverse {
            return inverse(a);
        }
        for_integers!(return_odd_inverse(a));
        (a == self.one() || a == self.neg(self.one())).then_some(a)
    }

    fn div_exact(&self, a: T, b: T) -> Option<T> {
        if let Some(division) = self.division {
            return division(a, b);
        }
        let Some(integers) = self.integers() else { return self.inv(b).map(|inverse| self.mul(a, inverse)) };
        let (a, b) = (integers.value(a), integers.value(b));
        let magnitude = a.magnitude.checked_div(b.magnitude).filter(|q| q * b.magnitude == a.magnitude)?;
        Some(integers.wrapped(Integer { negative: a.negative != b.negative, magnitude }))
    }

    fn integers(&self) -> Option<Integers<T>> {
        // A user who inverts 3 means the integers modulo 2^bits.
        if self
            .inverse
            .is_some_and(|inverse| inverse(self.add(self.one(), self.add(self.one(), self.one()))).is_some())
        {
            return None;
        }
        for_integers!(return_casts());
        None
    }
}
