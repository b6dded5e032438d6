//! Which kernels this crate compiles, and which it leaves to the programs that use them.
//!
//! Kernels are reached through generic functions that are never inlined. The compiler builds such a function in the
//! first crate that names it, and links later crates to that copy. So naming one here compiles it here.
//!
//! A release build names only what nearly every program needs: the common kernels of 32-bit words. A debug build
//! names all, since a profile can optimise this crate and leave the user's own alone.

use core::hint::black_box;

use crate::f2_60::BinaryCore;
use crate::jobs::{Butterflies, Columns, Combine, Common, Horner, MulAcc, Radix, ShortResidues};
use crate::prime::{CheckedProducts, PrimeWord, WordCore, shared_loops};

fn common<T: PrimeWord>() {
    black_box(WordCore::<T>::on_lanes::<Common<T>> as *const ());
    shared_loops::<T>();
}

fn rare<T: PrimeWord>() {
    black_box([
        WordCore::<T>::on_lanes::<Butterflies<T>> as *const (),
        WordCore::<T>::on_lanes::<CheckedProducts<T>> as *const (),
        WordCore::<T>::on_lanes::<Columns<T>> as *const (),
        WordCore::<T>::on_lanes::<MulAcc<T>> as *const (),
        WordCore::<T>::on_lanes::<ShortResidues<T>> as *const (),
        WordCore::<T>::on_lanes::<Combine<T>> as *const (),
        WordCore::<T>::on_lanes::<Horner<T>> as *const (),
        WordCore::<T>::on_lanes::<Radix<T>> as *const (),
    ]);
}

/// Names the kernels. Nothing needs to call it.
#[inline(never)]
pub fn precompiled() {
    common::<u32>();
    if cfg!(debug_assertions) {
        common::<u64>();
        rare::<u32>();
        rare::<u64>();
        black_box([
            BinaryCore::on_lanes::<Common<u64>> as *const (),
            BinaryCore::on_lanes::<Combine<u64>> as *const (),
            BinaryCore::on_lanes::<Horner<u64>> as *const (),
            BinaryCore::on_lanes::<MulAcc<u64>> as *const (),
            BinaryCore::on_lanes::<Radix<u64>> as *const (),
        ]);
    }
}
