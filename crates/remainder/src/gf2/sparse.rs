//! Division by a packed divisor with few terms, in linear time.

use overplace_gf2x::Engine;

use super::aligned::{high_word, word_inverse};

/// A divisor counts as sparse with at most this many terms below its leading one.
const TERMS: usize = 8;
/// Below this degree the dense division takes no longer.
const LEAST_DEGREE: usize = 256;
/// The most words of quotient that one step finds.
const BLOCK: usize = 64;

pub(super) struct PackedSparse<'a> {
    engine: &'a Engine,
    d: usize,
    exponents: [usize; TERMS],
    count: usize,
    /// The bits of quotient that a step finds: all that are independent, or else one word.
    step: usize,
    /// The inverse of the divisor's top word, which is zero if the bits of a step are independent.
    inverse: u64,
}

impl<'a> PackedSparse<'a> {
    /// Returns `b`, of degree `d`, as terms, if it has few enough.
    pub(super) fn new(engine: &'a Engine, b: &[u64], d: usize) -> Option<Self> {
        let (mut exponents, mut count): ([usize; TERMS], usize) = ([0; TERMS], 0);
        for (index, &word) in b.iter().enumerate().filter(|&(_, &word)| word != 0) {
            for exponent in (0..64)
                .filter(|bit| word >> bit & 1 == 1)
                .map(|bit| 64 * index + bit)
                .filter(|&exponent| exponent < d)
            {
                *exponents.get_mut(count)? = exponent;
                count += 1;
            }
        }
        let gap = d - exponents[count.saturating_sub(1)];
        let top =
            exponents[..count].iter().filter(|&&e| d - e <= 64).fold(0, |top, e| top | 1 << (64 - (d - e)));
        (d >= LEAST_DEGREE).then(|| Self {
            engine,
            d,
            exponents,
            count,
            step: gap.clamp(64, 64 * BLOCK),
            inverse: word_inverse(top),
        })
    }

    fn terms(&self) -> impl Iterator<Item = usize> {
        self.exponents[..self.count].iter().copied()
    }

    /// Reads `len` bits of `a` from `start` up.
    fn read<'b>(&self, buffer: &'b mut [u64; BLOCK], a: &[u64], start: usize, len: usize) -> &'b mut [u64] {
        let bits = &mut buffer[..len.div_ceil(64)];
        bits.fill(0);
        self.engine.xor_bits(bits, 0, a, start, len);
        bits
    }

    /// Turns the top bits of a dividend into the quotient's.
    fn solve(&self, bits: &mut [u64]) {
        if self.step == 64 {
            bits[0] ^= high_word(self.engine, bits[0], self.inverse);
        }
    }

    /// Replaces `a` by the remainder and, from bit `d` up, the quotient.
    ///
    /// Where a term reaches the block's own bits, it turns them into those of the quotient.
    pub(super) fn div_rem_assign(&self, a: &mut [u64]) {
        let (mut buffer, mut top): ([u64; BLOCK], usize) = ([0; _], 64 * a.len());
        while top > self.d {
            let len = self.step.min(top - self.d);
            top -= len;
            let quotient = self.read(&mut buffer, a, top, len);
            self.solve(quotient);
            self.terms()
                .for_each(|exponent| self.engine.xor_bits(a, top - self.d + exponent, quotient, 0, len));
        }
    }

    /// Undoes [`Self::div_rem_assign`].
    pub(super) fn undo_div_rem_assign(&self, a: &mut [u64]) {
        let mut buffer: [u64; BLOCK] = [0; _];
        for start in (self.d..64 * a.len()).step_by(self.step) {
            let len = self.step.min(64 * a.len() - start);
            let quotient = self.read(&mut buffer, a, start, len);
            self.terms()
                .for_each(|exponent| self.engine.xor_bits(a, start - self.d + exponent, quotient, 0, len));
        }
    }

    /// Adds `len ≤ d` bits of `source` to the ring buffer `r`, at the place of `x^position`.
    fn add_around(&self, r: &mut [u64], position: usize, source: &[u64], from: usize, len: usize) {
        let first = len.min(self.d - position % self.d);
        self.engine.xor_bits(r, position % self.d, source, from, first);
        if first < len {
            self.engine.xor_bits(r, 0, source, from + first, len - first);
        }
    }

    /// Sets `r` to `a mod b`, for `a` of at least `d` bits. Meanwhile `r` holds `xⁱ` at `i mod d`.
    pub(super) fn rem(&self, r: &mut [u64], a: &[u64]) {
        let (d, mut buffer, mut top): (usize, [u64; BLOCK], usize) = (self.d, [0; _], 64 * a.len());
        r.fill(0);
        self.add_around(r, top - d, a, top - d, d);
        while top > d {
            let len = self.step.min((top - 1) % d + 1);
            top -= len;
            let quotient = self.read(&mut buffer, r, top % d, len);
            self.add_around(r, top, quotient, 0, len);
            self.add_around(r, top, a, top - d, len);
            self.solve(quotient);
            self.terms()
                .for_each(|exponent| self.add_around(r, top + exponent, quotient, 0, len.min(d - exponent)));
        }
    }
}
