//! Interpolation in any workspace, after Giorgi, Grenet and Roche.
//!
//! Each round finds the top half of the coefficients that are left, with the bottom half as its workspace. If `n` are
//! left, they interpolate `yᵢ − xᵢⁿ·g(xᵢ)` at the first `n` points, where `g` is the part that is known. From the top down
//! they are the series `Π(1 − xⱼ·z)·Σ cᵢ/(1 − xᵢ·z)`, with Lagrange's weights `cᵢ`. That sum is taken a *group* of points
//! at a time, and only to as many terms as the round finds.

use overplace_remainder::raw::{rem, rem_assign};
use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, assign, clear, copy, floor_power_of_two, longer};
use overplace_toeplitz::raw::{lower_mul_assign, lower_solve};

use crate::batches::{differentiate, invert_all};
use crate::evaluation::evaluate;
use crate::room::{from_end, roomier};
use crate::roots::{combine, from_roots, series_of_roots, times_roots};

/// A group needs so many halves of its points as room, and some more for the smallest tree.
const GROUP_HALVES: usize = 7;
const SPARE: usize = 16;
/// The factors of other points are taken in pieces of at most the free room over this.
const PIECE_SHARE: usize = 3;

/// Sets `poly` to the polynomial that takes the values at the points.
pub(crate) fn interpolate<R: Core>(
    ring: &R,
    poly: &mut [R::Elem],
    points: &[R::Elem],
    values: &[R::Elem],
    work: &mut [R::Elem],
) -> Result<(), Error> {
    let (mut n, least) = (points.len(), &mut [ring.zero(); SPARE + GROUP_HALVES]);
    let work = longer(work, least);
    while n > 0 {
        let (unknown, known) = poly.split_at_mut(n);
        let (free, top) = unknown.split_at_mut(if n / 2 > work.len() { n / 2 } else { 0 });
        let left = free.len();
        Round { ring, points: &points[..n], values, known }.run(top, roomier(work, free))?;
        n = left;
    }
    Ok(())
}

struct Round<'a, R: Core> {
    ring: &'a R,
    points: &'a [R::Elem],
    values: &'a [R::Elem],
    known: &'a [R::Elem],
}

impl<R: Core> Round<'_, R> {
    /// Sets `top` to the top coefficients.
    fn run(&self, top: &mut [R::Elem], work: &mut [R::Elem]) -> Result<(), Error> {
        let ring = self.ring;
        let most = (work.len() - SPARE) * 2 / GROUP_HALVES;
        // Such lengths leave the transforms no padding.
        let step = if most >= self.points.len() {
            most
        } else {
            floor_power_of_two(most).max(3 * floor_power_of_two(most / 3))
        };
        clear(ring, top);
        for (start, group) in (0..).step_by(step).zip(self.points.chunks(step)) {
            let (work, series) = from_end(work, group.len() + 1);
            self.product_of_differences(series, start, work);
            let (rest, weights) = from_end(work, group.len());
            let (residue, room) = rest.split_at_mut(group.len());
            self.weights(weights, start, [residue, series], room)?;
            combine(ring, [weights, series], group, rest);
            if start > 0 {
                lower_mul_assign(ring, top, series, rest);
            }
            ring.kernels().add(top, weights);
            if group.len() < self.points.len() {
                lower_solve(ring, top, series, ring.one(), work);
            }
        }
        if step < self.points.len() {
            self.points.chunks(step).for_each(|group| times_roots(ring, top, group, work));
        }
        ring.kernels().reverse(top);
        Ok(())
    }

    /// Sets `root` to the product of the factors of the group at `start`. Leaves at the start of `work` the derivative of
    /// the product of all the factors, modulo that.
    fn product_of_differences(&self, root: &mut [R::Elem], start: usize, work: &mut [R::Elem]) {
        let (ring, len) = (self.ring, root.len() - 1);
        series_of_roots(ring, root, &self.points[start..start + len], work);
        copy(ring, work, root);
        ring.kernels().reverse(root);
        differentiate(ring, &mut work[..=len]);
        work.copy_within(1..=len, 0);
        let step = floor_power_of_two((work.len() - len) / PIECE_SHARE);
        for others in self.points[..start].chunks(step).chain(self.points[start + len..].chunks(step)) {
            let (product, work) = work.split_at_mut(len + others.len());
            let (rest, factor) = from_end(work, others.len() + 1);
            from_roots(ring, factor, others, rest);
            clear(ring, &mut product[len..]);
            lower_mul_assign(ring, product, factor, rest);
            rem_assign(ring, product, root, ring.one(), work);
        }
    }

    /// Sets `weights` to those of that group. Its residue and its root are spoilt.
    fn weights(
        &self,
        weights: &mut [R::Elem],
        start: usize,
        [residue, root]: [&mut [R::Elem]; 2],
        work: &mut [R::Elem],
    ) -> Result<(), Error> {
        let (ring, len, kernels) = (self.ring, weights.len(), self.ring.kernels());
        let group = &self.points[start..start + len];
        evaluate(ring, weights, residue, group, work);
        invert_all(ring, weights, self.points, start, residue)?;
        if self.known.is_empty() {
            kernels.mul(weights, &self.values[start..], ring.one());
            return Ok(());
        }
        if self.known.len() > len {
            rem(ring, residue, self.known, root, ring.one(), work);
        } else {
            assign(ring, residue, self.known);
        }
        let (found, powers) = (&mut root[..len], residue);
        evaluate(ring, found, powers, group, work);
        copy(ring, powers, group);
        for bit in 0..=self.points.len().ilog2() {
            if self.points.len() >> bit & 1 == 1 {
                kernels.mul(found, powers, ring.one());
            }
            for strip in powers.chunks_mut(work.len()) {
                copy(ring, work, strip);
                kernels.mul(strip, work, ring.one());
            }
        }
        kernels.sub(found, &self.values[start..]);
        kernels.mul(weights, found, ring.neg(ring.one()));
        Ok(())
    }
}
