//! The field with `2^60` elements.

mod binary_core;
mod lanes;
mod lengths;

use core::cmp::Ordering;

pub(crate) use binary_core::BinaryCore;
use overplace_ring::raw::Core;

use crate::canonical::check_at_most;
use crate::raw::{Cpu, checked_cpu};
use crate::{Backend, Error, FiniteField, Ring};

/// The order of the group of units: 3²·5²·7·11·13·31·41·61·151·331·1321.
const UNITS: u64 = (1 << 60) - 1;
/// `z^18 + z^6 + 1` generates that group.
const GENERATOR: u64 = 1 << 18 | 1 << 6 | 1;

/// The field with `2^60` elements, as GF(2)\[z\] modulo `1 + z + … + z^60`.
///
/// An element is a `u64` below `2^60`, whose bit `i` is the coefficient of `zⁱ`. The group of units
/// has many small factors, so the field has mixed-radix transforms and quasi-linear products.
///
/// # Examples
/// ```
/// use overplace_field::{F2_60, Ring};
/// assert_eq!(F2_60.mul(0b11, 0b11), 0b101); // (z + 1)²
/// assert_eq!(F2_60.pow(0b10, 61), 1);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct F2_60 {
    /// `None` stands for the fastest back end, so that the field can be a constant.
    forced: Option<Cpu>,
}

/// The field with `2^60` elements, on the fastest back end that the CPU has.
pub const F2_60: F2_60 = F2_60::new();

impl F2_60 {
    /// Returns the field, on the fastest back end that the CPU has.
    pub const fn new() -> Self {
        Self { forced: None }
    }

    /// Returns the field, on the given back end.
    ///
    /// # Errors
    /// [`Error::UnsupportedBackend`].
    pub fn with_backend(backend: Backend) -> Result<Self, Error> {
        Ok(Self::on(checked_cpu(backend)?))
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu().backend()
    }

    #[doc(hidden)]
    pub fn on(cpu: Cpu) -> Self {
        Self { forced: Some(cpu) }
    }

    /// [`Ring::root_of_unity`], for the orders that a 32-bit `usize` cannot hold too.
    #[doc(hidden)]
    #[inline]
    pub fn root_of_order(&self, order: u64) -> Option<u64> {
        UNITS.is_multiple_of(order).then(|| self.pow(GENERATOR, UNITS / order))
    }

    #[doc(hidden)]
    #[inline]
    pub fn cpu(&self) -> Cpu {
        self.forced.unwrap_or_else(Cpu::detect)
    }
}

impl Ring for F2_60 {
    type Elem = u64;

    #[inline(always)]
    fn zero(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn one(&self) -> u64 {
        1
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn sub(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = u64> {
        BinaryCore::new(self.cpu())
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        crate::binary::lanes::product(self.cpu(), lanes::AllOnes, a, b)
    }

    #[inline]
    fn inv(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.pow(a, UNITS - 1))
    }

    #[inline]
    fn square_root(&self, a: u64) -> Option<u64> {
        Some(self.pow(a, 1 << 59))
    }

    fn is_same_ring(&self, _: &Self) -> bool {
        true
    }

    fn check(&self, operand: &'static str, a: &[u64]) -> Result<(), Error> {
        check_at_most(self.cpu(), (1 << 60) - 1, operand, a)
    }

    #[inline]
    fn root_of_unity(&self, order: usize) -> Option<u64> {
        self.root_of_order(order as u64)
    }
}

impl FiniteField for F2_60 {
    fn field_prime(&self) -> impl AsRef<[u64]> {
        [2]
    }

    fn extension_degree(&self) -> usize {
        60
    }

    fn basis_element(&self, index: usize) -> u64 {
        1 << index
    }

    fn compare_elements(&self, a: u64, b: u64) -> Ordering {
        a.cmp(&b)
    }
}
