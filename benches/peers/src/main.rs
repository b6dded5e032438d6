//! Times Overplace and other libraries alternately in one process. `cargo xtask bench --peers` runs it.

mod ffi;
mod race;
mod suites;

use clap::Parser;
use race::Session;
use regex_lite::Regex;

#[derive(Parser)]
struct Options {
    filter: Option<Regex>,
    #[arg(long)]
    quick: bool,
}

fn run(session: &mut Session) -> anyhow::Result<()> {
    if cfg!(feature = "native") {
        anyhow::ensure!(cfg!(target_feature = "adx"), "ark-ff's assembly needs a build for a CPU with ADX");
        #[cfg(feature = "native")]
        suites::transforms::run(session)?;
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
    let mut session: Session = Session { filter, quick, finished: 0 };
    if let Err(error) = run(&mut session) {
        eprintln!("error: {error:#}");
        return std::process::ExitCode::FAILURE;
    }
    // The xtask runs two builds, and complains only if neither had a race to run.
    std::process::ExitCode::from(if session.finished == 0 { 4 } else { 0 })
}
