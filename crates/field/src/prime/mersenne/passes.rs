//! The vector loops of a complex transform. Each takes consecutive blocks, from the node `first` on.

use overplace_simd::raw::Memory;
use overplace_simd::raw::enter;

use super::Mersenne;
use super::lanes::{ComplexLanes, Dot};
use super::roots::CircleConstants;
use crate::prime::tables::MAX_LANES;

/// So many coefficients are laid out before any is read: a load across two recent stores would stall.
const BATCH: usize = 4 * MAX_LANES;

/// What the order of the passes is written in. Backward, each layer leaves a factor 2.
pub(super) trait ComplexPasses<T> {
    fn width(&self) -> usize;
    /// The layer of one block.
    fn one_layer(&self, block: [&mut [T]; 2], node: usize, backward: bool);
    /// Two layers of each block of `size`.
    fn two_layers(&self, blocks: [&mut [T]; 2], size: usize, first: usize, backward: bool);
    /// Multiplies the residues in two spectra, vector by vector.
    fn products(&self, leaf: [&mut [T]; 2], other: [&[T]; 2], first: usize);
}

impl<T: Mersenne, S: Dot<T>> ComplexPasses<T> for S {
    fn width(&self) -> usize {
        <S as Memory<T>>::WIDTH
    }

    fn one_layer(&self, [re, im]: [&mut [T]; 2], node: usize, backward: bool) {
        let (s, half, w) = (*self, re.len() / 2, CircleConstants::<T, 1>::from(node).advance());
        enter!(s, move || {
            let w = s.broadcast(if backward { w.conjugate() } else { w });
            for at in (0..half).step_by(S::WIDTH) {
                let (x, y) = (s.read([re, im], at), s.read([re, im], half + at));
                let [x, y] = s.both(x, if backward { y } else { s.times(y, w) });
                s.write([re, im], at, x);
                s.write([re, im], half + at, if backward { s.times(y, w) } else { y });
            }
        });
    }

    fn two_layers(&self, blocks: [&mut [T]; 2], size: usize, first: usize, backward: bool) {
        let s = *self;
        if backward {
            enter!(s, move || radix_four::<T, S, true>(s, blocks, size, first));
        } else {
            enter!(s, move || radix_four::<T, S, false>(s, blocks, size, first));
        }
    }

    fn products(&self, leaf: [&mut [T]; 2], other: [&[T]; 2], first: usize) {
        let s = *self;
        enter!(s, move || windows(s, leaf, other, first));
    }
}

#[inline(always)]
fn quarters<T>(a: &mut [T], len: usize) -> [&mut [T]; 4] {
    let (x0, rest) = a.split_at_mut(len);
    let (x1, rest) = rest.split_at_mut(len);
    let (x2, rest) = rest.split_at_mut(len);
    [x0, x1, x2, &mut rest[..len]]
}

/// The four moduli below a node have the constants `w`, `−w`, `i·w` and `−i·w`, so three products serve.
#[inline(always)]
fn radix_four<T: Mersenne, S: Dot<T>, const BACKWARD: bool>(
    s: S,
    [re, im]: [&mut [T]; 2],
    size: usize,
    first: usize,
) {
    let (mut constants, len) = (CircleConstants::<T, 2>::from(first), size / 4);
    for (re, im) in re.chunks_exact_mut(size).zip(im.chunks_exact_mut(size)) {
        let w = if BACKWARD { constants.advance().conjugate() } else { constants.advance() };
        let square = w.mul(w);
        let [w1, w2, w3] = [s.broadcast(w), s.broadcast(square), s.broadcast(square.mul(w))];
        let ([r0, r1, r2, r3], [i0, i1, i2, i3]) = (quarters(re, len), quarters(im, len));
        for at in (0..len / S::WIDTH).map(|index| index * S::WIDTH) {
            let [x0, x1, x2, x3] =
                [s.read([r0, i0], at), s.read([r1, i1], at), s.read([r2, i2], at), s.read([r3, i3], at)];
            let y = if const { BACKWARD } {
                let ([even, odd], [upper_even, upper_odd]) = (s.both(x0, x1), s.both(x2, x3));
                let ([y0, y2], [y3, y1]) = (s.both(even, upper_even), s.both_turned(odd, upper_odd));
                [y0, s.times(y1, w1), s.times(y2, w2), s.times(y3, w3)]
            } else {
                let [even, upper_even] = s.both(x0, s.times(x2, w2));
                let [odd, upper_odd] = s.both(s.times(x1, w1), s.times(x3, w3));
                let ([y0, y1], [y2, y3]) = (s.both(even, odd), s.both_turned(upper_even, upper_odd));
                [y0, y1, y2, y3]
            };
            s.write([r0, i0], at, y[0]);
            s.write([r1, i1], at, y[1]);
            s.write([r2, i2], at, y[2]);
            s.write([r3, i3], at, y[3]);
        }
    }
}

/// Modulo `x^WIDTH − c`, the coefficients of `x^j·a` are a window of `c·a` followed by `a`.
#[inline(always)]
fn windows<T: Mersenne, S: Dot<T>>(s: S, [re, im]: [&mut [T]; 2], other: [&[T]; 2], first: usize) {
    let (width, mut constants) = (S::WIDTH, CircleConstants::<T, 0>::from(first));
    let [mut wide_re, mut wide_im] = [[T::zero(); 2 * BATCH]; 2];
    for (batch, (re, im)) in re.chunks_mut(BATCH).zip(im.chunks_mut(BATCH)).enumerate() {
        let other = [&other[0][batch * BATCH..][..re.len()], &other[1][batch * BATCH..][..re.len()]];
        for at in (0..re.len() / width).map(|index| index * width) {
            let x = s.read([re, im], at);
            s.write([&mut wide_re, &mut wide_im], 2 * at + width, x);
            if const { S::WIDTH > 1 } {
                s.write([&mut wide_re, &mut wide_im], 2 * at, s.times(x, s.broadcast(constants.advance())));
            }
        }
        for at in (0..re.len() / width).map(|index| index * width) {
            let wide = [&wide_re[2 * at..][..2 * width], &wide_im[2 * at..][..2 * width]];
            let factors = [&other[0][at..][..width], &other[1][at..][..width]];
            let mut sum = [s.splat(T::zero()); 2];
            for (j, (&y_re, &y_im)) in factors[0].iter().zip(factors[1]).enumerate() {
                let term = s.times(s.read(wide, width - j), [s.splat(y_re), s.splat(y_im)]);
                sum = [s.plus(sum[0], term[0]), s.plus(sum[1], term[1])];
            }
            s.write([re, im], at, sum);
        }
    }
}
