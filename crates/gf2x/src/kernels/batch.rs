//! Karatsuba across the lanes: three steps turn one product into 27, which then fill the vectors.

use core::convert::identity;

use overplace_field::raw::Carryless;
use overplace_field::with_carryless;

use super::lanewise;
use crate::Engine;

const PRODUCTS: usize = 27;
/// The widest vector, which sizes the workspace on every back end.
const MAX_WIDTH: usize = 8;

/// Three steps down on one vector of each of the eight pieces: digit `k` of a product's number, in
/// base 3, says whether step `k` takes the low half, the high half or their sum.
#[inline(always)]
fn expand<C: Carryless>(c: C, pieces: [C::V; 8]) -> [C::V; 32] {
    let mut out: [C::V; 32] = [c.splat(0); _];
    let three = identity(
        #[inline(always)]
        |x: C::V, y: C::V| [x, y, c.xor(x, y)],
    );
    let quarters: [[C::V; 3]; 4] = [
        three(pieces[0], pieces[4]),
        three(pieces[1], pieces[5]),
        three(pieces[2], pieces[6]),
        three(pieces[3], pieces[7]),
    ];
    for i in 0..3 {
        let halves: [[C::V; 3]; 2] =
            [three(quarters[0][i], quarters[2][i]), three(quarters[1][i], quarters[3][i])];
        for j in 0..3 {
            out[9 * i + 3 * j..][..3].copy_from_slice(&three(halves[0][j], halves[1][j]));
        }
    }
    out
}

/// One step up: three products of `N` pieces each become one of `2N + 1`.
#[inline(always)]
fn combine<C: Carryless, const N: usize, const M: usize>(
    c: C,
    [low, high, sum]: [[C::V; N]; 3],
) -> [C::V; M] {
    let mut out: [C::V; M] = [c.splat(0); M];
    for i in 0..N {
        out[i] = c.xor(out[i], low[i]);
        out[i + N + 1] = c.xor(out[i + N + 1], high[i]);
        out[i + N.div_ceil(2)] = c.xor(out[i + N.div_ceil(2)], c.xor(sum[i], c.xor(low[i], high[i])));
    }
    out
}

/// Three steps up: the vector that each of 15 pieces of the result gains.
#[inline(always)]
fn contract<C: Carryless>(c: C, p: [C::V; 32]) -> [C::V; 15] {
    let inner = identity(
        #[inline(always)]
        |at: usize| combine::<C, 1, 3>(c, [[p[at]], [p[at + 1]], [p[at + 2]]]),
    );
    let middle = identity(
        #[inline(always)]
        |at: usize| combine::<C, 3, 7>(c, [inner(at), inner(at + 3), inner(at + 6)]),
    );
    combine::<C, 7, 15>(c, [middle(0), middle(9), middle(18)])
}

/// The lengths, in vectors, of an operand in the lanes and of the room for one.
fn sizes(len: usize, width: usize) -> (usize, usize) {
    (len.div_ceil(8), len.div_ceil(8).next_multiple_of(width))
}

/// Returns the workspace for operands of at most `len` words.
pub(crate) fn workspace_len(len: usize) -> usize {
    let (h, room): (usize, usize) = sizes(len, MAX_WIDTH);
    (2 * 32 + 2 * MAX_WIDTH) * room + MAX_WIDTH * lanewise::workspace_len(h)
}

/// Writes the 27 operands of `a`, with word `i` of operand `g·WIDTH + l` in lane `l` of vector `i` of
/// group `g`. Groups start `stride` words apart.
#[inline(always)]
fn scatter<C: Carryless>(c: C, groups: &mut [u64], stride: usize, a: &[u64], h: usize) {
    for at in (0..h).step_by(C::WIDTH) {
        let mut pieces: [C::V; 8] = [c.splat(0); _];
        for (index, piece) in pieces.iter_mut().enumerate() {
            // Words past the piece's end land in vectors past `h`, which are never read.
            *piece = c.load_padded(a, index * h + at);
        }
        let operands: [C::V; 32] = expand(c, pieces);
        for group in 0..PRODUCTS.div_ceil(C::WIDTH) {
            let mut square: [C::V; 8] = pieces;
            square[..C::WIDTH].copy_from_slice(&operands[group * C::WIDTH..][..C::WIDTH]);
            let target: &mut [u64] = &mut groups[group * stride + at * C::WIDTH..][..C::WIDTH * C::WIDTH];
            for (row, x) in target.chunks_exact_mut(C::WIDTH).zip(c.transpose(square)) {
                c.store(row, x);
            }
        }
    }
}

#[inline(always)]
fn gather<C: Carryless>(c: C, out: &mut [u64], groups: &[u64], stride: usize, h: usize) {
    for at in (0..2 * h).step_by(C::WIDTH) {
        let mut products: [C::V; 32] = [c.splat(0); _];
        for group in 0..PRODUCTS.div_ceil(C::WIDTH) {
            let mut square: [C::V; 8] = [c.splat(0); _];
            let source: &[u64] = &groups[group * stride + at * C::WIDTH..][..C::WIDTH * C::WIDTH];
            for (x, row) in square.iter_mut().zip(source.chunks_exact(C::WIDTH)) {
                *x = c.load(row);
            }
            products[group * C::WIDTH..][..C::WIDTH].copy_from_slice(&c.transpose(square)[..C::WIDTH]);
        }
        for (index, x) in contract(c, products).into_iter().enumerate() {
            c.xor_into(out, index * h + at, x);
        }
    }
}

fn mul_acc<C: Carryless>(c: C, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
    let (h, room): (usize, usize) = sizes(a.len().max(b.len()), C::WIDTH);
    // The product of each group takes the place of the operands of the group before.
    let (stride, len): (usize, usize) = (2 * room * C::WIDTH, h * C::WIDTH);
    let (groups, work): (&mut [u64], &mut [u64]) =
        work.split_at_mut((PRODUCTS.div_ceil(C::WIDTH) + 1) * stride);
    c.enter(
        #[inline(always)]
        || {
            for (operand, start) in [(a, stride), (b, stride + stride / 2)] {
                scatter(c, &mut groups[start..], stride, operand, h);
            }
        },
    );
    for group in 0..PRODUCTS.div_ceil(C::WIDTH) {
        let (product, operands): (&mut [u64], &mut [u64]) = groups[group * stride..].split_at_mut(stride);
        lanewise::mul(c, product, &operands[..len], &operands[stride / 2..][..len], work);
        product[2 * len..(2 * h).next_multiple_of(C::WIDTH) * C::WIDTH].fill(0);
    }
    c.enter(
        #[inline(always)]
        || gather(c, out, groups, stride, h),
    );
}

impl Engine {
    /// `out ^= a·b`, for operands of about one length, given [`workspace_len`] words.
    pub(crate) fn batch(&self, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        with_carryless!(self.cpu, c => mul_acc(c, out, a, b, work))
    }
}
