//! Estimates of cost. The unit is one multiply-add of a schoolbook product.
//!
//! Each kind of method has a law, and one constant. The constant makes it cost what Karatsuba does at the threshold
//! where the two were measured to meet, so the estimates follow the ring and the CPU.

use overplace_ntt::raw::{Plan, Values};
use overplace_ring::raw::{Capabilities, NEVER};

use super::Chooser;
use super::method::Method;
use super::packed::PackedCut;
use super::window::Window;

/// One step of Karatsuba adds slices as long as an operand so many times.
pub(super) const KARATSUBA_PASSES: f64 = 8.0;
/// One layer in place is done and undone on each of three operands.
pub(super) const LAYER_PASSES: f64 = 6.0;
/// A pointwise product in a long sum costs as much as so many layers of a transform.
const POINTWISE_LAYERS: f64 = 2.7;
/// A long pass costs no more than this for each element. Short ones cost more, for the calls around them.
const LONG_PASS: f64 = 1.5;
/// At its threshold, this share of a transform's cost is padding and calls, which do not grow with it.
const FIXED_SHARE: f64 = 0.4;
/// Whatever their length, transforms spend as much as so many layers on their last step and on copies.
const LEAF_LAYERS: f64 = 8.0;
/// Nussbaumer's product wins on moduli this many times shorter than Schönhage's does.
pub(super) const NUSSBAUMER_LEAD: usize = 4;
/// Where either starts to win, its product modulo `xⁿ + 1` costs this share of Karatsuba's. The other half of a full
/// product still goes to Karatsuba.
const NEGACYCLIC_SHARE: f64 = 0.45;

/// Returns about `log₂ n`, and at least 1.
pub(super) fn layers(n: usize) -> f64 {
    let log = n.max(2).ilog2();
    f64::from(log - 1) + n.max(2) as f64 / (1_usize << log) as f64
}

/// Returns how many layers cost as much as a whole transform of `n` points.
pub(super) fn depth(n: usize) -> f64 {
    layers(n) + LEAF_LAYERS
}

impl Chooser<'_> {
    /// Returns the length from which the ring has a transform that wins.
    #[inline]
    pub(super) fn transform_crossover(&self) -> usize {
        let Capabilities { thresholds, two_adicity, smooth_lens, circle_width, primes, packing, .. } =
            self.ring;
        let reaches = !smooth_lens.is_empty() || two_adicity > thresholds.transform.max(1).ilog2();
        let own = if reaches { thresholds.transform } else { NEVER };
        own.min(if primes.is_some() || circle_width.is_some() || packing.is_some() {
            thresholds.lifting
        } else {
            NEVER
        })
    }

    /// Returns the length below which only schoolbook and Karatsuba are considered.
    #[inline]
    pub(super) fn first_crossover(&self) -> usize {
        self.transform_crossover().min(self.ring.thresholds.schonhage / NUSSBAUMER_LEAD)
    }

    /// Returns the cost of adding one element to another, at the length where Karatsuba starts to win.
    fn short_pass(&self) -> f64 {
        // There a step saves a quarter of the products.
        self.ring.thresholds.karatsuba.max(2) as f64 / 4.0 / KARATSUBA_PASSES
    }

    /// Returns the cost of `count` passes over `len` elements.
    pub(super) fn passes(&self, count: f64, len: usize) -> f64 {
        count * self.short_pass().min(LONG_PASS) * len as f64
    }

    /// Returns the cost of a full product of two operands of length `n`, by Karatsuba over schoolbook.
    pub(super) fn karatsuba_cost(&self, n: usize) -> f64 {
        let (mut n, mut products, mut sums) = (n as f64, 1.0, 0.0);
        while n >= self.ring.thresholds.karatsuba.max(2) as f64 {
            sums += products * n;
            (n, products) = (n / 2.0, products * 3.0);
        }
        products * n * n + sums * KARATSUBA_PASSES * self.short_pass()
    }

    /// Returns that for any window.
    pub(super) fn window_by_karatsuba(&self, window: Window) -> f64 {
        let (short, long) = (window.b.min(window.c), window.a.min(window.c).max(window.b));
        let rectangle = short as f64 * long as f64;
        // Schoolbook skips the terms outside the window. Each level of Karatsuba loses a third of that gain.
        let (mut spared, mut side) = ((rectangle - window.terms()).max(0.0), window.side());
        while side >= self.ring.thresholds.karatsuba.max(2) {
            (spared, side) = (spared * 2.0 / 3.0, side / 2);
        }
        (rectangle - spared) * self.karatsuba_cost(short) / (short as f64 * short as f64)
    }

    /// Returns the cost of `count` layers of a product by transforms of `size` points, whose threshold is `crossover`.
    pub(super) fn transform_cost(&self, crossover: usize, size: usize, count: f64) -> f64 {
        let points = crossover.max(1).saturating_mul(2);
        let growing = size as f64 * (count + LEAF_LAYERS) / (points as f64 * depth(points));
        size as f64 + self.karatsuba_cost(crossover) * (FIXED_SHARE + (1.0 - FIXED_SHARE) * growing)
    }

    /// Returns the threshold of a plan's transforms.
    pub(super) fn crossover(&self, plan: Plan) -> usize {
        if plan.has_own_roots() { self.ring.thresholds.transform } else { self.ring.thresholds.lifting }
    }

    /// Returns the cost of one product of two spectra: two transforms, and one back.
    pub fn plan_cost(&self, plan: Plan) -> f64 {
        self.transform_cost(self.crossover(plan), plan.shape.degree(), layers(plan.shape.degree()))
    }

    /// Returns the cost of so many transforms to or from values, and so many pointwise products in their sums.
    pub fn sums_cost(&self, values: Values, transforms: usize, products: f64) -> f64 {
        let each = self.plan_cost(values.plan) / 3.0 * values.operand_len() as f64
            / values.plan.spectrum_len() as f64;
        let each = each * self.ring.thresholds.values as f64 / 100.0;
        each * (transforms as f64 + products * POINTWISE_LAYERS / depth(values.size()))
    }

    /// Returns the cost of a product modulo a binomial of degree `size`, in place until a block fits `leaf` elements.
    pub(super) fn tree_cost(&self, crossover: usize, size: usize, leaf: usize) -> f64 {
        // The layers in the operands are also undone, and each leaf has its calls.
        let whole = self.transform_cost(crossover, size, 2.0 * layers(size) - layers(leaf.min(size)));
        whole + (size / leaf.clamp(1, size) - 1) as f64 * FIXED_SHARE * self.karatsuba_cost(crossover)
    }

    /// Returns the cost of a product modulo `x^size + 1` by rotations alone, if those win from `crossover` on.
    pub(super) fn rotations_cost(&self, crossover: usize, size: usize) -> f64 {
        let rate = self.karatsuba_cost(crossover) / (crossover.max(1) as f64 * layers(crossover));
        NEGACYCLIC_SHARE * rate * size as f64 * layers(size)
    }

    /// Returns the cost of a window by a method that leaves no smaller product.
    pub(super) fn direct_cost(&self, method: Method, window: Window) -> f64 {
        match method {
            Method::Blocks(blocks) => {
                let transform = self.plan_cost(blocks.plan) / 3.0;
                blocks.transforms(window, transform) * transform
            }
            Method::Packed(PackedCut { step, .. }) => {
                let size = window.a.min(step) + window.b.min(step);
                window.tiles(step, step)
                    * self.transform_cost(self.ring.thresholds.lifting, size, layers(size))
            }
            _ => window.terms(),
        }
    }
}
