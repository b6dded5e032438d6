//! From lanes to kernels.

use super::{Coset, Kernels, Layer, Pairing, Transforms, horner, linear, passes, schoolbook};
use crate::roots::Node;
use crate::sign::Sign;

/// The kernels of one type of lanes. It writes every method, and so ends each chain of wrappers.
#[derive(Clone, Copy)]
pub struct LaneKernels<L>(pub L);

impl<E: Copy, L: Transforms<Elem = E>> Kernels<E> for LaneKernels<L> {
    fn with_inner(&self, body: &mut dyn FnMut(&dyn Kernels<E>)) {
        body(self);
    }

    #[inline]
    fn add(&self, a: &mut [E], b: &[E]) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::add(lanes, a, b),
        );
    }

    #[inline]
    fn sub(&self, a: &mut [E], b: &[E]) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::sub(lanes, a, b),
        );
    }

    #[inline]
    fn scale(&self, a: &mut [E], w: E) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::scale(lanes, a, w),
        );
    }

    #[inline]
    fn add_scaled(&self, a: &mut [E], b: &[E], w: E) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::add_scaled(lanes, a, b, w),
        );
    }

    #[inline]
    fn mul(&self, a: &mut [E], b: &[E], w: E) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::mul(lanes, a, b, w),
        );
    }

    #[inline]
    fn dot(&self, c: &mut [E], a: [&[E]; 2], b: [&[E]; 2]) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::dot(lanes, c, a, b),
        );
    }

    #[inline]
    fn combine(&self, c: &mut [E], rows: &[E], weights: &[E]) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || schoolbook::combine(lanes, c, rows, weights),
        );
    }

    #[inline]
    fn reverse(&self, a: &mut [E]) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::reverse(lanes, a),
        );
    }

    #[inline]
    fn convolve(&self, c: &mut [E], a: &[E], b: &[E], offset: usize, sign: Sign, w: Option<E>) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || schoolbook::convolve(lanes, c, a, b, offset, sign, w),
        );
    }

    #[inline]
    fn split(&self, block: &mut [E], node: Node, layers: u32) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || passes::split(lanes, block, node, layers),
        );
    }

    #[inline]
    fn merge(&self, block: &mut [E], node: Node, layers: u32) {
        // The deepest layers keep their factors 2 for the last pass.
        (2..layers).rev().for_each(|depth| passes::layer(self.0, block, node.inverse(), depth, true));
        let scales = passes::Scales::plain(self.0.half_power(layers));
        passes::merge(self.0, block, node, layers.min(2), scales, passes::Form::Canonical);
    }

    #[inline]
    fn horner(&self, values: &mut [E], poly: &[E], points: &[E]) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || horner::evaluate(lanes, values, poly, points),
        );
    }

    #[inline]
    fn butterflies(&self, lo: &mut [E], hi: &mut [E], w: E, backward: bool) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || passes::butterflies(lanes, lo, hi, &lanes.factor(w), backward),
        );
    }

    #[inline]
    fn rotations(&self, lo: &mut [E], hi: &mut [E], period: usize, shift: usize) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || linear::rotations(lanes, lo, hi, period, shift),
        );
    }

    #[inline]
    fn partial(&self, block: &mut [E], node: Node, layers: u32, backward: bool) {
        self.0.partial(block, node, layers, backward);
    }

    #[inline]
    fn forward(&self, block: &mut [E], node: Node) {
        self.0.forward(block, node);
    }

    #[inline]
    fn backward(&self, block: &mut [E], node: Node) {
        self.0.backward(block, node);
    }

    #[inline]
    fn backward_scaled(&self, block: &mut [E], node: Node, w: E) {
        self.0.backward_scaled(block, node, w);
    }

    #[inline]
    fn coset(&self, block: &mut [E], coset: Coset<E>) {
        self.0.coset(block, coset);
    }

    #[inline]
    fn spectrum(&self, block: &mut [E], node: Node) {
        self.0.spectrum(block, node);
    }

    #[inline]
    fn multiply(&self, block: &mut [E], other: &[E], pairing: Pairing, w: E) {
        self.0.multiply(block, other, pairing, w);
    }

    #[inline]
    fn radix(&self, data: &mut [E], layer: &Layer<E>) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            move || L::radix(lanes, data, layer),
        );
    }
}
