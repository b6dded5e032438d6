//! What the choice of an algorithm depends on.

use overplace_simd::raw::Cpu;

use crate::lifting::LiftingPrimes;
use crate::thresholds::Thresholds;

/// The transforms that a ring has, and its thresholds. Code that only chooses reads these, and is not generic.
#[derive(Clone, Copy, Debug)]
pub struct Capabilities<'a> {
    /// The sizes at which algorithms take over from each other.
    pub thresholds: &'a Thresholds,
    /// log₂ of the highest order of the ring's own roots of unity that products use. It is 0 if the ring has none.
    pub two_adicity: u32,
    /// The lengths of its mixed-radix transforms, in rising order.
    pub smooth_lens: &'static [usize],
    /// Over a Mersenne prime, the length at which its complex transforms stop.
    pub circle_width: Option<usize>,
    /// Over the integers modulo a word, the transform primes.
    pub primes: Option<LiftingPrimes>,
    /// Over a field of `2^k` elements whose products can be packed, `k` and the back end.
    pub packing: Option<(u32, Cpu)>,
    /// The size of an element.
    pub element_bytes: usize,
}

impl Capabilities<'_> {
    /// Returns whether the ring has roots of unity of power-of-two order. Then 2 is a unit.
    #[inline]
    pub fn has_roots(&self) -> bool {
        self.two_adicity > 0
    }

    /// Returns the cheapest length of a mixed-radix transform from `len` up.
    #[inline]
    pub fn smooth_len(&self, len: usize) -> Option<usize> {
        self.smooth_lens.iter().copied().find(|&smooth| smooth >= len)
    }
}
