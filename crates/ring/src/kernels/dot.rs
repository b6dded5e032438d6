//! Sums of pointwise products, with one reduction for each sum.

use overplace_simd::raw::{CACHE_LINE, prefetch};

use super::Lanes;

/// A CPU cannot follow so many slices by itself, so each is fetched this far ahead.
pub(super) const AHEAD_BYTES: usize = 512;

/// So many vectors are summed side by side, if the registers hold their sums.
const CHAINS: usize = 4;

/// [`Kernels::dot`](super::Kernels::dot).
#[inline(always)]
pub(super) fn dot<L: Lanes>(lanes: L, c: &mut [L::Elem], pairs: &[[&[L::Elem]; 2]], start: usize) {
    let weight = lanes.weight(None, pairs.len().max(1));
    let done = if const { L::REGISTERS >= 32 || size_of::<L::Sum>() <= 2 * size_of::<L::Vector>() } {
        whole_vectors::<L, CHAINS>(lanes, c, pairs, start, weight)
    } else {
        whole_vectors::<L, { CHAINS / 2 }>(lanes, c, pairs, start, weight)
    };
    for (index, c) in c[done..].chunks_mut(L::WIDTH).enumerate() {
        let (mut sum, at) = (lanes.sum(), (start + done + index * L::WIDTH) as isize);
        for [a, b] in pairs {
            sum = lanes.settle(lanes.mul_add(sum, lanes.load_window(a, at), lanes.load_window(b, at)));
        }
        lanes.store_partial(c, lanes.total(sum, weight));
    }
}

/// Does the job `N` vectors at a time, and returns how many elements that covers.
#[inline(always)]
fn whole_vectors<L: Lanes, const N: usize>(
    lanes: L,
    c: &mut [L::Elem],
    pairs: &[[&[L::Elem]; 2]],
    start: usize,
    weight: L::Weight,
) -> usize {
    let step = N * L::WIDTH;
    for (index, c) in c.chunks_exact_mut(step).enumerate() {
        let (mut sums, at) = ([lanes.sum(); N], start + index * step);
        for run in pairs.chunks(L::RUN) {
            for [a, b] in run {
                for line in (0..step * size_of::<L::Elem>()).step_by(CACHE_LINE) {
                    prefetch(&a[at..], AHEAD_BYTES + line);
                    prefetch(&b[at..], AHEAD_BYTES + line);
                }
                let (a, b) = (&a[at..at + step], &b[at..at + step]);
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum =
                        lanes.mul_add(*sum, lanes.load(&a[i * L::WIDTH..]), lanes.load(&b[i * L::WIDTH..]));
                }
            }
            for sum in &mut sums {
                *sum = lanes.settle(*sum);
            }
        }
        for (i, &sum) in sums.iter().enumerate() {
            lanes.store(&mut c[i * L::WIDTH..], lanes.total(sum, weight));
        }
    }
    c.len() - c.len() % step
}
