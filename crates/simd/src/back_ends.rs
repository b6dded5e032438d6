//! The one list of back ends, and the one dispatch on it.

use core::fmt;

use crate::carryless::CarrylessVisitor;
use crate::entry::Entry;
use crate::floats::FloatsVisitor;
use crate::instruction_set::{Extension, Extensions, InstructionSet};
use crate::limbs::LimbLanesVisitor;
use crate::portable::Portable;
use crate::transpose::BitTransposeVisitor;
use crate::words::{Enter, IfmaVisitor, Memory, SimdVisitor};

/// Defines [`Backend`] from its rows, and `with_set!(backend, Set => call)`, in which `Set` is the back
/// end's [`InstructionSet`].
macro_rules! back_ends {
    ($($(#[$doc:meta])+ $name:ident, $label:literal, $set:ty, if $target:meta;)+) => {
        /// A set of vector instructions. Every back end gives the same results.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Backend {
            $($(#[$doc])+ $name,)+
        }

        /// Each back end, with its name and whether this target compiles it.
        const ROWS: &[(Backend, &str, bool)] = &[$((Backend::$name, $label, cfg!($target))),+];

        macro_rules! with_set {
            ($backend:expr, $alias:ident => $call:expr) => {
                match $backend {
                    $(#[cfg($target)] Backend::$name => { type $alias = $set; $call })+
                    #[allow(unreachable_patterns)]
                    _ => unreachable!("no `Cpu` has a back end that is not compiled"),
                }
            };
        }
    };
}

// Slowest first on each architecture. Released rows keep their places, since a program may cast a `Backend` to a number.
back_ends! {
    /// Plain Rust, for any CPU.
    Portable, "portable", Portable, if all();
    /// x86-64 with AVX2, BMI2 and PCLMUL. It also uses FMA, VPCLMULQDQ and GFNI where present.
    Avx2, "AVX2", crate::x86::Avx2, if all(target_arch = "x86_64", target_feature = "sse2");
    /// x86-64 with AVX-512 F, DQ, BW and VL. It also uses IFMA, VPCLMULQDQ and GFNI where present.
    Avx512, "AVX-512", crate::x86::Avx512, if all(target_arch = "x86_64", target_feature = "sse2");
    /// Little-endian AArch64. It also uses PMULL where present.
    Neon, "NEON", crate::neon::Neon, if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little");
}

impl Backend {
    /// Returns the fastest back end that this CPU runs.
    pub fn detect() -> Self {
        Cpu::detect().backend
    }

    /// Returns every back end that this CPU runs, slowest first.
    ///
    /// # Examples
    /// ```
    /// use overplace_simd::Backend;
    /// assert_eq!(Backend::available().next(), Some(Backend::Portable));
    /// ```
    pub fn available() -> impl Iterator<Item = Self> {
        ROWS.iter().map(|row| row.0).filter(|backend| backend.is_available())
    }

    /// Returns whether this CPU runs the back end.
    pub fn is_available(self) -> bool {
        Cpu::new(self).is_some()
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(ROWS[*self as usize].1)
    }
}

/// Proof that the CPU runs a back end and some of its extensions: only the checked constructors make one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu {
    backend: Backend,
    extensions: Extensions,
}

impl Cpu {
    /// The portable back end.
    pub const PORTABLE: Self = Self { backend: Backend::Portable, extensions: Extensions::NONE };

    /// Returns the fastest back end.
    #[inline]
    pub fn detect() -> Self {
        ROWS.iter().rev().find_map(|row| Self::new(row.0)).unwrap_or(Self::PORTABLE)
    }

    /// Returns `backend` with all the extensions that the CPU has, if it runs that back end.
    #[inline]
    pub fn new(backend: Backend) -> Option<Self> {
        let extensions = ROWS[backend as usize].2.then(|| with_set!(backend, Set => Set::detect()))??;
        Some(Self { backend, extensions })
    }

    /// Returns each back end that the CPU runs: with no extension, with all but IFMA and GFNI, and with all.
    pub fn variants() -> impl Iterator<Item = Self> {
        Backend::available().filter_map(Self::new).flat_map(|cpu| {
            let older = cpu.extensions.with(Extension::Ifma, false).with(Extension::BitMatrices, false);
            let sets = [Extensions::NONE, older, cpu.extensions];
            let distinct = (0..sets.len()).filter(move |&i| !sets[..i].contains(&sets[i]));
            distinct.map(move |i| Self { extensions: sets[i], ..cpu })
        })
    }

    /// Returns the back end.
    #[inline]
    pub fn backend(self) -> Backend {
        self.backend
    }

    /// Returns the size of a vector of 64-bit words.
    #[inline]
    pub fn vector_bytes(self) -> usize {
        with_set!(self.backend, Set => 8 * <Set as Memory<u64>>::WIDTH)
    }

    /// Returns whether the back end uses this extension.
    #[inline]
    pub fn has(self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// Runs `body`, which must be `#[inline(always)]`, compiled for this back end.
    #[inline]
    pub fn enter<N: Entry, T>(self, kernel: N, body: impl FnOnce() -> T) -> T {
        with_set!(self.backend, Set => Set::PROOF.enter(kernel, body))
    }

    /// Calls the visitor with the vectors of words.
    #[inline]
    pub fn with_simd<V: SimdVisitor>(self, visitor: V) -> V::Output {
        with_set!(self.backend, Set => visitor.visit(Set::PROOF))
    }

    /// Calls the visitor with the lanes that multiply whole 64-bit words fastest, which may be a single one.
    #[inline]
    pub fn with_whole_products<V: SimdVisitor>(self, visitor: V) -> V::Output {
        with_set!(self.backend, Set => Set::PROOF.with_whole_products(visitor))
    }

    /// Calls the visitor with the 52-bit multiplier, if there is one.
    #[inline]
    pub fn with_ifma<V: IfmaVisitor>(self, visitor: V) -> Option<V::Output> {
        with_set!(self.backend, Set => Set::PROOF.with_ifma(self.extensions, visitor))
    }

    /// Calls the visitor with the vectors of limbs, if the back end has vectors.
    #[inline]
    pub fn with_limbs<V: LimbLanesVisitor>(self, visitor: V) -> Option<V::Output> {
        with_set!(self.backend, Set => Set::PROOF.with_limbs(self.extensions, visitor))
    }

    /// Calls the visitor with the vectors of doubles, if their products and sums can be fused.
    #[inline]
    pub fn with_floats<V: FloatsVisitor>(self, visitor: V) -> Option<V::Output> {
        with_set!(self.backend, Set => Set::PROOF.with_floats(self.extensions, visitor))
    }

    /// Calls the visitor with the widest carry-less multiplier.
    #[inline]
    pub fn with_carryless<V: CarrylessVisitor>(self, visitor: V) -> V::Output {
        with_set!(self.backend, Set => Set::PROOF.with_carryless(self.extensions, visitor))
    }

    /// Calls the visitor with the fastest transposition of bits, on the lanes of [`Self::with_carryless`].
    #[inline]
    pub fn with_bit_transpose<V: BitTransposeVisitor>(self, visitor: V) -> V::Output {
        with_set!(self.backend, Set => Set::PROOF.with_bit_transpose(self.extensions, visitor))
    }
}
