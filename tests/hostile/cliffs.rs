//! Inputs whose cost could jump, with little scratch or with one more term. Costs are counts or estimates, never times.

use overplace_field::{Fp32, Fp64, Ring};
use overplace_inplace_mul::raw::{Method, Request, Window, chooser};
use overplace_inplace_mul::{convolution_acc, mul_low, mul_middle, square_acc};
use overplace_multipoint::{evaluate, from_roots, interpolate};
use overplace_remainder::Modulus;
use overplace_ring::raw::thresholds_of;
use overplace_testkit::counting::Counting;

use overplace_testkit::{Random, Sample, Thresholds, Tuned, oracle};

fn counting(buffer: usize) -> Counting {
    let mut ring = Counting::with_roots();
    ring.thresholds.buffer = buffer;
    ring
}

#[test]
fn points_stay_quasi_linear_with_no_scratch() {
    let ring = counting(64);
    let [small, large] = [1 << 11, 1 << 13].map(|n| {
        let points: Vec<_> = (0..n as u32).map(|i| ring.mul(i, 0x1234567)).collect();
        let (poly, mut values, mut back, mut root) =
            (Random(1).uniform(&ring, n), vec![7; n], vec![7; n], vec![7; n + 1]);
        let counts = [
            ring.count(|| evaluate(&ring, &mut values, &poly, &points, &mut []).unwrap()),
            ring.count(|| interpolate(&ring, &mut back, &points, &values, &mut []).unwrap()),
            ring.count(|| from_roots(&ring, &mut root, &points, &mut []).unwrap()),
        ];
        for i in [0, 1, n / 3, n - 1] {
            assert_eq!([&poly, &root].map(|f| oracle::evaluate(&ring, f, points[i])), [values[i], 0]);
        }
        assert!(back == poly);
        counts
    });
    // A quadratic cost would grow 16 times.
    assert!(small.iter().zip(large).all(|(&small, large)| large < 8 * small), "{small:?} and {large:?}");
}

#[test]
fn the_inverse_of_a_short_series_takes_linear_time() {
    let (ring, n) = (Counting::with_roots(), 20_000);
    for t in [&mut [5][..], &mut [1, 1, 1]] {
        let mut out = vec![7; n];
        let count = ring.count(|| overplace_toeplitz::series_inverse(&ring, &mut out, t, &mut []).unwrap());
        assert!(oracle::window(&ring, &out, t, 0, n) == oracle::resized(&ring, &[1], n));
        assert!(count as usize <= (t.len() + 1) * n, "{count}");
    }
}

#[test]
fn the_gcd_of_equal_operands_takes_one_division() {
    let (ring, n) = (Counting::with_roots(), 5000);
    let mut a = Random(1).uniform(&ring, n);
    a[n - 1] = 1;
    let (mut x, mut y, scratch) =
        (a.clone(), a.clone(), &mut vec![0; overplace_gcd::gcd_scratch_len(&ring, n, n)]);
    let count = ring.count(|| assert_eq!(overplace_gcd::gcd(&ring, &mut x, &mut y, scratch), Ok(n)));
    assert!(x == a && count as usize <= 2 * n + 100, "{count}");
}

#[test]
fn a_modulus_that_is_a_binomial_wraps_its_products() {
    let (ring, n) = (Counting::with_roots(), 1024);
    let [mut x, mut y] = [1, 2].map(|seed| Random(seed).uniform(&ring, n));
    for (f, lead) in [(1, 1), (ring.neg(1), 1), (ring.neg(1), 5)] {
        let mut b = oracle::resized(&ring, &[ring.neg(ring.mul(f, lead))], n);
        b.push(lead);
        let (mut modulus, mut r, mut c) = (Modulus::new(&ring, &b).unwrap(), vec![7; n], vec![0; n]);
        let kept = ring.count(|| modulus.mul_mod(&mut r, &x, &y).unwrap());
        let plain = ring.count(|| convolution_acc(&ring, &mut c, &mut x, &mut y, f, &mut []).unwrap());
        assert!(
            r == oracle::convolution(&ring, &x, &y, n, f) && r == c && kept <= plain,
            "{kept} and {plain}"
        );
    }
}

#[test]
fn one_more_term_costs_little_more() {
    let ring = counting(2048);
    let [at, above] = [512, 513].map(|n| {
        let ([a, b], mut c) = ([2 * n, n].map(|len| Random(len as u64).uniform(&ring, len)), vec![7; n]);
        let low = ring.count(|| mul_low(&ring, &mut c, &a, &b, &mut []).unwrap());
        assert!(c == oracle::window(&ring, &a, &b, 0, n));
        let middle = ring.count(|| mul_middle(&ring, &mut c, &a, &b, n - 1, &mut []).unwrap());
        assert!(c == oracle::window(&ring, &a, &b, n - 1, n));
        [low, middle]
    });
    assert!(at.iter().zip(above).all(|(&at, above)| 10 * above < 12 * at), "{at:?} and {above:?}");
}

#[test]
fn a_convolution_just_above_a_power_of_two_costs_about_one_product() {
    let ring = counting(256);
    for (n, f) in [(2049, 1), (2048 + 3, 5), (2048 + 300, ring.neg(1))] {
        let [mut a, mut b, mut c] = [1, 2, 3].map(|seed| Random(seed).uniform(&ring, n));
        let expected = oracle::add(&ring, &c, &oracle::convolution(&ring, &a, &b, n, f));
        let wrapped = ring.count(|| convolution_acc(&ring, &mut c, &mut a, &mut b, f, &mut []).unwrap());
        let full = ring.count(|| {
            overplace_inplace_mul::mul_acc(&ring, &mut vec![0; 2 * n], &mut a, &mut b, &mut []).unwrap()
        });
        assert!(c == expected && 10 * wrapped < 14 * full, "{n}: {wrapped} and {full}");
    }
}

#[test]
fn mersenne_products_keep_their_complex_transforms_above_a_power_of_two() {
    fn run<R: Sample>(ring: &R) {
        let core = ring.to_core();
        let [at, above] =
            [65536, 65537].map(|n| chooser(&core).cost(Request::Lent(Window::full(n, n)), 16384));
        assert!(above < 1.2 * at, "{at} and {above}");
        let small = Tuned(ring, Thresholds { buffer: 1024, lifting: 64, ..thresholds_of(ring) });
        let (mut a, mut c) = (Random(1).uniform(ring, 2049), vec![ring.zero(); 4097]);
        square_acc(&small, &mut c, &mut a, &mut []).unwrap();
        assert!(c == oracle::mul(ring, &a, &a));
    }
    run(&Fp32::new((1 << 31) - 1).unwrap());
    run(&Fp64::new((1 << 61) - 1).unwrap());
}

#[test]
fn a_product_too_long_for_rotations_in_the_buffer_keeps_its_scaled_moduli() {
    let field = Fp64::new(u64::MAX - 58).unwrap();
    for n in [30_000_000, 100_000_000] {
        let method = chooser(&field.to_core()).choose(Request::Unwritten(Window::full(n, n)), 16384);
        assert!(matches!(method, Method::Scaled(_)), "{n}: {method:?}");
    }
}
