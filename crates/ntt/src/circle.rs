//! Products modulo `xⁿ ± 1` over a Mersenne prime, by complex transforms of half the length.
//!
//! `xⁿ − 1` has the factors `x^(n/2) + 1`, `x^(n/4) + 1`, …, and a last one too short to transform.

use overplace_ring::raw::{
    Circle, Core, IMAGINARY_UNIT, Kernels, Node, Pairing, clear, convolve, half_power, join, scale, threads,
};

use crate::fold::Binomial;

/// No [`Circle`] is wider.
const MAX_WIDTH: usize = 16;

/// A ring with its [`Circle`].
pub struct Complex<'a, R: Core> {
    ring: &'a R,
    /// The kernels.
    pub circle: &'a dyn Circle<R::Elem>,
}

fn halves<E>(a: &mut [E]) -> [&mut [E]; 2] {
    a.split_at_mut(a.len() / 2).into()
}

/// Returns the four children of a complex polynomial.
pub fn quarters<E>([re, im]: [&mut [E]; 2]) -> [[&mut [E]; 2]; 4] {
    let [[[r0, r1], [r2, r3]], [[i0, i1], [i2, i3]]] = [re, im].map(|part| halves(part).map(halves));
    [[r0, i0], [r1, i1], [r2, i2], [r3, i3]]
}

/// Runs `body` on each child and its place, side by side.
fn on_children<E: Send>(block: [&mut [E]; 2], body: &(dyn Fn([&mut [E]; 2], usize) + Sync)) {
    let [x0, x1, x2, x3] = quarters(block);
    join(true, || join(true, || body(x0, 0), || body(x1, 1)), || join(true, || body(x2, 2), || body(x3, 3)));
}

impl<'a, R: Core> Complex<'a, R> {
    /// Returns the ring's, if it has one.
    #[inline]
    pub fn of(ring: &'a R) -> Option<Self> {
        ring.circle().map(|circle| Self { ring, circle })
    }

    fn is_shared(&self, len: usize) -> bool {
        len >= 4 * self.circle.width() && threads(self.ring, len) > 1
    }

    /// [`Circle::spectrum`], with threads.
    fn spectrum(&self, [re, im]: [&mut [R::Elem]; 2], node: usize) {
        if !self.is_shared(re.len()) {
            return self.circle.spectrum([re, im], node);
        }
        self.circle.two_layers([re, im], node, false);
        on_children([re, im], &|child, which| self.spectrum(child, 4 * node + which));
    }

    /// [`Circle::multiply`], with threads.
    fn multiply(&self, [re, im]: [&mut [R::Elem]; 2], other: [&[R::Elem]; 2], node: usize) {
        if !self.is_shared(re.len()) {
            return self.circle.multiply([re, im], other, node);
        }
        let len = re.len() / 4;
        on_children([re, im], &|child, which| {
            self.multiply(child, other.map(|part| &part[which * len..][..len]), 4 * node + which)
        });
        self.circle.two_layers([re, im], node, true);
    }

    /// Sets `block` to the spectrum of `block[..used]` modulo `xⁿ ± 1`. At a conjugate node it is a sequence.
    pub(crate) fn real_spectrum(&self, block: &mut [R::Elem], used: usize, node: Node) {
        clear(self.ring, &mut block[used..]);
        // A correlation is a product, of which one side and the result are reversed.
        if node.conjugate {
            self.ring.kernels().reverse(block);
        }
        self.descend(block, node.index == Node::CYCLIC.index);
    }

    fn descend(&self, block: &mut [R::Elem], is_cyclic: bool) {
        if block.len() < 2 * self.circle.width() {
            return;
        }
        let [lo, hi] = halves(block);
        if !is_cyclic {
            return self.spectrum([lo, hi], IMAGINARY_UNIT);
        }
        self.ring.kernels().rotations(lo, hi, lo.len(), 0);
        join(self.is_shared(lo.len()), || self.descend(lo, true), || self.descend(hi, false));
    }

    /// Replaces a real spectrum by the residue of `w` times its product with another.
    pub(crate) fn real_product(
        &self,
        block: &mut [R::Elem],
        other: &[R::Elem],
        pairing: Pairing,
        w: R::Elem,
    ) {
        self.ascend(block, other, pairing.node, w);
        if pairing.correlate {
            self.ring.kernels().reverse(block);
        }
    }

    fn ascend(&self, block: &mut [R::Elem], other: &[R::Elem], node: Node, w: R::Elem) {
        let (ring, len, width) = (self.ring, block.len(), self.circle.width());
        if len < 2 * width {
            return self.short_product(block, other, node, w);
        }
        let ([lo, hi], (other_lo, other_hi)) = (halves(block), other.split_at(len / 2));
        if node.index != Node::CYCLIC.index {
            self.multiply([lo, hi], [other_lo, other_hi], IMAGINARY_UNIT);
            return scale(ring, block, ring.mul(w, half_power(ring, (len / 2 / width).ilog2())));
        }
        let w = ring.mul(w, half_power(ring, 1));
        join(
            self.is_shared(len / 2),
            || self.ascend(lo, other_lo, Node::CYCLIC, w),
            || self.ascend(hi, other_hi, Node::NEGACYCLIC, w),
        );
        ring.kernels().rotations(lo, hi, len / 2, 0);
    }

    #[inline(never)]
    fn short_product(&self, block: &mut [R::Elem], other: &[R::Elem], node: Node, w: R::Elem) {
        let ring = self.ring;
        let product = &mut [ring.zero(); 2 * MAX_WIDTH][..2 * block.len()];
        convolve(ring, product, block, other, 0, w);
        Binomial::at(ring, block.len(), node).reduce_into(ring, block, product);
    }
}
