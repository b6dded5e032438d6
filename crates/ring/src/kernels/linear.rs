//! Kernels that treat each coefficient on its own.

use super::{Lanes, Pair};

/// Applies `op` to each vector of `a`.
#[inline(always)]
pub fn map<L: Lanes>(lanes: L, a: &mut [L::Elem], op: impl Fn(L::Vector) -> L::Vector) {
    let mut chunks = a.chunks_exact_mut(L::WIDTH);
    for chunk in &mut chunks {
        lanes.store(chunk, op(lanes.load(chunk)));
    }
    let tail = chunks.into_remainder();
    if !tail.is_empty() {
        lanes.store_partial(tail, op(lanes.load_window(tail, 0)));
    }
}

#[inline(always)]
fn combine<L: Lanes>(
    lanes: L,
    a: &mut [L::Elem],
    b: &[L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> L::Vector,
) {
    let len = a.len().min(b.len());
    let whole = len - len % L::WIDTH;
    for (x, y) in a[..whole].chunks_exact_mut(L::WIDTH).zip(b[..whole].chunks_exact(L::WIDTH)) {
        lanes.store(x, op(lanes.load(x), lanes.load(y)));
    }
    if whole < len {
        let (x, y) = (&mut a[whole..len], &b[whole..len]);
        lanes.store_partial(x, op(lanes.load_window(x, 0), lanes.load_window(y, 0)));
    }
}

/// Applies `op` to two slices that are shorter than a vector.
#[inline(always)]
pub(super) fn partial_pair<L: Lanes>(
    lanes: L,
    lo: &mut [L::Elem],
    hi: &mut [L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> Pair<L>,
) {
    let (x, y) = op(lanes.load_window(lo, 0), lanes.load_window(hi, 0));
    lanes.store_partial(lo, x);
    lanes.store_partial(hi, y);
}

/// Applies `op` to the whole vectors of two slices.
#[inline(always)]
pub(super) fn whole_pairs<L: Lanes>(
    lanes: L,
    lo: &mut [L::Elem],
    hi: &mut [L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> Pair<L>,
) {
    for index in 0..lo.len().min(hi.len()) / L::WIDTH {
        let (lo, hi) = (&mut lo[index * L::WIDTH..], &mut hi[index * L::WIDTH..]);
        let (x, y) = op(lanes.load(lo), lanes.load(hi));
        lanes.store(lo, x);
        lanes.store(hi, y);
    }
}

/// Applies `op` to the vectors of two slices of one length.
#[inline(always)]
fn exchange<L: Lanes>(
    lanes: L,
    a: &mut [L::Elem],
    b: &mut [L::Elem],
    op: impl Fn(L::Vector, L::Vector) -> Pair<L>,
) {
    let len = a.len().min(b.len());
    if len < L::WIDTH {
        if len > 0 {
            partial_pair(lanes, a, b, op);
        }
        return;
    }
    // The last vector may overlap the one before it, so it is read first and written last.
    let last = len - L::WIDTH;
    let ends = op(lanes.load(&a[last..]), lanes.load(&b[last..]));
    let whole = last.next_multiple_of(L::WIDTH);
    whole_pairs(lanes, &mut a[..whole], &mut b[..whole], op);
    lanes.store(&mut a[last..], ends.0);
    lanes.store(&mut b[last..], ends.1);
}

/// [`Kernels::rotations`](super::Kernels::rotations).
#[inline(always)]
pub fn rotations<L: Lanes>(lanes: L, lo: &mut [L::Elem], hi: &mut [L::Elem], period: usize, shift: usize) {
    let zero = lanes.load_window(&[], 0);
    for (u, v) in lo.chunks_exact_mut(period).zip(hi.chunks_exact_mut(period)) {
        let ((u0, u1), (v0, v1)) = (u.split_at_mut(shift), v.split_at_mut(period - shift));
        exchange(
            lanes,
            u1,
            v0,
            #[inline(always)]
            |x, y| (lanes.add(x, y), lanes.sub(x, y)),
        );
        // What wraps around changes its sign.
        exchange(
            lanes,
            u0,
            v1,
            #[inline(always)]
            |x, y| (lanes.sub(x, y), lanes.sub(zero, lanes.add(x, y))),
        );
    }
}

/// `a += b`.
#[inline(always)]
pub fn add<L: Lanes>(lanes: L, a: &mut [L::Elem], b: &[L::Elem]) {
    combine(
        lanes,
        a,
        b,
        #[inline(always)]
        |x, y| lanes.add(x, y),
    );
}

/// `a −= b`.
#[inline(always)]
pub fn sub<L: Lanes>(lanes: L, a: &mut [L::Elem], b: &[L::Elem]) {
    combine(
        lanes,
        a,
        b,
        #[inline(always)]
        |x, y| lanes.sub(x, y),
    );
}

/// `a *= w`.
#[inline(always)]
pub fn scale<L: Lanes>(lanes: L, a: &mut [L::Elem], w: L::Elem) {
    let w = lanes.factor(w);
    map(
        lanes,
        a,
        #[inline(always)]
        |x| lanes.mul_by(x, w),
    );
}

/// `a += w·b`.
#[inline(always)]
pub fn add_scaled<L: Lanes>(lanes: L, a: &mut [L::Elem], b: &[L::Elem], w: L::Elem) {
    let w = lanes.factor(w);
    combine(
        lanes,
        a,
        b,
        #[inline(always)]
        |x, y| lanes.add(x, lanes.mul_by(y, w)),
    );
}

/// `a[i] *= w·b[i]`.
#[inline(always)]
pub fn mul<L: Lanes>(lanes: L, a: &mut [L::Elem], b: &[L::Elem], w: L::Elem) {
    let weight = lanes.weight(Some(w), 1);
    combine(
        lanes,
        a,
        b,
        #[inline(always)]
        |x, y| lanes.product(x, y, weight),
    );
}

/// [`Kernels::mul_acc`](super::Kernels::mul_acc).
#[inline(always)]
pub fn mul_acc<L: Lanes>(lanes: L, c: &mut [L::Elem], a: &[L::Elem], b: &[L::Elem]) {
    let (times, whole) = (lanes.multiplication(), c.len() - c.len() % L::WIDTH);
    let ((c, rest), (a, x), (b, y)) = (c.split_at_mut(whole), a.split_at(whole), b.split_at(whole));
    let mut at = 0;
    while whole - at >= L::WIDTH {
        let sum = lanes.add(lanes.load(&c[at..]), times(lanes.load(&a[at..]), lanes.load(&b[at..])));
        lanes.store(&mut c[at..], sum);
        at += L::WIDTH;
    }
    if !rest.is_empty() {
        let product = times(lanes.load_window(x, 0), lanes.load_window(y, 0));
        lanes.store_partial(rest, lanes.add(lanes.load_window(rest, 0), product));
    }
}

/// The compiler vectorises this for the instruction set that is switched on.
#[inline(always)]
pub fn reverse<L: Lanes>(_: L, a: &mut [L::Elem]) {
    let half = a.len() / 2;
    let (front, back) = a.split_at_mut(a.len() - half);
    for (x, y) in front[..half].iter_mut().zip(back.iter_mut().rev()) {
        (*x, *y) = (*y, *x);
    }
}
