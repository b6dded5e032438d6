//! Arnold's product from read-only operands, with the unwritten output as its workspace.

use overplace_ntt::raw::{Binomial, Shape, join_images, load, multiply};
use overplace_ring::raw::{Core, Kernels, Node, Pairing, assign, copy, cut, floor_power_of_two, longer};

/// `c = a·b`, where `c` has the product's length, the ring has a root of that order rounded up,
/// and `work` holds two elements.
pub(crate) fn mul<R: Core>(ring: &R, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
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
fn fill<R: Core>(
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

/// Sets `block` to `w·a·b` modulo `node`, with the spectrum of `b` in `spare`, half at a time if need be.
///
/// `spare` holds half a block, unless the product is a square.
pub(super) fn residue<R: Core>(
    ring: &R,
    (block, spare): (&mut [R::Elem], &mut [R::Elem]),
    a: &[R::Elem],
    b: &[R::Elem],
    node: Node,
    w: R::Elem,
) {
    if block.len() <= spare.len() {
        let other = &mut spare[..block.len()];
        load(ring, block, a, node);
        if core::ptr::eq(a, b) {
            copy(ring, other, block)
        } else {
            load(ring, other, b, node)
        }
        multiply(ring, block, other, Pairing::product(node), w);
    } else if core::ptr::eq(a, b) && 2 * spare.len() < block.len() {
        Binomial::at(ring, block.len(), node).reduce_into(ring, block, a);
        square(ring, block, node, w, spare);
    } else {
        for (which, half) in block.chunks_exact_mut(block.len() / 2).enumerate() {
            residue(ring, (half, spare), a, b, node.child(1, which), w);
        }
        ring.kernels().merge(block, node, 1);
    }
}

/// Replaces a residue modulo `node` by `w` times its square.
fn square<R: Core>(ring: &R, block: &mut [R::Elem], node: Node, w: R::Elem, spare: &mut [R::Elem]) {
    if block.len() <= spare.len() {
        ring.kernels().spectrum(block, node);
        copy(ring, spare, block);
        return multiply(ring, block, &spare[..block.len()], Pairing::product(node), w);
    }
    let layers = if block.len() / 2 <= spare.len() { 1 } else { 2 };
    ring.kernels().split(block, node, layers);
    for (which, part) in block.chunks_exact_mut(block.len() >> layers).enumerate() {
        square(ring, part, node.child(layers, which), w, spare);
    }
    ring.kernels().merge(block, node, layers);
}
