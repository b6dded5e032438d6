//! Picks the lanes for a modulus and a CPU.

use core::hint::black_box;
use core::marker::PhantomData;

use overplace_ring::raw::lanes::{Transforms, Vectors};
use overplace_simd::raw::{
    Cpu, Extension, Floats, FloatsVisitor, Halves, IfmaVisitor, Memory, Simd, SimdVisitor, Word, enter,
};

use super::evaluation::evaluate;
use super::few_terms::UnrolledLoops;
use super::lanes::{Even, Floating, Goldilocks, Montgomery, Range, Residues, Shoup};
use super::limits::one_spare_bit;
use super::mersenne::{ComplexTask, Mersenne};
use super::modulus::WordModulus;
use super::recurrence::recur;
use super::sums::window;
use super::tables::{Class, Tables, Unity};
use super::word_core::WordCore;
use super::words::{Centring, Correction, MAX_PRIMES, Tally, add_multiple, reduce};
use crate::jobs::KernelJob;

struct Visitor<'a, T, J>(WordCore<'a, T>, J);

impl<'a, T: Dispatch, J: KernelJob<T>> Visitor<'a, T, J> {
    #[inline]
    fn run<S: Simd<T>, K: Range>(self, simd: S)
    where
        Residues<'a, T, S, K>: Transforms<Elem = T>,
    {
        debug_assert!(K::serves(self.0.tables.modulus.p, S::BITS), "these lanes do not hold the modulus");
        debug_assert_eq!(Residues::<T, S, K>::SUMS_FASTER, self.0.lanes_sum_faster());
        self.1.run(Residues::<T, S, K>::new(simd, self.0.tables));
    }
}

impl<J: KernelJob<u32>> SimdVisitor for Visitor<'_, u32, J> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        match self.0.tables.class {
            Class::Lazy => self.run::<S, Shoup<false>>(simd),
            Class::Tight => self.run::<S, Shoup<true>>(simd),
            Class::Full => self.run::<S, Montgomery>(simd),
            _ if self.0.tables.modulus.p < one_spare_bit(32) => self.run::<S, Even<true>>(simd),
            _ => self.run::<S, Even<false>>(simd),
        }
    }
}

impl<J: KernelJob<u64>> SimdVisitor for Visitor<'_, u64, J> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, simd: S) {
        match self.0.tables.class {
            Class::Lazy => self.run::<S, Shoup<false>>(simd),
            Class::Full => self.run::<S, Montgomery>(simd),
            Class::Goldilocks => self.run::<S, Goldilocks>(simd),
            _ => self.run::<S, Even<false>>(simd),
        }
    }
}

impl<J: KernelJob<u64>> IfmaVisitor for Visitor<'_, u64, J> {
    type Output = ();

    #[inline]
    fn visit<S: Simd<u64>>(self, simd: S) {
        self.run::<S, Shoup<false>>(simd);
    }
}

impl<J: KernelJob<u64>> FloatsVisitor for Visitor<'_, u64, J> {
    type Output = ();

    #[inline]
    fn visit<S: Floats>(self, simd: S) {
        self.run::<S, Floating>(simd);
    }
}

/// A loop of [`words`](super::words), with its arguments.
pub enum WordLoop<'a, T> {
    Centre(Centring<T>, &'a mut [T]),
    Correct {
        correction: &'a Correction<T>,
        out: &'a mut [T],
        rows: &'a [&'a [T]],
    },
    Wrap {
        correction: &'a Correction<T>,
        first: &'a mut [T],
        rest: &'a [&'a [T]],
        cofactors: [T; MAX_PRIMES],
    },
    Tally(Tally<T>, &'a mut [T], &'a mut [T]),
    AddMultiple(&'a mut [T], &'a [T], T),
    Reduce(&'a WordModulus, &'a mut [T]),
}

impl<T: Word> WordLoop<'_, T> {
    #[inline]
    fn run<S: Simd<T>>(self, simd: S) {
        enter!(simd, move || match self {
            Self::Centre(centring, a) => centring.run(simd, a),
            Self::Correct { correction, out, rows } => correction.run(simd, out, rows),
            Self::Wrap { correction, first, rest, cofactors } =>
                correction.wrap(simd, first, rest, cofactors),
            Self::Tally(step, row, tally) => step.run(row, tally),
            Self::AddMultiple(c, row, factor) => add_multiple(c, row, factor),
            Self::Reduce(modulus, a) => reduce(simd, modulus, a),
        });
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

/// Finds how many words of type `T` a vector holds.
struct Width<T>(PhantomData<T>);

impl SimdVisitor for Width<u32> {
    type Output = usize;

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, _: S) -> usize {
        <S as Memory<u32>>::WIDTH
    }
}

impl SimdVisitor for Width<u64> {
    type Output = usize;

    #[inline]
    fn visit<S: Simd<u32> + Halves>(self, _: S) -> usize {
        <S as Memory<u64>>::WIDTH
    }
}

/// How each word finds its lanes. These methods are inlined into the generic functions below, so that no kernel is
/// compiled until [one of those is named](crate::precompiled).
pub trait Dispatch: Mersenne {
    /// Runs the job on the lanes of the ring's class.
    fn visit_lanes<J: KernelJob<Self>>(ring: WordCore<Self>, job: J);
    /// Runs the loop on plain words.
    fn visit_words(cpu: Cpu, word_loop: WordLoop<Self>);
    /// Runs a task modulo the word's Mersenne prime.
    fn visit_complex(cpu: Cpu, task: ComplexTask<Self>);
    /// Returns the number of lanes in those two.
    fn word_lanes(cpu: Cpu) -> usize;
    /// Returns the tables of the modulus `p`.
    fn tables(p: Self, unity: Unity, cpu: Cpu) -> Tables<Self>;
}

impl Dispatch for u32 {
    #[inline(always)]
    fn visit_lanes<J: KernelJob<u32>>(ring: WordCore<u32>, job: J) {
        ring.cpu.with_simd(Visitor(ring, job));
    }

    #[inline(always)]
    fn visit_words(cpu: Cpu, word_loop: WordLoop<u32>) {
        cpu.with_simd(word_loop);
    }

    #[inline(always)]
    fn visit_complex(cpu: Cpu, task: ComplexTask<u32>) {
        cpu.with_simd(task);
    }

    #[inline]
    fn word_lanes(cpu: Cpu) -> usize {
        cpu.with_simd(Width::<u32>(PhantomData))
    }

    #[inline(never)]
    fn tables(p: u32, unity: Unity, _: Cpu) -> Tables<u32> {
        Tables::<u32>::new(p, unity)
    }
}

impl Dispatch for u64 {
    #[inline(always)]
    fn visit_lanes<J: KernelJob<u64>>(ring: WordCore<u64>, job: J) {
        const CHOSEN: &str = "the class was chosen for this CPU";
        let (cpu, visitor) = (ring.cpu, Visitor(ring, job));
        if ring.tables.class == Class::Floating {
            cpu.with_floats(visitor).expect(CHOSEN);
        } else if ring.tables.is_below_2_50() && cpu.has(Extension::Ifma) {
            cpu.with_ifma(visitor).expect(CHOSEN);
        } else {
            cpu.with_whole_products(visitor);
        }
    }

    #[inline(always)]
    fn visit_words(cpu: Cpu, word_loop: WordLoop<u64>) {
        cpu.with_whole_products(word_loop);
    }

    #[inline(always)]
    fn visit_complex(cpu: Cpu, task: ComplexTask<u64>) {
        cpu.with_whole_products(task);
    }

    #[inline]
    fn word_lanes(cpu: Cpu) -> usize {
        cpu.with_whole_products(Width::<u64>(PhantomData))
    }

    #[inline(never)]
    fn tables(p: u64, unity: Unity, cpu: Cpu) -> Tables<u64> {
        let tables = Tables::<u64>::new(p, unity);
        if tables.is_below_2_50() && Class::floats_serve(cpu) { tables.floating() } else { tables }
    }
}

impl<T: Dispatch> WordCore<'_, T> {
    /// Runs the job on the lanes that serve the modulus.
    #[inline(never)]
    pub(crate) fn on_lanes<J: KernelJob<T>>(&self, job: J) {
        T::visit_lanes(*self, job);
    }
}

/// Runs a loop on plain words.
#[inline(never)]
pub(super) fn on_words<T: Dispatch>(cpu: Cpu, word_loop: WordLoop<T>) {
    T::visit_words(cpu, word_loop);
}

/// Runs a task modulo the word's Mersenne prime.
#[inline(never)]
pub(super) fn on_complex<T: Dispatch>(cpu: Cpu, task: ComplexTask<T>) {
    T::visit_complex(cpu, task);
}

/// Returns whether no word of `a` exceeds `limit`.
#[inline(never)]
pub(super) fn is_at_most<T: Word>(cpu: Cpu, a: &[T], limit: T) -> bool {
    crate::canonical::is_at_most(cpu, a, limit)
}

/// Names the loops that serve every class, for [`precompiled`](crate::precompiled).
pub(crate) fn shared_loops<T: Dispatch>() {
    black_box((UnrolledLoops::<T>::loops(), window::<T> as *const (), recur::<T> as *const ()));
    black_box([on_words::<T> as *const (), on_complex::<T> as *const (), is_at_most::<T> as *const ()]);
    if cfg!(debug_assertions) {
        black_box(evaluate::<T> as *const ());
    }
}
