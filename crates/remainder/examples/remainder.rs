//! Divides 2^21 by 2^20 coefficients over BabyBear, with and without scratch.
//!
//! `cargo run --release --example remainder [FILE]` takes the bytes of FILE as the dividend.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use overplace_remainder::{Fp32, Ring, div_rem_assign, rem, rem_scratch_len};
use overplace_testkit::Random;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const BABY_BEAR: u32 = 2013265921;
/// A wrong result passes one point with probability below `degree / BABY_BEAR`.
const POINTS: usize = 8;

/// Horner's rule in plain integers, so that the check shares no code with the library.
fn evaluate(poly: &[u32], x: u64) -> u64 {
    poly.iter().rev().fold(0, |sum, &c| (sum * x + u64::from(c)) % u64::from(BABY_BEAR))
}

fn dividend(field: &Fp32) -> Result<Vec<u32>, String> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    match &arguments[..] {
        [] => Ok(Random(1).uniform(field, 1 << 21)),
        [path] => match std::fs::read(path) {
            Ok(bytes) => Ok(bytes.into_iter().map(u32::from).collect()),
            Err(error) => Err(format!("cannot read {}: {error}", path.display())),
        },
        _ => Err("expected at most one FILE".to_owned()),
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let field = Fp32::new(BABY_BEAR)?;
    let a = dividend(&field)?;
    // A short file gets a shorter divisor, so that there is something to divide.
    let d = (a.len() / 2).clamp(1, 1 << 20);
    let mut b = Random(2).uniform(&field, d);
    b.push(field.one());
    println!("back end: {}", field.backend());
    println!("dividing {} coefficients by a polynomial of degree {d} over BabyBear", a.len());

    let mut both = a.clone();
    let split = div_rem_assign(&field, &mut both, &mut b, &mut [])?;
    for (label, scratch_len) in
        [("no scratch", 0), ("full scratch", rem_scratch_len(&field, a.len(), b.len()))]
    {
        let (mut r, mut scratch) = (vec![1; split], vec![1; scratch_len]);
        let start = Instant::now();
        let (outcome, heap) = peak_bytes(|| rem(&field, &mut r, &a, &mut b, &mut scratch));
        outcome?;
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        println!(
            "{label:>12}: {milliseconds:7.2} ms, {heap} heap bytes, {} bytes lent",
            size_of_val(&scratch[..])
        );
        for x in Random(3).uniform(&field, POINTS).into_iter().map(u64::from) {
            if (evaluate(&b, x) * evaluate(&both[split..], x) + evaluate(&r, x)) % u64::from(BABY_BEAR)
                != evaluate(&a, x)
            {
                return Err(format!("a differs from b·q + r at {x}").into());
            }
        }
    }
    println!("checked: a = b·q + r at {POINTS} random points");
    Ok(())
}

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
