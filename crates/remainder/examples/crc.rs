//! Prints what POSIX `cksum` prints for a file, from one polynomial remainder.
//!
//! `cargo run --release --example crc FILE`

use std::path::PathBuf;
use std::process::ExitCode;

use overplace_remainder::{Error, gf2};

const CRC_32: u64 = 0x1_04c1_1db7;

/// The message is the file and then its length, first bit highest, times `x^32`.
fn checksum(mut message: Vec<u8>) -> Result<u32, Error> {
    let len = message.len() as u64;
    message.extend(&len.to_le_bytes()[..8 - len.leading_zeros() as usize / 8]);
    message.extend([0; 4]);
    let word = |bytes: &[u8]| bytes.iter().fold(0, |word: u64, &byte| word << 8 | u64::from(byte));
    let (dividend, mut remainder): (Vec<u64>, [u64; 1]) = (message.rchunks(8).map(word).collect(), [0]);
    gf2::rem(&mut remainder, &dividend, &mut [CRC_32], &mut [])?;
    Ok(!remainder[0] as u32)
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let path: PathBuf = std::env::args_os().nth(1).ok_or("usage: crc FILE")?.into();
    let bytes = std::fs::read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let len = bytes.len();
    println!("{} {len} {}", checksum(bytes)?, path.display());
    Ok(())
}

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
