//! Arnold's product from read-only operands, with the unwritten output as its workspace.

use overplace_field::Ring;
use overplace_field::raw::{Kernels, Node, assign, cut, floor_power_of_two, longer};
use overplace_ntt::raw::{Shape, join_images, load, mul_values};

/// `c = a·b`, where `c` has the product's length, the ring has a root of that order rounded up,
/// and `work` holds two elements.
pub(crate) fn mul<R: Ring>(ring: &R, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
    let shape: Shape = Shape::tight(c.len(), floor_power_of_two(work.len() / 2));
    for image in shape.images() {
        let (stored, unwritten): (&mut [R::Elem], &mut [R::Elem]) = cut(&mut c[image.start..], image.size);
        if stored.len() == image.size {
            fill(ring, stored, a, b, image.node, image.weight(ring), longer(work, unwritten));
        } else {
            residue(ring, work.split_at_mut(image.size), a, b, image.node, image.weight(ring));
            assign(ring, stored, work);
        }
    }
    join_images(ring, c, shape);
}

/// Sets `block` to `w·a·b` modulo `node`. Its upper half is the workspace of its lower half.
fn fill<R: Ring>(
    ring: &R,
    block: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    node: Node,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    if block.len() <= work.len() {
        return residue(ring, (block, work), a, b, node, w);
    }
    let half: usize = block.len() / 2;
    residue(ring, block.split_at_mut(half), a, b, node.child(1, 0), w);
    fill(ring, &mut block[half..], a, b, node.child(1, 1), w, work);
    ring.kernels().merge(block, node, 1);
}

/// Sets `block` to `w·a·b` modulo `node`, given a `spare` at least as long.
pub(super) fn residue<R: Ring>(
    ring: &R,
    (block, spare): (&mut [R::Elem], &mut [R::Elem]),
    a: &[R::Elem],
    b: &[R::Elem],
    node: Node,
    w: R::Elem,
) {
    let other: &mut [R::Elem] = &mut spare[..block.len()];
    load(ring, other, b, node);
    if core::ptr::eq(a, b) {
        block.copy_from_slice(other)
    } else {
        load(ring, block, a, node)
    }
    mul_values(ring, block, other, w);
    ring.kernels().backward(block, node);
}
