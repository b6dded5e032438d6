//! Chores for the Overplace workspace, run as `cargo xtask COMMAND`.

mod bench;
mod constant_time;
mod cross;
mod layers;
mod lazy_kernels;
mod machines;
mod model;
mod oldest;
mod package;
mod peers;
mod portability;
mod python;
mod report;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use xshell::{Shell, cmd};

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Run the criterion benchmarks, or compare with other libraries.
    Bench(bench::Options),
    /// Rewrite the parts of docs/measurements that the last `bench --peers` measured.
    Report,
    /// Build FLINT, gf2x and NTL with their vector code on, for `bench --peers` and `soak`.
    BuildPeers(peers::Options),
    /// Measure the crossovers between algorithms on this CPU, and rewrite the thresholds of its back ends.
    Tune {
        /// Measure only the rows whose names contain this, such as `AVX2` or `AVX2 words_32`.
        filter: Option<String>,
    },
    /// Print the papers' operation counts and time ratios, as our code gives them.
    Figures,
    /// Compare results with FLINT, gf2x and NTL on random input, for a long time.
    Soak(bench::Soak),
    /// Check with valgrind that the GF(2) products never branch or index on their operands.
    ConstantTime,
    /// Run the hostile-input tests under valgrind.
    Memcheck,
    /// Run tests on emulated CPUs: older x86-64 ones, AArch64, or 32-bit big-endian PowerPC.
    Emulate(machines::Options),
    /// Model the speed of the NEON kernels with llvm-mca, and rewrite their table in docs/measurements.
    Model(model::Options),
    /// Check that no crate depends upward, or uses `unsafe` outside the simd crate.
    Layers,
    /// Build every combination of features, and link with no standard library and no allocator.
    Portability(portability::Options),
    /// Build the library with the least version that it asks of each dependency.
    Oldest,
    /// Package the crates, and divide in outside programs: from the packages, and from git.
    Package,
    /// Build the Python package, and lint, test and optionally race it.
    Python(python::Options),
}

fn run(command: Command) -> anyhow::Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?);
    let example = |arguments: &[&str]| {
        Ok(cmd!(shell, "cargo run --quiet --release --package overplace-benches --example {arguments...}")
            .quiet()
            .run()?)
    };
    match command {
        Command::Bench(options) => bench::run(&shell, &options),
        Command::Report => bench::report(&shell),
        Command::BuildPeers(options) => peers::build(&shell, &options),
        Command::Tune { filter } => example(&["tune", &filter.unwrap_or_default()]),
        Command::Figures => example(&["figures"]),
        Command::Soak(options) => bench::soak(&shell, &options),
        Command::ConstantTime => constant_time::run(&shell),
        Command::Memcheck => machines::memcheck(&shell),
        Command::Emulate(options) => machines::emulate(&shell, &options),
        Command::Model(options) => model::run(&shell, &options),
        Command::Layers => layers::run(&shell),
        Command::Portability(options) => portability::run(&shell, &options),
        Command::Oldest => oldest::run(&shell),
        Command::Package => package::run(&shell),
        Command::Python(options) => python::run(&shell, &options),
    }
}

fn main() -> ExitCode {
    if let Err(error) = run(Command::parse()) {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
