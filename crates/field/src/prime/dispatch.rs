//! Picks the lanes for a prime and a CPU. The kernels are compiled here, once.

use super::lanes::Residues;
use super::tables::{EVEN, FULL, GOLDILOCKS, LAZY, TIGHT, Tables};
use crate::cpu::Cpu;
use crate::kernels::{Kernels, Lanes, Over, Scalar, linear};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::simd::{Avx2, Avx512, Ifma};
use crate::simd::{Portable, Word};
use crate::threads::{join, threads_for};
use crate::thresholds::{self, Thresholds};
use crate::{Backend, Error, Ring, Roots};

/// Four times such a prime fits IFMA's 52 bits.
const IFMA_BITS: u32 = 50;

/// A prime field whose tables live elsewhere.
#[derive(Clone, Copy)]
pub(crate) struct Prime<'a, T> {
    pub(super) tables: &'a Tables<T>,
    pub(super) cpu: Cpu,
}

impl<T: Word> Prime<'_, T> {
    #[inline]
    fn uses_ifma(&self) -> bool {
        T::BITS == 64 && self.cpu.has_ifma() && self.tables.modulus.p >> IFMA_BITS == 0
    }

    #[inline]
    pub(super) fn crossovers(&self) -> Thresholds {
        match (self.cpu.backend(), T::BITS) {
            _ if self.tables.class == EVEN => thresholds::PORTABLE,
            (Backend::Portable, _) => thresholds::PORTABLE,
            (_, 32) => thresholds::VECTOR_32,
            _ if self.uses_ifma() => thresholds::VECTOR_IFMA,
            _ => thresholds::VECTOR_64,
        }
    }
}

/// The words that repay one more thread, when all it does is read them.
const CHECK_GRAIN: usize = 1 << 15;

/// Returns the largest word of `a`, or 0.
fn largest<T: Copy + Ord + Default + Send + Sync>(cpu: Cpu, a: &[T], threads: usize) -> T {
    let [mut low, mut high]: [T; 2] = [T::default(); 2];
    if threads > 1 {
        let (first, second): (&[T], &[T]) = a.split_at(a.len() / 2);
        join(true, || low = largest(cpu, first, threads / 2), || high = largest(cpu, second, threads / 2));
        return low.max(high);
    }
    cpu.enter(
        #[inline(always)]
        move || {
            for &x in a {
                low = low.max(x);
            }
            low
        },
    )
}

/// Checks that every word of `a` is below `modulus`.
pub(crate) fn check_below<T: Copy + Ord + Default + Send + Sync + Into<u64>>(
    cpu: Cpu,
    modulus: u64,
    operand: &'static str,
    a: &[T],
) -> Result<(), Error> {
    if largest(cpu, a, threads_for(a.len(), CHECK_GRAIN)).into() < modulus {
        return Ok(());
    }
    let index: usize = a.iter().take_while(|&&x| x.into() < modulus).count();
    Err(Error::Unreduced { operand, index, value: a[index].into(), modulus })
}

/// Binds `$lanes` to the lanes of the best instruction set, IFMA aside, for one of the classes.
macro_rules! by_class {
    ($this:ident, $lanes:ident => $call:expr, $($class:ident)+) => {
        match $this.tables.class {
            $($class => 'done: {
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                if let Some(simd) = Avx512::new($this.cpu) {
                    let $lanes = Over(Residues::<_, _, $class>::new(simd, $this.tables));
                    break 'done $call;
                } else if let Some(simd) = Avx2::new($this.cpu) {
                    let $lanes = Over(Residues::<_, _, $class>::new(simd, $this.tables));
                    break 'done $call;
                }
                let $lanes = Over(Residues::<_, _, $class>::new(Portable, $this.tables));
                break 'done $call;
            })+
            _ => {
                let $lanes = Over(Scalar($this));
                $call
            }
        }
    };
}

macro_rules! lanes32 {
    ($this:ident, $lanes:ident => $call:expr) => {
        by_class!($this, $lanes => $call, LAZY TIGHT FULL)
    };
}

macro_rules! whole_lanes64 {
    ($this:ident, $lanes:ident => $call:expr) => {
        by_class!($this, $lanes => $call, LAZY FULL GOLDILOCKS)
    };
}

macro_rules! lanes64 {
    ($this:ident, $lanes:ident => $call:expr) => {{
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(simd) = Ifma::new($this.cpu).filter(|_| $this.uses_ifma() && $this.tables.class == LAZY) {
            let $lanes = Over(Residues::<_, _, LAZY>::new(simd, $this.tables));
            return $call;
        }
        whole_lanes64!($this, $lanes => $call)
    }};
}

#[inline(always)]
fn add_constant<L: Lanes>(lanes: L, a: &mut [L::Elem], w: L::Elem) {
    lanes.enter(
        #[inline(always)]
        move || {
            linear::map(
                lanes,
                a,
                #[inline(always)]
                |x| lanes.add(x, lanes.splat(w)),
            )
        },
    );
}

/// The scalar operations of a ring with a field `tables`.
macro_rules! scalar_operations {
    ($word:ty) => {
        type Elem = $word;

        crate::inline_always! {
            fn zero(&self) -> $word { 0 }
            fn one(&self) -> $word { 1 }
            fn add(&self, a: $word, b: $word) -> $word { self.tables.modulus.add(a.into(), b.into()) as $word }
            fn sub(&self, a: $word, b: $word) -> $word { self.tables.modulus.sub(a.into(), b.into()) as $word }
            fn mul(&self, a: $word, b: $word) -> $word { self.tables.modulus.mul(a.into(), b.into()) as $word }
            fn roots(&self) -> Option<&Roots<$word>> { Some(&self.tables.roots).filter(|roots| roots.two_adicity() > 0) }
        }

        fn inv(&self, a: $word) -> Option<$word> {
            self.tables.modulus.inv(a.into()).map(|inverse| inverse as $word)
        }

        fn check(&self, operand: &'static str, a: &[$word]) -> Result<(), Error> {
            crate::prime::check_below(self.cpu, self.tables.modulus.p, operand, a)
        }
    };
}
pub(super) use scalar_operations;

macro_rules! prime {
    ($word:ty, $lanes:ident, $whole_lanes:ident) => {
        impl Kernels<$word> for Prime<'_, $word> {
            crate::delegate_kernels!($word, $lanes);
        }

        impl Prime<'_, $word> {
            /// `a[i] *= w`, for any words `a[i]`: Shoup's and Montgomery's products take them all.
            pub(super) fn scale_words(&self, a: &mut [$word], w: $word) {
                $whole_lanes!(self, kernels => kernels.scale(a, w))
            }

            /// `a[i] += w`.
            pub(super) fn add_constant(&self, a: &mut [$word], w: $word) {
                $whole_lanes!(self, kernels => add_constant(kernels.0, a, w))
            }
        }

        impl Ring for Prime<'_, $word> {
            scalar_operations!($word);

            #[inline]
            fn own_kernels(&self) -> impl Kernels<$word> {
                *self
            }

            #[inline]
            fn thresholds(&self) -> Thresholds {
                self.crossovers()
            }
        }
    };
}

prime!(u32, lanes32, lanes32);
prime!(u64, lanes64, whole_lanes64);
