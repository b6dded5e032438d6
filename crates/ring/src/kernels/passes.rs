//! One or two butterfly layers over a block.

use super::Lanes;
use crate::roots::Node;

/// Applies `op` to each pair of vectors that lie half a block apart.
#[inline(always)]
pub fn halves<L: Lanes>(
    lanes: L,
    block: &mut [L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> (L::Vector, L::Vector),
) {
    let (lo, hi) = block.split_at_mut(block.len() / 2);
    pairs(lanes, lo, hi, op);
}

/// Applies `op` to the vectors of two slices, whose one length is whole vectors or less than one.
#[inline(always)]
fn pairs<L: Lanes>(
    lanes: L,
    lo: &mut [L::Elem],
    hi: &mut [L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> (L::Vector, L::Vector),
) {
    if lo.len() < L::WIDTH {
        let (x, y) = op(lanes.load_window(lo, 0), lanes.load_window(hi, 0));
        lanes.store_partial(lo, x);
        return lanes.store_partial(hi, y);
    }
    for (lo, hi) in lo.chunks_exact_mut(L::WIDTH).zip(hi.chunks_exact_mut(L::WIDTH)) {
        let (x, y) = op(lanes.load(lo), lanes.load(hi));
        lanes.store(lo, x);
        lanes.store(hi, y);
    }
}

/// Applies `op` to each four vectors that lie a quarter of a block apart.
#[inline(always)]
pub fn quarters<L: Lanes>(lanes: L, block: &mut [L::Elem], op: impl Fn([L::Vector; 4]) -> [L::Vector; 4]) {
    columns::<L, 1>(lanes, block, op, core::convert::identity);
}

/// [`quarters`] with `second` after `first`, for quarters that are multiples of four vectors.
///
/// `first` runs on four columns before `second` needs any of them, which hides its latency.
#[inline(always)]
pub fn staged_quarters<L: Lanes>(
    lanes: L,
    block: &mut [L::Elem],
    first: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
    second: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
) {
    // The compiler vectorises loops on single lanes itself, if they are plain.
    if const { L::WIDTH == 1 } {
        columns::<L, 1>(lanes, block, first, second);
    } else {
        columns::<L, 4>(lanes, block, first, second);
    }
}

#[inline(always)]
fn columns<L: Lanes, const COLUMNS: usize>(
    lanes: L,
    block: &mut [L::Elem],
    first: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
    second: impl Fn([L::Vector; 4]) -> [L::Vector; 4],
) {
    let (quarter, strip) = (block.len() / 4, COLUMNS * L::WIDTH);
    let (a, rest) = block.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, d) = rest[..2 * quarter].split_at_mut(quarter);
    // Zipped iterators are not always inlined here, and a call spills every vector register.
    for index in 0..quarter / strip {
        // All bounds are checked first: the compiler would move the stages across a later check.
        let [a, b, c, d] = [
            &mut a[index * strip..][..strip],
            &mut b[index * strip..][..strip],
            &mut c[index * strip..][..strip],
            &mut d[index * strip..][..strip],
        ];
        let mut held = [[lanes.load(a); 4]; COLUMNS];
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

/// Returns the twiddles of a node and of its two children.
#[inline(always)]
pub fn twiddles<L: Lanes>(lanes: L, node: Node, halvings: u32) -> [L::Factor; 3] {
    [
        lanes.twiddle(node, halvings),
        lanes.twiddle(node.child(1, 0), halvings),
        lanes.twiddle(node.child(1, 1), halvings),
    ]
}

#[inline(always)]
fn either<L: Lanes, const BACKWARD: bool>(
    lanes: L,
    x: L::Vector,
    y: L::Vector,
    w: L::Factor,
) -> (L::Vector, L::Vector) {
    if BACKWARD { lanes.inverse_butterfly(x, y, w) } else { lanes.butterfly(x, y, w) }
}

/// The layer of a node, on a vector from each quarter of its block.
#[inline(always)]
pub fn upper<L: Lanes, const BACKWARD: bool>(
    lanes: L,
    [a, b, c, d]: [L::Vector; 4],
    w: [L::Factor; 3],
) -> [L::Vector; 4] {
    let (a, c) = either::<L, BACKWARD>(lanes, a, c, w[0]);
    let (b, d) = either::<L, BACKWARD>(lanes, b, d, w[0]);
    [a, b, c, d]
}

/// The layer of its two children.
#[inline(always)]
pub fn lower<L: Lanes, const BACKWARD: bool>(
    lanes: L,
    [a, b, c, d]: [L::Vector; 4],
    w: [L::Factor; 3],
) -> [L::Vector; 4] {
    let (a, b) = either::<L, BACKWARD>(lanes, a, b, w[1]);
    let (c, d) = either::<L, BACKWARD>(lanes, c, d, w[2]);
    [a, b, c, d]
}

/// Like `array::map`, which is not always inlined and would then lose the instruction set.
#[inline(always)]
pub fn each<V: Copy>([a, b, c, d]: [V; 4], op: impl Fn(V) -> V) -> [V; 4] {
    [op(a), op(b), op(c), op(d)]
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
    lanes.enter(
        #[inline(always)]
        move || {
            let w = *w;
            pairs(
                lanes,
                lo,
                hi,
                #[inline(always)]
                |x, y| {
                    if backward {
                        let (x, y) = lanes.inverse_butterfly(x, y, w);
                        (lanes.finish_inverse(x), lanes.finish_inverse(y))
                    } else {
                        let (x, y) = lanes.butterfly(x, y, w);
                        (lanes.finish(x), lanes.finish(y))
                    }
                },
            );
        },
    );
}

/// [`butterflies`] on each descendant `depth` levels below `node`.
#[inline(always)]
pub fn layer<L: Lanes>(lanes: L, block: &mut [L::Elem], node: Node, depth: u32, backward: bool) {
    for (which, part) in block.chunks_exact_mut(block.len() >> depth).enumerate() {
        let (lo, hi) = part.split_at_mut(part.len() / 2);
        butterflies(lanes, lo, hi, &lanes.twiddle(node.child(depth, which), 0), backward);
    }
}

#[inline(always)]
pub(super) fn split<L: Lanes>(lanes: L, block: &mut [L::Elem], node: Node, layers: u32) {
    if layers == 2 && block.len() >= 4 * L::WIDTH {
        let w = twiddles(lanes, node, 0);
        return quarters(
            lanes,
            block,
            #[inline(always)]
            |x| {
                each(
                    lower::<L, false>(lanes, upper::<L, false>(lanes, x, w), w),
                    #[inline(always)]
                    |x| lanes.finish(x),
                )
            },
        );
    }
    for depth in 0..layers {
        layer(lanes, block, node, depth, false);
    }
}

#[inline(always)]
pub(super) fn merge<L: Lanes>(lanes: L, block: &mut [L::Elem], node: Node, layers: u32) {
    let node = node.inverse();
    if layers == 2 && block.len() >= 4 * L::WIDTH {
        // Three of the four outputs pass through a twiddle, which takes the division by 4 along.
        let scaled = twiddles(lanes, node, 2);
        let (plain, quarter) = (lanes.twiddle(node, 0), lanes.twiddle(Node::CYCLIC, 2));
        return quarters(
            lanes,
            block,
            #[inline(always)]
            |[a, b, c, d]| {
                let (a, b) = lanes.inverse_butterfly(a, b, scaled[1]);
                let (c, d) = lanes.inverse_butterfly(c, d, scaled[2]);
                let (a, c) = lanes.inverse_butterfly(a, c, scaled[0]);
                let (b, d) = lanes.inverse_butterfly(b, d, plain);
                [
                    lanes.mul_by(a, quarter),
                    lanes.finish_inverse(b),
                    lanes.finish_inverse(c),
                    lanes.finish_inverse(d),
                ]
            },
        );
    }
    let half = lanes.twiddle(Node::CYCLIC, 1);
    for layer in (0..layers).rev() {
        for (which, block) in block.chunks_exact_mut(block.len() >> layer).enumerate() {
            let w = lanes.twiddle(node.child(layer, which), 1);
            halves(
                lanes,
                block,
                #[inline(always)]
                |x, y| {
                    let (x, y) = lanes.inverse_butterfly(x, y, w);
                    (lanes.mul_by(x, half), lanes.finish_inverse(y))
                },
            );
        }
    }
}
