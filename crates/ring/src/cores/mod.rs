//! A ring as the algorithms see it.
//!
//! A public function checks its input and turns its ring into a [`Core`]. Everything below it is generic in that core.
//! Rings that compute alike have one type of core, so they share their compiled algorithms: `Fp32`, `Zn32` and the
//! transform primes of 32 bits all do.

mod abilities;
mod plain;
mod tuned;

pub use abilities::{BitElements, Shortcuts, StandIns, Structure};
pub use plain::Plain;
pub use tuned::{Tuned, thresholds_of};

use crate::Ring;
use crate::capabilities::Capabilities;
use crate::kernels::Kernels;
use crate::lifting::Lifting;
use crate::packing::Packing;
use crate::thresholds::Thresholds;

/// A borrowed ring with its kernels and thresholds. Its own [`Ring::to_core`] returns itself.
pub trait Core: Ring + Copy + Send + Shortcuts + Structure + StandIns {
    /// Returns the sizes at which algorithms take over from each other.
    fn thresholds(&self) -> &Thresholds;

    /// Returns the same type of core, with other thresholds.
    fn tuned<'t>(self, thresholds: &'t Thresholds) -> impl Core<Elem = Self::Elem>
    where
        Self: 't;

    /// Returns the arithmetic on whole slices, for one thread. Algorithms call [`Self::kernels`].
    fn own_kernels(self) -> impl Kernels<Self::Elem>;

    /// Returns [`Self::own_kernels`], shared among threads where that pays.
    #[inline(always)]
    fn kernels(self) -> impl Kernels<Self::Elem> {
        #[cfg(feature = "parallel")]
        return crate::kernels::Threaded(self);
        #[cfg(not(feature = "parallel"))]
        self.own_kernels()
    }

    /// Returns what the choice of an algorithm depends on, as plain data.
    #[inline]
    fn capabilities(&self) -> Capabilities<'_> {
        Capabilities {
            thresholds: self.thresholds(),
            two_adicity: self.fast_two_adicity(),
            smooth_lens: Self::SMOOTH_LENS,
            circle_width: self.circle_width(),
            primes: self.lifting().map(|lifting| lifting.primes()),
            packing: self.packing().map(|packing| (packing.degree(), packing.cpu())),
            element_bytes: size_of::<Self::Elem>(),
        }
    }
}
