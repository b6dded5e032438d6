//! Times Overplace and other libraries alternately in one process. `cargo xtask bench --peers` runs it.

mod ffi;
mod race;
mod soak;
mod suites;
mod units;

use std::fs::File;
use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use race::Session;
use regex_lite::Regex;

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// FLINT, NTL and gf2x.
    Plain,
    /// The Rust libraries.
    #[cfg(feature = "native")]
    Native,
    /// One thread against two.
    #[cfg(feature = "parallel")]
    Parallel,
}

#[derive(Parser)]
struct Options {
    filter: Option<Regex>,
    #[arg(long)]
    quick: bool,
    #[arg(long, default_value = "plain")]
    part: Part,
    /// Append a line for each contender: the race, its name, and its time and memory, each as a
    /// number and as text.
    #[arg(long)]
    record: Option<PathBuf>,
    /// Time nothing, and compare results on random input for this many seconds.
    #[arg(long)]
    soak: Option<u64>,
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

fn run(part: Part, session: &mut Session) -> anyhow::Result<()> {
    match part {
        Part::Plain => {
            suites::words::run(session)?;
            suites::series::run(session)?;
            suites::binary::run(session)?;
            suites::growth::run(session)
        }
        #[cfg(feature = "native")]
        Part::Native => {
            suites::transforms::run(session)?;
            suites::ark::run(session)
        }
        #[cfg(feature = "parallel")]
        Part::Parallel => suites::threads::run(session),
    }
}

fn main() -> anyhow::Result<()> {
    let Options { filter, quick, part, record, soak, seed } = Options::parse();
    if let Some(seconds) = soak {
        return soak::run(seconds, seed);
    }
    ffi::heap_keep_warm();
    let record = record.map(|path| File::options().create(true).append(true).open(path)).transpose()?;
    let mut session = Session { filter, quick, record, finished: 0, total: None };
    // The first pass only counts the races, so that the second can show its progress.
    run(part, &mut session)?;
    session.total = Some(std::mem::take(&mut session.finished));
    run(part, &mut session)
}
