//! Products of any length in the operands' own memory: one tree for each factor of a shape.

use overplace_ntt::raw::{Image, Shape, break_into_images, break_into_periods, join_images, join_periods};
use overplace_ring::Ring;
use overplace_ring::raw::{Node, assign, floor_power_of_two, scale, with_reversed};

use super::tree::{Job, Operands, Tree};
use super::{binomial, complex};

/// Runs a tree modulo one factor, with operands of any length.
fn run<R: Ring>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    image: Image,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (modulus, size, node) = (image.binomial(ring), image.size, image.node);
    let tree = Shape::binomial(size, node).splits_in(ring).then(|| Tree::new(ring, job));
    modulus.with_unfolded(ring, c, |c| {
        if let Some(tree) = tree.filter(|tree| tree.is_leaf(size, work.len())) {
            return tree.run([c, a, b], size, node, w, work);
        }
        modulus.with_folded(ring, a, |a| {
            modulus.with_folded(ring, b, |b| binomial::run(ring, job, [c, a, b], (size, node), w, work))
        });
    });
}

/// Adds `w·a·b` to the weighted images in `images`. 2 must be a unit, and `work` must hold two
/// elements. It is fast where [`Method`](super::Method) takes a tree, or is rootless.
pub fn acc_modulo<R: Ring>(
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

fn acc_images<R: Ring>(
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

/// Returns whether [`mul_assign_modulo`] serves an `x` of this length.
pub fn assigns_modulo<R: Ring>(ring: &R, len: usize, work: usize) -> bool {
    work >= 2 && Shape::covering(ring, len.next_power_of_two()).splits_in(ring)
        || complex::serves(ring, len.next_power_of_two(), work) && len >= ring.thresholds().lifting
}

/// Replaces `x` by the weighted images of `w·x·b` modulo the returned shape, cut to `x.len() > 0`.
/// `b` is at least as long, and [`assigns_modulo`] must hold.
pub fn mul_assign_modulo<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    b: &mut [R::Elem],
    w: R::Elem,
    work: &mut [R::Elem],
) -> Shape {
    let shape = Shape::tight(x.len(), floor_power_of_two(work.len() / 2));
    let (last, cut_short) = (shape.last(), shape.degree() > x.len());
    // An image that is cut short cannot be an operand, so its product is taken from `x` itself.
    if cut_short {
        let w = ring.mul(w, last.weight(ring));
        let plan = binomial::fitting_plan(ring, (last.size, last.node), usize::MAX, work.len());
        if let Some(plan) = plan.filter(|plan| !plan.is_native()) {
            let (spectrum, other) = work.split_at_mut(last.size);
            plan.forward(ring, spectrum, x);
            plan.forward(ring, other, b);
            plan.multiply(ring, spectrum, other, false);
            scale(ring, spectrum, w);
        } else {
            super::arnold::residue(ring, work.split_at_mut(last.size), x, b, last.node, w);
        }
    }
    break_into_images(ring, x, shape);
    if cut_short {
        assign(ring, last.of(x), work);
    }
    for image in shape.images().filter(|&image| !cut_short || image != last) {
        run(ring, Job::Assign, [image.of(x), &mut [], b], image, w, work);
    }
    shape
}

/// `c += w·a·b`, or `c += w·a²`, where `c` has the product's length.
pub(super) fn full<R: Ring>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let shape = Shape::covering_in_images(ring, c.len());
    break_into_images(ring, c, shape);
    acc_images(ring, job, [c, a, b], shape, w, work);
    join_images(ring, c, shape);
}

/// `c += w·a·b mod x^c.len()`: a cyclic product too long to wrap, with a short output.
pub(super) fn low<R: Ring>(ring: &R, [c, a, b]: Operands<R::Elem>, w: R::Elem, work: &mut [R::Elem]) {
    let size = (a.len() + b.len() - 1).next_power_of_two();
    binomial::run(ring, Job::Product, [c, a, b], (size, Node::CYCLIC), w, work);
}

/// The middle product, where `a` has `c.len() + b.len() − 1` coefficients: the transpose of [`full`].
pub(super) fn middle<R: Ring>(ring: &R, [c, a, b]: Operands<R::Elem>, w: R::Elem, work: &mut [R::Elem]) {
    let shape = Shape::covering_in_images(ring, a.len());
    break_into_periods(ring, a, shape);
    with_reversed(ring, b, |b| {
        for image in shape.images() {
            run(ring, Job::Correlation, [c, image.of(a), b], image, ring.mul(w, image.weight(ring)), work);
        }
    });
    join_periods(ring, a, shape);
}
