//! The remainder from one wrapped product.
//!
//! The remainder has degree below `d`, so it equals `a − b·q` modulo any polynomial of degree at
//! least `d`. Modulo one that transforms split, that costs half a short product.

use overplace_ntt::raw::Shape;
use overplace_ring::Ring;

/// A quotient shorter than `d` by this factor is cheaper to multiply by `b` block by block.
const SHORT_QUOTIENT: usize = 8;

/// Returns whether a wrapped product pays for a quotient of `len` coefficients.
pub(crate) fn pays<R: Ring>(ring: &R, d: usize, len: usize) -> bool {
    len > d / SHORT_QUOTIENT && is_long(ring, len.min(d))
}

/// Returns whether transforms of any kind serve operands of this length.
pub(crate) fn is_long<R: Ring>(ring: &R, len: usize) -> bool {
    let thresholds = ring.thresholds();
    len >= thresholds.transform.min(thresholds.lifting)
}

/// Adds `x^shift·a` to the weighted images in `images`.
pub(crate) fn add_to_images<R: Ring>(
    ring: &R,
    images: &mut [R::Elem],
    a: &[R::Elem],
    shift: usize,
    shape: Shape,
) {
    for image in shape.images() {
        image.binomial(ring).fold(ring, image.of(images), a, shift, image.weight(ring));
    }
}
