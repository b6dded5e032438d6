//! Horner's rule, with a point in each lane.

use overplace_simd::raw::enter;

use super::{Lanes, radix};

/// So many vectors of points advance together, which hides the latency of a product.
const CHAINS: usize = 4;

/// [`Kernels::horner`](super::Kernels::horner).
#[inline]
pub fn evaluate<L: Lanes>(lanes: L, values: &mut [L::Elem], poly: &[L::Elem], points: &[L::Elem]) {
    enter!(lanes, move || by_chains(lanes, values, poly, points));
}

#[inline(always)]
fn by_chains<L: Lanes>(lanes: L, values: &mut [L::Elem], poly: &[L::Elem], points: &[L::Elem]) {
    let len = values.len().min(points.len());
    let whole = len - len % (CHAINS * L::WIDTH);
    for start in (0..whole).step_by(CHAINS * L::WIDTH) {
        let range = start..start + CHAINS * L::WIDTH;
        chains::<L, CHAINS>(lanes, &mut values[range.clone()], poly, &points[range]);
    }
    for start in (whole..len).step_by(L::WIDTH) {
        chains::<L, 1>(lanes, &mut values[start..len], poly, &points[start..len]);
    }
}

/// Evaluates at the first `N` vectors of points. Only a lone vector may be cut short.
#[inline(always)]
fn chains<L: Lanes, const N: usize>(lanes: L, values: &mut [L::Elem], poly: &[L::Elem], points: &[L::Elem]) {
    let width = if N == 1 { points.len().min(L::WIDTH) } else { L::WIDTH };
    let Some((&top, rest)) = poly.split_last() else { return };
    let mut x = [lanes.factors(radix::load(lanes, points, width)); N];
    for (i, x) in x.iter_mut().enumerate().skip(1) {
        *x = lanes.factors(lanes.load(&points[i * L::WIDTH..]));
    }
    let mut sums = [lanes.start(lanes.splat(top)); N];
    for &term in rest.iter().rev() {
        let term = lanes.start(lanes.splat(term));
        for i in 0..N {
            sums[i] = lanes.loose_butterfly(term, sums[i], x[i]).0;
        }
    }
    for (i, &sum) in sums.iter().enumerate() {
        radix::store(lanes, &mut values[i * L::WIDTH..], width, lanes.finish(sum));
    }
}
