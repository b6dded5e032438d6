//! Schönhage's product modulo `xⁿ + 1`, in place and with nothing padded.
//!
//! Cut the operands into blocks of `m`, and let `X = x^m`. Let `P₁` be their product with each block taken
//! modulo `y^m + 1`, where `y` is a root of unity of order `2m`. Let `P₂` be that modulo `y^m + μ`, where
//! `μ = λ^m`, which the twist `y → λ·y` turns into the first. Then
//!
//! `a·b = ((X + μ)·P₁ − (X + 1)·P₂)/(μ − 1)`.
//!
//! Each is a transform across the blocks. At its leaves `X` is a power of `y`, so the linear factors are
//! rotations there. A correlation has `1/X` in them, and twists its output and its sequence by `1/λ`.

use overplace_ntt::raw::Plan;
use overplace_ring::raw::{Core, Node, clear, half_power, join, scale, threads, with_reversed};

use super::job::{Job, Operands};
use super::rotation::{RotationLayer, Turned, TurnedOperands, add_rotated};
use super::run::binomial;
use super::twist::{Twist, twist};
use crate::choice::Cut;

/// Does the job modulo `x^size + 1`, under the terms of [`binomial`].
pub(super) fn run<R: Core>(
    ring: &R,
    cut: Cut,
    job: Job,
    mut operands: Operands<R::Elem>,
    size: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let Twist { lambda, mu, weight } =
        Twist::new(ring, cut.lambda, cut.block).expect("the chooser checked it");
    let (w, half) = (ring.mul(w, weight), half_power(ring, 1));
    let pass = |operands: &mut Operands<R::Elem>, constant: R::Elem, w: R::Elem, work: &mut [R::Elem]| {
        let mut residues = operands.each_mut().map(|x| Turned::of(x));
        Pass { ring, job, cut, constant, half }.descend(&mut residues, size, cut.block, [false; 3], w, work);
    };
    let twist_all = |operands: &mut Operands<R::Elem>, direction: usize, work: &mut [R::Elem]| {
        let (opposed, plain) = operands.split_at_mut(if job == Job::Correlation { 2 } else { 0 });
        twist(ring, plain, cut.block, lambda[direction], work);
        if !opposed.is_empty() {
            twist(ring, opposed, cut.block, lambda[1 - direction], work);
        }
    };
    pass(&mut operands, mu, w, work);
    twist_all(&mut operands, 0, work);
    pass(&mut operands, ring.one(), ring.neg(w), work);
    twist_all(&mut operands, 1, work);
}

/// Adds `w·(X + constant)` times a product of polynomials over the residues modulo `y^m + 1`.
struct Pass<'a, R: Core> {
    ring: &'a R,
    job: Job,
    cut: Cut,
    half: R::Elem,
    constant: R::Elem,
}

impl<R: Core> Pass<'_, R> {
    /// Works modulo `X^(size/m) − y^exponent`. An operand that was full higher up is scaled back there.
    fn descend(
        &self,
        residues: &mut TurnedOperands<R::Elem>,
        size: usize,
        exponent: usize,
        was_full: [bool; 3],
        w: R::Elem,
        work: &mut [R::Elem],
    ) {
        let Self { ring, half, cut: Cut { block, plan, .. }, .. } = *self;
        if size == block {
            return self.leaf(residues, exponent, w, work);
        }
        let is_full = residues.each_ref().map(|x| x.data.len() == size);
        let w = if is_full[0] { w } else { ring.mul(w, half) };
        let layer = RotationLayer { ring, size, period: block, shift: exponent / 2 };
        let child = |mut children: TurnedOperands<R::Elem>, which: usize, work: &mut [R::Elem]| {
            self.descend(&mut children, size / 2, exponent / 2 + which * block, is_full, w, work);
        };
        // Children share no memory if every operand is full.
        if threads(ring, size) > 1
            && work.len() >= 2 * plan.map_or(4 * block, Plan::workspace_len)
            && residues.iter().all(|x| x.data.len() == size || x.data.is_empty())
        {
            layer.advance(residues, 0);
            let ([lo, hi], (first, second)) = (layer.children(residues), work.split_at_mut(work.len() / 2));
            join(true, || child(lo, 0, first), || child(hi, 1, second));
            layer.advance(residues, 2);
        } else {
            layer.with_children(residues, |children, which| child(children, which, work));
        }
        for (role, x) in residues.iter_mut().enumerate() {
            if is_full[role] && !was_full[role] {
                scale(ring, x.data, ring.pow(half, (size / block).ilog2().into()));
            }
        }
    }

    fn leaf(
        &self,
        [c, a, b]: &mut TurnedOperands<R::Elem>,
        exponent: usize,
        w: R::Elem,
        work: &mut [R::Elem],
    ) {
        let (ring, block) = (self.ring, self.cut.block);
        let order = 2 * block;
        let negated = |turn: usize| order - turn % order;
        let (b_turn, exponent) = match self.job {
            // Reversed, `b(1/y)` gains a power of `y`.
            Job::Correlation => (negated(b.turn + b.data.len().saturating_sub(1)), negated(exponent)),
            Job::Square => (a.turn, exponent),
            _ => (b.turn, exponent),
        };
        if self.job == Job::Correlation {
            with_reversed(ring, b.data, |b| self.multiply(a.data, b, work));
        } else {
            self.multiply(a.data, b.data, work);
        }
        let turn = a.turn + b_turn + negated(c.turn);
        add_rotated(ring, c.data, &work[..block], block, turn + exponent, w);
        add_rotated(ring, c.data, &work[..block], block, turn, ring.mul(w, self.constant));
    }

    /// Leaves the product of two blocks at the start of the workspace.
    fn multiply(&self, a: &mut [R::Elem], b: &mut [R::Elem], work: &mut [R::Elem]) {
        let (ring, job) = (self.ring, if self.job == Job::Square { Job::Square } else { Job::Product });
        let Some(plan) = self.cut.plan else {
            let (product, work) = work.split_at_mut(self.cut.block);
            clear(ring, product);
            return binomial(
                ring,
                job,
                [product, a, b],
                (self.cut.block, Node::NEGACYCLIC),
                ring.one(),
                work,
            );
        };
        plan.product(ring, a, if job == Job::Square { a } else { b }, work);
    }
}
