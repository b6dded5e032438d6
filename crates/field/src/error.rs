//! The one error type of the workspace.

use core::fmt;

use crate::Backend;

/// Why a call refused its input. Every input and accumulator then holds what it held before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is empty, or all its coefficients are zero.
    #[error("the divisor is zero")]
    ZeroDivisor,
    /// Something that has to be divided by is not a unit: a divisor's leading coefficient, a series'
    /// constant term, the difference of two points, or every candidate for a pivot.
    #[error("{}", NonUnit(self, operand, *index))]
    NotInvertible {
        /// The name of the parameter, or `"a pivot"`.
        operand: &'static str,
        /// The degree of the coefficient. For `"points"` and `"a pivot"` it holds two numbers, which
        /// [`Error::pair`] reads.
        index: usize,
    },
    /// The output cannot hold the result.
    #[error("the output has {len} elements, but the result needs {needed}")]
    OutputTooShort {
        /// The length of the output.
        len: usize,
        /// The least length that serves.
        needed: usize,
    },
    /// A coefficient is not a canonical element of the ring.
    #[error("coefficient {index} of `{operand}` is {value}, which is not below {modulus}")]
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
    #[error("the modulus {modulus} is not prime")]
    NotPrime {
        /// The rejected modulus.
        modulus: u64,
    },
    /// A transform needs a root of unity that the ring lacks, or has not been given: see
    /// [`Ring::roots`](crate::Ring::roots) and [`Ring::root_of_unity`](crate::Ring::root_of_unity).
    #[error("the ring offers this transform no root of unity of order {order}")]
    NoRootOfUnity {
        /// The order that was needed.
        order: u128,
    },
    /// The operation is defined for power-of-two lengths only.
    #[error("the length {len} is not a power of two")]
    NotPowerOfTwo {
        /// The rejected length.
        len: usize,
    },
    /// A mixed-radix transform's length has a prime factor that is too large.
    #[error("the length {len} has a prime factor above {limit}")]
    NotSmooth {
        /// The rejected length.
        len: usize,
        /// The largest prime factor that serves.
        limit: usize,
    },
    /// The algorithm is defined for even lengths only.
    #[error("the length {len} is odd")]
    OddLength {
        /// The rejected length.
        len: usize,
    },
    /// An operand's length does not fit the others'.
    #[error("`{operand}` has {len} elements, but must have {expected}")]
    WrongLength {
        /// The name of the parameter.
        operand: &'static str,
        /// Its length.
        len: usize,
        /// The length that fits.
        expected: usize,
    },
    /// An index lies past the end of what it indexes.
    #[error("the index {index} is not below the length {len}")]
    IndexOutOfRange {
        /// The rejected index.
        index: usize,
        /// The length that bounds it.
        len: usize,
    },
    /// Interpolation was given one point twice.
    #[error("points {first} and {second} are equal")]
    RepeatedPoint {
        /// The index of its first occurrence.
        first: usize,
        /// The index of a later one.
        second: usize,
    },
    /// A division that had to be exact left a remainder.
    #[error("the division is not exact")]
    InexactDivision,
    /// Over primitive integers, a quotient or a solution has a coefficient that their type cannot hold.
    #[error("a coefficient of the result overflows an integer of {bits} bits")]
    Overflow {
        /// The width of the type.
        bits: u32,
    },
    /// A linear system has no solution.
    #[error("the system has no solution for column {column} of its right-hand side")]
    NoSolution {
        /// The first such column.
        column: usize,
    },
    /// A result or its scratch is too large to allocate.
    #[error("there is no memory for {len} coefficients")]
    OutOfMemory {
        /// The number of coefficients that were asked for.
        len: usize,
    },
    /// A packed polynomial has too many bits to count in a `usize`: from 2^24 words on a 32-bit target.
    #[error("`{operand}` has {len} words, but at most {limit} can be indexed by bit")]
    TooLong {
        /// The name of the parameter.
        operand: &'static str,
        /// Its length.
        len: usize,
        /// The greatest length that serves.
        limit: usize,
    },
    /// A back end was forced that this CPU cannot run.
    #[error("this CPU cannot run the {backend} back end")]
    UnsupportedBackend {
        /// The rejected back end.
        backend: Backend,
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
}

/// The text of [`Error::NotInvertible`], given its fields.
struct NonUnit<'a>(&'a Error, &'a str, usize);

impl fmt::Display for NonUnit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(error, operand, index) = *self;
        match (operand, error.pair()) {
            (POINTS, Some((i, j))) => write!(f, "the difference of points {i} and {j} is not a unit"),
            (POINTS, None) => write!(f, "the difference of two points is not a unit"),
            (_, Some((i, j))) => write!(f, "the pivot in row {i}, column {j} cannot be divided by"),
            (PIVOT, None) => write!(f, "a pivot cannot be divided by"),
            ("f" | "1 − f" | "2", _) => write!(f, "`{operand}` is not invertible"),
            _ => write!(f, "coefficient {index} of `{operand}` is not invertible"),
        }
    }
}
