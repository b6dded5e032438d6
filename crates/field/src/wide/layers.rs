//! Butterfly layers between the rows of a tile, and the schedule that keeps lazy rows in bounds.

use overplace_simd::raw::enter;

use super::arithmetic::Arithmetic;
use super::tile::Tiles;

/// Forward butterflies add 2 to the level, so the inputs of this layer have level 7: the most for a product.
const CARRIED_LAYER: u32 = 3;
/// Their inputs stay below `16p` for so many layers.
pub(super) const MAX_LAYERS: u32 = 7;

/// The twiddles of some layers.
pub(super) struct WideTwiddles<'a, A: Arithmetic> {
    /// Twiddle `i` is in lane `i mod WIDTH` of entry `i/WIDTH`.
    pub(super) table: &'a [A::Multiples],
    pub(super) layers: u32,
    /// Whether block `j` of layer `l` takes twiddle `2^l + j`, and not `j`.
    pub(super) by_layer: bool,
    /// Whether the first block of each layer has the twiddle 1.
    pub(super) is_cyclic: bool,
}

impl<A: Arithmetic> Tiles<'_, A> {
    /// Calls `butterfly(x, y, multiples, lane)` on each pair of a layer, but for those whose twiddle is 1.
    #[inline(always)]
    fn butterflies(
        &self,
        rows: &mut [A::Row],
        (twiddles, layer): (&WideTwiddles<A>, u32),
        butterfly: impl Fn(&mut A::Row, &mut A::Row, &A::Multiples, usize),
    ) {
        enter!(self.arithmetic, || {
            let (half, first) = (rows.len() >> (layer + 1), usize::from(twiddles.by_layer) << layer);
            for block in usize::from(twiddles.is_cyclic)..1 << layer {
                let (lo, hi) = rows[2 * half * block..][..2 * half].split_at_mut(half);
                let w = &twiddles.table[(first + block) / A::WIDTH];
                for (x, y) in lo.iter_mut().zip(hi) {
                    butterfly(x, y, w, (first + block) % A::WIDTH);
                }
            }
        });
    }

    /// Calls `butterfly(x, y)` on each pair of a layer whose twiddle is 1.
    #[inline(always)]
    fn plain_butterflies(
        &self,
        rows: &mut [A::Row],
        (twiddles, layer): (&WideTwiddles<A>, u32),
        butterfly: impl Fn(&mut A::Row, &mut A::Row),
    ) {
        if twiddles.is_cyclic {
            let (lo, hi) = rows.split_at_mut(rows.len() >> (layer + 1));
            enter!(self.arithmetic, || {
                for (x, y) in lo.iter_mut().zip(hi) {
                    butterfly(x, y);
                }
            });
        }
    }

    /// Calls `visit` on the rows in the low half of each block of a layer, if their place is `wanted`.
    /// Rows that no layer tells apart share a place.
    #[inline(always)]
    fn low_halves(
        &self,
        rows: &mut [A::Row],
        (twiddles, layer): (&WideTwiddles<A>, u32),
        wanted: impl Fn(usize) -> bool,
        visit: impl Fn(&mut A::Row),
    ) {
        enter!(self.arithmetic, || {
            let (half, across) = (rows.len() >> (layer + 1), rows.len() >> twiddles.layers);
            for place in 0..1 << (twiddles.layers - layer - 1) {
                for block in 0..usize::from(wanted(place)) << layer {
                    for row in &mut rows[2 * half * block + place * across..][..across] {
                        visit(row);
                    }
                }
            }
        });
    }

    /// Runs at most [`MAX_LAYERS`] layers on tidy rows.
    pub(super) fn forward(&self, rows: &mut [A::Row], twiddles: &WideTwiddles<A>) {
        let m = self.arithmetic;
        for layer in 0..twiddles.layers {
            if A::IS_LAZY && layer == CARRIED_LAYER {
                self.low_halves(
                    rows,
                    (twiddles, layer),
                    |_| true,
                    #[inline(always)]
                    |row| m.carry(row),
                );
            }
            self.plain_butterflies(
                rows,
                (twiddles, layer),
                #[inline(always)]
                |x, y| {
                    if layer > 1 {
                        m.shrink(y);
                    }
                    // In the second layer both are sums of two, which gives the usual bounds.
                    (*x, *y) = (m.add(x, y), if layer == 1 { m.sub::<2>(x, y) } else { m.sub::<1>(x, y) });
                },
            );
            self.butterflies(
                rows,
                (twiddles, layer),
                #[inline(always)]
                |x, y, w, lane| {
                    let t = m.mul_by(y, w, Some(lane));
                    (*x, *y) = (m.add(x, &t), m.sub::<1>(x, &t));
                },
            );
        }
    }

    /// Undoes [`Self::forward`] on tidy rows, given the inverse twiddles, but for a factor `2^layers`.
    /// Every input of a butterfly is a sum of at most two tidy rows, so the results can be scaled.
    pub(super) fn backward(&self, rows: &mut [A::Row], twiddles: &WideTwiddles<A>) {
        let m = self.arithmetic;
        for layer in (0..twiddles.layers).rev() {
            self.plain_butterflies(
                rows,
                (twiddles, layer),
                #[inline(always)]
                |x, y| {
                    (*x, *y) = (m.add(x, y), m.sub::<2>(x, y));
                    if layer > 0 {
                        m.shrink(y);
                    }
                },
            );
            self.butterflies(
                rows,
                (twiddles, layer),
                #[inline(always)]
                |x, y, w, lane| {
                    (*x, *y) = (m.add(x, y), m.sub::<2>(x, y));
                    *y = m.mul_by(y, w, Some(lane));
                },
            );
            if A::IS_LAZY && layer > 0 {
                // The zeros at the top of a place count the sums since its last product. Every second is shrunk.
                let bits = twiddles.layers - layer;
                self.low_halves(
                    rows,
                    (twiddles, layer),
                    |place| (place.leading_zeros() + bits).is_multiple_of(2),
                    #[inline(always)]
                    |row| m.shrink(row),
                );
            }
        }
    }
}
