//! Spectra over a ring's own roots.

use crate::Ring;
use crate::kernels::{Kernels, Pairing, SHORTEST_PIECE};
use crate::roots::Node;
use crate::slices::{clear, copy, threads};
use crate::threads::in_parts;

/// Sets `block` to the spectrum of `block[..used]` modulo `node`.
///
/// A polynomial that fits in half a block is its own residue modulo both children.
pub fn transform_prefix<R: Ring>(ring: &R, block: &mut [R::Elem], used: usize, node: Node) {
    let piece = used
        .next_power_of_two()
        .max(2 * ring.thresholds().min_transform)
        .max(SHORTEST_PIECE)
        .min(block.len());
    let layers = (block.len() / piece).ilog2();
    let (first, others) = block.split_at_mut(piece);
    clear(ring, &mut first[used..]);
    others.chunks_exact_mut(piece).for_each(|other| copy(ring, other, first));
    in_parts(threads(ring, block.len()), block, piece, &mut [], |start, pieces, _| {
        for (which, part) in (start / piece..).zip(pieces.chunks_exact_mut(piece)) {
            ring.kernels().spectrum(part, node.child(layers, which));
        }
    });
}

/// Replaces a spectrum by the residue of `w` times its product with another.
pub fn multiply<R: Ring>(ring: &R, block: &mut [R::Elem], other: &[R::Elem], pairing: Pairing, w: R::Elem) {
    let roots = ring.roots().expect("spectra exist only in rings with roots");
    ring.kernels().multiply(block, other, pairing, ring.mul(w, roots.half_power(block.len().ilog2())));
}
