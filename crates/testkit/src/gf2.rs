//! Shift-and-xor oracles and seeded cases for packed polynomials over GF(2).

use overplace_field::raw::Cpu;
use overplace_gf2x::Engine;
use overplace_gf2x::raw::PackedThresholds;

use crate::Random;

/// Returns bit `i`, which is 0 past the end.
pub fn bit(a: &[u64], i: usize) -> bool {
    a.get(i / 64).is_some_and(|word| word >> (i % 64) & 1 == 1)
}

/// Returns `words` words whose bit `i` is `bit(i)`.
pub fn from_bits(words: usize, bit: impl Fn(usize) -> bool) -> Vec<u64> {
    (0..words).map(|j| (0..64).fold(0, |word, i| word | u64::from(bit(64 * j + i)) << i)).collect()
}

/// Returns `a + b`, with the length of `a`.
pub fn xor(a: &[u64], b: &[u64]) -> Vec<u64> {
    a.iter().enumerate().map(|(j, word)| word ^ b.get(j).unwrap_or(&0)).collect()
}

/// `c += x^shift·a`, as far as `c` reaches.
// Test builds do not inline iterators, so the oracles' inner loops count for themselves.
fn add_shifted(c: &mut [u64], a: &[u64], shift: usize) {
    let (c, mut i, mut carry) = (&mut c[shift / 64..], 0, 0);
    let len = a.len().min(c.len());
    while i < len {
        let moved = u128::from(a[i]) << (shift % 64);
        c[i] ^= moved as u64 | carry;
        (i, carry) = (i + 1, (moved >> 64) as u64);
    }
    c.get_mut(len).into_iter().for_each(|top| *top ^= carry);
}

/// Returns `a·b`.
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut c: Vec<u64> = vec![0; a.len() + b.len()];
    (0..64 * b.len()).filter(|&i| bit(b, i)).for_each(|i| add_shifted(&mut c, a, i));
    c
}

/// Returns the remainder followed by the quotient, with the length of `a`, for `b` of degree `d`.
pub fn div_rem(a: &[u64], b: &[u64], d: usize) -> Vec<u64> {
    let (mut a, lower) = (a.to_vec(), from_bits(d.div_ceil(64), |i| i < d && bit(b, i)));
    for top in (d..64 * a.len()).rev() {
        if bit(&a, top) {
            add_shifted(&mut a, &lower, top - d);
        }
    }
    a
}

/// Returns `a mod b` in `words` words, for `b` of degree `d`.
pub fn rem(a: &[u64], b: &[u64], d: usize, words: usize) -> Vec<u64> {
    let both = div_rem(a, b, d);
    from_bits(words, |i| i < d && bit(&both, i))
}

impl Random {
    /// Returns `len` uniform words.
    pub fn words(&mut self, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.bits()).collect()
    }

    /// Returns a polynomial below degree `bits`: uniform, all ones, sparse, or zero on one side.
    pub fn packed(&mut self, bits: usize) -> Vec<u64> {
        let (noise, mark, pattern) = (self.words(bits.div_ceil(64)), self.up_to(bits), self.up_to(7));
        let few: Vec<usize> = (0..self.up_to(4))
            .map(|_| [self.up_to(bits), bits.saturating_sub(self.up_to(70))][self.up_to(1)])
            .collect();
        from_bits(noise.len(), |i| {
            i < bits
                && match pattern {
                    0 => true,
                    1 | 2 => few.contains(&i),
                    3 => i >= mark && bit(&noise, i),
                    4 => i < mark && bit(&noise, i),
                    _ => bit(&noise, i),
                }
        })
    }

    /// Returns a bit length of at most `longest`, often at or next to a word boundary.
    pub fn bit_len(&mut self, longest: usize) -> usize {
        let limit = self.pick(&[130, longest / 8, longest, longest]);
        let bits = self.up_to(limit);
        self.pick(&[bits, bits, bits / 64 * 64, bits / 64 * 64 + 1, (bits / 64 * 64).saturating_sub(1)])
    }

    /// Returns dirty scratch for packed words, as [`Self::scratch`] does.
    pub fn packed_scratch(&mut self, full: usize) -> Vec<u64> {
        self.scratch(&overplace_field::F2_60, full)
    }
}

/// Runs `property` on every back end, with the usual thresholds and with tiny ones.
pub fn check(cases: u64, property: impl Fn(&Engine, &mut Random)) {
    let cases: u64 = (cases * u64::from(crate::cases::cases())).div_ceil(crate::cases::USUAL_CASES.into());
    for (cpu, seed) in
        Cpu::variants().flat_map(|cpu| (0..cases).map(move |case| (cpu, case ^ crate::cases::seed())))
    {
        let (mut engine, mut random) = (Engine::on(cpu), Random(seed));
        let [karatsuba, batch, transform, buffer]: [usize; 4] =
            [6, 90, 60, 3000].map(|limit| random.up_to(limit));
        let buffer = random.pick(&[0, buffer % 10, buffer % 100, buffer]);
        let tiny = PackedThresholds {
            karatsuba,
            batch,
            transform: random.pick(&[transform, usize::MAX]),
            parallel: 8,
            buffer,
        };
        engine.thresholds =
            random.pick(&[engine.thresholds, PackedThresholds { buffer, ..engine.thresholds }, tiny, tiny]);
        let outcome =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| property(&engine, &mut random)));
        assert!(outcome.is_ok(), "seed {seed} failed on {engine:?}");
    }
}
