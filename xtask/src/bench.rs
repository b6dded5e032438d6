//! `cargo xtask bench`.

use std::path::PathBuf;

use anyhow::ensure;
use xshell::{Shell, cmd};

/// The exit code of the comparison when the filter left it nothing to run.
const NOTHING_MATCHED: i32 = 4;

#[derive(clap::Args)]
pub struct Options {
    /// Run only the benchmarks whose names match this regular expression, such as `^rem/BabyBear`.
    filter: Option<String>,
    /// Time other libraries beside Overplace, compare their results, and print the ratios.
    #[arg(long)]
    peers: bool,
    /// Use fewer sizes and shorter runs.
    #[arg(long)]
    quick: bool,
}

pub fn run(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    let (filter, quick): (Option<&String>, Option<&str>) =
        (options.filter.as_ref(), options.quick.then_some("--quick"));
    if !options.peers {
        return Ok(cmd!(shell, "cargo bench --package overplace-benches -- {quick...} {filter...}").run()?);
    }
    let prefix: PathBuf = crate::peers::installed()?;
    let run = |build: &[&str], flags: &str| {
        let command = cmd!(
            shell,
            "cargo run --quiet --release --package overplace-peers {build...} -- {quick...} {filter...}"
        );
        let mut command: std::process::Command =
            command.env("PEERS_PREFIX", &prefix).env("RUSTFLAGS", flags).into();
        let code: Option<i32> = command.status()?.code();
        ensure!(matches!(code, Some(0 | NOTHING_MATCHED)), "the comparison failed");
        Ok(code == Some(0))
    };
    eprintln!("building and running the comparisons; the first build takes a few minutes");
    let ran: [bool; 2] = [
        run(&["--features=peers"], "")?,
        run(&["--features=native", "--target-dir=target/native"], "-C target-cpu=native")?,
    ];
    ensure!(ran.contains(&true), "no race matches the filter; names look like rem/BabyBear/2^16");
    Ok(())
}
