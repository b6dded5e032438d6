//! Where a ring lacks roots of unity, a spectrum has one row for each transform prime. This is the work on such a row.

use overplace_ring::raw::{Core, Pairing, RowVisitor, clear};

use crate::fold::{multiply, transform_prefix};
use crate::images::{break_into_images, join_images};
use crate::shape::Shape;

/// Replaces the first `used` elements by the spectra of their weighted images.
pub(crate) struct Forward {
    pub(crate) shape: Shape,
    pub(crate) used: usize,
}

impl RowVisitor for Forward {
    fn visit<P: Core>(&self, prime: &P, row: &mut [P::Elem], _: &[P::Elem], _: P::Elem) {
        let Self { shape, used } = *self;
        if shape.last().start == 0 {
            return transform_prefix(prime, row, used, shape.last().node);
        }
        clear(prime, &mut row[used..]);
        break_into_images(prime, row, shape);
        for image in shape.images() {
            let used = if image.start == 0 { used.min(image.size) } else { image.size };
            transform_prefix(prime, image.of(row), used, image.node);
        }
    }
}

/// Replaces such spectra by their product with others, modulo the shape.
pub(crate) struct RowProduct {
    pub(crate) shape: Shape,
    pub(crate) correlate: bool,
}

impl RowVisitor for RowProduct {
    fn visit<P: Core>(&self, prime: &P, row: &mut [P::Elem], other: &[P::Elem], mut weight: P::Elem) {
        for image in self.shape.images() {
            let pairing = Pairing { node: image.node, correlate: self.correlate };
            multiply(prime, image.of(row), &other[image.start..][..image.size], pairing, weight);
            // Both factors carry an image's weight, and their product must carry it once.
            weight = prime.add(weight, weight);
        }
        join_images(prime, row, self.shape);
    }
}
