//! The methods for a product modulo a polynomial of any degree.

use overplace_ntt::raw::{Frugal, Plan, Shape};
use overplace_ring::raw::{FallingPowers, Node, floor_power_of_two};

use super::binomial::LEAST_CUT;
use super::method::{Choice, LAMBDAS, Method, ScaledModuli};
use super::request::{Request, Wrap};
use super::{Chooser, FrugalCut, Window};

/// The folds of [`Method::ScaledOverPlace`] are quadratic in its moduli, and in the bytes of an element. Up to this
/// product they cost less than halving does.
const MOST_FOLDS: usize = 4096;
/// An element narrower than this is folded no faster.
const NARROWEST_BYTES: usize = 4;
/// Each of those moduli costs so many passes over the whole product.
const FOLD_PASSES: f64 = 2.0;
/// Each factor of a shape after the first costs so many.
const IMAGE_PASSES: f64 = 3.0;
/// Dividing the output of [`Method::Overhang`] and multiplying it back costs about so many.
const OVERHANG_PASSES: f64 = 12.0;

impl Chooser<'_> {
    /// Returns [`Self::images`] for the whole product that a window is part of.
    pub(super) fn covering_images(&self, window: Window, work: usize) -> Option<(Shape, f64)> {
        self.images(window.a + window.b - 1, window.side(), work)
    }

    /// Returns a shape of degree `len` or more, and the cost of a product modulo that, under the terms of
    /// [`Self::images_cost`].
    pub(super) fn images(&self, len: usize, side: usize, work: usize) -> Option<(Shape, f64)> {
        if side < self.first_crossover() {
            return None;
        }
        let shape = Shape::covering_in_images(&self.ring, len);
        // A shape that is padded to the shortest transform must not lead to longer products than this one.
        let is_tight = shape.splits_in(&self.ring) || shape.degree() <= len.next_power_of_two();
        Some((shape, self.images_cost(shape, side, work).filter(|_| is_tight)?))
    }

    /// Returns the cost of a product modulo a shape, if the ring gains by that on operands of length `side`.
    pub(super) fn images_cost(&self, shape: Shape, side: usize, work: usize) -> Option<f64> {
        (side >= self.first_crossover() && self.gains_by(shape, side, work))
            .then(|| self.shape_cost(shape, Some(side), work))
    }

    pub(super) fn gains_by(&self, shape: Shape, side: usize, work: usize) -> bool {
        let thresholds = self.ring.thresholds;
        if shape.splits_in(&self.ring) {
            return side >= thresholds.transform && work >= 2 * thresholds.min_transform;
        }
        let largest = Wrap::new(1 << shape.log_order().saturating_sub(1), Node::NEGACYCLIC);
        let pays = |choice: Choice| match choice.method {
            Method::Spectra(plan) | Method::Frugal(FrugalCut { way: Frugal { plan, .. }, .. }) => {
                side >= self.crossover(plan)
            }
            _ => true,
        };
        side >= thresholds.karatsuba.max(LEAST_CUT)
            && self.units.has_half()
            && self.wrapping(largest, work).is_some_and(pays)
    }

    /// Without the length of its operands, the product replaces one of them, and they fill every image.
    fn shape_cost(&self, shape: Shape, side: Option<usize>, work: usize) -> f64 {
        let (overwrites, shortest) = (side.is_none(), side.unwrap_or(usize::MAX));
        let costs = shape.images().map(|image| {
            let modulus = Wrap { size: image.size, node: image.node, overwrites, shortest };
            let folds = if image.start == 0 { 0.0 } else { self.passes(IMAGE_PASSES, shape.degree()) };
            self.binomial(modulus, work).cost + folds
        });
        costs.sum()
    }

    pub(super) fn modulo(&self, len: usize, work: usize) -> Option<Choice> {
        self.images(len, len, work).map(|(shape, cost)| Choice { method: Method::Images(shape), cost })
    }

    pub(super) fn over_place(&self, len: usize, work: usize) -> Option<Choice> {
        let (size, thresholds) = (len.next_power_of_two(), self.ring.thresholds);
        let has_roots = work >= 2
            && len >= thresholds.transform
            && Shape::covering(&self.ring, size).splits_in(&self.ring);
        if !(has_roots || len >= thresholds.lifting && self.has_complex_tree(size, work)) {
            return self.scaled_over_place(len, work);
        }
        // Scaled moduli would take the same transforms, and more folds.
        let shape = Shape::tight(len, floor_power_of_two(work / 2));
        let last = self.fitting_plan(shape.last().size, shape.last().node, usize::MAX, work);
        let method = Method::ImagesOverPlace(shape, last.filter(|plan| !plan.is_native()));
        Some(Choice { method, cost: self.shape_cost(shape, None, work) })
    }

    fn scaled_over_place(&self, len: usize, work: usize) -> Option<Choice> {
        // A cyclic modulus splits once, so only half of it has to fit.
        let fits = |&size: &usize| {
            size < work && self.fitting_plan(size / 2, Node::NEGACYCLIC, size, work - size).is_some()
        };
        let most = MOST_FOLDS / self.ring.element_bytes.max(NARROWEST_BYTES).pow(2);
        let size = (1..=len.ilog2()).rev().map(|log| 1 << log).find(fits);
        let size = size.filter(|size| len.div_ceil(*size) <= most && self.units.has_half())?;
        let degrees = FallingPowers::covering(len, |_, _| Some(size))?;
        let each =
            self.binomial(Wrap { size, node: Node::CYCLIC, overwrites: true, shortest: size }, work - size);
        Some(Choice {
            method: Method::ScaledOverPlace(self.scaled_moduli(len, Node::CYCLIC, degrees)?),
            cost: len.div_ceil(size) as f64 * (each.cost + self.passes(FOLD_PASSES, len)),
        })
    }

    /// Returns coprime moduli of these degrees, if the ring has them.
    pub(super) fn scaled_moduli(
        &self,
        len: usize,
        node: Node,
        degrees: FallingPowers,
    ) -> Option<ScaledModuli> {
        LAMBDAS
            .map(|lambda| ScaledModuli { len, node, degrees, lambda })
            .find(|moduli| self.units.are_coprime(moduli))
    }

    pub(super) fn convolution(
        &self,
        len: usize,
        operands: Window,
        node: Option<Node>,
        work: usize,
    ) -> Choice {
        let modulus = node.filter(|_| len.is_power_of_two()).map(|node| Wrap::new(len, node));
        let shape = modulus.map(|modulus| Shape::binomial(len, modulus.node));
        // Transforms of the modulus' own length take half of what any other method does.
        match shape
            .and_then(|shape| Plan::new(&self.ring, shape, operands.b).filter(|plan| plan.shape == shape))
        {
            Some(plan) if plan.is_native() && work >= 2 => {
                return Choice {
                    method: Method::Tree,
                    cost: self.tree_cost(self.crossover(plan), len, work / 2),
                };
            }
            Some(plan) if plan.workspace_len() <= work => {
                return Choice { method: Method::Spectra(plan), cost: self.plan_cost(plan) };
            }
            _ => {}
        }
        // A direct product beats any that is cut up.
        if work.checked_sub(operands.c).is_some_and(|room| self.direct(operands, room).is_some()) {
            return Choice {
                method: Method::Folded,
                cost: self.cost(Request::Unwritten(operands), work - operands.c),
            };
        }
        let folded = work.checked_sub(operands.c).map(|room| Choice {
            method: Method::Folded,
            cost: self.cost(Request::Unwritten(operands), room),
        });
        let gains = shape.is_some_and(|shape| {
            operands.b >= self.first_crossover() && self.gains_by(shape, operands.b, work)
        });

        let wrapped = modulus
            .filter(|_| gains)
            .and_then(|modulus| self.wrapping(Wrap { shortest: operands.b, ..modulus }, work));
        let quarter = Window::full(operands.a.min(len.div_ceil(2)), operands.b.min(len.div_ceil(2)));
        let by_cases = self.lent_cost(quarter, work) * operands.terms() / quarter.terms()
            + self.passes(IMAGE_PASSES, len);
        Choice { method: Method::ByCases, cost: by_cases }
            .min(folded)
            .min(wrapped)
            .min(self.overhang(len, operands, work))
    }

    fn overhang(&self, len: usize, operands: Window, work: usize) -> Option<Choice> {
        let size = floor_power_of_two(len);
        let overhang = Some(len - size).filter(|&overhang| (1..=size / 3).contains(&overhang))?;
        let negacyclic = self.images_cost(Shape::binomial(size, Node::NEGACYCLIC), operands.b, work)?;
        let cyclic = self.shape_cost(Shape::binomial(size, Node::CYCLIC), Some(operands.b), work);
        let top = self.lent_cost(Window { c: 2 * overhang, offset: 2 * size, ..operands }, work);
        let cost = negacyclic + cyclic + top + self.passes(OVERHANG_PASSES, len);
        (work >= 2).then_some(Choice { method: Method::Overhang(size), cost })
    }
}
