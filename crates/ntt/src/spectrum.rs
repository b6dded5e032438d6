//! Products by transforms in a workspace. A transformed operand is a *spectrum*. Its points are the ring's own roots of
//! unity if it has them, and otherwise complex roots or those of the transform primes.

use core::ops::Range;

use overplace_ring::raw::{
    CIRCLE_ADICITY, Capabilities, Core, Kernels, LiftedSlices, Lifting, Node, Pairing, copy,
};

use crate::circle::Complex;
use crate::fold::{load, multiply, transform_prefix};
use crate::images::break_into_periods;
use crate::lifted::{Forward, RowProduct};
use crate::mixed::MixedRadix;
use crate::shape::{Image, Shape};

/// How products modulo a [`Shape`] are done by transforms.
///
/// A *spectrum* holds, for each image in turn, one row of values for each prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The modulus.
    pub shape: Shape,
    source: RootSource,
}

/// Where a spectrum's values come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RootSource {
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
    pub fn new(ring: &Capabilities, shape: Shape, side: usize) -> Option<Self> {
        let own = side >= ring.thresholds.transform;
        if shape.splits_in(ring) {
            return own.then_some(Self { shape, source: RootSource::Native });
        }
        if own && let Some(size) = ring.smooth_len(shape.degree()) {
            return Some(Self { shape: Shape::binomial(size, Node::CYCLIC), source: RootSource::Smooth });
        }
        if side < ring.thresholds.lifting {
            return None;
        }
        if ring.circle_width.is_some() && shape.log_order() <= CIRCLE_ADICITY {
            return Some(Self { shape, source: RootSource::Circle });
        }
        let primes = ring.primes?;
        let source = || RootSource::Lifted(primes.count_for(shape.image_at(0).size));
        (shape.log_order() <= primes.two_adicity).then(|| Self { shape, source: source() })
    }

    /// Returns a plan for products of up to `len` coefficients, under the terms of [`Self::new`].
    ///
    /// It is for no correlation, and nothing may wrap around. Then a ring that cannot halve pads no more than any other.
    pub fn unwrapped(ring: &Capabilities, len: usize, side: usize) -> Option<Self> {
        let plan = Self::new(ring, Shape::covering(ring, len), side)?;
        Some(plan.joined(ring, Shape::covering_in_images(ring, len), len).unwrap_or(plan))
    }

    /// Returns the plan modulo `images` in place of this one's shape, if the ring cannot halve but its transform
    /// primes can. Over the integers, no coefficient of a result may sum more than `terms` products.
    ///
    /// It is for no correlation. Operands are at most as long as its degree, and results are coefficients.
    pub fn joined(self, ring: &Capabilities, images: Shape, terms: usize) -> Option<Self> {
        let (RootSource::Lifted(most), false) = (self.source, ring.has_roots()) else { return None };
        let (shape, primes) = (Shape::binomial(images.degree(), Node::CYCLIC), ring.primes?.count_for(terms));
        (primes <= most && shape.degree() < self.shape.degree())
            .then_some(Self { shape, source: RootSource::Joined(primes, images) })
    }

    /// Returns the images that were given to [`Self::joined`], if the plan came from there.
    #[inline]
    pub fn joined_images(self) -> Option<Shape> {
        if let RootSource::Joined(_, images) = self.source { Some(images) } else { None }
    }

    /// Returns a plan for `x^size − 1`, under the terms of [`Self::new`].
    pub fn cyclic(ring: &Capabilities, size: usize, side: usize) -> Option<Self> {
        Self::new(ring, Shape::binomial(size, Node::CYCLIC), side)
    }

    /// Returns whether the plan uses the ring's own roots of two-power order.
    #[inline]
    pub fn is_native(self) -> bool {
        self.source == RootSource::Native
    }

    /// Returns whether it uses the ring's own roots of any order.
    #[inline]
    pub fn has_own_roots(self) -> bool {
        matches!(self.source, RootSource::Native | RootSource::Smooth)
    }

    /// Returns whether it uses transform primes.
    #[inline]
    pub fn is_lifted(self) -> bool {
        matches!(self.source, RootSource::Lifted(_) | RootSource::Joined(..))
    }

    /// Returns the length of two spectra, which a product takes.
    #[inline]
    pub fn workspace_len(self) -> usize {
        2 * self.spectrum_len()
    }

    /// Returns the length of a spectrum.
    #[inline]
    pub fn spectrum_len(self) -> usize {
        self.shape.degree() * self.rows()
    }

    #[inline]
    fn rows(self) -> usize {
        if let RootSource::Lifted(primes) | RootSource::Joined(primes, _) = self.source { primes } else { 1 }
    }

    #[inline]
    fn range(self, image: Image) -> Range<usize> {
        image.start * self.rows()..(image.start + image.size) * self.rows()
    }

    /// Sets `spectrum` to the transform of `a`, which may have any length.
    pub fn forward<R: Core>(self, ring: &R, spectrum: &mut [R::Elem], a: &[R::Elem]) {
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

    /// [`Self::forward`] of the first `used` elements of `spectrum`, for a shape of one factor.
    pub fn forward_in_place<R: Core>(self, ring: &R, spectrum: &mut [R::Elem], used: usize) {
        self.transform_rows(ring, &mut spectrum[..self.spectrum_len()], used, self.shape.last().node);
    }

    /// Transforms the sequence in the first `shape.degree()` elements, for a correlation.
    pub fn forward_sequence<R: Core>(self, ring: &R, spectrum: &mut [R::Elem]) {
        break_into_periods(ring, &mut spectrum[..self.shape.degree()], self.shape);
        self.transform_from(ring, spectrum, self.shape.image_at(0));
    }

    /// Takes the last images first, since each moves up to make room for its rows.
    fn transform_from<R: Core>(self, ring: &R, spectrum: &mut [R::Elem], image: Image) {
        if let Some(next) = self.shape.after(image) {
            self.transform_from(ring, spectrum, next);
        }
        if self.range(image).start != image.start {
            spectrum.copy_within(image.start..image.start + image.size, self.range(image).start);
        }
        self.transform_rows(ring, &mut spectrum[self.range(image)], image.size, image.node.inverse());
    }

    fn transform_rows<R: Core>(self, ring: &R, rows: &mut [R::Elem], used: usize, node: Node) {
        // The constant spares other rings the mixed-radix kernels.
        if const { !R::SMOOTH_LENS.is_empty() }
            && let Some(transform) = self.mixed_radix(ring, node)
        {
            rows[used..].fill(ring.zero());
            return transform.forward(ring, rows, ring.one());
        }
        if let Some(complex) = self.complex(ring) {
            return complex.real_spectrum(rows, used, node);
        }
        match self.lifting(ring) {
            Some(lifting) => {
                let shape = self.in_primes(rows.len() / self.rows(), node);
                lifting.run(LiftedSlices::new(rows, &[], ring.one()), &Forward { shape, used });
            }
            None => transform_prefix(ring, rows, used, node),
        }
    }

    fn complex<R: Core>(self, ring: &R) -> Option<Complex<'_, R>> {
        Complex::of(ring).filter(|_| self.source == RootSource::Circle)
    }

    fn lifting<R: Core>(self, ring: &R) -> Option<impl Lifting<R::Elem>> {
        ring.lifting().filter(|_| self.is_lifted())
    }

    /// Returns what the transform primes work modulo, for an image of this size and node.
    fn in_primes(self, size: usize, node: Node) -> Shape {
        self.joined_images().unwrap_or(Shape::binomial(size, node))
    }

    pub(crate) fn mixed_radix<R: Core>(self, ring: &R, node: Node) -> Option<MixedRadix<R::Elem>> {
        let len = (self.source == RootSource::Smooth).then_some(self.shape.degree())?;
        let transform = MixedRadix { len, root: ring.root_of_unity(len)? };
        Some(if node.conjugate { transform.inverse(ring) } else { transform })
    }

    /// Returns the weighted images of `a·b`, at the start of `work`. One slice given twice is transformed once.
    pub fn product<'w, R: Core>(
        self,
        ring: &R,
        a: &[R::Elem],
        b: &[R::Elem],
        work: &'w mut [R::Elem],
    ) -> &'w mut [R::Elem] {
        let (spectrum, other) = work[..self.workspace_len()].split_at_mut(self.spectrum_len());
        self.forward(ring, other, b);
        if core::ptr::eq(a, b) {
            copy(ring, spectrum, other)
        } else {
            self.forward(ring, spectrum, a)
        }
        self.multiply(ring, spectrum, other, false);
        &mut spectrum[..self.shape.degree()]
    }

    /// Multiplies two spectra, and leaves the weighted images of the product in the first
    /// `shape.degree()` elements. `correlate` says that `spectrum` came from a sequence.
    pub fn multiply<R: Core>(self, ring: &R, spectrum: &mut [R::Elem], other: &[R::Elem], correlate: bool) {
        self.multiply_within(ring, spectrum, other, correlate, 0..self.shape.degree());
    }

    /// [`Self::multiply`], where only the `wanted` elements of the result need be right.
    pub fn multiply_within<R: Core>(
        self,
        ring: &R,
        spectrum: &mut [R::Elem],
        other: &[R::Elem],
        correlate: bool,
        wanted: Range<usize>,
    ) {
        for image in self.shape.images() {
            let (rows, others) = (&mut spectrum[self.range(image)], &other[self.range(image)]);
            let pairing = Pairing { node: image.node, correlate };
            if const { !R::SMOOTH_LENS.is_empty() }
                && let Some(transform) = self.mixed_radix(ring, pairing.first_node().inverse())
            {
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
            let [start, end] =
                [wanted.start, wanted.end].map(|at| at.saturating_sub(image.start).min(image.size));
            let job = RowProduct { shape, correlate, wanted: start..end };
            lifting.run(LiftedSlices::new(rows, others, image.weight(ring)), &job);
            if image.start > 0 {
                spectrum
                    .copy_within(self.range(image).start..self.range(image).start + image.size, image.start);
            }
        }
    }
}
