//! The text of each error.

use core::fmt;

use super::{Error, PIVOT, POINTS};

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
            Self::BadText { line, column, fault, .. } => write!(f, "line {line}, column {column}: {fault}"),
            Self::TooManyRoots { count, limit } => {
                write!(f, "there are {count} roots, and at most {limit} are listed")
            }
            Self::NotDeflatable { step: 0, .. } => write!(f, "the step of a deflation must not be 0"),
            Self::NotDeflatable { degree, step } => {
                write!(f, "there is a term of degree {degree}, which is no multiple of {step}")
            }
            Self::NotABit { index } => write!(f, "coefficient {index} is neither 0 nor 1"),
            Self::TooManyTerms { terms } => write!(f, "the sum already has its {terms} products"),
            Self::NotAnOperand { operand } => {
                write!(f, "`{operand}` is a sum of products: transform it back and forward to multiply it")
            }
        }
    }
}

impl core::error::Error for Error {}
