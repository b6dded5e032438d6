//! The kernels of a back end, as trait objects. Each file writes its trait once, for every multiplier.

use overplace_simd::raw::{BitTranspose, BitTransposeVisitor, Carryless, CarrylessVisitor};

use crate::Engine;
use crate::grid::{Encoding, GridPasses, RunPasses};
use crate::kernels::batch::Batches;
use crate::kernels::linear::Linear;
use crate::kernels::transpose::Transposes;

pub(crate) trait Multiplying: Linear + Batches + GridPasses + RunPasses + Sync {}
impl<C: Carryless> Multiplying for C {}

pub(crate) trait Transposing: Transposes + Encoding {}
impl<T: BitTranspose> Transposing for T {}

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

impl Engine {
    pub(crate) fn multiplier(&self) -> &'static dyn Multiplying {
        self.cpu.with_carryless(Fastest)
    }

    pub(crate) fn transposer(&self) -> &'static dyn Transposing {
        self.cpu.with_bit_transpose(Fastest)
    }
}
