//! Products modulo `xⁿ − ω` in the operands' own memory.
//!
//! The top butterfly layers run in place, depth first, until a block fits the workspace. That
//! block is multiplied there, and the layers are undone on the way back: only they are paid twice.

use overplace_ntt::raw::{load, multiply};
use overplace_ring::Roots;
use overplace_ring::raw::{
    Core, Kernels, MAX_PASS_LAYERS, Node, Pairing, add_multiple, buffer_len, copy, cut, head_mut, shared_len,
    side_by_side, threads,
};

use super::job::{Job, Operands, short_step};
use crate::choice::Role;

/// The descent for one job.
pub(super) struct InPlaceTree<'a, R: Core> {
    ring: &'a R,
    roots: &'a Roots<R::Elem>,
    job: Job,
}

impl<'a, R: Core> InPlaceTree<'a, R> {
    pub(super) fn new(ring: &'a R, job: Job) -> Self {
        Self { ring, roots: ring.roots().expect("callers check that the modulus splits"), job }
    }

    /// Returns whether a block of `size` is multiplied in a workspace of length `work`.
    pub(super) fn is_leaf(&self, size: usize, work: usize) -> bool {
        work >= if self.job == Job::Assign { size } else { 2 * size }
    }

    /// Returns how many layers the next pass runs. It goes no deeper than the leaves, and each operand
    /// must fill the block or fit one part.
    fn layers(&self, operands: &Operands<R::Elem>, size: usize, work: usize) -> u32 {
        let serves = |&layers: &u32| {
            size >> layers > 0
                && !self.is_leaf(size >> (layers - 1), work)
                && operands.iter().all(|x| x.len() == size || x.len() <= size >> layers)
        };
        // One pass leaves a child for each thread.
        let for_threads = threads(self.ring, size).next_power_of_two().ilog2().min(MAX_PASS_LAYERS);
        (2..=self.ring.thresholds().pass_layers.max(for_threads)).take_while(serves).last().unwrap_or(1)
    }

    /// Does the job modulo the binomial of degree `size` at `node`.
    ///
    /// A short operand is padded with zeros, and a short `c` takes the low coefficients. Operands
    /// may exceed `size` only at a leaf.
    pub(super) fn run(
        &self,
        mut operands: Operands<R::Elem>,
        size: usize,
        node: Node,
        w: R::Elem,
        work: &mut [R::Elem],
    ) {
        if self.is_leaf(size, work.len()) {
            return self.leaf(operands, size, node, w, work);
        }
        let layers = self.layers(&operands, size, work.len());
        let part = size >> layers;
        // The low coefficients of a residue are the mean of those of its children.
        let w = if operands[0].len() < size { self.ring.mul(w, self.roots.half_power(layers)) } else { w };
        let advance = |operands: &mut Operands<R::Elem>, which: usize| {
            for (x, role) in operands.iter_mut().zip(Role::ALL) {
                let node = node.inverse_if(self.job == Job::Correlation && role != Role::Second);
                self.advance(x, role, size, layers, node, which);
            }
        };

        if self.is_shared(&operands, size, work.len()) {
            advance(&mut operands, 0);
            self.descendants(operands.each_mut().map(|x| &mut **x), size, (node, layers), w, work);
        } else {
            for which in 0..1 << layers {
                advance(&mut operands, which);
                let parts = operands.each_mut().map(|x| {
                    let start = if x.len() == size { which * part } else { 0 };
                    head_mut(&mut x[start..], part)
                });
                self.run(parts, part, node.child(layers, which), w, work);
            }
        }
        advance(&mut operands, 1 << layers);
    }

    /// Returns whether threads take the children. Those share no memory if every operand fills the block.
    fn is_shared(&self, operands: &Operands<R::Elem>, size: usize, work: usize) -> bool {
        let room = shared_len(work, buffer_len(self.ring));
        threads(self.ring, size.min(4 * room)) > 1
            && room >= 2
            && operands.iter().all(|x| x.len() == size || x.is_empty())
    }

    /// Runs the descendants `layers` levels down, of operands that are already split.
    fn descendants(
        &self,
        operands: Operands<R::Elem>,
        size: usize,
        (node, layers): (Node, u32),
        w: R::Elem,
        work: &mut [R::Elem],
    ) {
        if layers == 0 {
            return self.run(operands, size, node, w, work);
        }
        let is_shared = self.is_shared(&operands, size, work.len());
        let [(c0, c1), (a0, a1), (b0, b1)] = operands.map(|x| cut(x, size / 2));
        let mut halves = [(0, [c0, a0, b0]), (1, [c1, a1, b1])];
        let half = |(which, operands): &mut (usize, Operands<R::Elem>), work: &mut [R::Elem]| {
            let operands = operands.each_mut().map(|x| &mut **x);
            self.descendants(operands, size / 2, (node.child(1, *which), layers - 1), w, work);
        };
        if is_shared {
            side_by_side(self.ring, threads(self.ring, size), halves, work, half);
        } else {
            halves.iter_mut().for_each(|side| half(side, work));
        }
    }

    /// Readies an operand for child `which`, or restores it after the last child.
    fn advance(&self, x: &mut [R::Elem], role: Role, size: usize, layers: u32, node: Node, which: usize) {
        let ring = self.ring;
        if x.len() == size {
            if which == 0 {
                ring.kernels().split(x, node, layers);
            } else if which == 1 << layers {
                ring.kernels().merge(x, node, layers);
            }
        } else if x.len() > size / 2 {
            let (lo, hi) = x.split_at_mut(size / 2);
            let twiddle = self.roots.twiddle(ring, node.inverse_if(role == Role::Output));
            let step = ring.mul(twiddle, short_step(ring, which));
            if role == Role::Output {
                add_multiple(ring, hi, lo, ring.neg(step))
            } else {
                add_multiple(ring, lo, hi, step)
            }
        }
    }

    fn leaf(&self, [c, a, b]: Operands<R::Elem>, size: usize, node: Node, w: R::Elem, work: &mut [R::Elem]) {
        let ring = self.ring;
        let (other, rest) = work.split_at_mut(size);
        load(ring, other, if self.job == Job::Square { a } else { b }, node);
        let pairing = Pairing { node, correlate: self.job == Job::Correlation };
        if self.job == Job::Assign {
            ring.kernels().spectrum(c, node);
            return multiply(ring, c, other, pairing, w);
        }
        let values = &mut rest[..size];
        if self.job == Job::Square {
            copy(ring, values, other)
        } else {
            load(ring, values, a, pairing.first_node())
        }
        multiply(ring, values, other, pairing, w);
        ring.kernels().add(c, values);
    }
}
