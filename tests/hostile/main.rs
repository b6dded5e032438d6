//! Arbitrary lengths, values and scratch, thrown at every public function. The result is right or an
//! `Error`, and no input changes. Buffers have their exact size, and stand against guard pages.
//!
//! The conformance suites of the upper crates are here too, to share the code that is compiled for each ring.
#![cfg(unix)]

#[cfg(not(feature = "one-ring"))]
mod ark;
mod choices;
mod cliffs;
mod columns;
mod cuts;
mod divisions;
mod euclid;
mod everyday;
mod factors;
mod fields;
mod harness;
mod matrices;
mod no_fields;
mod packed;
mod points;
mod polynomials;
mod products;
mod resources;
mod series;
mod sizes;
mod spectra;
mod storage;
mod sweeps;
mod text;
mod transforms;

use std::os::unix::process::ExitStatusExt;

#[test]
fn a_step_over_either_end_faults() {
    if let Ok(offset) = std::env::var("OVERSTEP") {
        return assert_eq!(overplace_testkit::guarded::overstep(offset.parse().unwrap()), 7);
    }
    let signal = |offset| {
        let program = std::env::current_exe().unwrap().into_os_string();
        let mut words = std::env::var_os("OVERPLACE_EMULATOR").into_iter().chain([program]);
        let mut child = std::process::Command::new(words.next().unwrap());
        child.args(words);
        child.arg("a_step_over_either_end").env("OVERSTEP", offset).current_dir(std::env::temp_dir());
        child.output().unwrap().status.signal()
    };
    assert_eq!(["-1", "0", "2", "3"].map(|offset| signal(offset).is_some()), [true, false, false, true]);
}
