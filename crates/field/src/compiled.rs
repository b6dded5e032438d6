//! The core of a ring whose operations are single instructions, which the compiler vectorises.

use overplace_ring::Ring;
use overplace_ring::raw::lanes::{LaneKernels, Scalar, by_rows, linear};
use overplace_ring::raw::{
    Core, Integers, Kernels, Lifting, Residues, Shortcuts, Sign, StandIns, Structure, Thresholds,
    forward_kernels, forward_ring, no_roots,
};
use overplace_simd::raw::Cpu;
use overplace_simd::raw::enter;

use crate::loops::{PADDED, for_stretches};
use crate::wrapping::WrappingLift;

/// The core of such a ring. Its kernels are scalar loops, compiled once for each back end. Products sum `BLOCK`
/// outputs in registers.
#[derive(Clone, Copy)]
pub(crate) struct CompiledCore<'a, R, const BLOCK: usize> {
    pub(crate) kernels: Compiled<'a, R, BLOCK>,
    pub(crate) thresholds: Thresholds,
}

#[derive(Clone, Copy)]
pub(crate) struct Compiled<'a, R, const BLOCK: usize>(pub(crate) &'a R, pub(crate) Cpu);

impl<R: Known, const BLOCK: usize> Ring for CompiledCore<'_, R, BLOCK> {
    type Elem = R::Elem;

    forward_ring!(|core| core.kernels.0);

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = R::Elem> {
        *self
    }
}

/// What `F2` and `NumRing` know of themselves. Each item gives a method of [`Structure`].
pub(crate) trait Known: Ring + Copy {
    const CHARACTERISTIC: Option<u64>;

    fn as_integers(&self) -> Option<Integers<Self::Elem>>;

    fn as_residues(&self) -> Option<Residues<Self::Elem>>;
}

impl<R: Known, const BLOCK: usize> Shortcuts for CompiledCore<'_, R, BLOCK> {}

impl<R: Known, const BLOCK: usize> Structure for CompiledCore<'_, R, BLOCK> {
    const MAY_BE_INTEGERS: bool = R::CHARACTERISTIC.is_none();
    const MAY_BE_RESIDUES: bool = R::CHARACTERISTIC.is_none();

    #[inline]
    fn residues(&self) -> Option<Residues<R::Elem>> {
        self.kernels.0.as_residues()
    }

    #[inline]
    fn field_characteristic(&self) -> Option<u64> {
        R::CHARACTERISTIC
    }

    #[inline]
    fn integers(&self) -> Option<Integers<R::Elem>> {
        self.kernels.0.as_integers()
    }
}

impl<R: Known, const BLOCK: usize> StandIns for CompiledCore<'_, R, BLOCK> {
    #[inline(always)]
    fn lifting(&self) -> Option<impl Lifting<R::Elem>> {
        WrappingLift::new::<R::Elem>(self.kernels.1)
    }
}

impl<R: Known, const BLOCK: usize> Core for CompiledCore<'_, R, BLOCK> {
    #[inline(always)]
    fn thresholds(&self) -> &Thresholds {
        &self.thresholds
    }

    fn tuned<'t>(self, &thresholds: &'t Thresholds) -> impl Core<Elem = R::Elem>
    where
        Self: 't,
    {
        Self { thresholds, ..self }
    }

    #[inline(always)]
    fn own_kernels(self) -> impl Kernels<R::Elem> {
        self.kernels
    }
}

macro_rules! on_scalars {
    ($kernels:expr, $($call:tt)+) => {
        LaneKernels(Scalar($kernels.0)).$($call)+
    };
}

impl<R: Ring, const BLOCK: usize> Compiled<'_, R, BLOCK> {
    /// Returns the product's coefficients from degree `start` up.
    #[inline(always)]
    fn sums(
        &self,
        a: &[R::Elem],
        b: &[R::Elem],
        start: usize,
        padded: &mut [R::Elem; PADDED],
    ) -> [R::Elem; BLOCK] {
        let (ring, mut sums) = (self.0, [self.0.zero(); BLOCK]);
        for_stretches::<R::Elem, BLOCK>(
            ring.zero(),
            [a, b],
            start,
            padded,
            #[inline(always)]
            |stretch, terms| {
                for (&y, window) in terms.iter().rev().zip(stretch.windows(BLOCK)) {
                    for (sum, &x) in sums.iter_mut().zip(window) {
                        *sum = ring.add(*sum, ring.mul(x, y));
                    }
                }
            },
        );
        sums
    }
}

impl<R: Ring, const BLOCK: usize> Kernels<R::Elem> for Compiled<'_, R, BLOCK> {
    forward_kernels!(R::Elem, on_scalars: dot, rotations, horner, radix);
    forward_kernels!(R::Elem, no_roots: butterflies, split, merge, forward, backward, coset, spectrum, multiply, columns);

    fn mul_acc(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) {
        enter!(self.1, || linear::mul_acc(Scalar(self.0), c, a, b));
    }

    fn combine(&self, c: &mut [R::Elem], rows: &[R::Elem], weights: &[R::Elem]) {
        by_rows(self, c, rows, weights);
    }

    fn add(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        enter!(self.1, || linear::add(Scalar(self.0), a, b));
    }

    fn sub(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        enter!(self.1, || linear::sub(Scalar(self.0), a, b));
    }

    fn scale(&self, a: &mut [R::Elem], w: R::Elem) {
        enter!(self.1, || linear::scale(Scalar(self.0), a, w));
    }

    fn add_scaled(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        enter!(self.1, || linear::add_scaled(Scalar(self.0), a, b, w));
    }

    fn mul(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        enter!(self.1, || linear::mul(Scalar(self.0), a, b, w));
    }

    fn reverse(&self, a: &mut [R::Elem]) {
        enter!(self.1, || linear::reverse(Scalar(self.0), a));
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
        let ring = self.0;
        if size_of::<R::Elem>() > size_of::<u64>() || c.len() < BLOCK / 16 || offset >= a.len() + b.len() {
            return LaneKernels(Scalar(ring)).convolve(c, a, b, offset, sign, w);
        }
        let w = sign.apply(ring, w.unwrap_or(ring.one()));
        enter!(self.1, || {
            let mut padded = [ring.zero(); PADDED];
            for (index, c) in c.chunks_mut(BLOCK).enumerate() {
                linear::add_scaled(Scalar(ring), c, &self.sums(a, b, offset + index * BLOCK, &mut padded), w);
            }
        });
    }
}
