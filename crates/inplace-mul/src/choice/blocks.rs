//! How a window is cut into products that fit two spectra.

use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::raw::{Capabilities, floor_power_of_two};

use super::window::Window;

/// Below this many of the shortest transforms, the calls around a transform cost more than its layers.
const SMALLEST_BLOCK: usize = 8;
/// Blocks this many times as long as the shorter side waste little on their overlap.
const BLOCK_SIDES: usize = 4;

/// The last terms of `b` take a product of their own, if they are at most a step over this.
const END_SHARE: usize = 8;

/// One such cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocks {
    /// The transforms.
    pub plan: Plan,
    /// Whether blocks are correlations, sized by the output, or else products, sized by `a`.
    pub correlate: bool,
    /// How much of `b` is transformed at once.
    pub b_step: usize,
}

impl Blocks {
    /// Returns a cut that transforms each coefficient only a few times, if `work` allows one.
    pub(super) fn efficient(ring: &Capabilities, window: Window, work: usize) -> Option<Self> {
        let (short, whole) = (window.b.min(window.c), window.a.min(window.c) + window.b - 1);
        let mut size =
            (BLOCK_SIDES * short).next_power_of_two().max(SMALLEST_BLOCK * ring.thresholds.min_transform);
        if whole <= 2 * size {
            let correlate = window.c < window.a;
            let plan = if correlate {
                Plan::new(ring, Shape::covering(ring, whole), window.side())
            } else {
                Plan::unwrapped(ring, whole, window.side())
            };
            // Two native blocks are cheaper than one through several primes.
            let wasteful = |plan: &Plan| {
                !plan.is_native()
                    && Plan::cyclic(ring, (2 * short).next_power_of_two(), window.side())
                        .is_some_and(Plan::is_native)
            };
            // A few terms above a power of two must not double the transforms, or push them out of the workspace.
            let is_long =
                |plan: Plan| correlate && 2 * plan.shape.degree() > 3 * whole || plan.workspace_len() > work;
            let shorter = plan
                .is_some_and(is_long)
                .then(|| Self::of_size(ring, window, floor_power_of_two(whole), work));
            if let Some(blocks) = shorter.flatten().filter(|blocks| blocks.is_one_block(window)) {
                return Some(blocks);
            }
            if let Some(plan) = plan.filter(|plan| plan.workspace_len() <= work && !wasteful(plan)) {
                return Some(Self { plan, correlate, b_step: window.b });
            }
            size = size.min(floor_power_of_two(whole));
        }
        while size >= 2 * short {
            if let Some(blocks) = Self::of_size(ring, window, size, work) {
                return Some(blocks);
            }
            size /= 2;
        }
        None
    }

    /// Returns the largest cut that `work` allows. Its cost is quadratic in the number of blocks.
    pub(super) fn largest(ring: &Capabilities, window: Window, work: usize) -> Option<Self> {
        let limit = floor_power_of_two(work / 2).min((2 * window.b).next_power_of_two());
        (1..=limit.checked_ilog2()?).rev().find_map(|log| Self::of_size(ring, window, 1 << log, work))
    }

    fn of_size(ring: &Capabilities, window: Window, size: usize, work: usize) -> Option<Self> {
        let plan = Plan::cyclic(ring, size, window.side().min(size / 2))?;
        let correlate = window.c < window.a;
        let beside = (size + 1).saturating_sub(if correlate { window.c } else { window.a });
        let takes_all = correlate && window.c <= size / 2 || window.b <= beside + beside / END_SHARE;
        let b_step = if takes_all { beside } else { size / 2 };
        (plan.workspace_len() <= work).then_some(Self { plan, correlate, b_step: b_step.min(window.b) })
    }

    /// Returns how many of `len` terms of `b` go through these transforms.
    #[inline]
    pub fn covered(self, len: usize) -> usize {
        let end = if len > self.b_step { len % self.b_step } else { 0 };
        if end <= self.b_step / END_SHARE { len - end } else { len }
    }

    fn is_one_block(self, window: Window) -> bool {
        self.covered(window.b) == self.b_step
            && window.c.min(window.a) + self.b_step <= self.plan.shape.degree() + 1
    }

    /// Returns about how many transforms the window takes. The last terms of `b` cost at most as much as a piece, where
    /// one transform costs as much as so many `terms` of a schoolbook product.
    pub(super) fn transforms(self, window: Window, terms: f64) -> f64 {
        let (covered, step) = (self.covered(window.b), self.plan.shape.degree() + 1 - self.b_step);
        let of = |b: usize| b.div_ceil(self.b_step) as f64 + 2.0 * window.tiles_of(step, self.b_step, b);
        let end = (window.b - covered) as f64 * window.a.min(window.c) as f64;
        of(window.b).min(of(covered) + end / terms)
    }
}
