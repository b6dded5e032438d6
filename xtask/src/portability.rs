//! `cargo xtask portability`: every combination of features, and a link with no allocator.

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::cross::is_installed;
use crate::lazy_kernels;

/// A 32-bit target with no operating system.
const BARE_METAL: &str = "thumbv7em-none-eabi";

/// The one crate with code for `parallel`. The others only pass it down, which a build with all features checks.
const THREADS_CRATE: &str = "overplace-ring";

/// It only adds a module that no other feature touches, so it is tried alone.
const APART: &str = "serde";

#[derive(clap::Args)]
pub struct Options {
    /// Link for this bare-metal target too. By default, for thumbv7em-none-eabi if it is installed.
    #[arg(long)]
    target: Option<String>,
}

fn features(shell: &Shell) -> anyhow::Result<()> {
    for package in crate::layers::libraries(shell)? {
        let name: &str = &package.name;
        let is_varied =
            |&feature: &&str| feature != "default" && (feature != "parallel" || name == THREADS_CRATE);
        let (apart, all): (Vec<&str>, Vec<&str>) = package
            .features
            .keys()
            .map(String::as_str)
            .filter(is_varied)
            .partition(|&feature| feature == APART);
        let subsets = (0..1usize << all.len())
            .map(|subset| (0..all.len()).filter(|i| subset >> i & 1 == 1).map(|i| all[i]).collect());
        for chosen in subsets.chain(apart.into_iter().map(|feature| vec![feature])) {
            let chosen = chosen.join(",");
            cmd!(shell, "cargo clippy --quiet --package {name} --no-default-features --features={chosen} -- -D warnings").run()?;
        }
    }
    Ok(())
}

/// Compiles the library for x86-64 as kernels and firmware have it, with no vector registers.
///
/// The host's target stands in for `x86_64-unknown-none`. Its `core` has another ABI, so nothing is linked.
/// Returns Cargo's messages.
fn without_sse(shell: &Shell) -> anyhow::Result<String> {
    let host = cmd!(shell, "rustc --print host-tuple").read()?;
    let json = "--message-format=json-render-diagnostics";
    let messages = cmd!(
        shell,
        "cargo build --quiet --package overplace --profile unoptimised --target {host} --target-dir=target/bare {json}"
    )
    .env("RUSTFLAGS", "-C target-feature=-sse,-sse2,+soft-float -C debug-assertions=off --cap-lints=allow")
    .read()
    .context("the library does not compile without SSE")?;
    println!("it compiles for x86-64 without SSE");
    Ok(messages)
}

pub fn run(shell: &Shell, options: &Options) -> anyhow::Result<()> {
    features(shell)?;
    let bare = ["--quiet", "--release", "--manifest-path=tests/bare/Cargo.toml", "--target-dir=target/bare"];
    cmd!(shell, "cargo clippy {bare...} -- -D warnings").run()?;
    cmd!(shell, "cargo run {bare...}")
        .run()
        .context("the library needs std or an allocator, or gave a wrong result")?;
    let control = cmd!(shell, "cargo check {bare...} --features=alloc").ignore_status().read_stderr()?;
    ensure!(
        control.contains("allocator"),
        "a build with `alloc` needed no allocator, so the check proves nothing"
    );
    println!("the library runs on this host with no standard library and no allocator");
    if cfg!(target_arch = "x86_64") {
        lazy_kernels::check(shell, &without_sse(shell)?, "target/bare/release/overplace-bare")?;
    }
    let target = options.target.as_deref().unwrap_or(BARE_METAL);
    if options.target.is_some() || is_installed(shell, target)? {
        cmd!(shell, "cargo build {bare...} --target {target}").run()?;
        println!("it also links for {target}");
    } else {
        println!("not linked for {target}: `rustup target add {target}` adds that check");
    }
    Ok(())
}
