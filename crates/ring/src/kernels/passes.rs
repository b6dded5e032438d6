//! One or two butterfly layers over a block.

use core::ops::Range;

use overplace_simd::raw::enter;

use super::linear::{partial_pair, whole_pairs};
use super::{Lanes, Pair, ragged};
use crate::roots::Node;

/// Applies `op` to each pair of vectors that lie half a block apart.
#[inline(always)]
pub fn halves<L: Lanes>(
    lanes: L,
    block: &mut [L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> Pair<L> + Copy,
) {
    let (lo, hi) = block.split_at_mut(block.len() / 2);
    pairs(lanes, lo, hi, op);
}

/// [`halves`] for a block of at least two vectors.
#[inline(always)]
pub fn whole_halves<L: Lanes>(lanes: L, block: &mut [L::Elem], op: impl Fn(L::Vector, L::Vector) -> Pair<L>) {
    let (lo, hi) = block.split_at_mut(block.len() / 2);
    whole_pairs(lanes, lo, hi, op);
}

/// Applies `op` to the vectors of two slices of one length.
#[inline(always)]
fn pairs<L: Lanes>(
    lanes: L,
    lo: &mut [L::Elem],
    hi: &mut [L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> Pair<L> + Copy,
) {
    let whole = lo.len() - lo.len() % L::WIDTH;
    whole_pairs(lanes, lo, hi, op);
    if whole < lo.len() {
        partial_pair(lanes, &mut lo[whole..], &mut hi[whole..], op);
    }
}

/// The bytes of each quarter that [`two_sweeps`] takes at once. Prefetching then keeps ahead of it.
pub(super) const SWEEP_BYTES: usize = 1024;
/// The columns that 32 registers hold.
pub(super) const COLUMNS: usize = 4;
/// The same for short vectors, whose fused products overwrite an operand and so need copies.
pub(super) const NARROW_COLUMNS: usize = 2;

/// Applies `op` to each four vectors that lie a quarter of a block apart, within `columns` of each quarter.
#[inline(always)]
pub fn sweep<L: Lanes>(
    lanes: L,
    block: &mut [L::Elem],
    columns: Range<usize>,
    op: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
) {
    let (quarter, start, len) = (block.len() / 4, columns.start, columns.end - columns.start);
    let (a, rest) = block[start..].split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, d) = rest.split_at_mut(quarter);
    let [a, b, c, d] = [&mut a[..len], &mut b[..len], &mut c[..len], &mut d[..len]];
    // Zipped iterators are not always inlined here, and a call spills every vector register.
    let mut at = 0;
    while len - at >= L::WIDTH {
        let x = op([lanes.load(&a[at..]), lanes.load(&b[at..]), lanes.load(&c[at..]), lanes.load(&d[at..])]);
        lanes.store(&mut a[at..], x[0]);
        lanes.store(&mut b[at..], x[1]);
        lanes.store(&mut c[at..], x[2]);
        lanes.store(&mut d[at..], x[3]);
        at += L::WIDTH;
    }
}

/// A [`sweep`] of the whole block by `first` and then by `second`.
///
/// Chained on one column, each product would wait on the last, and a CPU looks past only so many waiting
/// instructions. So vectors rest between the two: in the nearest cache, or in registers where there are enough.
#[inline(always)]
pub fn two_sweeps<L: Lanes>(
    lanes: L,
    block: &mut [L::Elem],
    first: impl Fn([L::Vector; 4]) -> [L::Vector; 4] + Copy,
    second: impl Fn([L::Vector; 4]) -> [L::Vector; 4] + Copy,
) {
    let quarter = block.len() / 4;
    // Single short words are swept apart, in loops that the compiler vectorises.
    if const { L::WIDTH == 1 && size_of::<L::Elem>() > 4 } {
        return sweep(
            lanes,
            block,
            0..quarter,
            #[inline(always)]
            move |x| second(first(x)),
        );
    }
    if const { L::REGISTERS >= 32 && size_of::<L::Vector>() >= 64 } && quarter >= COLUMNS * L::WIDTH {
        return in_registers::<L, COLUMNS>(lanes, block, first, second);
    }
    if const { L::REGISTERS >= 32 && size_of::<L::Vector>() < 64 } && quarter >= NARROW_COLUMNS * L::WIDTH {
        return in_registers::<L, NARROW_COLUMNS>(lanes, block, first, second);
    }
    let step = quarter.min(SWEEP_BYTES / size_of::<L::Elem>());
    let mut start = 0;
    while start < quarter {
        sweep(lanes, block, start..start + step, first);
        sweep(lanes, block, start..start + step, second);
        start += step;
    }
}

#[inline(always)]
pub(super) fn in_registers<L: Lanes, const N: usize>(
    lanes: L,
    block: &mut [L::Elem],
    first: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
    second: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
) {
    let (quarter, strip) = (block.len() / 4, N * L::WIDTH);
    let (a, rest) = block.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, d) = rest[..2 * quarter].split_at_mut(quarter);
    for index in 0..quarter / strip {
        // All bounds are checked first: the compiler would move the stages across a later check.
        let [a, b, c, d] = [
            &mut a[index * strip..][..strip],
            &mut b[index * strip..][..strip],
            &mut c[index * strip..][..strip],
            &mut d[index * strip..][..strip],
        ];
        let mut held = [[lanes.load(a); 4]; N];
        for (column, x) in held.iter_mut().enumerate() {
            let at = column * L::WIDTH;
            *x = first([
                lanes.load(&a[at..]),
                lanes.load(&b[at..]),
                lanes.load(&c[at..]),
                lanes.load(&d[at..]),
            ]);
        }
        for (column, &x) in held.iter().enumerate() {
            let (at, x) = (column * L::WIDTH, second(x));
            lanes.store(&mut a[at..], x[0]);
            lanes.store(&mut b[at..], x[1]);
            lanes.store(&mut c[at..], x[2]);
            lanes.store(&mut d[at..], x[3]);
        }
    }
}

/// The first of two layers, on a vector from each quarter of a block. `w` has the twiddles of its node
/// and of the two children. Forward the node comes first, and backward the children do.
#[inline(always)]
pub fn first_layer<L: Lanes, const BACKWARD: bool>(
    lanes: L,
    [a, b, c, d]: [L::Vector; 4],
    w: [L::Factor; 3],
) -> [L::Vector; 4] {
    if const { BACKWARD } {
        let ((a, b), (c, d)) = (lanes.inverse_butterfly(a, b, w[1]), lanes.inverse_butterfly(c, d, w[2]));
        [a, b, c, d]
    } else {
        let ((a, c), (b, d)) = (lanes.butterfly(a, c, w[0]), lanes.loose_butterfly(b, d, w[0]));
        [a, b, c, d]
    }
}

/// The layer after [`first_layer`].
#[inline(always)]
pub fn second_layer<L: Lanes, const BACKWARD: bool>(
    lanes: L,
    [a, b, c, d]: [L::Vector; 4],
    w: [L::Factor; 3],
) -> [L::Vector; 4] {
    if const { BACKWARD } {
        let ((a, c), (b, d)) =
            (lanes.loose_inverse_butterfly(a, c, w[0]), lanes.loose_inverse_butterfly(b, d, w[0]));
        [a, b, c, d]
    } else {
        let ((a, b), (c, d)) = (lanes.loose_butterfly(a, b, w[1]), lanes.loose_butterfly(c, d, w[2]));
        [a, b, c, d]
    }
}

/// Returns the twiddles of a node and of its two children, each times its scale.
#[inline(always)]
fn family<L: Lanes>(lanes: L, node: Node, [own, below]: [Option<L::Elem>; 2]) -> [L::Factor; 3] {
    [lanes.twiddle(node, own), lanes.twiddle(node.child(1, 0), below), lanes.twiddle(node.child(1, 1), below)]
}

/// One layer on two slices of one length, with canonical outputs. It is compiled once for all its callers.
#[inline(never)]
pub fn butterflies<L: Lanes>(
    lanes: L,
    lo: &mut [L::Elem],
    hi: &mut [L::Elem],
    w: &L::Factor,
    backward: bool,
) {
    enter!(lanes, move || {
        let w = *w;
        pairs(
            lanes,
            lo,
            hi,
            #[inline(always)]
            |x, y| {
                let (x, y) = (lanes.start(x), lanes.start(y));
                if backward {
                    let (x, y) = lanes.inverse_butterfly(x, y, w);
                    (lanes.finish_inverse(x), lanes.finish_inverse(y))
                } else {
                    let (x, y) = lanes.butterfly(x, y, w);
                    (lanes.finish(x), lanes.finish(y))
                }
            },
        );
    });
}

/// [`butterflies`] on each descendant `depth` levels below `node`.
#[inline(never)]
pub fn layer<L: Lanes>(lanes: L, block: &mut [L::Elem], node: Node, depth: u32, backward: bool) {
    enter!(lanes, move || {
        for (which, part) in block.chunks_exact_mut(block.len() >> depth).enumerate() {
            let (lo, hi) = part.split_at_mut(part.len() / 2);
            butterflies(lanes, lo, hi, &lanes.twiddle(node.child(depth, which), None), backward);
        }
    });
}

/// [`Lanes::start`] on four vectors.
#[inline(always)]
pub fn started<L: Lanes>(lanes: L, [a, b, c, d]: [L::Vector; 4]) -> [L::Vector; 4] {
    [lanes.start(a), lanes.start(b), lanes.start(c), lanes.start(d)]
}

#[inline(always)]
pub(super) fn split<L: Lanes>(lanes: L, block: &mut [L::Elem], node: Node, layers: u32) {
    if layers == 2 && block.len() >= 4 * L::WIDTH {
        let w = family(lanes, node, [None; 2]);
        return two_sweeps(
            lanes,
            block,
            #[inline(always)]
            |x| first_layer::<L, false>(lanes, started(lanes, x), w),
            #[inline(always)]
            |x| {
                let [a, b, c, d] = second_layer::<L, false>(lanes, x, w);
                [lanes.finish(a), lanes.finish(b), lanes.finish(c), lanes.finish(d)]
            },
        );
    }
    for depth in 0..layers {
        layer(lanes, block, node, depth, false);
    }
}

/// The form of a pass's input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// The ring's own.
    Canonical,
    /// That of [`Lanes::start`]. The block has whole vectors for the layers, or is ragged.
    Lazy,
}

/// The factor of the result of a [`merge`], and its products by the powers of a shift that the twiddles take.
#[derive(Clone, Copy)]
pub struct Scales<E> {
    /// The factor.
    pub result: E,
    /// The power for the node's twiddle.
    pub shift: Option<E>,
    /// The factor times that power, and times the children's.
    pub shifted: [E; 2],
}

impl<E: Copy> Scales<E> {
    /// Returns those of a transform without a shift.
    #[inline(always)]
    pub fn plain(result: E) -> Self {
        Self { result, shift: None, shifted: [result; 2] }
    }
}

/// Undoes one or two layers, less their halvings, and scales the result. Outputs are canonical.
/// Unless `RAGGED`, the block's length is a power of two, and with a shift the input must be lazy.
#[inline(never)]
pub fn merge<L: Lanes, const RAGGED: bool>(
    lanes: L,
    block: &mut [L::Elem],
    node: Node,
    layers: u32,
    scales: Scales<L::Elem>,
    input: Form,
) {
    enter!(lanes, move || {
        let (node, fresh) = (node.inverse(), input == Form::Canonical);
        let factor = lanes.factor(scales.result);
        if layers == 2 && (RAGGED || block.len() >= 4 * L::WIDTH) {
            // Three of the four outputs pass through a twiddle, which takes the scale along.
            let (scaled, plain) =
                (family(lanes, node, scales.shifted.map(Some)), lanes.twiddle(node, scales.shift));
            return ragged::two_sweeps::<L, RAGGED>(
                lanes,
                block,
                #[inline(always)]
                |x| first_layer::<L, true>(lanes, if fresh { started(lanes, x) } else { x }, scaled),
                #[inline(always)]
                |[a, b, c, d]| {
                    let (a, c) = lanes.loose_inverse_butterfly(a, c, scaled[0]);
                    let (b, d) = lanes.loose_inverse_butterfly(b, d, plain);
                    [
                        lanes.finish_by(a, factor),
                        lanes.finish_inverse(b),
                        lanes.finish_inverse(c),
                        lanes.finish_inverse(d),
                    ]
                },
            );
        }
        if layers == 2 {
            layer(lanes, block, node, 1, true);
        }
        let w = lanes.twiddle(node, Some(scales.shifted[0]));
        halves(
            lanes,
            block,
            #[inline(always)]
            |x, y| {
                let (x, y) = if fresh { (lanes.start(x), lanes.start(y)) } else { (x, y) };
                let (x, y) = lanes.inverse_butterfly(x, y, w);
                (lanes.finish_by(x, factor), lanes.finish_inverse(y))
            },
        );
    });
}
