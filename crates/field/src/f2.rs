//! The field with two elements, a byte each.

use core::cmp::Ordering;

use overplace_ring::PrimeField;
use overplace_ring::raw::{Core, Integers, Residues};

use crate::canonical::check_at_most;
use crate::compiled::{Compiled, CompiledCore, Known};
use crate::raw::{Cpu, checked_cpu, row_of};
use crate::{Backend, Error, Ring};

/// The field with two elements. An element is a `u8`, 0 or 1.
///
/// # Examples
/// ```
/// use overplace_field::{F2, Ring};
/// assert_eq!(F2.add(1, 1), 0);
/// assert!(F2.check("a", &[0, 1, 2]).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct F2 {
    /// `None` stands for the fastest back end, so that the field can be a constant.
    forced: Option<Cpu>,
}

/// The field with two elements, on the fastest back end that the CPU has.
pub const F2: F2 = F2::new();

impl F2 {
    /// Returns the field, on the fastest back end that the CPU has.
    pub const fn new() -> Self {
        Self { forced: None }
    }

    /// Returns the field, on the given back end.
    ///
    /// # Errors
    /// [`Error::UnsupportedBackend`].
    pub fn with_backend(backend: Backend) -> Result<Self, Error> {
        Ok(Self { forced: Some(checked_cpu(backend)?) })
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu().backend()
    }

    #[inline]
    fn cpu(&self) -> Cpu {
        self.forced.unwrap_or_else(Cpu::detect)
    }
}

impl Ring for F2 {
    type Elem = u8;

    #[inline(always)]
    fn zero(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn one(&self) -> u8 {
        1
    }

    #[inline(always)]
    fn add(&self, a: u8, b: u8) -> u8 {
        a ^ b
    }

    #[inline(always)]
    fn sub(&self, a: u8, b: u8) -> u8 {
        a ^ b
    }

    #[inline(always)]
    fn mul(&self, a: u8, b: u8) -> u8 {
        a & b
    }

    #[inline(always)]
    fn inv(&self, a: u8) -> Option<u8> {
        (a == 1).then_some(1)
    }

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = u8> {
        let cpu = self.cpu();
        CompiledCore::<Self, 128> { kernels: Compiled(self, cpu), thresholds: row_of(cpu.backend()).bytes }
    }

    fn is_same_ring(&self, _: &Self) -> bool {
        true
    }

    fn check(&self, operand: &'static str, a: &[u8]) -> Result<(), Error> {
        check_at_most(self.cpu(), 1, operand, a)
    }
}

impl Known for F2 {
    const CHARACTERISTIC: Option<u64> = Some(2);

    #[inline]
    fn as_integers(&self) -> Option<Integers<u8>> {
        None
    }

    #[inline]
    fn as_residues(&self) -> Option<Residues<u8>> {
        None
    }
}

impl PrimeField for F2 {
    fn prime(&self) -> impl AsRef<[u64]> {
        [2]
    }

    fn compare(&self, a: u8, b: u8) -> Ordering {
        a.cmp(&b)
    }
}
