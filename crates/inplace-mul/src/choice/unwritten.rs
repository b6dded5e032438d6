//! The methods that use the unwritten part of their output, for a window too long for the workspace.

use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::raw::{Cyclotomic, FallingPowers, Node, floor_power_of_two, roche_leaf};

use super::costs::{KARATSUBA_PASSES, layers};
use super::method::{Choice, Method};
use super::request::Request;
use super::{Chooser, Window};

/// Arnold's product costs this many times one in a whole workspace.
const ARNOLD_COST: f64 = 1.3;
/// So does the product from scaled moduli, where those have transform primes.
const SCALED_COST: f64 = 1.5;
/// Elsewhere it costs this many times a product of lent operands.
const SCALED_LENT_COST: f64 = 1.2;
/// The product from cyclotomic moduli costs this many times one in a whole workspace.
const CYCLOTOMIC_COST: f64 = 2.4;
/// It is considered from this many times the threshold of transforms.
const CYCLOTOMIC_TRANSFORMS: usize = 64;
/// A ring that cannot transform this length has too few roots to gain by it.
const CYCLOTOMIC_LEAST_TRANSFORM: usize = 1 << 12;
/// Folding an operand onto a shorter scaled modulus would take a call for every few coefficients.
const SHORTEST_SCALED: usize = 256;
/// Each scaled modulus costs folds of the whole product. Within this share of its end, they cost more than its own work.
const EARLY_SHARE: usize = 4;
/// The top of a window takes this share of it, so the rest holds two spectra of twice that length.
const TRANSFORMED_TOP_SHARE: usize = 5;
/// Without the roots it takes this share.
const TOP_SHARE: usize = 4;

impl Chooser<'_> {
    pub(super) fn unwritten(&self, window: Window, work: usize) -> Choice {
        let (side, thresholds) = (window.side(), self.ring.thresholds);
        let cleared = || Choice { method: Method::Cleared, cost: self.cost(Request::ReadOnly(window), work) };
        let has_roots = side >= thresholds.transform
            && work >= 2 * thresholds.min_transform
            && Shape::covering(&self.ring, (window.a + window.b - 1).next_power_of_two())
                .splits_in(&self.ring);
        if !window.is_full() {
            return cleared().min(self.top_first(window, has_roots, work));
        }
        let in_workspace = |crossover: usize| self.transform_cost(crossover, window.c, layers(window.c));
        if has_roots && window.a < 2 * window.b {
            // It transforms each operand once, as no other method here does.
            return Choice { method: Method::Arnold, cost: ARNOLD_COST * in_workspace(thresholds.transform) };
        }
        let roche = self.roche(window, work);
        if side < self.first_crossover() {
            return roche;
        }
        let mut best = roche.min(Some(cleared()));
        if has_roots {
            return best.or(ARNOLD_COST * in_workspace(thresholds.transform), || Some(Method::Arnold));
        }
        if let Some((_, lent)) = self.covering_images(window, work) {
            let cost = match self.ring.primes {
                Some(_) => SCALED_COST * in_workspace(thresholds.lifting),
                None => SCALED_LENT_COST * lent,
            };
            best = best.or(cost, || self.scaled(window.c, work));
        }
        let crossover = thresholds.transform.min(thresholds.lifting).max(1);
        let plan = Plan::cyclic(&self.ring, floor_power_of_two(side).min(CYCLOTOMIC_LEAST_TRANSFORM), side);
        match plan.filter(|_| side / CYCLOTOMIC_TRANSFORMS >= crossover) {
            Some(plan) => best.or(CYCLOTOMIC_COST * in_workspace(self.crossover(plan)), || {
                Cyclotomic::new(window.c, work, &|n, room| self.is_direct(n, room)).map(Method::Cyclotomic)
            }),
            None => best,
        }
    }

    /// Returns whether a full product of two operands of length `n` leaves no smaller one.
    fn is_direct(&self, n: usize, work: usize) -> bool {
        let window = Window::full(n, n);
        self.is_short(window) || self.direct(window, work).is_some()
    }

    fn roche(&self, window: Window, work: usize) -> Choice {
        let leaf = roche_leaf(window.b, work, &|n, room| self.is_direct(n, room));
        let (mut n, mut products, mut sums) = (window.b, 1.0, 0.0);
        while n > leaf.max(1) {
            sums += products * self.passes(KARATSUBA_PASSES, n);
            (n, products) = (n / 2, products * 3.0);
        }
        let each = products * self.lent_cost(Window::full(n, n), work - leaf) + sums;
        Choice { method: Method::Roche(leaf), cost: each * window.a as f64 / window.b as f64 }
    }

    fn top_first(&self, window: Window, has_roots: bool, work: usize) -> Option<Choice> {
        let top = if has_roots {
            floor_power_of_two(window.c / TRANSFORMED_TOP_SHARE)
        } else {
            window.c / TOP_SHARE
        };
        let rest = Some(window.c - top).filter(|&rest| rest > work)?;
        let first = Window { c: top, offset: window.offset + rest, ..window }.essential()?;
        let cost = self.cost(Request::ReadOnly(first), rest) * window.terms() / first.terms();
        Some(Choice { method: Method::TopFirst(top), cost })
    }

    /// Returns scaled moduli for a product of `len` coefficients. The room of the later ones is the workspace of each.
    fn scaled(&self, len: usize, work: usize) -> Option<Method> {
        let degrees = FallingPowers::covering(len, |rest, previous| {
            let has_room = |&size: &usize| {
                // Transform primes cost half as much in the workspace as in place, which repays more moduli at first.
                let plan = Plan::new(&self.ring, Shape::binomial(size, Node::NEGACYCLIC), 2 * size);
                let plan = plan.filter(|plan| rest >= len / EARLY_SHARE && plan.spectrum_len() > size);
                let needed = plan.map_or(0, Plan::workspace_len).max(work / 2);
                let free = rest.saturating_sub(size);
                let (long, short) = (free.max(work), free.min(work));
                short >= 2 * size && long >= needed
                    || long >= 2 * size && short.max(long - 2 * size) >= needed
            };
            let longest = previous.min(rest.next_power_of_two().max(SHORTEST_SCALED));
            (0..=longest.ilog2()).rev().map(|log| 1 << log).find(has_room)
        })?;
        self.scaled_moduli(len, Node::NEGACYCLIC, degrees).map(Method::Scaled)
    }
}
