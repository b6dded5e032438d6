//! Multiplication by one short series, which is prepared once and used on many blocks.

use overplace_ntt::raw::Plan;
use overplace_ring::raw::{
    Core, Kernels, assign, assign_window, clear, copy, floor_power_of_two, head, head_mut,
};

use super::newton::inverse_readonly;

/// The terms of a series.
#[derive(Clone, Copy)]
pub enum Series<'a, E> {
    /// From degree 0 up.
    Upward(&'a [E]),
    /// With degree 0 last, as in a divisor that is read from its top.
    Downward(&'a [E]),
}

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

    /// Returns the multiplier whose products are those of a cyclic plan.
    pub fn by(plan: Plan) -> Self {
        Self { len: plan.shape.degree() / 2, plan: Some(plan) }
    }

    /// Returns the plan of its products, if they go through transforms.
    pub fn plan(self) -> Option<Plan> {
        self.plan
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

    /// Fills the table with `1/t`, given `inverse = 1/t[0]`.
    pub fn prepare_inverse<R: Core>(
        self,
        ring: &R,
        table: &mut [R::Elem],
        t: Series<R::Elem>,
        inverse: R::Elem,
        spare: &mut [R::Elem],
    ) {
        self.invert(ring, table, t, inverse, spare);
        self.prepare(ring, table, spare);
    }

    /// As [`Self::prepare_inverse`], for blocks that run from the top down, and a multiplier with a plan.
    pub fn prepare_reversed_inverse<R: Core>(
        self,
        ring: &R,
        table: &mut [R::Elem],
        t: Series<R::Elem>,
        inverse: R::Elem,
        spare: &mut [R::Elem],
    ) {
        self.invert(ring, table, t, inverse, spare);
        // Modulo the plan's binomial, this is the series in 1/z.
        clear(ring, &mut spare[self.len..2 * self.len]);
        ring.kernels().reverse(&mut spare[1..2 * self.len]);
        self.plan.expect("callers have a plan").forward(ring, table, &spare[..2 * self.len]);
    }

    /// Writes `1/t` at the start of the spare. The table is its workspace.
    fn invert<R: Core>(
        self,
        ring: &R,
        table: &mut [R::Elem],
        t: Series<R::Elem>,
        inverse: R::Elem,
        spare: &mut [R::Elem],
    ) {
        let (series, room) = spare[..2 * self.len].split_at_mut(self.len);
        let t = match t {
            Series::Upward(t) => t,
            Series::Downward(t) => {
                let room = head_mut(room, t.len());
                copy(ring, room, &t[t.len() - room.len()..]);
                ring.kernels().reverse(room);
                room
            }
        };
        inverse_readonly(ring, series, head(t, self.len), inverse, table);
    }

    /// [`Self::apply`] on the first `len` elements of the spare, for a multiplier with a plan.
    pub fn apply_in<R: Core>(self, ring: &R, len: usize, table: &[R::Elem], spare: &mut [R::Elem]) {
        let plan = self.plan.expect("callers have a plan");
        plan.forward_in_place(ring, spare, len);
        plan.multiply_within(ring, spare, table, false, 0..len);
    }

    /// Multiplies `x`, of at most `len` terms, by the series modulo `z^x.len()`. The spare then starts with a copy.
    pub fn apply<R: Core>(self, ring: &R, x: &mut [R::Elem], table: &[R::Elem], spare: &mut [R::Elem]) {
        if let Some(plan) = self.plan {
            plan.forward(ring, spare, x);
            plan.multiply_within(ring, spare, table, false, 0..x.len());
        } else {
            assign_window(ring, &mut spare[..x.len()], &table[..x.len()], x, 0);
        }
        assign(ring, x, spare);
    }
}
