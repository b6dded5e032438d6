//! The butterfly layers of Schönhage's and Nussbaumer's products. A block of `m` coefficients is a residue modulo `y^m + 1`.
//! There `y` is a root of unity, and multiplying by a power of it only rotates the block.

use overplace_ring::raw::{Core, Kernels, Node, add_multiple, cut, half_power, head, head_mut, scale};

use super::job::{Job, Operands, short_step};
use super::run::binomial;
use crate::choice::Role;

/// An operand. What it stands for is its data times `y^turn`, which spares every block a move.
pub(super) struct Turned<'a, E> {
    pub(super) data: &'a mut [E],
    pub(super) turn: usize,
}

/// The output and the two operands.
pub(super) type TurnedOperands<'a, E> = [Turned<'a, E>; 3];

impl<'a, E> Turned<'a, E> {
    pub(super) fn of(data: &'a mut [E]) -> Self {
        Self { data, turn: 0 }
    }
}

/// `target += w·y^shift·source`, block by block. Either may end within a block.
pub(super) fn add_rotated<R: Core>(
    ring: &R,
    target: &mut [R::Elem],
    source: &[R::Elem],
    period: usize,
    shift: usize,
    w: R::Elem,
) {
    let (w, shift) = (if shift / period % 2 == 1 { ring.neg(w) } else { w }, shift % period);
    for (target, source) in target.chunks_mut(period).zip(source.chunks(period)) {
        let ((wrapped, straight), kept) = (cut(target, shift), head(source, period - shift));
        add_multiple(ring, straight, kept, w);
        add_multiple(ring, wrapped, &source[kept.len()..], ring.neg(w));
    }
}

/// The layer that splits a modulus of degree `size` by the twiddle `y^shift`, where `shift < period`.
///
/// It leaves a factor 2 on an operand that fills `size`. Any other is restored, and if that is the output,
/// it takes the sum of what its children gain: twice the low coefficients.
pub(super) struct RotationLayer<'a, R> {
    pub(super) ring: &'a R,
    pub(super) size: usize,
    pub(super) period: usize,
    pub(super) shift: usize,
}

impl<R: Core> RotationLayer<'_, R> {
    /// Runs `body` on each child in turn, with its place.
    pub(super) fn with_children(
        &self,
        residues: &mut TurnedOperands<R::Elem>,
        mut body: impl FnMut(TurnedOperands<R::Elem>, usize),
    ) {
        for which in 0..2 {
            self.advance(residues, which);
            body(residues.each_mut().map(|x| self.child(x, which)), which);
        }
        self.advance(residues, 2);
    }

    fn child<'x>(&self, x: &'x mut Turned<R::Elem>, which: usize) -> Turned<'x, R::Elem> {
        if x.data.len() == self.size && which == 1 {
            return Turned { data: &mut x.data[self.size / 2..], turn: x.turn + self.shift };
        }
        Turned { data: head_mut(x.data, self.size / 2), turn: x.turn }
    }

    /// Returns both children of operands that are full or empty.
    pub(super) fn children<'x>(
        &self,
        residues: &'x mut TurnedOperands<R::Elem>,
    ) -> [TurnedOperands<'x, R::Elem>; 2] {
        let [[c0, c1], [a0, a1], [b0, b1]] = residues.each_mut().map(|x| {
            let (lo, hi) = cut(x.data, self.size / 2);
            [Turned { data: lo, turn: x.turn }, Turned { data: hi, turn: x.turn + self.shift }]
        });
        [[c0, a0, b0], [c1, a1, b1]]
    }

    /// Readies the operands for child `which`, or restores them after the last child.
    pub(super) fn advance(&self, residues: &mut TurnedOperands<R::Elem>, which: usize) {
        let Self { ring, size, period, shift } = *self;
        for (x, role) in residues.iter_mut().zip(Role::ALL) {
            let (lo, hi) = cut(x.data, size / 2);
            if hi.len() == size / 2 {
                if which != 1 {
                    ring.kernels().rotations(lo, hi, period, shift);
                }
                continue;
            }
            let step = short_step(ring, which);
            if role == Role::Output {
                add_rotated(ring, hi, lo, period, period - shift, step);
            } else {
                add_rotated(ring, lo, hi, period, shift, step);
            }
        }
    }
}

/// Does the job modulo `x^size − 1`, from its two factors. That is one layer, whose twiddle is 1.
pub(super) fn halves<R: Core>(
    ring: &R,
    job: Job,
    operands: Operands<R::Elem>,
    size: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (layer, half) = (RotationLayer { ring, size, period: size / 2, shift: 0 }, half_power(ring, 1));
    let mut residues = operands.map(Turned::of);
    let w = if residues[0].data.len() < size { ring.mul(w, half) } else { w };
    layer.with_children(&mut residues, |children, which| {
        binomial(ring, job, children.map(|child| child.data), (size / 2, Node::new(which)), w, work);
    });
    residues.into_iter().filter(|x| x.data.len() == size).for_each(|x| scale(ring, x.data, half));
}
