//! Compiles the generic engines here, once for each ring of the suites.
//!
//! Below opt-level 2, rustc links to the instances that a dependency already has. Each test program would
//! otherwise compile them again, which is most of a cold build.

use std::hint::black_box;
use std::num::Wrapping;

use overplace_field::{Binary16, Extension, F2, F2_60, Fp32, Fp64, NumRing, Ring};

use crate::rings::Modular;

fn of<R: Ring>() {
    black_box([
        overplace_inplace_mul::mul::<R> as *const (),
        overplace_inplace_mul::mul_acc::<R> as *const (),
        overplace_inplace_mul::square_acc::<R> as *const (),
        overplace_inplace_mul::convolution_acc::<R> as *const (),
        overplace_toeplitz::series_inverse::<R> as *const (),
        overplace_remainder::rem::<R> as *const (),
        overplace_remainder::div_rem_assign::<R> as *const (),
    ]);
}

/// Names the instances. Nothing needs to call it.
#[inline(never)]
pub fn all() {
    of::<Fp32>();
    of::<Fp64>();
    of::<F2>();
    of::<F2_60>();
    of::<NumRing<Wrapping<u32>>>();
    of::<NumRing<Wrapping<u64>>>();
    of::<NumRing<i64>>();
    of::<Modular>();
    of::<Binary16>();
    of::<Extension<Fp32, 3>>();
}
