//! The vector loops of the additive transform.

use overplace_ring::raw::cut;
use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use super::field::Field;
use crate::kernels::MAX_WIDTH;

/// Every step adds a multiple of one part to another, and so is its own inverse.
#[derive(Clone, Copy)]
pub(crate) struct Conversion {
    /// Whether the two parts of each step are swapped, which gives the transpose of the inverse.
    pub(super) dual: bool,
    /// Whether the steps are undone.
    pub(super) backward: bool,
}

pub(crate) trait Additive: Sync {
    /// Returns the words in a vector.
    fn lanes(&self) -> usize;
    /// `target += w·source`, as far as both reach.
    fn add_multiple(&self, field: &Field, target: &mut [u64], source: &[u64], w: u64);
    /// Returns `x·y`, with no branch on either.
    fn product(&self, field: &Field, x: u64, y: u64) -> u64;
    /// Returns the low and the high word of `Σ a[i]·b[i]`.
    fn dot(&self, a: &[u64], b: &[u64]) -> [u64; 2];
    /// Divides each block of `2·half` words by `X^half + X^low`. The last may be cut short.
    fn divide(&self, a: &mut [u64], half: usize, low: usize, direction: Conversion);
    /// One layer of blocks of `size`, at least two vectors, from the node `first` on: `lo += β·hi`, `hi += lo`.
    fn layer(&self, field: &Field, blocks: &mut [u64], size: usize, first: usize, direction: Conversion);
    /// Multiplies the residues in whole squares of vectors, from the node `first` on, and by the field's weight.
    fn multiply_vectors(&self, field: &Field, leaf: &mut [u64], other: &[u64], first: usize, dual: bool);
}

#[inline(always)]
fn mul<C: Carryless>(c: C, tap: usize, x: C::V, y: C::V) -> C::V {
    let (low, high) = c.words(c.products(x, y));
    let high = c.xor(c.xor(high, c.right(high, 64 - tap)), c.xor(c.right(high, 61), c.right(high, 60)));
    c.xor(c.xor(c.xor(low, high), c.left(high, tap)), c.xor(c.left(high, 3), c.left(high, 4)))
}

#[inline(always)]
fn butterfly<C: Carryless>(c: C, tap: usize, [x, y]: [C::V; 2], w: C::V, backward: bool) -> [C::V; 2] {
    if backward {
        let y = c.xor(x, y);
        [c.xor(x, mul(c, tap, y, w)), y]
    } else {
        let x = c.xor(x, mul(c, tap, y, w));
        [x, c.xor(x, y)]
    }
}

/// `target += source`, with no masked access: such ends are short, and many.
#[inline(always)]
fn add<C: Carryless>(c: C, target: &mut [u64], source: &[u64]) {
    let len = target.len().min(source.len());
    let Some(last) = len.checked_sub(C::WIDTH) else {
        return (0..C::WIDTH - 1).take_while(|&i| i < len).for_each(|i| target[i] ^= source[i]);
    };
    // The last vector may overlap the one before it, so it is read first and written last.
    let (end, whole) =
        (c.xor(c.load(&target[last..]), c.load(&source[last..])), last.next_multiple_of(C::WIDTH));
    for (x, y) in target[..whole].chunks_exact_mut(C::WIDTH).zip(source[..whole].chunks_exact(C::WIDTH)) {
        let sum = c.xor(c.load(x), c.load(y));
        c.store(x, sum);
    }
    c.store(&mut target[last..], end);
}

#[inline(always)]
fn layer<C: Carryless, const BACKWARD: bool>(
    c: C,
    field: &Field,
    blocks: &mut [u64],
    size: usize,
    first: usize,
    dual: bool,
) {
    let (tap, mut w) = (field.tap, field.twiddle(first));
    for (node, block) in (first..).zip(blocks.chunks_exact_mut(size)) {
        let (lo, hi) = block.split_at_mut(size / 2);
        let (lo, hi) = if dual { (hi, lo) } else { (lo, hi) };
        for (lo, hi) in lo.chunks_exact_mut(C::WIDTH).zip(hi.chunks_exact_mut(C::WIDTH)) {
            let [x, y] = butterfly(c, tap, [c.load(lo), c.load(hi)], c.splat(w), BACKWARD);
            c.store(lo, x);
            c.store(hi, y);
        }
        w ^= field.step(node);
    }
}

/// The layers inside the vectors of a transposed square, whose twiddle `i` has the children `2i` and `2i + 1`.
#[inline(always)]
fn inside<C: Carryless>(
    c: C,
    tap: usize,
    x: &mut [C::V; MAX_WIDTH],
    w: &[C::V; MAX_WIDTH],
    dual: bool,
    backward: bool,
) {
    let layers = C::WIDTH.ilog2();
    for step in 0..layers {
        let depth = if backward { layers - 1 - step } else { step };
        let half = C::WIDTH >> (depth + 1);
        for pair in 0..C::WIDTH / 2 {
            let lo = pair / half * 2 * half + pair % half;
            let (i, j) = if dual { (lo + half, lo) } else { (lo, lo + half) };
            [x[i], x[j]] = butterfly(c, tap, [x[i], x[j]], w[(1 << depth) + pair / half], backward);
        }
    }
}

#[inline(always)]
fn multiply_vectors<C: Carryless, const DUAL: bool>(
    c: C,
    field: &Field,
    leaf: &mut [u64],
    other: &[u64],
    first: usize,
) {
    let (width, tap) = (C::WIDTH, field.tap);
    // Twiddles are linear in the node: a part for the lane and the place, and one for the square.
    let mut fixed = [c.splat(0); MAX_WIDTH];
    for (i, fixed) in fixed.iter_mut().enumerate().take(width).skip(1) {
        let of_lane = |lane: usize| field.twiddle((lane << i.ilog2()) + i - (1 << i.ilog2()));
        *fixed = c.load(&core::array::from_fn::<u64, MAX_WIDTH, _>(of_lane));
    }
    let mut bases: [u64; 3] = core::array::from_fn(|depth| field.twiddle(first << depth));
    let squares = leaf.chunks_exact_mut(width * width).zip(other.chunks_exact(width * width));
    for (node, (square, other)) in (first..).step_by(width).zip(squares) {
        let mut w = fixed;
        for i in 1..width {
            w[i] = c.xor(w[i], c.splat(bases[i.ilog2() as usize]));
        }
        let (mut x, mut y) =
            (c.transpose(c.load_square(square, width)), c.transpose(c.load_square(other, width)));
        inside(c, tap, &mut x, &w, DUAL, false);
        inside(c, tap, &mut y, &w, false, false);
        for i in 0..width {
            x[i] = mul(c, tap, x[i], mul(c, tap, y[i], c.splat(field.weight)));
        }
        inside(c, tap, &mut x, &w, DUAL, true);
        c.store_square(square, width, c.transpose(x));
        for (depth, base) in bases.iter_mut().enumerate().take(width.ilog2() as usize) {
            *base ^= field.twiddle((node ^ (node + width)) << depth);
        }
    }
}

impl<C: Carryless> Additive for C {
    fn lanes(&self) -> usize {
        C::WIDTH
    }

    fn add_multiple(&self, field: &Field, target: &mut [u64], source: &[u64], w: u64) {
        let (c, len) = (*self, target.len().min(source.len()));
        enter!(c, move || {
            if w <= 1 {
                return add(c, &mut target[..len * w as usize], source);
            }
            for start in (0..len).step_by(C::WIDTH) {
                c.xor_into(
                    &mut target[..len],
                    start,
                    mul(c, field.tap, c.load_padded(source, start), c.splat(w)),
                );
            }
        });
    }

    fn product(&self, field: &Field, x: u64, y: u64) -> u64 {
        let (c, mut lanes) = (*self, [0; MAX_WIDTH]);
        enter!(c, || c.store(&mut lanes, mul(c, field.tap, c.splat(x), c.splat(y))));
        lanes[0]
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> [u64; 2] {
        let (c, mut lanes) = (*self, [[0; MAX_WIDTH]; 2]);
        enter!(c, || {
            let mut sum = (c.splat(0), c.splat(0));
            for start in (0..a.len().min(b.len())).step_by(C::WIDTH) {
                sum = c.xor_long(sum, c.products(c.load_padded(a, start), c.load_padded(b, start)));
            }
            let (low, high) = c.words(sum);
            c.store(&mut lanes[0], low);
            c.store(&mut lanes[1], high);
        });
        lanes.map(|words| words.into_iter().fold(0, |sum, word| sum ^ word))
    }

    fn divide(&self, a: &mut [u64], half: usize, low: usize, Conversion { dual, backward }: Conversion) {
        let c = *self;
        enter!(c, move || {
            for block in a.chunks_mut(2 * half).filter(|block| block.len() > half) {
                // The top of the quotient reaches its own bottom, and the rest of it the remainder.
                for is_top in [!backward, backward] {
                    let (lo, hi) = block.split_at_mut(half);
                    let (quotient, top) = cut(hi, half - low);
                    let (target, source) = if is_top { (quotient, top) } else { (&mut lo[low..], quotient) };
                    let (target, source) = if dual { (source, target) } else { (target, source) };
                    add(c, target, source);
                }
            }
        });
    }

    fn layer(
        &self,
        field: &Field,
        blocks: &mut [u64],
        size: usize,
        first: usize,
        Conversion { dual, backward }: Conversion,
    ) {
        let c = *self;
        enter!(c, move || {
            if backward {
                layer::<C, true>(c, field, blocks, size, first, dual)
            } else {
                layer::<C, false>(c, field, blocks, size, first, dual)
            }
        });
    }

    fn multiply_vectors(&self, field: &Field, leaf: &mut [u64], other: &[u64], first: usize, dual: bool) {
        let c = *self;
        enter!(c, move || {
            if dual {
                multiply_vectors::<C, true>(c, field, leaf, other, first)
            } else {
                multiply_vectors::<C, false>(c, field, leaf, other, first)
            }
        });
    }
}
