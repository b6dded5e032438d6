//! The one error type of the workspace.

use core::any::Any;
use core::fmt;
use core::num::Wrapping;

use overplace_simd::Backend;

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
    /// Over primitive integers, a quotient, a solution or a step of a GCD may have a coefficient that their type cannot hold.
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
    /// Modulo `n`, the greatest common divisor of that coefficient and `n` is a proper factor of `n`.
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
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotInvertible { operand, index } => match (operand, self.pair()) {
                (POINTS, Some((i, j))) => write!(f, "the difference of points {i} and {j} is not a unit"),
                (POINTS, None) => write!(f, "the difference of two points is not a unit"),
                (_, Some((i, j))) => write!(f, "the pivot in row {i}, column {j} cannot be divided by"),
                (PIVOT, None) => write!(f, "a pivot cannot be divided by"),
                ("f" | "1 − f" | "2" | "shift", _) => write!(f, "`{operand}` is not invertible"),
                _ => write!(f, "coefficient {index} of `{operand}` is not invertible"),
            },
            Self::ZeroDivisor => write!(f, "the divisor is zero"),
            Self::OutputTooShort { len, needed } => {
                write!(f, "the output has {len} elements, but the result needs {needed}")
            }
            Self::Unreduced { index, operand, value, modulus } => {
                write!(f, "coefficient {index} of `{operand}` is {value}, which is not below {modulus}")
            }
            Self::NotPrime { modulus } => write!(f, "the modulus {modulus} is not prime"),
            Self::ModulusTooSmall { modulus } => write!(f, "the modulus {modulus} is below 2"),
            Self::NotARoot { root, modulus } => {
                write!(f, "{root} is not a root of unity of power-of-two order modulo {modulus}")
            }
            Self::NoRootOfUnity { order } => {
                write!(f, "the ring offers this transform no root of unity of order {order}")
            }
            Self::NotPowerOfTwo { len } => write!(f, "the length {len} is not a power of two"),
            Self::NotSmooth { len, limit } => write!(f, "the length {len} has a prime factor above {limit}"),
            Self::OddLength { len } => write!(f, "the length {len} is odd"),
            Self::WrongLength { operand, len, expected } => {
                write!(f, "`{operand}` has {len} elements, but must have {expected}")
            }
            Self::IndexOutOfRange { index, len } => {
                write!(f, "the index {index} is not below the length {len}")
            }
            Self::RepeatedPoint { first, second } => write!(f, "points {first} and {second} are equal"),
            Self::InexactDivision => write!(f, "the division is not exact"),
            Self::Overflow { bits } => {
                write!(f, "a coefficient of the result overflows an integer of {bits} bits")
            }
            Self::NoSolution { column } => {
                write!(f, "the system has no solution for column {column} of its right-hand side")
            }
            Self::OutOfMemory { len } => write!(f, "there is no memory for {len} coefficients"),
            Self::TooLong { operand, len, limit } => {
                write!(f, "`{operand}` has {len} words, but at most {limit} can be indexed by bit")
            }
            Self::NonUnit { degree, value: Some(value) } => {
                write!(
                    f,
                    "a remainder of degree {degree} has the leading coefficient {value}, which is not a unit"
                )
            }
            Self::NonUnit { degree, value: None } => {
                write!(f, "a remainder of degree {degree} has a leading coefficient that is not a unit")
            }
            Self::NotCoprime { degree } => write!(f, "`a` and `b` have a common factor of degree {degree}"),
            Self::NoInverse { integer } => write!(f, "the integer {integer} has no inverse in the ring"),
            Self::WrongConstantTerm { expected } => write!(f, "the constant term of `a` must be {expected}"),
            Self::NoSquareRoot { index } => {
                write!(f, "the ring finds no square root of the term of degree {index} in `a`")
            }
            Self::UndecidedSquareRoot { index } => write!(
                f,
                "cannot decide over this ring whether `a` is a square: its term of degree {index} is a zero divisor"
            ),
            Self::ZeroPolynomial => write!(f, "the zero polynomial has no list of roots or factors"),
            Self::DifferentRings => write!(f, "the polynomials are over different rings"),
            Self::UnsupportedBackend { backend } => write!(f, "this CPU cannot run the {backend} back end"),
            Self::WrongWidth { width: 0, .. } => write!(f, "the width of a matrix must not be 0"),
            Self::WrongWidth { len, width } => {
                write!(f, "{len} elements are no whole number of rows of {width}")
            }
            Self::Reducible => write!(f, "the modulus is reducible, so it gives no field"),
            Self::WrongDegree { degree, least, most } => match most {
                usize::MAX => write!(f, "the degree is {degree}, but must be at least {least}"),
                _ if most == least => write!(f, "the degree is {degree}, but must be {least}"),
                _ => write!(f, "the degree is {degree}, but must be from {least} to {most}"),
            },
            Self::FactorsNeeded { bits } => {
                write!(
                    f,
                    "the number of units has a factor of {bits} bits that is too hard to split: pass its primes"
                )
            }
            Self::WrongFactor { index } => {
                write!(f, "number {index} of `primes` is no prime factor of the number of units")
            }
            Self::TooManyTerms { terms } => write!(f, "the sum already has its {terms} products"),
            Self::NotAnOperand { operand } => {
                write!(f, "`{operand}` is a sum of products: transform it back and forward to multiply it")
            }
        }
    }
}

impl core::error::Error for Error {}
