//! The instructions that a program executes, from qemu's log of its blocks.

use std::collections::HashMap;

use anyhow::Context;

/// The function that the traced program calls before and after each kernel.
const BOUNDARY: &str = "boundary_of_the_trace";

/// Returns the instructions executed within each pair of boundaries, from a log of `in_asm,exec,nochain`.
pub fn between_boundaries(log: &str) -> anyhow::Result<Vec<Vec<&str>>> {
    let (mut blocks, mut open): (HashMap<u64, Vec<&str>>, Option<u64>) = (HashMap::new(), None);
    let (mut traces, mut is_inside, mut was_boundary): (Vec<Vec<&str>>, bool, bool) =
        (Vec::new(), false, false);
    for line in log.lines() {
        let unread = || format!("cannot read `{line}` in qemu's log");
        if let Some((address, rest)) = line.strip_prefix("0x").and_then(|line| line.split_once(':')) {
            let address = u64::from_str_radix(address, 16).with_context(unread)?;
            let block = blocks.entry(*open.get_or_insert(address)).or_default();
            if open == Some(address) {
                block.clear();
            }
            // The encoding stands before the text.
            block.push(rest.trim().split_once(' ').with_context(unread)?.1.trim());
            continue;
        }
        open = None;
        if line.starts_with("Trace") {
            let is_boundary = line.contains(BOUNDARY);
            if is_boundary && !was_boundary {
                is_inside = !is_inside;
                traces.extend(is_inside.then(Vec::new));
            } else if let Some(trace) = traces.last_mut().filter(|_| is_inside && !is_boundary) {
                let address = u64::from_str_radix(line.split('/').nth(1).with_context(unread)?, 16)?;
                trace.extend(blocks.get(&address).with_context(unread)?);
            }
            was_boundary = is_boundary;
        }
    }
    Ok(traces)
}

fn mnemonic(instruction: &str) -> &str {
    instruction.split_whitespace().next().unwrap_or("")
}

pub fn is_call(instruction: &str) -> bool {
    matches!(mnemonic(instruction), "bl" | "blr")
}

/// Returns whether it moves a whole vector between a register and the stack frame.
pub fn is_spill(instruction: &str) -> bool {
    let is_vector = instruction.split_whitespace().nth(1).is_some_and(|register| register.starts_with('q'));
    is_vector && (instruction.contains("[sp") || instruction.contains("[x29"))
}

/// Returns it as llvm-mca takes it. That follows no jump, and would give a call a hundred cycles.
pub fn straightened(instruction: &str) -> String {
    match (mnemonic(instruction), instruction.rsplit_once('#')) {
        ("bl" | "blr" | "br" | "ret" | "b", _) => "b .".to_owned(),
        ("cbz" | "cbnz" | "tbz" | "tbnz" | "adr" | "adrp", Some((start, _))) => format!("{start} ."),
        (name, _) if name.starts_with("b.") => format!("{name} ."),
        _ => without_writeback(instruction).unwrap_or_else(|| instruction.to_owned()),
    }
}

/// Splits an access that moves its base register in two, as a CPU does. In llvm-mca the new address would
/// wait for the data of a store, and so would the next turn of a loop.
fn without_writeback(instruction: &str) -> Option<String> {
    let (start, address) = instruction.rsplit_once(" [")?;
    let (base, is_before) = match address.split_once("], ") {
        Some((base, _)) => (base, false),
        None => (address.strip_suffix("]!")?.split_once(',')?.0, true),
    };
    let (access, step) = (format!("{start} [{base}]"), format!("add {base}, {base}, #16"));
    Some(if is_before { format!("{step}\n{access}") } else { format!("{access}\n{step}") })
}

#[test]
fn blocks_are_replayed_between_the_boundaries_only() {
    let run = |address: &str, name: &str| format!("Trace 0: 0x7f [0000/{address}/0001/0002] {name}\n");
    let log = [
        "IN: f\n0x0010:  4ea18400  add      v0.4s, v0.4s, v1.4s\n0x0014:  54ffffe1  b.ne     #0x10\n\n",
        &run("10", "f"),
        &run("20", BOUNDARY),
        &run("10", "f"),
        &run("10", "f"),
        &run("20", BOUNDARY),
        &run("10", "f"),
    ];
    let log = log.concat();
    let [trace] = &between_boundaries(&log).unwrap()[..] else { panic!("one trace") };
    let lines: Vec<String> = trace.iter().map(|line| straightened(line)).collect();
    assert_eq!(lines, ["add      v0.4s, v0.4s, v1.4s", "b.ne .", "add      v0.4s, v0.4s, v1.4s", "b.ne ."]);
    assert_eq!(straightened("str q1, [x2], #0x10"), "str q1, [x2]\nadd x2, x2, #16");
    assert_eq!(["str q1, [sp, #16]", "str x1, [sp]", "ldr q0, [x2]"].map(is_spill), [true, false, false]);
}
