//! The remainder of a long dividend by a short divisor, without a quotient.
//!
//! With `g = x^(k+d) mod b`, a window of `k + d` coefficients moves down `k` places for one product
//! by `g`. No coefficient of that product waits for another, so it runs at full vector speed.

use overplace_inplace_mul::raw::{Window, acc_readonly, workspace_len};
use overplace_ring::raw::{Core, floor_power_of_two};

use super::newton::Layout;

/// Computing `g` and the last window each costs a plain division of `k` places.
const LEAST_STRIDES: usize = 8;
/// Past this many degrees of the divisor, the product's overlap is too small a share to matter.
const MOST_DEGREES: usize = 16;
/// But a stride may always span this many of the shortest transforms, which repays the calls around it.
const MOST_TRANSFORMS: usize = 32;

/// The sizes of one such division.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stride {
    d: usize,
    k: usize,
    layout: Layout,
}

impl Stride {
    /// Returns the longest stride that pays for `quotient` places and fits `work`.
    pub(crate) fn new<R: Core>(ring: &R, d: usize, quotient: usize, work: usize) -> Option<Self> {
        let min_transform = ring.thresholds().min_transform;
        let longest = floor_power_of_two(quotient / LEAST_STRIDES)
            .min(d.saturating_mul(MOST_DEGREES).max(MOST_TRANSFORMS * min_transform));
        let strides = core::iter::successors(Some(longest), |k| Some(k / 2))
            .take_while(|&k| k >= 2 * d.max(min_transform));
        strides
            .filter_map(|k| Some(Self { d, k, layout: Layout::new(ring, d, k, usize::MAX)? }))
            .find(|stride| stride.workspace_len(ring) <= work)
    }

    pub(crate) fn workspace_len<R: Core>(self, ring: &R) -> usize {
        let (layout, window) = (self.layout, self.k + self.d);
        let product = workspace_len(ring, Window::full(self.k, self.d));
        2 * window + layout.workspace_len(ring).max(layout.tables_len() + product)
    }

    /// Sets `r`, of length `d`, to `a mod b`.
    pub(crate) fn rem<R: Core>(
        self,
        ring: &R,
        r: &mut [R::Elem],
        a: &[R::Elem],
        b: &[R::Elem],
        inverse: R::Elem,
        work: &mut [R::Elem],
    ) {
        let Self { d, k, layout } = self;
        let (work, windows) = work.split_at_mut(work.len() - 2 * (k + d));
        let (mut window, mut next) = windows.split_at_mut(k + d);
        let (divider, work) = layout.prepare(ring, b, inverse, work);

        // r = g, as x^(d−1) moved down k + 1 places.
        r.fill(ring.zero());
        r[d - 1] = ring.one();
        window.fill(ring.zero());
        divider.push(r, &window[..k + 1], work);

        let (rest, top) = a.split_at(a.len() - k - d);
        window.copy_from_slice(top);
        let mut pieces = rest.rchunks_exact(k);
        for piece in &mut pieces {
            next[..k].copy_from_slice(piece);
            next[k..].copy_from_slice(&window[..d]);
            acc_readonly(ring, next, &window[d..], r, 0, ring.one(), work);
            core::mem::swap(&mut window, &mut next);
        }
        divider.rem(r, window, work);
        divider.push(r, pieces.remainder(), work);
    }
}
