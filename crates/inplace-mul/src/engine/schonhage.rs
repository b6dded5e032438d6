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
use overplace_ring::Ring;
use overplace_ring::raw::{Node, clear, copy, join, scale, threads, with_reversed};

use super::binomial::{self, fitting_plan};
use super::rotation::{Layer, Residue, Residues, add_rotated};
use super::tree::{Job, Operands};
use super::twist::{candidates, twist};

/// Layers of rotations cost less than those of a block's transform, until the calls around them show.
const BEST_BLOCK: usize = 1024;

/// How a modulus is cut into blocks, with the constants of the twist.
#[derive(Clone, Copy)]
pub(super) struct Cut<E> {
    block: usize,
    /// How blocks are multiplied, unless that is by the same choices over again.
    plan: Option<Plan>,
    /// `λ` and `1/λ`.
    lambda: [E; 2],
    mu: E,
    /// `1/(μ − 1)`.
    weight: E,
    half: E,
}

impl<E: Copy + PartialEq + Send + Sync> Cut<E> {
    /// Returns a cut of a power of two `size`, if it beats Karatsuba, and the ring and the workspace allow it.
    pub(super) fn choose<R: Ring<Elem = E>>(ring: &R, size: usize, work: usize) -> Option<Self> {
        // There must be no more blocks than coefficients in one.
        let shortest: usize = 1 << size.ilog2().div_ceil(2);
        if size < 4 || 2 * shortest > work {
            return None;
        }
        let plan = |block: usize| fitting_plan(ring, (block, Node::NEGACYCLIC), 2 * block, work);
        let blocks = (0..=BEST_BLOCK.min(size / 2).max(shortest).ilog2()).rev().map(|log| 1 << log);
        // A cut that pays must pay at any greater size, or the products that stand in for it would come back here.
        if size < ring.thresholds().schonhage && !blocks.clone().any(|block| plan(block).is_some()) {
            return None;
        }
        let blocks = blocks.take_while(|&block| block >= shortest).map(|block| (block, plan(block)));
        let mut blocks = blocks.filter(|&(block, plan)| plan.is_some() || block == shortest);
        let half = ring.inv(ring.add(ring.one(), ring.one()))?;
        blocks.find_map(|(block, plan)| {
            candidates(ring).find_map(|lambda| {
                let mu = ring.pow(lambda, block as u64);
                let gap = ring.sub(mu, ring.one());
                let both = ring.inv(ring.mul(lambda, gap))?;
                Some(Self {
                    block,
                    plan,
                    lambda: [lambda, ring.mul(both, gap)],
                    mu,
                    weight: ring.mul(both, lambda),
                    half,
                })
            })
        })
    }

    /// Does the job modulo `x^size + 1`, under the terms of [`binomial::run`].
    pub(super) fn run<R: Ring<Elem = E>>(
        self,
        ring: &R,
        job: Job,
        mut operands: Operands<E>,
        size: usize,
        w: E,
        work: &mut [E],
    ) {
        let w = ring.mul(w, self.weight);
        let pass = |operands: &mut Operands<E>, constant: E, w: E, work: &mut [E]| {
            let mut residues = operands.each_mut().map(|x| Residue::of(x));
            Pass { ring, job, cut: self, constant }.descend(
                &mut residues,
                size,
                self.block,
                [false; 3],
                w,
                work,
            );
        };
        let twist_all = |operands: &mut Operands<E>, direction: usize, work: &mut [E]| {
            let (opposed, plain) = operands.split_at_mut(if job == Job::Correlation { 2 } else { 0 });
            twist(ring, plain, self.block, self.lambda[direction], work);
            if !opposed.is_empty() {
                twist(ring, opposed, self.block, self.lambda[1 - direction], work);
            }
        };
        pass(&mut operands, self.mu, w, work);
        twist_all(&mut operands, 0, work);
        pass(&mut operands, ring.one(), ring.neg(w), work);
        twist_all(&mut operands, 1, work);
    }

    /// Returns whether blocks are multiplied by transforms.
    pub(super) fn has_plan(self) -> bool {
        self.plan.is_some()
    }

    /// Returns the workspace of a leaf.
    fn leaf_len(self) -> usize {
        2 * self.plan.map_or(2 * self.block, Plan::spectrum_len)
    }
}

/// Adds `w·(X + constant)` times a product of polynomials over the residues modulo `y^m + 1`.
struct Pass<'a, R: Ring> {
    ring: &'a R,
    job: Job,
    cut: Cut<R::Elem>,
    constant: R::Elem,
}

impl<R: Ring> Pass<'_, R> {
    /// Works modulo `X^(size/m) − y^exponent`. An operand that was full higher up is scaled back there.
    fn descend(
        &self,
        residues: &mut Residues<R::Elem>,
        size: usize,
        exponent: usize,
        was_full: [bool; 3],
        w: R::Elem,
        work: &mut [R::Elem],
    ) {
        let (ring, Cut { block, half, .. }) = (self.ring, self.cut);
        if size == block {
            return self.leaf(residues, exponent, w, work);
        }
        let is_full = residues.each_ref().map(|x| x.data.len() == size);
        let w = if is_full[0] { w } else { ring.mul(w, half) };
        let layer = Layer { ring, size, period: block, shift: exponent / 2 };
        let child = |mut children: Residues<R::Elem>, which: usize, work: &mut [R::Elem]| {
            self.descend(&mut children, size / 2, exponent / 2 + which * block, is_full, w, work);
        };
        // Children share no memory if every operand is full.
        if threads(ring, size) > 1
            && work.len() >= 2 * self.cut.leaf_len()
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

    fn leaf(&self, [c, a, b]: &mut Residues<R::Elem>, exponent: usize, w: R::Elem, work: &mut [R::Elem]) {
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
            return binomial::run(
                ring,
                job,
                [product, a, b],
                (self.cut.block, Node::NEGACYCLIC),
                ring.one(),
                work,
            );
        };
        let (spectrum, other) = work[..2 * plan.spectrum_len()].split_at_mut(plan.spectrum_len());
        plan.forward(ring, spectrum, a);
        if job == Job::Square {
            copy(ring, other, spectrum)
        } else {
            plan.forward(ring, other, b)
        }
        plan.multiply(ring, spectrum, other, false);
    }
}
