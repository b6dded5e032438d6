//! Transforms over the complex numbers modulo 2^31 − 1 and 2^61 − 1, with no table but their roots.
//!
//! Passes of two layers run depth first down to *leaves*, which fit the nearest cache, and then across
//! each leaf down to single vectors.

mod lanes;
mod passes;
mod roots;

use overplace_ring::raw::Circle;
use overplace_simd::raw::{Halves, Simd, SimdVisitor, Word};
use passes::ComplexPasses;

use super::dispatch::{Dispatch, on_complex};
use super::word_core::WordCore;

/// The largest part, real or imaginary, of a leaf. A product holds four.
const LEAF_BYTES: usize = 4 * 1024;

/// A word with its largest Mersenne prime.
pub trait Mersenne: Word {
    /// That prime.
    const MERSENNE: u64;
}

impl Mersenne for u32 {
    const MERSENNE: u64 = (1 << 31) - 1;
}

impl Mersenne for u64 {
    const MERSENNE: u64 = (1 << 61) - 1;
}

/// A method of [`Circle`], with its arguments.
pub enum ComplexTask<'a, T> {
    TwoLayers([&'a mut [T]; 2], usize, bool),
    Spectrum([&'a mut [T]; 2], usize),
    Multiply([&'a mut [T]; 2], [&'a [T]; 2], usize),
}

impl<T: Mersenne> ComplexTask<'_, T> {
    #[inline(never)]
    fn run(self, passes: &dyn ComplexPasses<T>) {
        match self {
            Self::TwoLayers([re, im], node, backward) => {
                let size = re.len();
                passes.two_layers([re, im], size, node, backward);
            }
            Self::Spectrum(block, node) => down(passes, block, node),
            Self::Multiply(block, other, node) => up(passes, block, other, node),
        }
    }
}

fn down<T>(passes: &dyn ComplexPasses<T>, [re, im]: [&mut [T]; 2], node: usize) {
    let len = re.len();
    if size_of_val(re) > LEAF_BYTES {
        passes.two_layers([re, im], len, node, false);
        for (which, (re, im)) in re.chunks_exact_mut(len / 4).zip(im.chunks_exact_mut(len / 4)).enumerate() {
            down(passes, [re, im], 4 * node + which);
        }
        return;
    }
    let layers = (len / passes.width()).ilog2();
    if layers % 2 == 1 {
        passes.one_layer([re, im], node, false);
    }
    for depth in (layers % 2..layers).step_by(2) {
        passes.two_layers([re, im], len >> depth, node << depth, false);
    }
}

fn up<T>(passes: &dyn ComplexPasses<T>, [re, im]: [&mut [T]; 2], other: [&[T]; 2], node: usize) {
    let len = re.len();
    if size_of_val(re) > LEAF_BYTES {
        for (which, (re, im)) in re.chunks_exact_mut(len / 4).zip(im.chunks_exact_mut(len / 4)).enumerate() {
            up(passes, [re, im], other.map(|part| &part[which * len / 4..][..len / 4]), 4 * node + which);
        }
        return passes.two_layers([re, im], len, node, true);
    }
    let layers = (len / passes.width()).ilog2();
    passes.products([re, im], other, node << layers);
    for depth in (layers % 2..layers).step_by(2).rev() {
        passes.two_layers([re, im], len >> depth, node << depth, true);
    }
    if layers % 2 == 1 {
        passes.one_layer([re, im], node, true);
    }
}

impl SimdVisitor for ComplexTask<'_, u32> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        self.run(&simd);
    }
}

impl SimdVisitor for ComplexTask<'_, u64> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        self.run(&simd);
    }
}

impl<T: Dispatch> Circle<T> for WordCore<'_, T> {
    fn width(&self) -> usize {
        debug_assert!(self.tables.modulus.p == T::MERSENNE);
        T::word_lanes(self.cpu)
    }

    fn two_layers(&self, [re, im]: [&mut [T]; 2], node: usize, backward: bool) {
        on_complex(self.cpu, ComplexTask::TwoLayers([re, im], node, backward));
    }

    fn spectrum(&self, [re, im]: [&mut [T]; 2], node: usize) {
        on_complex(self.cpu, ComplexTask::Spectrum([re, im], node));
    }

    fn multiply(&self, [re, im]: [&mut [T]; 2], [other_re, other_im]: [&[T]; 2], node: usize) {
        on_complex(self.cpu, ComplexTask::Multiply([re, im], [other_re, other_im], node));
    }
}
