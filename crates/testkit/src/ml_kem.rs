//! The polynomial arithmetic of ML-KEM in plain scalar code, after Algorithms 9 to 12 of FIPS 203.

/// The modulus.
pub const Q: u32 = 3329;
/// The root of unity of order 256.
pub const ZETA: u32 = 17;
/// The coefficients of a polynomial.
pub const N: usize = 256;

/// Returns `ζ^(step·rev(i) + first)` for each `i` of seven bits.
const fn powers(first: u8, step: u8) -> [u32; N / 2] {
    let (mut table, mut i) = ([1; N / 2], 0);
    while i < N / 2 {
        let mut exponent = step * ((i as u8).reverse_bits() >> 1) + first;
        while exponent > 0 {
            (table[i], exponent) = (table[i] * ZETA % Q, exponent - 1);
        }
        i += 1;
    }
    table
}

static TWIDDLES: [u32; N / 2] = powers(0, 1);
static RATIOS: [u32; N / 2] = powers(1, 2);
/// The inverse of 128.
const SCALE: u32 = 3303;

fn add(x: u32, y: u32) -> u32 {
    (x + y).min((x + y).wrapping_sub(Q))
}

/// `NTT`.
pub fn ntt(f: &mut [u32]) {
    for blocks in (0..7).map(|layer| 1 << layer) {
        for (block, &zeta) in f.chunks_exact_mut(N / blocks).zip(&TWIDDLES[blocks..]) {
            let (lo, hi) = block.split_at_mut(block.len() / 2);
            for (x, y) in lo.iter_mut().zip(hi) {
                let t = zeta * *y % Q;
                (*x, *y) = (add(*x, t), add(*x, Q - t));
            }
        }
    }
}

/// `NTT⁻¹`.
pub fn inverse_ntt(f: &mut [u32]) {
    for blocks in (0..7).rev().map(|layer| 1 << layer) {
        for (block, &zeta) in f.chunks_exact_mut(N / blocks).zip(TWIDDLES[..2 * blocks].iter().rev()) {
            let (lo, hi) = block.split_at_mut(block.len() / 2);
            for (x, y) in lo.iter_mut().zip(hi) {
                (*x, *y) = (add(*x, *y), zeta * (*y + Q - *x) % Q);
            }
        }
    }
    f.iter_mut().for_each(|x| *x = *x * SCALE % Q);
}

/// Adds `MultiplyNTTs(f, g)` to `h`.
pub fn mul_acc(h: &mut [u32], f: &[u32], g: &[u32]) {
    let factors = f.as_chunks().0.iter().zip(g.as_chunks().0).zip(RATIOS);
    for ([c0, c1], ((&[a0, a1], &[b0, b1]), gamma)) in h.as_chunks_mut().0.iter_mut().zip(factors) {
        *c0 = (*c0 + a0 * b0 + a1 * b1 % Q * gamma) % Q;
        *c1 = (*c1 + a0 * b1 + a1 * b0) % Q;
    }
}
