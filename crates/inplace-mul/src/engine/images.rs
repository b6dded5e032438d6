//! Long products in the operands' own memory. The product is computed modulo each binomial `xⁿ ± 1` of a shape, and the
//! results, its *images*, are joined.

use overplace_ntt::raw::{
    Image, Plan, Shape, add_to_images, break_into_images, break_into_periods, join_images, join_periods,
};
use overplace_ring::raw::{Core, assign, scale, with_reversed};

use super::arnold;
use super::job::{Job, Operands};
use super::run::binomial_by;
use super::tree::InPlaceTree;
use super::units::choose;
use crate::choice::{Method, Request};

/// Does the job modulo one factor, with operands of any length.
fn run<R: Core>(
    ring: &R,
    job: Job,
    operands: Operands<R::Elem>,
    image: Image,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (binomial, modulus) = (image.binomial(ring), job.modulus(&operands, image.size, image.node));
    let (method, [c, a, b]) = (choose(ring, Request::Binomial(modulus), work.len()), operands);
    // A leaf folds the operands as it loads them.
    let loads = matches!(method, Method::Tree) && InPlaceTree::new(ring, job).is_leaf(image.size, work.len());
    let mut multiply =
        |operands: Operands<R::Elem>| binomial_by(ring, &method, job, operands, modulus, w, work);
    binomial.with_unfolded(ring, c, |c| {
        if loads {
            return multiply([c, a, b]);
        }
        binomial.with_folded(ring, a, |a| binomial.with_folded(ring, b, |b| multiply([c, a, b])));
    });
}

/// Adds `w·a·b` to the weighted images in `images`, for the shape that was chosen for [`Request::Modulo`].
pub fn acc_modulo<R: Core>(
    ring: &R,
    images: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    shape: Shape,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    acc_images(ring, Job::Product, [images, a, b], shape, w, work);
}

fn acc_images<R: Core>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    shape: Shape,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    for image in shape.images() {
        run(ring, job, [image.of(c), a, b], image, ring.mul(w, image.weight(ring)), work);
    }
}

/// `x = a − x·b`, modulo a shape whose last image may be cut short to fit `x`. That one then takes the plan, if any.
pub(super) fn sub_over_place<R: Core>(
    ring: &R,
    (shape, plan): (Shape, Option<Plan>),
    x: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    let (last, cut_short, minus_one) = (shape.last(), shape.degree() > x.len(), ring.neg(ring.one()));
    // An image that is cut short cannot be an operand, so its product is taken from `x` itself.
    if cut_short {
        let w = ring.neg(last.weight(ring));
        match plan {
            Some(plan) => scale(ring, plan.product(ring, x, b, work), w),
            None => arnold::residue(ring, work.split_at_mut(last.size), x, b, last.node, w),
        }
    }
    break_into_images(ring, x, shape);
    if cut_short {
        assign(ring, last.of(x), work);
    }
    for image in shape.images().filter(|&image| !cut_short || image != last) {
        run(ring, Job::Assign, [image.of(x), &mut [], b], image, minus_one, work);
    }
    add_to_images(ring, x, a, 0, shape);
    join_images(ring, x, shape);
}

/// `c += w·a·b`, or `c += w·a²`, where `c` has the product's length.
pub(super) fn full<R: Core>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    shape: Shape,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    break_into_images(ring, c, shape);
    acc_images(ring, job, [c, a, b], shape, w, work);
    join_images(ring, c, shape);
}

/// The middle product, where `a` has `c.len() + b.len() − 1` coefficients: the transpose of [`full`].
pub(super) fn middle<R: Core>(
    ring: &R,
    [c, a, b]: Operands<R::Elem>,
    shape: Shape,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    break_into_periods(ring, a, shape);
    with_reversed(ring, b, |b| {
        for image in shape.images() {
            run(ring, Job::Correlation, [c, image.of(a), b], image, ring.mul(w, image.weight(ring)), work);
        }
    });
    join_periods(ring, a, shape);
}
