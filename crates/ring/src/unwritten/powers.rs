//! The degrees of a product's moduli.

use crate::helpers::floor_power_of_two;

/// Powers of two that never rise, as the count of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FallingPowers([u8; usize::BITS as usize]);

impl FallingPowers {
    /// The list with none.
    pub const EMPTY: Self = Self([0; _]);

    /// Returns powers whose sum reaches `len`. `next(rest, previous)` gives each, and it is at most the previous one.
    ///
    /// Returns `None` if `next` does, or as [`Self::with`] does.
    pub fn covering(len: usize, next: impl Fn(usize, usize) -> Option<usize>) -> Option<Self> {
        let (mut all, mut rest, mut power) = (Self::EMPTY, len, floor_power_of_two(len));
        while rest > 0 {
            power = next(rest, power)?;
            (all, rest) = (all.with(power)?, rest.saturating_sub(power));
        }
        Some(all)
    }

    /// Returns the list with one more power, unless it has 255 of those already.
    #[inline]
    pub fn with(mut self, power: usize) -> Option<Self> {
        let count = &mut self.0[power.ilog2() as usize];
        *count = count.checked_add(1)?;
        Some(self)
    }

    /// Returns the powers, largest first.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().rev().flat_map(|(log, &count)| core::iter::repeat_n(1 << log, count.into()))
    }

    /// Returns the first of them, or 0.
    pub fn largest(&self) -> usize {
        self.iter().next().unwrap_or(0)
    }
}
