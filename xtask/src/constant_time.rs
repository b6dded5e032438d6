//! `cargo xtask constant-time`. Valgrind hides AVX-512, so it checks the other back ends.

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    ensure!(cfg!(target_arch = "x86_64"), "this check runs on x86-64 only");
    let runner = crate::machines::valgrind(shell)?;
    let program = || {
        cmd!(shell, "cargo run --quiet --release --config {runner} --package overplace-constant-time").quiet()
    };
    program().run().context("a product branches or indexes on its operands")?;
    let control = program().arg("leak").ignore_status().output()?;
    ensure!(
        control.status.code() == Some(3),
        "valgrind missed a deliberate leak, so the check proves nothing"
    );
    println!("no branch or address depends on the operands");
    Ok(())
}
