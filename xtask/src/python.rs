//! `cargo xtask python`: builds the wheel, installs it in an environment of its own, and checks or races it there.

use anyhow::Context;
use xshell::{Shell, cmd};

const FOLDER: &str = "target/python";

#[derive(clap::Args)]
pub struct Options {
    /// Build as `pip install` does, and race python-flint after the checks. Otherwise the build is unoptimised, with overflow checks.
    #[arg(long)]
    bench: bool,
}

pub fn run(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    let (python, wheels) = (format!("{FOLDER}/venv/bin/python"), format!("{FOLDER}/wheels"));
    if !shell.path_exists(&python) {
        cmd!(shell, "python3 -m venv {FOLDER}/venv")
            .run()
            .context("this needs Python 3.11 or later, with its venv module")?;
    }
    let (python, pip) =
        (shell.current_dir().join(python), ["-m", "pip", "install", "--quiet", "--no-compile"]);
    cmd!(shell, "{python} {pip...} --requirement crates/python/requirements.txt").run()?;
    cmd!(shell, "{python} -m ruff format --check").run()?;
    cmd!(shell, "{python} -m ruff check").run()?;

    shell.remove_path(&wheels)?;
    let profile = if options.bench { "release" } else { "wheel" };
    let maturin = python.with_file_name("maturin");
    cmd!(shell, "{maturin} build --quiet --locked --profile {profile} --interpreter {python} --out {wheels}")
        .run()?;
    let wheel = shell.read_dir(wheels)?;
    cmd!(shell, "{python} {pip...} --force-reinstall --no-deps {wheel...}").run()?;

    cmd!(shell, "{python} -m mypy crates/python/python benches/python.py").run()?;
    cmd!(shell, "{python} -m mypy.stubtest overplace --mypy-config-file pyproject.toml --allowlist crates/python/stubtest.txt").run()?;
    cmd!(shell, "{python} -m pytest --quiet")
        .env("HYPOTHESIS_STORAGE_DIRECTORY", format!("{FOLDER}/hypothesis"))
        .run()?;
    if options.bench {
        cmd!(shell, "{python} benches/python.py").run()?;
    }
    Ok(())
}
