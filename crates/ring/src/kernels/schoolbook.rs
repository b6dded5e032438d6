//! The quadratic product, a few vectors of the output at a time.

use super::Lanes;
use crate::sign::Sign;

/// The most products in one sum; the low halves of IFMA sums overflow after 4096.
const MAX_TERMS: usize = 2048;
/// An operand up to this long is copied between zeros, since most loads would reach over its ends.
const SHORT: usize = 152;
/// The zeros on each side: two of the widest vectors and the longest run.
const MARGIN: usize = 36;

/// An operand, with `margin` zeros on each side of its `len` coefficients.
#[derive(Clone, Copy)]
struct Padded<'a, E> {
    words: &'a [E],
    len: usize,
    margin: usize,
}

#[inline(always)]
pub(super) fn convolve<L: Lanes>(
    lanes: L,
    c: &mut [L::Elem],
    a: &[L::Elem],
    b: &[L::Elem],
    offset: usize,
    sign: Sign,
    w: Option<L::Elem>,
) {
    // Slices are shorter than `isize::MAX`, and no term lies past this offset.
    if offset >= a.len() + b.len() {
        return;
    }
    let mut copy: [L::Elem; SHORT + 2 * MARGIN];
    let a: Padded<L::Elem> = if L::WIDTH > 1 && (1..=SHORT).contains(&a.len()) && b.len() >= 8 {
        copy = [a[0]; _];
        for (index, chunk) in
            copy[..(a.len() + 2 * MARGIN).next_multiple_of(L::WIDTH)].chunks_exact_mut(L::WIDTH).enumerate()
        {
            lanes.store(chunk, lanes.load_window(a, (index * L::WIDTH) as isize - MARGIN as isize));
        }
        Padded { words: &copy[..a.len() + 2 * MARGIN], len: a.len(), margin: MARGIN }
    } else {
        Padded { words: a, len: a.len(), margin: 0 }
    };
    let weight = lanes.weight(w, b.len().min(MAX_TERMS));
    for (index, b) in b.chunks(MAX_TERMS).enumerate() {
        let mut start = offset as isize - (index * MAX_TERMS) as isize;
        // Two sums at once hide the latency of each.
        for c in c.chunks_mut(2 * L::WIDTH) {
            if L::WIDTH > 1 && c.len() > L::WIDTH {
                store::<L, 2>(lanes, c, sums(lanes, a, b, start), weight, sign);
            } else {
                for (k, c) in c.chunks_mut(L::WIDTH).enumerate() {
                    store::<L, 1>(lanes, c, sums(lanes, a, b, start + k as isize), weight, sign);
                }
            }
            start += 2 * L::WIDTH as isize;
        }
    }
}

/// Returns the product's `N` vectors of coefficients from degree `start` up.
#[inline(always)]
fn sums<L: Lanes, const N: usize>(lanes: L, a: Padded<L::Elem>, b: &[L::Elem], start: isize) -> [L::Sum; N] {
    let span = N * L::WIDTH;
    let first = (start + 1 - a.len as isize).max(0) as usize;
    let end = ((start + span as isize).max(0) as usize).min(b.len());
    let (start, a) = (start + a.margin as isize, a.words);
    let mut sums: [L::Sum; N] = [lanes.sum(); N];
    let mut j = first;
    while j < end {
        // The run's terms read `a` from `low` up.
        let low = start - (j + L::RUN - 1) as isize;
        let inside = a.get(low as usize..).and_then(|a| a.get(..span + L::RUN - 1));
        if let (Some(a), Some(b)) = (inside, b.get(j..j + L::RUN)) {
            for (k, &y) in b.iter().enumerate() {
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum =
                        lanes.mul_add(*sum, lanes.load(&a[L::RUN - 1 - k + i * L::WIDTH..]), lanes.splat(y));
                }
            }
        } else {
            for (k, &y) in b[j..end.min(j + L::RUN)].iter().enumerate() {
                for (i, sum) in sums.iter_mut().enumerate() {
                    let x = lanes.load_window(a, start - (j + k) as isize + (i * L::WIDTH) as isize);
                    *sum = lanes.mul_add(*sum, x, lanes.splat(y));
                }
            }
        }
        for sum in &mut sums {
            *sum = lanes.settle(*sum);
        }
        j += L::RUN;
    }
    sums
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
