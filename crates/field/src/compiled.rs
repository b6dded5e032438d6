//! Kernels for rings whose operations are single instructions, vectorised by the compiler.

use overplace_ring::Ring;
use overplace_ring::raw::lanes::{LaneKernels, Scalar, linear};
use overplace_ring::raw::{Kernels, Sign};
use overplace_simd::raw::Cpu;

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
        let ring = self.0;
        let mut sums = [ring.zero(); BLOCK];
        let (mut j, end) = ((start + 1).saturating_sub(a.len()), b.len().min(start + BLOCK));
        while j < end {
            let terms = &b[j..end.min(j + TERMS)];
            // These terms read `len` elements of `a`, up to `top`; zeros stand in for those it lacks.
            let (len, top) = (BLOCK + terms.len() - 1, start + BLOCK - j);
            let inside = &a[top.saturating_sub(len)..top.min(a.len())];
            if inside.len() < len {
                padded[..len].fill(ring.zero());
                padded[len.saturating_sub(top)..][..inside.len()].copy_from_slice(inside);
            }
            let stretch = if inside.len() < len { &padded[..len] } else { inside };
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

impl<R: Ring, const BLOCK: usize> Kernels<R::Elem> for Compiled<'_, R, BLOCK> {
    fn with_inner(&self, body: &mut dyn FnMut(&dyn Kernels<R::Elem>)) {
        body(&LaneKernels(Scalar(self.0)));
    }

    fn add(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.1.enter(
            #[inline(always)]
            || linear::add(Scalar(self.0), a, b),
        );
    }

    fn sub(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.1.enter(
            #[inline(always)]
            || linear::sub(Scalar(self.0), a, b),
        );
    }

    fn scale(&self, a: &mut [R::Elem], w: R::Elem) {
        self.1.enter(
            #[inline(always)]
            || linear::scale(Scalar(self.0), a, w),
        );
    }

    fn add_scaled(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        self.1.enter(
            #[inline(always)]
            || linear::add_scaled(Scalar(self.0), a, b, w),
        );
    }

    fn mul(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        self.1.enter(
            #[inline(always)]
            || linear::mul(Scalar(self.0), a, b, w),
        );
    }

    fn reverse(&self, a: &mut [R::Elem]) {
        self.1.enter(
            #[inline(always)]
            || linear::reverse(Scalar(self.0), a),
        );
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
        let ring = self.0;
        if size_of::<R::Elem>() > size_of::<u64>() || c.len() < BLOCK / 16 || offset >= a.len() + b.len() {
            return LaneKernels(Scalar(ring)).convolve(c, a, b, offset, sign, w);
        }
        let w = sign.apply(ring, w.unwrap_or(ring.one()));
        self.1.enter(
            #[inline(always)]
            || {
                let mut padded = [ring.zero(); TERMS + MAX_BLOCK];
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
