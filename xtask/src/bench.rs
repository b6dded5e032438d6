//! `cargo xtask bench`, `report` and `soak`.

use anyhow::{Context, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::report::{self, Results, Run};

/// Where a partial run's own copy of the report goes.
const FOLDER: &str = "target/peers";
/// A line for each back end of the last run. Its results are in a file of its name, beside this one.
const MACHINES: &str = "target/peers/machines.tsv";

#[derive(clap::Args)]
pub struct Options {
    /// Run only the benchmarks whose names match this regular expression, such as `^rem/BabyBear`.
    filter: Option<String>,
    /// Time other libraries beside Overplace, compare their results, and write tables and plots. A
    /// whole run takes an hour a back end, and rewrites docs/measurements; others write to target/peers.
    #[arg(long)]
    peers: bool,
    /// Use fewer sizes and shorter runs.
    #[arg(long)]
    quick: bool,
    /// With --peers, time only this back end, such as AVX2. By default, each vector back end that the CPU has.
    #[arg(long)]
    backend: Option<String>,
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

/// One build of the comparison.
#[derive(Clone, Copy)]
enum Build {
    Plain,
    /// For the CPU, as the Rust peers need.
    Native,
    /// The same peers kept to AVX2, on a CPU that has more.
    Avx2,
    Parallel,
    /// Those two, with threads on both sides.
    NativeThreads,
    Avx2Threads,
    Soak,
}

/// Returns the command that runs a build.
fn program(shell: &Shell, build: Build) -> anyhow::Result<Cmd<'_>> {
    let (part, build, flags): (&str, &[&str], &str) = match build {
        Build::Plain => ("plain", &["--features=peers"], ""),
        Build::Soak => ("plain", &["--features=soak"], ""),
        Build::Native => {
            ("native", &["--features=avx512", "--target-dir=target/native"], "-C target-cpu=native")
        }
        Build::Avx2 => {
            ("native", &["--features=native", "--target-dir=target/avx2"], "-C target-cpu=x86-64-v3")
        }
        Build::Parallel => ("parallel", &["--features=parallel"], ""),
        Build::NativeThreads => (
            "native-threads",
            &["--features=native-threads", "--target-dir=target/native"],
            "-C target-cpu=native",
        ),
        Build::Avx2Threads => (
            "native-threads",
            &["--features=native-threads", "--target-dir=target/avx2"],
            "-C target-cpu=x86-64-v3",
        ),
    };
    let prefix = crate::peers::installed()?;
    let command = cmd!(
        shell,
        "cargo run --quiet --release --package overplace-peers --example peers {build...} -- --part {part}"
    );
    Ok(command.env("PEERS_PREFIX", prefix).env("RUSTFLAGS", flags).quiet())
}

fn record(backend: &str) -> String {
    format!("{FOLDER}/{backend}.tsv")
}

fn last_runs(shell: &Shell) -> anyhow::Result<Vec<Run>> {
    let machines = shell.read_file(MACHINES).context("run `cargo xtask bench --peers` first")?;
    let read = |line: &str| {
        let fields: Option<[String; 3]> =
            line.split('\t').map(str::to_owned).collect::<Vec<String>>().try_into().ok();
        let [backend, cpu, extensions] =
            fields.with_context(|| format!("cannot read `{line}` in {MACHINES}"))?;
        Ok(Run {
            results: Results::parse(&shell.read_file(record(&backend))?)?,
            backend,
            machine: [cpu, extensions],
        })
    };
    machines.lines().map(read).collect()
}

pub fn report(shell: &Shell) -> anyhow::Result<()> {
    report::write(shell, &last_runs(shell)?, "docs")
}

pub fn soak(shell: &Shell, Soak { seconds, seed }: &Soak) -> anyhow::Result<()> {
    Ok(program(shell, Build::Soak)?.args([format!("--soak={seconds}"), format!("--seed={seed}")]).run()?)
}

pub fn run(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    let (filter, quick) = (options.filter.as_ref(), options.quick.then_some("--quick"));
    if !options.peers {
        return Ok(cmd!(shell, "cargo bench --package overplace-benches -- {quick...} {filter...}").run()?);
    }
    eprintln!("each part is built first, which takes a minute or two");
    let available = program(shell, Build::Plain)?.arg("--list").read()?;
    let name = |line: &str| line.split('\t').next().unwrap_or("").to_owned();
    let is_wanted =
        |line: &&str| options.backend.as_ref().is_none_or(|wanted| name(line).eq_ignore_ascii_case(wanted));
    let machines: Vec<&str> = available.lines().filter(is_wanted).collect();
    ensure!(
        !machines.is_empty(),
        "this CPU can time only {}",
        available.lines().map(name).collect::<Vec<String>>().join(" and ")
    );
    shell.write_file(MACHINES, machines.join("\n"))?;
    let backends: Vec<String> = machines.into_iter().map(name).collect();
    backends.iter().try_for_each(|backend| shell.write_file(record(backend), ""))?;
    for backend in &backends {
        let parts: &[(Build, &str)] = if available.starts_with(backend) {
            &[
                (Build::Native, "tfhe-ntt, Plonky3 and ark-poly"),
                (Build::Parallel, "one thread and two"),
                (Build::NativeThreads, "Plonky3 and ark-poly on two threads"),
            ]
        } else {
            &[
                (Build::Avx2, "tfhe-ntt and Plonky3"),
                (Build::Parallel, "one thread and two"),
                (Build::Avx2Threads, "Plonky3 on two threads"),
            ]
        };
        for (number, &(build, title)) in
            (1..).zip([(Build::Plain, "FLINT, NTL and gf2x")].iter().chain(parts))
        {
            eprintln!("{backend}, part {number}: {title}");
            program(shell, build)?
                .args(["--backend", backend, "--record", &record(backend)])
                .args(quick)
                .args(filter)
                .run()?;
        }
    }
    let runs = last_runs(shell)?;
    ensure!(
        runs.iter().any(|run| !run.results.is_empty()),
        "no race matches the filter; names look like rem/BabyBear/2^16 and `grid rem/BabyBear`"
    );
    let whole = filter.is_none() && quick.is_none();
    report::write(shell, &runs, if whole { "docs" } else { FOLDER })
}
