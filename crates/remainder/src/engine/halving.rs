//! Division in the operands' own memory: Dumas and Grenet's Algorithms 14 and 15.

use overplace_inplace_mul::raw::{Choice, Method, Request, Window, acc, acc_modulo, chooser, sub_over_place};
use overplace_ntt::raw::{Shape, add_to_images, break_into_images, join_images};
use overplace_ring::raw::{Core, Kernels, assign, floor_power_of_two, longer, with_reversed};
use overplace_toeplitz::raw::{Series, Triangle, lower_mul_assign, lower_solve};

use super::method::is_one_step;

/// An undone step spans at least this many of the shortest transforms, which repays the calls around it.
const UNDONE_TRANSFORMS: usize = 16;
/// The unwritten part of a remainder is used as workspace only where it is this many times the real one.
const BORROWED_GAIN: usize = 4;
/// Each piece of a quotient costs a product by all the earlier ones, so only the first two are worth it. Those start
/// with more than so many sixteenths of the remainder still free.
const EARLY_SIXTEENTHS: usize = 5;

/// Runs `body` on `hi` and as much of the top of `b`, both reversed: as series in `1/x`.
pub(super) fn from_the_top<R: Core>(
    ring: &R,
    hi: &mut [R::Elem],
    b: &mut [R::Elem],
    body: impl FnOnce(&mut [R::Elem], &mut [R::Elem]),
) {
    let start = b.len().saturating_sub(hi.len());
    with_reversed(ring, hi, |hi| with_reversed(ring, &mut b[start..], |top| body(hi, top)));
}

/// Returns the cost of the `d` low coefficients of a divisor times a quotient of `len`.
fn low_product_cost<R: Core>(ring: &R, d: usize, len: usize, work: usize) -> f64 {
    let window = Window { c: d, a: d, b: len, offset: 0 }.essential();
    window.map_or(0.0, |window| chooser(ring).cost(Request::Lent(window), work))
}

/// Returns the shape of the wrapped product that is cheaper than that, if there is one.
fn wrapping_shape<R: Core>(ring: &R, d: usize, len: usize, work: usize) -> Option<Shape> {
    let Choice { method: Method::Images(shape), cost } = chooser(ring).weigh(Request::Modulo(d), work)?
    else {
        return None;
    };
    (cost < low_product_cost(ring, d, len, work)).then_some(shape)
}

/// Returns the cost of [`finish_by_short_product`], which halves down to the workspace.
fn short_product_cost<R: Core>(ring: &R, d: usize, work: usize) -> f64 {
    if d <= (work / 2).max(1) {
        return low_product_cost(ring, d, d, work.saturating_sub(d));
    }
    2.0 * short_product_cost(ring, d / 2, work)
        + chooser(ring).cost(Request::Lent(Window::full(d / 2, d / 2)), work)
}

/// OPER: replaces `a` by the remainder and then the quotient.
pub(crate) fn div_rem_assign<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let (d, minus_one) = (b.len() - 1, ring.neg(ring.one()));
    let (triangle, work) = Triangle::divider(ring, Series::Downward(b), inverse, a.len() - d, work);
    let block = if is_one_step(d, a.len() - d) { a.len() } else { d };
    super::steps_down(a, d, block, |lo, hi| {
        let shape = wrapping_shape(ring, d, hi.len(), work.len());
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
pub(crate) fn undo_div_rem_assign<R: Core>(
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
pub(crate) fn rem<R: Core>(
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
    let (triangle, work) = Triangle::divider(ring, Series::Downward(b), inverse, rest.len(), work);
    for lo in rest.rchunks(d) {
        from_the_top(ring, r, b, |hi, top| triangle.apply(hi, top, work));
        finish_by_short_product(ring, r, lo, b, work);
    }
}

/// Replaces the quotient in `r` by `lo − b·q mod x^d`.
fn finish_by_short_product<R: Core>(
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
fn first_step<R: Core>(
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
    // A copy of the quotient takes room from its product.
    let aside =
        (hi.len() <= work.len() / 2).then(|| low_product_cost(ring, d, hi.len(), work.len() - hi.len()));
    let short = short_product_cost(ring, d, work.len());
    let over_place = chooser(ring).weigh(Request::OverPlace(d), work.len());
    if let Some(choice) =
        over_place.filter(|choice| choice.cost < aside.map_or(short, |aside| aside.min(short)))
    {
        sub_over_place(ring, &choice.method, r, a, b, work);
    } else if aside.is_some_and(|aside| aside <= short) {
        let (quotient, work) = work.split_at_mut(hi.len());
        assign(ring, quotient, r);
        r.copy_from_slice(lo);
        acc(ring, r, b, quotient, 0, minus_one, work);
    } else {
        finish_by_short_product(ring, r, lo, b, work);
    }
}

/// Writes the reversed quotient at the start of `r`, whose unwritten part is workspace meanwhile.
fn reversed_quotient<R: Core>(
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
        // A piece takes two thirds of what is free at most, so that the rest is its workspace.
        let is_early = 16 * free.len() > EARLY_SIXTEENTHS * hi.len();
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
