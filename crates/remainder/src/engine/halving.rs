//! Division in the operands' own memory: Dumas and Grenet's Algorithms 14 and 15.

use overplace_inplace_mul::raw::{
    Method, Window, acc, acc_modulo, assigns_modulo, mul_assign_modulo, mul_assign_scaled,
};
use overplace_ntt::raw::{Shape, break_into_images, join_images};
use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, assign, floor_power_of_two, longer, with_reversed};
use overplace_toeplitz::raw::{Triangle, lower_mul_assign, lower_solve};

use super::method::is_one_step;
use super::wrapped::{self, add_to_images};

/// An undone step spans at least this many of the shortest transforms, which repays the calls around it.
const UNDONE_TRANSFORMS: usize = 16;
/// The unwritten part of a remainder is used as workspace only where it is this many times the real one.
const BORROWED_GAIN: usize = 4;

/// Runs `body` on `hi` and as much of the top of `b`, both reversed: as series in `1/x`.
pub(super) fn from_the_top<R: Ring>(
    ring: &R,
    hi: &mut [R::Elem],
    b: &mut [R::Elem],
    body: impl FnOnce(&mut [R::Elem], &mut [R::Elem]),
) {
    let start = b.len().saturating_sub(hi.len());
    with_reversed(ring, hi, |hi| with_reversed(ring, &mut b[start..], |top| body(hi, top)));
}

/// Returns whether a quotient of `len` coefficients should meet the divisor in a wrapped product.
fn wraps<R: Ring>(ring: &R, d: usize, len: usize, work: usize) -> bool {
    wrapped::pays(ring, d, len)
        && (assigns_modulo(ring, d, work)
            || Method::choose(ring, Window::full(d, len), work) == Method::Rootless)
}

/// OPER: replaces `a` by the remainder and then the quotient.
pub(crate) fn div_rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, minus_one) = (b.len() - 1, ring.neg(ring.one()));
    let (triangle, work) = Triangle::divider(ring, b.iter().rev().copied(), inverse, a.len() - d, work);
    let block = if is_one_step(d, a.len() - d) { a.len() } else { d };
    super::steps_down(a, d, block, |lo, hi| {
        let shape = wraps(ring, d, hi.len(), work.len()).then(|| Shape::covering_in_images(ring, d));
        // The dividend's top goes into the residue before the quotient overwrites it.
        if let Some(shape) = shape {
            break_into_images(ring, lo, shape);
            add_to_images(ring, lo, hi, d, shape);
        }
        from_the_top(ring, hi, b, |hi, top| triangle.apply(hi, top, work));
        let Some(shape) = shape else { return acc(ring, lo, b, hi, 0, minus_one, work) };
        acc_modulo(ring, lo, hi, b, shape, minus_one, work);
        join_images(ring, lo, shape);
    });
}

/// Undoes [`div_rem_assign`], a step at a time from the bottom up.
pub(crate) fn undo_div_rem_assign<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    let d = b.len() - 1;
    let block = d.max(UNDONE_TRANSFORMS * ring.thresholds().min_transform);
    for start in (0..a.len() - d).step_by(block) {
        let end = a.len().min(start + d + block);
        let (lo, hi) = a[start..end].split_at_mut(d);
        acc(ring, lo, b, hi, 0, ring.one(), work);
        from_the_top(ring, hi, b, |hi, top| lower_mul_assign(ring, hi, top, work));
    }
}

/// IPER: sets `r`, of length `d`, to `a mod b`. Each block of the quotient passes through `r`.
pub(crate) fn rem<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let d = r.len();
    let (rest, top) = a.split_at((a.len() - d - 1) / d * d);
    first_step(ring, r, top, b, inverse, work);
    if rest.is_empty() {
        return;
    }
    let (triangle, work) = Triangle::divider(ring, b.iter().rev().copied(), inverse, rest.len(), work);
    for lo in rest.rchunks(d) {
        from_the_top(ring, r, b, |hi, top| triangle.apply(hi, top, work));
        finish_by_short_product(ring, r, lo, b, work);
    }
}

/// Replaces the quotient in `r` by `lo − b·q mod x^d`.
fn finish_by_short_product<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    lo: &[R::Elem],
    b: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    lower_mul_assign(ring, r, b, work);
    ring.kernels().scale(r, ring.neg(ring.one()));
    ring.kernels().add(r, lo);
}

/// Sets `r` to `a mod b`, for `d < a.len() ≤ 2d`. Only here can the dividend be read twice.
fn first_step<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, minus_one) = (r.len(), ring.neg(ring.one()));
    let (lo, hi) = a.split_at(d);
    let start = b.len() - hi.len();
    with_reversed(ring, &mut b[start..], |top| reversed_quotient(ring, r, hi, top, inverse, work));
    ring.kernels().reverse(&mut r[..hi.len()]);
    r[hi.len()..].fill(ring.zero());
    let pays = wrapped::pays(ring, d, hi.len()) || hi.len() > work.len() / 2 && wrapped::pays(ring, d, d);
    if pays && assigns_modulo(ring, d, work.len()) {
        let shape = mul_assign_modulo(ring, r, b, minus_one, work);
        add_to_images(ring, r, a, 0, shape);
        join_images(ring, r, shape);
    } else if has_room_aside(ring, d, hi.len(), work.len()) {
        let (quotient, work) = work.split_at_mut(hi.len());
        assign(ring, quotient, r);
        r.copy_from_slice(lo);
        acc(ring, r, b, quotient, 0, minus_one, work);
    } else if !mul_assign_scaled(ring, r, a, b, work) {
        finish_by_short_product(ring, r, lo, b, work);
    }
}

/// Returns whether a copy of the quotient gains by the room that it takes from its product's transform primes.
fn has_room_aside<R: Ring>(ring: &R, d: usize, len: usize, work: usize) -> bool {
    let method = || Method::choose(ring, Window { c: d, a: d, b: len, offset: 0 }, work - len);
    len <= work / 2
        && (ring.lifting().is_none()
            || len <= d / 4
            || matches!(method(), Method::Schoolbook | Method::Blocks(_)))
}

/// Writes the reversed quotient at the start of `r`, whose unwritten part is workspace meanwhile.
fn reversed_quotient<R: Ring>(
    ring: &R,
    r: &mut [R::Elem],
    hi: &[R::Elem],
    top: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let mut done: usize = 0;
    while done < hi.len() {
        let (known, free) = r.split_at_mut(done);
        // Each piece costs a product by all the earlier ones, so only the first two are worth it.
        // A piece takes at most two thirds of what is free, and the second starts above 5/16.
        let is_early = 16 * free.len() > 5 * hi.len();
        let piece = floor_power_of_two(free.len() * 2 / 3);
        let left = hi.len() - done;
        let len = if piece >= BORROWED_GAIN * work.len().max(1) && is_early { left.min(piece) } else { left };
        let (x, free) = free.split_at_mut(len);
        let work = longer(work, free);
        x.copy_from_slice(&hi[left - len..left]);
        ring.kernels().reverse(x);
        acc(ring, x, top, known, done, ring.neg(ring.one()), work);
        lower_solve(ring, x, &mut top[..len], inverse, work);
        done += len;
    }
}
