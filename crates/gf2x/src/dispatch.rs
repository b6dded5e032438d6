//! The kernels of a back end, as trait objects. Each file writes its trait once, for every multiplier.

use overplace_simd::raw::{BitTranspose, BitTransposeVisitor, Carryless, CarrylessVisitor, Cpu};

use crate::Engine;
use crate::additive::Additive;
use crate::grid::{Encoding, GridPasses, RunPasses};
use crate::kernels::batch::Batches;
use crate::kernels::linear::Linear;
use crate::kernels::transpose::Transposes;

pub(crate) trait Multiplying: Linear + Additive + Batches + GridPasses + RunPasses + Sync {}
impl<C: Carryless> Multiplying for C {}

pub(crate) trait Transposing: Transposes + Encoding {}
impl<T: BitTranspose> Transposing for T {}

const MEASURES: &str = "a length is found without any kernel";

#[derive(Default)]
struct Fastest;

impl CarrylessVisitor for Fastest {
    type Output = &'static dyn Multiplying;

    fn visit<C: Carryless>(self, carryless: &'static C) -> Self::Output {
        carryless
    }
}

impl BitTransposeVisitor for Fastest {
    type Output = &'static dyn Transposing;

    fn visit<T: BitTranspose>(self, transposer: &'static T) -> Self::Output {
        transposer
    }
}

// Generic and never inlined, these two are compiled once in each crate that names them.
#[inline(never)]
fn multiplier<V: CarrylessVisitor + Default>(cpu: Cpu) -> V::Output {
    cpu.with_carryless(V::default())
}

#[inline(never)]
fn transposer<V: BitTransposeVisitor + Default>(cpu: Cpu) -> V::Output {
    cpu.with_bit_transpose(V::default())
}

/// The way from an [`Engine`] to its kernels.
#[derive(Clone, Copy)]
pub(crate) struct LazyKernels {
    multiplier: fn(Cpu) -> &'static dyn Multiplying,
    transposer: fn(Cpu) -> &'static dyn Transposing,
}

impl LazyKernels {
    /// Where this is compiled, the kernels are.
    ///
    /// In a release build that is the user's crate, if it makes an engine at all. So every library
    /// function that makes one is `#[inline]`. In a debug build it is this crate, which a profile can optimise.
    #[cfg_attr(debug_assertions, inline(never))]
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn new() -> Self {
        Self { multiplier: multiplier::<Fastest>, transposer: transposer::<Fastest> }
    }

    /// Stands in where an engine only measures, and so compiles nothing.
    pub(crate) const NONE: Self =
        Self { multiplier: |_| unreachable!("{MEASURES}"), transposer: |_| unreachable!("{MEASURES}") };
}

impl Engine {
    pub(crate) fn multiplier(&self) -> &'static dyn Multiplying {
        (self.dispatch.multiplier)(self.cpu)
    }

    pub(crate) fn transposer(&self) -> &'static dyn Transposing {
        (self.dispatch.transposer)(self.cpu)
    }
}
