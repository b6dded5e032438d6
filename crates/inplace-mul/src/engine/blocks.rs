//! Products by transforms in the workspace, from read-only operands, a block at a time.

use overplace_ntt::raw::{Plan, Shape, join_images};
use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, add_multiple, assign, copy, cut, floor_power_of_two};

use super::window::Window;

/// Below this many of the shortest transforms, the calls around a transform cost more than its layers.
const SMALLEST_BLOCK: usize = 8;

/// A way to cut a window into products that fit two spectra.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocks {
    plan: Plan,
    /// Whether blocks are correlations, sized by the output, or else products, sized by `a`.
    correlate: bool,
    /// How much of `b` is transformed at once.
    b_step: usize,
}

impl Blocks {
    /// Returns a cut that transforms each coefficient only a few times, if `work` allows one.
    pub(super) fn efficient<R: Ring>(ring: &R, window: Window, work: usize) -> Option<Self> {
        let (short, whole) = (window.b.min(window.c), window.a.min(window.c) + window.b - 1);
        let mut size = (4 * short).next_power_of_two().max(SMALLEST_BLOCK * ring.thresholds().min_transform);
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
            if let Some(plan) = plan.filter(|plan| 2 * plan.spectrum_len() <= work && !wasteful(plan)) {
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
    pub(super) fn largest<R: Ring>(ring: &R, window: Window, work: usize) -> Option<Self> {
        let limit = floor_power_of_two(work / 2).min((2 * window.b).next_power_of_two());
        (1..=limit.checked_ilog2()?).rev().find_map(|log| Self::of_size(ring, window, 1 << log, work))
    }

    fn of_size<R: Ring>(ring: &R, window: Window, size: usize, work: usize) -> Option<Self> {
        let plan = Plan::cyclic(ring, size, window.side().min(size / 2))?;
        let correlate = window.c < window.a;
        let b_step = if correlate && window.c <= size / 2 { size + 1 - window.c } else { size / 2 };
        (2 * plan.spectrum_len() <= work).then_some(Self { plan, correlate, b_step: b_step.min(window.b) })
    }

    pub(super) fn workspace_len(self) -> usize {
        2 * self.plan.spectrum_len()
    }

    /// Sets `c` to `a·b` if that takes one block, and returns whether it did.
    pub(super) fn assign<R: Ring>(
        self,
        ring: &R,
        c: &mut [R::Elem],
        [a, b]: [&[R::Elem]; 2],
        work: &mut [R::Elem],
    ) -> bool {
        let (plan, single) = (self.plan, c.len() <= self.plan.shape.degree());
        if single {
            let (spectrum, other) = work[..self.workspace_len()].split_at_mut(plan.spectrum_len());
            plan.forward(ring, other, b);
            if core::ptr::eq(a, b) {
                copy(ring, spectrum, other)
            } else {
                plan.forward(ring, spectrum, a)
            }
            plan.multiply(ring, spectrum, other, false);
            join_images(ring, &mut spectrum[..plan.shape.degree()], plan.shape);
            copy(ring, c, spectrum);
        }
        single
    }

    /// `c[k] += w·(a·b)[offset + k]`.
    #[expect(clippy::too_many_arguments, reason = "a window, a weight and a workspace")]
    pub(super) fn run<R: Ring>(
        self,
        ring: &R,
        c: &mut [R::Elem],
        a: &[R::Elem],
        b: &[R::Elem],
        offset: usize,
        w: R::Elem,
        work: &mut [R::Elem],
    ) {
        let (cached, rest) = work.split_at_mut(self.plan.spectrum_len());
        let spectrum = &mut rest[..self.plan.spectrum_len()];
        for (index, piece) in b.chunks(self.b_step).enumerate() {
            let shift = index * self.b_step;
            let c = cut(c, shift.saturating_sub(offset)).1;
            let Some((window, a_range, b_range)) =
                Window::of(c, a, piece, offset.saturating_sub(shift)).trim()
            else {
                continue;
            };
            let (c, a, piece) = (&mut c[..window.c], &a[a_range], &piece[b_range]);
            if self.correlate {
                spectrum[..piece.len()].copy_from_slice(piece);
                ring.kernels().reverse(&mut spectrum[..piece.len()]);
                self.plan.forward(ring, cached, &spectrum[..piece.len()]);
                self.correlations(ring, c, a, window, w, cached, spectrum);
            } else {
                self.plan.forward(ring, cached, piece);
                let square = core::ptr::eq(a, piece);
                self.products(ring, c, a, window, w, (cached, square), spectrum);
            }
        }
    }

    /// Overlap-add: each piece of `a` gives a whole product, of which `c` takes its part.
    #[expect(clippy::too_many_arguments, reason = "a window, a weight and two spectra")]
    fn products<R: Ring>(
        self,
        ring: &R,
        c: &mut [R::Elem],
        a: &[R::Elem],
        window: Window,
        w: R::Elem,
        (cached, square): (&[R::Elem], bool),
        spectrum: &mut [R::Elem],
    ) {
        let shape = self.plan.shape;
        let step = shape.degree() + 1 - window.b;
        for (index, piece) in a.chunks(step).enumerate() {
            if square && piece.len() == a.len() {
                spectrum.copy_from_slice(cached);
            } else {
                self.plan.forward(ring, spectrum, piece);
            }
            self.plan.multiply(ring, spectrum, cached, false);
            join_images(ring, &mut spectrum[..shape.degree()], shape);
            let product = &mut spectrum[..piece.len() + window.b - 1];
            let shift = index * step;
            add_multiple(
                ring,
                cut(c, shift.saturating_sub(window.offset)).1,
                cut(product, window.offset.saturating_sub(shift)).1,
                w,
            );
        }
    }

    /// Overlap-save: each piece of `c` is a correlation of `b`, reversed, with a stretch of `a`.
    #[expect(clippy::too_many_arguments, reason = "a window, a weight and two spectra")]
    fn correlations<R: Ring>(
        self,
        ring: &R,
        c: &mut [R::Elem],
        a: &[R::Elem],
        window: Window,
        w: R::Elem,
        cached: &[R::Elem],
        spectrum: &mut [R::Elem],
    ) {
        let shape = self.plan.shape;
        let step = shape.degree() + 1 - window.b;
        for (index, piece) in c.chunks_mut(step).enumerate() {
            let top = window.offset + index * step;
            let (zeros, stretch) =
                spectrum[..shape.degree()].split_at_mut((window.b - 1).saturating_sub(top));
            zeros.fill(ring.zero());
            assign(ring, stretch, &a[top.saturating_sub(window.b - 1)..]);
            self.plan.forward_sequence(ring, spectrum);
            self.plan.multiply(ring, spectrum, cached, true);
            for image in shape.images() {
                image.binomial(ring).unfold(ring, piece, image.of(spectrum), w);
            }
        }
    }
}
