//! `cargo xtask layers`: crates depend only on lower layers, and `unsafe` stays in its places.

use std::path::{Path, PathBuf};

use anyhow::ensure;
use cargo_metadata::{DependencyKind, MetadataCommand, Package};
use xshell::Shell;

/// The library crates, from the bottom up.
const LAYERS: [&[&str]; 13] = [
    &["simd"],
    &["ring"],
    &["field"],
    &["ntt"],
    &["gf2x"],
    &["inplace-mul"],
    &["toeplitz"],
    &["remainder"],
    &["multipoint", "polymatrix"],
    &["series", "gcd"],
    &["factor"],
    &["ark", "p3"],
    &["overplace"],
];
/// The simd crate, and the one cast between Plonky3's elements and their words.
const UNSAFE_PLACES: [&str; 2] = ["crates/simd", "crates/p3/src/words.rs"];
/// The prefix of another project's crates, and the one crate that may know them.
const ADAPTERS: [(&str, &str); 3] =
    [("ark-", "overplace-ark"), ("p3-", "overplace-p3"), ("pyo3", "overplace-python")];

fn layer(package: &str) -> Option<usize> {
    let name = package.strip_prefix("overplace-").unwrap_or(package);
    LAYERS.iter().position(|layer| layer.contains(&name))
}

/// Returns the packages that are published.
pub fn libraries(shell: &Shell) -> anyhow::Result<Vec<Package>> {
    let packages = MetadataCommand::new().current_dir(shell.current_dir()).no_deps().exec()?.packages;
    Ok(packages.into_iter().filter(|package| package.publish.is_none()).collect())
}

fn may_depend(package: &str, dependency: &str) -> bool {
    if dependency.starts_with("overplace") {
        layer(dependency).is_some() && layer(dependency) < layer(package)
    } else {
        ADAPTERS.iter().all(|&(prefix, adapter)| !dependency.starts_with(prefix) || package == adapter)
    }
}

/// Returns the numbers of the lines that use `unsafe` where they may not.
fn unsafe_lines(path: &Path, source: &str) -> Vec<usize> {
    let uses = |line: &str| {
        !line.trim_start().starts_with("//")
            && line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "unsafe")
    };
    let allowed = UNSAFE_PLACES.iter().any(|place| path.starts_with(place));
    (1..).zip(source.lines()).filter(|(_, line)| !allowed && uses(line)).map(|(number, _)| number).collect()
}

fn files(shell: &Shell, path: PathBuf) -> anyhow::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path]);
    }
    Ok(shell
        .read_dir(path)?
        .into_iter()
        .map(|entry| files(shell, entry))
        .collect::<anyhow::Result<Vec<Vec<PathBuf>>>>()?
        .concat())
}

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    let (root, mut faults): (PathBuf, Vec<String>) = (shell.current_dir(), Vec::new());
    for package in libraries(shell)? {
        let name = &package.name;
        ensure!(layer(name).is_some(), "{name} has no layer: give it one in {}", file!());
        let used =
            package.dependencies.iter().filter(|dependency| dependency.kind != DependencyKind::Development);
        faults.extend(
            used.filter(|used| !may_depend(name, &used.name))
                .map(|used| format!("{name} may not depend on {}", used.name)),
        );
        for file in files(shell, package.manifest_path.with_file_name("src").into())? {
            let path = file.strip_prefix(&root)?;
            let lines = unsafe_lines(path, &shell.read_file(path)?);
            faults.extend(
                lines
                    .iter()
                    .map(|line| format!("{}:{line} uses `unsafe` outside the simd crate", path.display())),
            );
        }
    }
    ensure!(faults.is_empty(), "the layers are broken:\n{}", faults.join("\n"));
    println!("every dependency points down, and `unsafe` stays in its places");
    Ok(())
}

#[test]
fn only_downward_dependencies_pass() {
    assert!(may_depend("overplace-remainder", "overplace-field") && may_depend("overplace-ark", "ark-ff"));
    for (package, dependency) in [
        ("overplace-ntt", "overplace-gf2x"),
        ("overplace-multipoint", "overplace-polymatrix"),
        ("overplace-ark", "overplace-testkit"),
        ("overplace-field", "ark-ff"),
        ("overplace-ark", "p3-field"),
    ] {
        assert!(!may_depend(package, dependency));
    }
}

#[test]
fn unsafe_is_found_outside_the_simd_crate() {
    let source = "#![forbid(unsafe_code)]\n// unsafe\nlet x = unsafe{ y };\nunsafe impl Send for X {}";
    assert_eq!(unsafe_lines(Path::new("crates/simdx/src/lib.rs"), source), [3, 4]);
    assert!(unsafe_lines(Path::new("crates/simd/src/x86/avx2.rs"), source).is_empty());
}
