//! `cargo xtask oldest`: the library builds with the least version that it asks of each dependency.

use std::collections::BTreeSet;

use anyhow::Context;
use cargo_metadata::DependencyKind;
use xshell::{Shell, cmd};

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    let mut lines: BTreeSet<String> = BTreeSet::new();
    for package in crate::layers::libraries(shell)? {
        let (name, path) =
            (&package.name, package.manifest_path.parent().context("a manifest has a folder")?);
        let features: Vec<&String> = package.features.keys().collect();
        lines.insert(format!("{name} = {{ path = '{path}', features = {features:?} }}"));
        let outside = package.dependencies.iter().filter(|used| used.path.is_none());
        for used in outside.filter(|used| used.kind != DependencyKind::Development) {
            let least =
                used.req.comparators.first().with_context(|| format!("{} has no version", used.name))?;
            let (name, [major, minor, patch]) =
                (&used.name, [least.major, least.minor.unwrap_or(0), least.patch.unwrap_or(0)]);
            lines.insert(format!(
                "least-{name}-{major}-{minor} = {{ package = '{name}', version = '={major}.{minor}.{patch}', \
                 default-features = false }}"
            ));
        }
    }
    let _inside = shell.push_dir("target/oldest");
    let dependencies = lines.into_iter().collect::<Vec<String>>().join("\n");
    let manifest = "[workspace]\n[package]\nname = 'oldest'\nedition = '2024'\n[dependencies]";
    shell.write_file("Cargo.toml", format!("{manifest}\n{dependencies}\n"))?;
    shell.write_file("src/lib.rs", "")?;
    shell.remove_path("Cargo.lock")?;
    cmd!(shell, "cargo check --quiet").run().context("a dependency's least version is too old")?;
    println!("the library builds with the least version of each dependency");
    Ok(())
}
