//! Products of any lengths in any workspace. Every choice here depends on lengths alone.

use overplace_ring::raw::{Cyclotomic, Products, roche, roche_leaf};
use overplace_ring::raw::{cut, head, head_mut, in_parts, threads_for};

use crate::Engine;
use crate::grid::{Demand, Grid};
use crate::kernels::batch;

/// One transform serves operands up to this many times as long as each other. Longer ones are cut, one step shorter.
const TRANSFORM_IMBALANCE: usize = 4;
/// A whole product may be found for a window of this share of it.
const WHOLE_PRODUCT_SHARE: usize = 4;
/// Karatsuba's levels beat an algorithm in place if they reach a transform in the workspace within so many.
const KARATSUBA_LEVELS: u32 = 2;

/// A window takes one in so many of the unwritten words. The rest holds the transforms of such a product.
const WINDOW_SHARE: usize = 8;

/// How a whole product of read-only operands is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PackedMethod {
    /// Term by term.
    Schoolbook,
    /// By Karatsuba across the lanes.
    Batch,
    /// By the Frobenius transform on this grid.
    Frobenius(Grid),
    /// In pieces of the longer operand, of this many words.
    Pieces(usize),
    /// By one Karatsuba step on halves of this many words.
    Karatsuba(usize),
}

/// Runs `body` while `c` is divided by `1 + x^(64h)`, as a series.
fn with_divided(engine: &Engine, c: &mut [u64], h: usize, body: impl FnOnce(&mut [u64])) {
    let add_below = |c: &mut [u64], index: usize| {
        let (below, block) = c[(index - 1) * h..].split_at_mut(h);
        engine.xor(block, below);
    };
    (1..c.len().div_ceil(h)).for_each(|index| add_below(c, index));
    body(c);
    (1..c.len().div_ceil(h)).rev().for_each(|index| add_below(c, index));
}

/// Returns the ranges of `a` and `b` that reach the words `offset..offset + len` of their product.
fn relevant(a: usize, b: usize, offset: usize, len: usize) -> Option<[core::ops::Range<usize>; 2]> {
    let end = offset.saturating_add(len).min(a + b);
    let (a, b) = (a.min(end), b.min(end));
    (offset < end && a > 0 && b > 0).then(|| [offset.saturating_sub(b)..a, offset.saturating_sub(a)..b])
}

#[doc(hidden)]
impl Engine {
    /// Chooses for operands of `a` and `b` words, given a workspace of `work`.
    pub fn method(&self, a: usize, b: usize, work: usize) -> PackedMethod {
        let (long, short, limits) = (a.max(b), a.min(b), self.thresholds);
        if short < limits.karatsuba.max(2) {
            return PackedMethod::Schoolbook;
        }
        if short >= limits.transform
            && long <= TRANSFORM_IMBALANCE * short
            && let Some(grid) = self.grid(Demand { words: a + b, reuse: 1 }, work)
        {
            return PackedMethod::Frobenius(grid);
        }
        if long > TRANSFORM_IMBALANCE * short && short >= limits.transform {
            PackedMethod::Pieces((TRANSFORM_IMBALANCE - 1) * short)
        } else if 2 * long > 3 * short {
            PackedMethod::Pieces(long.div_ceil((long + short / 2) / short))
        } else if long <= limits.batch && batch::workspace_len(long) <= work {
            PackedMethod::Batch
        } else {
            PackedMethod::Karatsuba(long.div_ceil(2))
        }
    }

    /// Returns the workspace that [`Self::direct_acc`] needs to follow the choices for `work` words.
    pub fn direct_len(&self, a: usize, b: usize, work: usize) -> usize {
        let (long, short) = (a.max(b), a.min(b));
        match self.method(a, b, work) {
            PackedMethod::Schoolbook => 0,
            PackedMethod::Batch => batch::workspace_len(long),
            PackedMethod::Frobenius(grid) => grid.workspace_len(2),
            PackedMethod::Pieces(step) => self.direct_len(step, short, work),
            PackedMethod::Karatsuba(h) => {
                (2 * h).saturating_add(self.direct_len(h, h, work.saturating_sub(2 * h)))
            }
        }
    }

    /// Returns the workspace past which a product gains nothing.
    pub fn workspace_len(&self, a: usize, b: usize) -> usize {
        self.direct_len(a, b, usize::MAX)
    }

    /// Returns whether [`Self::direct_acc`] runs at full speed, or nearly, in `work` words.
    pub(crate) fn fits(&self, a: usize, b: usize, work: usize) -> bool {
        if a.min(b) < self.thresholds.transform {
            // A workspace too small for the batches would do, by schoolbook, but halving is better.
            return self.workspace_len(a, b) <= work;
        }
        self.direct_len(a, b, work) <= work && !matches!(self.method(a, b, work), PackedMethod::Karatsuba(_))
    }

    /// `c ^= a·b`, where `c` holds the product. It is fast if the workspace is [`Self::direct_len`].
    pub fn direct_acc(&self, c: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let c = &mut c[..a.len() + b.len()];
        match self.method(a.len(), b.len(), work.len()) {
            PackedMethod::Batch => self.batch(c, a, b, work),
            PackedMethod::Frobenius(grid) => grid.mul_acc(self, c, a, b, work),
            PackedMethod::Pieces(step) => a
                .chunks(step)
                .enumerate()
                .for_each(|(index, piece)| self.direct_acc(&mut c[index * step..], piece, b, work)),
            PackedMethod::Karatsuba(h) if 2 * h <= work.len() && b.len() > h => {
                let ((a0, a1), (b0, b1)) = (a.split_at(h), b.split_at(h));
                with_divided(self, c, h, |c| {
                    self.direct_acc(c, a0, b0, work);
                    self.direct_acc(&mut c[h..], a1, b1, work);
                });
                let (work, sums) = work.split_at_mut(work.len() - 2 * h);
                let (a_sum, b_sum) = sums.split_at_mut(h);
                for (sum, low, high) in [(&mut *a_sum, a0, a1), (&mut *b_sum, b0, b1)] {
                    sum.copy_from_slice(low);
                    self.xor(sum, high);
                }
                self.direct_acc(&mut c[h..], a_sum, b_sum, work);
            }
            PackedMethod::Karatsuba(_) | PackedMethod::Schoolbook => self.schoolbook(c, a, b, 0),
        }
    }

    /// Returns whether a product whose shorter operand has `short` words is done by transforms in place.
    pub fn outgrows_karatsuba(&self, short: usize, work: usize) -> bool {
        let piece = short.div_ceil(1 << KARATSUBA_LEVELS);
        piece >= self.thresholds.transform.max(2) && !self.fits(piece, piece, work)
    }

    /// `c = a·b`, where `c` has the product's length.
    pub fn assign_product(&self, c: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        if !self.fits(a.len(), b.len(), work.len()) {
            let (words, fits) = (PackedWords(self), |n: usize, work: usize| self.fits(n, n, work));
            let moduli = self
                .outgrows_karatsuba(a.len().min(b.len()), work.len())
                .then(|| Cyclotomic::new(c.len(), work.len(), &fits));
            return match moduli.flatten() {
                Some(moduli) => moduli.mul(&words, c, a, b, work),
                None => roche(&words, c, [a, b], roche_leaf(a.len().min(b.len()), work.len(), &fits), work),
            };
        }
        in_parts(threads_for(c.len(), self.thresholds.parallel), c, 8, &mut [], |_, c, _| c.fill(0));
        self.direct_acc(c, a, b, work);
    }

    /// Adds a window of the product if the workspace allows that in one go, and returns whether.
    fn try_window(&self, c: &mut [u64], a: &[u64], b: &[u64], offset: usize, work: &mut [u64]) -> bool {
        let len = a.len() + b.len();
        if a.len().min(b.len()).min(c.len()) < self.thresholds.karatsuba.max(2) {
            self.schoolbook(c, a, b, offset);
        } else if offset == 0 && c.len() >= len && self.fits(a.len(), b.len(), work.len()) {
            self.direct_acc(c, a, b, work);
        } else if len <= work.len()
            && len <= WHOLE_PRODUCT_SHARE * c.len()
            && self.fits(a.len(), b.len(), work.len() - len)
        {
            let (work, product) = work.split_at_mut(work.len() - len);
            product.fill(0);
            self.direct_acc(product, a, b, work);
            self.xor(c, &product[offset..]);
        } else {
            return false;
        }
        true
    }

    /// `c[k] ^= (a·b)[offset + k]`. Its time is quadratic in the number of workspace-sized blocks.
    pub fn acc_readonly(&self, c: &mut [u64], a: &[u64], b: &[u64], offset: usize, work: &mut [u64]) {
        let Some([a_range, b_range]) = relevant(a.len(), b.len(), offset, c.len()) else { return };
        let (offset, a, b) = (offset - a_range.start - b_range.start, &a[a_range], &b[b_range]);
        if !self.try_window(c, a, b, offset, work) {
            let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
            let h = a.len() / 2;
            self.acc_readonly(c, head(a, h), b, offset, work);
            self.acc_readonly(cut(c, h.saturating_sub(offset)).1, &a[h..], b, offset.saturating_sub(h), work);
        }
    }

    /// Calls `body(window, start, workspace)` on zeroed windows of `c`, from the top down.
    ///
    /// What is not yet written of `c` is the workspace of what is. So the windows shrink geometrically.
    pub fn in_windows(
        &self,
        mut c: &mut [u64],
        work: &mut [u64],
        mut body: impl FnMut(&mut [u64], usize, &mut [u64]),
    ) {
        while c.len() / 2 > work.len().max(WINDOW_SHARE) {
            let (rest, window) = c.split_at_mut(c.len() - c.len() / WINDOW_SHARE);
            window.fill(0);
            body(window, rest.len(), rest);
            c = rest;
        }
        c.fill(0);
        body(c, 0, work);
    }

    /// `c[k] ^= (a·b)[offset + k]`, in quasi-linear time with any workspace. The operands are lent.
    pub fn acc(&self, c: &mut [u64], a: &mut [u64], b: &mut [u64], offset: usize, work: &mut [u64]) {
        let Some([a_range, b_range]) = relevant(a.len(), b.len(), offset, c.len()) else { return };
        let (offset, a, b) = (offset - a_range.start - b_range.start, &mut a[a_range], &mut b[b_range]);
        if self.try_window(c, a, b, offset, work) {
            return;
        }
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (len, h) = (a.len() + b.len(), a.len().div_ceil(2));
        // Halving would make a middle product four full ones, so it leaves Karatsuba's range sooner.
        let middle = offset.min(b.len()).min(c.len()).min(a.len().saturating_sub(offset));
        if middle >= 2 && self.outgrows_karatsuba(middle << KARATSUBA_LEVELS, work.len()) {
            let ((b0, b1), (c0, c1)) = (cut(b, offset), cut(c, a.len() - offset));
            let start = offset - b0.len();
            self.additive_middle(c0, &mut a[start..offset + c0.len()], b0, work);
            self.acc(c1, a, b0, offset + c0.len(), work);
            return self.acc(c, a, b1, 0, work);
        }
        if offset == 0 && c.len() >= len && self.outgrows_karatsuba(b.len(), work.len()) {
            return self.additive_acc(&mut c[..len], a, b, work);
        }
        let (a0, a1) = a.split_at_mut(h);
        if offset > 0 || c.len() < len || b.len() <= h {
            self.acc(c, a0, b, offset, work);
            return self.acc(cut(c, h.saturating_sub(offset)).1, a1, b, offset.saturating_sub(h), work);
        }
        let (c, (b0, b1)) = (head_mut(c, len), b.split_at_mut(h));
        with_divided(self, c, h, |c| {
            self.acc(c, a0, b0, 0, work);
            self.acc(&mut c[h..], a1, b1, 0, work);
        });
        self.xor(a0, a1);
        self.xor(b0, b1);
        self.acc(&mut c[h..], a0, b0, 0, work);
        self.xor(a0, a1);
        self.xor(b0, b1);
    }
}

/// Packed words, for Roche's product.
struct PackedWords<'a>(&'a Engine);

impl Products for PackedWords<'_> {
    type Elem = u64;

    const SPILL: usize = 1;

    fn zero(&self) -> u64 {
        0
    }

    fn add(&self, a: &mut [u64], b: &[u64]) {
        self.0.xor(a, b);
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        self.0.xor(a, b);
    }

    fn schoolbook(&self, c: &mut [u64], a: &[u64], b: &[u64]) {
        self.0.schoolbook(c, a, b, 0);
    }

    fn add_product(&self, c: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        self.0.direct_acc(c, a, b, work);
    }

    fn assign_product(&self, c: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        self.0.assign_product(c, a, b, work);
    }
}
