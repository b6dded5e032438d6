//! Four numbers of several limbs. Their sums take two registers, which then share each factor.

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;

use super::Neon;
use crate::limbs::LimbLanes;
use crate::words::{Memory, Simd};

type V = [uint64x2_t; 2];
type Operand = uint32x4_t;

impl LimbLanes for Neon {
    type V = V;
    type Operand = Operand;

    const WIDTH: usize = 4;
    const MULTIPLIER: u32 = 32;
    // SAFETY: any bits are a vector.
    const ZERO: V = unsafe { transmute([0u64; 4]) };
    // SAFETY: any bits are a vector.
    const ZERO_OPERAND: Operand = unsafe { transmute([0u32; 4]) };

    #[inline(always)]
    fn splat(self, a: u64) -> V {
        [Simd::<u64>::splat(self, a); 2]
    }

    #[inline(always)]
    fn operand(self, x: V) -> Operand {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vuzp1q_u32(vreinterpretq_u32_u64(x[0]), vreinterpretq_u32_u64(x[1])) }
    }

    /// A product can take its factor from one lane of a register. Left to itself, the compiler would
    /// load it to all lanes, with an instruction that needs another for its address.
    #[inline(always)]
    fn splat_lane(self, x: &Operand, lane: usize) -> Operand {
        // SAFETY: `self` proves the instructions. The array has the vector's size and a smaller alignment,
        // and any bits are a float. The assembly is only a comment.
        unsafe {
            let lanes: &[f32; 4] = &*core::ptr::from_ref(x).cast();
            let mut loaded = vreinterpret_u32_f32(vset_lane_f32::<0>(lanes[lane % 4], vdup_n_f32(0.0)));
            asm!("/* {:d} */", inout(vreg) loaded, options(pure, nomem, nostack, preserves_flags));
            vdupq_lane_u32::<0>(loaded)
        }
    }

    #[inline(always)]
    fn load_words(self, numbers: &[[u64; 4]]) -> [V; 4] {
        let mut words = [Self::ZERO; 4];
        for (half, pair) in numbers[..4].as_chunks::<2>().0.iter().enumerate() {
            for i in [0, 2] {
                (words[i][half], words[i + 1][half]) =
                    Simd::<u64>::zip(self, self.load(&pair[0][i..]), self.load(&pair[1][i..]));
            }
        }
        words
    }

    #[inline(always)]
    fn store_words(self, numbers: &mut [[u64; 4]], words: [V; 4]) {
        for (half, pair) in numbers[..4].as_chunks_mut::<2>().0.iter_mut().enumerate() {
            for i in [0, 2] {
                let (first, second) = Simd::<u64>::zip(self, words[i][half], words[i + 1][half]);
                self.store(&mut pair[0][i..], first);
                self.store(&mut pair[1][i..], second);
            }
        }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { [vaddq_u64(x[0], y[0]), vaddq_u64(x[1], y[1])] }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { [vsubq_u64(x[0], y[0]), vsubq_u64(x[1], y[1])] }
    }

    #[inline(always)]
    fn and(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { [vandq_u64(x[0], y[0]), vandq_u64(x[1], y[1])] }
    }

    #[inline(always)]
    fn left(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { [vshlq_u64(x[0], vdupq_n_s64(bits.into())), vshlq_u64(x[1], vdupq_n_s64(bits.into()))] }
    }

    #[inline(always)]
    fn right(self, x: V, bits: u32) -> V {
        [Simd::<u64>::shift_right(self, x[0], bits), Simd::<u64>::shift_right(self, x[1], bits)]
    }

    #[inline(always)]
    fn is_zero(self, x: V) -> bool {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u64(vorrq_u64(x[0], x[1]))) == 0 }
    }

    #[inline(always)]
    fn add_product(self, sum: V, x: Operand, y: Operand) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { [vmlal_u32(sum[0], vget_low_u32(x), vget_low_u32(y)), vmlal_high_u32(sum[1], x, y)] }
    }

    #[inline(always)]
    fn low_product(self, x: Operand, y: Operand, bits: u32) -> Operand {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vandq_u32(vmulq_u32(x, y), vdupq_n_u32(u32::MAX >> (32 - bits))) }
    }
}
