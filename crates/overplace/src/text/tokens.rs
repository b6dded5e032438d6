//! Cuts a text into tokens. Every spelling of an operator becomes the same one.

use super::Refusal;
use crate::TextFault;

/// The commands of LaTeX that are variables.
const GREEK: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi rho sigma tau \
                     upsilon phi varphi chi psi omega";
/// Those that only place or style what follows.
const STYLES: &str =
    "left right big bigl bigr Big Bigl Bigr quad qquad displaystyle mathit mathrm operatorname";
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The digits of an integer of any length.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Number<'t> {
    /// It may hold the marks that continue a line.
    pub(super) text: &'t str,
    pub(super) radix: u32,
}

impl Number<'_> {
    pub(super) fn digits(self) -> impl Iterator<Item = u32> {
        self.text.chars().filter_map(move |c| c.to_digit(self.radix).or_else(|| superscript(c)))
    }

    /// Returns the integer, if it fits.
    pub(super) fn value(self) -> Option<u128> {
        self.digits()
            .try_fold(0, |value: u128, digit| value.checked_mul(self.radix.into())?.checked_add(digit.into()))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind<'t> {
    Number(Number<'t>),
    Superscript(Number<'t>),
    Name(&'t str),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    /// An opening bracket, with the character that closes it.
    Open(char),
    Close(char),
    Fraction,
    Modulo,
    /// One of `,`, `;`, `=` and `'`, which only the wrappers of other systems have.
    Mark(char),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub(super) kind: Kind<'t>,
    pub(super) start: usize,
    pub(super) end: usize,
}

/// Returns whether `c` shows as nothing: white space, a byte-order mark, or a character of no width.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}')
}

fn superscript(c: char) -> Option<u32> {
    SUPERSCRIPTS.iter().position(|&digit| digit == c).map(|digit| digit as u32)
}

/// Raised letters, as in `xⁿ`, are exponents and no part of a name.
fn is_letter(c: char) -> bool {
    c.is_alphabetic()
        && !matches!(c, '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{207f}' | 'ª' | 'º')
}

/// Returns what follows a backslash that ends its line, as Magma and Mathematica cut long integers.
fn continued(text: &str) -> Option<&str> {
    let rest =
        text.strip_prefix('\\')?.trim_start_matches([' ', '\t']).strip_prefix(['\r', '\n'])?.trim_start();
    Some(rest.strip_prefix('>').unwrap_or(rest).trim_start())
}

/// Returns the name of a command of LaTeX, and what follows it.
fn command(text: &str) -> Option<(&str, &str)> {
    let name = text.strip_prefix('\\')?;
    Some(name.split_at(name.len() - name.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len()))
}

fn is_among(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}

/// Skips what has no meaning, the spacing and delimiters of LaTeX included.
fn after_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| is_blank(c) || matches!(c, '&' | '~'));
        let skipped = match command(text) {
            Some(("", rest)) => {
                continued(text).or(rest.strip_prefix([',', ';', ':', '!', ' ', '\\', '(', ')', '[', ']']))
            }
            Some((name, rest)) => is_among(STYLES, name).then_some(rest),
            None => text.strip_prefix('$').filter(|rest| !rest.starts_with('.')),
        };
        match skipped {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

fn before<'t>(text: &'t str, rest: &str) -> &'t str {
    &text[..text.len() - rest.len()]
}

/// Reads the number that `text` starts with.
fn number(text: &str) -> Result<(Kind<'_>, &str), TextFault> {
    let prefixed = [("0x", 16), ("0X", 16), ("0o", 8), ("0b", 2)].into_iter().find_map(|(prefix, radix)| {
        text.strip_prefix(prefix)
            .filter(|digits| digits.starts_with(|c: char| c.is_digit(radix)))
            .map(|digits| (digits, radix))
    });
    let (digits, radix) = prefixed.unwrap_or((text, 10));
    let is_digit = |c: char| c.is_digit(radix);
    let mut rest = digits.trim_start_matches(is_digit);
    while let Some(more) = continued(rest).filter(|more| more.starts_with(is_digit)) {
        rest = more.trim_start_matches(is_digit);
    }
    let exponent = rest.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    if rest.starts_with('.') || exponent.is_some_and(|rest| rest.starts_with(is_digit)) {
        return Err(TextFault::NotAnInteger);
    }
    Ok((Kind::Number(Number { text: before(digits, rest), radix }), rest))
}

/// Reads the name that starts `text` and goes on at `rest`, with any subscripts.
fn name<'t>(text: &'t str, rest: &'t str) -> (Kind<'t>, &'t str) {
    let is_part = |c: char| is_letter(c) || matches!(c, '0'..='9' | '_' | '₀'..='₉');
    let mut rest = rest.trim_start_matches(is_part);
    if before(text, rest).ends_with('_') {
        rest = rest
            .strip_prefix('{')
            .and_then(|inside| inside.trim_start_matches(is_part).strip_prefix('}'))
            .unwrap_or(rest);
    }
    (if before(text, rest) == "mod" { Kind::Modulo } else { Kind::Name(before(text, rest)) }, rest)
}

fn first_token(text: &str) -> Result<(Kind<'_>, &str), TextFault> {
    let mut chars = text.chars();
    let (Some(first), rest) = (chars.next(), chars.as_str()) else { return Ok((Kind::End, text)) };
    let kind = match first {
        '0'..='9' => return number(text),
        '+' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' => Kind::Minus,
        '*' if rest.starts_with('*') => return Ok((Kind::Caret, &rest[1..])),
        '*' | '·' | '⋅' | '×' | '∗' | '∙' | '\u{2062}' => Kind::Times,
        '/' => Kind::Over,
        '^' | 'ˆ' => Kind::Caret,
        '(' => Kind::Open(')'),
        '{' => Kind::Open('}'),
        ')' | '}' => Kind::Close(first),
        ',' | ';' | '=' | '\'' => Kind::Mark(first),
        '.' => {
            return Err(if rest.starts_with(|c: char| c.is_ascii_digit()) {
                TextFault::NotAnInteger
            } else {
                TextFault::Unknown
            });
        }
        '⁻' | 'ⁿ' => return Err(TextFault::BadExponent),
        // Magma's name for a variable that has none.
        '$' => return Ok(name(text, &rest[1..])),
        _ if is_letter(first) => return Ok(name(text, rest)),
        _ if superscript(first).is_some() => {
            let rest = rest.trim_start_matches(SUPERSCRIPTS);
            return Ok((Kind::Superscript(Number { text: before(text, rest), radix: 10 }), rest));
        }
        _ => {
            return match command(text).ok_or(TextFault::Unknown)? {
                ("cdot" | "times", rest) => Ok((Kind::Times, rest)),
                ("frac" | "dfrac" | "tfrac", rest) => Ok((Kind::Fraction, rest)),
                ("mod" | "bmod" | "pmod", rest) => Ok((Kind::Modulo, rest)),
                (letter, rest) if is_among(GREEK, letter) => Ok(name(text, rest)),
                _ => Err(TextFault::Unknown),
            };
        }
    };
    Ok((kind, rest))
}

/// Returns the first token from this offset on.
pub(super) fn token_at(text: &str, offset: usize) -> Result<Token<'_>, Refusal> {
    let from = after_blanks(&text[offset..]);
    let start = text.len() - from.len();
    let (kind, rest) = first_token(from).map_err(|fault| Refusal::At(start, fault))?;
    Ok(Token { kind, start, end: text.len() - rest.len() })
}
