//! Polynomials as text, from the top degree down.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Alignment, Display, Write};

/// Writes the terms that are not zero, padded to the formatter's width. A missing coefficient stands for 1.
pub(crate) fn write(
    f: &mut fmt::Formatter<'_>,
    variable: &str,
    terms: impl Iterator<Item = (usize, Option<impl Display>)>,
) -> fmt::Result {
    let Some(width) = f.width() else { return write_terms(f, variable, terms) };
    let mut text = String::new();
    write_terms(&mut text, variable, terms)?;
    // `Formatter::pad` would also cut the text to a precision, and so show another polynomial.
    let spare = width.saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(Alignment::Right) => spare,
        Some(Alignment::Center) => spare / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = String::from(f.fill());
    write!(f, "{}{text}{}", fill.repeat(before), fill.repeat(spare - before))
}

fn write_terms(
    f: &mut dyn Write,
    variable: &str,
    terms: impl Iterator<Item = (usize, Option<impl Display>)>,
) -> fmt::Result {
    // Without a sign between them, a number and a name such as `e2` would be read as one.
    let (mut is_first, is_long) = (true, variable.chars().count() > 1);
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
        let joint = if is_long && magnitude.unwrap_or(&text) != "1" { "*" } else { "" };
        match degree {
            0 => {}
            1 => write!(f, "{joint}{variable}")?,
            _ => write!(f, "{joint}{variable}^{degree}")?,
        }
        is_first = false;
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}
