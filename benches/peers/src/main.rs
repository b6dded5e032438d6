//! Times Overplace and other libraries alternately in one process. `cargo xtask bench --peers` runs it.

mod ffi;
mod race;
mod suites;

use clap::Parser;
use overplace_remainder::Backend;
use race::Session;
use regex_lite::Regex;

#[derive(Parser)]
struct Options {
    filter: Option<Regex>,
    #[arg(long)]
    quick: bool,
}

fn run(session: &mut Session) -> anyhow::Result<()> {
    println!("Back end: {}. One thread.", Backend::detect());
    println!("Each entry: the first entry's time over its own, its median time, and its extra memory.");
    if cfg!(feature = "native") {
        anyhow::ensure!(cfg!(target_feature = "adx"), "ark-ff's assembly needs a build for a CPU with ADX");
        suites::ark::run(session)
    } else {
        suites::words::run(session)?;
        suites::series::run(session)?;
        suites::binary::run(session)
    }
}

fn main() -> std::process::ExitCode {
    let Options { filter, quick } = Options::parse();
    ffi::heap_keep_warm();
    if let Err(error) = run(&mut Session { filter, quick, finished: 0 }) {
        eprintln!("error: {error:#}");
        return std::process::ExitCode::FAILURE;
    }
    std::process::ExitCode::SUCCESS
}
