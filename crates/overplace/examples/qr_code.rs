//! Corrects errors in a Reed–Solomon word over GF(2^8): the worked example of the QR code standard, ISO/IEC 18004.

use std::error::Error;

use overplace::{Binary8, Poly, Ring};

/// "01234567" in a symbol of version 1 and level M, and then its check bytes. The first byte has the highest degree.
const CODEWORD: [u8; 26] = [
    0x10, 0x20, 0x0c, 0x56, 0x61, 0x80, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, //
    0xa5, 0x24, 0xd4, 0xc1, 0xed, 0x36, 0xc7, 0x87, 0x2c, 0x55,
];
const CHECKS: usize = 10;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn polynomial<'f>(field: &'f Binary8, bytes: &[u8]) -> Outcome<Poly<'f, Binary8>> {
    Ok(Poly::new(field, bytes.iter().rev().copied().collect())?)
}

/// Returns `1, α, α², …`. Every codeword vanishes at the first [`CHECKS`].
fn powers(field: &Binary8, count: usize) -> Vec<u8> {
    (0..count as u64).map(|exponent| field.pow(field.generator(), exponent)).collect()
}

fn encode(field: &Binary8, message: &[u8]) -> Outcome<Vec<u8>> {
    let shifted = polynomial(field, &[message, &[0; CHECKS]].concat())?;
    let checks = shifted % Poly::from_roots(field, &powers(field, CHECKS))?;
    Ok(message.iter().copied().chain((0..CHECKS).rev().map(|degree| checks.coeff(degree))).collect())
}

/// Corrects up to half as many errors as there are checks, and returns their number.
fn decode(field: &Binary8, word: &mut [u8]) -> Outcome<usize> {
    // Syndrome j is the sum of e·X^j over the errors, where X is α to the degree of the error e.
    let syndromes = polynomial(field, word)?.evaluate_many(&powers(field, CHECKS))?;
    let locator = Poly::min_recurrence(field, &syndromes)?;
    let (roots, places) = (locator.roots()?, powers(field, word.len()));
    let degrees: Vec<usize> =
        roots.iter().filter_map(|root| places.iter().position(|place| place == root)).collect();
    if Some(degrees.len()) != locator.degree() || 2 * degrees.len() > CHECKS {
        return Err("there are too many errors".into());
    }
    // Forney's formula: the errors are the residues of a fraction over the locator.
    let numerator = (&locator * polynomial(field, &syndromes)?) >> CHECKS;
    for (&degree, &root) in degrees.iter().zip(&roots) {
        let error = field.div_exact(numerator.evaluate(root)?, locator.derivative()?.evaluate(root)?);
        word[word.len() - 1 - degree] ^= error.ok_or("the locator has a double root")?;
    }
    Ok(degrees.len())
}

fn main() -> Outcome<()> {
    let field = Binary8::new(0x11d)?;
    let mut word = encode(&field, &CODEWORD[..CODEWORD.len() - CHECKS])?;
    assert_eq!(word, CODEWORD);
    for (place, noise) in [(0, 0xff), (3, 0x01), (11, 0x5a), (17, 0x80), (25, 0x33)] {
        word[place] ^= noise;
    }
    println!("received  {word:02x?}");
    let errors = decode(&field, &mut word)?;
    println!("corrected {word:02x?}, after {errors} errors");
    assert_eq!(word, CODEWORD);
    Ok(())
}

#[test]
fn five_errors_are_corrected_and_six_are_noticed() {
    main().unwrap();
    let mut word = CODEWORD;
    word[..6].fill(0);
    assert!(decode(&Binary8::new(0x11d).unwrap(), &mut word).is_err());
}
