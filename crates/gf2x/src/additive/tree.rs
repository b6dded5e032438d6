//! One product of polynomials whose coefficients are words, by an additive transform in the operands' own memory.
//! The operands are in the basis that [`basis`](super::basis) gives them.
//!
//! Node `t` of `2^k` points is the modulus `sₖ + point(t)`, and its children are `2t` and `2t + 1`. Only as many
//! points serve as the *whole* operand has words: the product, or for a middle product the long factor.
//! The *short* operands are folded onto each child in turn.

use overplace_ring::raw::{cut, head_mut, join, threads_for};

use super::field::Field;
use super::kernels::{Additive, Conversion};

/// The layers of a block this long run one after another, in the nearest cache.
const CACHED: usize = 1024;

/// The whole operand, the other output or factor, and the factor that is never transposed.
pub(super) type PackedOperands<'a> = [&'a mut [u64]; 3];

pub(super) struct AdditiveTree<'a> {
    pub(super) kernels: &'a dyn Additive,
    pub(super) field: &'a Field,
    /// Whether this is the transpose: the whole operand is then a factor, and the next is the output.
    pub(super) dual: bool,
    /// The words that repay one more thread.
    pub(super) grain: usize,
}

impl AdditiveTree<'_> {
    /// Adds the product, times the field's weight, to the output.
    pub(super) fn run(&self, [whole, x, b]: PackedOperands, work: &mut [u64]) {
        let size = whole.len().next_power_of_two();
        self.images(whole, size, 0, false);
        self.descend([whole, x, b], size, 0, work);
        self.images(whole, size, 0, true);
    }

    fn step(&self, target: &mut [u64], source: &mut [u64], w: u64, dual: bool) {
        let (target, source) = if dual { (source, target) } else { (target, source) };
        self.kernels.add_multiple(self.field, target, source, w);
    }

    /// Replaces a polynomial by its residues at the largest nodes that its length covers, or undoes that.
    fn images(&self, x: &mut [u64], size: usize, node: usize, backward: bool) {
        if x.len() == size {
            return;
        }
        if x.len() <= size / 2 {
            return self.images(x, size / 2, 2 * node, backward);
        }
        let (lo, hi) = x.split_at_mut(size / 2);
        for stage in if backward { [2, 1, 0] } else { [0, 1, 2] } {
            match stage {
                0 => self.step(lo, hi, self.field.twiddle(node), self.dual),
                1 => self.images(hi, size / 2, 2 * node + 1, backward),
                _ => self.spread(lo, hi, 2 * node + 1),
            }
        }
    }

    /// Adds the residues of `source`, which fills the node, to `images`.
    fn spread(&self, source: &mut [u64], images: &mut [u64], node: usize) {
        if images.len() == source.len() {
            return self.step(images, source, 1, self.dual);
        }
        let ((lo, hi), mut w) = (source.split_at_mut(source.len() / 2), self.field.twiddle(node));
        let (first, rest) = cut(images, lo.len());
        self.step(lo, hi, w, self.dual);
        self.spread(lo, first, 2 * node);
        if !rest.is_empty() {
            self.step(lo, hi, 1, self.dual);
            self.spread(lo, rest, 2 * node + 1);
            w ^= 1;
        }
        self.step(lo, hi, w, self.dual);
    }

    /// Splits an operand that fills its node, or joins it.
    fn butterflies(&self, x: &mut [u64], node: usize, direction: Conversion) {
        if x.len() >= 2 * self.kernels.lanes() {
            return self.kernels.layer(self.field, x, x.len(), node, direction);
        }
        let (lo, hi) = x.split_at_mut(x.len() / 2);
        for is_first in [!direction.backward, direction.backward] {
            if is_first {
                self.step(lo, hi, self.field.twiddle(node), direction.dual);
            } else {
                self.step(hi, lo, 1, direction.dual);
            }
        }
    }

    fn descend(&self, mut operands: PackedOperands, size: usize, node: usize, work: &mut [u64]) {
        let (len, half, w) = (operands[0].len(), size / 2, self.field.twiddle(node));
        if len == size && size >= self.kernels.lanes().pow(2) && 2 * size <= work.len() {
            return self.leaf(operands, node, work);
        }
        if size == 1 {
            return self.point(operands);
        }
        let (duals, is_full) = ([self.dual, self.dual, false], operands.each_ref().map(|x| x.len() == size));
        // A short operand holds `lo + β·hi`, then that plus `hi`, and then itself.
        let advance = |operands: &mut PackedOperands, step: u64, backward: Option<bool>| {
            for (role, x) in operands.iter_mut().enumerate() {
                match backward {
                    Some(backward) if is_full[role] => {
                        self.butterflies(x, node, Conversion { dual: duals[role], backward })
                    }
                    _ if role > 0 && !is_full[role] => {
                        let (lo, hi) = cut(x, half);
                        self.step(lo, hi, step, duals[role]);
                    }
                    _ => {}
                }
            }
        };
        advance(&mut operands, w, Some(false));
        if is_full == [true; 3] && threads_for(size, self.grain) > 1 {
            let [(c0, c1), (a0, a1), (b0, b1)] = operands.each_mut().map(|x| x.split_at_mut(half));
            let (first, second) = work.split_at_mut(work.len() / 2);
            // The workspace is halved only while its leaves stay long.
            if first.len() >= 2 * CACHED.min(self.grain) {
                join(
                    true,
                    || self.descend([c0, a0, b0], half, 2 * node, first),
                    || self.descend([c1, a1, b1], half, 2 * node + 1, second),
                );
                return advance(&mut operands, w, Some(true));
            }
        }
        self.descend(operands.each_mut().map(|x| head_mut(x, half)), half, 2 * node, work);
        if len > half {
            advance(&mut operands, 1, None);
            let [whole, x, b] = &mut operands;
            let [x, b] = [x, b].map(|x| if x.len() == size { &mut x[half..] } else { head_mut(x, half) });
            self.descend([&mut whole[half..], x, b], half, 2 * node + 1, work);
        }
        advance(&mut operands, w ^ u64::from(len > half), Some(true));
    }

    /// Returns the output and the first factor.
    fn roles<'x>(&self, whole: &'x mut [u64], x: &'x mut [u64]) -> (&'x mut [u64], &'x mut [u64]) {
        if self.dual { (x, whole) } else { (whole, x) }
    }

    fn point(&self, [whole, x, b]: PackedOperands) {
        let (out, a) = self.roles(whole, x);
        out[0] ^=
            self.kernels.product(self.field, self.kernels.product(self.field, a[0], b[0]), self.field.weight);
    }

    fn leaf(&self, [whole, x, b]: PackedOperands, node: usize, work: &mut [u64]) {
        let (values, other) = work[..2 * whole.len()].split_at_mut(whole.len());
        let (out, a) = self.roles(whole, x);
        for (copy, factor) in [(&mut *values, a), (&mut *other, b)] {
            copy[..factor.len()].copy_from_slice(factor);
            copy[factor.len()..].fill(0);
        }
        self.multiply(values, other, node);
        self.kernels.add_multiple(self.field, out, values, 1);
    }

    /// Replaces `values` by its product with `other`, which is spoilt.
    fn multiply(&self, values: &mut [u64], other: &mut [u64], node: usize) {
        let (kernels, field, len) = (self.kernels, self.field, values.len());
        let layers = if len > CACHED { 1 } else { (len / kernels.lanes()).ilog2() };
        for (x, dual) in [(&mut *values, self.dual), (&mut *other, false)] {
            for depth in 0..layers {
                kernels.layer(field, x, len >> depth, node << depth, Conversion { dual, backward: false });
            }
        }
        if len > CACHED {
            for (which, (values, other)) in
                values.chunks_exact_mut(len / 2).zip(other.chunks_exact_mut(len / 2)).enumerate()
            {
                self.multiply(values, other, 2 * node + which);
            }
        } else {
            kernels.multiply_vectors(field, values, other, node << layers, self.dual);
        }
        for depth in (0..layers).rev() {
            kernels.layer(
                field,
                values,
                len >> depth,
                node << depth,
                Conversion { dual: self.dual, backward: true },
            );
        }
    }
}
