//! Division by a read-only divisor whose series inverse and transform are kept in tables.
//!
//! This is Dumas and Grenet's Algorithm 13: each step multiplies the top of the dividend by the
//! inverse, and the quotient that it gets by the divisor.

use overplace_inplace_mul::raw::{Chooser, Request, Window, acc_readonly, workspace_len};
use overplace_ntt::raw::{Plan, Shape, add_to_images, break_into_images, break_into_periods, join_images};
use overplace_ring::raw::{Core, Kernels, assign, convolve, copy, with_reversed};
use overplace_toeplitz::raw::{Multiplier, Series};

use super::wrapped::{self, TwoBinomials};

/// With transforms, a step may span this many of the shortest ones, however short the divisor is.
const STEP_TRANSFORMS: usize = 4;

/// The sizes of the steps and tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    d: usize,
    /// The divisor's series inverse; its length is that of a step.
    multiplier: Multiplier,
    /// The wrapped product by the divisor, unless steps are too short for one.
    wrapped: Option<Plan>,
}

impl Layout {
    /// Returns the best layout within `work` elements, for `quotient > 0` coefficients in all.
    pub(crate) fn new<R: Core>(ring: &R, d: usize, quotient: usize, work: usize) -> Option<Self> {
        let thresholds = ring.thresholds();
        // Inverting costs as much as three products by the inverse, so it must serve several steps.
        let share =
            if quotient <= thresholds.substitution { quotient.next_power_of_two() } else { quotient * 2 / 3 };
        let smallest = if d < thresholds.transform {
            thresholds.min_transform
        } else {
            STEP_TRANSFORMS * thresholds.min_transform
        };
        let with = |multiplier: Multiplier| {
            let wrapped = Plan::new(
                &ring.capabilities(),
                Shape::covering(&ring.capabilities(), d),
                multiplier.len.min(d),
            )
            .filter(|_| wrapped::pays(ring, d, multiplier.len));
            let joined = wrapped.and_then(|plan| TwoBinomials::instead_of(ring, plan, d, multiplier.len));
            Self { d, multiplier, wrapped: joined.or(wrapped) }
        };
        // Steps are powers of two, so this picks the one nearest to `d`.
        let limit = share.max(1).min((d + d / 2).max(smallest));
        Multiplier::longest(ring, limit, |multiplier| with(multiplier).least_workspace_len() <= work)
            .map(with)
    }

    /// Returns how many quotient coefficients a step finds.
    pub(crate) fn block(self) -> usize {
        self.multiplier.len
    }

    /// Returns whether the steps go through transforms.
    pub(crate) fn is_transformed(self) -> bool {
        self.multiplier.is_transformed()
    }

    /// Returns whether the steps use a wrapped product.
    pub(crate) fn wraps(self) -> bool {
        self.wrapped.is_some()
    }

    /// Returns whether that product has a transpose.
    pub(crate) fn transposes(self) -> bool {
        self.wrapped.is_some_and(|plan| plan.joined_images().is_none())
    }

    /// Returns the estimate of a whole division, with its tables.
    pub(crate) fn cost(self, chooser: &Chooser, quotient: usize) -> f64 {
        let (steps, block) = (quotient.div_ceil(self.block()) as f64, self.block());
        let plain = |window: Window| {
            window.essential().map_or(0.0, |window| chooser.cost(Request::Lent(window), usize::MAX))
        };
        // A product is three transforms. The inverse and its table take six, and the divisor's table one.
        let leaf = self
            .multiplier
            .plan()
            .map_or_else(|| plain(Window::full(block, block)), |plan| chooser.plan_cost(plan));
        let update = match self.wrapped {
            Some(plan) => chooser.plan_cost(plan) * (1.0 + 2.0 * steps) / 3.0,
            None => plain(Window { c: self.d, a: self.d, b: block, offset: 0 }) * steps,
        };
        leaf * (6.0 + 2.0 * steps) / 3.0 + update
    }

    pub(crate) fn tables_len(self) -> usize {
        self.multiplier.table_len() + self.wrapped.map_or(0, Plan::spectrum_len)
    }

    /// Returns the room for the tables, one block of quotient, and the spare of a step.
    pub(crate) fn least_workspace_len(self) -> usize {
        self.tables_len()
            + self.block()
            + self.multiplier.table_len().max(self.wrapped.map_or(0, Plan::spectrum_len))
    }

    /// Returns the workspace past which nothing is gained.
    pub(crate) fn workspace_len<R: Core>(self, ring: &R) -> usize {
        let update = Window { c: self.d, a: self.d, b: self.block(), offset: 0 };
        let direct = if self.wrapped.is_some() { 0 } else { workspace_len(ring, update) };
        self.least_workspace_len().max(self.tables_len() + self.block() + direct)
    }

    /// Fills the tables at the start of `work`, and returns the rest.
    pub(crate) fn prepare<'a, R: Core>(
        self,
        ring: &'a R,
        b: &'a [R::Elem],
        inverse: R::Elem,
        work: &'a mut [R::Elem],
    ) -> (Divider<'a, R>, &'a mut [R::Elem]) {
        let (tables, work) = work.split_at_mut(self.tables_len());
        self.fill(ring, b, inverse, tables, work);
        (Divider { ring, layout: self, b, inverse, tables }, work)
    }

    /// Fills the tables.
    pub(crate) fn fill<R: Core>(
        self,
        ring: &R,
        b: &[R::Elem],
        inverse: R::Elem,
        tables: &mut [R::Elem],
        work: &mut [R::Elem],
    ) {
        let (series, spectrum) = tables.split_at_mut(self.multiplier.table_len());
        self.multiplier.prepare_inverse(ring, series, Series::Downward(b), inverse, work);
        if let Some(plan) = self.wrapped {
            plan.forward(ring, spectrum, b);
        }
    }
}

/// A divisor with its tables.
pub(crate) struct Divider<'a, R: Core> {
    pub(crate) ring: &'a R,
    pub(crate) layout: Layout,
    pub(crate) b: &'a [R::Elem],
    pub(crate) inverse: R::Elem,
    pub(crate) tables: &'a [R::Elem],
}

impl<R: Core> Divider<'_, R> {
    /// Leaves the remainder of `lo + x^d·hi` in `lo` and the quotient, of at most a block, in `hi`.
    pub(crate) fn step(&self, lo: &mut [R::Elem], hi: &mut [R::Elem], spare: &mut [R::Elem]) {
        let (ring, Layout { d, multiplier, wrapped }) = (self.ring, self.layout);
        let (series, spectrum) = self.tables.split_at(multiplier.table_len());
        if hi.len() == 1 {
            hi[0] = ring.mul(hi[0], self.inverse);
            return convolve(ring, lo, self.b, hi, 0, ring.neg(ring.one()));
        }
        let wrapped = wrapped.filter(|_| wrapped::is_long(ring, hi.len()));
        if let Some(pair) = wrapped.and_then(TwoBinomials::of) {
            pair.add_reduced(ring, lo, hi, spare);
        } else if let Some(plan) = wrapped {
            break_into_images(ring, lo, plan.shape);
            add_to_images(ring, lo, hi, d, plan.shape);
        }
        with_reversed(ring, hi, |hi| multiplier.apply(ring, hi, series, spare));
        let Some(plan) = wrapped else {
            return acc_readonly(ring, lo, self.b, hi, 0, ring.neg(ring.one()), spare);
        };
        plan.forward(ring, spare, hi);
        plan.multiply_within(ring, spare, spectrum, false, 0..d);
        ring.kernels().sub(lo, spare);
        join_images(ring, lo, plan.shape);
    }

    /// Replaces `a` by the remainder and then the quotient.
    pub(crate) fn div_rem_assign(&self, a: &mut [R::Elem], work: &mut [R::Elem]) {
        super::steps_down(a, self.layout.d, self.layout.block(), |lo, hi| self.step(lo, hi, work));
    }

    /// The transpose of [`Self::div_rem_assign`], step by step, for a layout that transposes.
    ///
    /// Each step extends `lo` by the periods of the wrapped modulus, and solves for the difference.
    pub(crate) fn div_rem_transposed(&self, x: &mut [R::Elem], spare: &mut [R::Elem]) {
        let (ring, Layout { d, multiplier, wrapped, .. }) = (self.ring, self.layout);
        let (series, spectrum) = self.tables.split_at(multiplier.table_len());
        let plan = wrapped.expect("callers check that the layout transposes");
        for start in (0..x.len() - d).step_by(multiplier.len) {
            let end = x.len().min(start + d + multiplier.len);
            let (lo, hi) = x[start..end].split_at_mut(d);
            assign(ring, &mut spare[..plan.shape.degree()], lo);
            plan.forward_sequence(ring, spare);
            plan.multiply(ring, spare, spectrum, true);
            for image in plan.shape.images() {
                image.binomial(ring).unfold(ring, hi, image.of(spare), ring.neg(ring.one()));
            }
            multiplier.apply(ring, hi, series, spare);
            assign(ring, &mut spare[..plan.shape.degree()], lo);
            break_into_periods(ring, &mut spare[..plan.shape.degree()], plan.shape);
            for image in plan.shape.images() {
                image.binomial(ring).unfold_from(ring, hi, image.of(spare), d, image.weight(ring));
            }
        }
    }

    /// Replaces `r`, of length `d`, by `(r·x^a.len() + a) mod b`.
    pub(crate) fn push(&self, r: &mut [R::Elem], a: &[R::Elem], work: &mut [R::Elem]) {
        let (spare, buffer) = work.split_at_mut(work.len() - self.layout.block());
        for piece in a.rchunks(buffer.len()) {
            let (hi, moved) = (&mut buffer[..piece.len()], piece.len().min(r.len()));
            // Shift `piece` in at the bottom of `r`, and what falls out at the top into `hi`.
            copy(self.ring, hi, &piece[moved..]);
            copy(self.ring, &mut hi[piece.len() - moved..], &r[r.len() - moved..]);
            if 2 * moved >= r.len() {
                let (low, high) = r.split_at_mut(moved);
                copy(self.ring, high, low);
            } else {
                r.copy_within(..r.len() - moved, moved);
            }
            copy(self.ring, r, piece);
            self.step(r, hi, spare);
        }
    }

    /// Sets `r`, of length `d`, to `a mod b`, for `a` at least as long.
    pub(crate) fn rem(&self, r: &mut [R::Elem], a: &[R::Elem], work: &mut [R::Elem]) {
        let (rest, top) = a.split_at(a.len() - r.len());
        copy(self.ring, r, top);
        self.push(r, rest, work);
    }
}

/// Fills `r` with the top of `a`, and returns the rest.
pub(crate) fn start<'a, E: Copy>(r: &mut [E], a: &'a [E]) -> &'a [E] {
    let (rest, top) = a.split_at(a.len() - r.len());
    r.copy_from_slice(top);
    rest
}

/// [`Divider::rem`], with whatever tables fit the workspace.
pub(crate) fn rem_by_blocks<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let rest = start(r, a);
    push(ring, r, rest, b, inverse, work);
}

/// [`Divider::rem`], with no workspace.
pub(crate) fn rem_by_terms<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
) {
    let rest = start(r, a);
    push_by_terms(ring, r, rest, b, inverse);
}

/// [`Divider::push`], with whatever tables fit the workspace.
pub(crate) fn push<R: Core>(
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let Some(layout) = Layout::new(ring, r.len(), a.len(), work.len()) else {
        return push_by_terms(ring, r, a, b, inverse);
    };
    let (divider, work) = layout.prepare(ring, b, inverse, work);
    divider.push(r, a, work);
}

/// [`Divider::push`] by long division, with no workspace at all: Algorithm 2.
fn push_by_terms<R: Core>(ring: &R, r: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], inverse: R::Elem) {
    for &next in a.iter().rev() {
        let quotient = ring.mul(r[r.len() - 1], inverse);
        r.copy_within(..r.len() - 1, 1);
        r[0] = next;
        ring.kernels().add_scaled(r, b, ring.neg(quotient));
    }
}
