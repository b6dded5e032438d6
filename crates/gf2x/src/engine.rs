//! The back end and thresholds that packed products run with.

use core::fmt;

use overplace_field::raw::{Cpu, checked_cpu};
use overplace_field::{Backend, Error, F2_60};
use overplace_ring::raw::Supply;

use crate::dispatch::LazyKernels;
use crate::thresholds::{PackedThresholds, row_of};

/// A choice of back end for packed GF(2) arithmetic.
///
/// The free functions use the fastest that the CPU has. The methods of this type, and the
/// `gf2::with_engine` modules of the other crates, do the same work on the one that it names.
///
/// # Examples
/// ```
/// use overplace_gf2x::{Backend, Engine};
/// let mut c = [0; 2];
/// Engine::with_backend(Backend::Portable)?.mul(&mut c, &[0b11], &[0b11], &mut [])?;
/// assert_eq!(c, [0b101, 0]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Engine {
    pub(crate) cpu: Cpu,
    pub(crate) dispatch: LazyKernels,
    #[doc(hidden)]
    pub thresholds: PackedThresholds,
}

impl Engine {
    /// Returns the fastest back end that the CPU has.
    #[inline]
    pub fn new() -> Self {
        Self::on(Cpu::detect())
    }

    /// Returns the given back end.
    ///
    /// # Errors
    /// [`Error::UnsupportedBackend`].
    #[inline]
    pub fn with_backend(backend: Backend) -> Result<Self, Error> {
        Ok(Self::on(checked_cpu(backend)?))
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }

    /// Returns a variant of a back end, as tests need it.
    #[doc(hidden)]
    #[inline]
    pub fn on(cpu: Cpu) -> Self {
        Self { cpu, dispatch: LazyKernels::new(), thresholds: row_of(cpu) }
    }

    /// Returns the workspace past which a product gains nothing on that variant. Unlike [`Self::on`], it compiles no kernel.
    #[doc(hidden)]
    pub fn workspace_len_on(cpu: Cpu, a_words: usize, b_words: usize) -> usize {
        Self { cpu, dispatch: LazyKernels::NONE, thresholds: row_of(cpu) }.workspace_len(a_words, b_words)
    }

    pub(crate) fn field(&self) -> F2_60 {
        F2_60::on(self.cpu)
    }

    fn supply(&self) -> Supply<u64> {
        Supply { zero: 0, buffer: self.thresholds.buffer, grain: self.thresholds.parallel }
    }

    /// Runs `body` on the larger of `scratch` and the stack buffer, cut to `wanted` words.
    #[doc(hidden)]
    pub fn with_workspace(&self, scratch: &mut [u64], wanted: usize, body: impl FnMut(&mut [u64]) + Send) {
        self.supply().with_workspace(scratch, wanted, body);
    }

    /// Returns the scratch that gives an algorithm `wanted` words.
    #[doc(hidden)]
    pub fn scratch_len(&self, wanted: usize) -> usize {
        self.supply().scratch_len(wanted)
    }
}

impl Default for Engine {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("cpu", &self.cpu).field("thresholds", &self.thresholds).finish()
    }
}
