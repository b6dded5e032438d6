//! Names the CPU behind a run's figures.

use overplace_remainder::Backend;
use overplace_simd::raw::{Cpu, Extension};

/// Returns the CPU as Linux describes it. A virtual one hides its name, but not its family and model.
fn processor() -> Option<String> {
    let text = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let field = |name: &str| {
        text.lines()
            .filter_map(|line| line.split_once(':'))
            .find(|(key, _)| key.trim() == name)
            .map(|(_, value)| value.trim())
    };
    if let (Some(maker), Some(part)) = (field("CPU implementer"), field("CPU part")) {
        return Some(format!("implementer {maker}, part {part}"));
    }
    Some(format!("{}, family {}, model {}", field("model name")?, field("cpu family")?, field("model")?))
}

/// Prints the back ends to time, fastest first: the portable one only if there is no other.
pub fn list() {
    let names = [
        (Extension::Fma, "FMA"),
        (Extension::Ifma, "IFMA"),
        (Extension::VectorCarryless, if cfg!(target_arch = "aarch64") { "PMULL" } else { "VPCLMULQDQ" }),
        (Extension::BitMatrices, "GFNI"),
    ];
    let processor = processor().unwrap_or_else(|| std::env::consts::ARCH.to_owned());
    let cpus: Vec<Cpu> = Backend::available().filter_map(Cpu::new).collect();
    for cpu in cpus[usize::from(cpus.len() > 1)..].iter().rev() {
        let used: Vec<&str> = names.iter().filter(|name| cpu.has(name.0)).map(|name| name.1).collect();
        println!(
            "{}\t{processor}\t{}",
            cpu.backend(),
            if used.is_empty() { "none".to_owned() } else { used.join(", ") }
        );
    }
}
