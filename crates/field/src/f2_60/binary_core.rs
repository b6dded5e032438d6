//! The core of the field with `2^60` elements, and the way to its lanes.

use overplace_ring::Ring;
use overplace_ring::raw::{
    BitElements, Core, Kernels, Shortcuts, StandIns, Structure, Thresholds, forward_kernels, forward_ring,
    no_roots,
};
use overplace_simd::raw::Cpu;

use super::lanes::AllOnes;
use super::{F2_60, lengths};
use crate::binary::lanes::OnLanes;
use crate::jobs::{KernelJob, as_job};
use crate::thresholds::row_of;

#[derive(Clone, Copy)]
pub(crate) struct BinaryCore<'a> {
    field: F2_60,
    thresholds: &'a Thresholds,
}

impl BinaryCore<'_> {
    #[inline]
    pub(super) fn new(cpu: Cpu) -> Self {
        Self { field: F2_60::on(cpu), thresholds: &row_of(cpu.backend()).binary }
    }

    /// Runs the job on the widest carry-less multiplier.
    #[inline(never)]
    pub(crate) fn on_lanes<J: KernelJob<u64>>(&self, job: J) {
        self.field.cpu().with_carryless(OnLanes(AllOnes, job));
    }
}

impl Kernels<u64> for BinaryCore<'_> {
    forward_kernels!(u64, as_job: add, sub, scale, add_scaled, mul, dot, reverse, convolve, rotations);
    forward_kernels!(u64, as_job: combine, horner, mul_acc, radix);
    forward_kernels!(u64, no_roots: butterflies, split, merge, forward, backward, coset, spectrum, multiply, columns);
}

impl Ring for BinaryCore<'_> {
    type Elem = u64;

    forward_ring!(|core| &core.field);

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = u64> {
        *self
    }
}

impl Shortcuts for BinaryCore<'_> {}

impl Structure for BinaryCore<'_> {
    #[inline]
    fn field_characteristic(&self) -> Option<u64> {
        Some(2)
    }

    fn bit_elements(&self) -> Option<BitElements<u64>> {
        Some((super::UNITS.count_ones(), |bits| bits))
    }
}

impl StandIns for BinaryCore<'_> {
    const SMOOTH_LENS: &'static [usize] = lengths::USEFUL;
}

impl Core for BinaryCore<'_> {
    #[inline(always)]
    fn thresholds(&self) -> &Thresholds {
        self.thresholds
    }

    #[inline(always)]
    fn tuned<'t>(self, thresholds: &'t Thresholds) -> impl Core<Elem = u64>
    where
        Self: 't,
    {
        BinaryCore { field: self.field, thresholds }
    }

    #[inline(always)]
    fn own_kernels(self) -> impl Kernels<u64> {
        self
    }
}
