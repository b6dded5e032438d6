//! The one error type of the workspace.

mod messages;
mod text;

use core::any::Any;
use core::num::Wrapping;

use overplace_simd::Backend;
pub use text::TextFault;

use crate::integers::integer_gcd;

/// Why a call refused its input. Every input and accumulator then holds what it held before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is empty, or all its coefficients are zero.
    ZeroDivisor,
    /// Something that has to be divided by is not a unit: a divisor's leading coefficient, a series'
    /// constant term, the difference of two points, or every candidate for a pivot.
    NotInvertible {
        /// The name of the parameter, or `"a pivot"`.
        operand: &'static str,
        /// The degree of the coefficient. For `"points"` and `"a pivot"` it holds two numbers, which
        /// [`Error::pair`] reads.
        index: usize,
    },
    /// The output cannot hold the result.
    OutputTooShort {
        /// The length of the output.
        len: usize,
        /// The least length that serves.
        needed: usize,
    },
    /// A coefficient is not a canonical element of the ring.
    Unreduced {
        /// The name of the parameter.
        operand: &'static str,
        /// The position of the first such coefficient.
        index: usize,
        /// Its value.
        value: u64,
        /// The bound on canonical values.
        modulus: u64,
    },
    /// A field was asked for with a modulus that is not prime.
    NotPrime {
        /// The rejected modulus.
        modulus: u64,
    },
    /// A ring of residues was asked for with a modulus below 2.
    ModulusTooSmall {
        /// The rejected modulus.
        modulus: u64,
    },
    /// A field was given a root whose order is not a power of two.
    NotARoot {
        /// The rejected root.
        root: u64,
        /// The prime.
        modulus: u64,
    },
    /// A transform needs a root of unity that the ring lacks, or has not been given: see
    /// [`Ring::roots`](crate::Ring::roots) and [`Ring::root_of_unity`](crate::Ring::root_of_unity).
    NoRootOfUnity {
        /// The order that was needed.
        order: u128,
    },
    /// The operation is defined for power-of-two lengths only.
    NotPowerOfTwo {
        /// The rejected length.
        len: usize,
    },
    /// A mixed-radix transform's length has a prime factor that is too large.
    NotSmooth {
        /// The rejected length.
        len: usize,
        /// The largest prime factor that serves.
        limit: usize,
    },
    /// The algorithm is defined for even lengths only.
    OddLength {
        /// The rejected length.
        len: usize,
    },
    /// An operand's length does not fit the others'.
    WrongLength {
        /// The name of the parameter.
        operand: &'static str,
        /// Its length.
        len: usize,
        /// The length that fits.
        expected: usize,
    },
    /// An index lies past the end of what it indexes.
    IndexOutOfRange {
        /// The rejected index.
        index: usize,
        /// The length that bounds it.
        len: usize,
    },
    /// Interpolation was given one point twice.
    RepeatedPoint {
        /// The index of its first occurrence.
        first: usize,
        /// The index of a later one.
        second: usize,
    },
    /// A division that had to be exact left a remainder.
    InexactDivision,
    /// Over primitive integers, a result, or a step on the way to it, has a coefficient that their type cannot hold.
    Overflow {
        /// The width of the type.
        bits: u32,
    },
    /// A linear system has no solution.
    NoSolution {
        /// The first such column.
        column: usize,
    },
    /// A result or its scratch is too large to allocate.
    OutOfMemory {
        /// The number of coefficients that were asked for.
        len: usize,
    },
    /// A packed polynomial has too many bits to count in a `usize`: from 2^24 words on a 32-bit target.
    TooLong {
        /// The name of the parameter.
        operand: &'static str,
        /// Its length.
        len: usize,
        /// The greatest length that serves.
        limit: usize,
    },
    /// The Euclidean algorithm met a remainder whose leading coefficient is not a unit.
    ///
    /// Modulo `n`, the greatest common divisor of that coefficient and `n` is a proper factor of `n`. [`Error::factor_of`] finds it.
    NonUnit {
        /// The degree of the remainder, which may be one of the operands.
        degree: usize,
        /// The coefficient, if the ring's elements are primitive integers that this type holds.
        value: Option<i128>,
    },
    /// A polynomial has no inverse, as it shares a factor with the modulus.
    NotCoprime {
        /// The degree of their greatest common divisor.
        degree: usize,
    },
    /// A function of series has to divide by an integer that is not a unit in the ring.
    NoInverse {
        /// The least such integer.
        integer: usize,
    },
    /// A function of series is defined for one constant term only.
    WrongConstantTerm {
        /// That term: 0 or 1.
        expected: usize,
    },
    /// A series is not a square, or [`Ring::square_root`](crate::Ring::square_root) finds no root of a
    /// coefficient.
    NoSquareRoot {
        /// The degree of the first term that has none.
        index: usize,
    },
    /// A series may or may not be a square. It starts with a zero divisor, in a ring where a root can start
    /// earlier, with a term whose square is zero: modulo 16, `x² + 8x` is the square of `x + 4`.
    UndecidedSquareRoot {
        /// The degree of its first term.
        index: usize,
    },
    /// The zero polynomial was asked for its roots or its factors.
    ZeroPolynomial,
    /// The operands are polynomials over two different rings.
    DifferentRings,
    /// A back end was forced that this CPU cannot run.
    UnsupportedBackend {
        /// The rejected back end.
        backend: Backend,
    },
    /// A matrix has the width 0, or its elements are no whole number of rows.
    WrongWidth {
        /// The number of elements.
        len: usize,
        /// The rejected width.
        width: usize,
    },
    /// A sum of spectra was given more products than it was made for.
    TooManyTerms {
        /// The most products that it takes.
        terms: usize,
    },
    /// A sum of products was passed as the spectrum of an operand.
    NotAnOperand {
        /// The name of the parameter.
        operand: &'static str,
    },
    /// A field was asked for with a modulus that has a factor.
    Reducible,
    /// A degree is outside the range that a field or a search takes.
    WrongDegree {
        /// The rejected degree. The zero polynomial counts as 0.
        degree: usize,
        /// The least that serves.
        least: usize,
        /// The greatest that serves.
        most: usize,
    },
    /// The order of a field's group of units has a part that is too hard to factor. Pass its primes.
    FactorsNeeded {
        /// The length of that part.
        bits: u64,
    },
    /// A number that was passed as a prime factor of that order is none.
    WrongFactor {
        /// Its place in the list.
        index: usize,
    },
    /// A text is no polynomial, or can be read in two ways.
    BadText {
        /// The place of the fault, in bytes from the start.
        offset: usize,
        /// Its line, from 1.
        line: usize,
        /// Its column, in characters from 1.
        column: usize,
        /// What is wrong there.
        fault: TextFault,
    },
    /// A polynomial modulo a composite number has more roots than are ever listed.
    TooManyRoots {
        /// How many it has.
        count: u64,
        /// The most that are listed.
        limit: usize,
    },
    /// A polynomial is not one in `x^step`.
    NotDeflatable {
        /// The degree of the first term that is in the way.
        degree: usize,
        /// The rejected step.
        step: usize,
    },
    /// A polynomial that was to be packed has a coefficient other than 0 and 1.
    NotABit {
        /// The degree of the first such term.
        index: usize,
    },
}

const POINTS: &str = "points";
const PIVOT: &str = "a pivot";
/// Programs match on the fields of `NotInvertible`, so it cannot gain one. Two numbers share `index`.
const HALF: u32 = usize::BITS / 2;

impl Error {
    fn of_pair(operand: &'static str, first: usize, second: usize) -> Self {
        let fits = (first | second) >> HALF == 0;
        Self::NotInvertible { operand, index: if fits { second << HALF | first } else { usize::MAX } }
    }

    /// Returns the error for two points whose difference is not a unit.
    #[doc(hidden)]
    pub fn between_points(first: usize, second: usize) -> Self {
        Self::of_pair(POINTS, first, second)
    }

    /// Returns the error for an entry of a matrix that cannot be a pivot.
    #[doc(hidden)]
    pub fn at_pivot(row: usize, column: usize) -> Self {
        Self::of_pair(PIVOT, row, column)
    }

    /// Returns the error for a remainder of this degree, whose leading coefficient is not a unit.
    #[doc(hidden)]
    pub fn non_unit(degree: usize, coefficient: &dyn Any) -> Self {
        fn read<T: Copy + Into<i128> + 'static>(x: &dyn Any) -> Option<i128> {
            let wrapping = || x.downcast_ref::<Wrapping<T>>().map(|x| &x.0);
            x.downcast_ref::<T>().or_else(wrapping).map(|&x| x.into())
        }
        let unsigned = [read::<u8>, read::<u16>, read::<u32>, read::<u64>];
        let signed = [read::<i8>, read::<i16>, read::<i32>, read::<i64>, read::<i128>];
        Self::NonUnit { degree, value: unsigned.iter().chain(&signed).find_map(|read| read(coefficient)) }
    }

    /// Returns the indices of the two points that an interpolation refused, or the row and the column
    /// at which an elimination stopped. On a 32-bit target, [`Self::NotInvertible`] holds them only
    /// below 65,535.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::Error;
    /// assert_eq!(Error::RepeatedPoint { first: 1, second: 4 }.pair(), Some((1, 4)));
    /// assert_eq!(Error::ZeroDivisor.pair(), None);
    /// ```
    pub fn pair(&self) -> Option<(usize, usize)> {
        match *self {
            Self::RepeatedPoint { first, second } => Some((first, second)),
            Self::NotInvertible { operand: POINTS | PIVOT, index } if index != usize::MAX => {
                Some((index & (usize::MAX >> HALF), index >> HALF))
            }
            _ => None,
        }
    }

    /// Returns the proper factor of the ring's `modulus` that a [`Self::NonUnit`] has met.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::Error;
    /// assert_eq!(Error::NonUnit { degree: 1, value: Some(14) }.factor_of(91), Some(7));
    /// assert_eq!(Error::ZeroDivisor.factor_of(91), None);
    /// ```
    pub fn factor_of(&self, modulus: u64) -> Option<u64> {
        let Self::NonUnit { value: Some(value), .. } = *self else { return None };
        u64::try_from(integer_gcd(modulus.into(), value.unsigned_abs()))
            .ok()
            .filter(|&factor| 1 < factor && factor < modulus)
    }
}
