//! The order of the passes over a matrix whose rows have any length.
//!
//! A layer pairs the halves of a block, and gives them one twiddle. So the width matters only where the descent stops, and no
//! pass moves an element to another lane.

use overplace_ring::raw::lanes::LEVELS;
use overplace_ring::raw::lanes::passes::Form;
use overplace_ring::raw::{Coset, Node};
use overplace_simd::raw::Word;

use super::{Descent, End, Inside, LEAF_BYTES};
use crate::prime::passes::{Passes, Stage};
use crate::prime::ragged::{RaggedPasses, Step};
use crate::prime::tables::STORED;

/// A leaf of long rows has so many, though they leave the nearest cache. Fewer would not repay computing their twiddles.
const LEAF_ROWS: usize = 64;

impl<'a, T: Word> Descent<'a, T> {
    /// [`Kernels::columns`](overplace_ring::raw::Kernels::columns).
    #[inline(never)]
    pub(super) fn columns(
        passes: &'a dyn Passes<T>,
        ragged: &dyn RaggedPasses<T>,
        (block, from): (&mut [T], Option<&[T]>),
        width: usize,
        coset: Coset<T>,
    ) {
        let rows = (LEAF_BYTES / size_of::<T>() / width).clamp(LEAF_ROWS, 2 * STORED);
        let (leaf, mut powers) = (width.saturating_mul(rows), [coset.shift; LEVELS]);
        let mut descent = Descent { residue: width, leaf, ..Descent::new(passes) };
        descent.shift_by(&mut powers, block.len());
        match (coset.scale, from) {
            (Some(_), _) => descent.columns_up(ragged, block, coset.node.inverse(), coset.scale),
            (None, Some(from)) if block.len() <= leaf => {
                block.copy_from_slice(from);
                descent.columns_down(ragged, (block, None), coset.node, true);
            }
            (None, _) => descent.columns_down(ragged, (block, from), coset.node, true),
        }
    }

    /// [`Self::coset`] forward, with its input `from` another slice.
    #[inline(never)]
    pub(super) fn coset_from(
        passes: &'a dyn Passes<T>,
        ragged: &dyn RaggedPasses<T>,
        (block, from): (&mut [T], &[T]),
        residue: usize,
        Coset { node, shift, .. }: Coset<T>,
        inside: Option<Inside<'a, T>>,
    ) {
        let mut powers = [shift; LEVELS];
        let mut descent = Descent { residue, inside, ..Descent::new(passes) };
        descent.shift_by(&mut powers, block.len());
        // A leaf runs its odd layer first, so such a one is cut too.
        let is_leaf = block.len() <= descent.leaf && descent.layers(block).is_multiple_of(2);
        descent.prepare(node, block.len(), 0..if is_leaf { descent.layers(block) } else { 2 });
        ragged.two_layers_from(block, from, &[descent.twiddles(node, 0), descent.twiddles(node, 1)]);
        if is_leaf {
            return descent.down_leaf(block, (node, 2), Stage::Forward, End::Values);
        }
        for (which, part) in block.chunks_exact_mut(block.len() / 4).enumerate() {
            descent.down(part, node.child(2, which), Stage::Forward, End::Values);
        }
    }

    /// Runs the two layers from `depth` levels below `node` on.
    fn ragged_layers(
        &self,
        ragged: &dyn RaggedPasses<T>,
        block: &mut [T],
        (node, depth): (Node, u32),
        step: Step,
    ) {
        let twiddles = [self.twiddles(node, depth), self.twiddles(node, depth + 1)];
        ragged.two_layers(block, block.len() >> depth, &twiddles, step);
    }

    fn columns_down(
        &mut self,
        ragged: &dyn RaggedPasses<T>,
        (block, from): (&mut [T], Option<&[T]>),
        node: Node,
        starts: bool,
    ) {
        let layers = (block.len() / self.residue).ilog2();
        let step = |from: u32, to: u32| Step {
            backward: false,
            starts: starts && from == 0,
            finishes: to == layers,
        };
        if block.len() > self.leaf {
            self.prepare(node, block.len(), 0..2);
            match from {
                Some(from) => {
                    ragged.two_layers_from(block, from, &[self.twiddles(node, 0), self.twiddles(node, 1)])
                }
                None => self.ragged_layers(ragged, block, (node, 0), step(0, 2)),
            }
            for (which, part) in block.chunks_exact_mut(block.len() / 4).enumerate() {
                self.columns_down(ragged, (part, None), node.child(2, which), false);
            }
            return;
        }
        self.prepare(node, block.len(), layers % 2..layers);
        if layers % 2 == 1 {
            ragged.one_layer(block, node, self.shifts.of(block.len()), step(0, 1));
        }
        for depth in (layers % 2..layers).step_by(2) {
            self.ragged_layers(ragged, block, (node, depth), step(depth, depth + 2));
        }
    }

    /// Undoes [`Self::columns_down`], at the `node` that has the inverse twiddles. With a `scale`, the result is canonical.
    fn columns_up(&mut self, ragged: &dyn RaggedPasses<T>, block: &mut [T], node: Node, scale: Option<T>) {
        let (layers, is_leaf) = ((block.len() / self.residue).ilog2(), block.len() <= self.leaf);
        let step = |to: u32| Step { backward: true, starts: to == layers, finishes: false };
        let (top, end) = if is_leaf { (2 - layers % 2, layers) } else { (2, 2) };
        for (which, part) in block.chunks_exact_mut(block.len() >> top).enumerate().filter(|_| !is_leaf) {
            self.columns_up(ragged, part, node.child(2, which), None);
        }
        self.prepare(node, block.len(), if scale.is_some() { top } else { top % 2 }..end);
        for depth in (top..end).step_by(2).rev() {
            self.ragged_layers(ragged, block, (node, depth), step(depth + 2));
        }
        match scale {
            Some(scale) => {
                let input = if top == layers { Form::Canonical } else { Form::Lazy };
                ragged.last_layers(block, node.inverse(), top, self.scales(scale, block.len()), input)
            }
            None if top == 1 => ragged.one_layer(block, node, self.shifts.of(block.len()), step(1)),
            None => self.ragged_layers(ragged, block, (node, 0), step(2)),
        }
    }
}
