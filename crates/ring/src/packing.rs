//! Products through packed polynomials over GF(2), for the fields of characteristic 2.

use core::convert::Infallible;

use overplace_simd::raw::Cpu;

/// The way to see a field of `2^k` elements as bits. Bit `i` of an element is its coefficient of `yⁱ`.
pub trait Packing<E> {
    /// Returns `k`.
    fn degree(&self) -> u32;
    /// Returns the back end.
    fn cpu(&self) -> Cpu;
    /// Returns the bits of an element.
    fn bits(&self, x: E) -> u64;
    /// Returns the element with these bits, which are below `2^k`.
    fn element(&self, bits: u64) -> E;
    /// Returns a workspace as words. It may lose one.
    fn words<'w>(&self, work: &'w mut [E]) -> &'w mut [u64];
}

/// The type of the packing that a ring does not have.
impl<E> Packing<E> for Infallible {
    fn degree(&self) -> u32 {
        match *self {}
    }

    fn cpu(&self) -> Cpu {
        match *self {}
    }

    fn bits(&self, _: E) -> u64 {
        match *self {}
    }

    fn element(&self, _: u64) -> E {
        match *self {}
    }

    fn words<'w>(&self, _: &'w mut [E]) -> &'w mut [u64] {
        match *self {}
    }
}
