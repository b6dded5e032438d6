//! The kernels of a field of one or two bytes. Constant factors go through [`Nibbles`]. Products of two vectors go a bit at a
//! time, in loops that the compiler vectorises.

use overplace_ring::Ring;
use overplace_ring::raw::lanes::{LaneKernels, Scalar, by_rows, linear};
use overplace_ring::raw::{Kernels, Sign, forward_kernels, no_roots};
use overplace_simd::raw::{Cpu, enter};

use super::modulus::BitModulus;
use super::nibbles::{NibbleLoop, Nibbles, OnNibbles};
use super::words::Bits;
use crate::loops::horner_by_slices;

/// So few products are done one by one.
const FEW: usize = 4;

pub(super) struct NarrowKernels<'a, 'b, R: Ring, const N: usize> {
    pub(super) field: &'a R,
    pub(super) tables: &'b Nibbles<R::Elem, N>,
    pub(super) modulus: BitModulus<R::Elem>,
    pub(super) cpu: Cpu,
}

macro_rules! on_scalars {
    ($kernels:expr, $($call:tt)+) => {
        LaneKernels(Scalar($kernels.field)).$($call)+
    };
}

impl<T: Bits, R: Ring<Elem = T>, const N: usize> NarrowKernels<'_, '_, R, N> {
    #[inline(never)]
    fn run(&self, nibble_loop: NibbleLoop<T>) {
        self.cpu.with_carryless(OnNibbles(self.tables, nibble_loop));
    }

    /// Returns the function `x·y`, with no branch and no table.
    #[inline(always)]
    fn multiplication(&self) -> impl Fn(T, T) -> T + use<T, R, N> {
        // The leading bit of the modulus clears that of a shifted sum, unless both fall off the word.
        let [zero, top, f] = [0, 1 << (self.modulus.degree - 1), self.modulus.whole() as u64].map(T::of_bits);
        #[inline(always)]
        move |x, y| {
            let mut sum = zero;
            for bit in (0..8 * size_of::<T>()).rev() {
                let carry = if sum & top == zero { zero } else { f };
                sum = (sum << 1) ^ carry ^ if y & T::of_bits(1 << bit) == zero { zero } else { x };
            }
            sum
        }
    }
}

impl<T: Bits, R: Ring<Elem = T>, const N: usize> Kernels<T> for NarrowKernels<'_, '_, R, N> {
    forward_kernels!(T, on_scalars: rotations, radix);
    forward_kernels!(T, no_roots: butterflies, split, merge, forward, backward, coset, spectrum, multiply, columns);

    fn add(&self, a: &mut [T], b: &[T]) {
        enter!(self.cpu, move || linear::add(Scalar(self.field), a, b));
    }

    fn sub(&self, a: &mut [T], b: &[T]) {
        self.add(a, b);
    }

    fn reverse(&self, a: &mut [T]) {
        enter!(self.cpu, move || linear::reverse(Scalar(self.field), a));
    }

    fn scale(&self, a: &mut [T], w: T) {
        if a.len() <= FEW { on_scalars!(self, scale(a, w)) } else { self.run(NibbleLoop::Linear(a, None, w)) }
    }

    fn add_scaled(&self, a: &mut [T], b: &[T], w: T) {
        match a.len().min(b.len()) {
            0..=FEW => on_scalars!(self, add_scaled(a, b, w)),
            len => self.run(NibbleLoop::Linear(&mut a[..len], Some(&b[..len]), w)),
        }
    }

    fn convolve(&self, c: &mut [T], a: &[T], b: &[T], offset: usize, sign: Sign, w: Option<T>) {
        if c.len() <= 2 || offset >= a.len() + b.len() {
            return on_scalars!(self, convolve(c, a, b, offset, sign, w));
        }
        self.run(NibbleLoop::Convolve(c, [a, b], offset, w.unwrap_or(self.field.one())));
    }

    fn combine(&self, c: &mut [T], rows: &[T], weights: &[T]) {
        by_rows(self, c, rows, weights);
    }

    fn mul(&self, a: &mut [T], b: &[T], w: T) {
        let (times, len) = (self.multiplication(), a.len().min(b.len()));
        let a = &mut a[..len];
        enter!(self.cpu, || for (x, &y) in a.iter_mut().zip(b) {
            *x = times(*x, y);
        });
        if w != self.field.one() {
            self.scale(a, w);
        }
    }

    fn mul_acc(&self, c: &mut [T], a: &[T], b: &[T]) {
        let times = self.multiplication();
        enter!(self.cpu, move || {
            let (a, b) = (&a[..c.len()], &b[..c.len()]);
            for i in 0..c.len() {
                c[i] = c[i] ^ times(a[i], b[i]);
            }
        });
    }

    fn dot(&self, c: &mut [T], pairs: &[[&[T]; 2]], start: usize) {
        c.fill(self.field.zero());
        pairs.iter().for_each(|[a, b]| self.mul_acc(c, &a[start..], &b[start..]));
    }

    fn horner(&self, values: &mut [T], poly: &[T], points: &[T]) {
        horner_by_slices(self.field, self, values, poly, points);
    }
}
