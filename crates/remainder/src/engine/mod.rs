//! Division behind the public functions. Input is already checked, and nothing here fails.
//!
//! `b` is trimmed and has degree `d > 0`, and `inverse` is that of its leading coefficient. A long
//! division is a chain of *steps* from the top down. A step takes `lo + x^d·hi`, where `lo` has `d`
//! coefficients, and leaves the remainder in `lo` and the quotient in `hi`.

pub(crate) mod choice;
pub(crate) mod halving;
pub(crate) mod newton;
pub(crate) mod sparse;
pub(crate) mod stride;
pub(crate) mod wrapped;

/// Calls `step(lo, hi)` down the dividend, with at most `block` quotient coefficients each time.
pub(crate) fn steps_down<E>(a: &mut [E], d: usize, block: usize, mut step: impl FnMut(&mut [E], &mut [E])) {
    let mut top: usize = a.len();
    while top > d {
        let start: usize = (top - d).saturating_sub(block);
        let (lo, hi): (&mut [E], &mut [E]) = a[start..top].split_at_mut(d);
        step(lo, hi);
        top = start + d;
    }
}
