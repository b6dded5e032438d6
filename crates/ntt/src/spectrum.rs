//! Transformed operands held in a workspace, over the ring's own roots or what stands in for them.

use overplace_ring::Ring;
use overplace_ring::raw::{CIRCLE_ADICITY, Kernels, Lifting, Node, Pairing};

use crate::circle::Complex;
use crate::fold::{load, multiply, transform_prefix};
use crate::images::break_into_periods;
use crate::lifted::{Forward, Product};
use crate::mixed::MixedRadix;
use crate::shape::{Image, Shape};

/// How products modulo a [`Shape`] are done by transforms.
///
/// A *spectrum* holds, for each image in turn, one row of values for each prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The modulus.
    pub shape: Shape,
    points: Points,
}

/// Where a spectrum's values come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Points {
    /// The ring's roots of two-power order.
    Native,
    /// The ring's roots of smooth order.
    Smooth,
    /// The complex roots of a Mersenne prime.
    Circle,
    /// This many transform primes.
    Lifted(usize),
    /// This many, in each of which a product is split into the images of this shape and joined again.
    Joined(usize, Shape),
}

impl Plan {
    /// Returns a plan for `shape`, if one beats Karatsuba on operands of length `side`.
    ///
    /// A ring with mixed-radix transforms gets a cyclic shape of at least that degree in its place.
    pub fn new<R: Ring>(ring: &R, shape: Shape, side: usize) -> Option<Self> {
        let own = side >= ring.thresholds().transform;
        if shape.splits_in(ring) {
            return own.then_some(Self { shape, points: Points::Native });
        }
        if own && let Some(size) = ring.smooth_len(shape.degree()) {
            return Some(Self { shape: Shape::binomial(size, Node::CYCLIC), points: Points::Smooth });
        }
        if side < ring.thresholds().lifting {
            return None;
        }
        if ring.circle().is_some() && shape.log_order() <= CIRCLE_ADICITY {
            return Some(Self { shape, points: Points::Circle });
        }
        let lifting = ring.lifting()?;
        let points = || Points::Lifted(lifting.primes_for(shape.image_at(0).size));
        (shape.log_order() <= lifting.two_adicity()).then(|| Self { shape, points: points() })
    }

    /// Returns a plan for products of up to `len` coefficients, under the terms of [`Self::new`].
    ///
    /// It is for no correlation, and nothing may wrap around. Then a ring that cannot halve pads no more than any other.
    pub fn unwrapped<R: Ring>(ring: &R, len: usize, side: usize) -> Option<Self> {
        let plan = Self::new(ring, Shape::covering(ring, len), side)?;
        Some(plan.joined(ring, Shape::covering_in_images(ring, len), len).unwrap_or(plan))
    }

    /// Returns the plan modulo `images` in place of this one's shape, if the ring cannot halve but its transform
    /// primes can. Over the integers, no coefficient of a result may sum more than `terms` products.
    ///
    /// It is for no correlation. Operands are at most as long as its degree, and results are coefficients.
    pub fn joined<R: Ring>(self, ring: &R, images: Shape, terms: usize) -> Option<Self> {
        let (Points::Lifted(most), None) = (self.points, ring.roots()) else { return None };
        let (shape, primes) =
            (Shape::binomial(images.degree(), Node::CYCLIC), ring.lifting()?.primes_for(terms));
        (primes <= most && shape.degree() < self.shape.degree())
            .then_some(Self { shape, points: Points::Joined(primes, images) })
    }

    /// Returns a plan for `x^size − 1`, under the terms of [`Self::new`].
    pub fn cyclic<R: Ring>(ring: &R, size: usize, side: usize) -> Option<Self> {
        Self::new(ring, Shape::binomial(size, Node::CYCLIC), side)
    }

    /// Returns whether the plan uses the ring's own roots of two-power order.
    #[inline]
    pub fn is_native(self) -> bool {
        self.points == Points::Native
    }

    /// Returns the length of a spectrum.
    #[inline]
    pub fn spectrum_len(self) -> usize {
        self.shape.degree() * self.rows()
    }

    #[inline]
    fn rows(self) -> usize {
        if let Points::Lifted(primes) | Points::Joined(primes, _) = self.points { primes } else { 1 }
    }

    #[inline]
    fn range(self, image: Image) -> core::ops::Range<usize> {
        image.start * self.rows()..(image.start + image.size) * self.rows()
    }

    /// Sets `spectrum` to the transform of `a`, which may have any length.
    pub fn forward<R: Ring>(self, ring: &R, spectrum: &mut [R::Elem], a: &[R::Elem]) {
        for image in self.shape.images() {
            let rows = &mut spectrum[self.range(image)];
            if self.is_native() {
                load(ring, rows, a, image.node);
            } else {
                let used = a.len().min(image.size);
                image.binomial(ring).reduce_into(ring, &mut rows[..used], a);
                self.transform_rows(ring, rows, used, image.node);
            }
        }
    }

    /// Transforms the sequence in the first `shape.degree()` elements, for a correlation.
    pub fn forward_sequence<R: Ring>(self, ring: &R, spectrum: &mut [R::Elem]) {
        break_into_periods(ring, &mut spectrum[..self.shape.degree()], self.shape);
        self.transform_from(ring, spectrum, self.shape.image_at(0));
    }

    /// Takes the last images first, since each moves up to make room for its rows.
    fn transform_from<R: Ring>(self, ring: &R, spectrum: &mut [R::Elem], image: Image) {
        if let Some(next) = self.shape.after(image) {
            self.transform_from(ring, spectrum, next);
        }
        if self.range(image).start != image.start {
            spectrum.copy_within(image.start..image.start + image.size, self.range(image).start);
        }
        self.transform_rows(ring, &mut spectrum[self.range(image)], image.size, image.node.inverse());
    }

    fn transform_rows<R: Ring>(self, ring: &R, rows: &mut [R::Elem], used: usize, node: Node) {
        if let Some(transform) = self.mixed_radix(ring, node) {
            rows[used..].fill(ring.zero());
            return transform.forward(ring, rows, ring.one());
        }
        if let Some(complex) = self.complex(ring) {
            return complex.real_spectrum(rows, used, node);
        }
        match self.lifting(ring) {
            Some(lifting) => {
                let shape = self.in_primes(rows.len() / self.rows(), node);
                lifting.lift(rows, self.rows(), used, &Forward { shape, used });
            }
            None => transform_prefix(ring, rows, used, node),
        }
    }

    fn complex<R: Ring>(self, ring: &R) -> Option<Complex<'_, R>> {
        Complex::of(ring).filter(|_| self.points == Points::Circle)
    }

    fn lifting<R: Ring>(self, ring: &R) -> Option<impl Lifting<R::Elem>> {
        ring.lifting().filter(|_| matches!(self.points, Points::Lifted(_) | Points::Joined(..)))
    }

    /// Returns what the transform primes work modulo, for an image of this size and node.
    fn in_primes(self, size: usize, node: Node) -> Shape {
        if let Points::Joined(_, images) = self.points { images } else { Shape::binomial(size, node) }
    }

    fn mixed_radix<R: Ring>(self, ring: &R, node: Node) -> Option<MixedRadix<R::Elem>> {
        let len = (self.points == Points::Smooth).then_some(self.shape.degree())?;
        let transform = MixedRadix { len, root: ring.root_of_unity(len)? };
        Some(if node.conjugate { transform.inverse(ring) } else { transform })
    }

    /// Multiplies two spectra, and leaves the weighted images of the product in the first
    /// `shape.degree()` elements. `correlate` says that `spectrum` came from a sequence.
    pub fn multiply<R: Ring>(self, ring: &R, spectrum: &mut [R::Elem], other: &[R::Elem], correlate: bool) {
        for image in self.shape.images() {
            let (rows, others) = (&mut spectrum[self.range(image)], &other[self.range(image)]);
            let pairing = Pairing { node: image.node, correlate };
            if let Some(transform) = self.mixed_radix(ring, pairing.first_node().inverse()) {
                ring.kernels().mul(rows, others, ring.one());
                return transform.backward(ring, rows, ring.one());
            }
            if let Some(complex) = self.complex(ring) {
                complex.real_product(rows, others, pairing, image.weight(ring));
                continue;
            }
            let Some(lifting) = self.lifting(ring) else {
                multiply(ring, rows, others, pairing, image.weight(ring));
                continue;
            };
            let shape = self.in_primes(image.size, image.node);
            lifting.lower(rows, others, self.rows(), image.weight(ring), &Product { shape, correlate });
            if image.start > 0 {
                spectrum
                    .copy_within(self.range(image).start..self.range(image).start + image.size, image.start);
            }
        }
    }
}
