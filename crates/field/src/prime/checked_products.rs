//! Pointwise products that check their operands as they go. A check of its own would take as long as the products.

use overplace_ring::raw::Kernels;
use overplace_ring::raw::lanes::Transforms;
use overplace_simd::raw::{Word, enter};

use super::dispatch::Dispatch;
use super::word_core::WordCore;
use crate::jobs::KernelJob;

/// So many words are checked, and then multiplied. They are whole vectors on every back end.
const STRIP: usize = 32;

/// Adds the products of whole strips, up to the first with a word above `limit`.
pub struct CheckedProducts<'a, T> {
    c: &'a mut [T],
    factors: [&'a [T]; 2],
    limit: T,
    /// Counts the words that are done.
    done: &'a mut usize,
}

impl<T: Word> KernelJob<T> for CheckedProducts<'_, T> {
    #[inline]
    fn run<L: Transforms<Elem = T>>(self, lanes: L) {
        let Self { c, factors, limit, done } = self;
        *done = enter!(lanes, move || {
            let (times, c) = (lanes.multiplication(), c.as_chunks_mut::<STRIP>().0);
            let [a, b] = [
                &factors[0].as_chunks::<STRIP>().0[..c.len()],
                &factors[1].as_chunks::<STRIP>().0[..c.len()],
            ];
            for index in 0..c.len() {
                let (c, a, b, mut is_unreduced) = (&mut c[index], &a[index], &b[index], false);
                for i in 0..STRIP {
                    is_unreduced |= (c[i] > limit) | (a[i] > limit) | (b[i] > limit);
                }
                if is_unreduced {
                    return index * STRIP;
                }
                for vector in 0..STRIP / L::WIDTH {
                    let at = vector * L::WIDTH;
                    let sum =
                        lanes.add(lanes.load(&c[at..]), times(lanes.load(&a[at..]), lanes.load(&b[at..])));
                    lanes.store(&mut c[at..], sum);
                }
            }
            c.len() * STRIP
        });
    }
}

impl<T: Dispatch> WordCore<'_, T> {
    /// [`Shortcuts::checked_mul_acc`](overplace_ring::raw::Shortcuts::checked_mul_acc), for whole strips.
    pub(super) fn add_checked_products(&self, c: &mut [T], [a, b]: [&[T]; 2]) -> bool {
        let (limit, mut done) = (T::truncate(self.tables.modulus.p - 1), 0);
        if c.len().is_multiple_of(STRIP) {
            self.on_lanes(CheckedProducts { c, factors: [a, b], limit, done: &mut done });
        }
        if 0 < done && done < c.len() {
            // The limit is −1, so this takes the products away again.
            self.scale(&mut c[..done], limit);
            self.mul_acc(&mut c[..done], &a[..done], &b[..done]);
            self.scale(&mut c[..done], limit);
        }
        done == c.len()
    }
}
