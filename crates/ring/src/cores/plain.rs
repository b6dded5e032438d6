//! The core of a ring that has only its scalar operations.

use super::{Core, Shortcuts, StandIns, Structure};
use crate::Ring;
use crate::kernels::{Kernels, LaneKernels, Scalar};
use crate::thresholds::{SCALAR, Thresholds};

/// The core that a ring gets unless it brings its own.
pub struct Plain<'a, R> {
    ring: &'a R,
    thresholds: &'a Thresholds,
}

impl<'a, R> Plain<'a, R> {
    /// Returns the core of `ring`.
    #[inline(always)]
    pub fn new(ring: &'a R) -> Self {
        Self { ring, thresholds: &SCALAR }
    }
}

impl<R> Clone for Plain<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Plain<'_, R> {}

impl<R: Ring> Ring for Plain<'_, R> {
    type Elem = R::Elem;

    crate::forward_ring!(|core| core.ring);

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = R::Elem> {
        *self
    }
}

impl<R: Ring> Shortcuts for Plain<'_, R> {}
impl<R: Ring> Structure for Plain<'_, R> {}
impl<R: Ring> StandIns for Plain<'_, R> {}

impl<R: Ring> Core for Plain<'_, R> {
    #[inline(always)]
    fn thresholds(&self) -> &Thresholds {
        self.thresholds
    }

    fn tuned<'t>(self, thresholds: &'t Thresholds) -> impl Core<Elem = R::Elem>
    where
        Self: 't,
    {
        Plain { ring: self.ring, thresholds }
    }

    #[inline(always)]
    fn own_kernels(self) -> impl Kernels<R::Elem> {
        LaneKernels(Scalar(self.ring))
    }
}
