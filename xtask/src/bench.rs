//! `cargo xtask bench`.

use std::path::PathBuf;

use xshell::{Shell, cmd};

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
        command.env("PEERS_PREFIX", &prefix).env("RUSTFLAGS", flags).quiet().run()
    };
    run(&["--features=peers"], "")?;
    Ok(run(&["--features=native", "--target-dir=target/native"], "-C target-cpu=native")?)
}
