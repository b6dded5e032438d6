//! Builds a ring's kernels on whole slices from its arithmetic on one vector.

use overplace_simd::raw::enter;

use super::{Coset, Kernels, Layer, Pairing, Transforms, additive, dot, horner, linear, passes, schoolbook};
use crate::roots::Node;
use crate::sign::Sign;

const NO_HALVES: &str = "a ring without the inverse of 2 has no layers of radix 2";
const SCALAR_SUMS: &str = "a ring sums in scalar registers where its lanes are no faster";

/// The kernels of one type of lanes.
#[derive(Clone, Copy)]
pub struct LaneKernels<L>(pub L);

impl<E: Copy, L: Transforms<Elem = E>> Kernels<E> for LaneKernels<L> {
    fn add(&self, a: &mut [E], b: &[E]) {
        additive::add(self.0.adding(), a, b);
    }

    fn sub(&self, a: &mut [E], b: &[E]) {
        additive::sub(self.0.adding(), a, b);
    }

    fn scale(&self, a: &mut [E], w: E) {
        let lanes = self.0;
        enter!(lanes, move || linear::scale(lanes, a, w));
    }

    fn add_scaled(&self, a: &mut [E], b: &[E], w: E) {
        let lanes = self.0;
        enter!(lanes, move || linear::add_scaled(lanes, a, b, w));
    }

    fn mul(&self, a: &mut [E], b: &[E], w: E) {
        let lanes = self.0;
        enter!(lanes, move || linear::mul(lanes, a, b, w));
    }

    fn dot(&self, c: &mut [E], pairs: &[[&[E]; 2]], start: usize) {
        let lanes = self.0;
        enter!(lanes, move || dot::dot(lanes, c, pairs, start));
    }

    fn combine(&self, c: &mut [E], rows: &[E], weights: &[E]) {
        let lanes = self.0;
        enter!(lanes, move || schoolbook::combine(lanes, c, rows, weights));
    }

    fn reverse(&self, a: &mut [E]) {
        additive::reverse(self.0.adding(), a);
    }

    fn convolve(&self, c: &mut [E], a: &[E], b: &[E], offset: usize, sign: Sign, w: Option<E>) {
        if const { L::SUMS_FASTER } {
            schoolbook::convolve(self.0, c, [a, b], offset, sign, w);
        } else {
            unreachable!("{SCALAR_SUMS}");
        }
    }

    fn split(&self, block: &mut [E], node: Node, layers: u32) {
        if const { !L::HAS_HALVES } {
            unreachable!("{NO_HALVES}");
        } else {
            let lanes = self.0;
            enter!(lanes, move || passes::split(lanes, block, node, layers));
        }
    }

    fn merge(&self, block: &mut [E], node: Node, layers: u32) {
        if const { !L::HAS_HALVES } {
            unreachable!("{NO_HALVES}");
        } else {
            // The deepest layers keep their factors 2 for the last pass.
            for depth in (2..layers).rev() {
                passes::layer(self.0, block, node.inverse(), depth, true);
            }
            let scales = passes::Scales::plain(self.0.half_power(layers));
            passes::merge::<L, false>(self.0, block, node, layers.min(2), scales, passes::Form::Canonical);
        }
    }

    fn horner(&self, values: &mut [E], poly: &[E], points: &[E]) {
        if const { L::SUMS_FASTER } {
            horner::evaluate(self.0, values, poly, points);
        } else {
            unreachable!("{SCALAR_SUMS}");
        }
    }

    fn butterflies(&self, lo: &mut [E], hi: &mut [E], w: E, backward: bool) {
        let lanes = self.0;
        enter!(lanes, move || passes::butterflies(lanes, lo, hi, &lanes.factor(w), backward));
    }

    fn rotations(&self, lo: &mut [E], hi: &mut [E], period: usize, shift: usize) {
        additive::rotations(self.0.adding(), lo, hi, period, shift);
    }

    fn columns(&self, block: &mut [E], from: Option<&[E]>, width: usize, coset: Coset<E>) {
        self.0.columns(block, from, width, coset);
    }

    fn mul_acc(&self, c: &mut [E], a: &[E], b: &[E]) {
        let lanes = self.0;
        enter!(lanes, move || linear::mul_acc(lanes, c, a, b));
    }

    fn forward(&self, block: &mut [E], node: Node) {
        self.0.forward(block, node);
    }

    fn backward(&self, block: &mut [E], node: Node, w: E) {
        self.0.backward(block, node, w);
    }

    fn coset(&self, block: &mut [E], coset: Coset<E>) {
        self.0.coset(block, coset);
    }

    fn spectrum(&self, block: &mut [E], node: Node) {
        self.0.spectrum(block, node);
    }

    fn multiply(&self, block: &mut [E], other: &[E], pairing: Pairing, w: E) {
        self.0.multiply(block, other, pairing, w);
    }

    fn radix(&self, data: &mut [E], layer: &Layer<E>) {
        let lanes = self.0;
        enter!(lanes, move || L::radix(lanes, data, layer));
    }
}
