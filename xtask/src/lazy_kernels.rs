//! Checks that no library compiles the kernels of packed GF(2) or of `F2_60`.
//!
//! Without debug assertions, they belong to the programs that use them. One function that reaches them and
//! is neither generic nor `#[inline]` adds some seconds to every user's build.

use anyhow::{Context, ensure};
use cargo_metadata::Message;
use xshell::{Shell, cmd};

/// A part of the names of each family of kernels.
const KERNELS: [&str; 2] = ["as overplace_gf2x::kernels::linear::Linear", "BinaryCore::on_lanes"];

fn kernels_in(shell: &Shell, file: &str) -> anyhow::Result<Vec<&'static str>> {
    let symbols = cmd!(shell, "nm --demangle {file}").quiet().ignore_stderr().read().context("nm failed")?;
    Ok(KERNELS.into_iter().filter(|name| symbols.contains(name)).collect())
}

/// `messages` is Cargo's JSON for a build of the libraries, and `program` uses both families.
pub fn check(shell: &Shell, messages: &str, program: &str) -> anyhow::Result<()> {
    ensure!(
        kernels_in(shell, program)? == KERNELS,
        "{program} lacks some kernels, so the check proves nothing"
    );
    let mut count = 0;
    for message in Message::parse_stream(messages.as_bytes()) {
        let Message::CompilerArtifact(artifact) = message? else { continue };
        let name = &artifact.target.name;
        for file in artifact.filenames.iter().filter(|file| file.extension() == Some("rlib")) {
            let found = kernels_in(shell, file.as_str())?;
            ensure!(found.is_empty(), "{name} compiles {found:?}: mark what reaches them `#[inline]`");
            count += 1;
        }
    }
    ensure!(count > 0, "Cargo named no library");
    println!("no library compiles the carry-less kernels");
    Ok(())
}
