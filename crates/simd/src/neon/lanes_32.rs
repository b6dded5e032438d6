//! Four lanes of 32 bits.

use core::arch::aarch64::*;
use core::arch::asm;

use super::{Neon, put, window};
use crate::words::{Memory, Simd};

type V = uint32x4_t;

impl Memory<u32> for Neon {
    type V = V;

    const WIDTH: usize = 4;
    const REGISTERS: usize = 32;

    #[inline(always)]
    fn load(self, a: &[u32]) -> V {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { vld1q_u32(a[..4].as_ptr()) }
    }

    #[inline(always)]
    fn load_window(self, a: &[u32], start: isize) -> V {
        self.load(&window::<u32, 4>(a, start))
    }

    #[inline(always)]
    fn load_repeated(self, a: &[u32], period: usize) -> V {
        if period == 2 { self.load(&[a[0], a[1], a[0], a[1]]) } else { self.load(a) }
    }

    #[inline(always)]
    fn store(self, a: &mut [u32], x: V) {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { vst1q_u32(a[..4].as_mut_ptr(), x) }
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [u32], x: V) {
        let mut lanes: [u32; 4] = [0; _];
        self.store(&mut lanes, x);
        put(a, lanes);
    }
}

impl Simd<u32> for Neon {
    /// The sums of the two low lanes and of the two high ones.
    type Long = (uint64x2_t, uint64x2_t);

    #[inline(always)]
    fn splat(self, a: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vdupq_n_u32(a) }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (vzip1q_u32(x, y), vzip2q_u32(x, y)) }
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (vuzp1q_u32(x, y), vuzp2q_u32(x, y)) }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vaddq_u32(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vsubq_u32(x, y) }
    }

    #[inline(always)]
    fn add_if_below(self, base: V, step: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vaddq_u32(base, vandq_u32(vcltq_u32(x, y), step)) }
    }

    #[inline(always)]
    fn reduce_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vminq_u32(x, vsubq_u32(x, m)) }
    }

    #[inline(always)]
    fn raise_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vminq_u32(x, vaddq_u32(x, m)) }
    }

    #[inline(always)]
    fn shift_up(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshlq_n_u32::<16>(x) }
    }

    #[inline(always)]
    fn shift_down(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshrq_n_u32::<16>(x) }
    }

    #[inline(always)]
    fn shift_right(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshlq_u32(x, vdupq_n_s32(-(bits as i32))) }
    }

    #[inline(always)]
    fn mul_low(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vmulq_u32(x, y) }
    }

    #[inline(always)]
    fn mul_high(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let (low, high) = (vmull_u32(vget_low_u32(x), vget_low_u32(y)), vmull_high_u32(x, y));
            vuzp2q_u32(vreinterpretq_u32_u64(low), vreinterpretq_u32_u64(high))
        }
    }

    /// The negated prime is hidden from the compiler, which would otherwise negate each product.
    #[inline(always)]
    fn mul_shoup(self, x: V, w: V, quotient: V, p: V) -> V {
        // SAFETY: `self` proves the instructions, and the assembly is only a comment.
        unsafe {
            let mut negated = vsubq_u32(vdupq_n_u32(0), p);
            asm!("/* {:v} */", inout(vreg) negated, options(pure, nomem, nostack, preserves_flags));
            vmlaq_u32(vmulq_u32(x, w), Simd::<u32>::mul_high(self, x, quotient), negated)
        }
    }

    #[inline(always)]
    fn long_zero(self) -> Self::Long {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (vdupq_n_u64(0), vdupq_n_u64(0)) }
    }

    #[inline(always)]
    fn long_mul_add(self, sum: Self::Long, x: V, y: V) -> Self::Long {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (vmlal_u32(sum.0, vget_low_u32(x), vget_low_u32(y)), vmlal_high_u32(sum.1, x, y)) }
    }

    #[inline(always)]
    fn long_reduce_once(self, sum: Self::Long, m: V) -> Self::Long {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let m = vzip1q_u32(vdupq_n_u32(0), m);
            let (low, high) = (vreinterpretq_u32_u64(sum.0), vreinterpretq_u32_u64(sum.1));
            (
                vreinterpretq_u64_u32(vminq_u32(low, vsubq_u32(low, m))),
                vreinterpretq_u64_u32(vminq_u32(high, vsubq_u32(high, m))),
            )
        }
    }

    #[inline(always)]
    fn long_split(self, sum: Self::Long, _: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { Simd::<u32>::unzip(self, vreinterpretq_u32_u64(sum.0), vreinterpretq_u32_u64(sum.1)) }
    }
}
