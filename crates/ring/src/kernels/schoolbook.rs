//! The quadratic product, a few vectors of the output at a time.
//!
//! A strip of the output reads a stretch of `a`, which is copied between zeros where it reaches past an
//! end. So the inner loop has no edge, and no masked load.

use core::ops::Range;

use overplace_simd::raw::{CACHE_LINE, enter, prefetch};

use super::dot::AHEAD_BYTES;
use super::{Lanes, linear};
use crate::sign::Sign;

/// The most products in one sum, and the most outputs in one strip.
const TERMS: usize = 128;
const OUTPUTS: usize = 128;
/// Room past a stretch: the widest vector.
const SLACK: usize = 16;

/// [`Kernels::convolve`](super::Kernels::convolve).
#[inline]
pub fn convolve<L: Lanes>(
    lanes: L,
    c: &mut [L::Elem],
    [a, b]: [&[L::Elem]; 2],
    offset: usize,
    sign: Sign,
    w: Option<L::Elem>,
) {
    // Slices are shorter than `isize::MAX`, and no term lies past this offset.
    if offset >= a.len() + b.len() || a.is_empty() || b.is_empty() {
        return;
    }
    enter!(lanes, move || {
        if const { L::WIDTH == 1 } {
            one_by_one(lanes, c, [a, b], offset, sign, w);
        } else {
            in_strips(lanes, c, [a, b], offset, sign, w);
        }
    });
}

/// One lane multiplies no zero, and copies nothing: its elements may be large.
#[inline(always)]
fn one_by_one<L: Lanes>(
    lanes: L,
    c: &mut [L::Elem],
    [a, b]: [&[L::Elem]; 2],
    offset: usize,
    sign: Sign,
    w: Option<L::Elem>,
) {
    let weight = lanes.weight(w, b.len());
    for (k, c) in (offset..).zip(c.chunks_exact_mut(1)) {
        let mut sum = lanes.sum();
        for j in (k + 1).saturating_sub(a.len())..b.len().min(k + 1) {
            sum = lanes.settle(lanes.mul_add(sum, lanes.splat(a[k - j]), lanes.splat(b[j])));
            // Some sums take only so many products.
            if const { L::RUN > 1 } && j % TERMS == TERMS - 1 {
                store(lanes, c, [core::mem::replace(&mut sum, lanes.sum())], weight, sign);
            }
        }
        store(lanes, c, [sum], weight, sign);
    }
}

#[inline(always)]
fn in_strips<L: Lanes>(
    lanes: L,
    c: &mut [L::Elem],
    [a, b]: [&[L::Elem]; 2],
    offset: usize,
    sign: Sign,
    w: Option<L::Elem>,
) {
    let weight = lanes.weight(w, b.len().min(TERMS));
    let zero = {
        let mut zeros = [a[0]; SLACK];
        lanes.store(&mut zeros, lanes.load_window(&[], 0));
        zeros[0]
    };
    let (mut padded, mut reversed) = ([zero; OUTPUTS + TERMS + SLACK], [zero; TERMS]);
    for (piece, b) in b.chunks(TERMS).enumerate() {
        reversed.iter_mut().zip(b.iter().rev()).for_each(|(slot, &y)| *slot = y);
        prepare(lanes, &mut reversed, b.len());
        for (strip, c) in c.chunks_mut(OUTPUTS).enumerate() {
            // Output k of the strip is Σ reversed[j]·a[low + k + j].
            let low = (offset + strip * OUTPUTS + 1) as isize - (piece * TERMS + b.len()) as isize;
            let len = c.len().next_multiple_of(L::WIDTH) + b.len();
            let inside = (-low).max(0) as usize..(a.len() as isize - low).clamp(0, len as isize) as usize;
            if inside.is_empty() {
                continue;
            }
            let mut stretch = &a[low.max(0) as usize..][..inside.len()];
            if L::PREPARES || inside.len() < len {
                // The first stretch finds its zeros in place.
                if piece + strip > 0 && inside.len() < len {
                    padded[..len].fill(zero);
                }
                padded[inside.clone()].copy_from_slice(stretch);
                prepare(
                    lanes,
                    &mut padded[inside.start - inside.start % L::WIDTH..],
                    inside.len() + inside.start % L::WIDTH,
                );
                stretch = &padded[..len];
            }
            // Two sums at once hide the latency of each.
            for (pair, c) in c.chunks_mut(2 * L::WIDTH).enumerate() {
                let at = 2 * pair * L::WIDTH;
                let terms = (inside.start + 1).saturating_sub(at + c.len())
                    ..b.len().min(inside.end.saturating_sub(at));
                if c.len() > L::WIDTH {
                    store::<L, 2>(lanes, c, sums(lanes, &stretch[at..], &reversed, terms), weight, sign);
                } else {
                    store::<L, 1>(lanes, c, sums(lanes, &stretch[at..], &reversed, terms), weight, sign);
                }
            }
        }
    }
}

/// Prepares the first `len` elements, and what else their last vector holds.
#[inline(always)]
fn prepare<L: Lanes>(lanes: L, a: &mut [L::Elem], len: usize) {
    if const { L::PREPARES } {
        linear::map(
            lanes,
            &mut a[..len.next_multiple_of(L::WIDTH)],
            #[inline(always)]
            |x| lanes.start(x),
        );
    }
}

/// Returns `N` vectors of `Σ factors[j]·stretch[k + j]`, over the `terms`.
#[inline(always)]
fn sums<L: Lanes, const N: usize>(
    lanes: L,
    stretch: &[L::Elem],
    factors: &[L::Elem],
    terms: Range<usize>,
) -> [L::Sum; N] {
    let (mut sums, mut j) = ([lanes.sum(); N], terms.start);
    while j + L::RUN <= terms.end {
        add_terms(lanes, &mut sums, &stretch[j..][..N * L::WIDTH + L::RUN], &factors[j..][..L::RUN]);
        j += L::RUN;
    }
    if j < terms.end {
        add_terms(lanes, &mut sums, &stretch[j..], &factors[j..terms.end]);
    }
    sums
}

/// Adds at most a run of products, and settles.
#[inline(always)]
fn add_terms<L: Lanes, const N: usize>(
    lanes: L,
    sums: &mut [L::Sum; N],
    stretch: &[L::Elem],
    factors: &[L::Elem],
) {
    for (j, &y) in factors.iter().enumerate() {
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = lanes.add_window(*sum, &stretch[j + i * L::WIDTH..], y);
        }
    }
    for sum in sums {
        *sum = lanes.settle(*sum);
    }
}

#[inline(always)]
fn store<L: Lanes, const N: usize>(
    lanes: L,
    c: &mut [L::Elem],
    sums: [L::Sum; N],
    weight: L::Weight,
    sign: Sign,
) {
    for (i, &sum) in sums.iter().enumerate() {
        let c = &mut c[i * L::WIDTH..];
        let whole = c.len() >= L::WIDTH;
        let old = if whole { lanes.load(c) } else { lanes.load_window(c, 0) };
        let total = lanes.total(sum, weight);
        let new = if sign == Sign::Plus { lanes.add(old, total) } else { lanes.sub(old, total) };
        if whole { lanes.store(c, new) } else { lanes.store_partial(c, new) }
    }
}

/// [`Kernels::combine`](super::Kernels::combine).
#[inline(always)]
pub(super) fn combine<L: Lanes>(lanes: L, c: &mut [L::Elem], rows: &[L::Elem], weights: &[L::Elem]) {
    let (pitch, weight) = (c.len(), lanes.weight(None, weights.len().clamp(1, TERMS)));
    for (rows, weights) in rows.chunks(TERMS * pitch).zip(weights.chunks(TERMS)) {
        for (pair, c) in c.chunks_mut(2 * L::WIDTH).enumerate() {
            let (mut sums, at) = ([lanes.sum(); 2], 2 * pair * L::WIDTH);
            for (j, (row, &w)) in rows.chunks_exact(pitch).zip(weights).enumerate() {
                let row = &row[at..];
                prefetch(row, AHEAD_BYTES);
                prefetch(row, AHEAD_BYTES + CACHE_LINE);
                for (i, sum) in sums.iter_mut().enumerate() {
                    let whole = row.len() >= 2 * L::WIDTH;
                    let x = if whole {
                        lanes.load(&row[i * L::WIDTH..])
                    } else {
                        lanes.load_window(row, (i * L::WIDTH) as isize)
                    };
                    *sum = lanes.mul_add(*sum, x, lanes.splat(w));
                    if j % L::RUN == L::RUN - 1 {
                        *sum = lanes.settle(*sum);
                    }
                }
            }
            for (c, sum) in c.chunks_mut(L::WIDTH).zip(sums) {
                store(lanes, c, [lanes.settle(sum)], weight, Sign::Plus);
            }
        }
    }
}
