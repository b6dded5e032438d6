//! Karatsuba on `WIDTH` independent products, one in each lane. No word ever changes lane, so
//! it pays all the way down to single words.
//!
//! A word is 64 coefficients of a binary polynomial or, with `RESIDUES`, one coefficient in `F2_60`.

use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use super::residue::{raise, reduce};

/// The longest product that is unrolled in registers.
const LEAF: usize = 8;

type Operand<C> = [<C as Carryless>::V; LEAF];
type LanewiseProduct<C> = [(<C as Carryless>::V, <C as Carryless>::V); 2 * LEAF];

/// `N(N + 1)/2` products, from `aᵢbⱼ + aⱼbᵢ = (aᵢ + aⱼ)(bᵢ + bⱼ) + aᵢbᵢ + aⱼbⱼ`.
#[inline(always)]
fn pairs<C: Carryless, const N: usize>(c: C, a: Operand<C>, b: Operand<C>) -> LanewiseProduct<C> {
    let mut out: LanewiseProduct<C> = [(c.splat(0), c.splat(0)); _];
    for i in 0..N {
        let own = c.products(a[i], b[i]);
        for j in 0..N {
            let cross =
                if j < i { c.xor_long(own, c.products(c.xor(a[i], a[j]), c.xor(b[i], b[j]))) } else { own };
            out[i + j] = c.xor_long(out[i + j], cross);
        }
    }
    out
}

/// One Karatsuba step in registers, on halves of `H` and `L ≤ H` words.
#[inline(always)]
fn step<C: Carryless, const H: usize, const L: usize>(
    c: C,
    a: Operand<C>,
    b: Operand<C>,
    low: impl Fn(C, Operand<C>, Operand<C>) -> LanewiseProduct<C>,
    high: impl Fn(C, Operand<C>, Operand<C>) -> LanewiseProduct<C>,
) -> LanewiseProduct<C> {
    let [mut a1, mut b1, mut a_sum, mut b_sum] = [a, b, a, b];
    for i in 0..L {
        (a1[i], b1[i]) = (a[H + i], b[H + i]);
        (a_sum[i], b_sum[i]) = (c.xor(a[i], a1[i]), c.xor(b[i], b1[i]));
    }
    let (mut out, top, middle) = (low(c, a, b), high(c, a1, b1), low(c, a_sum, b_sum));
    let bottom = out;
    for i in 0..2 * H - 1 {
        out[H + i] = c.xor_long(out[H + i], c.xor_long(middle[i], c.xor_long(bottom[i], top[i])));
    }
    for i in 0..2 * L - 1 {
        out[2 * H + i] = c.xor_long(out[2 * H + i], top[i]);
    }
    out
}

/// A product of `N ≤ 4` words.
#[inline(always)]
fn small<C: Carryless, const N: usize>(c: C, a: Operand<C>, b: Operand<C>) -> LanewiseProduct<C> {
    if const { N < 4 } {
        return pairs::<C, N>(c, a, b);
    }
    let half = core::convert::identity(
        #[inline(always)]
        |c, a, b| pairs::<C, 2>(c, a, b),
    );
    step::<C, 2, 2>(c, a, b, half, half)
}

/// A product of `H + L` words, unrolled in registers: by one Karatsuba step, unless `L` is 0.
///
/// Each is a function of its own: unoptimised, their frames are too large to recur.
fn leaf<C: Carryless, const H: usize, const L: usize, const RESIDUES: bool>(
    c: C,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    enter!(c, move || {
        let n = H + L;
        let (out, a, b) = (&mut out[..2 * n * C::WIDTH], &a[..n * C::WIDTH], &b[..n * C::WIDTH]);
        let [mut x, mut y]: [Operand<C>; 2] = [[c.splat(0); _]; 2];
        for i in 0..n {
            (x[i], y[i]) = (c.load(&a[i * C::WIDTH..]), c.load(&b[i * C::WIDTH..]));
            y[i] = if RESIDUES { raise(c, y[i]) } else { y[i] };
        }
        let product = if const { L == 0 } {
            small::<C, H>(c, x, y)
        } else {
            step::<C, H, L>(
                c,
                x,
                y,
                #[inline(always)]
                |c, a, b| small::<C, H>(c, a, b),
                #[inline(always)]
                |c, a, b| small::<C, L>(c, a, b),
            )
        };
        let mut carry = c.splat(0);
        for i in 0..2 * n {
            let (low, high) = c.words(product[i]);
            c.store(
                &mut out[i * C::WIDTH..],
                if RESIDUES { reduce(c, product[i]) } else { c.xor(low, carry) },
            );
            carry = high;
        }
    });
}

/// Returns about how many vector products operands of `n` vectors take.
pub(crate) fn product_count(n: usize) -> u64 {
    const SHORT: [u8; 2 * LEAF + 1] = [0, 1, 3, 6, 9, 15, 18, 24, 27, 39, 45, 51, 54, 66, 72, 78, 81];
    // Between two entries of the table, the count grows evenly.
    let levels = (n / (2 * LEAF)).checked_ilog2().map_or(0, |log| log + 1);
    let (index, rest) = (n >> levels, (n & ((1 << levels) - 1)) as u64);
    let scaled = (u64::from(SHORT[index]) << levels) + rest * u64::from(SHORT[index + 1] - SHORT[index]);
    (0..levels).fold(scaled, |count, _| count.saturating_add(count / 2))
}

/// Returns the vectors of workspace that operands of `n` vectors need.
pub(crate) fn workspace_len(n: usize) -> usize {
    if n <= LEAF { 0 } else { 2 * n.div_ceil(2) + workspace_len(n.div_ceil(2)) }
}

/// `out = a·b` in each lane, for operands of one length.
pub(super) fn mul<C: Carryless, const RESIDUES: bool>(
    c: C,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    work: &mut [u64],
) {
    match a.len() / C::WIDTH {
        1 => leaf::<C, 1, 0, RESIDUES>(c, out, a, b),
        2 => leaf::<C, 2, 0, RESIDUES>(c, out, a, b),
        3 => leaf::<C, 3, 0, RESIDUES>(c, out, a, b),
        4 => leaf::<C, 4, 0, RESIDUES>(c, out, a, b),
        5 => leaf::<C, 3, 2, RESIDUES>(c, out, a, b),
        6 => leaf::<C, 3, 3, RESIDUES>(c, out, a, b),
        7 => leaf::<C, 4, 3, RESIDUES>(c, out, a, b),
        8 => leaf::<C, 4, 4, RESIDUES>(c, out, a, b),
        _ => enter!(c, move || node::<C, RESIDUES>(c, out, a, b, work)),
    }
}

#[inline(always)]
fn node<C: Carryless, const RESIDUES: bool>(c: C, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
    let h = (a.len() / C::WIDTH).div_ceil(2) * C::WIDTH;
    let ((a0, a1), (b0, b1)) = (a.split_at(h), b.split_at(h));
    let (middle, work) = work.split_at_mut(2 * h);
    let (low, high) = out[..2 * a.len()].split_at_mut(2 * h);
    // The sums wait where the low product will go.
    let (a_sum, b_sum) = low.split_at_mut(h);
    let mut at = 0;
    let (short, b1) = (a1.len(), &b1[..a1.len()]);
    while short - at >= C::WIDTH {
        c.store(&mut a_sum[..short][at..], c.xor(c.load(&a0[..short][at..]), c.load(&a1[at..])));
        c.store(&mut b_sum[..short][at..], c.xor(c.load(&b0[..short][at..]), c.load(&b1[at..])));
        at += C::WIDTH;
    }
    if short < h {
        c.store(&mut a_sum[short..], c.load(&a0[short..]));
        c.store(&mut b_sum[short..], c.load(&b0[short..]));
    }
    mul::<C, RESIDUES>(c, middle, a_sum, b_sum, work);
    mul::<C, RESIDUES>(c, low, a0, b0, work);
    mul::<C, RESIDUES>(c, high, a1, b1, work);
    let ((block0, block1), (block2, block3)) = (low.split_at_mut(h), high.split_at_mut(h));
    // With one length for all, the loop checks no bound.
    let (block1, middle0, middle1) = (&mut block1[..h], &middle[..h], &middle[h..][..h]);
    let mut at = 0;
    while h - at >= C::WIDTH {
        let shared = c.xor(c.load(&block1[at..]), c.load(&block2[at..]));
        c.store(&mut block1[at..], c.xor(shared, c.xor(c.load(&block0[at..]), c.load(&middle0[at..]))));
        c.store(&mut block2[at..], c.xor(shared, c.xor(load_or_zero(c, block3, at), c.load(&middle1[at..]))));
        at += C::WIDTH;
    }
}

#[inline(always)]
pub(super) fn load_or_zero<C: Carryless>(c: C, a: &[u64], at: usize) -> C::V {
    if at < (a.len() + 1).saturating_sub(C::WIDTH) { c.load(&a[at..]) } else { c.splat(0) }
}
