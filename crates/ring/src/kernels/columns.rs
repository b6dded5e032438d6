//! The top layers of a transform, on many threads with one round of joins.
//!
//! The descendants some layers down are the *rows* of a block, and those layers only mix the elements of a column. Their
//! twiddles do not depend on the length of a row. So a thread copies a strip of each row side by side, and runs the
//! layers on that short block.

use core::array::from_fn;

use overplace_simd::raw::CACHE_LINE;

use super::Kernels;
use crate::cores::Core;
use crate::roots::Node;
use crate::threads::join;
use crate::workspace::with_buffer;

const MOST_LAYERS: u32 = 4;
/// The size of that short block, which stays in the nearest cache.
const TILE_BYTES: usize = 32 * 1024;

/// The same stretch of each row. Those past the last are empty.
type Rows<'a, E> = [&'a mut [E]; 1 << MOST_LAYERS];

/// Returns the elements of a tile.
const fn tile_len<E>() -> usize {
    let size = if size_of::<E>() < 4 { 4 } else { size_of::<E>() };
    if 4 * size > TILE_BYTES { 0 } else { 1 << (TILE_BYTES / size).ilog2() }
}

/// Returns the most layers of one [`run`], or 1 if the elements are too large for any.
pub(super) const fn most_layers<E>() -> u32 {
    if tile_len::<E>() >> MOST_LAYERS > 0 { MOST_LAYERS } else { 1 }
}

/// [`Kernels::split`], or backward [`Kernels::merge`].
pub(super) fn run<R: Core>(
    ring: &R,
    threads: usize,
    block: &mut [R::Elem],
    (node, layers): (Node, u32),
    backward: bool,
) {
    let mut rows = block.chunks_exact_mut(block.len() >> layers);
    let pass = |tile: &mut [R::Elem]| by_passes(ring, tile, (node, layers), backward);
    in_strips(ring.zero(), threads, &mut from_fn(|_| rows.next().unwrap_or_default()), layers, &pass);
}

/// Runs the layers in passes of the ring's own depth.
fn by_passes<R: Core>(ring: &R, tile: &mut [R::Elem], (node, layers): (Node, u32), backward: bool) {
    let top = layers.min(ring.thresholds().pass_layers);
    if !backward {
        ring.own_kernels().split(tile, node, top);
    }
    for (which, part) in tile.chunks_exact_mut(tile.len() >> top).enumerate().filter(|_| layers > top) {
        by_passes(ring, part, (node.child(top, which), layers - top), backward);
    }
    if backward {
        ring.own_kernels().merge(tile, node, top);
    }
}

fn in_strips<E: Copy + Send + Sync>(
    zero: E,
    threads: usize,
    rows: &mut Rows<E>,
    layers: u32,
    pass: &(dyn Fn(&mut [E]) + Sync),
) {
    let len = rows[0].len();
    if threads > 1 && size_of_val(rows[0]) > CACHE_LINE && len > 1 {
        let mut later: Rows<E> = from_fn(|index| {
            let half = rows[index].len() / 2;
            rows[index].split_off_mut(half..).unwrap_or_default()
        });
        let half = |rows: &mut Rows<E>| in_strips(zero, threads.div_ceil(2), rows, layers, pass);
        return join(true, || half(rows), || half(&mut later));
    }
    let strip = len.min(tile_len::<E>() >> layers);
    with_buffer(zero, strip << layers, &mut |tile| {
        for start in (0..len).step_by(strip) {
            tile.chunks_exact_mut(strip)
                .zip(&*rows)
                .for_each(|(own, row)| own.copy_from_slice(&row[start..][..strip]));
            pass(tile);
            tile.chunks_exact(strip)
                .zip(&mut *rows)
                .for_each(|(own, row)| row[start..][..strip].copy_from_slice(own));
        }
    });
}
