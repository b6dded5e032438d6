//! Division behind the public functions. Input is already checked, and nothing here fails.
//!
//! `b` is trimmed and has degree `d > 0`, and `inverse` is that of its leading coefficient. A long
//! division is a chain of *steps* from the top down. A step takes `lo + x^d·hi`, where `lo` has `d`
//! coefficients, and leaves the remainder in `lo` and the quotient in `hi`.

pub(crate) mod blocks;
pub(crate) mod chosen;
pub(crate) mod exact;
pub(crate) mod halving;
pub(crate) mod integers;
#[cfg(feature = "alloc")]
pub(crate) mod kept;
pub(crate) mod method;
pub(crate) mod mulders;
pub(crate) mod newton;
pub(crate) mod sparse;
pub(crate) mod stride;
pub(crate) mod wrapped;

/// Calls `step` on windows down the dividend, each with at most `block` quotient coefficients.
pub(crate) fn steps_down_whole<E>(a: &mut [E], d: usize, block: usize, mut step: impl FnMut(&mut [E])) {
    let mut top = a.len();
    while top > d {
        let start = (top - d).saturating_sub(block);
        step(&mut a[start..top]);
        top = start + d;
    }
}

/// As [`steps_down_whole`], with each window split into `lo` and `hi`.
pub(crate) fn steps_down<E>(a: &mut [E], d: usize, block: usize, mut step: impl FnMut(&mut [E], &mut [E])) {
    steps_down_whole(a, d, block, |window| {
        let (lo, hi) = window.split_at_mut(d);
        step(lo, hi);
    });
}
