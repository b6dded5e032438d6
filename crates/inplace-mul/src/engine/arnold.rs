//! Arnold's product from read-only operands, with the unwritten output as its workspace.

use overplace_ntt::raw::{Shape, join_images, load, mul_values};
use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, Node, assign, copy, cut, floor_power_of_two, head_mut, longer};

/// `c = a·b`, where `c` has the product's length, the ring has a root of that order rounded up,
/// and `work` holds two elements.
pub(crate) fn mul<R: Ring>(ring: &R, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
    let shape = Shape::tight(c.len(), floor_power_of_two(work.len() / 2));
    for image in shape.images() {
        // Every piece reads both operands whole, so an image that nearly has the room borrows the rest
        // from the finished images, and stays in one piece.
        let missing = (image.start + 2 * image.size).saturating_sub(c.len());
        if work.len() < image.size && (1..=work.len().min(image.start)).contains(&missing) {
            let room = &mut c[image.start - missing..];
            work[..missing].copy_from_slice(&room[..missing]);
            residue(ring, room.split_at_mut(image.size), a, b, image.node, image.weight(ring));
            room.copy_within(..image.size, missing);
            room[..missing].copy_from_slice(&work[..missing]);
            continue;
        }
        let (stored, unwritten) = cut(&mut c[image.start..], image.size);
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
    if block.len() <= 2 * work.len() || core::ptr::eq(a, b) {
        return residue(ring, (block, work), a, b, node, w);
    }
    let half = block.len() / 2;
    residue(ring, block.split_at_mut(half), a, b, node.child(1, 0), w);
    fill(ring, &mut block[half..], a, b, node.child(1, 1), w, work);
    ring.kernels().merge(block, node, 1);
}

/// Sets `block` to `w·a·b` modulo `node`, with the values of `b` in `spare`, a piece at a time.
pub(super) fn residue<R: Ring>(
    ring: &R,
    (block, spare): (&mut [R::Elem], &mut [R::Elem]),
    a: &[R::Elem],
    b: &[R::Elem],
    node: Node,
    w: R::Elem,
) {
    let other = head_mut(spare, floor_power_of_two(spare.len()).min(block.len()));
    let layers = (block.len() / other.len()).ilog2();
    let w = ring.mul(w, ring.roots().expect("callers check for roots").half_power(layers));
    load(ring, block, a, node);
    for (which, piece) in block.chunks_exact_mut(other.len()).enumerate() {
        if core::ptr::eq(a, b) {
            copy(ring, other, piece)
        } else {
            load(ring, other, b, node.child(layers, which))
        }
        mul_values(ring, piece, other, w);
    }
    ring.kernels().backward(block, node);
}
