//! The program that `cargo xtask constant-time` runs under valgrind.
//!
//! The operands are marked undefined, so valgrind reports any branch or address that depends on
//! them. With the argument `leak` it calls a function that does branch, to prove the check can fail.
#![allow(unsafe_code)]

use std::hint::black_box;

use overplace_gf2x::{Backend, Engine, Error, bit_len};

/// Sends memcheck its request to treat `words` as undefined. Outside valgrind this does nothing.
fn mark_undefined(words: &mut [u64]) {
    let request: [usize; 6] =
        [0x4d43_0001, words.as_mut_ptr().expose_provenance(), size_of_val(words), 0, 0, 0];
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the rotations add up to two whole turns and the exchange is of a register with itself.
    unsafe {
        std::arch::asm!("rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx", in("rax") request.as_ptr(), inout("rdx") 0usize => _);
    }
    black_box(request);
}

fn secret(len: usize) -> Vec<u64> {
    let mut words: Vec<u64> = (1..=len as u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)).collect();
    mark_undefined(&mut words);
    words
}

fn main() -> Result<(), Error> {
    if std::env::args().any(|argument| argument == "leak") {
        black_box(bit_len(&secret(9)));
        return Ok(());
    }
    for backend in Backend::available() {
        let engine = Engine::with_backend(backend)?;
        // Schoolbook, the lanes, pieces, Karatsuba steps, the transform, and the cyclotomic moduli.
        for (m, n) in [(1, 1), (5, 19), (193, 193), (901, 100), (2501, 2501), (16384, 16384)] {
            for scratch_len in [0, engine.mul_scratch_len(m, n)] {
                let mut c: Vec<u64> = vec![0; m + n];
                engine.mul(&mut c, &secret(m), &secret(n), &mut vec![0; scratch_len])?;
                black_box(c);
            }
        }
        // The rings of HQC and BIKE, and one too long for the stack buffer.
        for n in [17669, 35851, 57637, 12323, 24659, 40973, 600_001usize] {
            let mut c: Vec<u64> = vec![0; n.div_ceil(64)];
            engine.mul_cyclic(&mut c, &secret(n.div_ceil(64)), &secret(n.div_ceil(64)), n, &mut [])?;
            black_box(c);
        }
        // A small buffer brings the windows of a long cyclic product down to this length.
        let (mut cramped, mut c) = (engine, vec![0; 3000]);
        cramped.thresholds.buffer = 256;
        cramped.mul_cyclic(&mut c, &secret(3000), &secret(3000), 64 * 3000 - 7, &mut [])?;
        black_box(c);
        println!("checked the {backend} back end");
    }
    Ok(())
}
