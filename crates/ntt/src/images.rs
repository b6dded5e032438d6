//! Arnold's map from a polynomial to its *images*: its residues modulo the factors of a shape, each times a known weight.
//! It runs in place, in linear time.
//!
//! Dividing by each factor in turn gives `f = r₁ + Φ₁(r₂ + Φ₂(…))`. Each weighted image is then
//! its `rᵢ` plus half of some terms of the earlier images (Arnold's Lemma 6). Those terms are
//! gathered by halving one *carry*, in place, so that every step is a slice operation.
//!
//! Every step adds one part of the slice to another. The same steps, taken in the other order or
//! with their two parts swapped, give the inverse and the transposes.

use overplace_ring::raw::{Core, Node, Sign, add_multiple, add_signed, cut, half_power};

use crate::shape::{Image, Shape};

/// Replaces a polynomial by its weighted images.
pub fn break_into_images<R: Core>(ring: &R, a: &mut [R::Elem], shape: Shape) {
    Map { ring, shape, inverse: false, transposed: false }.apply(a);
}

/// Undoes [`break_into_images`].
pub fn join_images<R: Core>(ring: &R, a: &mut [R::Elem], shape: Shape) {
    Map { ring, shape, inverse: true, transposed: false }.apply(a);
}

/// Adds `x^shift·a` to the weighted images in `images`.
pub fn add_to_images<R: Core>(ring: &R, images: &mut [R::Elem], a: &[R::Elem], shift: usize, shape: Shape) {
    for image in shape.images() {
        image.binomial(ring).fold(ring, image.of(images), a, shift, image.weight(ring));
    }
}

/// Writes a sequence as a weighted sum of periodic and antiperiodic ones, one for each factor.
///
/// This is the transpose of [`join_images`].
pub fn break_into_periods<R: Core>(ring: &R, a: &mut [R::Elem], shape: Shape) {
    Map { ring, shape, inverse: true, transposed: true }.apply(a);
}

/// Undoes [`break_into_periods`].
pub fn join_periods<R: Core>(ring: &R, a: &mut [R::Elem], shape: Shape) {
    Map { ring, shape, inverse: false, transposed: true }.apply(a);
}

struct Map<'a, R> {
    ring: &'a R,
    shape: Shape,
    inverse: bool,
    transposed: bool,
}

impl<R: Core> Map<'_, R> {
    fn apply(&self, a: &mut [R::Elem]) {
        let first = self.shape.image_at(0);
        let Some(second) = self.shape.after(first) else { return };
        self.in_order(
            a,
            |a| self.divide(a, first),
            |a| {
                let (carry, rest) = a.split_at_mut(first.size);
                self.spread(carry, rest, second);
            },
        );
    }

    /// Runs two stages, backwards if the map is an inverse or a transpose but not both.
    fn in_order<T: ?Sized>(&self, state: &mut T, first: impl FnOnce(&mut T), second: impl FnOnce(&mut T)) {
        if self.inverse == self.transposed {
            first(state);
            second(state);
        } else {
            second(state);
            first(state);
        }
    }

    /// `target ±= source`, or the transpose of that.
    fn add(&self, target: &mut [R::Elem], source: &mut [R::Elem], sign: Sign) {
        if self.transposed {
            add_signed(self.ring, source, target, sign)
        } else {
            add_signed(self.ring, target, source, sign)
        }
    }

    /// `image += source/2`, or the inverse or transpose of that.
    fn contribute(&self, image: &mut [R::Elem], source: &mut [R::Elem]) {
        let w = Sign::Plus.flipped_if(self.inverse).apply(self.ring, half_power(self.ring, 1));
        if self.transposed {
            add_multiple(self.ring, source, image, w)
        } else {
            add_multiple(self.ring, image, source, w)
        }
    }

    /// Runs `body` on both slices while `target ±= source` holds.
    fn with_added(
        &self,
        target: &mut [R::Elem],
        source: &mut [R::Elem],
        sign: Sign,
        body: impl FnOnce(&mut [R::Elem], &mut [R::Elem]),
    ) {
        self.add(target, source, sign.flipped_if(self.transposed));
        body(target, source);
        self.add(target, source, -sign.flipped_if(self.transposed));
    }

    /// Divides by the factor `image`, and the quotient by the later ones.
    fn divide(&self, a: &mut [R::Elem], image: Image) {
        let Some(next) = self.shape.after(image) else { return };
        self.in_order(
            a,
            |a| {
                let (remainder, quotient) = a.split_at_mut(image.size);
                self.add(remainder, quotient, Sign::Minus.flipped_if(self.inverse));
            },
            |a| self.divide(&mut a[image.size..], next),
        );
    }

    /// Adds the carry's contributions to `rest`, which holds `image` and those after it.
    ///
    /// With `n = image.size`, the carry is first folded to `lo + xⁿ·hi = carry mod x^2n − 1`. Then
    /// `image += (lo − hi)/2`, its residue modulo `xⁿ + 1`, and the next carry is `hi + image`. A last
    /// factor `xⁿ − 1` takes `(lo + hi)/2`.
    fn spread(&self, carry: &mut [R::Elem], rest: &mut [R::Elem], image: Image) {
        if image.node == Node::CYCLIC && carry.len() == image.size {
            return self.contribute(rest, carry);
        }
        let (lo, hi) = carry.split_at_mut(carry.len() / 2);
        if image.node == Node::CYCLIC || lo.len() > image.size {
            return self.with_added(lo, hi, Sign::Plus, |lo, _| self.spread(lo, rest, image));
        }
        let (own, later) = cut(rest, image.size);
        self.in_order(
            &mut (hi, own),
            |(hi, own)| {
                self.with_added(lo, hi, Sign::Minus, |difference, _| self.contribute(own, difference))
            },
            |(hi, own)| {
                if let Some(next) = self.shape.after(image) {
                    self.with_added(hi, own, Sign::Plus, |carry, _| self.spread(carry, later, next));
                }
            },
        );
    }
}
