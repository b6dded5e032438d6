//! The methods for a product modulo `xⁿ ± 1`, where `n` is a power of two.
//!
//! A modulus with no method of its own is left to products that do not wrap, and those are in turn done modulo
//! binomials. The two cannot call each other for ever, by two rules. A window takes images only if their largest
//! `xⁿ + 1` has a method. And `xⁿ − 1` is halved whenever `xⁿ + 1` or its own factor has one.

use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::raw::{CIRCLE_ADICITY, Node};

use super::Chooser;
use super::costs::{LAYER_PASSES, NUSSBAUMER_LEAD};
use super::method::{Choice, Cut, LAMBDAS, Method};
use super::request::Wrap;

/// Layers of rotations cost less than those of a block's transform, until the calls around them show.
const BEST_BLOCK: usize = 1024;
/// The least degree that can be cut into blocks, and those into terms.
pub(super) const LEAST_CUT: usize = 4;
/// A complex leaf takes four parts of the circle's width, and may be a quarter of what would fit.
pub(crate) const COMPLEX_LEAF_WIDTHS: usize = 16;

/// Returns the length of the shortest blocks that are no fewer than the coefficients in one.
pub(crate) fn square_block(size: usize) -> usize {
    1 << size.ilog2().div_ceil(2)
}

/// Returns the workspace of Nussbaumer's product: two transforms, and the product of two blocks.
pub(super) fn nussbaumer_len(size: usize) -> usize {
    4 * size + 8 * square_block(size)
}

impl Chooser<'_> {
    pub(super) fn binomial(&self, modulus: Wrap, work: usize) -> Choice {
        self.wrapping(modulus, work).unwrap_or_else(|| Choice {
            method: if 2 * modulus.size <= work { Method::Folded } else { Method::TwoWindows },
            cost: self.karatsuba_cost(modulus.size),
        })
    }

    /// Returns the cheapest method that gains by the modulus, if there is one.
    pub(super) fn wrapping(&self, modulus: Wrap, work: usize) -> Option<Choice> {
        let (Wrap { size, node, overwrites, .. }, thresholds) = (modulus, self.ring.thresholds);
        if Shape::binomial(size, node).splits_in(&self.ring) {
            return Some(Choice {
                method: Method::Tree,
                cost: self.tree_cost(thresholds.transform, size, work / 2),
            });
        }
        // A wrapped product costs a transform half of what a full one does, and Karatsuba all.
        let side = if overwrites { usize::MAX } else { 2 * size };
        if let Some(plan) = self.fitting_plan(size, node, side, work) {
            return Some(Choice { method: Method::Spectra(plan), cost: self.plan_cost(plan) });
        }
        let in_place =
            if node == Node::CYCLIC { self.halves(modulus, work) } else { self.negacyclic(modulus, work) };
        let frugal = (!overwrites).then(|| self.frugal_binomial(size, node, work)).flatten();
        in_place.map(|choice| choice.min(frugal)).or(frugal)
    }

    /// Returns a plan for the binomial, if two of its spectra fit the workspace.
    pub(super) fn fitting_plan(&self, size: usize, node: Node, side: usize, work: usize) -> Option<Plan> {
        Plan::new(&self.ring, Shape::binomial(size, node), side).filter(|plan| plan.workspace_len() <= work)
    }

    fn halves(&self, modulus: Wrap, work: usize) -> Option<Choice> {
        let half = modulus.size / 2;
        let wraps = |size: usize| self.wrapping(Wrap::new(size, Node::NEGACYCLIC), work).is_some();
        // Two halves also beat Karatsuba's three.
        let pays = || half >= self.ring.thresholds.karatsuba || wraps(half) || wraps(2 * half);
        (half > 0 && (modulus.overwrites || pays())).then(|| {
            let cost = |node: Node| self.binomial(Wrap { size: half, node, ..modulus }, work).cost;
            let cost = cost(Node::CYCLIC) + cost(Node::NEGACYCLIC) + self.passes(LAYER_PASSES, 2 * half);
            Choice { method: Method::Halves, cost }
        })
    }

    fn negacyclic(&self, Wrap { size, overwrites, shortest, .. }: Wrap, work: usize) -> Option<Choice> {
        let thresholds = self.ring.thresholds;
        let complex = (shortest >= size && self.has_complex_tree(size, work)).then(|| Choice {
            method: Method::Complex,
            cost: self.tree_cost(thresholds.lifting, size, work / 2),
        });
        if overwrites {
            return complex;
        }
        let cut = self.cut(size, work);
        let schonhage = cut.map(|cut| Choice {
            method: Method::Schonhage(cut),
            cost: cut.plan.map_or_else(
                || self.rotations_cost(thresholds.schonhage, size),
                |plan| {
                    let blocks = size / cut.block;
                    let rotations = self.passes(LAYER_PASSES * f64::from(blocks.ilog2()), size);
                    2.0 * (blocks as f64 * self.plan_cost(plan) + rotations)
                },
            ),
        });
        // Where blocks have transforms, Nussbaumer's short blocks and its transposes cannot keep up.
        let crossover = (thresholds.schonhage / NUSSBAUMER_LEAD).max(LEAST_CUT);
        let has_transforms = self.ring.primes.is_some() || cut.is_some_and(|cut| cut.plan.is_some());
        let nussbaumer = (size >= crossover && nussbaumer_len(size) <= work && !has_transforms)
            .then(|| Choice { method: Method::Nussbaumer, cost: self.rotations_cost(crossover, size) });
        [complex, nussbaumer, schonhage].into_iter().flatten().reduce(|best, rival| best.min(Some(rival)))
    }

    /// Returns whether the ring has complex roots for `x^size + 1`, and the workspace holds a leaf.
    pub(super) fn has_complex_tree(&self, size: usize, work: usize) -> bool {
        let room = work.min(size.saturating_mul(COMPLEX_LEAF_WIDTHS / 2));
        size.ilog2() < CIRCLE_ADICITY
            && self.ring.circle_width.is_some_and(|width| room >= COMPLEX_LEAF_WIDTHS * width)
    }

    /// Returns Schönhage's cut, if it beats Karatsuba, and the ring and the workspace allow it.
    fn cut(&self, size: usize, work: usize) -> Option<Cut> {
        let shortest = square_block(size);
        if size < LEAST_CUT || 2 * shortest > work {
            return None;
        }
        let plan = |block: usize| self.fitting_plan(block, Node::NEGACYCLIC, 2 * block, work);
        let blocks = (0..=BEST_BLOCK.min(size / 2).max(shortest).ilog2()).rev().map(|log| 1 << log);
        if size < self.ring.thresholds.schonhage && !blocks.clone().any(|block| plan(block).is_some()) {
            return None;
        }
        let blocks = blocks.take_while(|&block| block >= shortest).map(|block| (block, plan(block)));
        blocks.filter(|&(block, plan)| plan.is_some() || block == shortest).find_map(|(block, plan)| {
            LAMBDAS.into_iter().find(|&lambda| self.units.twists(lambda, block, 2)).map(|lambda| Cut {
                block,
                plan,
                lambda,
            })
        })
    }
}
