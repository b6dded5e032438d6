//! Long products in place over rings without roots: their results, their memory and their growth.

use std::num::Wrapping;

use overplace_inplace_mul::raw::{Method, Request, Window, chooser};
use overplace_inplace_mul::*;
use overplace_testkit::alloc::peak_bytes;
use overplace_testkit::counting::Counting;
use overplace_testkit::{Random, Sample, Thresholds, Tuned, on_small_stack, oracle};

use crate::gives;

/// Checks a long product by its values, and every other form against it, on a small stack and with no heap.
fn all_forms<R: Sample>(ring: &R, m: usize, n: usize) {
    let mut random = Random((m + n) as u64);
    let (a, b) = (random.uniform(ring, m), random.uniform(ring, n));
    let mut product = vec![ring.zero(); m + n - 1];
    mul(ring, &mut product, &a, &b, &mut vec![ring.junk(); mul_scratch_len(ring, m, n)]).unwrap();
    for x in [random.unit(ring), random.unit(ring), ring.element(random.bits())] {
        let [a, b, c] = [&a, &b, &product].map(|poly| oracle::evaluate(ring, poly, x));
        assert_eq!(ring.mul(a, b), c);
    }
    let period = 1 << n.ilog2();
    let folded = oracle::convolution(ring, &product, &[ring.one()], period, ring.neg(ring.one()));
    let [mut low, mut middle, mut wrapped] = [n, m - n / 2, period].map(|len| vec![ring.zero(); len]);
    let (mut x, mut y) = (a.clone(), b.clone());
    on_small_stack(|| {
        gives(ring, &a, &b, &product, 0);
        let calls = || {
            mul_low_acc(ring, &mut low, &mut x, &mut y, &mut [])?;
            mul_middle_acc(ring, &mut middle, &mut x, &mut y, n - 1, &mut [])?;
            convolution_acc(ring, &mut wrapped, &mut x, &mut y, ring.neg(ring.one()), &mut [])
        };
        assert_eq!(peak_bytes(calls), (Ok(()), 0));
    });
    assert!(
        low == product[..n]
            && middle == product[n - 1..][..middle.len()]
            && wrapped == folded
            && x == a
            && y == b
    );
}

#[test]
fn every_form_on_every_back_end() {
    for backend in Backend::available() {
        for (m, n) in [(1 << 15, 1 << 15), (50_001, 21_000)] {
            for p in [1_000_000_007, (1 << 31) - 1, 12289] {
                all_forms(&Fp32::with_backend(p, backend).unwrap(), m, n);
            }
            for p in [(1 << 61) - 1, u64::MAX - 58] {
                all_forms(&Fp64::with_backend(p, backend).unwrap(), m / 2, n / 2);
            }
        }
    }
}

#[test]
fn even_moduli_and_wrapping_words() {
    all_forms(Zn32::new(1_000_000_000).unwrap().as_words(), 70_000, 40_000);
    all_forms(Zn64::new(u64::MAX - 1).unwrap().as_words(), 30_000, 20_000);
    all_forms(&NumRing::<Wrapping<u64>>::new(), 30_000, 20_000);
}

/// The values of largest size, between ±2^63 or ±2^31, make every sum in the transform primes as large as it can be.
#[test]
fn the_largest_wrapping_words_are_recombined() {
    fn constant<R: Sample>(ring: &R, [x, y]: [u64; 2]) {
        let (n, [x, y]) = (6000, [x, y].map(|bits| ring.element(bits)));
        let product: Vec<_> =
            (1..2 * n).map(|k| ring.mul(ring.mul(x, y), ring.element(k.min(2 * n - k) as u64))).collect();
        let scratch_len = mul_scratch_len(ring, n, n);
        assert!(matches!(
            chooser(&ring.to_core()).choose(Request::Lent(Window::full(n, n)), scratch_len),
            Method::Blocks(_)
        ));
        gives(ring, &vec![x; n], &vec![y; n], &product, scratch_len);
    }
    for backend in Backend::available() {
        for steps in [[1, 1], [-1, 1], [-1, -1], [0, -1]] {
            let around = |centre: u64| steps.map(|step| centre.wrapping_add_signed(step));
            constant(&NumRing::<Wrapping<u64>>::with_backend(backend).unwrap(), around(1 << 63));
            constant(Zn32::with_backend(u32::MAX - 1, backend).unwrap().as_words(), around((1 << 31) - 1));
        }
    }
}

#[test]
fn a_ring_with_only_scalar_operations_takes_quasi_linear_time() {
    let ring = Counting::without_roots();
    // A small buffer brings the top layers into the operands at these lengths.
    let ring = (&ring, Tuned(&ring, Thresholds { buffer: 2048, ..ring.thresholds }));
    let counts = |n: usize| {
        let [mut c, mut a, mut b] = [2 * n - 1, 2 * n - 1, n].map(|len| Random(6).uniform(ring.0, len));
        let mut calls = |call: usize| match call {
            0 => mul(&ring.1, &mut c, &a[..n], &b, &mut []),
            1 => mul_acc(&ring.1, &mut c, &mut a[..n], &mut b, &mut []),
            2 => mul_middle_acc(&ring.1, &mut c[..n], &mut a, &mut b, n - 1, &mut []),
            3 => convolution_acc(&ring.1, &mut c[..n], &mut a[..n], &mut b, 5, &mut []),
            _ => mul_low(&ring.1, &mut c[..n], &a, &b, &mut []),
        };
        [0, 1, 2, 3, 4].map(|call| {
            let mut products = 0;
            (ring.0.count_additions(|| products = ring.0.count(|| calls(call).unwrap())) + products) as f64
        })
    };
    for n in [4096, 5555] {
        // Karatsuba's count would grow 81 times.
        let (short, long) = (counts(n), counts(16 * n));
        assert!(
            short.iter().zip(&long[..4]).all(|(short, long)| long / short < 36.0),
            "{short:?} and {long:?}"
        );
        // The windows of a read-only short product add up to five products, but only once there are many.
        assert!(long[4] < 6.0 * long[1], "{long:?}");
    }
}
