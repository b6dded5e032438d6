//! What other systems print around a polynomial: prompts, and the modulus.

use super::Refusal;
use super::parser::{Parser, Step};
use super::tokens::{Kind, is_blank, token_at};
use crate::TextFault::{Unknown, UnmatchedBracket, WrongModulus};

/// Returns the offset past PARI's `%1 =`, or the `Out[1]=` of Mathematica or a notebook.
pub(super) fn after_prompt(text: &str) -> usize {
    let start = text.trim_start_matches(is_blank);
    let rest = start.strip_prefix('%').or(start.strip_prefix("Out[")).and_then(|rest| {
        let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.strip_prefix(']').unwrap_or(rest).trim_start().strip_prefix(['=', ':'])
    });
    rest.map_or(0, |rest| text.len() - rest.len())
}

impl Parser<'_, '_> {
    pub(super) fn modulus(&mut self) -> Result<(), Refusal> {
        let (start, number) = self.lone_number(WrongModulus)?;
        self.emit(start, Step::Modulus(number))
    }

    /// Reads `mod 17` or `(mod 17)`, if that comes next.
    pub(super) fn trailing_modulus(&mut self) -> Result<(), Refusal> {
        let is_bracketed =
            self.next.kind == Kind::Open(')') && token_at(self.text, self.next.end)?.kind == Kind::Modulo;
        if is_bracketed {
            self.take()?;
        }
        if self.take_if(Kind::Modulo)? {
            self.modulus()?;
        }
        if is_bracketed { self.expect(Kind::Close(')'), UnmatchedBracket) } else { Ok(()) }
    }

    /// Reads what SymPy prints after the polynomial: `, x, modulus=17` or `, x, domain='ZZ'`.
    pub(super) fn wrapper_arguments(&mut self) -> Result<(), Refusal> {
        if self.take_if(Kind::Mark(','))? {
            self.name()?;
        }
        if !self.take_if(Kind::Mark(','))? {
            return Ok(());
        }
        if self.take_if(Kind::Name("modulus"))? {
            return self.expect(Kind::Mark('='), Unknown).and_then(|()| self.modulus());
        }
        [Kind::Name("domain"), Kind::Mark('='), Kind::Mark('\'')]
            .into_iter()
            .try_for_each(|kind| self.expect(kind, Unknown))?;
        match self.next.kind {
            Kind::Name("ZZ" | "QQ") => self.take().map(drop),
            Kind::Name("GF" | "FF") => self.take().and_then(|_| self.modulus()),
            _ => self.refuse(Unknown),
        }?;
        self.expect(Kind::Mark('\''), Unknown)
    }
}
