//! Polynomials as text.
//!
//! The tokens are parsed twice. The first pass only checks them and the limits, and the second hands each step to the evaluation.
//! Neither recurses, so no text can overflow the stack.

mod display;
mod evaluation;
mod parser;
mod scalars;
mod tokens;
mod wrappers;

pub(crate) use display::write;
pub(crate) use evaluation::{Expanded, read};
pub(crate) use scalars::Scalars;
pub(crate) use tokens::is_blank;

use crate::{Error, TextFault};

/// Why a text was not read.
pub(crate) enum Refusal {
    /// A fault whose place the parser knows.
    Here(TextFault),
    /// A fault at this offset.
    At(usize, TextFault),
    Other(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        if let Error::Overflow { .. } = error { Self::Here(TextFault::Overflow) } else { Self::Other(error) }
    }
}

/// Returns the error for a fault at this offset of `text`.
pub(crate) fn fault_at(text: &str, offset: usize, fault: TextFault) -> Error {
    let before = &text[..offset];
    let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let column = 1 + before
        .chars()
        .rev()
        .take_while(|c| !matches!(c, '\n' | '\r'))
        .filter(|&c| c != '\u{feff}')
        .count();
    Error::BadText { offset, line, column, fault }
}
