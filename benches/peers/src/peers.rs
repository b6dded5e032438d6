//! Times Overplace and other libraries alternately in one process. `cargo xtask bench --peers` runs it.

mod ffi;
mod fields;
mod machine;
mod race;
#[cfg(feature = "soak")]
mod soak;
mod suites;
mod units;

use std::fs::File;
use std::path::PathBuf;

use anyhow::Context;
use clap::{Parser, ValueEnum};
use overplace_remainder::Backend;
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
    /// The Rust libraries, with two threads on each side.
    #[cfg(feature = "native-threads")]
    NativeThreads,
}

#[derive(Parser)]
struct Options {
    filter: Option<Regex>,
    #[arg(long)]
    quick: bool,
    #[arg(long, default_value = "plain")]
    part: Part,
    /// The back end to time, by its name. By default, the fastest.
    #[arg(long)]
    backend: Option<String>,
    /// Time nothing, and print a line for each vector back end: its name, and the CPU that runs it.
    #[arg(long)]
    list: bool,
    /// Append a line for each contender: the race, its name, and its time and memory, each as a
    /// number and as text.
    #[arg(long)]
    record: Option<PathBuf>,
    /// Time nothing, and compare results on random input for this many seconds.
    #[cfg(feature = "soak")]
    #[arg(long)]
    soak: Option<u64>,
    #[cfg(feature = "soak")]
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

/// The arkworks methods take no ring, so they always run on the fastest back end.
#[cfg(feature = "native")]
fn arkworks(session: &mut Session, has_threads: bool) -> anyhow::Result<()> {
    if session.backend == Backend::detect() { suites::ark::run(session, has_threads) } else { Ok(()) }
}

fn run(part: Part, session: &mut Session) -> anyhow::Result<()> {
    match part {
        Part::Plain => {
            suites::words::run(session)?;
            suites::series::run(session)?;
            suites::functions::run(session)?;
            suites::euclid::run(session)?;
            suites::poly::run(session)?;
            suites::grid::run(session)?;
            suites::binary::run(session)?;
            suites::matrices::run(session)?;
            suites::geometric::run(session)?;
            suites::extensions::run(session)?;
            suites::kin::run(session)?;
            suites::cliffs::run(session)?;
            suites::growth::run(session)
        }
        #[cfg(feature = "native")]
        Part::Native => {
            suites::transforms::run(session)?;
            suites::provers::run(session, "lde")?;
            suites::lattices::run(session)?;
            arkworks(session, false)
        }
        #[cfg(feature = "parallel")]
        Part::Parallel => suites::threads::run(session),
        #[cfg(feature = "native-threads")]
        Part::NativeThreads => {
            if session.total.is_none() {
                rayon::ThreadPoolBuilder::new().num_threads(2).build_global()?;
            }
            suites::provers::run(session, "lde, two threads")?;
            arkworks(session, true)
        }
    }
}

fn main() -> anyhow::Result<()> {
    let options = Options::parse();
    #[cfg(feature = "soak")]
    if let Some(seconds) = options.soak {
        return soak::run(seconds, options.seed);
    }
    let Options { filter, quick, part, backend, list, record, .. } = options;
    if list {
        machine::list();
        return Ok(());
    }
    ffi::heap_keep_warm();
    let record = record.map(|path| File::options().create(true).append(true).open(path)).transpose()?;
    let backend = backend.map_or(Ok(Backend::detect()), |name| {
        Backend::available()
            .find(|backend| backend.to_string().eq_ignore_ascii_case(&name))
            .with_context(|| format!("this CPU has no back end `{name}`"))
    })?;
    let mut session = Session { filter, quick, backend, record, finished: 0, total: None };
    // The first pass only counts the races, so that the second can show its progress.
    run(part, &mut session)?;
    session.total = Some(std::mem::take(&mut session.finished));
    run(part, &mut session)
}
