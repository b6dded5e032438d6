//! Picks the lanes for a prime and a CPU. The kernels are compiled here, once.

use overplace_ring::raw::Kernels;
use overplace_ring::raw::lanes::{LaneKernels, Transforms};
use overplace_simd::raw::{Cpu, Floats, FloatsVisitor, Halves, IfmaVisitor, Simd, SimdVisitor, Word};

use super::evaluation::evaluate;
use super::few_terms::FewTerms;
use super::lanes::{Even, Floating, Goldilocks, Montgomery, Range, Residues, Shoup};
use super::limits::one_spare_bit;
use super::mersenne::{Mersenne, Task};
use super::modulus::Modulus;
use super::recurrence::{Recur, recur};
use super::sums::{Window, window};
use super::tables::{Class, Tables, Unity};
use super::words::{Centring, Correction, MAX_PRIMES, reduce};
use crate::canonical::is_at_most;

/// What a caller does with the kernels.
pub(super) type Body<'a, T> = &'a mut dyn FnMut(&dyn Kernels<T>);

struct Visitor<'a, T>(&'a Tables<T>, Body<'a, T>);

impl<'a, T: Word> Visitor<'a, T> {
    #[inline]
    fn run<S: Simd<T>, K: Range>(self, simd: S)
    where
        Residues<'a, T, S, K>: Transforms<Elem = T>,
    {
        debug_assert!(K::serves(self.0.modulus.p, S::BITS), "these lanes do not hold the modulus");
        self.1(&LaneKernels(Residues::<T, S, K>::new(simd, self.0)));
    }
}

impl SimdVisitor for Visitor<'_, u32> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        match self.0.class {
            Class::Lazy => self.run::<S, Shoup<false>>(simd),
            Class::Tight => self.run::<S, Shoup<true>>(simd),
            Class::Full => self.run::<S, Montgomery>(simd),
            _ if self.0.modulus.p < one_spare_bit(32) => self.run::<S, Even<true>>(simd),
            _ => self.run::<S, Even<false>>(simd),
        }
    }
}

impl SimdVisitor for Visitor<'_, u64> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        match self.0.class {
            Class::Lazy => self.run::<S, Shoup<false>>(simd),
            Class::Full => self.run::<S, Montgomery>(simd),
            Class::Goldilocks => self.run::<S, Goldilocks>(simd),
            _ => self.run::<S, Even<false>>(simd),
        }
    }
}

impl IfmaVisitor for Visitor<'_, u64> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u64>>(self, simd: S) {
        self.run::<S, Shoup<false>>(simd);
    }
}

impl FloatsVisitor for Visitor<'_, u64> {
    type Output = ();

    #[inline]
    fn visit<S: Floats>(self, simd: S) {
        self.run::<S, Floating>(simd);
    }
}

/// A loop of [`words`](super::words), with its arguments.
pub enum WordLoop<'a, T> {
    Centre(Centring<T>, &'a mut [T]),
    Correct { correction: &'a Correction<T>, out: &'a mut [T], rows: &'a [T], stride: usize },
    Wrap { correction: &'a Correction<T>, rows: &'a mut [T], cofactors: [T; MAX_PRIMES] },
    Reduce(&'a Modulus, &'a mut [T]),
}

impl<T: Word> WordLoop<'_, T> {
    #[inline]
    fn run<S: Simd<T>>(self, simd: S) {
        simd.enter(
            #[inline(always)]
            move || match self {
                Self::Centre(centring, a) => centring.run(simd, a),
                Self::Correct { correction, out, rows, stride } => correction.run(simd, out, rows, stride),
                Self::Wrap { correction, rows, cofactors } => correction.wrap(simd, rows, cofactors),
                Self::Reduce(modulus, a) => reduce(simd, modulus, a),
            },
        );
    }
}

impl SimdVisitor for WordLoop<'_, u32> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        self.run(simd);
    }
}

impl SimdVisitor for WordLoop<'_, u64> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        self.run(simd);
    }
}

/// The scalar loops, which are compiled once for each word.
pub struct Sums<T> {
    pub(super) window: fn(&Modulus, &mut [T], &Window<T>),
    pub(super) few_terms: FewTerms<T>,
    pub(super) evaluate: fn(&Modulus, &mut [T], &[T], &[T]),
    pub(super) recur: Recur<T>,
}

impl<T: Word> Sums<T> {
    const LOOPS: Self = Self { window, few_terms: FewTerms::LOOPS, evaluate, recur };
}

/// The words whose kernels are compiled in this crate.
pub trait Dispatch: Mersenne {
    /// Calls `body` on the prime's kernels. `cpu` is the one that the tables were made for.
    fn with_kernels(tables: &Tables<Self>, cpu: Cpu, body: Body<Self>);
    /// Returns the scalar loops.
    fn sums() -> &'static Sums<Self>;
    /// Runs the loop.
    fn run(cpu: Cpu, word_loop: WordLoop<Self>);
    /// Runs a task modulo the word's Mersenne prime, and returns the width of its lanes.
    fn complex(cpu: Cpu, task: Task<Self>) -> usize;
    /// Returns the tables of the modulus `p`.
    fn tables(p: Self, unity: Unity, cpu: Cpu) -> Tables<Self>;
    /// Returns whether no word of `a` exceeds `limit`.
    fn is_at_most(cpu: Cpu, a: &[Self], limit: Self) -> bool;
}

impl Dispatch for u32 {
    #[inline(never)]
    fn with_kernels(tables: &Tables<u32>, cpu: Cpu, body: Body<u32>) {
        cpu.with_simd(Visitor(tables, body));
    }

    #[inline]
    fn sums() -> &'static Sums<u32> {
        static SUMS: Sums<u32> = Sums::LOOPS;
        &SUMS
    }

    #[inline(never)]
    fn run(cpu: Cpu, word_loop: WordLoop<u32>) {
        cpu.with_simd(word_loop);
    }

    #[inline(never)]
    fn complex(cpu: Cpu, task: Task<u32>) -> usize {
        cpu.with_simd(task)
    }

    #[inline(never)]
    fn tables(p: u32, unity: Unity, _: Cpu) -> Tables<u32> {
        Tables::<u32>::new(p, unity)
    }

    #[inline(never)]
    fn is_at_most(cpu: Cpu, a: &[u32], limit: u32) -> bool {
        is_at_most(cpu, a, limit)
    }
}

impl Dispatch for u64 {
    #[inline(never)]
    fn with_kernels(tables: &Tables<u64>, cpu: Cpu, body: Body<u64>) {
        if tables.class == Class::Floating {
            cpu.with_floats(Visitor(tables, body)).expect("the class was chosen for this CPU");
        } else if !tables.is_below_2_50() || cpu.with_ifma(Visitor(tables, body)).is_none() {
            cpu.with_whole_products(Visitor(tables, body));
        }
    }

    #[inline]
    fn sums() -> &'static Sums<u64> {
        static SUMS: Sums<u64> = Sums::LOOPS;
        &SUMS
    }

    #[inline(never)]
    fn run(cpu: Cpu, word_loop: WordLoop<u64>) {
        cpu.with_whole_products(word_loop);
    }

    #[inline(never)]
    fn complex(cpu: Cpu, task: Task<u64>) -> usize {
        cpu.with_whole_products(task)
    }

    #[inline(never)]
    fn tables(p: u64, unity: Unity, cpu: Cpu) -> Tables<u64> {
        let tables = Tables::<u64>::new(p, unity);
        if tables.is_below_2_50() && Class::floats_serve(cpu) { tables.floating() } else { tables }
    }

    #[inline(never)]
    fn is_at_most(cpu: Cpu, a: &[u64], limit: u64) -> bool {
        is_at_most(cpu, a, limit)
    }
}
