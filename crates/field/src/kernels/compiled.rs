//! Kernels for rings whose operations are single instructions, vectorised by the compiler.

use super::{Kernels, Scalar, linear};
use crate::Ring;
use crate::cpu::Cpu;
use crate::roots::Node;
use crate::slices::Sign;

/// The most terms that one padded stretch of `a` serves.
const TERMS: usize = 128;
/// The most outputs that are summed at once.
const MAX_BLOCK: usize = 128;

/// Scalar kernels, compiled once for each back end. Products sum `BLOCK` outputs in registers.
pub(crate) struct Compiled<'a, R, const BLOCK: usize>(pub(crate) &'a R, pub(crate) Cpu);

impl<R: Ring, const BLOCK: usize> Compiled<'_, R, BLOCK> {
    /// Returns the product's coefficients from degree `start` up.
    #[inline(always)]
    fn sums(&self, a: &[R::Elem], b: &[R::Elem], start: usize, padded: &mut [R::Elem]) -> [R::Elem; BLOCK] {
        let ring: &R = self.0;
        let mut sums: [R::Elem; BLOCK] = [ring.zero(); BLOCK];
        let (mut j, end): (usize, usize) = ((start + 1).saturating_sub(a.len()), b.len().min(start + BLOCK));
        while j < end {
            let terms: &[R::Elem] = &b[j..end.min(j + TERMS)];
            // These terms read `len` elements of `a`, up to `top`; zeros stand in for those it lacks.
            let (len, top): (usize, usize) = (BLOCK + terms.len() - 1, start + BLOCK - j);
            let inside: &[R::Elem] = &a[top.saturating_sub(len)..top.min(a.len())];
            if inside.len() < len {
                padded[..len].fill(ring.zero());
                padded[len.saturating_sub(top)..][..inside.len()].copy_from_slice(inside);
            }
            let stretch: &[R::Elem] = if inside.len() < len { &padded[..len] } else { inside };
            for (&y, window) in terms.iter().rev().zip(stretch.windows(BLOCK)) {
                for (sum, &x) in sums.iter_mut().zip(window) {
                    *sum = ring.add(*sum, ring.mul(x, y));
                }
            }
            j += TERMS;
        }
        sums
    }
}

macro_rules! entered {
    ($($name:ident($($arg:ident: $type:ty),*);)+) => {
        $(fn $name(&self, $($arg: $type),*) {
            self.1.enter(#[inline(always)] || linear::$name(Scalar(self.0), $($arg),*))
        })+
    };
}

macro_rules! scalar {
    ($($name:ident($($arg:ident: $type:ty),*);)+) => {
        $(fn $name(&self, $($arg: $type),*) {
            Kernels::$name(&Scalar(self.0), $($arg),*)
        })+
    };
}

impl<R: Ring, const BLOCK: usize> Kernels<R::Elem> for Compiled<'_, R, BLOCK> {
    entered! {
        add(a: &mut [R::Elem], b: &[R::Elem]);
        sub(a: &mut [R::Elem], b: &[R::Elem]);
        scale(a: &mut [R::Elem], w: R::Elem);
        add_scaled(a: &mut [R::Elem], b: &[R::Elem], w: R::Elem);
        mul(a: &mut [R::Elem], b: &[R::Elem], w: R::Elem);
        reverse(a: &mut [R::Elem]);
    }

    scalar! {
        split(block: &mut [R::Elem], node: Node, layers: u32);
        merge(block: &mut [R::Elem], node: Node, layers: u32);
        butterflies(lo: &mut [R::Elem], hi: &mut [R::Elem], w: R::Elem, backward: bool);
        forward(block: &mut [R::Elem], node: Node);
        backward(block: &mut [R::Elem], node: Node);
        radix(data: &mut [R::Elem], layer: &super::Layer<R::Elem>);
    }

    fn convolve(
        &self,
        c: &mut [R::Elem],
        a: &[R::Elem],
        b: &[R::Elem],
        offset: usize,
        sign: Sign,
        w: Option<R::Elem>,
    ) {
        const { assert!(BLOCK <= MAX_BLOCK) };
        let ring: &R = self.0;
        if size_of::<R::Elem>() > size_of::<u64>() || c.len() < BLOCK / 16 || offset >= a.len() + b.len() {
            return Scalar(ring).convolve(c, a, b, offset, sign, w);
        }
        let w: R::Elem = sign.apply(ring, w.unwrap_or(ring.one()));
        self.1.enter(
            #[inline(always)]
            || {
                let mut padded: [R::Elem; TERMS + MAX_BLOCK] = [ring.zero(); TERMS + MAX_BLOCK];
                for (index, c) in c.chunks_mut(BLOCK).enumerate() {
                    linear::add_scaled(
                        Scalar(ring),
                        c,
                        &self.sums(a, b, offset + index * BLOCK, &mut padded),
                        w,
                    );
                }
            },
        );
    }
}
