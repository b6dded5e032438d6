//! Square roots in blocks, after Harvey. Each block of the root is transformed once.
//!
//! With `y = x^m` and the root `Σ sᵢ·yⁱ`, block `k` solves `2·s₀·sₖ = aₖ − low(Pₖ) − high(Pₖ₋₁ + 2·s₀·sₖ₋₁)` modulo
//! `y`, where `Pₖ` sums the `sᵢ·sₖ₋ᵢ` that do not have `s₀`. Modulo `y² − 1`, the sum `Pₖ + 2·y·s₀·sₖ₋₁` has all of
//! that but `high(Pₖ₋₁)` in its low half. Its high half is `high(Pₖ)` plus the right side of block `k − 1`.

use overplace_inplace_mul::raw::Chooser;
use overplace_ntt::raw::Values;
use overplace_ring::raw::{Core, Kernels, assign, clear, copy, cut, head_mut};
use overplace_toeplitz::raw::{Multiplier, Series, block_lens};

/// A block takes so many transforms.
const BLOCK_TRANSFORMS: usize = 4;
/// The first block's root, its inverse and their tables take so many more.
const FIRST_TRANSFORMS: usize = 9;

/// The cut of a root into blocks.
#[derive(Clone, Copy)]
pub(super) struct RootBlocks {
    values: Values,
    count: usize,
}

impl RootBlocks {
    /// Returns the cheapest cut of `len` terms that fits `work`. Any beats Newton's iteration.
    pub(super) fn cheapest(chooser: &Chooser, len: usize, work: usize) -> Option<Self> {
        let cost = |cut: &Self| {
            let products = (cut.count * (cut.count - 1) / 2) as f64;
            chooser.sums_cost(cut.values, BLOCK_TRANSFORMS * cut.count + FIRST_TRANSFORMS, products)
        };
        block_lens(chooser, len)
            .filter_map(|block| {
                let values = Values::new(&chooser.ring, 2 * block, block, len + block)?;
                Some(Self { values, count: len.div_ceil(block) })
            })
            .filter(|cut| cut.workspace_len() <= work)
            .min_by(|x, y| cost(x).total_cmp(&cost(y)))
    }

    pub(super) fn block(self) -> usize {
        self.values.size() / 2
    }

    /// Returns the room for the transformed blocks, the table of `1/(2·s₀)`, and the last block's right side.
    pub(super) fn workspace_len(self) -> usize {
        self.count * self.values.pitch() + self.values.plan.spectrum_len() + self.block()
    }

    /// Fills the rest of `out`, whose first block is known. `inverse` is that of twice its constant term.
    pub(super) fn extend<R: Core>(
        self,
        ring: &R,
        out: &mut [R::Elem],
        a: &[R::Elem],
        inverse: R::Elem,
        work: &mut [R::Elem],
    ) {
        let (values, m, len, kernels) = (self.values, self.block(), self.values.pitch(), ring.kernels());
        let (leaf, (first, rest)) = (Multiplier::by(values.plan), out.split_at_mut(m));
        let (table, work) = work.split_at_mut(leaf.table_len());
        let (previous, slots) = work.split_at_mut(m);
        copy(ring, previous, first);
        kernels.add(previous, first);
        leaf.prepare_inverse(ring, table, Series::Upward(previous), inverse, slots);
        assign(ring, rest, a.get(m..).unwrap_or(&[]));
        kernels.sub(rest, &values.plan.product(ring, first, first, slots)[m..]);

        // The first slot has 2·y·s₀, and each other has its block.
        let (zeros, twice) = slots[..2 * m].split_at_mut(m);
        clear(ring, zeros);
        copy(ring, twice, previous);
        values.forward(ring, slots, 2 * m);
        for k in 1..self.count {
            let ((kept, room), (block, later)) =
                (slots.split_at_mut(k * len), cut(&mut rest[(k - 1) * m..], m));
            if k > 1 {
                let pairs = (0..k).map(|i| [i * len, (k - i.max(1)) * len]);
                let sum = values.sum(ring, room, [kept, &[]], pairs, 0..m + later.len().min(m));
                kernels.sub(block, sum);
                kernels.sub(head_mut(later, m), &sum[m..]);
                kernels.add(later, previous);
            }
            copy(ring, previous, block);
            leaf.apply(ring, block, table, room);
            if !later.is_empty() {
                values.forward(ring, room, m);
            }
        }
    }
}
