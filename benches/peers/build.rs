//! Compiles the shims and links the peers, if `cargo xtask bench --peers` says where they are.

fn main() {
    println!("cargo::rerun-if-env-changed=PEERS_PREFIX");
    println!("cargo::rerun-if-changed=shim");
    let (Ok(prefix), Ok(_)) = (std::env::var("PEERS_PREFIX"), std::env::var("CARGO_FEATURE_PEERS")) else {
        return;
    };
    let mut shims = cc::Build::new();
    let is_x86 = std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64");
    shims
        .cpp(true)
        .flag_if_supported(if is_x86 { "-march=native" } else { "-mcpu=native" })
        .flag("-isystem")
        .flag(format!("{prefix}/include"));
    shims.files(["shim/fields.cpp", "shim/flint.cpp", "shim/heap.cpp", "shim/ntl.cpp"]).compile("shims");
    println!("cargo::rustc-link-search={prefix}/lib");
    println!("cargo::rustc-link-arg=-Wl,-rpath,{prefix}/lib");
    for library in ["flint", "ntl", "gf2x", "gmp"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
