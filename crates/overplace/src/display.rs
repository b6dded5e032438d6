//! Polynomials as text, from the top degree down.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display};

use crate::{Gf2Poly, Poly, Ring};

/// Writes the terms that are not zero. A missing coefficient stands for 1.
fn write_terms(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (usize, Option<impl Display>)>,
) -> fmt::Result {
    let mut is_first = true;
    for (degree, coefficient) in terms {
        let text = coefficient.map_or(String::from("1"), |coefficient| format!("{coefficient}"));
        let is_integer = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let magnitude = text.strip_prefix('-').filter(|&magnitude| is_integer(magnitude));
        f.write_str([[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(magnitude.is_some())])?;
        match magnitude.unwrap_or(&text) {
            "1" if degree > 0 => {}
            text if is_integer(text) => f.write_str(text)?,
            text => write!(f, "({text})")?,
        }
        match degree {
            0 => {}
            1 => f.write_str("x")?,
            _ => write!(f, "x^{degree}")?,
        }
        is_first = false;
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}

/// Such as `3x^2 + x + 16`. A coefficient that is not written as an integer stands in brackets.
impl<R: Ring<Elem: Display>> Display for Poly<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.coeffs().iter().enumerate().rev().filter(|term| *term.1 != self.ring().zero());
        write_terms(f, terms.map(|(degree, x)| (degree, Some(x).filter(|&&x| x != self.ring().one()))))
    }
}

impl<R: Ring> fmt::Debug for Poly<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Poly").field(&self.coeffs()).finish()
    }
}

/// Such as `x^8 + x + 1`.
impl Display for Gf2Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.exponents().rev().map(|degree| (degree, None::<u8>)))
    }
}
