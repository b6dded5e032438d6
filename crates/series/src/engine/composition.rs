//! Composition by Kinoshita and Li's algorithm.
//!
//! The numbers `[x^(n−1)] w·gᵏ` are the coefficients in `y` of `[x^(n−1)] w/Q`, where `Q = 1 − y·g(x)`.
//! Multiplying above and below by `Q(−x)` leaves an even denominator, so half of the numerator can go: the
//! degree in `x` halves, and that in `y` doubles. The transpose of that map takes `f` to `f(g)`, reversed.
//!
//! With `Q = 1 + y·(E + x·O)`, for `E` and `O` in `z = x²`, the next `Q` is `1 + y·(2E + y·(E² − z·O²))`.

use alloc::vec::Vec;

use overplace_inplace_mul::raw::assign_product;
use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, assign, clear, copy, head, trimmed, with_room, zeros};

use super::power::{low_product, product_len};

/// Up to this many terms of `f`, one product for each is faster.
const HORNER: usize = 24;

/// The sizes of one level. A polynomial in `x` and `y` is packed in *rows*, one for each power of `y`.
#[derive(Clone, Copy)]
struct Level {
    /// The terms in `x`.
    len: usize,
    rows: usize,
    /// The rows that matter in the end.
    most_rows: usize,
}

impl Level {
    fn next(self) -> Self {
        Self { len: self.len.div_ceil(2), rows: self.most_rows.min(2 * self.rows), ..self }
    }

    /// Returns the distance of rows in `z` at which their products do not overlap.
    fn pitch(self) -> usize {
        2 * self.next().len - 1
    }

    /// Returns the length of `E` or `O`, packed at that distance.
    fn part_len(self) -> usize {
        (self.rows - 1) * self.pitch() + self.next().len
    }

    /// Returns the length of the rows of a product that the next level needs.
    fn product_len(self) -> usize {
        (self.next().rows - 1) * self.pitch()
    }

    /// Sets `part` to `E` or `O`, by its parity.
    fn split<R: Core>(self, ring: &R, part: &mut [R::Elem], q: &[R::Elem], parity: usize) {
        clear(ring, part);
        for (part, row) in part.chunks_mut(self.pitch()).zip(q.chunks_exact(self.len)) {
            part.iter_mut().zip(row[parity..].chunks(2)).for_each(|(slot, pair)| *slot = pair[0]);
        }
    }

    /// Sets `next`, which holds zeros, to the denominator after `q`. Both lack their 1 and a factor `y`.
    fn square<R: Core>(self, ring: &R, next: &mut [R::Elem], q: &[R::Elem], room: CompositionRoom<R::Elem>) {
        let ([part, product, _], work) = room.parts(self);
        let len = self.next().len;
        for parity in [0, 1] {
            self.split(ring, part, q, parity);
            assign_product(ring, product, part, part, 0, work);
            for (row, square) in next.chunks_exact_mut(len).skip(1).zip(product.chunks(self.pitch())) {
                if parity == 0 { copy(ring, row, square) } else { ring.kernels().sub(&mut row[1..], square) }
            }
            for (row, even) in
                next.chunks_exact_mut(len).zip(part.chunks(self.pitch())).filter(|_| parity == 0)
            {
                (0..2).for_each(|_| ring.kernels().add(row, even));
            }
        }
    }

    /// The transpose of one step on the numerator: sets `w` from `next`, that of the next level.
    ///
    /// The step keeps the part `A` whose parity is that of the last term, and drops the other, `B`. It gives
    /// `A + y·(A·E − B·O)`, where `B` has a factor `z` if it is the odd part.
    fn back<R: Core>(
        self,
        ring: &R,
        w: &mut [R::Elem],
        next: &[R::Elem],
        q: &[R::Elem],
        room: CompositionRoom<R::Elem>,
    ) {
        let ([part, sequence, sums], work) = room.parts(self);
        let (len, kept) = (self.next().len, (self.len - 1) % 2);
        for (packed, row) in sequence.chunks_mut(self.pitch()).zip(next.chunks_exact(len).skip(1)) {
            assign(ring, packed, row);
        }
        for parity in [0, 1] {
            self.split(ring, part, q, parity);
            ring.kernels().reverse(part);
            assign_product(ring, sums, sequence, part, part.len() - 1, work);
            let rows = w.chunks_exact_mut(self.len).zip(sums.chunks(self.pitch()));
            for ((row, sums), old) in rows.zip(next.chunks_exact(len)) {
                if parity == 0 {
                    let terms = sums.iter().zip(old).map(|(&sum, &old)| ring.add(sum, old));
                    row[kept..].chunks_mut(2).zip(terms).for_each(|(pair, term)| pair[0] = term);
                } else {
                    let terms = sums[1 - kept..].iter().map(|&sum| ring.neg(sum));
                    row[1 - kept..].chunks_mut(2).zip(terms).for_each(|(pair, term)| pair[0] = term);
                }
            }
        }
    }
}

/// The buffers of a level's products, and their workspace.
struct CompositionRoom<'a, E>(&'a mut [E], &'a mut [E]);

impl<'a, E> CompositionRoom<'a, E> {
    fn parts(self, level: Level) -> ([&'a mut [E]; 3], &'a mut [E]) {
        let (part, rest) = self.0.split_at_mut(level.part_len());
        let (sums, rest) = rest.split_at_mut(level.part_len());
        ([part, &mut rest[..level.product_len()], sums], self.1)
    }
}

/// `out = f(g)`, for zeros in `out`, and `g[0] = 0`.
pub(crate) fn compose<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    f: &[R::Elem],
    g: &[R::Elem],
) -> Result<(), Error> {
    let g = trimmed(ring, head(g, out.len()));
    let Some(low) = g.iter().position(|&x| x != ring.zero()) else {
        copy(ring, out, head(f, 1));
        return Ok(());
    };
    let f = trimmed(ring, head(f, out.len().div_ceil(low)));
    if low + 1 == g.len() || f.len() <= 1 {
        let mut power = ring.one();
        for (slot, &x) in out.iter_mut().step_by(low).zip(f) {
            (*slot, power) = (ring.mul(x, power), ring.mul(power, g[low]));
        }
        return Ok(());
    }
    let len = out.len().min((f.len() - 1).saturating_mul(g.len() - 1).saturating_add(1));
    let horner = HORNER.min(ring.thresholds().karatsuba);
    if f.len() <= horner {
        by_horner(ring, &mut out[..len], f, g)
    } else {
        by_levels(ring, &mut out[..len], f, g)
    }
}

fn by_horner<R: Core>(ring: &R, out: &mut [R::Elem], f: &[R::Elem], g: &[R::Elem]) -> Result<(), Error> {
    let len = out.len();
    with_room(ring, len + product_len(ring, len), |work| {
        let (work, spare) = work.split_at_mut(work.len() - len);
        let mut known = 0;
        // What stands at `f[i]` is still to be multiplied by `gⁱ`, so its last `i` terms do not matter.
        for (i, &coefficient) in f.iter().enumerate().rev() {
            let end = if known == 0 { 1 } else { (len - i).min(known + g.len() - 1) };
            copy(ring, spare, &out[..known]);
            low_product(ring, &mut out[1..end], &spare[..known], &g[1..], work);
            (out[0], known) = (coefficient, end);
        }
    })
}

fn by_levels<R: Core>(ring: &R, out: &mut [R::Elem], f: &[R::Elem], g: &[R::Elem]) -> Result<(), Error> {
    let first = Level { len: out.len(), rows: 1, most_rows: f.len() };
    let levels =
        || core::iter::successors(Some(first), |level| Some(level.next())).take_while(|level| level.len > 1);
    let most = |size: &dyn Fn(Level) -> usize| levels().map(size).max().unwrap_or(0).max(f.len());
    let size = |level: Level| level.len * level.rows;
    let mut denominators = zeros(ring, levels().map(size).sum())?;
    let mut buffers = zeros(ring, most(&|level| 2 * level.part_len() + level.product_len()))?;
    let (mut w, mut next) = (zeros(ring, most(&size))?, zeros(ring, most(&size))?);
    let levels: Vec<Level> = levels().collect();
    let wanted = levels.iter().map(|level| product_len(ring, level.part_len())).max().unwrap_or(0);
    with_room(ring, wanted, |work| {
        ring.kernels().sub(&mut denominators[..first.len], g);
        let mut start = 0;
        for &level in &levels[..levels.len() - 1] {
            let (q, rest) = denominators[start..].split_at_mut(size(level));
            level.square(ring, &mut rest[..size(level.next())], q, CompositionRoom(&mut buffers, work));
            start += size(level);
        }
        copy(ring, &mut w, f);
        let mut end = denominators.len();
        for &level in levels.iter().rev() {
            core::mem::swap(&mut w, &mut next);
            let (q, next) = (&denominators[end - size(level)..end], &next[..size(level.next())]);
            level.back(ring, &mut w[..size(level)], next, q, CompositionRoom(&mut buffers, work));
            end -= size(level);
        }
    })?;
    copy(ring, out, &w);
    ring.kernels().reverse(out);
    Ok(())
}
