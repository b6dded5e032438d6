//! The last layers of a transform: those within *groups* of four vectors.
//!
//! There every lane needs its own twiddle. So the groups of a *leaf* are twisted, `x → θ·x`, which
//! turns their moduli into the first ones of the tree: those that are stored.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::Lanes;
use overplace_ring::raw::lanes::passes::{self, each, lower, upper};
use overplace_simd::raw::{Memory, Simd, Word};

use super::lanes::Residues;
use super::tables::{Class, STORED};

/// The most coefficients whose twiddles are all stored.
pub(super) const LEAF: usize = 2 * STORED;

pub(super) type Factor<T, S> = (<S as Memory<T>>::V, <S as Memory<T>>::V);
pub(super) type Twist<T, S> = Option<[Factor<T, S>; 4]>;

/// The steps that a pass over the groups can take, as bits.
const TWIST: u8 = 1;
const UPPER: u8 = 2;
const LOWER: u8 = 4;

/// Runs the last layers on a leaf whose first group is `first`.
///
/// With several lanes, each step is a loop of its own: chained in registers, they would wait on each
/// other's products.
#[inline(always)]
pub(super) fn run<T: Word, S: Simd<T>, const C: Class, const BACKWARD: bool>(
    lanes: Residues<T, S, C>,
    leaf: &mut [T],
    first: Node,
    twist: Twist<T, S>,
) {
    let first = Node { index: first.index % (LEAF / (4 * S::WIDTH)), ..first };
    if const { S::WIDTH == 1 } {
        group_pass::<T, S, C, { TWIST | UPPER | LOWER }, BACKWARD>(lanes, leaf, first, &twist);
    } else if BACKWARD {
        lane_layer::<T, S, C, 4, true>(lanes, leaf, first);
        lane_layer::<T, S, C, 3, true>(lanes, leaf, first);
        lane_layer::<T, S, C, 2, true>(lanes, leaf, first);
        lane_layer::<T, S, C, 1, true>(lanes, leaf, first);
        group_pass::<T, S, C, LOWER, true>(lanes, leaf, first, &twist);
        group_pass::<T, S, C, UPPER, true>(lanes, leaf, first, &twist);
        group_pass::<T, S, C, TWIST, true>(lanes, leaf, first, &twist);
    } else {
        group_pass::<T, S, C, TWIST, false>(lanes, leaf, first, &twist);
        group_pass::<T, S, C, UPPER, false>(lanes, leaf, first, &twist);
        group_pass::<T, S, C, LOWER, false>(lanes, leaf, first, &twist);
        lane_layer::<T, S, C, 1, false>(lanes, leaf, first);
        lane_layer::<T, S, C, 2, false>(lanes, leaf, first);
        lane_layer::<T, S, C, 3, false>(lanes, leaf, first);
        lane_layer::<T, S, C, 4, false>(lanes, leaf, first);
    }
}

/// Returns `θ^j` for each position `j` in a group, or `None` if `group`'s own twiddles are stored.
#[inline(always)]
pub(super) fn twist<T: Word, S: Simd<T>, const C: Class>(
    lanes: Residues<T, S, C>,
    group: Node,
) -> Twist<T, S> {
    let base = Node { index: group.index & !(LEAF / (4 * S::WIDTH) - 1), ..group };
    if base.index == 0 {
        return None;
    }
    // θ^(2·WIDTH) is the twiddle of `base`, and each leftmost descendant's is a square root of the last.
    let mut powers = lanes.twiddle(Node::CYCLIC, 0).0;
    for depth in 2..2 + S::WIDTH.ilog2() {
        powers = lanes.simd.zip(powers, lanes.mul_by(powers, lanes.twiddle(base.child(depth, 0), 0))).0;
    }
    let (one_on, two_on) = (lanes.twiddle(base.child(1, 0), 0), lanes.twiddle(base, 0));
    let (second, radix) = (lanes.mul_by(powers, one_on), lanes.radix_factor());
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
    twist: &Twist<T, S>,
) -> [S::V; 4] {
    let Some(w) = twist else { return x };
    let twist = core::convert::identity(
        #[inline(always)]
        |i: usize| if BACKWARD { lanes.mul_lazy(x[i], w[i]) } else { lanes.mul_loose(x[i], w[i]) },
    );
    [twist(0), twist(1), twist(2), twist(3)]
}

/// Takes the `STEPS` on each group, from the stored node `first` on.
///
/// Conditions are `const`, so that even an unoptimised build gives the other steps no stack.
#[inline(always)]
fn group_pass<T: Word, S: Simd<T>, const C: Class, const STEPS: u8, const BACKWARD: bool>(
    lanes: Residues<T, S, C>,
    leaf: &mut [T],
    first: Node,
    twist: &Twist<T, S>,
) {
    if STEPS == TWIST && twist.is_none() {
        return;
    }
    for (which, group) in leaf.chunks_exact_mut(4 * S::WIDTH).enumerate() {
        let node = first.child(0, which);
        let w = [lanes.stored(node, 1), lanes.stored(node.child(1, 0), 1), lanes.stored(node.child(1, 1), 1)];
        passes::quarters(
            lanes,
            group,
            #[inline(always)]
            |mut x| {
                if const { STEPS & TWIST != 0 && !BACKWARD } {
                    x = twisted::<T, S, C, false>(lanes, x, twist);
                }
                if const { STEPS & UPPER != 0 && !BACKWARD } {
                    x = upper::<_, false>(lanes, x, w);
                }
                if const { STEPS & LOWER != 0 } {
                    x = lower::<_, BACKWARD>(lanes, x, w);
                }
                if const { STEPS & UPPER != 0 && BACKWARD } {
                    x = upper::<_, true>(lanes, x, w);
                }
                if const { STEPS & TWIST != 0 && BACKWARD } {
                    x = twisted::<T, S, C, true>(lanes, x, twist);
                }
                if const { S::WIDTH == 1 && !BACKWARD } {
                    x = each(
                        x,
                        #[inline(always)]
                        |x| lanes.finish(x),
                    );
                }
                x
            },
        );
    }
}

/// Layer `K` inside the vectors of a leaf whose first group is `first`, if they have so many.
///
/// After `K` zips, lane `l` of a pair of vectors belongs to descendant `l mod 2^K` of the pair.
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
        let w = lanes.stored(first.child(K + 1, which << K), 1 << K);
        passes::halves(
            lanes,
            pair,
            #[inline(always)]
            |x, y| {
                if BACKWARD {
                    let (x, y) = if last { simd.unzip(x, y) } else { (x, y) };
                    let (x, y) = lanes.inverse_butterfly(x, y, w);
                    simd.unzip(x, y)
                } else {
                    let (x, y) = simd.zip(x, y);
                    let (x, y) = lanes.butterfly(x, y, w);
                    if last { simd.zip(lanes.finish(x), lanes.finish(y)) } else { (x, y) }
                }
            },
        );
    }
}
