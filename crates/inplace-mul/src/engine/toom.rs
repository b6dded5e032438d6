//! Windows of read-only operands that are many times as long as a transform in the workspace.
//!
//! This is the transpose of Toom's product, on *rows* of `s` coefficients. A stretch of `a` with `K` rows is a sum of
//! `K` sequences, in each of which every row is `cₖ` times the one before. Multiplying such a sequence by a piece of `b` is
//! one product modulo `xˢ − 1/cₖ`. With `1/cₖ = (λᵏ)ˢ`, the twist `x → λᵏ·x` makes that product cyclic.
//!
//! So each coefficient is transformed only a few times. What grows with `K` is the sums of rows, which are cheap.

use overplace_ntt::raw::Binomial;
use overplace_ring::raw::{Core, Kernels, add_multiple, clear, cut, head};

use super::twist::twist;
use crate::choice::{ToomCut, Window};

/// So many rows are summed at once. A CPU cannot follow many more through memory.
const GROUP: usize = 8;

/// `c[k] += w·(a·b)[offset + k]`, a part of `c` at a time.
pub(super) fn run<R: Core>(
    ring: &R,
    cut: ToomCut,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (size, count, lambda) = (cut.plan.shape.degree(), cut.points(), ring.of_word(cut.lambda.into()));
    let lambdas = [lambda, inverse(ring, lambda)];
    let (product, work) = work.split_at_mut(count + 1);
    let (weights, work) = work.split_at_mut(count + cut.b_rows);
    let (for_a, for_b) = weights.split_at_mut(count);
    points_polynomial(ring, product, ring.pow(lambdas[1], size as u64));
    for k in 0..count {
        let thetas = lambdas.map(|lambda| ring.pow(lambda, k as u64));
        let [ratio, point] = thetas.map(|theta| ring.pow(theta, size as u64));
        lagrange(ring, for_a, product, point);
        for_b.iter_mut().fold(ring.one(), |power, slot| {
            *slot = power;
            ring.mul(power, ratio)
        });
        let sequence = Sequence { ring, cut, thetas, for_a, for_b };
        let w = ring.mul(w, ring.pow(point, cut.b_rows as u64));
        for (offset, c) in (offset..).step_by(cut.c_rows * size).zip(c.chunks_mut(cut.c_rows * size)) {
            if let Some((window, a_range, b_range)) = Window::of(c, a, b, offset).trim() {
                let row = sequence.product([&a[a_range], &b[b_range]], window.offset, work);
                Binomial { period: size, ratio: point }.unfold(ring, c, row, w);
            }
        }
    }
}

fn inverse<R: Core>(ring: &R, x: R::Elem) -> R::Elem {
    ring.inv(x).expect("the chooser checked the points")
}

/// Sets `product` to `Π(y − cₖ)`, over the first powers of `step`.
fn points_polynomial<R: Core>(ring: &R, product: &mut [R::Elem], step: R::Elem) {
    let mut point = ring.one();
    product.fill(ring.one());
    for degree in 1..product.len() {
        for r in (0..degree).rev() {
            let below = if r > 0 { product[r - 1] } else { ring.zero() };
            product[r] = ring.sub(below, ring.mul(point, product[r]));
        }
        point = ring.mul(point, step);
    }
}

/// Sets `basis` to the polynomial that is 1 at `point`, and 0 at the other roots of `product`.
fn lagrange<R: Core>(ring: &R, basis: &mut [R::Elem], product: &[R::Elem], point: R::Elem) {
    let (mut term, mut value) = (ring.zero(), ring.zero());
    for (slot, &above) in basis.iter_mut().zip(&product[1..]).rev() {
        term = ring.add(ring.mul(term, point), above);
        (*slot, value) = (term, ring.add(ring.mul(value, point), term));
    }
    ring.kernels().scale(basis, inverse(ring, value));
}

/// One of the sequences.
struct Sequence<'a, R: Core> {
    ring: &'a R,
    cut: ToomCut,
    /// Its twist, and the inverse of that.
    thetas: [R::Elem; 2],
    /// The weights of the rows of a stretch, and of a piece.
    for_a: &'a [R::Elem],
    for_b: &'a [R::Elem],
}

impl<R: Core> Sequence<'_, R> {
    /// Returns the first row of its products with all the pieces of `b`.
    fn product<'w>(&self, [a, b]: [&[R::Elem]; 2], offset: usize, work: &'w mut [R::Elem]) -> &'w [R::Elem] {
        let Self { ring, cut: ToomCut { plan, b_rows, .. }, thetas, .. } = *self;
        let (size, step) = (plan.shape.degree(), b_rows * plan.shape.degree());
        let (spectrum, work) = work.split_at_mut(plan.spectrum_len());
        let (other, work) = work.split_at_mut(plan.spectrum_len());
        let (sum, work) = work.split_at_mut(size);
        clear(ring, sum);
        for (end, piece) in (step..).step_by(step).zip(b.chunks(step)) {
            let stretch = a.get(offset.saturating_sub(end)..).unwrap_or(&[]);
            sum_rows(ring, &mut spectrum[..size], (stretch, end.saturating_sub(offset)), self.for_a);
            sum_rows(ring, &mut other[..size], (piece, 0), self.for_b);
            twist(ring, &mut [&mut spectrum[..size], &mut other[..size]], size, thetas[0], work);
            plan.forward_in_place(ring, spectrum, size);
            plan.forward_in_place(ring, other, size);
            plan.multiply(ring, spectrum, other, false);
            ring.kernels().add(sum, spectrum);
        }
        twist(ring, &mut [sum], size, thetas[1], spectrum);
        sum
    }
}

/// Sets `sum` to the weighted sum of the rows of `a`, which starts after so many `zeros`.
fn sum_rows<R: Core>(ring: &R, sum: &mut [R::Elem], (a, zeros): (&[R::Elem], usize), weights: &[R::Elem]) {
    let (size, skip) = (sum.len(), zeros % sum.len());
    clear(ring, sum);
    let Some((&first, weights)) = weights.get(zeros / size..).and_then(<[_]>::split_first) else { return };
    add_multiple(ring, cut(sum, skip).1, a, first);
    let rest = head(a.get(size - skip..).unwrap_or(&[]), weights.len() * size);
    let (whole, last) = rest.split_at(rest.len() - rest.len() % size);
    for (rows, weights) in whole.chunks(GROUP * size).zip(weights.chunks(GROUP)) {
        ring.kernels().combine(sum, rows, &weights[..rows.len() / size]);
    }
    if !last.is_empty() {
        add_multiple(ring, sum, last, weights[whole.len() / size]);
    }
}
