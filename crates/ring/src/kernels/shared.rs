//! A ring's kernels, with long calls cut into parts for the threads of the caller's pool.
//!
//! Every part computes exactly what the whole would, so results do not depend on the cut.

use super::scalar::squared;
use super::{Coset, Kernels, Pairing, SHORTEST_PIECE, columns};
use crate::cores::Core;
use crate::helpers::{copy, half_power};
use crate::roots::Node;
use crate::sign::Sign;
use crate::threads::{in_pairs, in_parts, in_pool, join, threads_for};

/// Parts are multiples of this, so that they are whole vectors and share no cache line.
const UNIT: usize = 64;
/// A pass that is followed by another works on strips of this length, which stay in cache.
const STRIP: usize = 2048;

/// Runs some layers of a block on one thread.
type SharedLayers<'a, E> = &'a (dyn Fn(&mut [E], Node, u32) + Sync);

/// Runs all the layers of a block on one thread.
type OnCoset<'a, E> = &'a (dyn Fn(&mut [E], Coset<E>) + Sync);

pub(crate) struct Threaded<R>(pub(crate) R);

impl<R: Core> Threaded<R> {
    #[inline]
    fn threads(&self, len: usize) -> usize {
        threads_for(len, self.0.thresholds().parallel)
    }

    /// Returns the threads that share a spectrum.
    #[inline]
    fn pieces(&self, len: usize) -> usize {
        self.threads(len).min(len / SHORTEST_PIECE)
    }

    /// Runs `body(start, part)` on the first `len` elements of `a`.
    #[inline]
    fn linear(&self, a: &mut [R::Elem], len: usize, body: impl Fn(usize, &mut [R::Elem]) + Sync) {
        let len = len.min(a.len());
        in_parts(self.threads(len), &mut a[..len], UNIT, &mut [], |start, part, _| body(start, part));
    }

    /// The block's own layer, with its twiddle times `shift`. Backward, its outputs are multiplied by `scale`.
    fn layer(
        &self,
        threads: usize,
        block: &mut [R::Elem],
        node: Node,
        shift: Option<R::Elem>,
        scale: Option<R::Elem>,
    ) {
        let ring = &self.0;
        let roots = ring.roots().expect("callers check for roots before they transform");
        let w = roots.twiddle(ring, node.inverse_if(scale.is_some()));
        let w = shift.map_or(w, |shift| ring.mul(w, shift));
        let (lo, hi) = block.split_at_mut(block.len() / 2);
        in_pairs(threads, lo, hi, UNIT, &|lo, hi| match scale {
            Some(scale) if scale != ring.one() => {
                for (lo, hi) in lo.chunks_mut(STRIP).zip(hi.chunks_mut(STRIP)) {
                    ring.own_kernels().butterflies(lo, hi, ring.mul(w, scale), true);
                    ring.own_kernels().scale(lo, scale);
                }
            }
            _ => ring.own_kernels().butterflies(lo, hi, w, scale.is_some()),
        });
    }

    /// Sets each of two slices of one length to the other, reversed.
    fn mirror(&self, threads: usize, front: &mut [R::Elem], back: &mut [R::Elem]) {
        if threads > 1 {
            let (outer, inner) = front.split_at_mut(front.len() / 2);
            let (near, far) = back.split_at_mut(inner.len());
            return join(
                true,
                || self.mirror(threads / 2, outer, far),
                || self.mirror(threads.div_ceil(2), inner, near),
            );
        }
        for (front, back) in front.chunks_mut(STRIP).zip(back.rchunks_mut(STRIP)) {
            front.swap_with_slice(back);
            [front, back].into_iter().for_each(|end| self.0.own_kernels().reverse(end));
        }
    }

    /// As [`Self::descend`], through every layer of a coset, on rows of this `width`.
    fn descend_coset(
        &self,
        threads: usize,
        (block, width): (&mut [R::Elem], usize),
        coset: Coset<R::Elem>,
        whole: OnCoset<R::Elem>,
    ) {
        // A single row of a matrix may be long, but a polynomial keeps a layer.
        if threads <= 1 || block.len() <= width.max(2) {
            return whole(block, coset);
        }
        let shift = Some(squared(&self.0, coset.shift, (block.len() / width).ilog2() - 1));
        in_pool(true, || {
            if coset.scale.is_none() && coset.skipped == 0 {
                self.layer(threads, block, coset.node, shift, None);
            }
            let (lo, hi) = block.split_at_mut(block.len() / 2);
            let half = |part: &mut [R::Elem], which: usize| {
                let (node, skipped) = (coset.node.child(1, which), coset.skipped.saturating_sub(1));
                self.descend_coset(
                    threads.div_ceil(2),
                    (part, width),
                    Coset { node, skipped, ..coset },
                    whole,
                );
            };
            join(true, || half(lo, 0), || half(hi, 1));
            if coset.scale.is_some() {
                self.layer(threads, block, coset.node, shift, Some(self.0.one()));
            }
        });
    }

    /// Runs the top `layers` layers, which `whole(block, node, layers)` does on one thread.
    ///
    /// Backward, the layers that `whole` does not get are run with their halvings.
    fn descend(
        &self,
        threads: usize,
        block: &mut [R::Elem],
        (node, layers): (Node, u32),
        backward: bool,
        whole: SharedLayers<R::Elem>,
    ) {
        if threads <= 1 || layers == 0 {
            return whole(block, node, layers);
        }
        let top = threads.next_power_of_two().ilog2().min(layers).min(columns::most_layers::<R::Elem>());
        let shared = |block: &mut [R::Elem]| match top {
            1 => self.layer(threads, block, node, None, backward.then(|| half_power(&self.0, 1))),
            _ => columns::run(&self.0, threads, block, (node, top), backward),
        };
        in_pool(true, || {
            if !backward {
                shared(block);
            }
            let len = block.len() >> top;
            if layers > top {
                in_parts(1 << top, block, len, &mut [], |start, part, _| {
                    let node = node.child(top, start / len);
                    self.descend(threads.div_ceil(1 << top), part, (node, layers - top), backward, whole);
                });
            }
            if backward {
                shared(block);
            }
        });
    }

    /// Returns `w` doubled for each layer between a block and its part. That makes up for the halvings above the part.
    fn doubled(&self, w: R::Elem, block: usize, part: usize) -> R::Elem {
        (part.ilog2()..block.ilog2()).fold(w, |w, _| self.0.add(w, w))
    }
}

macro_rules! on_one_thread {
    ($shared:expr, $($call:tt)+) => {
        $shared.0.own_kernels().$($call)+
    };
}

impl<R: Core> Kernels<R::Elem> for Threaded<R> {
    crate::forward_kernels!(R::Elem, on_one_thread: butterflies, combine, radix);

    fn mul_acc(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) {
        self.linear(c, usize::MAX, |start, c| {
            let range = start..start + c.len();
            self.0.own_kernels().mul_acc(c, &a[range.clone()], &b[range])
        });
    }

    fn dot(&self, c: &mut [R::Elem], pairs: &[[&[R::Elem]; 2]], start: usize) {
        self.linear(c, usize::MAX, |at, c| self.0.own_kernels().dot(c, pairs, start + at));
    }

    fn add(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.linear(a, b.len(), |start, a| self.0.own_kernels().add(a, &b[start..]));
    }

    fn sub(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.linear(a, b.len(), |start, a| self.0.own_kernels().sub(a, &b[start..]));
    }

    fn scale(&self, a: &mut [R::Elem], w: R::Elem) {
        self.linear(a, usize::MAX, |_, a| self.0.own_kernels().scale(a, w));
    }

    fn add_scaled(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        self.linear(a, b.len(), |start, a| self.0.own_kernels().add_scaled(a, &b[start..], w));
    }

    fn mul(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        self.linear(a, b.len(), |start, a| self.0.own_kernels().mul(a, &b[start..], w));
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
        self.linear(c, usize::MAX, |start, c| {
            self.0.own_kernels().convolve(c, a, b, offset.saturating_add(start), sign, w);
        });
    }

    fn horner(&self, values: &mut [R::Elem], poly: &[R::Elem], points: &[R::Elem]) {
        self.linear(values, points.len(), |start, values| {
            self.0.own_kernels().horner(values, poly, &points[start..])
        });
    }

    fn spectrum(&self, block: &mut [R::Elem], node: Node) {
        let whole = |block: &mut [R::Elem], node: Node, _: u32| self.0.own_kernels().spectrum(block, node);
        self.descend(self.pieces(block.len()), block, (node, block.len().ilog2()), false, &whole);
    }

    fn multiply(&self, block: &mut [R::Elem], other: &[R::Elem], pairing: Pairing, w: R::Elem) {
        let whole = |part: &mut [R::Elem], node: Node, _: u32| {
            // The low bits of a descendant's index tell its place.
            let start = node.index % (other.len() / part.len()) * part.len();
            let pairing = Pairing { node: node.inverse_if(pairing.correlate), ..pairing };
            self.0.own_kernels().multiply(
                part,
                &other[start..][..part.len()],
                pairing,
                self.doubled(w, other.len(), part.len()),
            );
        };
        let top = (pairing.first_node(), block.len().ilog2());
        self.descend(self.pieces(block.len()), block, top, true, &whole);
    }

    fn split(&self, block: &mut [R::Elem], node: Node, layers: u32) {
        let whole =
            |block: &mut [R::Elem], node: Node, layers: u32| self.0.own_kernels().split(block, node, layers);
        self.descend(self.threads(block.len()), block, (node, layers), false, &whole);
    }

    fn merge(&self, block: &mut [R::Elem], node: Node, layers: u32) {
        let whole =
            |block: &mut [R::Elem], node: Node, layers: u32| self.0.own_kernels().merge(block, node, layers);
        self.descend(self.threads(block.len()), block, (node, layers), true, &whole);
    }

    fn rotations(&self, lo: &mut [R::Elem], hi: &mut [R::Elem], period: usize, shift: usize) {
        // Without a shift, any cut serves.
        in_pairs(self.threads(lo.len()), lo, hi, if shift == 0 { UNIT } else { period }, &|lo, hi| {
            self.0.own_kernels().rotations(lo, hi, if shift == 0 { lo.len() } else { period }, shift)
        });
    }

    fn columns(&self, block: &mut [R::Elem], from: Option<&[R::Elem]>, width: usize, coset: Coset<R::Elem>) {
        let threads = self.threads(block.len());
        if threads <= 1 {
            return self.0.own_kernels().columns(block, from, width, coset);
        }
        from.into_iter().for_each(|from| copy(&self.0, block, from));
        let whole = |part: &mut [R::Elem], coset: Coset<R::Elem>| match part.len() > width {
            true => self.0.own_kernels().columns(part, None, width, coset),
            false => coset.scale.into_iter().for_each(|w| self.0.own_kernels().scale(part, w)),
        };
        self.descend_coset(threads, (block, width), coset, &whole);
    }

    fn forward(&self, block: &mut [R::Elem], node: Node) {
        let whole = |block: &mut [R::Elem], node: Node, _: u32| self.0.own_kernels().forward(block, node);
        self.descend(self.threads(block.len()), block, (node, block.len().ilog2()), false, &whole);
    }

    fn backward(&self, block: &mut [R::Elem], node: Node, w: R::Elem) {
        let len = block.len();
        let whole = |part: &mut [R::Elem], node: Node, _: u32| {
            self.0.own_kernels().backward(part, node, self.doubled(w, len, part.len()))
        };
        // Each part keeps a layer, where the factor goes in.
        self.descend(self.threads(len).min(len / 4), block, (node, len.ilog2()), true, &whole);
    }

    fn coset(&self, block: &mut [R::Elem], coset: Coset<R::Elem>) {
        let whole = |part: &mut [R::Elem], coset: Coset<R::Elem>| self.0.own_kernels().coset(part, coset);
        self.descend_coset(self.threads(block.len()), (block, 1), coset, &whole);
    }

    fn reverse(&self, a: &mut [R::Elem]) {
        let threads = self.threads(a.len());
        if threads <= 1 || a.len() < 4 {
            return self.0.own_kernels().reverse(a);
        }
        let (front, rest) = a.split_at_mut(a.len() / 2);
        self.mirror(threads, front, rest.split_at_mut(rest.len() - front.len()).1);
    }
}
