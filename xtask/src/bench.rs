//! `cargo xtask bench`, `report` and `soak`.

use anyhow::{Context, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::report::{self, Results};

/// Where a partial run's own copy of the report goes.
const FOLDER: &str = "target/peers";
/// The results of the last run.
const RECORD: &str = "target/peers/results.tsv";

#[derive(clap::Args)]
pub struct Options {
    /// Run only the benchmarks whose names match this regular expression, such as `^rem/BabyBear`.
    filter: Option<String>,
    /// Time other libraries beside Overplace, compare their results, and write tables and plots. A
    /// whole run takes 20 minutes and rewrites docs/performance.md; others write to target/peers.
    #[arg(long)]
    peers: bool,
    /// Use fewer sizes and shorter runs.
    #[arg(long)]
    quick: bool,
}

#[derive(clap::Args)]
pub struct Soak {
    /// How long to run.
    #[arg(long, default_value_t = 600)]
    seconds: u64,
    /// The seed of the first case.
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

/// Returns the command for one build of the comparison. The Rust peers need one for the CPU.
fn program<'a>(shell: &'a Shell, part: &str) -> anyhow::Result<Cmd<'a>> {
    let (build, flags): (&[&str], &str) = match part {
        "native" => (&["--features=native", "--target-dir=target/native"], "-C target-cpu=native"),
        "parallel" => (&["--features=parallel"], ""),
        _ => (&["--features=peers"], ""),
    };
    let prefix = crate::peers::installed()?;
    let command = cmd!(
        shell,
        "cargo run --quiet --release --package overplace-peers --example peers {build...} -- --part {part}"
    );
    Ok(command.env("PEERS_PREFIX", prefix).env("RUSTFLAGS", flags).quiet())
}

pub fn report(shell: &Shell) -> anyhow::Result<()> {
    let record = shell.read_file(RECORD).context("run `cargo xtask bench --peers` first")?;
    report::write(shell, &Results::parse(&record)?, "docs")
}

pub fn soak(shell: &Shell, Soak { seconds, seed }: &Soak) -> anyhow::Result<()> {
    Ok(program(shell, "plain")?.args([format!("--soak={seconds}"), format!("--seed={seed}")]).run()?)
}

pub fn run(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    let (filter, quick) = (options.filter.as_ref(), options.quick.then_some("--quick"));
    if !options.peers {
        return Ok(cmd!(shell, "cargo bench --package overplace-benches -- {quick...} {filter...}").run()?);
    }
    shell.write_file(RECORD, "")?;
    let parts = [
        ("plain", "FLINT, NTL and gf2x"),
        ("native", "tfhe-ntt, Plonky3 and ark-poly"),
        ("parallel", "one thread and two"),
    ];
    for (number, (part, title)) in (1..).zip(parts) {
        eprintln!("part {number} of 3: {title}; a first build takes a minute or two");
        program(shell, part)?.args(["--record", RECORD]).args(quick).args(filter).run()?;
    }
    let results = Results::parse(&shell.read_file(RECORD)?)?;
    ensure!(!results.is_empty(), "no race matches the filter; names look like rem/BabyBear/2^16");
    let whole = filter.is_none() && quick.is_none();
    report::write(shell, &results, if whole { "docs" } else { FOLDER })
}
