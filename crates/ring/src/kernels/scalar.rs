//! Treats any ring's scalar operations as a vector of one lane, so that the same kernels serve it. Its transform computes
//! its twiddles as it goes.

use overplace_simd::raw::Entry;

use super::{Coset, Kernels, LaneKernels, Lanes, Transforms, Vectors, passes};
use crate::roots::Node;
use crate::{Ring, Roots};

/// Blocks up to this size are transformed a layer at a time, in the first-level cache.
const CACHE_BYTES: usize = 16 * 1024;

/// The one lane that a ring gets from its scalar operations.
pub struct Scalar<'a, R>(pub &'a R);

impl<R> Clone for Scalar<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Scalar<'_, R> {}

/// Returns `x^(2^times)`.
pub(super) fn squared<R: Ring>(ring: &R, x: R::Elem, times: u32) -> R::Elem {
    (0..times).fold(x, |x, _| ring.mul(x, x))
}

impl<'a, R: Ring> Scalar<'a, R> {
    fn roots(self) -> &'a Roots<R::Elem> {
        self.0.roots().expect("callers check for roots before they transform")
    }

    /// Calls `visit` on each descendant `layer` levels down, with its twiddle: one product each.
    #[inline(always)]
    fn descendants(
        self,
        block: &mut [R::Elem],
        node: Node,
        (layer, shift, width): (u32, Option<R::Elem>, usize),
        visit: &impl Fn(&mut [R::Elem], R::Elem),
    ) {
        let (ring, roots) = (self.0, self.roots());
        let powers = roots.powers(node);
        let mut w = roots.twiddle(ring, node.child(layer, 0));
        if let Some(shift) = shift {
            w = ring.mul(w, squared(ring, shift, (block.len() / width).ilog2() - layer - 1));
        }
        // Counting up in bit-reversed order multiplies by −ζ³, where ζ has order 2^(k + 2).
        let rate =
            |k: usize| if k == 0 { powers[2] } else { ring.neg(ring.mul(powers[k + 2], powers[k + 1])) };
        let mut common: [Option<R::Elem>; 3] = [None; _];
        for (which, block) in block.chunks_exact_mut(block.len() >> layer).enumerate() {
            if which > 0 {
                let k = which.trailing_zeros() as usize;
                w = ring.mul(
                    w,
                    common.get_mut(k).map_or_else(|| rate(k), |slot| *slot.get_or_insert_with(|| rate(k))),
                );
            }
            visit(block, w);
        }
    }

    /// Calls `pass` on each block of each layer with its twiddle, in the order of the transform. Rows have this `width`.
    pub fn visit_layers(
        self,
        block: &mut [R::Elem],
        width: usize,
        coset: Coset<R::Elem>,
        pass: &impl Fn(&mut [R::Elem], R::Elem),
    ) {
        let (rows, skipped, backward) = (block.len() / width, coset.skipped, coset.scale.is_some());
        let (node, shift) =
            (coset.node.inverse_if(backward), Some(coset.shift).filter(|&shift| shift != self.0.one()));
        let large = rows > 2 << skipped && size_of_val(block) > CACHE_BYTES;
        let layers = if large { 1 } else { rows.ilog2() };
        if !backward {
            (skipped..layers).for_each(|layer| self.descendants(block, node, (layer, shift, width), pass));
        }
        if large {
            for (which, half) in block.chunks_exact_mut(block.len() / 2).enumerate() {
                let (node, skipped) = (coset.node.child(1, which), skipped.saturating_sub(1));
                self.visit_layers(half, width, Coset { node, skipped, ..coset }, pass);
            }
        }
        if backward {
            (skipped..layers)
                .rev()
                .for_each(|layer| self.descendants(block, node, (layer, shift, width), pass));
        }
    }
}

impl<R: Ring> Vectors for Scalar<'_, R> {
    type Elem = R::Elem;
    type Vector = R::Elem;

    const WIDTH: usize = 1;

    #[inline(always)]
    fn enter<N: Entry, T>(self, _: N, body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    fn load(self, a: &[R::Elem]) -> R::Elem {
        a[0]
    }

    #[inline(always)]
    fn load_window(self, a: &[R::Elem], start: isize) -> R::Elem {
        a.get(start as usize).copied().unwrap_or(self.0.zero())
    }

    #[inline(always)]
    fn store(self, a: &mut [R::Elem], x: R::Elem) {
        a[0] = x
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [R::Elem], x: R::Elem) {
        a.fill(x)
    }

    #[inline(always)]
    fn splat(self, a: R::Elem) -> R::Elem {
        a
    }
}

impl<R: Ring> Lanes for Scalar<'_, R> {
    type Factor = R::Elem;
    type Sum = R::Elem;
    type Weight = Option<R::Elem>;

    const RUN: usize = 1;

    #[inline(always)]
    fn add(self, x: R::Elem, y: R::Elem) -> R::Elem {
        self.0.add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: R::Elem, y: R::Elem) -> R::Elem {
        self.0.sub(x, y)
    }

    #[inline(always)]
    fn factor(self, w: R::Elem) -> R::Elem {
        w
    }

    #[inline(always)]
    fn factors(self, w: R::Elem) -> R::Elem {
        w
    }

    #[inline(always)]
    fn mul_by(self, x: R::Elem, w: R::Elem) -> R::Elem {
        self.0.mul(x, w)
    }

    #[inline(always)]
    fn sum(self) -> R::Elem {
        self.0.zero()
    }

    #[inline(always)]
    fn mul_add(self, sum: R::Elem, x: R::Elem, y: R::Elem) -> R::Elem {
        self.0.add(sum, self.0.mul(x, y))
    }

    #[inline(always)]
    fn settle(self, sum: R::Elem) -> R::Elem {
        sum
    }

    #[inline(always)]
    fn weight(self, w: Option<R::Elem>, _: usize) -> Option<R::Elem> {
        w.filter(|&w| w != self.0.one())
    }

    #[inline(always)]
    fn total(self, sum: R::Elem, weight: Option<R::Elem>) -> R::Elem {
        weight.map_or(sum, |w| self.0.mul(sum, w))
    }

    #[inline(always)]
    fn twiddle(self, node: Node, scale: Option<R::Elem>) -> R::Elem {
        self.total(self.roots().twiddle(self.0, node), scale)
    }

    #[inline(always)]
    fn half_power(self, k: u32) -> R::Elem {
        self.roots().half_power(k)
    }
}

impl<R: Ring> Transforms for Scalar<'_, R> {
    #[inline(always)]
    fn forward(self, block: &mut [R::Elem], node: Node) {
        self.coset(block, Coset { node, ..Coset::forward(self.0.one(), 0) })
    }

    #[inline(always)]
    fn backward(self, block: &mut [R::Elem], node: Node, w: R::Elem) {
        self.coset(block, Coset { node, ..Coset::backward(self.0.one(), w) })
    }

    #[inline(always)]
    fn coset(self, block: &mut [R::Elem], coset: Coset<R::Elem>) {
        self.columns(block, None, 1, coset)
    }

    fn columns(self, block: &mut [R::Elem], from: Option<&[R::Elem]>, width: usize, coset: Coset<R::Elem>) {
        let one = self.0.one();
        from.into_iter().for_each(|from| block.copy_from_slice(from));
        self.visit_layers(block, width, coset, &|block, w| {
            // The first block of each layer of a cyclic transform needs no product.
            if w == one {
                passes::halves(self, block, |x, y| (self.0.add(x, y), self.0.sub(x, y)));
            } else if coset.scale.is_some() {
                passes::halves(self, block, |x, y| self.inverse_butterfly(x, y, w));
            } else {
                passes::halves(self, block, |x, y| self.butterfly(x, y, w));
            }
        });
        if let Some(w) = coset.scale.filter(|&w| w != one) {
            LaneKernels(self).scale(block, w);
        }
    }
}
