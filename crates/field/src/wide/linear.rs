//! Slice arithmetic in rows, a strip at a time.

use super::arithmetic::Arithmetic;
use super::elements::{ElementWalk, Source, Target};
use super::layers::WideTwiddles;
use super::tile::Tiles;
use super::words::Words;

/// The rows of a strip.
const STRIP: usize = 8;

/// What is done to the first `len` elements of `a`.
pub(super) struct LinearTask<'a, 'b> {
    pub(super) a: &'a mut dyn Target,
    pub(super) len: usize,
    pub(super) operation: Operation<'b>,
}

pub(super) enum Operation<'a> {
    /// `a *= w`.
    Scale(Words),
    /// `a += w·b`.
    AddScaled(&'a dyn Source, Words),
    /// `a[i] *= w·b[i]`.
    Mul(&'a dyn Source, Words),
    /// One layer with the twiddle `w`, backward or not, whose high half is the slice.
    Butterflies(&'a mut dyn Target, Words, bool),
    /// Sets `a` to a sum of pointwise products, given the words of 1.
    Dot(&'a [[&'a dyn Source; 2]], Words),
    /// Sets `a` to the values at the points of a polynomial that has `terms` terms.
    Horner { poly: &'a dyn Source, terms: usize, points: &'a dyn Source },
}

// Inlined, its rows would lie on the stack under every transform too.
#[inline(never)]
pub(super) fn run<A: Arithmetic>(tiles: &Tiles<A>, LinearTask { a, len, operation }: &mut LinearTask) {
    let raised = match *operation {
        Operation::Scale(w) | Operation::AddScaled(_, w) | Operation::Butterflies(_, w, _) => tiles.raised(w),
        Operation::Mul(_, w) => tiles.weight(w),
        Operation::Dot(pairs, one) => return dot(tiles, (*a, *len), pairs, one),
        Operation::Horner { poly, terms, points } => return horner(tiles, (*a, *len), (poly, terms), points),
    };
    let (mut room, mut w) = ([A::ZERO; 2 * STRIP], [A::NO_MULTIPLES]);
    tiles.expand(&mut w[0], &tiles.splat(raised));
    for start in (0..*len).step_by(STRIP * A::WIDTH) {
        let (count, walk) =
            ((*len - start).div_ceil(A::WIDTH).min(STRIP), ElementWalk::along(start, A::WIDTH));
        let (rows, others) = room[..2 * count].split_at_mut(count);
        tiles.load(rows, 1, *a, walk);
        match operation {
            Operation::AddScaled(b, _) => {
                tiles.load(others, 1, *b, walk);
                tiles.scale(others, 1, &w[0]);
                tiles.add(rows, others);
            }
            Operation::Mul(b, _) => {
                tiles.load(others, 1, *b, walk);
                tiles.mul(rows, others);
                tiles.scale(rows, 1, &w[0]);
            }
            Operation::Butterflies(b, _, backward) => {
                tiles.load(others, 1, *b, walk);
                let twiddles = WideTwiddles { table: &w, layers: 1, by_layer: false, is_cyclic: false };
                let both = &mut room[..2 * count];
                if *backward {
                    tiles.backward(both, &twiddles)
                } else {
                    tiles.forward(both, &twiddles)
                }
                tiles.store(&mut both[count..], 1, *b, walk);
            }
            _ => tiles.scale(rows, 1, &w[0]),
        }
        tiles.store(&mut room[..count], 1, *a, walk);
    }
}

/// Its large frame must stay out of the other operations.
#[inline(never)]
fn dot<A: Arithmetic>(
    tiles: &Tiles<A>,
    (c, len): (&mut dyn Target, usize),
    pairs: &[[&dyn Source; 2]],
    one: Words,
) {
    let (mut x, mut y, mut w) = ([A::ZERO; STRIP], [A::ZERO; STRIP], A::NO_MULTIPLES);
    tiles.expand(&mut w, &tiles.splat(tiles.weight(one)));
    for start in (0..len).step_by(STRIP * A::WIDTH) {
        let (count, walk) =
            ((len - start).div_ceil(A::WIDTH).min(STRIP), ElementWalk::along(start, A::WIDTH));
        let (x, y, sums) = (&mut x[..count], &mut y[..count], &mut [A::EMPTY_SUM; STRIP][..count]);
        for (index, &[a, b]) in pairs.iter().enumerate() {
            tiles.load(x, 1, a, walk);
            tiles.load(y, 1, b, walk);
            tiles.add_products(sums, [x, y], index);
        }
        tiles.totals(x, sums);
        tiles.scale(x, 1, &w);
        tiles.store(x, 1, c, walk);
    }
}

/// A row of points at a time, each of which gets its multiples.
fn horner<A: Arithmetic>(
    tiles: &Tiles<A>,
    (values, len): (&mut dyn Target, usize),
    (poly, terms): (&dyn Source, usize),
    points: &dyn Source,
) {
    let (mut raising, mut x, mut strip) = (A::NO_MULTIPLES, A::NO_MULTIPLES, [A::ZERO; STRIP]);
    // Raising is a product by the element whose words are the raised form of 1.
    tiles.expand(&mut raising, &tiles.splat(tiles.raised(tiles.raised_one)));
    for start in (0..len).step_by(A::WIDTH) {
        let (walk, mut sum) = (ElementWalk::along(start, A::WIDTH), [A::ZERO]);
        tiles.load(&mut sum, 1, points, walk);
        tiles.scale(&mut sum, 1, &raising);
        tiles.expand(&mut x, &sum[0]);
        for first in (0..terms).step_by(STRIP).rev() {
            let strip = &mut strip[..STRIP.min(terms - first)];
            tiles.load(
                strip,
                1,
                poly,
                ElementWalk { start: first, row_step: 1, lane_step: 0, width: A::WIDTH },
            );
            for (place, term) in strip.iter().enumerate().rev() {
                if first + place + 1 == terms {
                    sum = [*term];
                } else {
                    tiles.scale(&mut sum, 1, &x);
                    tiles.add(&mut sum, core::slice::from_ref(term));
                }
            }
        }
        tiles.store(&mut sum, 1, values, walk);
    }
}
