//! Why a text is refused.

use core::fmt;

/// The cause in an [`Error::BadText`](crate::Error::BadText).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextFault {
    /// A character, a LaTeX command or a function that is no part of a polynomial.
    Unknown,
    /// A number, the variable or an opening bracket had to come here.
    MissingTerm,
    /// Two things stand side by side that may be a product, a sum or a power, as in `x 2`.
    MissingOperator,
    /// A bracket has no partner of its kind.
    UnmatchedBracket,
    /// A name differs from the first one.
    SecondVariable,
    /// A number has a decimal point, a comma or an exponent of ten.
    NotAnInteger,
    /// An exponent is not a whole number from 0 to 2^64 − 1.
    BadExponent,
    /// Brackets must say what is meant, as in `1/2x` or `x^2^3`.
    NeedsBrackets,
    /// A divisor is not a constant with an inverse in the ring.
    BadDivisor,
    /// The text names a modulus that is not zero in the ring.
    WrongModulus,
    /// A number stands for no one element of the ring.
    NotAnElement,
    /// Over primitive integers, a coefficient outgrows the type.
    Overflow,
    /// Brackets nest deeper than [`Self::MAX_NESTING`].
    TooDeep,
    /// A degree is above [`Self::MAX_DEGREE`], or the expansions have more than [`Self::MAX_EXPANSION`] terms.
    TooLarge,
}

impl TextFault {
    /// The most brackets that may be open at once.
    pub const MAX_NESTING: usize = 10_000;
    /// The highest degree of a text, and of any part of it, before terms cancel.
    pub const MAX_DEGREE: usize = 1 << 28;
    /// The most that the degrees of each bracketed sum, of its power and of the term that holds it may add up to, over a text.
    pub const MAX_EXPANSION: usize = 1 << 30;
}

impl fmt::Display for TextFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unknown => "this character, command or function is no part of a polynomial",
            Self::MissingTerm => "a number, the variable or an opening bracket must come here",
            Self::MissingOperator => "an operator is missing here: write +, * or ^",
            Self::UnmatchedBracket => "this bracket has no partner",
            Self::SecondVariable => "this is a second variable, and a polynomial has only one",
            Self::NotAnInteger => "a number must be an integer, with no point, comma or exponent of ten",
            Self::BadExponent => "an exponent must be a whole number, from 0 to 2^64 − 1",
            Self::NeedsBrackets => "this can be read in two ways: add brackets",
            Self::BadDivisor => "a divisor must be a constant that has an inverse in the ring",
            Self::WrongModulus => "this is not the modulus of the ring",
            Self::NotAnElement => "this number stands for no one element of the ring",
            Self::Overflow => "a coefficient overflows the type of the integers",
            Self::TooDeep => return write!(f, "brackets may nest only {} deep", Self::MAX_NESTING),
            Self::TooLarge => {
                let [degree, terms] = [Self::MAX_DEGREE, Self::MAX_EXPANSION].map(usize::ilog2);
                return write!(
                    f,
                    "the degree may be at most 2^{degree}, and brackets may expand to 2^{terms} terms in all"
                );
            }
        })
    }
}
