//! The remainder from one wrapped product.
//!
//! The remainder has degree below `d`, so it equals `a − b·q` modulo any polynomial of degree at
//! least `d`. Modulo one that transforms split, that costs half a short product.

use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::raw::{Core, Kernels, cut, floor_power_of_two};

/// A quotient shorter than `d` by this factor is cheaper to multiply by `b` block by block.
const SHORT_QUOTIENT: usize = 8;
/// The second factor of a [`TwoBinomials`] is at least the first over this. A shorter one lets the integers grow.
const SHORT_FACTOR: usize = 8;

/// The modulus `(x^first + 1)(x^last − 1)`, for a ring that cannot halve, and so has no images.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TwoBinomials {
    first: usize,
    last: usize,
}

impl TwoBinomials {
    /// Returns the plan for one of a degree above `d`, if that beats `plan` for quotients of `block` coefficients.
    pub(crate) fn instead_of<R: Core>(ring: &R, plan: Plan, d: usize, block: usize) -> Option<Plan> {
        let first = floor_power_of_two(d);
        let last = (d + 1 - first).next_power_of_two().max(first / SHORT_FACTOR);
        if ring.roots().is_some() || block > first || last >= first {
            return None;
        }
        // Reducing the product adds three sums, each of every `last`-th coefficient on top.
        let terms = block.saturating_mul(1 + 3 * block.div_ceil(last));
        plan.joined(&ring.capabilities(), Shape::pair(first, last), terms)
    }

    /// Returns the modulus of such a plan.
    pub(crate) fn of(plan: Plan) -> Option<Self> {
        plan.joined_images().map(|shape| Self { first: shape.last().start, last: shape.last().size })
    }

    /// Adds to `lo` the low coefficients of `x^lo.len()·hi`, modulo the pair. `spare` is as long as `hi`.
    pub(crate) fn add_reduced<R: Core>(
        self,
        ring: &R,
        lo: &mut [R::Elem],
        hi: &[R::Elem],
        spare: &mut [R::Elem],
    ) {
        let Self { first, last } = self;
        let top = hi.get(first + last - lo.len()..).unwrap_or(&[]);
        let quotient = &mut spare[..top.len()];
        quotient.copy_from_slice(top);
        for at in (0..top.len()).step_by(last).rev() {
            let (below, above) = cut(&mut quotient[at..], last);
            ring.kernels().add(below, above);
        }
        ring.kernels().add(lo, quotient);
        ring.kernels().sub(&mut lo[last..], quotient);
        ring.kernels().add(&mut lo[first..], quotient);
    }
}

/// Returns whether a wrapped product pays for a quotient of `len` coefficients.
pub(crate) fn pays<R: Core>(ring: &R, d: usize, len: usize) -> bool {
    len > d / SHORT_QUOTIENT && is_long(ring, len.min(d))
}

/// Returns whether transforms of any kind serve operands of this length.
pub(crate) fn is_long<R: Core>(ring: &R, len: usize) -> bool {
    let thresholds = ring.thresholds();
    len >= thresholds.transform.min(thresholds.lifting)
}
