//! Products of the short blocks that a grid's transforms end in, with one row of the grid in each lane.

use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use super::residue::{raise, reduce, times};
use super::{MAX_WIDTH, lanewise, linear};

/// Sums of products of blocks up to this long stay in registers.
const IN_REGISTERS: usize = 4;

/// A sum reads too many streams for the hardware to follow, so it asks this many words ahead.
const AHEAD: usize = 48;

/// Pairs of operands for one sum of products: `count` of each, `stride` words apart.
#[derive(Clone, Copy)]
pub(crate) struct BlockTerms<'a> {
    pub(crate) a: &'a [u64],
    pub(crate) b: &'a [u64],
    pub(crate) count: usize,
    pub(crate) stride: usize,
    /// If set, a term is Winograd's `(a + b′)(a′ + b)`, where a prime means this many words further on.
    pub(crate) crossed: Option<usize>,
}

/// A table of sums: each row takes the next run of `a`, and each column the next of `b`.
#[derive(Clone, Copy)]
pub(crate) struct BlockSums {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// The distances between two runs, and between two sums.
    pub(crate) run: usize,
    pub(crate) stride: usize,
    /// The words of one sum.
    pub(crate) words: usize,
}

impl BlockTerms<'_> {
    /// Returns the two operands of a term, `N` vectors from `at` on.
    #[inline(always)]
    fn load<C: Carryless, const N: usize>(self, c: C, at: usize, ahead: bool) -> [[C::V; N]; 2] {
        let vectors = core::convert::identity(
            #[inline(always)]
            |a: &[u64], sum: &mut [C::V; N]| {
                for (i, (x, words)) in
                    sum.iter_mut().zip(a[..N * C::WIDTH].chunks_exact(C::WIDTH)).enumerate()
                {
                    if ahead {
                        c.prefetch(a, AHEAD + i * C::WIDTH);
                    }
                    *x = c.xor(*x, c.load(words));
                }
            },
        );
        let [mut x, mut y] = [[c.splat(0); N]; 2];
        vectors(&self.a[at..], &mut x);
        vectors(&self.b[at..], &mut y);
        if let Some(gap) = self.crossed {
            vectors(&self.b[at + gap..], &mut x);
            vectors(&self.a[at + gap..], &mut y);
        }
        [x, y]
    }
}

/// The moduli `x^len − point`, where the point of each block is `step` times that of the one before.
#[derive(Clone, Copy)]
pub(crate) struct Moduli<V> {
    pub(crate) len: usize,
    pub(crate) first: V,
    pub(crate) step: V,
}

/// Returns the words of workspace for blocks of `len` coefficients.
pub(crate) fn workspace_len(len: usize) -> usize {
    MAX_WIDTH.saturating_mul(len.saturating_mul(6).saturating_add(lanewise::workspace_len(len)))
}

/// `a *= b`, block by block.
pub(crate) fn mul<C: Carryless>(c: C, a: &mut [u64], b: &[u64], moduli: Moduli<C::V>, work: &mut [u64]) {
    let size = moduli.len * C::WIDTH;
    let (product, work) = work.split_at_mut(2 * size);
    enter!(c, || {
        let mut point = moduli.first;
        for (a, b) in a.chunks_exact_mut(size).zip(b.chunks_exact(size)) {
            lanewise::mul::<C, true>(c, product, a, b, work);
            wrap(c, a, product, point);
            point = times(c, point, moduli.step);
        }
    });
}

/// Sets `block` to `product` modulo `x^len − point`.
#[inline(always)]
fn wrap<C: Carryless>(c: C, block: &mut [u64], product: &[u64], point: C::V) {
    let (low, high) = product.split_at(block.len());
    let halves = low.chunks_exact(C::WIDTH).zip(high.chunks_exact(C::WIDTH));
    for (out, (low, high)) in block.chunks_exact_mut(C::WIDTH).zip(halves) {
        c.store(out, c.xor(c.load(low), times(c, c.load(high), point)));
    }
}

/// Fills `out` with sums of products. All take a block while it is in the nearest cache.
pub(crate) fn dot<C: Carryless>(
    c: C,
    out: &mut [u64],
    table: BlockSums,
    terms: BlockTerms,
    moduli: Moduli<C::V>,
    work: &mut [u64],
) {
    let size = moduli.len * C::WIDTH;
    let (sum, work) = work.split_at_mut(2 * size);
    let (product, work) = work.split_at_mut(2 * size);
    let (operands, work) = work.split_at_mut(2 * size);
    let (a, b) = operands.split_at_mut(size);
    enter!(c, || {
        let mut point = moduli.first;
        for start in (0..table.words).step_by(size) {
            for i in 0..table.rows {
                for j in 0..table.columns {
                    let (a_start, b_start) = (i * table.run + start, j * table.run + start);
                    let terms = BlockTerms { a: &terms.a[a_start..], b: &terms.b[b_start..], ..terms };
                    match moduli.len {
                        1 => short_sum::<C, 1>(c, sum, terms, i == j),
                        2 => short_sum::<C, 2>(c, sum, terms, i == j),
                        3 => short_sum::<C, 3>(c, sum, terms, i == j),
                        IN_REGISTERS => short_sum::<C, IN_REGISTERS>(c, sum, terms, i == j),
                        _ => {
                            sum.fill(0);
                            for at in (0..terms.count).map(|term| term * terms.stride) {
                                for i in (0..size).step_by(C::WIDTH) {
                                    let [[x], [y]] = terms.load(c, at + i, false);
                                    c.store(&mut a[i..], x);
                                    c.store(&mut b[i..], y);
                                }
                                lanewise::mul::<C, true>(c, product, a, b, work);
                                linear::xor(c, sum, product);
                            }
                        }
                    }
                    wrap(c, &mut out[(i * table.columns + j) * table.stride + start..][..size], sum, point);
                }
            }
            point = times(c, point, moduli.step);
        }
    });
}

/// Sums each `(aᵢ + aⱼ)(bᵢ + bⱼ)` and each `aᵢbᵢ` over all terms, and only then combines them.
#[inline(always)]
fn short_sum<C: Carryless, const N: usize>(c: C, sum: &mut [u64], terms: BlockTerms, ahead: bool) {
    let zero = c.splat(0);
    let mut sums = [[(zero, zero); N]; N];
    for at in (0..terms.count).map(|term| term * terms.stride) {
        let [x, mut y]: [[C::V; N]; 2] = terms.load(c, at, ahead);
        for i in 0..N {
            y[i] = raise(c, y[i]);
            sums[i][i] = c.xor_long(sums[i][i], c.products(x[i], y[i]));
            for j in 0..i {
                sums[i][j] = c.xor_long(sums[i][j], c.products(c.xor(x[i], x[j]), c.xor(y[i], y[j])));
            }
        }
    }
    let mut out: [C::V; 2 * IN_REGISTERS] = [zero; _];
    for i in 0..N {
        let own = reduce(c, sums[i][i]);
        for j in 0..N {
            out[i + j] = c.xor(out[i + j], if j < i { c.xor(own, reduce(c, sums[i][j])) } else { own });
        }
    }
    for (slot, x) in sum[..2 * N * C::WIDTH].chunks_exact_mut(C::WIDTH).zip(out) {
        c.store(slot, x);
    }
}

/// Returns about how many vector products one term of `len` coefficients costs.
pub(crate) fn term_cost(len: usize, summed: bool) -> u64 {
    match len {
        // Loading the operands costs about a product for each coefficient, and the loop three.
        ..=IN_REGISTERS if summed => (len * (len + 3) / 2 + 3) as u64,
        // The sums around the products add a quarter, and the call a little more.
        _ => (lanewise::product_count(len) / 4).saturating_mul(5).saturating_add(8),
    }
}
