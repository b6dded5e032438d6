//! The public products: full, square and cyclic.

use overplace_ring::Error;
use overplace_ring::raw::{bounded, check_output};

use crate::Engine;
use crate::bits::{check_words, within_bits};

/// A cyclic product of up to so many workspaces is faster block by block than in windows.
const CYCLIC_WORKSPACES: usize = 8;

/// Sets `c` to `a·b`. `c` needs `a.len() + b.len()` words; any more are zeroed.
///
/// It branches and indexes on lengths only, never on data.
/// Time: O(n log n) with [`mul_scratch_len`] words. With none it is about three times that, and O(n log² n) additions.
/// Memory: the stack buffer, or up to [`mul_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut c = [0; 2];
/// overplace_gf2x::mul(&mut c, &[1 << 63 | 1], &[0b11], &mut [])?; // (x^63 + 1)(x + 1)
/// assert_eq!(c, [1 << 63 | 0b11, 1]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn mul(c: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) -> Result<(), Error> {
    Engine::new().mul(c, a, b, scratch)
}

/// Returns the scratch past which [`mul`] gains nothing: at most three times the product's words.
///
/// # Examples
/// ```
/// assert_eq!(overplace_gf2x::mul_scratch_len(901, 901), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn mul_scratch_len(a_words: usize, b_words: usize) -> usize {
    Engine::new().mul_scratch_len(a_words, b_words)
}

/// Sets `c` to `a²`. `c` needs `2·a.len()` words; any more are zeroed. Time: O(n). Memory: none.
///
/// # Errors
/// [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut c = [0; 2];
/// overplace_gf2x::square(&mut c, &[0b111])?;
/// assert_eq!(c, [0b10101, 0]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn square(c: &mut [u64], a: &[u64]) -> Result<(), Error> {
    Engine::new().square(c, a)
}

/// Sets `c` to `a·b mod xⁿ − 1`, for any number of bits `n` and operands of any length.
///
/// `c` needs `⌈n/64⌉` words; its bits from `n` up are zeroed. It branches and indexes on lengths
/// only, never on data. Time: that of [`mul`] with [`mul_cyclic_scratch_len`] words, which is none
/// below about 150,000 bits. With none it is O(n log² n), and up to sixty times slower.
/// Memory: the stack buffer, or up to [`mul_cyclic_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::ZeroDivisor`] if `n` is 0, or [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// let mut c = [0];
/// overplace_gf2x::mul_cyclic(&mut c, &[0b110], &[0b010], 3, &mut [])?; // x³ = 1
/// assert_eq!(c, [0b101]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[inline]
pub fn mul_cyclic(c: &mut [u64], a: &[u64], b: &[u64], n: usize, scratch: &mut [u64]) -> Result<(), Error> {
    Engine::new().mul_cyclic(c, a, b, n, scratch)
}

/// Returns the scratch past which [`mul_cyclic`] gains nothing, for operands of `n` bits.
///
/// # Examples
/// ```
/// assert_eq!(overplace_gf2x::mul_cyclic_scratch_len(57637), 0); // the stack buffer is enough
/// ```
#[inline]
pub fn mul_cyclic_scratch_len(n: usize) -> usize {
    Engine::new().mul_cyclic_scratch_len(n)
}

impl Engine {
    /// [`mul`] on this back end.
    ///
    /// # Errors
    /// As for [`mul`].
    pub fn mul(&self, c: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) -> Result<(), Error> {
        check_words([("a", a.len()), ("b", b.len())])?;
        check_output(c, a.len() + b.len())?;
        let (c, zeros) = c.split_at_mut(a.len() + b.len());
        zeros.fill(0);
        self.with_workspace(scratch, self.workspace_len(a.len(), b.len()), |work| {
            self.assign_product(c, a, b, work)
        });
        Ok(())
    }

    /// [`mul_scratch_len`] for this back end.
    pub fn mul_scratch_len(&self, a_words: usize, b_words: usize) -> usize {
        self.scratch_len(self.workspace_len(bounded(a_words), bounded(b_words)))
    }

    /// [`square`] on this back end.
    ///
    /// # Errors
    /// As for [`square`].
    pub fn square(&self, c: &mut [u64], a: &[u64]) -> Result<(), Error> {
        check_output(c, 2 * a.len())?;
        self.spread(c, a);
        Ok(())
    }

    /// [`mul_cyclic`] on this back end.
    ///
    /// # Errors
    /// As for [`mul_cyclic`].
    pub fn mul_cyclic(
        &self,
        c: &mut [u64],
        a: &[u64],
        b: &[u64],
        n: usize,
        scratch: &mut [u64],
    ) -> Result<(), Error> {
        if n == 0 {
            return Err(Error::ZeroDivisor);
        }
        check_output(c, n.div_ceil(64))?;
        check_words([("a", a.len()), ("b", b.len()), ("c", n.div_ceil(64))])?;
        c.fill(0);
        self.with_workspace(scratch, a.len() + b.len() + self.workspace_len(a.len(), b.len()), |work| {
            let words = n.div_ceil(64);
            if words / CYCLIC_WORKSPACES <= work.len().max(2) {
                return self.cyclic_acc(c, a, b, 0, n, work);
            }
            within_bits(c, n, |c| {
                self.in_windows(c, work, |window, start, work| {
                    self.cyclic_window(window, [a, b], 64 * start, n, work)
                })
            });
        });
        Ok(())
    }

    /// [`mul_cyclic_scratch_len`] for this back end.
    pub fn mul_cyclic_scratch_len(&self, n: usize) -> usize {
        let words = bounded(n.div_ceil(64));
        self.scratch_len(2 * words + self.workspace_len(words, words))
    }

    /// Adds the bits of `a·b` from each of `start`, `start + n`, … up. Those that pass `n` are of no use.
    fn cyclic_window(&self, c: &mut [u64], [a, b]: [&[u64]; 2], start: usize, n: usize, work: &mut [u64]) {
        let mut pair = [0; 2];
        let (work, spare) = if work.len() < 4 * pair.len() {
            (work, &mut pair[..])
        } else {
            work.split_at_mut(work.len() - (c.len() + 1).min(work.len() / 4))
        };
        let step = spare.len() - 1;
        for (index, c) in c.chunks_mut(step).enumerate() {
            for from in (start + 64 * index * step..64 * (a.len() + b.len())).step_by(n) {
                let words = &mut spare[..=c.len()];
                words.fill(0);
                self.acc_readonly(words, a, b, from / 64, work);
                self.xor_bits(c, 0, words, from % 64, 64 * c.len());
            }
        }
    }

    /// `c ^= x^shift·a·b mod xⁿ − 1`, for `shift < n`.
    fn cyclic_acc(&self, c: &mut [u64], a: &[u64], b: &[u64], mut shift: usize, n: usize, work: &mut [u64]) {
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (len, mut pair) = (a.len() + b.len(), [0; 2]);
        let has_room = work.len().checked_sub(len).is_some_and(|rest| self.fits(a.len(), b.len(), rest));
        // A whole product needs no more than its own room, if that leaves it a workspace.
        if len > pair.len() && !has_room && len > work.len() / 2 {
            let h = a.len() / 2;
            self.cyclic_acc(c, &a[..h], b, shift, n, work);
            return self.cyclic_acc(c, &a[h..], b, (shift + 64 * h % n) % n, n, work);
        }
        let (work, product) =
            if len > work.len() { (work, &mut pair[..len]) } else { work.split_at_mut(work.len() - len) };
        self.assign_product(product, a, b, work);
        let mut from: usize = 0;
        while from < 64 * len {
            let bits = (n - shift).min(64 * len - from);
            self.xor_bits(c, shift, product, from, bits);
            (from, shift) = (from + bits, 0);
        }
    }
}
