//! Streams a file through a systematic Reed–Solomon encoder, and checks the syndromes.
//!
//! `cargo run --release --example reed_solomon FILE`. Each byte is one symbol of BabyBear, and the
//! first byte is the highest coefficient. Memory does not grow with the file.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;
use std::process::ExitCode;

use overplace_remainder::{Fp32, Reducer, Ring, reducer_scratch_len};

const BABY_BEAR: u32 = 2013265921;
/// It generates the field's units, so a codeword may have `BABY_BEAR − 1` symbols.
const GENERATOR: u32 = 31;
const PARITY: usize = 32;

/// Moves the values of the codeword so far, at each of `roots`, past more symbols.
fn absorb(field: &Fp32, syndromes: &mut [u32], roots: &[u32], symbols: impl Iterator<Item = u32>) {
    for symbol in symbols {
        for (value, &root) in syndromes.iter_mut().zip(roots) {
            *value = field.add(field.mul(*value, root), symbol);
        }
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let path: PathBuf = std::env::args_os().nth(1).ok_or("usage: reed_solomon FILE")?.into();
    let unreadable = |error: std::io::Error| format!("cannot read {}: {error}", path.display());
    let mut file = File::open(&path).map_err(unreadable)?;

    let field = Fp32::new(BABY_BEAR)?;
    let roots: Vec<u32> = (1..=PARITY as u64).map(|i| field.pow(GENERATOR, i)).collect();
    let mut generator: Vec<u32> = vec![1];
    for &root in &roots {
        let previous = std::mem::replace(&mut generator, vec![0; PARITY + 1]);
        overplace_inplace_mul::mul(&field, &mut generator, &previous, &[field.neg(root), 1], &mut [])?;
    }

    let (mut remainder, mut syndromes): ([u32; PARITY], [u32; PARITY]) = ([0; PARITY], [0; PARITY]);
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
        absorb(&field, &mut syndromes, &roots, piece.into_iter().rev());
    }
    // The codeword is message·x^PARITY less its remainder, so the generator divides it.
    reducer.feed(&[0; PARITY])?;
    reducer.finish();
    let parity: Vec<u32> = remainder.iter().rev().map(|&r| field.neg(r)).collect();
    absorb(&field, &mut syndromes, &roots, parity.iter().copied());

    println!("parity of {total} bytes: {parity:?}");
    if syndromes != [0; PARITY] {
        return Err(format!("the syndromes are not zero: {syndromes:?}").into());
    }
    println!("all {PARITY} syndromes are zero");
    Ok(())
}

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
