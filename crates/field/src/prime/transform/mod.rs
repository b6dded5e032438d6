//! The order of a transform's passes on word-size primes, with a table that does not grow.
//!
//! Passes of two layers run depth first down to *leaves*, which fit the nearest cache, and then across
//! each leaf down to single vectors. Twiddles past the stored ones are computed a strip at a time.

mod columns;

use core::ops::Range;

use overplace_ring::raw::lanes::passes::Scales;
use overplace_ring::raw::lanes::{LEVELS, Transforms};
use overplace_ring::raw::{Coset, Node, Pairing};
use overplace_simd::raw::{Simd, Word};

use super::lanes::{Odd, Reduction, Residues};
use super::passes::{Passes, Room, Stage, Strip, TwiddleShifts, place};
use super::tables::{STORED, Tables};

/// The largest leaf. A product holds two.
const LEAF_BYTES: usize = 16 * 1024;
/// From so many vectors on, the first pass of a transform also does the copy of its input.
const SHORTEST_COPYING: usize = 64;

impl<T: Word, S: Simd<T>, K: Odd> Transforms for Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    fn forward(self, block: &mut [T], node: Node) {
        Descent::forward(&self, block, node, End::Values);
    }

    fn backward(self, block: &mut [T], node: Node, w: T) {
        Descent::backward(&self, block, node, w);
    }

    fn coset(self, block: &mut [T], coset: Coset<T>) {
        Descent::coset(&self, (block, 1), coset, None);
    }

    fn columns(self, block: &mut [T], from: Option<&[T]>, width: usize, coset: Coset<T>) {
        if width > S::WIDTH || !width.is_power_of_two() {
            return Descent::columns(&self, &self, (block, from), width, coset);
        }
        let inside = |leaf: &mut [T], node: Node, shifts: TwiddleShifts<T>, layers: u32| {
            self.some_lane_layers(leaf, node, shifts, layers, coset.scale.is_some())
        };
        let inside: Option<Inside<T>> = if width > 1 { Some(&inside) } else { None };
        match from {
            Some(from) if block.len() >= SHORTEST_COPYING * S::WIDTH => {
                Descent::coset_from(&self, &self, (block, from), width, coset, inside)
            }
            _ => {
                from.into_iter().for_each(|from| block.copy_from_slice(from));
                Descent::coset(&self, (block, width), coset, inside);
            }
        }
    }

    fn short_residues(self, c: &mut [T], operands: [&[T]; 2], block: usize, node: Node) -> bool {
        self.add_residue_products(c, operands, block, node)
    }

    fn spectrum(self, block: &mut [T], node: Node) {
        Descent::forward(&self, block, node, End::Vectors);
    }

    fn multiply(self, block: &mut [T], other: &[T], pairing: Pairing, w: T) {
        if block.len() <= S::WIDTH.max(2) {
            return self.multiply_values(block, other, pairing, w);
        }
        Descent::multiply(&self, (block, other), pairing, w, self.divisor());
    }
}

impl<T: Word> Tables<T> {
    /// Every layer of a block that is too short for vectors. Backward, `node` has the inverse twiddles.
    #[inline(never)]
    fn transform_short(
        &self,
        (block, residue): (&mut [T], usize),
        node: Node,
        shifts: TwiddleShifts<T>,
        backward: bool,
    ) {
        let layers = block.len().ilog2() - residue.ilog2();
        for depth in (0..layers).map(|step| if backward { layers - 1 - step } else { step }) {
            let size = block.len() >> depth;
            for which in 0..1 << depth {
                let w = self.plain_twiddle(node.child(depth, which));
                let w = self.modulus.multiplier(shifts.of(size).map_or(w, |shift| self.mul(w, shift)));
                let (lo, hi) = block[which * size..][..size].split_at_mut(size / 2);
                for (x, y) in lo.iter_mut().zip(hi) {
                    let t = if backward { *y } else { self.modulus.times(*y, w) };
                    (*x, *y) = (self.add(*x, t), self.sub(*x, t));
                    *y = if backward { self.modulus.times(*y, w) } else { *y };
                }
            }
        }
    }
}

/// Where a forward transform stops.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Vectors,
    Values,
}

/// Runs so many of the layers inside the vectors of a leaf. Only a transform of columns compiles it.
type Inside<'a, T> = &'a dyn Fn(&mut [T], Node, TwiddleShifts<T>, u32);

/// One transform. It is compiled once for each word, whatever the lanes.
struct Descent<'a, T> {
    passes: &'a dyn Passes<T>,
    tables: &'a Tables<T>,
    width: usize,
    leaf: usize,
    /// The length of the residues that stand for values.
    residue: usize,
    /// Where that is not 1, the layers inside vectors.
    inside: Option<Inside<'a, T>>,
    shifts: TwiddleShifts<'a, T>,
    /// It is initialised when first needed.
    room: Option<Room<T>>,
}

impl<'a, T: Word> Descent<'a, T> {
    #[inline(always)]
    fn new(passes: &'a dyn Passes<T>) -> Self {
        let (tables, width) = passes.setting();
        let leaf = (2 * STORED * width).min(LEAF_BYTES / size_of::<T>());
        Self {
            passes,
            tables,
            width,
            leaf,
            residue: 1,
            inside: None,
            shifts: TwiddleShifts(None),
            room: None,
        }
    }

    /// Returns whether a block of this length is too short for vectors.
    #[inline(always)]
    fn is_short(&self, len: usize) -> bool {
        len <= self.width.max(2)
    }

    #[inline(never)]
    fn forward(passes: &'a dyn Passes<T>, block: &mut [T], node: Node, end: End) {
        let mut descent = Self::new(passes);
        if descent.is_short(block.len()) {
            return descent.tables.transform_short((block, 1), node, TwiddleShifts(None), false);
        }
        descent.down(block, node, Stage::First, end);
    }

    #[inline(never)]
    fn backward(passes: &'a dyn Passes<T>, block: &mut [T], node: Node, w: T) {
        let mut descent = Self::new(passes);
        if descent.is_short(block.len()) {
            descent.tables.transform_short((block, 1), node.inverse(), TwiddleShifts(None), true);
            return descent.tables.modulus.scale(block, w);
        }
        descent.up(block, None, Pairing::product(node), Some(w));
    }

    /// [`Transforms::multiply`], for a block that is not short. The lanes' sums come divided by `divisor`.
    #[inline(never)]
    fn multiply(
        passes: &'a dyn Passes<T>,
        (block, other): (&mut [T], &[T]),
        pairing: Pairing,
        w: T,
        divisor: u64,
    ) {
        let mut descent = Self::new(passes);
        // The layers inside vectors would have left a factor of the width.
        let modulus = &descent.tables.modulus;
        let scale = modulus.mul(w.into(), modulus.mul(divisor, modulus.reduce(descent.width as u64)));
        descent.up(block, Some(other), pairing, Some(T::truncate(scale)));
    }

    /// Transforms each column of rows that have `residue` elements: a power of two, which a vector holds.
    #[inline(never)]
    fn coset(
        passes: &'a dyn Passes<T>,
        (block, residue): (&mut [T], usize),
        Coset { node, shift, skipped, scale }: Coset<T>,
        inside: Option<Inside<'a, T>>,
    ) {
        let (tables, size, mut powers) = (passes.setting().0, block.len() >> skipped, [shift; LEVELS]);
        let mut descent = Descent { residue, inside, ..Descent::new(passes) };
        descent.shift_by(&mut powers, size);
        for (which, part) in block.chunks_exact_mut(size).enumerate() {
            let node = node.child(skipped, which);
            if descent.is_short(size) {
                tables.transform_short(
                    (part, residue),
                    node.inverse_if(scale.is_some()),
                    descent.shifts,
                    scale.is_some(),
                );
                scale.into_iter().for_each(|w| tables.modulus.scale(part, w));
            } else if scale.is_some() {
                descent.up(part, None, Pairing::product(node), scale);
            } else {
                descent.down(part, node, Stage::First, End::Values);
            }
        }
    }

    /// Takes the shift that fills `powers`, for a block of `len` elements. Its first power serves blocks of two rows.
    fn shift_by(&mut self, powers: &'a mut [T; LEVELS], len: usize) {
        if powers[0] != T::one() {
            for k in self.residue.trailing_zeros() as usize + 1..len.trailing_zeros() as usize {
                powers[k] = self.tables.mul(powers[k - 1], powers[k - 1]);
            }
            self.shifts = TwiddleShifts(Some(powers));
        }
    }

    /// Returns whether the twiddles from this node on are in the tables.
    #[inline(always)]
    fn is_stored(&self, node: Node) -> bool {
        node.index < STORED && self.shifts.0.is_none()
    }

    /// Computes the twiddles that are not stored, of the descendants at these depths below `node`.
    /// Together they do not wait for each other.
    #[inline]
    fn prepare(&mut self, node: Node, len: usize, depths: Range<u32>) {
        if !depths.is_empty() && !self.is_stored(node.child(depths.end - 1, 0)) {
            self.passes.compute_twiddles(
                (node, len),
                depths,
                self.shifts,
                self.room.get_or_insert_with(|| [[T::zero(); _]; 2]),
            );
        }
    }

    /// Returns the prepared twiddles `depth` levels below `node`.
    #[inline(always)]
    fn twiddles(&self, node: Node, depth: u32) -> Strip<'_, T> {
        let start = node.child(depth, 0).index;
        match &self.room {
            Some([first, second]) if !self.is_stored(node.child(depth, 0)) => {
                Strip { first, second }.part(place(depth), 1 << depth)
            }
            _ => self.tables.strip(node.conjugate, start, 1 << depth),
        }
    }

    /// Runs the two layers from `depth` levels below `node` on.
    #[inline(never)]
    fn two_layers(&self, block: &mut [T], node: Node, depth: u32, stage: Stage) {
        let twiddles = [self.twiddles(node, depth), self.twiddles(node, depth + 1)];
        self.passes.two_layers(block, block.len() >> depth, &twiddles, stage);
    }

    #[inline(always)]
    fn lane_layers(&self, leaf: &mut [T], node: Node, backward: bool) {
        match self.inside {
            Some(inside) => inside(leaf, node, self.shifts, (self.width / self.residue).ilog2()),
            None => self.passes.lane_layers(leaf, node, self.shifts, backward),
        }
    }

    fn down(&mut self, block: &mut [T], node: Node, mut stage: Stage, end: End) {
        if block.len() > self.leaf {
            self.prepare(node, block.len(), 0..2);
            self.two_layers(block, node, 0, stage);
            for (which, part) in block.chunks_exact_mut(block.len() / 4).enumerate() {
                self.down(part, node.child(2, which), Stage::Forward, end);
            }
            return;
        }
        let odd = self.layers(block) % 2;
        self.prepare(node, block.len(), odd..self.layers(block));
        if odd == 1 {
            self.passes.one_layer(block, node, self.shifts.of(block.len()), stage);
            stage = Stage::Forward;
        }
        self.down_leaf(block, (node, odd), stage, end);
    }

    /// Returns the number of layers between whole vectors.
    #[inline(always)]
    fn layers(&self, block: &[T]) -> u32 {
        block.len().ilog2() - self.width.ilog2()
    }

    /// Runs the prepared layers of a leaf, from those at this `depth` on.
    #[inline(always)]
    fn down_leaf(&self, block: &mut [T], (node, depth): (Node, u32), mut stage: Stage, end: End) {
        let layers = self.layers(block);
        for depth in (depth..layers).step_by(2) {
            self.two_layers(block, node, depth, stage);
            stage = Stage::Forward;
        }
        if end == End::Values {
            self.lane_layers(block, node.child(layers, 0), false);
        }
    }

    /// Returns the factors of the last pass over a block of `len` elements.
    #[inline(always)]
    fn scales(&self, result: T, len: usize) -> Scales<T> {
        let shifted = |len: usize| self.shifts.of(len).map_or(result, |shift| self.tables.mul(result, shift));
        let children = if len.is_multiple_of(4) { shifted(len / 2) } else { result };
        Scales { result, shift: self.shifts.of(len), shifted: [shifted(len), children] }
    }

    /// Undoes [`Self::down`], from values or else from the product with the spectrum `other`. With a
    /// `scale`, the result is canonical.
    fn up(&mut self, block: &mut [T], other: Option<&[T]>, pairing: Pairing, scale: Option<T>) {
        let (passes, node) = (self.passes, pairing.first_node().inverse());
        let mut top = 2;
        if block.len() > self.leaf {
            let size = block.len() / 4;
            for (which, part) in block.chunks_exact_mut(size).enumerate() {
                let pairing = Pairing { node: pairing.node.child(2, which), ..pairing };
                self.up(part, other.map(|other| &other[which * size..][..size]), pairing, None);
            }
            self.prepare(node, block.len(), 0..if scale.is_some() { 0 } else { 2 });
        } else {
            let layers = self.layers(block);
            match other {
                // A single lane never wraps.
                Some(other) if self.width == 1 => {
                    passes.products(block, other, self.tables.strip(false, 0, 0), false)
                }
                Some(other) => {
                    self.prepare(pairing.node, block.len(), layers - 1..layers);
                    passes.products(block, other, self.twiddles(pairing.node, layers - 1), pairing.correlate);
                }
                None => self.lane_layers(block, node.child(layers, 0), true),
            }
            top -= layers % 2;
            self.prepare(node, block.len(), if scale.is_some() { top } else { layers % 2 }..layers);
            for depth in (top..layers).step_by(2).rev() {
                self.two_layers(block, node, depth, Stage::Backward);
            }
        }
        match scale {
            Some(scale) => {
                passes.last_layers(block, pairing.first_node(), top, self.scales(scale, block.len()))
            }
            None if top == 1 => passes.one_layer(block, node, self.shifts.of(block.len()), Stage::Backward),
            None => self.two_layers(block, node, 0, Stage::Backward),
        }
    }
}
