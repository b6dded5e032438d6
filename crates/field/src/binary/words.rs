//! The arithmetic of each word: tables of nibbles for one or two bytes, and carry-less products for more.

use core::fmt::Debug;
use core::ops::{BitAnd, BitXor, Shl};

use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, forward_kernels, no_roots};
use overplace_simd::raw::{Cpu, Unsigned};

use super::lanes::{LaneWord, OnLanes, product};
use super::modulus::BitModulus;
use super::narrow::NarrowKernels;
use super::nibbles::Nibbles;
use crate::jobs::{KernelJob, as_job};

/// The bits of an element.
pub trait Bits:
    Unsigned
    + Ord
    + Debug
    + Send
    + Sync
    + 'static
    + Into<u64>
    + BitXor<Output = Self>
    + BitAnd<Output = Self>
    + Shl<u32, Output = Self>
{
    /// Keeps the low bits.
    fn of_bits(bits: u64) -> Self;
}

/// Every method is inlined or generic, so that only a program that has such a field compiles its kernels.
pub trait Arithmetic: Bits {
    type Tables: Clone + Send + Sync;

    fn tables(modulus: BitModulus<Self>) -> Self::Tables;
    fn product(tables: &Self::Tables, modulus: BitModulus<Self>, cpu: Cpu, factors: [Self; 2]) -> Self;
    /// `field` has the scalar operations.
    fn kernels<R: Ring<Elem = Self>>(
        tables: &Self::Tables,
        modulus: BitModulus<Self>,
        cpu: Cpu,
        field: &R,
    ) -> impl Kernels<Self>;
}

macro_rules! bits {
    ($($word:ty),+) => {$(
        impl Bits for $word {
            #[inline(always)]
            fn of_bits(bits: u64) -> Self {
                bits as Self
            }
        }
    )+};
}

bits!(u8, u16, u32, u64);

macro_rules! narrow {
    ($($word:ty: $tables:literal),+) => {$(
        impl Arithmetic for $word {
            type Tables = Nibbles<Self, $tables>;

            #[inline]
            fn tables(modulus: BitModulus<Self>) -> Self::Tables {
                Nibbles::new(modulus)
            }

            #[inline(always)]
            fn product(tables: &Self::Tables, _: BitModulus<Self>, _: Cpu, [a, b]: [Self; 2]) -> Self {
                tables.product(a, b)
            }

            #[inline(always)]
            fn kernels<R: Ring<Elem = Self>>(tables: &Self::Tables, modulus: BitModulus<Self>, cpu: Cpu, field: &R) -> impl Kernels<Self> {
                NarrowKernels { field, tables, modulus, cpu }
            }
        }
    )+};
}

narrow!(u8: 2, u16: 8);

impl<T: Bits + LaneWord> Arithmetic for T {
    type Tables = ();

    #[inline]
    fn tables(_: BitModulus<T>) {}

    #[inline(always)]
    fn product((): &(), modulus: BitModulus<T>, cpu: Cpu, [a, b]: [T; 2]) -> T {
        T::of_bits(product(cpu, modulus, a.into(), b.into()))
    }

    #[inline(always)]
    fn kernels<R: Ring<Elem = T>>((): &(), modulus: BitModulus<T>, cpu: Cpu, _: &R) -> impl Kernels<T> {
        CarrylessKernels(modulus, cpu)
    }
}

struct CarrylessKernels<T>(BitModulus<T>, Cpu);

impl<T: LaneWord> CarrylessKernels<T> {
    #[inline(never)]
    fn on_lanes<J: KernelJob<T>>(&self, job: J) {
        self.1.with_carryless(OnLanes(self.0, job));
    }
}

impl<T: LaneWord> Kernels<T> for CarrylessKernels<T> {
    forward_kernels!(T, as_job: add, sub, scale, add_scaled, mul, dot, reverse, convolve, rotations);
    forward_kernels!(T, as_job: combine, horner, mul_acc, radix);
    forward_kernels!(T, no_roots: butterflies, split, merge, forward, backward, coset, spectrum, multiply, columns);
}
