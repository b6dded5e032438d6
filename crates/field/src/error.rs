//! The one error type of the workspace.

use crate::Backend;

/// Why a call refused its input. Every input and accumulator then holds what it held before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is empty, or all its coefficients are zero.
    #[error("the divisor is zero")]
    ZeroDivisor,
    /// A divisor's leading coefficient, or a series' constant term, is not a unit.
    #[error("coefficient {index} of `{operand}` is not invertible")]
    NotInvertible {
        /// The name of the parameter.
        operand: &'static str,
        /// The degree of the coefficient.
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
    /// A transform needs a root of unity that the ring lacks.
    #[error("the ring has no root of unity of order {order}")]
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
