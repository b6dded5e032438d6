//! Any window of a product of read-only operands.

use overplace_gf2x::raw::{Cyclotomic, Multiplier, roche};
use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, assign_window, clear, convolve, cut, floor_power_of_two};

use super::blocks::Blocks;
use super::lent::acc;
use super::method::Method;
use super::window::Window;
use super::{arnold, scaled};

/// Cyclotomic moduli win on operands so many times as long as transforms do, unless one level of Roche's is enough.
const CYCLOTOMIC_TRANSFORMS: usize = 64;
/// Copies of the operands may leave one in so many elements of the workspace to their product.
const KEPT_SHARE: usize = 4;
/// A ring that cannot transform this length has too few roots to gain by those moduli.
const TRANSFORM_PROBE: usize = 1 << 12;

/// `c[k] += w·(a·b)[offset + k]`. Sub-quadratic only if `work` is a fixed share of the operands.
pub fn acc_readonly<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let Some((window, a_range, b_range)) = Window::of(c, a, b, offset).trim() else { return };
    let (c, a, b) = (&mut c[..window.c], &a[a_range], &b[b_range]);
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let window = window.ordered();
    let blocks = match Method::choose(ring, window, work.len()) {
        Method::Schoolbook => return convolve(ring, c, a, b, window.offset, w),
        Method::Blocks(blocks) => Some(blocks),
        _ if 2 * (a.len() + b.len()) <= work.len() => None,
        Method::Rootless if 3 * (a.len() + b.len()) <= 2 * work.len() => None,
        _ => Blocks::largest(ring, window, work.len()),
    };
    match blocks {
        Some(blocks) => blocks.run(ring, c, a, b, window.offset, w, work),
        None => through_copies(ring, c, a, b, window.offset, w, work),
    }
}

/// Copies pieces of the operands into the workspace, where they can be lent.
fn through_copies<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    // Karatsuba needs no workspace of its own, but Schönhage's blocks do.
    let kept = work.len() / KEPT_SHARE;
    let piece = Window::full(b.len().min(kept), b.len().min(kept));
    let room =
        work.len() - if kept > 0 && Method::choose(ring, piece, kept) == Method::Rootless { kept } else { 0 };
    // Where `c` is short, a piece of `b` should find room for all of `a` that it meets.
    let b_step = b.len().min(if 2 * c.len() <= room { (room + 1 - c.len()) / 2 } else { room / 2 });
    let a_step = a.len().min(room - b_step);
    if b_step == 0 {
        return convolve(ring, c, a, b, offset, w);
    }
    let (b_copy, work) = work.split_at_mut(b_step);
    let (a_copy, work) = work.split_at_mut(a_step);
    for (index, b) in b.chunks(b_step).enumerate() {
        let b_copy = &mut b_copy[..b.len()];
        b_copy.copy_from_slice(b);
        let b_shift = index * b_step;
        let end = a.len().min((offset + c.len()).saturating_sub(b_shift));
        for start in (offset.saturating_sub(b_shift + b.len() - 1)..end).step_by(a_step) {
            let a_copy = &mut a_copy[..a_step.min(end - start)];
            a_copy.copy_from_slice(&a[start..][..a_copy.len()]);
            let shift = start + b_shift;
            acc(
                ring,
                cut(c, shift.saturating_sub(offset)).1,
                a_copy,
                b_copy,
                offset.saturating_sub(shift),
                w,
                work,
            );
        }
    }
}

/// `c[k] = (a·b)[offset + k]`, in sub-quadratic time with any workspace.
///
/// What is not yet written of `c` is the workspace of what is, so `c` fills from the top down.
pub fn assign_product<R: Ring>(
    ring: &R,
    mut c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    offset: usize,
    work: &mut [R::Elem],
) {
    loop {
        let Some((window, a_range, b_range)) = Window::of(c, a, b, offset).trim() else {
            return c.fill(ring.zero());
        };
        let (wanted, zeros) = c.split_at_mut(window.c);
        clear(ring, zeros);
        let method = Method::choose(ring, window.ordered(), work.len());
        if method == Method::Schoolbook {
            return assign_window(ring, wanted, &a[a_range], &b[b_range], window.offset);
        }
        let full = window == Window::full(window.a, window.b);
        if let Method::Blocks(blocks) = method
            && full
            && blocks.assign(ring, wanted, [&a[a_range.clone()], &b[b_range.clone()]], work)
        {
            return;
        }
        if method == Method::Tree
            && full
            && Shape::covering(ring, window.c.next_power_of_two()).splits_in(ring)
        {
            return arnold::mul(ring, wanted, &a[a_range], &b[b_range], work);
        }
        // Copies of the operands can be lent, which beats residues unless those have transforms.
        let is_roomy =
            method == Method::Rootless && ring.lifting().is_none() && window.c + window.c / 2 <= work.len();
        if method == Method::Rootless
            && full
            && !is_roomy
            && scaled::mul(ring, wanted, &a[a_range.clone()], &b[b_range.clone()], work)
        {
            return;
        }
        if (method == Method::Karatsuba || method == Method::Rootless && !is_roomy) && full {
            let (coefficients, a, b) = (Coefficients(ring), &a[a_range], &b[b_range]);
            let moduli = outgrows_karatsuba(ring, window, work.len())
                .then(|| Cyclotomic::new(&coefficients, window.c, work.len()));
            return match moduli.flatten() {
                Some(moduli) => moduli.mul(wanted, a, b, work),
                None => roche(&coefficients, wanted, a, b, work),
            };
        }
        let top = if method == Method::Tree { floor_power_of_two(window.c / 5) } else { window.c / 4 };
        if matches!(method, Method::Blocks(_)) || is_roomy || top == 0 || window.c - top <= work.len() {
            wanted.fill(ring.zero());
            return acc_readonly(ring, wanted, a, b, offset, ring.one(), work);
        }
        let (rest, top) = wanted.split_at_mut(window.c - top);
        top.fill(ring.zero());
        acc_readonly(ring, top, a, b, offset + rest.len(), ring.one(), rest);
        c = rest;
    }
}

/// Returns whether products in the unwritten output beat Roche's levels down to the workspace.
fn outgrows_karatsuba<R: Ring>(ring: &R, window: Window, work: usize) -> bool {
    let (side, thresholds) = (window.side(), ring.thresholds());
    let fits = |size: usize, work: usize| {
        Plan::cyclic(ring, size, side).is_some_and(|plan| 2 * plan.spectrum_len() <= work)
    };
    side / CYCLOTOMIC_TRANSFORMS >= thresholds.transform.min(thresholds.lifting).max(1)
        && fits(floor_power_of_two(side).min(TRANSFORM_PROBE), usize::MAX)
        && !fits(side.next_power_of_two(), work)
}

/// A ring's coefficients, for Roche's product.
struct Coefficients<'a, R>(&'a R);

impl<R: Ring> Multiplier for Coefficients<'_, R> {
    type Elem = R::Elem;

    const SPILL: usize = 0;

    fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    fn add(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.0.kernels().add(a, b);
    }

    fn sub(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.0.kernels().sub(a, b);
    }

    fn schoolbook(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) {
        convolve(self.0, c, a, b, 0, self.0.one());
    }

    fn fits(&self, n: usize, work: usize) -> bool {
        matches!(Method::choose(self.0, Window::full(n, n), work), Method::Schoolbook | Method::Blocks(_))
    }

    fn add_product(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
        acc_readonly(self.0, c, a, b, 0, self.0.one(), work);
    }

    fn assign_product(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
        assign_product(self.0, c, a, b, 0, work);
    }
}
