//! Cargo for another architecture, with its programs run under qemu.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use xshell::{Cmd, Shell, cmd};

/// A Linux target.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Target {
    pub triple: &'static str,
    /// The prefix of its C compiler, and the folder of its libraries under `/usr`.
    gnu: &'static str,
    pub qemu: &'static str,
    /// Its name in Debian.
    debian: &'static str,
}

pub const AARCH64: Target = Target {
    triple: "aarch64-unknown-linux-gnu",
    gnu: "aarch64-linux-gnu",
    qemu: "qemu-aarch64",
    debian: "arm64",
};
pub const POWERPC: Target = Target {
    triple: "powerpc-unknown-linux-gnu",
    gnu: "powerpc-linux-gnu",
    qemu: "qemu-ppc",
    debian: "powerpc",
};

#[derive(clap::Args)]
pub struct Compiler {
    /// Use Debian's Rust compiler for AArch64. By default, only if rustup has no such target to give.
    #[arg(long)]
    debian: bool,
}

/// A compiler that has the target's standard library.
pub struct Toolchain<'a> {
    shell: &'a Shell,
    target: Target,
    /// Where Debian's compiler is unpacked, if that is the one.
    unpacked: Option<PathBuf>,
}

pub fn is_installed(shell: &Shell, triple: &str) -> anyhow::Result<bool> {
    Ok(shell.path_exists(cmd!(shell, "rustc --print target-libdir --target {triple}").read()?))
}

/// Returns the dependency of a Debian package whose name starts with `prefix`.
fn dependency(shell: &Shell, package: &str, prefix: &str) -> anyhow::Result<String> {
    let text = cmd!(shell, "apt-cache depends {package}").read()?;
    let mut names = text.lines().filter_map(|line| line.trim().strip_prefix("Depends: "));
    Ok(names
        .find(|name| name.starts_with(prefix))
        .with_context(|| format!("{package} needs no {prefix}"))?
        .into())
}

/// Unpacks Debian's newest compiler, with its library for the target. Nothing is installed.
fn unpack_from_debian(shell: &Shell, target: Target) -> anyhow::Result<PathBuf> {
    let root = shell.current_dir().join("target/debian-rust");
    if root.join("usr").exists() {
        return Ok(root);
    }
    let (temporary, foreign) = (shell.create_dir("target/debian-download")?, target.debian);
    let _inside = shell.push_dir(&temporary);
    shell.create_dir("lists/partial")?;
    let apt = [
        format!("-oAPT::Architectures::={foreign}"),
        format!("-oDir::State::Lists={}/lists", temporary.display()),
    ];
    let apt = &apt;
    cmd!(shell, "apt-get {apt...} update").ignore_stdout().run()?;
    let runtime = dependency(shell, "libstd-rust-web-dev", "libstd-rust-web-")?;
    let llvm = dependency(shell, &runtime, "libllvm")?;
    let solver = dependency(shell, &llvm, "libz3")?;
    cmd!(shell, "apt-get {apt...} download rustc-web rust-web-clippy libstd-rust-web-dev libstd-rust-web-dev:{foreign} {runtime} {llvm} {solver}").run()?;
    for package in shell.read_dir(".")?.iter().filter(|path| path.extension().is_some_and(|end| end == "deb"))
    {
        cmd!(shell, "dpkg-deb --extract {package} root").quiet().run()?;
    }
    // The move comes last, so that an interrupted run is not taken for a finished one.
    std::fs::rename(temporary.join("root"), &root)?;
    shell.remove_path(&temporary)?;
    Ok(root)
}

impl<'a> Toolchain<'a> {
    pub fn new(shell: &'a Shell, target: Target, options: &Compiler) -> anyhow::Result<Self> {
        let Target { triple, gnu, qemu, debian } = target;
        for tool in [qemu, &format!("{gnu}-gcc")] {
            ensure!(
                cmd!(shell, "{tool} --version").quiet().read().is_ok(),
                "{tool} is not installed. On Debian: apt-get install qemu-user gcc-{gnu} libc6-dev-{debian}-cross"
            );
        }
        let from_rustup = || -> anyhow::Result<bool> {
            Ok(is_installed(shell, triple)?
                || cmd!(shell, "timeout 90 rustup target add {triple}").run().is_ok())
        };
        let unpacked = match (!options.debian && from_rustup()?, target == AARCH64) {
            (true, _) => None,
            (false, true) => {
                Some(unpack_from_debian(shell, target).context("Debian's compiler cannot be fetched")?)
            }
            (false, false) => bail!("only rustup has a standard library for {triple}"),
        };
        Ok(Self { shell, target, unpacked })
    }

    /// Returns `cargo SUBCOMMAND` for the target. Its programs run under qemu.
    pub fn cargo(&self, subcommand: &str) -> Cmd<'a> {
        let Target { triple, gnu, qemu, .. } = self.target;
        let setting = |name: &str| format!("CARGO_TARGET_{}_{name}", triple.replace('-', "_").to_uppercase());
        let command = cmd!(self.shell, "cargo {subcommand} --target {triple}")
            .envs([(setting("LINKER"), format!("{gnu}-gcc")), (setting("RUNNER"), qemu.into())])
            .env("QEMU_LD_PREFIX", Path::new("/usr").join(gnu))
            // A test that starts itself again has to do that through qemu too.
            .env("OVERPLACE_EMULATOR", qemu);
        let Some(root) = &self.unpacked else { return command };
        let shared = format!("{0}/usr/lib:{0}/usr/lib/{1}-linux-gnu", root.display(), std::env::consts::ARCH);
        command
            .envs([("RUSTC", root.join("usr/bin/rustc")), ("RUSTDOC", root.join("usr/bin/rustdoc"))])
            .envs([("CARGO_TARGET_DIR", root.join("target")), ("LD_LIBRARY_PATH", shared.into())])
    }

    /// Runs clippy for the target, with warnings denied.
    pub fn clippy(&self, arguments: &[&str]) -> anyhow::Result<()> {
        let Some(root) = &self.unpacked else {
            return Ok(self.cargo("clippy").args(arguments).args(["--", "-D", "warnings"]).run()?);
        };
        // `cargo clippy` would take the driver beside it, which cannot read that compiler's library.
        let command = self.cargo("check").env("RUSTC_WORKSPACE_WRAPPER", root.join("usr/bin/clippy-driver"));
        Ok(command.args(arguments).env("CLIPPY_ARGS", "-Dwarnings").run()?)
    }
}
