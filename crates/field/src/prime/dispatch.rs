//! Picks the lanes for a prime and a CPU. The kernels are compiled here, once.

use core::marker::PhantomData;

use overplace_ring::Error;
use overplace_ring::raw::Kernels;
use overplace_ring::raw::lanes::{LaneKernels, Scalar};
use overplace_simd::raw::{Cpu, Ifma, IfmaVisitor, Simd, SimdVisitor, Word};

use super::lanes::Residues;
use super::scalars::Parity;
use super::tables::{Class, FULL, GOLDILOCKS, LAZY, TIGHT, Tables};
use crate::canonical::check_below;

/// What a caller does with the kernels.
pub(super) type Body<'a, T> = &'a mut dyn FnMut(&dyn Kernels<T>);

struct Visitor<'a, T>(&'a Tables<T>, Body<'a, T>);

impl<T: Word> Visitor<'_, T> {
    #[inline]
    fn run<S: Simd<T>, const CLASS: Class>(self, simd: S) {
        self.1(&LaneKernels(Residues::<T, S, CLASS>::new(simd, self.0)));
    }

    fn run_modulo_two(self) {
        self.1(&LaneKernels(Scalar(&Parity(PhantomData))));
    }
}

impl SimdVisitor for Visitor<'_, u32> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Simd<u64>>(self, simd: S) {
        match self.0.class {
            LAZY => self.run::<S, LAZY>(simd),
            TIGHT => self.run::<S, TIGHT>(simd),
            FULL => self.run::<S, FULL>(simd),
            _ => self.run_modulo_two(),
        }
    }
}

impl SimdVisitor for Visitor<'_, u64> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Simd<u64>>(self, simd: S) {
        match self.0.class {
            LAZY => self.run::<S, LAZY>(simd),
            FULL => self.run::<S, FULL>(simd),
            GOLDILOCKS => self.run::<S, GOLDILOCKS>(simd),
            _ => self.run_modulo_two(),
        }
    }
}

impl IfmaVisitor for Visitor<'_, u64> {
    type Output = ();

    #[inline]
    fn visit<S: Ifma>(self, simd: S) {
        self.run::<S, LAZY>(simd);
    }
}

/// The words whose kernels are compiled in this crate.
pub trait Dispatch: Word {
    /// Calls `body` on the prime's kernels. With `whole_words`, their multiplier takes any word.
    fn with_kernels(tables: &Tables<Self>, cpu: Cpu, whole_words: bool, body: Body<Self>);
    /// Returns the tables of the prime `p`.
    fn tables(p: Self) -> Tables<Self>;
    /// Checks that every word of `a` is below `modulus`.
    fn check_below(cpu: Cpu, modulus: u64, operand: &'static str, a: &[Self]) -> Result<(), Error>;
}

impl Dispatch for u32 {
    #[inline(never)]
    fn tables(p: u32) -> Tables<u32> {
        Tables::<u32>::new(p)
    }

    #[inline(never)]
    fn check_below(cpu: Cpu, modulus: u64, operand: &'static str, a: &[u32]) -> Result<(), Error> {
        check_below(cpu, modulus, operand, a)
    }

    #[inline(never)]
    fn with_kernels(tables: &Tables<u32>, cpu: Cpu, _: bool, body: Body<u32>) {
        cpu.with_simd(Visitor(tables, body));
    }
}

impl Dispatch for u64 {
    #[inline(never)]
    fn tables(p: u64) -> Tables<u64> {
        Tables::<u64>::new(p)
    }

    #[inline(never)]
    fn check_below(cpu: Cpu, modulus: u64, operand: &'static str, a: &[u64]) -> Result<(), Error> {
        check_below(cpu, modulus, operand, a)
    }

    #[inline(never)]
    fn with_kernels(tables: &Tables<u64>, cpu: Cpu, whole_words: bool, body: Body<u64>) {
        if whole_words || !tables.is_below_2_50() || cpu.with_ifma(Visitor(tables, body)).is_none() {
            cpu.with_simd(Visitor(tables, body));
        }
    }
}
