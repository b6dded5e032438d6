//! Reading and writing: as a sum of terms, or as the digits of the bits.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Write};
use core::str::FromStr;

use overplace_gf2x::owned::mul;
use overplace_gf2x::words::in_coefficients;
use overplace_ring::raw::Core;

use super::Gf2Poly;
use crate::memory::pad;
use crate::text::{Expanded, Scalars, fault_at, is_blank, read, write};
use crate::{Error, F2, Ring, TextFault};

#[derive(Clone, Default)]
struct Words(Vec<u64>);

impl<R: Core<Elem = u8>> Expanded<R> for Words {
    // Inside a sum, `0x11b` might be an odd number or a polynomial.
    const TAKES_ANY_RADIX: bool = false;

    fn add_term(&mut self, _: Scalars<R>, degree: usize, value: u8) -> Result<(), Error> {
        pad(&mut self.0, degree / 64 + 1, 0).map_err(in_coefficients)?;
        self.0[degree / 64] ^= u64::from(value) << (degree % 64);
        Ok(())
    }

    fn add_all(&mut self, _: Scalars<R>, b: &Self) -> Result<(), Error> {
        pad(&mut self.0, b.0.len(), 0).map_err(in_coefficients)?;
        self.0.iter_mut().zip(&b.0).for_each(|(x, y)| *x ^= y);
        Ok(())
    }

    fn times(&self, _: Scalars<R>, b: &Self) -> Result<Self, Error> {
        mul(&self.0, &b.0).map(Self)
    }
}

/// Returns what follows the prefix of a radix, if a digit does.
fn after_prefix<'t>(text: &'t str, prefixes: [&str; 2], radix: u32) -> Option<&'t str> {
    let digits = prefixes.iter().find_map(|prefix| text.trim_start_matches(is_blank).strip_prefix(prefix));
    digits.filter(|digits| digits.starts_with(|c: char| c.is_digit(radix)))
}

const HEX: [&str; 2] = ["0x", "0X"];

impl Gf2Poly {
    /// Reads the number whose bit `i` is the coefficient of `xⁱ`, in hexadecimal, as `{:x}` writes it.
    ///
    /// It may start with `0x`, and have blanks or `_` between its digits.
    ///
    /// # Errors
    /// [`Error::BadText`].
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// let aes = Gf2Poly::from_hex("11b")?;
    /// assert_eq!(format!("{aes}, {aes:#x}, {aes:X}"), "x^8 + x^4 + x^3 + x + 1, 0x11b, 11B");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn from_hex(text: &str) -> Result<Self, Error> {
        Self::from_digits(text, after_prefix(text, HEX, 16).unwrap_or(text), 16)
    }

    /// Reads `digits`, which end `text`, in a radix whose digits fill a word.
    fn from_digits(text: &str, digits: &str, radix: u32) -> Result<Self, Error> {
        let marks = || digits.char_indices().filter(|&(_, c)| !is_blank(c) && c != '_');
        if let Some((index, _)) = marks().find(|(_, c)| !c.is_digit(radix)) {
            return Err(fault_at(text, text.len() - digits.len() + index, TextFault::Unknown));
        }
        let (bits, mut words) = (radix.ilog2() as usize, Vec::new());
        pad(&mut words, marks().count().div_ceil(64 / bits), 0).map_err(in_coefficients)?;
        for (place, digit) in marks().rev().filter_map(|(_, c)| c.to_digit(radix)).enumerate() {
            words[place / (64 / bits)] |= u64::from(digit) << (place % (64 / bits) * bits);
        }
        if words.is_empty() {
            Err(fault_at(text, text.len(), TextFault::MissingTerm))
        } else {
            Ok(Self::new(words))
        }
    }

    /// Displays it with another name for the variable.
    ///
    /// # Examples
    /// ```
    /// use overplace::Gf2Poly;
    /// assert_eq!(Gf2Poly::new(vec![0b111]).display_in("D").to_string(), "D^2 + D + 1");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn display_in(&self, variable: &str) -> impl Display {
        fmt::from_fn(move |f| write(f, variable, self.exponents().rev().map(|degree| (degree, None::<u8>))))
    }

    fn hex(&self) -> Result<String, fmt::Error> {
        let (top, rest) = self.words.split_last().unwrap_or((&0, &[]));
        let mut digits = alloc::format!("{top:x}");
        rest.iter().rev().try_for_each(|word| write!(digits, "{word:016x}")).map(|()| digits)
    }
}

/// Reads what [`Poly::parse`](crate::Poly::parse) does, modulo 2. A text that starts with `0x` or `0b` and a digit gives the bits
/// instead.
///
/// # Examples
/// ```
/// use overplace::Gf2Poly;
/// assert_eq!("(x + 1)^8 + x^4 + x^3 - x".parse::<Gf2Poly>()?, "0x11b".parse()?);
/// # Ok::<(), overplace::Error>(())
/// ```
impl FromStr for Gf2Poly {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        let bits = [(HEX, 16), (["0b", "0B"], 2)]
            .into_iter()
            .find_map(|(prefixes, radix)| Some((after_prefix(text, prefixes, radix)?, radix)));
        match bits {
            Some((digits, radix)) => Self::from_digits(text, digits, radix),
            None => read(&F2.to_core(), text).map(|Words(words)| Self::new(words)),
        }
    }
}

/// Such as `x^8 + x + 1`. A width pads it as it would a string.
impl Display for Gf2Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_in("x").fmt(f)
    }
}

/// The number whose bit `i` is the coefficient of `xⁱ`.
impl fmt::LowerHex for Gf2Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(true, "0x", &self.hex()?)
    }
}

impl fmt::UpperHex for Gf2Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(true, "0x", &self.hex()?.to_ascii_uppercase())
    }
}
