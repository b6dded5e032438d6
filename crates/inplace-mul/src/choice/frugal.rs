//! The products that keep one row of one spectrum, for a workspace that does not hold two whole ones.

use overplace_ntt::raw::{Frugal, Plan, Shape};
use overplace_ring::raw::{Node, floor_power_of_two};

use super::costs::depth;
use super::method::{Choice, Method};
use super::{Chooser, Window};

/// The operands are folded onto descendants at most so many layers down. Each layer doubles the folds.
const MOST_LAYERS: u32 = 3;
/// Folding an operand costs as much as so many layers of its transform.
const FOLD_LAYERS: f64 = 3.5;
/// The other steps cost so much more than those of a plain product: with the ring's own roots, and over primes.
const FRUGAL_COSTS: [f64; 2] = [1.15, 1.04];

/// How a window is cut for such products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrugalCut {
    /// The transforms.
    pub way: Frugal,
    /// How much of the output is found at once.
    pub c_step: usize,
    /// How much of `b` is transformed at once.
    pub b_step: usize,
}

impl Chooser<'_> {
    /// Returns the way with the fewest folds that fits, for so many outputs and pieces.
    fn frugal_way(
        &self,
        plan: Plan,
        terms: usize,
        [outputs, pieces]: [usize; 2],
        work: usize,
    ) -> Option<Frugal> {
        let least = self.ring.thresholds.min_transform;
        (0..=MOST_LAYERS)
            .take_while(|&layers| layers == 0 || plan.shape.degree() >> layers >= least)
            .filter_map(|layers| Frugal::new(&self.ring, plan, layers, terms))
            .find(|way| way.workspace_len(outputs, pieces) <= work)
    }

    /// Returns the cost of so many sums, with so many pieces in all, each of which reads so many coefficients.
    fn frugal_cost(&self, way: Frugal, sums: f64, pieces: f64, read: usize) -> f64 {
        let size = way.plan.shape.degree();
        let rows = way.primes.max(1) as f64 * size as f64 / way.plan.spectrum_len() as f64;
        let folds = FOLD_LAYERS * (read as f64 / size as f64) * f64::from(1 << way.layers);
        let each = 2.0 + (folds - 2.0 * f64::from(way.layers)).max(0.0) / depth(size);
        FRUGAL_COSTS[usize::from(way.primes > 0)] * rows * self.plan_cost(way.plan) / 3.0
            * (sums + pieces * each)
    }

    /// Returns such a product modulo `x^size ± 1`, over transform primes.
    pub(super) fn frugal_binomial(&self, size: usize, node: Node, work: usize) -> Option<Choice> {
        let plan = Plan::new(&self.ring, Shape::binomial(size, node), size)?;
        let way = self.frugal_way(plan, size, [size, 1], work)?;
        let method = Method::Frugal(FrugalCut { way, c_step: size, b_step: size });
        Some(Choice { method, cost: self.frugal_cost(way, 1.0, 1.0, 2 * size) })
    }

    /// Returns the cheapest cut of a window into such products.
    pub(super) fn frugal(&self, window: Window, work: usize) -> Option<Choice> {
        // Modulo this degree, nothing wraps around onto the window.
        let whole = (window.offset + window.c).max(window.a + window.b - 1 - window.offset);
        let longest = floor_power_of_two(work).min(whole.next_power_of_two());
        let cuts = [longest, longest / 2].into_iter().filter(|&size| size >= 2).flat_map(|size| {
            let plan = Plan::cyclic(&self.ring, size, window.side().min(size / 2));
            let halves = window.c.div_ceil(window.c.div_ceil(size / 2));
            // The output, or else `b`, may be taken whole.
            let c_steps =
                [window.c, if size < whole { halves } else { 0 }, (size + 1).saturating_sub(window.b)];
            c_steps
                .into_iter()
                .filter_map(move |c_step| self.frugal_cut(window, plan?, c_step, size >= whole, work))
        });
        cuts.reduce(|best, rival| best.min(Some(rival)))
    }

    fn frugal_cut(
        &self,
        window: Window,
        plan: Plan,
        c_step: usize,
        is_whole: bool,
        work: usize,
    ) -> Option<Choice> {
        let size = plan.shape.degree();
        if c_step == 0 || c_step > size.min(window.c) {
            return None;
        }
        let b_step = if is_whole && c_step == window.c { window.b } else { window.b.min(size + 1 - c_step) };
        let way = self.frugal_way(plan, window.b, [c_step, window.b.div_ceil(b_step)], work)?;
        let sums = window.c.div_ceil(c_step) as f64;
        let cost = self.frugal_cost(way, sums, window.pieces(c_step, b_step), b_step + window.a.min(size));
        Some(Choice { method: Method::Frugal(FrugalCut { way, c_step, b_step }), cost })
    }
}
