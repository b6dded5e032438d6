//! The kernels of an extension. Each goes to the base if its factor lies there, to scalars if it is short, and otherwise to planes.

use overplace_ring::raw::lanes::{LaneKernels, Scalar, by_rows};
use overplace_ring::raw::{Coset, Kernels, Node, Pairing, Sign, forward_kernels};

use super::extension_core::{ExtensionCore, embedded, in_base};
use super::planes::Output;
use crate::loops::horner_by_slices;
use crate::prime::PrimeWord;

/// So few products of elements do not repay the calls for their planes.
const FEW_MULTIPLES: usize = 6;
const FEW_PRODUCTS: usize = 12;
const FEW_TERMS: usize = 30;

macro_rules! on_scalars {
    ($kernels:expr, $($call:tt)+) => {
        LaneKernels(Scalar($kernels)).$($call)+
    };
}

impl<T: PrimeWord, const K: usize> ExtensionCore<'_, T, K> {
    /// `a += w·b` in the base, with no product if `w` is ±1.
    pub(super) fn add_base_multiple(&self, a: &mut [T], b: &[T], w: T) {
        match w {
            _ if w == T::one() => self.base.add(a, b),
            _ if w == overplace_ring::Ring::neg(&self.base, T::one()) => self.base.sub(a, b),
            _ => self.base.add_scaled(a, b, w),
        }
    }
}

impl<T: PrimeWord, const K: usize> Kernels<[T; K]> for ExtensionCore<'_, T, K> {
    forward_kernels!([T; K], on_scalars: radix);

    fn add(&self, a: &mut [[T; K]], b: &[[T; K]]) {
        self.base.add(a.as_flattened_mut(), b.as_flattened());
    }

    fn sub(&self, a: &mut [[T; K]], b: &[[T; K]]) {
        self.base.sub(a.as_flattened_mut(), b.as_flattened());
    }

    fn reverse(&self, a: &mut [[T; K]]) {
        a.reverse();
    }

    fn rotations(&self, lo: &mut [[T; K]], hi: &mut [[T; K]], period: usize, shift: usize) {
        self.base.rotations(lo.as_flattened_mut(), hi.as_flattened_mut(), K * period, K * shift);
    }

    fn scale(&self, a: &mut [[T; K]], w: [T; K]) {
        match in_base(w) {
            Some(w) if w == T::one() => {}
            Some(w) => self.base.scale(a.as_flattened_mut(), w),
            None if a.len() <= FEW_MULTIPLES => on_scalars!(self, scale(a, w)),
            None => self.linear(a, None, w),
        }
    }

    fn add_scaled(&self, a: &mut [[T; K]], b: &[[T; K]], w: [T; K]) {
        match (in_base(w), a.len().min(b.len())) {
            (Some(w), _) => self.add_base_multiple(a.as_flattened_mut(), b.as_flattened(), w),
            (None, 0..=FEW_MULTIPLES) => on_scalars!(self, add_scaled(a, b, w)),
            (None, len) => self.linear(&mut a[..len], Some(b), w),
        }
    }

    fn mul(&self, a: &mut [[T; K]], b: &[[T; K]], w: [T; K]) {
        let len = a.len().min(b.len());
        if len <= FEW_PRODUCTS {
            on_scalars!(self, mul(a, b, embedded(T::one())));
        } else {
            self.pointwise(&mut a[..len], &[[&[], b]], 0, Output::Multiplies);
        }
        self.scale(&mut a[..len], w);
    }

    fn mul_acc(&self, c: &mut [[T; K]], a: &[[T; K]], b: &[[T; K]]) {
        if c.len() <= FEW_PRODUCTS {
            on_scalars!(self, mul_acc(c, a, b))
        } else {
            self.pointwise(c, &[[a, b]], 0, Output::IsAdded)
        }
    }

    fn dot(&self, c: &mut [[T; K]], pairs: &[[&[[T; K]]; 2]], start: usize) {
        if c.len() <= FEW_PRODUCTS || pairs.is_empty() {
            return on_scalars!(self, dot(c, pairs, start));
        }
        self.pointwise(c, pairs, start, Output::Replaces);
    }

    fn convolve(
        &self,
        c: &mut [[T; K]],
        a: &[[T; K]],
        b: &[[T; K]],
        offset: usize,
        sign: Sign,
        w: Option<[T; K]>,
    ) {
        if c.len().min(a.len()).saturating_mul(b.len()) <= FEW_TERMS || offset >= a.len() + b.len() {
            return on_scalars!(self, convolve(c, a, b, offset, sign, w));
        }
        self.schoolbook(c, [a, b], offset, sign.apply(self, w.unwrap_or(embedded(T::one()))));
    }

    fn combine(&self, c: &mut [[T; K]], rows: &[[T; K]], weights: &[[T; K]]) {
        if weights.len() <= K || !self.combine_columns(c, rows, weights) {
            by_rows(self, c, rows, weights);
        }
    }

    fn horner(&self, values: &mut [[T; K]], poly: &[[T; K]], points: &[[T; K]]) {
        horner_by_slices(self, self, values, poly, points);
    }

    fn butterflies(&self, lo: &mut [[T; K]], hi: &mut [[T; K]], w: [T; K], backward: bool) {
        let (inner, outer) = in_base(w).map_or((T::one(), w), |w| (w, embedded(T::one())));
        if !backward {
            self.scale(hi, outer);
        }
        self.base.butterflies(lo.as_flattened_mut(), hi.as_flattened_mut(), inner, backward);
        if backward {
            self.scale(hi, outer);
        }
    }

    fn split(&self, block: &mut [[T; K]], node: Node, layers: u32) {
        self.top_layers(block, node, layers, false);
    }

    fn merge(&self, block: &mut [[T; K]], node: Node, layers: u32) {
        self.top_layers(block, node, layers, true);
    }

    fn forward(&self, block: &mut [[T; K]], node: Node) {
        self.transform(block, None, 1, Coset { node, ..Coset::forward(embedded(T::one()), 0) });
    }

    fn backward(&self, block: &mut [[T; K]], node: Node, w: [T; K]) {
        self.transform(block, None, 1, Coset { node, ..Coset::backward(embedded(T::one()), w) });
    }

    fn coset(&self, block: &mut [[T; K]], coset: Coset<[T; K]>) {
        for (which, part) in block.chunks_exact_mut(block.len() >> coset.skipped).enumerate() {
            self.transform(
                part,
                None,
                1,
                Coset { node: coset.node.child(coset.skipped, which), skipped: 0, ..coset },
            );
        }
    }

    fn columns(&self, block: &mut [[T; K]], from: Option<&[[T; K]]>, width: usize, coset: Coset<[T; K]>) {
        self.transform(block, from, width, coset);
    }

    fn spectrum(&self, block: &mut [[T; K]], node: Node) {
        self.forward(block, node);
    }

    fn multiply(&self, block: &mut [[T; K]], other: &[[T; K]], pairing: Pairing, w: [T; K]) {
        self.mul(block, other, embedded(T::one()));
        self.backward(block, pairing.first_node(), w);
    }
}
