//! Division in blocks, where each block of the divisor and of the quotient is transformed once.
//!
//! Blocks run from the top of the dividend down. They are counted from degree `d`, so the first block of the
//! quotient and the last of the remainder may be short.

use core::ops::Range;

use overplace_ring::raw::{Core, Kernels, assign, clear, copy, cut};
use overplace_toeplitz::raw::{Recurrence, Relaxed, Series};

/// What is left of the dividend.
pub enum Dividend<'a, E> {
    /// All of it, which the remainder and the quotient replace.
    Whole(&'a mut [E]),
    /// Its top `d` coefficients, that of degree `k` at `k mod d`; and the dividend as it was.
    Top(&'a mut [E], &'a [E]),
}

/// Divides by `b`, given the inverse of its leading coefficient.
pub fn divide_in_blocks<R: Core>(
    ring: &R,
    blocks: Relaxed,
    mut dividend: Dividend<R::Elem>,
    b: &[R::Elem],
    inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let len = match &mut dividend {
        Dividend::Whole(a) => a.len(),
        Dividend::Top(top, a) => {
            let start = a.len() - top.len();
            in_ring(top, start..a.len(), |part, at| copy(ring, part, &a[start + at..]));
            a.len()
        }
    };
    let (table, work) = work.split_at_mut(blocks.tables_len());
    blocks.leaf.prepare_reversed_inverse(ring, table, Series::Downward(b), inverse, work);
    let mut division = Division { ring, blocks, dividend, len, b, table };
    let transformed = blocks.run(ring, &mut division, work);
    transformed.finish(&mut Division { table: &[], ..division }, table);
}

/// Visits the one or two parts of `top` that hold these degrees, each with its place among them.
fn in_ring<E>(top: &mut [E], degrees: Range<usize>, mut visit: impl FnMut(&mut [E], usize)) {
    let (wrapped, straight) = top.split_at_mut(degrees.start % top.len());
    let straight = cut(straight, degrees.len()).0;
    visit(straight, 0);
    visit(&mut wrapped[..degrees.len() - straight.len()], straight.len());
}

struct Division<'a, 'b, R: Core> {
    ring: &'a R,
    blocks: Relaxed,
    dividend: Dividend<'a, R::Elem>,
    /// The dividend's length.
    len: usize,
    b: &'a [R::Elem],
    /// The leaf's inverse of the reversed divisor.
    table: &'b [R::Elem],
}

impl<R: Core> Division<'_, '_, R> {
    /// Returns the degree at which block `index` would end, if it were whole.
    fn end(&self, index: usize) -> usize {
        let (d, block) = (self.b.len() - 1, self.blocks.leaf.len);
        d + (self.len - d).next_multiple_of(block) - index * block
    }
}

impl<R: Core> Recurrence<R::Elem> for Division<'_, '_, R> {
    fn window(&self, distance: usize, window: &mut [R::Elem]) {
        let end = self.b.len() - 1 - (distance - 1) * window.len() / 2;
        let (zeros, terms) = window.split_at_mut(window.len().saturating_sub(end));
        clear(self.ring, zeros);
        assign(self.ring, terms, &self.b[end - terms.len()..]);
    }

    fn absorb(&mut self, index: usize, sum: &[R::Elem]) {
        let (kernels, end) = (self.ring.kernels(), self.end(index));
        let (start, sum) = (end.saturating_sub(sum.len()), &sum[sum.len().saturating_sub(end)..]);
        match &mut self.dividend {
            Dividend::Whole(a) => kernels.sub(&mut a[start..], sum),
            Dividend::Top(top, _) => in_ring(top, start..end, |part, at| kernels.sub(part, &sum[at..])),
        }
    }

    fn solve(&mut self, index: usize, room: &mut [R::Elem]) -> usize {
        let (ring, leaf, end) = (self.ring, self.blocks.leaf, self.end(index));
        let (start, end) = (end - leaf.len, end.min(self.len));
        match &mut self.dividend {
            Dividend::Whole(a) => copy(ring, room, &a[start..end]),
            Dividend::Top(top, a) => {
                let next = &a[start - top.len()..];
                in_ring(top, start..end, |part, at| {
                    copy(ring, &mut room[at..], part);
                    copy(ring, part, &next[at..]);
                });
            }
        }

        leaf.apply_in(ring, end - start, self.table, room);

        if let Dividend::Whole(a) = &mut self.dividend {
            copy(ring, &mut a[start..end], room);
        }
        end - start
    }
}
