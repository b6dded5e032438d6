//! Chores for the Overplace workspace, run as `cargo xtask COMMAND`.

mod bench;
mod constant_time;
mod peers;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use xshell::Shell;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Run the criterion benchmarks, or compare with other libraries.
    Bench(bench::Options),
    /// Build FLINT, gf2x and NTL with their vector code on, for `bench --peers`.
    BuildPeers(peers::Options),
    /// Check with valgrind that the GF(2) products never branch or index on their operands.
    ConstantTime,
    /// Print the papers' operation counts and time ratios, as our code gives them.
    Figures,
}

fn run(command: Command) -> anyhow::Result<()> {
    let shell: Shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    match command {
        Command::Bench(options) => bench::run(&shell, &options),
        Command::BuildPeers(options) => peers::build(&shell, &options),
        Command::ConstantTime => constant_time::run(&shell),
        Command::Figures => {
            Ok(xshell::cmd!(shell, "cargo run --quiet --release --bin figures").quiet().run()?)
        }
    }
}

fn main() -> ExitCode {
    if let Err(error) = run(Command::parse()) {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
