//! A butterfly layer of any small prime radix.
//!
//! The transform's matrix is symmetric, and its rows but the first sum to zero. So output `i > 0` is
//! `Σ ω^(ij)·(x[j] − x[i])`, and each product serves two outputs: `(p − 1)(p − 2)/2` in all.

use super::Lanes;

/// The largest radix that the kernels take.
pub const MAX_KERNEL_RADIX: usize = 61;

/// One layer, over consecutive blocks of `p` rows.
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a, E> {
    /// The length of a row.
    pub stride: usize,
    /// The powers `ω^0 … ω^(p−1)` of a root of order `p`.
    pub roots: &'a [E],
    /// For each block, the multipliers of its rows 1 to `p − 1`.
    pub twiddles: &'a [E],
    /// Whether the multipliers come after the transform and not before.
    pub backward: bool,
}

/// Calls `column(rows, width, twiddles)` on each vector's worth of columns of each block.
#[inline(always)]
pub fn columns<L: Lanes>(
    data: &mut [L::Elem],
    layer: &Layer<L::Elem>,
    mut column: impl FnMut(&mut [L::Elem], usize, &[L::Elem]),
) {
    let p = layer.roots.len();
    for (block, twiddles) in data.chunks_exact_mut(p * layer.stride).zip(layer.twiddles.chunks_exact(p - 1)) {
        for start in (0..layer.stride).step_by(L::WIDTH) {
            column(&mut block[start..], L::WIDTH.min(layer.stride - start), twiddles);
        }
    }
}

/// Loads the first `width` elements of a row.
#[inline(always)]
pub fn load<L: Lanes>(lanes: L, row: &[L::Elem], width: usize) -> L::Vector {
    if width == L::WIDTH { lanes.load(row) } else { lanes.load_window(&row[..width], 0) }
}

/// Stores into the first `width` elements of a row.
#[inline(always)]
pub fn store<L: Lanes>(lanes: L, row: &mut [L::Elem], width: usize, x: L::Vector) {
    if width == L::WIDTH { lanes.store(row, x) } else { lanes.store_partial(&mut row[..width], x) }
}

/// [`Kernels::radix`](super::Kernels::radix), for any lanes.
#[inline(always)]
pub fn layer<L: Lanes>(lanes: L, data: &mut [L::Elem], layer: &Layer<L::Elem>) {
    let p = layer.roots.len();
    let mut roots = [lanes.factor(layer.roots[0]); MAX_KERNEL_RADIX];
    for (slot, &root) in roots.iter_mut().zip(layer.roots) {
        *slot = lanes.factor(root);
    }
    let [mut x, mut y] = [[lanes.splat(layer.roots[0]); MAX_KERNEL_RADIX]; 2];
    columns::<L>(
        data,
        layer,
        #[inline(always)]
        |block, width, twiddles| {
            x[0] = load(lanes, block, width);
            y[0] = x[0];
            for j in 1..p {
                let value = load(lanes, &block[j * layer.stride..], width);
                x[j] =
                    if layer.backward { value } else { lanes.mul_by(value, lanes.factor(twiddles[j - 1])) };
                (y[0], y[j]) = (lanes.add(y[0], x[j]), lanes.sub(x[0], x[j]));
            }
            store(lanes, block, width, y[0]);
            for i in 1..p {
                let mut exponent = i * i % p;
                for j in i + 1..p {
                    exponent = if exponent + i >= p { exponent + i - p } else { exponent + i };
                    let product = lanes.mul_by(lanes.sub(x[j], x[i]), roots[exponent]);
                    (y[i], y[j]) = (lanes.add(y[i], product), lanes.sub(y[j], product));
                }
                let value =
                    if layer.backward { lanes.mul_by(y[i], lanes.factor(twiddles[i - 1])) } else { y[i] };
                store(lanes, &mut block[i * layer.stride..], width, value);
            }
        },
    );
}
