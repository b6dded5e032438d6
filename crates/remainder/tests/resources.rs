//! Memory and operation counts of large divisions.

use overplace_remainder::*;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::counting::Counting;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, Sample, on_small_stack, oracle};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

/// Runs every division on a small stack, and checks `a = b·q + r` at random points.
fn frugal<R: Sample>(ring: &R, len: usize, d: usize, scratch_len: usize) {
    let mut random = Random(len as u64);
    let (a, mut b) = (random.uniform(ring, len), random.uniform(ring, d + 1));
    b[d] = random.unit(ring);
    let (mut both, mut only, mut lent) = (a.clone(), a.clone(), b.clone());
    let (mut r, mut sum, mut scratch) =
        (vec![ring.junk(); d], vec![ring.zero(); d], vec![ring.junk(); scratch_len]);
    let (outcome, bytes) = on_small_stack(|| {
        peak_bytes(|| {
            rem(ring, &mut r, &a, &mut lent, &mut scratch)?;
            rem_acc(ring, &mut sum, &mut both, &mut lent, &mut scratch)?;
            rem_assign(ring, &mut only, &mut lent, &mut scratch)?;
            div_rem_assign(ring, &mut both, &mut lent, &mut scratch)
        })
    });
    assert_eq!((outcome, bytes), (Ok(d), 0));
    assert!(lent == b && both[..d] == r && only[..d] == r && sum == r);
    for x in random.uniform(ring, 2) {
        let [a, b, q, r] = [&a[..], &b, &both[d..], &r].map(|poly| oracle::evaluate(ring, poly, x));
        assert_eq!(a, ring.add(ring.mul(b, q), r));
    }
}

#[test]
fn a_million_coefficients_need_no_heap_and_little_stack() {
    frugal(&Fp32::new(BABY_BEAR).unwrap(), 2 << 20, 1 << 20, 0);
}

#[test]
fn every_amount_of_scratch_on_every_back_end() {
    fn dial<R: Sample>(ring: &R, len: usize, d: usize) {
        for scratch_len in [0, d, rem_scratch_len(ring, len, d + 1)] {
            frugal(ring, len, d, scratch_len);
        }
    }
    for backend in Backend::available() {
        dial(&Fp32::with_backend(998244353, backend).unwrap(), 150_001, 70_000);
        dial(&Fp64::with_backend(GOLDILOCKS, backend).unwrap(), 100_000, 20_001);
        dial(&Fp64::with_backend(1108307720798209, backend).unwrap(), 200_000, 300);
        dial(&Fp32::with_backend(1_000_000_007, backend).unwrap(), 30_000, 12_345);
        dial(&Fp64::with_backend((1 << 61) - 1, backend).unwrap(), 17_000, 8_192);
    }
    dial(&Fp32::new(1_000_000_007).unwrap(), 150_001, 70_000);
    dial(&Fp32::new((1 << 31) - 1).unwrap(), 150_001, 70_000);
    dial(&Fp64::new(u64::MAX - 58).unwrap(), 60_000, 30_000);
    dial(Zn32::new(1_000_000_000).unwrap().as_words(), 30_000, 12_345);
    dial(&NumRing::<std::num::Wrapping<u64>>::new(), 9_000, 4_000);
}

/// Returns the multiplications of `rem` and of `div_rem_assign`, with no scratch.
fn counts(ring: &Counting, len: usize, b: &[u32]) -> [f64; 2] {
    let (mut a, mut b, mut r) = (Random(1).uniform(ring, len), b.to_vec(), vec![0; b.len()]);
    [
        ring.count(|| rem(ring, &mut r, &a, &mut b, &mut []).unwrap()),
        ring.count(|| div_rem_assign(ring, &mut a, &mut b, &mut []).unwrap()),
    ]
    .map(|count| count as f64)
}

#[test]
fn the_remainder_is_linear_in_the_dividend() {
    for ring in [Counting::with_roots(), Counting::karatsuba()] {
        let b = Random(2).uniform(&ring, 301);
        for (short, long) in counts(&ring, 30_000, &b).into_iter().zip(counts(&ring, 120_000, &b)) {
            assert!((3.0..4.2).contains(&(long / short)), "{short} and {long}");
        }
    }
}

#[test]
fn a_ring_without_roots_divides_in_quasi_linear_time() {
    let mut ring = Counting::without_roots();
    // With the usual buffer, the shorter division would not be in place.
    ring.thresholds.buffer = 2048;
    let [short, long] = [4000, 64_000].map(|d| counts(&ring, 2 * d, &Random(2).uniform(&ring, d + 1)));
    // Karatsuba's count would grow 81 times.
    assert!(short.iter().zip(long).all(|(short, long)| long / short < 45.0), "{short:?} and {long:?}");
}

#[test]
fn simple_shapes_take_linear_time_when_passed_dense() {
    for ring in [Counting::with_roots(), Counting::karatsuba()] {
        let n = 1 << 16;
        let mut binomial = vec![0; n / 3];
        (binomial[0], binomial[n / 3 - 1]) = (5, 7);
        for b in [vec![3, 4], binomial, Random(3).uniform(&ring, n - 2)] {
            assert!(
                counts(&ring, n, &b).iter().all(|&count| count <= 6.0 * n as f64),
                "{:?}",
                counts(&ring, n, &b)
            );
        }
    }
}

#[test]
fn scratch_removes_work_step_by_step() {
    let (ring, d) = (Counting::with_roots(), 1 << 13);
    let small =
        overplace_testkit::Tuned(&ring, overplace_testkit::Thresholds { buffer: 128, ..ring.thresholds });
    let (a, mut b, mut r) = (Random(1).uniform(&ring, 2 * d), Random(2).uniform(&ring, d + 1), vec![0; d]);
    let lens = [0, d / 8, d, rem_scratch_len(&small, 2 * d, d + 1)];
    let counts = lens.map(|len| ring.count(|| rem(&small, &mut r, &a, &mut b, &mut vec![0; len]).unwrap()));
    assert!(counts.is_sorted_by(|more, fewer| more > fewer), "{counts:?}");
}

#[test]
fn a_modulus_allocates_nothing_per_call() {
    let (field, d) = (Fp32::new(BABY_BEAR).unwrap(), 3000);
    let [b, x] = [d + 1, d].map(|len| Random(len as u64).uniform(&field, len));
    let (mut modulus, [mut wide, mut half, mut twice]) =
        (Modulus::new(&field, &b).unwrap(), [d; 3].map(|len| vec![0; len]));
    // x^(2^64 + 1) = (x^(2^63))²·x
    let calls = || {
        modulus.pow_mod(&mut wide, &x, &[1, 1])?;
        modulus.pow_mod(&mut half, &x, &[1 << 63])?;
        modulus.mul_mod(&mut twice, &half, &half)?;
        modulus.mul_mod(&mut half, &twice, &x)
    };
    assert_eq!(peak_bytes(calls), (Ok(()), 0));
    assert_eq!(wide, half);
}
