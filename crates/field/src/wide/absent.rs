//! Stands in for the tile kernels on architectures that have none.

use super::Row;
use crate::cpu::Cpu;

/// The vector arithmetic of one prime. This architecture has none, so no value exists.
#[derive(Clone, Copy)]
pub enum Wide {}

impl Wide {
    /// Returns `None`.
    pub fn new(_: Cpu, _: [u64; 4]) -> Option<Self> {
        None
    }

    pub(super) fn twiddles(self, _: &mut [Row], _: &[[u64; 4]]) {}
    pub(super) fn forward(self, _: &mut [Row], _: &[Row]) {}
    pub(super) fn backward(self, _: &mut [Row], _: &[Row], _: Option<[u64; 4]>) {}
    pub(super) fn mul(self, _: &mut [Row], _: &[Row], _: [u64; 4]) {}
}
