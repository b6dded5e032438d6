//! `cargo xtask emulate` and `cargo xtask memcheck`: our code on simulated CPUs.

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

/// Returns the Cargo setting that starts every program through `runner`, a list of quoted words.
pub fn through(runner: &str) -> String {
    format!("target.'cfg(all())'.runner = [{runner}]")
}

/// Checks for valgrind, and returns the setting that runs programs under it. A report exits with 3.
pub fn valgrind(shell: &Shell) -> anyhow::Result<String> {
    cmd!(shell, "valgrind --version").quiet().read().context("valgrind is not installed")?;
    Ok(through("'valgrind', '--quiet', '--error-exitcode=3'"))
}

pub fn emulate(shell: &Shell) -> anyhow::Result<()> {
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
