//! The complete transform on word-size primes, with a table that does not grow.
//!
//! Radix-4 passes run depth first down to *groups* of four vectors. Their twiddles are scalars,
//! cheap to compute. Below that every lane needs its own, so the groups of a *leaf* are twisted,
//! `x → θ·x`, which turns their moduli into the first ones of the tree: those that are stored.

use super::lanes::Residues;
use super::tables::{Class, STORED};
use crate::kernels::Lanes;
use crate::kernels::passes::{self, each, inverse_radix4, radix4};
use crate::roots::Node;
use crate::simd::{Simd, Word};

/// The most coefficients whose twiddles are all stored.
const LEAF: usize = 2 * STORED;

type Factor<T, S> = (<S as Simd<T>>::V, <S as Simd<T>>::V);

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
        let (block, group): (u32, u32) = (len.ilog2(), (4 * width).ilog2());
        let odd: bool = (block - group) % 2 == 1;
        Self { odd, block, top: block - u32::from(odd), leaf: block.min(LEAF.ilog2()), group }
    }

    /// Returns the blocks of `2^size` coefficients that begin (or end) within the leaf at `start`.
    #[inline(always)]
    fn blocks(&self, start: usize, size: u32, ending: bool) -> core::ops::Range<usize> {
        let (from, to): (usize, usize) = (start, start + (1 << self.leaf));
        let round: usize = if ending { 0 } else { (1 << size) - 1 };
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
            short_layer::<T, S, C, false>(lanes, block, node, layer);
        }
        return;
    }
    let plan: Schedule = Schedule::new(block.len(), S::WIDTH);
    if plan.odd {
        let w: Factor<T, S> = lanes.twiddle(node, 0);
        passes::halves(
            lanes,
            block,
            #[inline(always)]
            |x, y| lanes.butterfly(x, y, w),
        );
    }
    for start in (0..block.len()).step_by(1 << plan.leaf) {
        let first: Node = node.child(plan.block - plan.group, start >> plan.group);
        let twist: Option<[Factor<T, S>; 4]> = twist(lanes, first);
        let mut size: u32 = plan.top;
        while size > plan.group {
            for which in plan.blocks(start, size, false) {
                let w: [Factor<T, S>; 3] = passes::twiddles(lanes, node.child(plan.block - size, which), 0);
                passes::quarters(
                    lanes,
                    &mut block[which << size..][..1 << size],
                    #[inline(always)]
                    |x| radix4(lanes, x, w),
                );
            }
            size -= 2;
        }
        let (leaf, first): (&mut [T], Node) =
            (&mut block[start..][..1 << plan.leaf], stand_in(first, S::WIDTH));
        for (which, group) in leaf.chunks_exact_mut(4 * S::WIDTH).enumerate() {
            let w: [Factor<T, S>; 3] = stored_twiddles(lanes, first.child(0, which));
            passes::quarters(
                lanes,
                group,
                #[inline(always)]
                |x| {
                    let x: [S::V; 4] = radix4(lanes, twisted::<T, S, C, false>(lanes, x, &twist), w);
                    if S::WIDTH == 1 {
                        each(
                            x,
                            #[inline(always)]
                            |x| lanes.finish(x),
                        )
                    } else {
                        x
                    }
                },
            );
        }
        lane_layer::<T, S, C, 1, false>(lanes, leaf, first);
        lane_layer::<T, S, C, 2, false>(lanes, leaf, first);
        lane_layer::<T, S, C, 3, false>(lanes, leaf, first);
        lane_layer::<T, S, C, 4, false>(lanes, leaf, first);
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
            short_layer::<T, S, C, true>(lanes, block, node, layer);
        }
        return;
    }
    let plan: Schedule = Schedule::new(block.len(), S::WIDTH);
    for start in (0..block.len()).step_by(1 << plan.leaf) {
        let first: Node = node.child(plan.block - plan.group, start >> plan.group);
        let twist: Option<[Factor<T, S>; 4]> = twist(lanes, first);
        let (leaf, first): (&mut [T], Node) =
            (&mut block[start..][..1 << plan.leaf], stand_in(first, S::WIDTH));
        lane_layer::<T, S, C, 4, true>(lanes, leaf, first);
        lane_layer::<T, S, C, 3, true>(lanes, leaf, first);
        lane_layer::<T, S, C, 2, true>(lanes, leaf, first);
        lane_layer::<T, S, C, 1, true>(lanes, leaf, first);
        for (which, group) in leaf.chunks_exact_mut(4 * S::WIDTH).enumerate() {
            let w: [Factor<T, S>; 3] = stored_twiddles(lanes, first.child(0, which));
            passes::quarters(
                lanes,
                group,
                #[inline(always)]
                |x| twisted::<T, S, C, true>(lanes, inverse_radix4(lanes, x, w), &twist),
            );
        }
        let mut size: u32 = plan.group + 2;
        while size <= plan.top {
            for which in plan.blocks(start, size, true) {
                let w: [Factor<T, S>; 3] = passes::twiddles(lanes, node.child(plan.block - size, which), 0);
                let part: &mut [T] = &mut block[which << size..][..1 << size];
                if size == plan.block {
                    passes::quarters(
                        lanes,
                        part,
                        #[inline(always)]
                        |x| {
                            each(
                                inverse_radix4(lanes, x, w),
                                #[inline(always)]
                                |x| lanes.finish_inverse(x),
                            )
                        },
                    );
                } else {
                    passes::quarters(
                        lanes,
                        part,
                        #[inline(always)]
                        |x| inverse_radix4(lanes, x, w),
                    );
                }
            }
            size += 2;
        }
    }
    if plan.odd {
        short_layer::<T, S, C, true>(lanes, block, node, 0);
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

/// One radix-2 layer with canonical outputs.
#[inline(always)]
fn short_layer<T: Word, S: Simd<T>, const C: Class, const BACKWARD: bool>(
    lanes: Residues<T, S, C>,
    block: &mut [T],
    node: Node,
    layer: u32,
) {
    for (which, part) in block.chunks_exact_mut(block.len() >> layer).enumerate() {
        let w: Factor<T, S> = lanes.twiddle(node.child(layer, which), 0);
        passes::halves(
            lanes,
            part,
            #[inline(always)]
            |x, y| {
                if BACKWARD {
                    let (x, y): (S::V, S::V) = lanes.inverse_butterfly(x, y, w);
                    (lanes.finish_inverse(x), lanes.finish_inverse(y))
                } else {
                    let (x, y): (S::V, S::V) = lanes.butterfly(x, y, w);
                    (lanes.finish(x), lanes.finish(y))
                }
            },
        );
    }
}

/// Returns `θ^j` for each position `j` in a group, or `None` if `group`'s own twiddles are stored.
#[inline(always)]
fn twist<T: Word, S: Simd<T>, const C: Class>(
    lanes: Residues<T, S, C>,
    group: Node,
) -> Option<[Factor<T, S>; 4]> {
    let base: Node = Node { index: group.index & !(LEAF / (4 * S::WIDTH) - 1), ..group };
    if base.index == 0 {
        return None;
    }
    // θ^(2·WIDTH) is the twiddle of `base`, and each leftmost descendant's is a square root of the last.
    let mut powers: S::V = lanes.twiddle(Node::CYCLIC, 0).0;
    for depth in 2..2 + S::WIDTH.ilog2() {
        powers = lanes.simd.zip(powers, lanes.mul_by(powers, lanes.twiddle(base.child(depth, 0), 0))).0;
    }
    let (one_on, two_on): (Factor<T, S>, Factor<T, S>) =
        (lanes.twiddle(base.child(1, 0), 0), lanes.twiddle(base, 0));
    let (second, radix): (S::V, Factor<T, S>) = (lanes.mul_by(powers, one_on), lanes.radix_factor());
    Some([
        lanes.factor_from_firsts(powers, radix),
        lanes.factor_from_firsts(second, radix),
        lanes.factor_from_firsts(lanes.mul_by(powers, two_on), radix),
        lanes.factor_from_firsts(lanes.mul_by(second, two_on), radix),
    ])
}

#[inline(always)]
fn twisted<T: Word, S: Simd<T>, const C: Class, const BACKWARD: bool>(
    lanes: Residues<T, S, C>,
    x: [S::V; 4],
    twist: &Option<[Factor<T, S>; 4]>,
) -> [S::V; 4] {
    let Some(w) = twist else { return x };
    let twist = core::convert::identity(
        #[inline(always)]
        |i: usize| if BACKWARD { lanes.mul_lazy(x[i], w[i]) } else { lanes.mul_loose(x[i], w[i]) },
    );
    [twist(0), twist(1), twist(2), twist(3)]
}

/// Returns the stored stand-in for `group`, which the twist leads to.
#[inline(always)]
fn stand_in(group: Node, width: usize) -> Node {
    Node { index: group.index % (LEAF / (4 * width)), ..group }
}

#[inline(always)]
fn stored_twiddles<T: Word, S: Simd<T>, const C: Class>(
    lanes: Residues<T, S, C>,
    node: Node,
) -> [Factor<T, S>; 3] {
    [lanes.stored(node, 1), lanes.stored(node.child(1, 0), 1), lanes.stored(node.child(1, 1), 1)]
}

/// Layer `K` inside the vectors of a leaf whose first group is `first`, if they have so many.
///
/// After `K` zips, lane `l` of a pair of vectors belongs to descendant `l mod 2^K` of the pair. Each
/// layer is a loop of its own: chained in registers, they would wait on each other's products.
#[inline(always)]
fn lane_layer<T: Word, S: Simd<T>, const C: Class, const K: u32, const BACKWARD: bool>(
    lanes: Residues<T, S, C>,
    leaf: &mut [T],
    first: Node,
) {
    if 1 << K > S::WIDTH {
        return;
    }
    let (simd, last): (S, bool) = (lanes.simd, 1 << K == S::WIDTH);
    for (which, pair) in leaf.chunks_exact_mut(2 * S::WIDTH).enumerate() {
        let w: Factor<T, S> = lanes.stored(first.child(K + 1, which << K), 1 << K);
        passes::halves(
            lanes,
            pair,
            #[inline(always)]
            |x, y| {
                if BACKWARD {
                    let (x, y): (S::V, S::V) = if last { simd.unzip(x, y) } else { (x, y) };
                    let (x, y): (S::V, S::V) = lanes.inverse_butterfly(x, y, w);
                    simd.unzip(x, y)
                } else {
                    let (x, y): (S::V, S::V) = simd.zip(x, y);
                    let (x, y): (S::V, S::V) = lanes.butterfly(x, y, w);
                    if last { simd.zip(lanes.finish(x), lanes.finish(y)) } else { (x, y) }
                }
            },
        );
    }
}
