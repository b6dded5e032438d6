//! Multiplication by one short series, which is prepared once and used on many blocks.

use overplace_ntt::raw::Plan;
use overplace_ring::raw::{Core, assign, assign_window, floor_power_of_two};

use super::newton::inverse_readonly;

/// How a series of `len` terms is kept: as a spectrum, or as it is if `len` is small.
///
/// The series lives in a *table*, and each product needs a *spare*; both have [`Self::table_len`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplier {
    /// The number of terms; a power of two.
    pub len: usize,
    plan: Option<Plan>,
}

impl Multiplier {
    /// Returns the longest multiplier of at most `limit` terms that `fits`.
    pub fn longest<R: Core>(ring: &R, limit: usize, fits: impl Fn(Self) -> bool) -> Option<Self> {
        (0..=floor_power_of_two(limit).checked_ilog2()?).rev().find_map(|log| {
            let len: usize = 1 << log;
            // The series is transformed only once, and schoolbook skips half the terms: they cancel.
            let multiplier = Self { len, plan: Plan::cyclic(&ring.capabilities(), 2 * len, len) };
            let usable = multiplier.plan.is_some() || len <= ring.thresholds().karatsuba.max(1);
            (usable && fits(multiplier)).then_some(multiplier)
        })
    }

    /// Returns whether products go through transforms.
    pub fn is_transformed(self) -> bool {
        self.plan.is_some()
    }

    /// Returns the length of the table, and of the spare.
    pub fn table_len(self) -> usize {
        self.plan.map_or(2 * self.len, Plan::spectrum_len)
    }

    /// Fills the table with the series `t`.
    pub fn prepare<R: Core>(self, ring: &R, table: &mut [R::Elem], t: &[R::Elem]) {
        let t = &t[..t.len().min(self.len)];
        match self.plan {
            Some(plan) => plan.forward(ring, table, t),
            None => assign(ring, &mut table[..self.len], t),
        }
    }

    /// Fills the table with `1/t`, given `inverse = 1/t[0]`. `t` yields the terms from degree 0 up.
    pub fn prepare_inverse<R: Core>(
        self,
        ring: &R,
        table: &mut [R::Elem],
        t: impl Iterator<Item = R::Elem>,
        inverse: R::Elem,
        spare: &mut [R::Elem],
    ) {
        let (series, copy) = spare[..2 * self.len].split_at_mut(self.len);
        let len = copy.iter_mut().zip(t).map(|(slot, term)| *slot = term).count();
        inverse_readonly(ring, series, &copy[..len], inverse, table);
        self.prepare(ring, table, series);
    }

    /// Multiplies `x`, of at most `len` terms, by the series modulo `z^x.len()`.
    pub fn apply<R: Core>(self, ring: &R, x: &mut [R::Elem], table: &[R::Elem], spare: &mut [R::Elem]) {
        if let Some(plan) = self.plan {
            plan.forward(ring, spare, x);
            plan.multiply(ring, spare, table, false);
        } else {
            assign_window(ring, &mut spare[..x.len()], &table[..x.len()], x, 0);
        }
        assign(ring, x, spare);
    }
}
