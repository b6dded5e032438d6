//! `cargo xtask emulate` and `cargo xtask memcheck`: our code on simulated CPUs.

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::cross::{self, AARCH64, POWERPC, Toolchain};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Machine {
    /// One program, on CPUs without AVX-512, without FMA and without AVX2.
    X86,
    /// The library's tests, with NEON.
    Aarch64,
    /// The library's tests, with 32-bit words in big-endian order.
    Powerpc,
}

#[derive(clap::Args)]
pub struct Options {
    #[arg(default_value = "x86")]
    machine: Machine,
    /// Run clippy and only the tests of the kernels, as CI does.
    #[arg(long)]
    quick: bool,
    /// Run only the hostile tests, once for each of so many seeds.
    #[arg(long, conflicts_with = "quick")]
    seeds: Option<u64>,
    /// Run only the tests whose names contain this, such as `divisions`.
    #[arg(long)]
    filter: Option<String>,
    #[command(flatten)]
    cross: cross::Compiler,
}

/// A quarter of the usual cases keeps the quick run within five minutes.
const QUICK_CASES: &str = "12";

/// The packages that need nothing of the host.
const LIBRARY: [&str; 5] = [
    "--workspace",
    "--exclude=xtask",
    "--exclude=overplace-peers",
    "--exclude=overplace-benches",
    "--exclude=overplace-constant-time",
];

/// Returns the Cargo setting that starts every program through `runner`, a list of quoted words.
pub fn through(runner: &str) -> String {
    format!("target.'cfg(all())'.runner = [{runner}]")
}

/// Checks for valgrind, and returns the setting that runs programs under it. A report exits with 3.
pub fn valgrind(shell: &Shell) -> anyhow::Result<String> {
    cmd!(shell, "valgrind --version").quiet().read().context("valgrind is not installed")?;
    Ok(through("'valgrind', '--quiet', '--error-exitcode=3'"))
}

pub fn emulate(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    let target = match options.machine {
        Machine::X86 => return older_x86(shell),
        Machine::Aarch64 => AARCH64,
        Machine::Powerpc => POWERPC,
    };
    let toolchain = Toolchain::new(shell, target, &options.cross)?;
    let test =
        |which: &[&str]| toolchain.cargo("test").args(LIBRARY).args(which).arg("--").args(&options.filter);
    if options.quick {
        toolchain.clippy(&[&LIBRARY[..], &["--all-targets"]].concat())?;
        let cases = shell.var("OVERPLACE_CASES").unwrap_or_else(|_| QUICK_CASES.to_owned());
        let kernels =
            ["--package=overplace-field", "--features=overplace-testkit/lean", "--test=kernels", "--"];
        toolchain.cargo("test").args(kernels).args(&options.filter).env("OVERPLACE_CASES", cases).run()?;
    } else if let Some(seeds) = options.seeds {
        for seed in 0..seeds {
            let outcome = test(&["--quiet", "--test=hostile"]).env("OVERPLACE_SEED", seed.to_string()).run();
            outcome.with_context(|| format!("a test failed with OVERPLACE_SEED={seed}"))?;
        }
    } else {
        test(&["--tests", "--no-fail-fast"]).run()?;
    }
    println!("the tests pass on {}", target.triple);
    Ok(())
}

fn older_x86(shell: &Shell) -> anyhow::Result<()> {
    ensure!(cfg!(target_arch = "x86_64"), "this check runs on x86-64 only");
    cmd!(shell, "qemu-x86_64 --version")
        .quiet()
        .read()
        .context("qemu-x86_64 is not installed; Debian has it in qemu-user")?;
    for (cpu, expected) in [("Haswell", "AVX2"), ("Haswell,-fma", "AVX2"), ("Nehalem", "portable")] {
        // Without the check, qemu lists each system feature that it leaves out.
        let runner = through(&format!("'qemu-x86_64', '-cpu', '{cpu},check=off'"));
        let found = cmd!(shell, "cargo run --quiet --config {runner} --example self-check")
            .read()
            .with_context(|| format!("the program failed on {cpu}"))?;
        ensure!(found == expected, "{cpu} ran the {found} back end, and not {expected}");
        println!("{cpu}: right results on the {found} back end");
    }
    Ok(())
}

/// Valgrind hides AVX-512, which only the guard pages of the same tests watch.
pub fn memcheck(shell: &Shell) -> anyhow::Result<()> {
    let runner = valgrind(shell)?;
    let cases = shell.var("OVERPLACE_CASES").unwrap_or_else(|_| "12".to_owned());
    cmd!(shell, "cargo test --config {runner} --package overplace-tests --test hostile -- right_or_refused")
        .env("OVERPLACE_CASES", cases)
        .run()
        .context("a test failed, or valgrind found a bad access")
}
