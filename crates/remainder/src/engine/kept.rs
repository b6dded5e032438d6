//! Division by one divisor, from tables that are kept, and the products and powers modulo it.

use alloc::vec::Vec;
use core::array::from_fn;

use overplace_inplace_mul::raw::{
    Method, Request, Window, acc, assign_product, chooser, is_plainly_schoolbook, workspace_len,
};
use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::Error;
use overplace_ring::raw::{
    Core, Kernels, Node, Sign, aligned, assign, assign_window, copy, copy_of, slack, trimmed, with_reversed,
    zeros,
};

use super::newton::{Divider, Layout};
use super::{chosen, method};
use crate::divisor::Divisor;

/// The tables are planned as for a quotient this many times the degree, which repays them.
const PLANNED_DEGREES: usize = 16;
/// A lower degree counts as this one there.
const LEAST_PLANNED_DEGREE: usize = 64;
/// Up to this degree, a product is unrolled.
const TINY_DEGREE: usize = 4;

/// What the clones of a modulus hold in common.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type Shared<T> = alloc::sync::Arc<T>;
/// Without atomic counters, each has its own.
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type Shared<T> = alloc::boxed::Box<T>;

/// What a division needs, apart from the buffers that it divides.
#[derive(Clone)]
pub(crate) struct KeptDivision<E> {
    pub(crate) divisor: Divisor<E>,
    /// `None` where a division without tables is faster.
    layout: Option<Layout>,
    /// The products modulo a divisor `x^d ± 1`, if transforms of that length serve.
    wrapped: Option<Plan>,
    tables: Shared<KeptTables<E>>,
    /// A copy of the divisor, for the divisions that borrow it. It is empty if all go by tables.
    lent: Vec<E>,
    work: Vec<E>,
    /// Room for a quotient by the reciprocal.
    quotient: Vec<E>,
}

#[derive(Clone)]
struct KeptTables<E> {
    b: Vec<E>,
    /// Those of the layout.
    newton: Vec<E>,
    /// For a divisor short enough for schoolbook products, `⌊x^(2d−1)/b⌋`. Otherwise it is empty.
    reciprocal: Vec<E>,
}

/// Returns the plan of products modulo `b`, if that is a multiple of `x^d ± 1` and the ring has one.
fn wrapped_plan<R: Core>(ring: &R, b: &[R::Elem]) -> Option<Plan> {
    let d = b.len() - 1;
    if !d.is_power_of_two() || trimmed(ring, &b[..d]).len() != 1 {
        return None;
    }
    let signs = [(ring.neg(b[d]), Node::CYCLIC), (b[d], Node::NEGACYCLIC)];
    let shape = Shape::binomial(d, signs.into_iter().find(|&(constant, _)| constant == b[0])?.1);
    Plan::new(&ring.capabilities(), shape, d).filter(|plan| plan.shape == shape)
}

/// [`KeptDivision::mul_assign`] by the reciprocal, with no call of a kernel.
fn tiny_product<R: Core>(
    ring: &R,
    x: &mut [R::Elem],
    y: Option<&[R::Elem]>,
    [b, reciprocal]: [&[R::Elem]; 2],
) {
    fn of_degree<R: Core, const D: usize>(
        ring: &R,
        x: &mut [R::Elem],
        y: Option<&[R::Elem]>,
        tables: [&[R::Elem]; 2],
    ) {
        let padded =
            |a: &[R::Elem]| -> [R::Elem; D] { from_fn(|i| a.get(i).copied().unwrap_or(ring.zero())) };
        let [u, v, b, reciprocal] = [x, y.unwrap_or(x), tables[0], tables[1]].map(padded);
        let term = |x: &[R::Elem; D], y: &[R::Elem; D], k: usize| {
            ring.sum_of_products((0..D).filter(|&i| k.wrapping_sub(i) < D).map(|i| (x[i], y[k - i])))
        };
        let hi: [R::Elem; D] = from_fn(|k| term(&u, &v, D + k));
        let quotient: [R::Elem; D] = from_fn(|k| term(&hi, &reciprocal, D - 1 + k));
        (0..D).for_each(|k| x[k] = ring.sub(term(&u, &v, k), term(&quotient, &b, k)));
    }
    let products = [of_degree::<R, 1>, of_degree::<R, 2>, of_degree::<R, 3>, of_degree::<R, TINY_DEGREE>];
    products[x.len() - 1](ring, x, y, [b, reciprocal]);
}

impl<E: Copy + PartialEq + Send + Sync> KeptDivision<E> {
    /// Checks the divisor, and makes its tables.
    pub(crate) fn new<R: Core<Elem = E>>(ring: &R, b: &[E]) -> Result<Self, Error> {
        let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
        let b = copy_of(&b[..=d])?;
        let dense = d > 0 && method::sparse(ring, &b).is_none();
        let layout = method::newton(ring, d, PLANNED_DEGREES * d.max(LEAST_PLANNED_DEGREE), usize::MAX)
            .filter(|_| dense);
        let division = layout.map_or(method::workspace_len(ring, d, d), |layout| layout.workspace_len(ring));
        let tables_len = layout.map_or(0, Layout::tables_len);
        let wrapped = wrapped_plan(ring, &b);
        let product = workspace_len(ring, Window::full(d, d)).max(wrapped.map_or(0, Plan::workspace_len));
        let wanted = (division - tables_len).max(product);
        let (mut newton, mut work) = (zeros(ring, tables_len)?, zeros(ring, wanted + slack::<E>())?);
        if let Some(layout) = layout {
            layout.fill(ring, &b, inverse, &mut newton, &mut work);
        }
        let short = if dense
            && chooser(ring).choose(Request::Lent(Window::full(d, d)), usize::MAX) == Method::Schoolbook
        {
            d
        } else {
            0
        };
        let mut reciprocal = zeros(ring, short)?;
        if short > 0 {
            reciprocal[0] = ring.one();
            ring.substitute(&mut reciprocal, b[..d].iter().rev(), inverse);
            reciprocal.reverse();
        }
        let lent = if layout.is_some_and(Layout::transposes) { Vec::new() } else { copy_of(&b)? };
        let tables = Shared::new(KeptTables { b, newton, reciprocal });
        Ok(Self { divisor, layout, wrapped, tables, lent, work, quotient: zeros(ring, short)? })
    }

    /// Runs `by_tables` if there are any, and otherwise `plain` on the lent divisor.
    fn with<R: Core<Elem = E>, T: ?Sized>(
        &mut self,
        ring: &R,
        state: &mut T,
        layout: Option<Layout>,
        by_tables: impl FnOnce(&Divider<R>, &mut T, &mut [E]),
        plain: impl FnOnce(&mut T, &mut [E], &mut [E]),
    ) {
        let (inverse, KeptTables { b, newton: tables, .. }) = (self.divisor.inverse, &*self.tables);
        match layout {
            Some(layout) => {
                by_tables(&Divider { ring, layout, b, inverse, tables }, state, aligned(&mut self.work))
            }
            None => plain(state, &mut self.lent, aligned(&mut self.work)),
        }
    }

    /// Sets `r`, of length `d`, to `a mod b`.
    pub(crate) fn rem<R: Core<Elem = E>>(&mut self, ring: &R, r: &mut [E], a: &[E]) {
        let (inverse, a) = (self.divisor.inverse, trimmed(ring, a));
        if a.len() <= r.len() || r.is_empty() {
            return assign(ring, r, a);
        }
        self.with(
            ring,
            r,
            self.layout,
            |divider, r, work| divider.rem(r, a, work),
            |r, b, work| chosen::rem(ring, r, a, b, inverse, work),
        );
    }

    /// Replaces `x`, of length `d`, by `x·y mod b`, where `y` is reduced, or is `x` if missing.
    pub(crate) fn mul_assign<R: Core<Elem = E>>(
        &mut self,
        ring: &R,
        x: &mut [E],
        y: Option<&[E]>,
        product: &mut [E],
    ) {
        let (d, factor) = (x.len(), trimmed(ring, x));
        let other = y.map_or(factor, |y| trimmed(ring, y));
        let product = &mut product[..Window::full(factor.len(), other.len()).c];
        let KeptTables { b, reciprocal, .. } = &*self.tables;
        if let Some(plan) =
            self.wrapped.filter(|_| !is_plainly_schoolbook(ring.thresholds(), factor.len().min(other.len())))
        {
            let product = plan.product(ring, factor, other, aligned(&mut self.work));
            return copy(ring, x, product);
        }
        if reciprocal.is_empty() {
            assign_product(ring, product, factor, other, 0, aligned(&mut self.work));
            return self.rem(ring, x, product);
        }
        if d <= TINY_DEGREE {
            return tiny_product(ring, x, y, [b, reciprocal]);
        }
        assign_window(ring, product, factor, other, 0);
        assign(ring, x, product);
        if let Some(hi @ [_, ..]) = product.get(d..) {
            // Barrett's quotient: the top of hi·⌊x^(2d−1)/b⌋.
            let quotient = &mut self.quotient[..hi.len()];
            assign_window(ring, quotient, &reciprocal[d - hi.len()..], hi, hi.len() - 1);
            ring.kernels().convolve(x, &b[..d], quotient, 0, Sign::Minus, None);
        }
    }

    pub(crate) fn pow<R: Core<Elem = E>>(
        &mut self,
        ring: &R,
        r: &mut [E],
        base: &[E],
        exponent: &[u64],
        product: &mut [E],
    ) {
        let Some(top) = overplace_gf2x::bit_len(exponent).checked_sub(1) else {
            return assign(ring, r, &[ring.one()]);
        };
        if let ([r], &[base]) = (&mut *r, base) {
            let words = &exponent[..=top / 64];
            let step = |power: E, &word: &u64| {
                ring.mul(ring.pow(ring.pow(power, 1 << 32), 1 << 32), ring.pow(base, word))
            };
            *r = words[..top / 64].iter().rfold(ring.pow(base, words[top / 64]), step);
            return;
        }
        let base = trimmed(ring, base);
        assign(ring, r, base);
        for bit in (0..top).rev() {
            self.mul_assign(ring, r, None, product);
            if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
                self.mul_assign(ring, r, Some(base), product);
            }
        }
    }

    /// Sets `r` to the transposed product of `x` and the form at the start of `sequence`, which is twice as long.
    pub(crate) fn mul_transposed<R: Core<Elem = E>>(
        &mut self,
        ring: &R,
        r: &mut [E],
        x: &mut [E],
        sequence: &mut [E],
    ) {
        let Divisor { d, inverse } = self.divisor;
        self.with(
            ring,
            sequence,
            self.layout.filter(|layout| layout.transposes()),
            |divider, x, work| divider.div_rem_transposed(x, work),
            |x, b, work| chosen::div_rem_transposed(ring, x, b, inverse, work),
        );
        r.fill(ring.zero());
        with_reversed(ring, x, |reversed| {
            acc(ring, r, reversed, sequence, d - 1, ring.one(), aligned(&mut self.work))
        });
    }
}
