//! A field's kernels: the choice between tiles, scalar sums and the field's own operations.

use core::array::from_fn;

use overplace_ring::Roots;
use overplace_ring::raw::lanes::{LaneKernels, Scalar, by_rows};
use overplace_ring::raw::{
    Coset, Kernels, MAX_PAIRS, MAX_PASS_LAYERS, Node, Pairing, Sign, Terms, forward_kernels, substitute,
};

use super::elements::{Elements, Source};
use super::linear::{LinearTask, Operation};
use super::transform::{Layers, Transform};
use super::{Task, Wide, WideField, sums};

/// Fewer products by one factor than this do not repay its multiples.
const FEWEST_PRODUCTS: usize = 16;
/// Nor those in a row of limbs.
const FEWEST_IN_LANES: usize = 64;
/// So many products wait on the stack to be added.
const PRODUCTS: usize = 128;
/// A shorter transform does not repay the tiles.
const SHORTEST_TRANSFORM: usize = 64;

/// A field's kernels. Without a [`Wide`] they are those of its own operations, and never ask for words.
pub struct WideKernels<'a, R>(pub &'a R, pub Option<&'a Wide>);

/// The part of a [`Transform`] that tells one kernel from another.
struct SlicePass<'a, E> {
    layers: Layers,
    shift: Option<E>,
    /// Backward, the factor of the result.
    scale: Option<E>,
    other: Option<&'a [E]>,
}

impl<E> SlicePass<'_, E> {
    const FORWARD: Self = Self { layers: Layers::After(0), shift: None, scale: None, other: None };
}

impl Wide {
    /// Returns whether `len` products repay the copies to rows and back, which whole words never do.
    #[inline]
    fn has_lanes_for(&self, len: usize) -> bool {
        self.vectors.is_some() && len >= FEWEST_IN_LANES
    }
}

impl<R: WideField> WideKernels<'_, R> {
    fn scalar(&self) -> LaneKernels<Scalar<'_, R>> {
        LaneKernels(Scalar(self.0))
    }

    fn roots(&self) -> &Roots<R::Elem> {
        self.0.roots().expect("callers check for roots before they transform")
    }

    /// Returns the arithmetic, if `len` is at least `least`. Other fields compile nothing that needs it.
    #[inline(always)]
    fn wide(&self, len: usize, least: usize) -> Option<&Wide> {
        if const { size_of::<R::Elem>() == 32 } { self.1.filter(|_| len >= least) } else { None }
    }

    /// [`Shortcuts::substitute`](overplace_ring::raw::Shortcuts::substitute).
    pub fn substitute<'t>(&self, x: &mut [R::Elem], tail: impl Terms<'t, R::Elem>, inverse: R::Elem) {
        if self.wide(x.len(), 3).is_none() || !sums::substitute(self.0, x, &tail, inverse) {
            substitute(self.0, x, tail, inverse);
        }
    }

    fn linear(&self, wide: &Wide, a: &mut [R::Elem], operation: Operation) {
        let len = a.len();
        let job = LinearTask { a: &mut Elements(self.0, a), len, operation };
        wide.run(Task::LinearTask(job), |_| true);
    }

    /// Runs the top `layers` of a block by passes, depth first. Backward, the result is left times `scale·2^layers`.
    fn in_tiles(&self, block: &mut [R::Elem], node: Node, layers: u32, scale: Option<R::Elem>) {
        let top = layers.min(MAX_PASS_LAYERS);
        if scale.is_none() {
            self.split(block, node, top);
        }
        for (which, part) in block.chunks_exact_mut(block.len() >> top).enumerate().filter(|_| layers > top) {
            self.in_tiles(
                part,
                node.child(top, which),
                layers - top,
                scale.map(|_| self.roots().half_power(layers - top)),
            );
        }
        if let Some(scale) = scale {
            self.merge(block, node, top);
            let excess = (0..layers).fold(scale, |w, _| self.0.add(w, w));
            if excess != self.0.one() {
                self.scale(block, excess);
            }
        }
    }

    /// Runs a pass in tiles, if the block repays them. Returns whether.
    fn transform(&self, block: &mut [R::Elem], node: Node, pass: SlicePass<R::Elem>) -> bool {
        let (field, len, backward) = (self.0, block.len(), pass.scale.is_some());
        let Some(wide) = self.wide(len, SHORTEST_TRANSFORM) else { return false };
        let (powers, other) =
            (self.roots().powers(node.inverse_if(backward)), pass.other.map(|other| Elements(field, other)));
        let words = |x: Option<R::Elem>| x.map(|x| field.words(x));
        let job = Transform {
            data: &mut Elements(field, block),
            len,
            node,
            roots: &|k| field.words(powers[k as usize]),
            shift: words(pass.shift.filter(|&shift| shift != field.one())),
            layers: pass.layers,
            backward,
            scale: words(pass.scale.filter(|&scale| scale != field.one() || other.is_some())),
            other: other.as_ref().map(|other| other as &dyn Source),
        };
        wide.run(Task::Transform(job), |width| match pass.layers {
            Layers::First(layers) => len >> layers >= width,
            Layers::After(_) => len >= width * width,
        });
        true
    }
}

macro_rules! on_scalars {
    ($kernels:expr, $($call:tt)+) => {
        $kernels.scalar().$($call)+
    };
}

impl<R: WideField> Kernels<R::Elem> for WideKernels<'_, R> {
    forward_kernels!(R::Elem, on_scalars: add, sub, reverse, rotations, radix);

    fn dot(&self, c: &mut [R::Elem], pairs: &[[&[R::Elem]; 2]], start: usize) {
        let Some(wide) = self.wide(c.len(), FEWEST_PRODUCTS) else {
            return self.scalar().dot(c, pairs, start);
        };
        let elements: [[_; 2]; MAX_PAIRS] = from_fn(|index| {
            from_fn(|side| Elements(self.0, pairs.get(index).map_or(&[][..], |pair| &pair[side][start..])))
        });
        let sources = elements.each_ref().map(|[a, b]| [a as &dyn Source, b]);
        self.linear(wide, c, Operation::Dot(&sources[..pairs.len()], self.0.words(self.0.one())));
    }

    fn combine(&self, c: &mut [R::Elem], rows: &[R::Elem], weights: &[R::Elem]) {
        by_rows(self, c, rows, weights);
    }

    /// The tiles take some layers of a power of two, with no shift. Other matrices go a layer at a time.
    fn columns(&self, block: &mut [R::Elem], from: Option<&[R::Elem]>, width: usize, coset: Coset<R::Elem>) {
        let (field, layers) = (self.0, (block.len() / width).ilog2());
        from.into_iter().for_each(|from| block.copy_from_slice(from));
        if width == 1 {
            return self.coset(block, coset);
        }
        if width.is_power_of_two()
            && coset.shift == field.one()
            && self.wide(block.len(), SHORTEST_TRANSFORM).is_some()
        {
            return self.in_tiles(block, coset.node, layers, coset.scale);
        }
        Scalar(field).visit_layers(block, width, coset, &|block, w| {
            let (lo, hi) = block.split_at_mut(block.len() / 2);
            self.butterflies(lo, hi, w, coset.scale.is_some());
        });
        if let Some(w) = coset.scale.filter(|&w| w != field.one()) {
            self.scale(block, w);
        }
    }

    fn mul_acc(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) {
        if !self.wide(c.len(), 0).is_some_and(|wide| wide.has_lanes_for(c.len())) {
            return self.scalar().mul_acc(c, a, b);
        }
        let mut products = [self.0.zero(); PRODUCTS];
        for (start, c) in (0..).step_by(PRODUCTS).zip(c.chunks_mut(PRODUCTS)) {
            self.dot(&mut products[..c.len()], &[[a, b]], start);
            self.add(c, &products);
        }
    }

    fn spectrum(&self, block: &mut [R::Elem], node: Node) {
        self.forward(block, node);
    }

    fn convolve(
        &self,
        c: &mut [R::Elem],
        a: &[R::Elem],
        b: &[R::Elem],
        offset: usize,
        sign: Sign,
        w: Option<R::Elem>,
    ) {
        match (a, b) {
            (_, &[y]) | (&[y], _) => {
                let long = if b.len() == 1 { a } else { b };
                let y = sign.apply(self.0, w.map_or(y, |w| self.0.mul(y, w)));
                self.add_scaled(c, long.get(offset..).unwrap_or(&[]), y);
            }
            _ if self.wide(a.len().min(b.len()), 2).is_some() => {
                sums::convolve(self.0, c, [a, b], offset, sign, w)
            }
            _ => self.scalar().convolve(c, a, b, offset, sign, w),
        }
    }

    fn scale(&self, a: &mut [R::Elem], w: R::Elem) {
        let Some(wide) = self.wide(a.len(), FEWEST_PRODUCTS) else { return self.scalar().scale(a, w) };
        if !wide.has_lanes_for(a.len()) {
            return sums::by_multiples(self.0, wide, a, None, w);
        }
        self.linear(wide, a, Operation::Scale(self.0.words(w)));
    }

    fn add_scaled(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        let len = a.len().min(b.len());
        let Some(wide) = self.wide(len, FEWEST_PRODUCTS) else { return self.scalar().add_scaled(a, b, w) };
        if !wide.has_lanes_for(len) {
            return sums::by_multiples(self.0, wide, &mut a[..len], Some(&b[..len]), w);
        }
        self.linear(wide, &mut a[..len], Operation::AddScaled(&Elements(self.0, b), self.0.words(w)));
    }

    fn mul(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        let len = a.len().min(b.len());
        let Some(wide) = self.wide(len, 0).filter(|wide| wide.has_lanes_for(len)) else {
            return self.scalar().mul(a, b, w);
        };
        self.linear(wide, &mut a[..len], Operation::Mul(&Elements(self.0, b), self.0.words(w)));
    }

    fn horner(&self, values: &mut [R::Elem], poly: &[R::Elem], points: &[R::Elem]) {
        let (field, len, terms) = (self.0, values.len().min(points.len()), poly.len());
        let Some(wide) = self.wide(terms, 8).filter(|_| len.saturating_mul(terms) >= 2 * FEWEST_IN_LANES)
        else {
            return self.scalar().horner(values, poly, points);
        };
        let operation =
            Operation::Horner { poly: &Elements(field, poly), terms, points: &Elements(field, points) };
        let job = LinearTask { a: &mut Elements(field, &mut values[..len]), len, operation };
        wide.run(Task::LinearTask(job), |width| 2 * len > width);
    }

    fn butterflies(&self, lo: &mut [R::Elem], hi: &mut [R::Elem], w: R::Elem, backward: bool) {
        let Some(wide) = self.wide(lo.len(), 0).filter(|wide| wide.has_lanes_for(lo.len())) else {
            return self.scalar().butterflies(lo, hi, w, backward);
        };
        self.linear(wide, lo, Operation::Butterflies(&mut Elements(self.0, hi), self.0.words(w), backward));
    }

    fn split(&self, block: &mut [R::Elem], node: Node, layers: u32) {
        if !self.transform(block, node, SlicePass { layers: Layers::First(layers), ..SlicePass::FORWARD }) {
            self.scalar().split(block, node, layers);
        }
    }

    fn merge(&self, block: &mut [R::Elem], node: Node, layers: u32) {
        let scale = Some(self.roots().half_power(layers));
        if !self.transform(
            block,
            node,
            SlicePass { layers: Layers::First(layers), scale, ..SlicePass::FORWARD },
        ) {
            self.scalar().merge(block, node, layers);
        }
    }

    fn forward(&self, block: &mut [R::Elem], node: Node) {
        if !self.transform(block, node, SlicePass::FORWARD) {
            self.scalar().forward(block, node);
        }
    }

    fn backward(&self, block: &mut [R::Elem], node: Node, w: R::Elem) {
        if !self.transform(block, node, SlicePass { scale: Some(w), ..SlicePass::FORWARD }) {
            self.scalar().backward(block, node, w);
        }
    }

    fn coset(&self, block: &mut [R::Elem], coset: Coset<R::Elem>) {
        let pass = SlicePass {
            layers: Layers::After(coset.skipped),
            shift: Some(coset.shift),
            scale: coset.scale,
            other: None,
        };
        if !self.transform(block, coset.node, pass) {
            self.scalar().coset(block, coset);
        }
    }

    fn multiply(&self, block: &mut [R::Elem], other: &[R::Elem], pairing: Pairing, w: R::Elem) {
        let pass = SlicePass { scale: Some(w), other: Some(other), ..SlicePass::FORWARD };
        if !self.transform(block, pairing.first_node(), pass) {
            self.scalar().multiply(block, other, pairing, w);
        }
    }
}
