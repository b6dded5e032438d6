//! Runs the sparse or the dense division, whichever the divisor calls for.

use overplace_gf2x::raw::last_word_mask;
use overplace_gf2x::{Engine, bit_len};

use super::dense;
use super::sparse::PackedSparse;

/// Sets `r`, of `⌈d/64⌉` words, to `a mod b`, for `a` of degree at least `d > 0`.
pub(super) fn reduce(engine: &Engine, r: &mut [u64], a: &[u64], b: &mut [u64], d: usize, work: &mut [u64]) {
    match PackedSparse::new(engine, b, d) {
        Some(sparse) => sparse.rem(r, a),
        None => dense::rem(engine, r, a, b, d, work),
    }
}

/// Divides `a`, of degree at least `d > 0`, in place; or undoes that.
pub(super) fn overwrite(
    engine: &Engine,
    a: &mut [u64],
    b: &mut [u64],
    d: usize,
    undo: bool,
    work: &mut [u64],
) {
    match (PackedSparse::new(engine, b, d), undo) {
        (Some(sparse), false) => sparse.div_rem_assign(a),
        (Some(sparse), true) => sparse.undo_div_rem_assign(a),
        (None, false) => dense::div_rem_assign(engine, a, b, d, work),
        (None, true) => dense::undo_div_rem_assign(engine, a, b, d, work),
    }
}

/// Replaces `a` by `a mod b`, for a `b` of lower degree that is not zero.
pub fn rem_assign(engine: &Engine, a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
    let d = bit_len(b) - 1;
    if d > 0 {
        overwrite(engine, a, b, d, false, work);
        a[(d - 1) / 64] &= last_word_mask(d);
    }
    a[d.div_ceil(64)..].fill(0);
}
