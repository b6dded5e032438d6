//! Streams a file through a systematic Reed–Solomon encoder, damages the codeword, and corrects it.
//!
//! `cargo run --release --example reed_solomon FILE`. Each byte is one symbol of BabyBear, and the
//! first byte is the highest coefficient. Memory does not grow with the file.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;
use std::process::ExitCode;

use overplace::remainder::{Reducer, reducer_scratch_len};
use overplace::{Error, Fp32, Poly, Ring};

const BABY_BEAR: u32 = 2013265921;
/// It generates the field's units, so a codeword may have `BABY_BEAR − 1` symbols.
const GENERATOR: u32 = 31;
const PARITY: usize = 32;

/// A symbol's place in the stream, and what was added to it.
type Fault = (u64, u32);

/// The far end of a channel that damages as many symbols as the code can correct.
struct Receiver<'a> {
    field: &'a Fp32,
    roots: &'a [u32],
    /// The values of what has arrived, at each of the roots.
    syndromes: [u32; PARITY],
    len: u64,
    /// The damage, for comparison only.
    faults: Vec<Fault>,
}

impl Receiver<'_> {
    fn receive(&mut self, symbols: impl Iterator<Item = u32>) {
        for mut symbol in symbols {
            if self.len == (self.faults.len() as u64).pow(3) && self.faults.len() < PARITY / 2 {
                let noise = self.field.pow(7, self.len);
                symbol = self.field.add(symbol, noise);
                self.faults.push((self.len, noise));
            }
            for (value, &root) in self.syndromes.iter_mut().zip(self.roots) {
                *value = self.field.add(self.field.mul(*value, root), symbol);
            }
            self.len += 1;
        }
    }

    /// Finds the faults from the syndromes alone: Sugiyama's decoder, with Forney's formula.
    fn decode(&self) -> Result<Vec<Fault>, Error> {
        let (field, syndromes) = (self.field, Poly::new(self.field, self.syndromes.to_vec())?);
        let (evaluator, _, locator) = (Poly::one(field) << PARITY).half_gcd(&syndromes, PARITY / 2)?;
        // A fault in the coefficient of xⁱ gives the locator the root 1/GENERATORⁱ.
        let (roots, slope) = (locator.roots()?, locator.derivative()?);
        let (mut faults, mut point) = (Vec::new(), field.pow(GENERATOR, u64::from(BABY_BEAR) - self.len));
        for place in 0..self.len {
            if roots.binary_search(&point).is_ok() {
                let divisor = field.inv(slope.evaluate(point)?).ok_or(Error::ZeroDivisor)?;
                faults.push((place, field.neg(field.mul(evaluator.evaluate(point)?, divisor))));
            }
            point = field.mul(point, GENERATOR);
        }
        Ok(faults)
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let path: PathBuf = std::env::args_os().nth(1).ok_or("usage: reed_solomon FILE")?.into();
    let unreadable = |error: std::io::Error| format!("cannot read {}: {error}", path.display());
    let mut file = File::open(&path).map_err(unreadable)?;

    let field = Fp32::new(BABY_BEAR)?;
    let roots: Vec<u32> = (1..=PARITY as u64).map(|i| field.pow(GENERATOR, i)).collect();
    let generator = Poly::from_roots(&field, &roots)?.into_coeffs();
    let mut receiver =
        Receiver { field: &field, roots: &roots, syndromes: [0; _], len: 0, faults: Vec::new() };

    let mut remainder: [u32; PARITY] = [0; _];
    let mut scratch: Vec<u32> = vec![0; reducer_scratch_len(&field, generator.len())];
    let mut reducer = Reducer::new(&field, &mut remainder, &generator, &mut scratch)?;
    let (mut bytes, mut total): (Vec<u8>, u64) = (vec![0; 1 << 16], 0);
    while let len @ 1.. = file.read(&mut bytes).map_err(unreadable)? {
        total += len as u64;
        if total + PARITY as u64 >= u64::from(BABY_BEAR) {
            return Err(format!("{} is longer than one codeword", path.display()).into());
        }
        let piece: Vec<u32> = bytes[..len].iter().rev().map(|&byte| byte.into()).collect();
        reducer.feed(&piece)?;
        receiver.receive(piece.into_iter().rev());
    }
    // The codeword is message·x^PARITY less its remainder, so the generator divides it.
    reducer.feed(&[0; PARITY])?;
    reducer.finish();
    let parity: Vec<u32> = remainder.iter().rev().map(|&r| field.neg(r)).collect();
    receiver.receive(parity.iter().copied());

    println!("parity of {total} bytes: {parity:?}");
    let found = receiver.decode()?;
    if found != receiver.faults {
        return Err(format!("the faults were {:?}, but {found:?} were found", receiver.faults).into());
    }
    println!("corrected {} damaged symbols, each as (place, error): {found:?}", found.len());
    Ok(())
}

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
