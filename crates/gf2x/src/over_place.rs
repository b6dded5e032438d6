//! Products of packed polynomials that are written over one of their operands.

use overplace_ring::raw::head_mut;

use crate::Engine;

/// The words that are squared through one copy.
const CHUNK: usize = 64;

#[doc(hidden)]
impl Engine {
    /// `x = x² mod X^x.len()`, where `X` is a word.
    pub fn square_assign(&self, x: &mut [u64]) {
        let words = x.len().div_ceil(2);
        // From the top down, each chunk overwrites only what has been read.
        for start in (0..words).step_by(CHUNK).rev() {
            let (mut copy, len): ([u64; CHUNK], usize) = ([0; _], CHUNK.min(words - start));
            copy[..len].copy_from_slice(&x[start..][..len]);
            self.spread(head_mut(&mut x[2 * start..], 2 * len), &copy[..len]);
        }
    }

    /// `x = x·b mod X^x.len()`. `b` is lent.
    pub fn mul_low_assign(&self, x: &mut [u64], b: &mut [u64], work: &mut [u64]) {
        if x.len() <= 1.max(work.len() / 8) {
            let mut single: [u64; 1] = [0];
            let (work, copy) =
                if x.len() == 1 { (work, &mut single[..]) } else { work.split_at_mut(work.len() - x.len()) };
            copy.copy_from_slice(x);
            x.fill(0);
            return self.acc(x, copy, b, 0, work);
        }
        let (lo, hi) = x.split_at_mut(x.len() / 2);
        self.mul_low_assign(hi, b, work);
        self.acc(hi, lo, b, lo.len(), work);
        self.mul_low_assign(lo, b, work);
    }
}
