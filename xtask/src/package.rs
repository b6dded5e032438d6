//! `cargo xtask package`: what users get, tried as users would.

use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::ensure;
use xshell::{Shell, cmd};

const PROGRAM: &str = r#"use overplace::{Error, Fp32, Poly};

fn main() -> Result<(), Error> {
    let field = Fp32::new(17)?;
    let (a, b) = (Poly::new(&field, vec![5, 2, 0, 1])?, Poly::new(&field, vec![1, 0, 1])?);
    let (q, r) = overplace_remainder::owned::div_rem(&field, a.coeffs(), b.coeffs())?;
    println!("{q:?} {r:?}; {}; {:?}; {}", a.gcd(&b)?, b.roots()?, b.series_sqrt(3)?);
    Ok(())
}
"#;

/// Builds and runs a program in `folder`, outside the checkout, whose manifest ends with `dependencies`.
fn divide(shell: &Shell, folder: &Path, dependencies: &str) -> anyhow::Result<()> {
    let manifest = format!("[package]\nname = 'outside'\nedition = '2024'\n[dependencies]\n{dependencies}");
    shell.write_file(folder.join("Cargo.toml"), manifest)?;
    shell.write_file(folder.join("src/main.rs"), PROGRAM)?;
    let _inside = shell.push_dir(folder);
    let printed = cmd!(shell, "cargo run --quiet").read()?;
    ensure!(printed == "[0, 1] [5, 1]; 1; [4, 13]; 9x^2 + 1", "the outside program printed {printed}");
    Ok(())
}

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    // Without debug assertions, a program compiles only the kernels that it uses.
    let _quick =
        ["DEBUG", "DEBUG_ASSERTIONS"].map(|key| shell.push_env(format!("CARGO_PROFILE_DEV_{key}"), "false"));
    // Cargo keeps what it unpacked of a version by the folder's name, and temporary names repeat.
    let (root, outside) = (shell.current_dir(), shell.create_temp_dir()?);
    let folder = &outside.path().join(UNIX_EPOCH.elapsed()?.as_nanos().to_string());
    // Cargo would verify each package by a build of its own. One build of them all follows.
    cmd!(shell, "cargo package --quiet --workspace --no-verify --allow-dirty --target-dir {folder}/target")
        .run()?;
    let mut patches = String::new();
    for package in crate::layers::libraries(shell)? {
        let name = format!("{}-{}", package.name, package.version);
        cmd!(shell, "tar -xzf {folder}/target/package/{name}.crate -C {folder}").quiet().run()?;
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            let packaged = shell.read_file(folder.join(&name).join(file))?;
            ensure!(file == "README.md" || packaged == shell.read_file(file)?, "{name} has another {file}");
        }
        let documents_all = package.metadata["docs"]["rs"]["all-features"] == true;
        ensure!(
            package.rust_version.is_some() && package.description.is_some() && documents_all,
            "{name} lacks metadata"
        );
        patches += &format!("{} = {{ path = '../{name}' }}\n", package.name);
    }
    let version = env!("CARGO_PKG_VERSION");
    divide(
        shell,
        &folder.join("from-packages"),
        &format!("overplace = '{version}'\noverplace-remainder = '{version}'\n[patch.crates-io]\n{patches}"),
    )?;
    let manifest = folder.join("from-packages/Cargo.toml");
    cmd!(shell, "cargo check --quiet --manifest-path {manifest} --features overplace/ark-06").run()?;
    println!("a program divides with the packaged crates");
    divide(
        shell,
        &folder.join("from-git"),
        &format!(
            "overplace = {{ git = 'file://{0}' }}\noverplace-remainder = {{ git = 'file://{0}' }}\n",
            root.display()
        ),
    )?;
    println!("a program divides with the last commit, by its git URL");
    Ok(())
}
