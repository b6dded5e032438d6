//! Nussbaumer's product modulo `xⁿ + 1`, in a workspace of four times that, for rings with no transform at all.
//!
//! With `n = r·m` and `y = x^r`, an operand is a polynomial of `r` terms over the residues modulo `y^m + 1`.
//! Its transform of length `2r` takes only rotations. Unlike Schönhage's in place, it is never undone.

use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, Node, add_multiple, clear, copy, half_power};

use super::binomial;
use super::rotation::add_rotated;
use super::tree::{Job, Operands};

/// It wins on moduli this many times shorter than Schönhage's product does.
const LEAD: usize = 4;

/// Returns `m`, which is at least `r`.
fn block_len(size: usize) -> usize {
    1 << size.ilog2().div_ceil(2)
}

/// Returns the workspace for a power of two `size`: two transforms, and the product of two blocks.
pub(super) fn workspace_len(size: usize) -> usize {
    4 * size + 8 * block_len(size)
}

/// Returns whether it beats Karatsuba, and fits the workspace. 2 must also be a unit.
pub(super) fn serves<R: Ring>(ring: &R, size: usize, work: usize) -> bool {
    size >= (ring.thresholds().schonhage / LEAD).max(4)
        && workspace_len(size) <= work
        && ring.lifting().is_none()
}

/// Does the job modulo `x^size + 1`, under the terms of [`binomial::run`].
pub(super) fn run<R: Ring>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    size: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (block, (first, rest)) = (block_len(size), work.split_at_mut(2 * size));
    let ((second, work), terms) = (rest.split_at_mut(2 * size), size / block);
    // A correlation is a product, of which one side and the result are reversed.
    let place = |degree: usize, is_reversed: bool| {
        let degree = if is_reversed { size - 1 - degree } else { degree };
        (degree & (terms - 1)) * block + (degree >> terms.ilog2())
    };
    let load = |values: &mut [R::Elem], x: &[R::Elem], is_reversed: bool| {
        let (lo, hi) = values.split_at_mut(size);
        if x.len() < size {
            clear(ring, lo);
        }
        x.iter().enumerate().for_each(|(degree, &term)| lo[place(degree, is_reversed)] = term);
        copy(ring, hi, lo);
    };
    load(first, a, job == Job::Correlation);
    if job != Job::Square {
        load(second, b, false);
    }
    let second = &mut second[..if job == Job::Square { 0 } else { 2 * size }];
    let tree = Tree { ring, block };
    let ((lo, hi), (other_lo, other_hi)) = (first.split_at_mut(size), second.split_at_mut(second.len() / 2));
    tree.multiply(lo, other_lo, [0, 0], work);
    tree.multiply(hi, other_hi, [block, 0], work);
    ring.kernels().rotations(lo, hi, block, 0);
    add_rotated(ring, lo, hi, block, 1, ring.one());
    hi[..c.len()]
        .iter_mut()
        .enumerate()
        .for_each(|(degree, term)| *term = lo[place(degree, job == Job::Correlation)]);
    add_multiple(ring, c, hi, ring.mul(w, half_power(ring, terms.ilog2() + 1)));
}

struct Tree<'a, R> {
    ring: &'a R,
    block: usize,
}

impl<R: Ring> Tree<'_, R> {
    /// Multiplies `x` by `y`, or by itself if that is empty, modulo `X^k − y^exponent`. It leaves a factor `k`.
    ///
    /// Each stands for its data times `y^turn`.
    fn multiply(
        &self,
        x: &mut [R::Elem],
        y: &mut [R::Elem],
        [exponent, turn]: [usize; 2],
        work: &mut [R::Elem],
    ) {
        let Self { ring, block } = *self;
        if x.len() == block {
            let ((product, work), job) =
                (work.split_at_mut(block), if y.is_empty() { Job::Square } else { Job::Product });
            clear(ring, product);
            binomial::run(ring, job, [product, x, y], (block, Node::NEGACYCLIC), ring.one(), work);
            clear(ring, x);
            return add_rotated(ring, x, product, block, turn, ring.one());
        }
        let (shift, (x0, x1), (y0, y1)) =
            (exponent / 2, x.split_at_mut(x.len() / 2), y.split_at_mut(y.len() / 2));
        ring.kernels().rotations(x0, x1, block, shift);
        ring.kernels().rotations(y0, y1, block, shift);
        self.multiply(x0, y0, [shift, turn], work);
        self.multiply(x1, y1, [shift + block, turn + shift], work);
        ring.kernels().rotations(x0, x1, block, shift);
    }
}
