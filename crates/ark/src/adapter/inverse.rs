//! Inversion modulo a prime of four words, by Bernstein and Yang's division steps.
//!
//! It is not constant-time. A division of low degree spends most of its time here.

use overplace_field::raw::word_inverse;

use super::limbs::Words;

/// A signed number in limbs of 62 bits, of which only the last may be negative.
type Signed = [i64; 5];

const STEPS: u32 = 62;
const MASK: u64 = (1 << STEPS) - 1;

fn signed([a, b, c, d]: Words) -> Signed {
    [a, a >> 62 | b << 2, b >> 60 | c << 4, c >> 58 | d << 6, d >> 56].map(|limb| (limb & MASK) as i64)
}

/// Runs 62 steps on the low words, and returns the matrix that takes `(f, g)` to `2^62` times the result.
fn steps(delta: &mut i64, mut f: i64, mut g: i64) -> [[i64; 2]; 2] {
    let ([mut first, mut second], mut left): ([[i64; 2]; 2], u32) = ([[1, 0], [0, 1]], STEPS);
    loop {
        let zeros: u32 = g.trailing_zeros().min(left);
        (g, first, *delta, left) =
            (g >> zeros, first.map(|x| x << zeros), *delta + i64::from(zeros), left - zeros);
        if left == 0 {
            return [first, second];
        }
        if *delta > 0 {
            (*delta, f, g, first, second) = (-*delta, g, f.wrapping_neg(), second, first.map(|x| -x));
        }
        // No swap comes for 1 − delta steps, so that many low bits of g can be cancelled at once.
        let bits = left.min(6).min((1 - *delta) as u32);
        let multiple: i64 =
            f.wrapping_mul(g).wrapping_mul(f.wrapping_mul(f).wrapping_sub(2)) & ((1 << bits) - 1);
        g = g.wrapping_add(f.wrapping_mul(multiple));
        second = [second[0] + first[0] * multiple, second[1] + first[1] * multiple];
    }
}

/// Returns the sum of the multiples, shifted down by `shift` limbs.
fn combine<const N: usize>(terms: [(i64, &Signed); N], shift: usize) -> Signed {
    let (mut out, mut sum): ([i64; 6], i128) = ([0; _], 0);
    for i in 0..4 + shift {
        sum += terms.iter().map(|&(factor, x)| i128::from(factor) * i128::from(x[i])).sum::<i128>();
        (out[i], sum) = ((sum as u64 & MASK) as i64, sum >> STEPS);
    }
    out[4 + shift] =
        sum as i64 + if shift == 0 { terms.iter().map(|&(factor, x)| factor * x[4]).sum() } else { 0 };
    core::array::from_fn(|i| out[i + shift])
}

/// Returns `scale/x mod p`, for `0 < x < p` and `scale < p`.
pub(super) fn divide(scale: Words, x: Words, p: Words) -> Words {
    let (modulus, inverse) = (signed(p), word_inverse(p[0]).wrapping_neg());
    // Throughout, d·x = f·scale and e·x = g·scale modulo p. Each round adds at most p to |d| and |e|.
    let ([mut f, mut g, mut d, mut e], mut delta): ([Signed; 4], i64) =
        ([modulus, signed(x), [0; 5], signed(scale)], 1);
    while g != [0; 5] {
        let matrix = steps(&mut delta, f[0], g[0]);
        [f, g] = matrix.map(|[u, v]| combine([(u, &f), (v, &g)], 1));
        [d, e] = matrix.map(|[u, v]| {
            let low = u.wrapping_mul(d[0]).wrapping_add(v.wrapping_mul(e[0])) as u64;
            combine([(u, &d), (v, &e), ((low.wrapping_mul(inverse) & MASK) as i64, &modulus)], 1)
        });
    }
    // Now f is ±1.
    d = combine([(if f[4] < 0 { -1 } else { 1 }, &d)], 0);
    while d[4] >= 0 {
        d = combine([(1, &d), (-1, &modulus)], 0);
    }
    while d[4] < 0 {
        d = combine([(1, &d), (1, &modulus)], 0);
    }
    core::array::from_fn(|i| d[i] as u64 >> (2 * i) | (d[i + 1] as u64) << (62 - 2 * i))
}
