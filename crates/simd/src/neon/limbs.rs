//! Two numbers of several limbs.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::Neon;
use crate::limbs::LimbLanes;
use crate::words::{Memory, Simd};

type V = uint64x2_t;

impl LimbLanes for Neon {
    type V = V;

    const WIDTH: usize = 2;
    const MULTIPLIER: u32 = 32;
    // SAFETY: any bits are a vector.
    const ZERO: V = unsafe { transmute([0u64; 2]) };

    #[inline(always)]
    fn splat(self, a: u64) -> V {
        Simd::<u64>::splat(self, a)
    }

    #[inline(always)]
    fn splat_lane(self, x: &V, lane: usize) -> V {
        // SAFETY: the array has the vector's size and a smaller alignment, and any bits are words.
        let halves: &[u32; 4] = unsafe { &*core::ptr::from_ref(x).cast() };
        LimbLanes::splat(self, halves[2 * (lane % 2)].into())
    }

    #[inline(always)]
    fn load_words(self, numbers: &[[u64; 4]]) -> [V; 4] {
        let (first, second) = (&numbers[0], &numbers[1]);
        let (x0, x1) = Simd::<u64>::zip(self, self.load(first), self.load(second));
        let (x2, x3) = Simd::<u64>::zip(self, self.load(&first[2..]), self.load(&second[2..]));
        [x0, x1, x2, x3]
    }

    #[inline(always)]
    fn store_words(self, numbers: &mut [[u64; 4]], [x0, x1, x2, x3]: [V; 4]) {
        let (low, high) = (Simd::<u64>::zip(self, x0, x1), Simd::<u64>::zip(self, x2, x3));
        for (number, (low, high)) in numbers[..2].iter_mut().zip([(low.0, high.0), (low.1, high.1)]) {
            self.store(number, low);
            self.store(&mut number[2..], high);
        }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        Simd::<u64>::add(self, x, y)
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        Simd::<u64>::sub(self, x, y)
    }

    #[inline(always)]
    fn and(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vandq_u64(x, y) }
    }

    #[inline(always)]
    fn left(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshlq_u64(x, vdupq_n_s64(bits.into())) }
    }

    #[inline(always)]
    fn right(self, x: V, bits: u32) -> V {
        Simd::<u64>::shift_right(self, x, bits)
    }

    #[inline(always)]
    fn is_zero(self, x: V) -> bool {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u64(x)) == 0 }
    }

    #[inline(always)]
    fn add_product(self, sum: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vmlal_u32(sum, vmovn_u64(x), vmovn_u64(y)) }
    }
}
