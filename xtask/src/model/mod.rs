//! `cargo xtask model`: the speed of the NEON kernels, as llvm-mca models it.
//!
//! Each kernel runs once under qemu, which logs the instructions that it executes. llvm-mca then takes
//! them as one straight line. So loops count as often as they run, with their set-up, spills and calls,
//! but every branch is predicted, every load hits the nearest cache, and no load waits for a store.

mod trace;

use std::path::Path;

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::cross::{self, AARCH64, Toolchain};
use crate::report::{Table, put_table};

const FOLDER: &str = "target/model";
const PROGRAM: [&str; 4] = ["--quiet", "--release", "--package=overplace-benches", "--example=modelled"];
const CPUS: [&str; 2] = ["neoverse-n1", "neoverse-v2"];

#[derive(clap::Args)]
pub struct Options {
    /// Measure the same kernels on this CPU, and model nothing.
    #[arg(long, conflicts_with = "filter")]
    measure: bool,
    /// Model only the kernels whose names contain this, and leave docs/measurements as it is.
    filter: Option<String>,
    #[command(flatten)]
    cross: cross::Compiler,
}

/// Returns an llvm-mca that has models of both CPUs, which came with LLVM 17.
fn analyser(shell: &Shell) -> anyhow::Result<String> {
    let names = (17..40).rev().map(|version| format!("llvm-mca-{version}")).chain(["llvm-mca".to_owned()]);
    let mut names = names.filter(|name| cmd!(shell, "{name} --version").quiet().read().is_ok());
    names.next().context(
        "llvm-mca is not installed. The docs have the figures of Debian's llvm-22; other versions differ",
    )
}

/// Returns the modelled cycles of the instructions in `file`.
fn cycles(analyser: &str, file: &Path, cpu: &str) -> anyhow::Result<f64> {
    // Each thread needs a shell of its own.
    let shell = Shell::new()?;
    let views = ["--instruction-info=false", "--resource-pressure=false", "--iterations=1"];
    let report =
        cmd!(shell, "{analyser} -mtriple=aarch64 -mcpu={cpu} -mattr=+aes {views...} {file}").read()?;
    let total = report.lines().find_map(|line| line.strip_prefix("Total Cycles:"));
    Ok(total.context("llvm-mca gave no total")?.trim().parse()?)
}

pub fn run(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    if options.measure {
        return Ok(cmd!(shell, "cargo run {PROGRAM...} -- --time").quiet().run()?);
    }
    let (analyser, toolchain) = (analyser(shell)?, Toolchain::new(shell, AARCH64, &options.cross)?);
    let log = shell.create_dir(FOLDER)?.join("qemu.log");
    let kernels = toolchain
        .cargo("run")
        .args(PROGRAM)
        .env("QEMU_LOG", "in_asm,exec,nochain")
        .env("QEMU_LOG_FILENAME", &log)
        .read()?;
    let text = shell.read_file(&log)?;
    shell.remove_path(&log)?;
    let traces = trace::between_boundaries(&text)?;
    ensure!(traces.len() == 2 * kernels.lines().count(), "qemu's log lacks kernels, or their symbols");

    let headings = "Kernel | N1: cycles | N1: gain | V2: cycles | V2: gain | Stack traffic | Calls";
    let mut table = Table { headings: headings.into(), rows: Vec::new() };
    println!("{headings}");
    for (index, (line, pair)) in kernels.lines().zip(traces.chunks(2)).enumerate() {
        let (name, units) = line.split_once('\t').with_context(|| format!("cannot read `{line}`"))?;
        if options.filter.as_ref().is_some_and(|filter| !name.contains(filter)) {
            continue;
        }
        let files =
            ["portable", "neon"].map(|side| shell.current_dir().join(format!("{FOLDER}/{index}-{side}.s")));
        for (file, trace) in files.iter().zip(pair) {
            shell.write_file(
                file,
                trace.iter().map(|line| trace::straightened(line) + "\n").collect::<String>(),
            )?;
        }
        let mut row = vec![name.to_owned()];
        for cpu in CPUS {
            let [portable, neon] = std::thread::scope(|scope| {
                let threads = files.each_ref().map(|file| scope.spawn(|| cycles(&analyser, file, cpu)));
                threads.map(|thread| thread.join().expect("it returns its errors"))
            });
            let (portable, neon) = (portable?, neon?);
            row.extend([format!("{:.2}", neon / units.parse::<f64>()?), format!("{:.2}", portable / neon)]);
        }
        let count = |is_counted: fn(&str) -> bool| pair[1].iter().filter(|line| is_counted(line)).count();
        row.push(format!("{:.1}%", 100.0 * count(trace::is_spill) as f64 / pair[1].len() as f64));
        row.push(count(trace::is_call).to_string());
        println!("{}", row.join(" | "));
        table.rows.push(row);
    }
    ensure!(!table.rows.is_empty(), "no kernel matches the filter");
    println!("the instructions are in {FOLDER}");
    if options.filter.is_none() { put_table(shell, "modelled", "NEON", &table) } else { Ok(()) }
}
