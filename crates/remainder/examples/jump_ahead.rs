//! Jumps Blackman and Vigna's xoshiro256 generator ahead by any number of steps.
//!
//! `cargo run --release --example jump_ahead`. A step is a linear map `T` over GF(2). If `P(T) = 0`,
//! then `T^e = J(T)` for `J = x^e mod P`, and applying that takes 256 steps whatever `e` is.

use overplace_remainder::{Error, gf2};

type State = [u64; 4];

const BITS: usize = 256;
const SEED: State = [1, 2, 3, 4];
/// The polynomial that the authors publish for a jump of 2^128 steps.
const PUBLISHED_JUMP: State =
    [0x180e_c6d3_3cfd_0aba, 0xd5a6_1266_f0c9_392c, 0xa958_2618_e03f_c9aa, 0x39ab_dc45_29b1_661c];

fn step([a, b, c, d]: State) -> State {
    [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, (b ^ d).rotate_left(45)]
}

fn orbit(start: State) -> impl Iterator<Item = State> {
    std::iter::successors(Some(start), |&state| Some(step(state)))
}

/// Finds `P` from one bit of each state, by Berlekamp and Massey's algorithm.
fn characteristic_polynomial() -> Vec<u64> {
    let bits: Vec<bool> = orbit(SEED).take(2 * BITS).map(|state| state[0] & 1 == 1).collect();
    let mut taps: Vec<bool> = (0..=2 * BITS).map(|i| i == 0).collect();
    let (mut previous, mut degree, mut gap): (Vec<bool>, usize, usize) = (taps.clone(), 0, 1);
    for n in 0..bits.len() {
        if (0..=degree).fold(false, |sum, i| sum ^ (taps[i] & bits[n - i])) {
            let before = taps.clone();
            taps[gap..].iter_mut().zip(&previous).for_each(|(tap, &other)| *tap ^= other);
            if 2 * degree <= n {
                (previous, degree, gap) = (before, n + 1 - degree, 0);
            }
        }
        gap += 1;
    }
    taps[..=degree]
        .rchunks(64)
        .map(|word| word.iter().fold(0, |word, &tap| word << 1 | u64::from(tap)))
        .collect()
}

fn jump_polynomial(steps: &[u64]) -> Result<State, Error> {
    let mut jump: State = [0; 4];
    gf2::pow_x(&mut jump, steps, &mut characteristic_polynomial(), &mut [])?;
    Ok(jump)
}

fn apply(jump: State, state: State) -> State {
    let chosen = orbit(state).take(BITS).enumerate().filter(|(i, _)| jump[i / 64] >> (i % 64) & 1 == 1);
    chosen.fold([0; 4], |sum, (_, state)| std::array::from_fn(|k| sum[k] ^ state[k]))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let steps: usize = 100_000_007;
    if orbit(SEED).nth(steps) != Some(apply(jump_polynomial(&[steps as u64])?, SEED)) {
        return Err("the jump differs from stepping".into());
    }
    println!("a jump of {steps} equals as many steps");
    if jump_polynomial(&[0, 0, 1])? != PUBLISHED_JUMP {
        return Err("the jump of 2^128 differs from the published one".into());
    }
    println!("x^(2^128) mod P equals the published jump polynomial");
    Ok(())
}
