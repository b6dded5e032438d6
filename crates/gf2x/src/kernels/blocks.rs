//! Products of the short blocks that a grid's transforms end in, with one row of the grid in each lane.

use overplace_field::raw::Carryless;

use super::residue::{raise, reduce, times};
use super::{MAX_WIDTH, lanewise, linear};

/// Sums of products of blocks up to this long stay in registers.
const IN_REGISTERS: usize = 4;

/// A sum reads too many streams for the hardware to follow, so it asks this many words ahead.
const AHEAD: usize = 64;

/// Pairs of operands for one sum of products: `count` of each, `stride` words apart.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub(crate) a: &'a [u64],
    pub(crate) b: &'a [u64],
    pub(crate) count: usize,
    pub(crate) stride: usize,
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
    MAX_WIDTH.saturating_mul(len.saturating_mul(4).saturating_add(lanewise::workspace_len(len)))
}

/// `a *= b`, block by block.
pub(crate) fn mul<C: Carryless>(c: C, a: &mut [u64], b: &[u64], moduli: Moduli<C::V>, work: &mut [u64]) {
    let size: usize = moduli.len * C::WIDTH;
    let (product, work): (&mut [u64], &mut [u64]) = work.split_at_mut(2 * size);
    c.enter(
        #[inline(always)]
        || {
            let mut point: C::V = moduli.first;
            for (a, b) in a.chunks_exact_mut(size).zip(b.chunks_exact(size)) {
                lanewise::mul::<C, true>(c, product, a, b, work);
                wrap(c, a, product, point);
                point = times(c, point, moduli.step);
            }
        },
    );
}

/// Sets `block` to `product` modulo `x^len − point`.
#[inline(always)]
fn wrap<C: Carryless>(c: C, block: &mut [u64], product: &[u64], point: C::V) {
    let (low, high): (&[u64], &[u64]) = product.split_at(block.len());
    let halves = low.chunks_exact(C::WIDTH).zip(high.chunks_exact(C::WIDTH));
    for (out, (low, high)) in block.chunks_exact_mut(C::WIDTH).zip(halves) {
        c.store(out, c.xor(c.load(low), times(c, c.load(high), point)));
    }
}

/// Sets `out` to the sum of the products of the terms, block by block.
pub(crate) fn dot<C: Carryless>(c: C, out: &mut [u64], terms: Terms, moduli: Moduli<C::V>, work: &mut [u64]) {
    let size: usize = moduli.len * C::WIDTH;
    let (sum, work): (&mut [u64], &mut [u64]) = work.split_at_mut(2 * size);
    let (product, work): (&mut [u64], &mut [u64]) = work.split_at_mut(2 * size);
    c.enter(
        #[inline(always)]
        || {
            let mut point: C::V = moduli.first;
            for (index, out) in out.chunks_exact_mut(size).enumerate() {
                let terms: Terms = Terms { a: &terms.a[index * size..], b: &terms.b[index * size..], ..terms };
                match moduli.len {
                    1 => short_sum::<C, 1>(c, sum, terms),
                    2 => short_sum::<C, 2>(c, sum, terms),
                    3 => short_sum::<C, 3>(c, sum, terms),
                    IN_REGISTERS => short_sum::<C, IN_REGISTERS>(c, sum, terms),
                    _ => {
                        sum.fill(0);
                        for at in (0..terms.count).map(|term| term * terms.stride) {
                            let (a, b): (&[u64], &[u64]) = (&terms.a[at..][..size], &terms.b[at..][..size]);
                            lanewise::mul::<C, true>(c, product, a, b, work);
                            linear::xor(c, sum, product);
                        }
                    }
                }
                wrap(c, out, sum, point);
                point = times(c, point, moduli.step);
            }
        },
    );
}

/// Sums each `(aᵢ + aⱼ)(bᵢ + bⱼ)` and each `aᵢbᵢ` over all terms, and only then combines them.
#[inline(always)]
fn short_sum<C: Carryless, const N: usize>(c: C, sum: &mut [u64], terms: Terms) {
    let zero: C::V = c.splat(0);
    let mut sums: [[(C::V, C::V); N]; N] = [[(zero, zero); N]; N];
    for at in (0..terms.count).map(|term| term * terms.stride) {
        let (a, b): (&[u64], &[u64]) = (&terms.a[at..][..N * C::WIDTH], &terms.b[at..][..N * C::WIDTH]);
        let [mut x, mut y]: [[C::V; N]; 2] = [[zero; N]; 2];
        for i in 0..N {
            c.prefetch(a, AHEAD + i * C::WIDTH);
            c.prefetch(b, AHEAD + i * C::WIDTH);
            (x[i], y[i]) = (c.load(&a[i * C::WIDTH..]), raise(c, c.load(&b[i * C::WIDTH..])));
            sums[i][i] = c.xor_wide(sums[i][i], c.products(x[i], y[i]));
            for j in 0..i {
                sums[i][j] = c.xor_wide(sums[i][j], c.products(c.xor(x[i], x[j]), c.xor(y[i], y[j])));
            }
        }
    }
    let mut out: [C::V; 2 * IN_REGISTERS] = [zero; _];
    for i in 0..N {
        let own: C::V = reduce(c, sums[i][i]);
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
        ..=IN_REGISTERS if summed => (len * (len + 1) / 2) as u64,
        // The sums around the products add a quarter, and the call a little more.
        _ => (lanewise::product_count(len) / 4).saturating_mul(5).saturating_add(8),
    }
}
