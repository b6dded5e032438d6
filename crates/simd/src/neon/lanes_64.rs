//! Two lanes of 64 bits, as words and as doubles.

use core::arch::aarch64::*;

use super::{Neon, put, window};
use crate::floats::Floats;
use crate::halves::{ByHalves, Columns, Halves};
use crate::words::{Memory, Simd};

type V = uint64x2_t;

impl Memory<u64> for Neon {
    type V = V;

    const WIDTH: usize = 2;
    const REGISTERS: usize = 32;

    #[inline(always)]
    fn load(self, a: &[u64]) -> V {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { vld1q_u64(a[..2].as_ptr()) }
    }

    #[inline(always)]
    fn load_window(self, a: &[u64], start: isize) -> V {
        self.load(&window::<u64, 2>(a, start))
    }

    #[inline(always)]
    fn load_repeated(self, a: &[u64], _: usize) -> V {
        self.load(a)
    }

    #[inline(always)]
    fn store(self, a: &mut [u64], x: V) {
        // SAFETY: `self` proves the instructions, and the slicing checks the bounds.
        unsafe { vst1q_u64(a[..2].as_mut_ptr(), x) }
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [u64], x: V) {
        let mut lanes: [u64; 2] = [0; _];
        self.store(&mut lanes, x);
        put(a, lanes);
    }
}

impl Simd<u64> for Neon {
    type Long = Columns<V>;

    #[inline(always)]
    fn splat(self, a: u64) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vdupq_n_u64(a) }
    }

    #[inline(always)]
    fn zip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (vzip1q_u64(x, y), vzip2q_u64(x, y)) }
    }

    #[inline(always)]
    fn unzip(self, x: V, y: V) -> (V, V) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { (vuzp1q_u64(x, y), vuzp2q_u64(x, y)) }
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vaddq_u64(x, y) }
    }

    #[inline(always)]
    fn sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vsubq_u64(x, y) }
    }

    #[inline(always)]
    fn add_if_below(self, base: V, step: V, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vaddq_u64(base, vandq_u64(vcltq_u64(x, y), step)) }
    }

    #[inline(always)]
    fn reduce_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vsubq_u64(x, vandq_u64(vcgeq_u64(x, m), m)) }
    }

    #[inline(always)]
    fn raise_once(self, x: V, m: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vaddq_u64(x, vandq_u64(vcltzq_s64(vreinterpretq_s64_u64(x)), m)) }
    }

    #[inline(always)]
    fn shift_up(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshlq_n_u64::<32>(x) }
    }

    #[inline(always)]
    fn shift_down(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshrq_n_u64::<32>(x) }
    }

    #[inline(always)]
    fn shift_right(self, x: V, bits: u32) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshlq_u64(x, vdupq_n_s64(-i64::from(bits))) }
    }

    /// One product by swapped halves gives both cross products.
    #[inline(always)]
    fn mul_low(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let cross = vmulq_u32(vreinterpretq_u32_u64(x), vrev64q_u32(vreinterpretq_u32_u64(y)));
            vmlal_u32(vshlq_n_u64::<32>(vpaddlq_u32(cross)), vmovn_u64(x), vmovn_u64(y))
        }
    }

    #[inline(always)]
    fn mul_high(self, x: V, y: V) -> V {
        self.mul_high_by_halves(x, y)
    }

    #[inline(always)]
    fn mul_shoup(self, x: V, w: V, quotient: V, p: V) -> V {
        self.mul_shoup_by_halves(x, w, quotient, p)
    }

    #[inline(always)]
    fn long_zero(self) -> Columns<V> {
        let zero = Simd::<u64>::splat(self, 0);
        [(zero, zero); 3]
    }

    #[inline(always)]
    fn long_mul_add(self, sum: Columns<V>, x: V, y: V) -> Columns<V> {
        self.columns_mul_add(sum, x, y)
    }

    #[inline(always)]
    fn long_reduce_once(self, sum: Columns<V>, _: V) -> Columns<V> {
        sum
    }

    #[inline(always)]
    fn long_split(self, sum: Columns<V>, _: V) -> (V, V) {
        let [low, high, _] = self.columns_to_words(sum);
        (low, high)
    }

    #[inline(always)]
    fn long_top(self, sum: Columns<V>) -> V {
        self.columns_to_words(sum)[2]
    }
}

impl Halves for Neon {
    #[inline(always)]
    fn mul_halves(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vmull_u32(vmovn_u64(x), vmovn_u64(y)) }
    }

    #[inline(always)]
    fn high_half(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vshrq_n_u64::<32>(x) }
    }

    #[inline(always)]
    fn masked(self, x: V, mask: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vandq_u64(x, mask) }
    }

    #[inline(always)]
    fn low_half(self, x: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vandq_u64(x, vdupq_n_u64(u32::MAX.into())) }
    }
}

impl Floats for Neon {
    #[inline(always)]
    fn float_add(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vreinterpretq_u64_f64(vaddq_f64(vreinterpretq_f64_u64(x), vreinterpretq_f64_u64(y))) }
    }

    #[inline(always)]
    fn float_sub(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vreinterpretq_u64_f64(vsubq_f64(vreinterpretq_f64_u64(x), vreinterpretq_f64_u64(y))) }
    }

    #[inline(always)]
    fn float_mul(self, x: V, y: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { vreinterpretq_u64_f64(vmulq_f64(vreinterpretq_f64_u64(x), vreinterpretq_f64_u64(y))) }
    }

    #[inline(always)]
    fn mul_add(self, x: V, y: V, z: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            vreinterpretq_u64_f64(vfmaq_f64(
                vreinterpretq_f64_u64(z),
                vreinterpretq_f64_u64(x),
                vreinterpretq_f64_u64(y),
            ))
        }
    }

    #[inline(always)]
    fn neg_mul_add(self, x: V, y: V, z: V) -> V {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            vreinterpretq_u64_f64(vfmsq_f64(
                vreinterpretq_f64_u64(z),
                vreinterpretq_f64_u64(x),
                vreinterpretq_f64_u64(y),
            ))
        }
    }
}
