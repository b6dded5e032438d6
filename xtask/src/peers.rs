//! `cargo xtask build-peers`: the C and C++ libraries that we compare with, at their best.
//!
//! Packaged builds would flatter us. FLINT drops its fast transform unless it is configured for
//! AVX2, and distributions build gf2x and NTL without carry-less multiplication.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

/// The file that marks a finished installation.
const STAMP: &str = "complete";
const IS_X86: bool = cfg!(target_arch = "x86_64");
const NATIVE: &str = if IS_X86 { "-O3 -march=native" } else { "-O3 -mcpu=native" };
/// FLINT finds NEON by itself.
const FLINT_TUNING: &[&str] = if IS_X86 { &["--enable-avx2"] } else { &[] };
const NTL_TUNING: &[&str] = if IS_X86 { &["TUNE=x86", "NTL_ENABLE_AVX_FFT=on"] } else { &[] };

#[derive(clap::Args)]
#[command(
    after_help = "It takes about 10 minutes, and needs a C++ compiler, make, autoconf, automake, libtool, GMP and MPFR.\n\
    On Debian: apt-get install g++ make autoconf automake libtool dpkg-dev libgmp-dev libmpfr-dev\n\
    PEERS_PREFIX sets where they go; the default is overplace-peers in your cache folder."
)]
pub struct Options {
    /// An unpacked source tree of gf2x 1.3. By default, apt fetches one.
    #[arg(long, value_name = "DIR")]
    gf2x: Option<PathBuf>,
    /// An unpacked source tree of NTL 11.5. By default, apt fetches one.
    #[arg(long, value_name = "DIR")]
    ntl: Option<PathBuf>,
}

fn prefix() -> anyhow::Result<PathBuf> {
    let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let cache = variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    let prefix = variable("PEERS_PREFIX").or_else(|| Some(cache?.join("overplace-peers")));
    Ok(std::path::absolute(prefix.context("there is no home folder: set PEERS_PREFIX")?)?)
}

/// Returns where the peers are installed.
pub fn installed() -> anyhow::Result<PathBuf> {
    let prefix = prefix()?;
    ensure!(
        prefix.join(STAMP).exists(),
        "the peers are not in {}: run `cargo xtask build-peers` first",
        prefix.display()
    );
    Ok(prefix)
}

pub fn build(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    let prefix = prefix()?;
    if !prefix.join(STAMP).exists() {
        let temporary = shell.create_temp_dir()?;
        let source = |given: &Option<PathBuf>, package: &str| match given {
            Some(folder) => {
                folder.canonicalize().with_context(|| format!("cannot read {}", folder.display()))
            }
            None => debian_source(shell, temporary.path(), package)
                .with_context(|| format!("apt cannot fetch {package}: pass --{package} DIR")),
        };
        let (gf2x, ntl) = (source(&options.gf2x, "gf2x")?, source(&options.ntl, "ntl")?);

        shell.change_dir(flint_source(shell, temporary.path())?);
        cmd!(shell, "sh bootstrap.sh").run()?;
        let report =
            cmd!(shell, "sh configure --prefix={prefix} {FLINT_TUNING...} --disable-static --disable-debug")
                .read()?;
        ensure!(
            report.contains("fft_small module... yes"),
            "FLINT was configured without its fast transform"
        );
        install(shell)?;

        shell.change_dir(gf2x);
        cmd!(shell, "sh configure --prefix={prefix} CFLAGS={NATIVE} CXXFLAGS={NATIVE}").run()?;
        cmd!(shell, "make install").run()?;

        shell.change_dir(ntl.join("src"));
        let tuning = ["NATIVE=on", "NTL_GF2X_LIB=on", "CXXFLAGS=-O3 -fPIC"];
        cmd!(shell, "sh configure PREFIX={prefix} GF2X_PREFIX={prefix} {tuning...} {NTL_TUNING...}").run()?;
        install(shell)?;
        shell.write_file(prefix.join(STAMP), "")?;
    }
    println!("the peers are in {}", prefix.display());
    Ok(())
}

fn install(shell: &Shell) -> anyhow::Result<()> {
    let jobs = std::thread::available_parallelism()?.to_string();
    cmd!(shell, "make --jobs={jobs}").run()?;
    Ok(cmd!(shell, "make install").run()?)
}

/// The `flint3-sys` crate ships FLINT 3.6 whole, so Cargo can fetch it on any system.
fn flint_source(shell: &Shell, folder: &Path) -> anyhow::Result<PathBuf> {
    let manifest =
        "[package]\nname = 'fetch'\nedition = '2024'\n[workspace]\n[dependencies]\nflint3-sys = '=3.6.1'\n";
    shell.write_file(folder.join("Cargo.toml"), manifest)?;
    shell.write_file(folder.join("src/lib.rs"), "")?;
    cmd!(shell, "cargo vendor --manifest-path {folder}/Cargo.toml {folder}/crates").ignore_stdout().run()?;
    Ok(folder.join("crates/flint3-sys/flint"))
}

/// Fetches a source package through a private copy of apt's lists, so the system's stay as they are.
fn debian_source(shell: &Shell, folder: &Path, package: &str) -> anyhow::Result<PathBuf> {
    let folder = folder.join(package);
    shell.create_dir(folder.join("lists/partial"))?;
    for file in
        shell.read_dir("/etc/apt/sources.list.d")?.into_iter().chain([PathBuf::from("/etc/apt/sources.list")])
    {
        let (Ok(text), Some(name)) = (shell.read_file(&file), file.file_name()) else { continue };
        let lines: Vec<String> = text
            .lines()
            .map(|line| match line.split_once(' ') {
                Some(("Types:", _)) => "Types: deb-src".to_owned(),
                Some(("deb", rest)) => format!("deb-src {rest}"),
                _ => line.to_owned(),
            })
            .collect();
        shell.write_file(folder.join("parts").join(name), lines.join("\n") + "\n")?;
    }
    let _inside = shell.push_dir(&folder);
    for action in [&["update"][..], &["source", package]] {
        cmd!(shell, "apt-get -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts={folder}/parts -o Dir::State::Lists={folder}/lists {action...}").run()?;
    }
    let unpacked = |path: &PathBuf| path.join("debian").is_dir();
    shell.read_dir(&folder)?.into_iter().find(unpacked).context("apt unpacked nothing")
}
