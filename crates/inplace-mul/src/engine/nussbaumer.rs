//! Nussbaumer's product modulo `xⁿ + 1`, in a workspace of four times that, for rings with no transform at all.
//!
//! With `n = r·m` and `y = x^r`, an operand is a polynomial of `r` terms over the residues modulo `y^m + 1`.
//! Its transform of length `2r` takes only rotations. Unlike Schönhage's in place, it is never undone.

use overplace_ring::raw::{Core, Kernels, Node, add_multiple, clear, copy, half_power};

use super::job::{Job, Operands};
use super::rotation::add_rotated;
use super::run::binomial;
use crate::choice::square_block;

/// Does the job modulo `x^size + 1`, under the terms of [`binomial`].
pub(super) fn run<R: Core>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    size: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (block, (first, rest)) = (square_block(size), work.split_at_mut(2 * size));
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
    let transform = BlockTransform { ring, block };
    let ((lo, hi), (other_lo, other_hi)) = (first.split_at_mut(size), second.split_at_mut(second.len() / 2));
    transform.multiply(lo, other_lo, [0, 0], work);
    transform.multiply(hi, other_hi, [block, 0], work);
    ring.kernels().rotations(lo, hi, block, 0);
    add_rotated(ring, lo, hi, block, 1, ring.one());
    hi[..c.len()]
        .iter_mut()
        .enumerate()
        .for_each(|(degree, term)| *term = lo[place(degree, job == Job::Correlation)]);
    add_multiple(ring, c, hi, ring.mul(w, half_power(ring, terms.ilog2() + 1)));
}

struct BlockTransform<'a, R> {
    ring: &'a R,
    block: usize,
}

impl<R: Core> BlockTransform<'_, R> {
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
            binomial(ring, job, [product, x, y], (block, Node::NEGACYCLIC), ring.one(), work);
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
