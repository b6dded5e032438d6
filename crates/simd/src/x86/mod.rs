//! The x86-64 back ends.

mod avx2;
mod avx512;
mod clmul;
mod floats;
mod gfni256;
mod gfni512;
mod ifma;
mod limbs;

pub(crate) use avx2::Avx2;
pub(crate) use avx512::Avx512;

/// Returns the lanes `first..end` of a load at `start` that fall inside `len` elements.
#[inline(always)]
fn lanes_inside(len: usize, start: isize, width: usize) -> (usize, usize) {
    let first = start.saturating_neg().clamp(0, width as isize);
    let end = (len as isize).saturating_sub(start).clamp(0, width as isize);
    (first as usize, end as usize)
}
