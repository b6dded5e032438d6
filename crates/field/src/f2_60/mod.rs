//! The field with `2^60` elements.

mod lanes;
mod lengths;

use lanes::Binary;
use overplace_ring::raw::lanes::{LaneKernels, Lanes};
use overplace_ring::raw::{Kernels, Thresholds};
use overplace_simd::raw::{Carryless, CarrylessVisitor};

use crate::canonical::check_at_most;
use crate::raw::{Cpu, checked_cpu, row_of};
use crate::{Backend, Error, Ring};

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

/// The field's arithmetic on one multiplier.
trait Arithmetic {
    fn product(&self, a: u64, b: u64) -> u64;
    fn with_kernels(&self, body: &mut dyn FnMut(&dyn Kernels<u64>));
}

impl<C: Carryless> Arithmetic for C {
    fn product(&self, a: u64, b: u64) -> u64 {
        let (c, mut lanes) = (*self, [0; 8]);
        c.enter(
            #[inline(always)]
            || c.store(&mut lanes, Binary(c).mul_by(c.splat(a), c.splat(b))),
        );
        lanes[0]
    }

    fn with_kernels(&self, body: &mut dyn FnMut(&dyn Kernels<u64>)) {
        body(&LaneKernels(Binary(*self)));
    }
}

struct Widest;

impl CarrylessVisitor for Widest {
    type Output = &'static dyn Arithmetic;

    fn visit<C: Carryless>(self, carryless: &'static C) -> Self::Output {
        carryless
    }
}

impl Kernels<u64> for &dyn Arithmetic {
    fn with_inner(&self, body: &mut dyn FnMut(&dyn Kernels<u64>)) {
        self.with_kernels(body);
    }
}

/// Generic and never inlined, this is compiled once in each crate that names it.
#[inline(never)]
fn visit<V: CarrylessVisitor>(cpu: Cpu, visitor: V) -> V::Output {
    cpu.with_carryless(visitor)
}

/// A release build compiles the kernels only in a crate that uses them. A debug build keeps them here,
/// where a profile can optimise them.
#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
fn arithmetic(cpu: Cpu) -> &'static dyn Arithmetic {
    visit(cpu, Widest)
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
    fn own_kernels(&self) -> impl Kernels<u64> {
        arithmetic(self.cpu())
    }

    #[inline(always)]
    fn thresholds(&self) -> Thresholds {
        row_of(self.backend()).binary
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        arithmetic(self.cpu()).product(a, b)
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

    fn field_characteristic(&self) -> Option<u64> {
        Some(2)
    }

    fn check(&self, operand: &'static str, a: &[u64]) -> Result<(), Error> {
        check_at_most(self.cpu(), (1 << 60) - 1, operand, a)
    }

    #[inline]
    fn root_of_unity(&self, order: usize) -> Option<u64> {
        self.root_of_order(order as u64)
    }

    fn smooth_len(&self, len: usize) -> Option<usize> {
        lengths::cheapest(len)
    }
}
