//! The complete transform on word-size primes, with a table that does not grow.
//!
//! Radix-4 passes run depth first down to *groups* of four vectors. Their twiddles are scalars,
//! cheap to compute. The layers below run a [`leaf`] at a time.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::passes::{self, each, lower, upper};
use overplace_ring::raw::lanes::{Lanes, Transforms};
use overplace_simd::raw::{Simd, Word};

use super::lanes::Residues;
use super::leaf::{self, LEAF};
use super::tables::{Class, LAZY};

impl<T: Word, S: Simd<T>, const C: Class> Transforms for Residues<'_, T, S, C> {
    #[inline(always)]
    fn forward(self, block: &mut [T], node: Node) {
        forward(self, block, node);
    }

    #[inline(always)]
    fn backward(self, block: &mut [T], node: Node) {
        backward(self, block, node.inverse());
    }
}

/// The order of the passes over a block of at least one group.
struct Schedule {
    /// Whether a radix-2 pass comes first, to leave an even number of layers above the groups.
    odd: bool,
    /// log₂ of the sizes of the block, of its largest radix-4 pass, of a leaf and of a group.
    block: u32,
    top: u32,
    leaf: u32,
    group: u32,
}

impl Schedule {
    #[inline(always)]
    fn new(len: usize, width: usize) -> Self {
        let (block, group) = (len.ilog2(), (4 * width).ilog2());
        let odd = (block - group) % 2 == 1;
        Self { odd, block, top: block - u32::from(odd), leaf: block.min(LEAF.ilog2()), group }
    }

    /// Returns the blocks of `2^size` coefficients that begin (or end) within the leaf at `start`.
    #[inline(always)]
    fn blocks(&self, start: usize, size: u32, ending: bool) -> core::ops::Range<usize> {
        let (from, to) = (start, start + (1 << self.leaf));
        let round = if ending { 0 } else { (1 << size) - 1 };
        (from + round) >> size..(to + round) >> size
    }
}

#[inline(always)]
pub(super) fn forward<T: Word, S: Simd<T>, const C: Class>(
    lanes: Residues<T, S, C>,
    block: &mut [T],
    node: Node,
) {
    if block.len() < 4 * S::WIDTH {
        for layer in 0..block.len().ilog2() {
            passes::layer(lanes, block, node, layer, false);
        }
        return;
    }
    let plan = Schedule::new(block.len(), S::WIDTH);
    if plan.odd {
        let w = lanes.twiddle(node, 0);
        passes::halves(
            lanes,
            block,
            #[inline(always)]
            |x, y| lanes.butterfly(x, y, w),
        );
    }
    for start in (0..block.len()).step_by(1 << plan.leaf) {
        let first = node.child(plan.block - plan.group, start >> plan.group);
        let twist = leaf::twist(lanes, first);
        let mut size = plan.top;
        while size > plan.group {
            for which in plan.blocks(start, size, false) {
                let w = lanes.family(node.child(plan.block - size, which));
                passes::staged_quarters(
                    lanes,
                    &mut block[which << size..][..1 << size],
                    #[inline(always)]
                    |x| upper::<_, false>(lanes, x, w),
                    #[inline(always)]
                    |x| lower::<_, false>(lanes, x, w),
                );
            }
            size -= 2;
        }
        leaf::run::<T, S, C, false>(lanes, &mut block[start..][..1 << plan.leaf], first, twist);
    }
}

/// `node` already has the inverse twiddles.
#[inline(always)]
pub(super) fn backward<T: Word, S: Simd<T>, const C: Class>(
    lanes: Residues<T, S, C>,
    block: &mut [T],
    node: Node,
) {
    if block.len() < 4 * S::WIDTH {
        for layer in (0..block.len().ilog2()).rev() {
            passes::layer(lanes, block, node, layer, true);
        }
        return;
    }
    let plan = Schedule::new(block.len(), S::WIDTH);
    for start in (0..block.len()).step_by(1 << plan.leaf) {
        let first = node.child(plan.block - plan.group, start >> plan.group);
        let twist = leaf::twist(lanes, first);
        leaf::run::<T, S, C, true>(lanes, &mut block[start..][..1 << plan.leaf], first, twist);
        let mut size = plan.group + 2;
        while size <= plan.top {
            for which in plan.blocks(start, size, true) {
                let w = lanes.family(node.child(plan.block - size, which));
                let part = &mut block[which << size..][..1 << size];
                if const { C == LAZY } && size == plan.block {
                    passes::staged_quarters(
                        lanes,
                        part,
                        #[inline(always)]
                        |x| lower::<_, true>(lanes, x, w),
                        #[inline(always)]
                        |x| {
                            each(
                                upper::<_, true>(lanes, x, w),
                                #[inline(always)]
                                |x| lanes.finish_inverse(x),
                            )
                        },
                    );
                } else {
                    passes::staged_quarters(
                        lanes,
                        part,
                        #[inline(always)]
                        |x| lower::<_, true>(lanes, x, w),
                        #[inline(always)]
                        |x| upper::<_, true>(lanes, x, w),
                    );
                }
            }
            size += 2;
        }
    }
    if plan.odd {
        passes::layer(lanes, block, node, 0, true);
    } else if plan.block == plan.group {
        passes::quarters(
            lanes,
            block,
            #[inline(always)]
            |x| {
                each(
                    x,
                    #[inline(always)]
                    |x| lanes.finish_inverse(x),
                )
            },
        );
    }
}
