//! The methods that use the unwritten part of their output, for a window too long for the workspace.

use core::f64::consts::LN_2;

use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::raw::{Cyclotomic, FallingPowers, Node, floor_power_of_two, roche_leaf};

use super::costs::{KARATSUBA_PASSES, layers};
use super::method::{Choice, Method};
use super::request::Request;
use super::{Chooser, Window};

/// Arnold's product costs this many times one in a whole workspace.
const ARNOLD_COST: f64 = 1.3;
/// So does the product from scaled moduli, where those have transform primes.
const SCALED_COST: f64 = 1.4;
/// Elsewhere it costs this many times a product of lent operands.
const SCALED_LENT_COST: f64 = 1.2;
/// The product from cyclotomic moduli costs this many times one in a whole workspace, and so much more for each time
/// that the workspace would have to double to hold the product.
const CYCLOTOMIC_COSTS: [f64; 2] = [2.6, 0.5];
/// It is considered from this many times the threshold of transforms.
const CYCLOTOMIC_TRANSFORMS: usize = 64;
/// A ring that cannot transform this length has too few roots to gain by it.
const CYCLOTOMIC_LEAST_TRANSFORM: usize = 1 << 12;
/// Folding an operand onto a shorter scaled modulus would take a call for every few coefficients.
const SHORTEST_SCALED: usize = 256;
/// A workspace this long serves the last scaled moduli of a product of any length.
const SCALED_LEAST_WORK: usize = 4096;
/// Each scaled modulus costs folds of the whole product. Within this share of its end, they cost more than its own work.
const EARLY_SHARE: usize = 4;
/// The end of a window that is found first may take so many sixteenths of it.
const END_SIXTEENTHS: [usize; 6] = [3, 4, 6, 8, 11, 13];

impl Chooser<'_> {
    pub(super) fn unwritten(&self, window: Window, work: usize) -> Choice {
        let (side, thresholds) = (window.side(), self.ring.thresholds);
        let cleared = || Choice { method: Method::Cleared, cost: self.cost(Request::ReadOnly(window), work) };
        let has_roots = side >= thresholds.transform
            && work >= 2 * thresholds.min_transform
            && Shape::covering(&self.ring, (window.a + window.b - 1).next_power_of_two())
                .splits_in(&self.ring);
        if !window.is_full() {
            return cleared().min(self.one_end_first(window, work));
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
        // Over transform primes, only the last moduli are multiplied in the workspace. The whole need not suit it.
        let is_huge = self.ring.primes.is_some() && work >= SCALED_LEAST_WORK && window.c / work > work / 4;
        if let Some((_, lent)) =
            self.covering_images(if is_huge { Window::full(work, work) } else { window }, work)
        {
            let cost = match self.ring.primes {
                Some(_) => SCALED_COST * in_workspace(thresholds.lifting),
                None => SCALED_LENT_COST * lent,
            };
            best = best.or(cost, || self.scaled(window.c, work));
        }
        let crossover = thresholds.transform.min(thresholds.lifting).max(1);
        let plan = Plan::cyclic(&self.ring, floor_power_of_two(side).min(CYCLOTOMIC_LEAST_TRANSFORM), side);
        let cyclotomic =
            CYCLOTOMIC_COSTS[0] + CYCLOTOMIC_COSTS[1] * (layers(window.c) - layers(work)).max(0.0);
        match plan.filter(|_| side / CYCLOTOMIC_TRANSFORMS >= crossover) {
            Some(plan) => best.or(cyclotomic * in_workspace(self.crossover(plan)), || {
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

    /// Returns the cheapest way to find one end of a window, with the rest of the output as its workspace.
    fn one_end_first(&self, window: Window, work: usize) -> Option<Choice> {
        // The end with more terms goes first, so that the rest gets shorter operands too.
        let is_top = window.offset <= window.a + window.b - 1 - window.offset - window.c;
        let ends = END_SIXTEENTHS.into_iter().filter_map(|sixteenths| {
            let len = window.c / 16 * sixteenths + window.c % 16 * sixteenths / 16;
            let room = Some(window.c - len).filter(|&room| room > work)?;
            let part = |c: usize, skipped: usize| {
                Window { c, offset: window.offset + skipped, ..window }.essential()
            };
            let (first, rest) =
                if is_top { (part(len, room)?, part(room, 0)?) } else { (part(len, 0)?, part(room, len)?) };
            // Rounds go on until the workspace serves better, and each costs as much as it reads.
            let halvings = (layers(window.c) - layers(work)).max(1.0);
            let rounds = 1.0 + halvings * LN_2 * (window.c + room) as f64 / (2 * len) as f64;
            let weight = rounds.min(window.b as f64 / (window.b - rest.b.min(window.b)) as f64);
            let cost = self.cost(Request::ReadOnly(first), room) * weight;
            Some(Choice {
                method: if is_top { Method::TopFirst(len) } else { Method::BottomFirst(len) },
                cost,
            })
        });
        ends.reduce(|best, rival| best.min(Some(rival)))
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
