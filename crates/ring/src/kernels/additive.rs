//! The kernels that multiply nothing. Each is compiled once for all lanes with the same [`Lanes::adding`].

use overplace_simd::raw::enter;

use super::{Lanes, linear};

#[inline]
pub(super) fn add<L: Lanes>(lanes: L, a: &mut [L::Elem], b: &[L::Elem]) {
    enter!(lanes, move || linear::add(lanes, a, b));
}

#[inline]
pub(super) fn sub<L: Lanes>(lanes: L, a: &mut [L::Elem], b: &[L::Elem]) {
    enter!(lanes, move || linear::sub(lanes, a, b));
}

#[inline]
pub(super) fn reverse<L: Lanes>(lanes: L, a: &mut [L::Elem]) {
    enter!(lanes, move || linear::reverse(lanes, a));
}

#[inline]
pub(super) fn rotations<L: Lanes>(
    lanes: L,
    lo: &mut [L::Elem],
    hi: &mut [L::Elem],
    period: usize,
    shift: usize,
) {
    enter!(lanes, move || linear::rotations(lanes, lo, hi, period, shift));
}
