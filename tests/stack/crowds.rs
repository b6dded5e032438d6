//! Any number of callers in one pool keep to a bounded stack.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

use ark_bls12_381::Fr;
use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::DensePolynomial;
use overplace_ark::DensePolynomialExt;
use overplace_field::{Fp32, Ring, Roots};
use overplace_inplace_mul::mul;
use overplace_ring::raw::{Core, Plain, thresholds_of};
use overplace_testkit::rings::BABY_BEAR;
use overplace_testkit::{Random, Thresholds, Tuned, gf2};
use rayon::ThreadPoolBuilder;

/// Spawns `jobs` calls at once into pools with the stack that the manual asks for.
fn crowd(jobs: usize, call: impl Fn() + Sync) {
    let stack = if cfg!(debug_assertions) { 2 << 20 } else { 512 << 10 };
    for threads in [3, 8] {
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(stack).build().unwrap();
        pool.in_place_scope(|scope| (0..jobs).for_each(|_| scope.spawn(|_| call())));
    }
}

#[test]
fn many_callers_divide_in_one_pool() {
    let mut random = ark_std::test_rng();
    let [q, b, r] = [2047, 2048, 2047].map(|degree| DensePolynomial::<Fr>::rand(degree, &mut random));
    let a = &(&q * &b) + &r;
    crowd(if cfg!(debug_assertions) { 24 } else { 200 }, || {
        let mut lent = a.clone();
        lent.rem_in_place(&mut b.clone()).unwrap();
        assert!(lent == r);
    });
}

#[test]
fn many_callers_multiply_words_in_one_pool() {
    let (field, a) = (Fp32::new(BABY_BEAR).unwrap(), Random(1).words(1500));
    let (b, mut engine) = (Random(2).uniform(&field, 1 << 14), overplace_gf2x::Engine::new());
    let ring = Tuned(&field, Thresholds { parallel: 512, ..thresholds_of(&field) });
    let expected = (gf2::mul(&a, &a), overplace_inplace_mul::owned::square(&field, &b).unwrap());
    engine.thresholds.parallel = 64;
    crowd(100, || {
        let (mut packed, mut c) = (vec![0; 3000], vec![0; 2 * b.len() - 1]);
        engine.mul(&mut packed, &a, &a, &mut []).unwrap();
        mul(&ring, &mut c, &b, &b, &mut []).unwrap();
        assert!((packed, c) == expected);
    });
}

/// A ring that notes how far below its top any thread's stack reaches. Its pauses make others wait.
struct Gauged(Fp32, AtomicUsize, Thresholds);

thread_local! {
    static TOP: Cell<usize> = const { Cell::new(0) };
}

fn stack_address() -> usize {
    std::ptr::from_ref(std::hint::black_box(&0u8.pow(1))).addr()
}

impl Ring for Gauged {
    type Elem = u32;
    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    fn add(&self, a: u32, b: u32) -> u32 {
        self.0.add(a, b)
    }
    fn sub(&self, a: u32, b: u32) -> u32 {
        self.0.sub(a, b)
    }
    fn inv(&self, a: u32) -> Option<u32> {
        self.0.inv(a)
    }
    fn roots(&self) -> Option<&Roots<u32>> {
        self.0.roots()
    }
    fn to_core(&self) -> impl Core<Elem = u32> {
        Plain::new(self).tuned(&self.2)
    }

    fn mul(&self, a: u32, b: u32) -> u32 {
        if a % 65536 == 7 {
            self.1.fetch_max(TOP.get().abs_diff(stack_address()), Ordering::Relaxed);
            std::thread::sleep(std::time::Duration::from_micros(50));
        }
        self.0.mul(a, b)
    }
}

#[test]
fn no_thread_holds_more_than_two_buffers() {
    let field = Fp32::new(BABY_BEAR).unwrap();
    let thresholds = Thresholds { parallel: 1024, ..thresholds_of(&field) };
    let ring = Gauged(field, AtomicUsize::new(0), thresholds);
    let pool = ThreadPoolBuilder::new()
        .num_threads(6)
        .stack_size(64 << 20)
        .start_handler(|_| TOP.set(stack_address()));
    let a = Random(1).uniform(&ring.0, 1 << 13);
    pool.build().unwrap().in_place_scope(|scope| {
        (0..120)
            .for_each(|_| scope.spawn(|_| mul(&ring, &mut vec![0; 1 << 14], &a, &a[1..], &mut []).unwrap()));
    });
    let deepest = ring.1.into_inner() >> 10;
    assert!((128..384).contains(&deepest), "{deepest} KiB");
}
