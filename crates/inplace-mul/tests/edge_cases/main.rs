//! Inputs on which other libraries have failed, small shapes in full, and resources.

mod largest_sums;
mod rootless;

use overplace_inplace_mul::algorithms::mul_acc_karatsuba;
use overplace_inplace_mul::*;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::counting::Counting;
use overplace_testkit::rings::BABY_BEAR;
use overplace_testkit::{Random, Sample, on_small_stack, oracle};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

/// Checks `mul` and `mul_acc`, which must not allocate.
fn gives<R: Sample>(ring: &R, a: &[R::Elem], b: &[R::Elem], product: &[R::Elem], scratch_len: usize) {
    let (mut c, mut sum) = (vec![ring.junk(); product.len()], vec![ring.zero(); product.len()]);
    let (mut lent_a, mut lent_b, mut scratch) = (a.to_vec(), b.to_vec(), vec![ring.junk(); scratch_len]);
    let both = || {
        mul(ring, &mut c, a, b, &mut scratch).and(mul_acc(
            ring,
            &mut sum,
            &mut lent_a,
            &mut lent_b,
            &mut scratch,
        ))
    };
    assert_eq!(peak_bytes(both), (Ok(()), 0));
    assert!(c == product && sum == product && lent_a == a && lent_b == b, "{} by {}", a.len(), b.len());
}

/// Squares `n` copies of `value = ±1`, with no scratch and with all.
fn triangle(field: &Fp32, n: usize, value: u32) {
    let product: Vec<_> = (1..2 * n).map(|k| field.reduce(k.min(2 * n - k) as u64)).collect();
    for scratch_len in [0, mul_scratch_len(field, n, n)] {
        on_small_stack(|| gives(field, &vec![value; n], &vec![value; n], &product, scratch_len));
    }
}

#[test]
fn products_that_fill_or_exceed_the_two_adicity() {
    for backend in Backend::available() {
        for (p, n) in [
            (641, 61),
            (17, 9),
            (17, 5000),
            (12289, 2048),
            (12289, 2049),
            (65537, 1 << 15),
            (1_000_000_007, 100),
            (1_000_000_007, 20000),
        ] {
            triangle(&Fp32::with_backend(p, backend).unwrap(), n, 1);
        }
    }
    triangle(&Fp32::new(12289).unwrap(), 1 << 16, 1);
    triangle(&Fp32::new(8380417).unwrap(), 1 << 16, 1);
}

#[test]
fn sixteen_million_coefficients_modulo_998244353() {
    triangle(&Fp32::new(998244353).unwrap(), 1 << 23, 1);
}

#[test]
fn the_largest_residues_do_not_overflow() {
    for backend in Backend::available() {
        for (p, n) in [(998244353, 19), (998244353, 40000), (u32::MAX - 4, 9000)] {
            triangle(&Fp32::with_backend(p, backend).unwrap(), n, p - 1);
        }
    }
}

#[test]
fn the_shorter_operand_may_come_first() {
    let field = Fp32::new(17).unwrap();
    gives(&field, &[2], &[1, 2, 3, 4], &[2, 4, 6, 8], 0);
    gives(&field, &[1, 2, 3, 4], &[2], &[2, 4, 6, 8], 0);
    let field = Fp32::new(BABY_BEAR).unwrap();
    let (short, long) = (Random(1).uniform(&field, 300), Random(2).uniform(&field, 50000));
    let product = oracle::mul(&field, &short, &long);
    gives(&field, &short, &long, &product, 0);
    gives(&field, &long, &short, &product, 0);
}

#[test]
fn long_products_over_the_binary_field_use_its_transform() {
    let (a, b) = (Random(1).uniform(&F2_60, 20000), Random(2).uniform(&F2_60, 20000));
    let mut c = vec![0; 39999];
    let scratch_len = mul_scratch_len(&F2_60, a.len(), b.len());
    assert_eq!(scratch_len / 2 / 45045, 1, "two spectra of a smooth length");
    mul(&F2_60, &mut c, &a, &b, &mut vec![0; scratch_len]).unwrap();
    let [x, y, z] = [&a, &b, &c].map(|poly| oracle::evaluate(&F2_60, poly, 0x123456789abcdef));
    assert_eq!(F2_60.mul(x, y), z);
    on_small_stack(|| gives(&F2_60, &a, &b, &c, 0));
}

#[test]
fn every_small_shape() {
    for backend in Backend::available() {
        let field = Fp32::with_backend(BABY_BEAR, backend).unwrap();
        for (m, n) in (0..70).flat_map(|m| (0..70).map(move |n| (m, n))) {
            let (a, b) = (Random(1).uniform(&field, m), Random(2).uniform(&field, n));
            gives(&field, &a, &b, &oracle::mul(&field, &a, &b), 0);
        }
    }
}

#[test]
fn every_small_product_over_f2_and_f3() {
    fn exhaust<R: Sample>(ring: &R, order: u64, len: u32) {
        let mut random = Random(order);
        for a in oracle::all_polynomials(ring, order, len) {
            for b in oracle::all_polynomials(ring, order, len) {
                let tuned = random.tiny_cutoffs(ring);
                gives(&tuned, &a, &b, &oracle::mul(ring, &a, &b), 0);
                let (mut c, f) = (vec![ring.zero(); 1 + random.up_to(a.len())], ring.element(random.bits()));
                convolution_acc(&tuned, &mut c, &mut a.clone(), &mut b.clone(), f, &mut []).unwrap();
                assert_eq!(c, oracle::convolution(ring, &a, &b, c.len(), f));
            }
        }
    }
    exhaust(&F2, 2, 8);
    exhaust(&Fp32::new(3).unwrap(), 3, 5);
}

#[test]
fn bad_input_gets_its_error_and_changes_nothing() {
    let field = Fp32::new(23).unwrap();
    let (mut c, mut good, mut other, mut bad) = ([7; 3], [1, 2], [3, 4], [1, 32, 0]);
    let too_short = Err(Error::OutputTooShort { len: 2, needed: 3 });
    assert_eq!(mul(&field, &mut c[..2], &good, &other, &mut []), too_short);
    assert_eq!(mul_acc(&field, &mut c[..2], &mut good, &mut other, &mut []), too_short);
    assert_eq!(square_acc(&field, &mut c[..2], &mut good, &mut []), too_short);
    let unreduced = |operand| Err(Error::Unreduced { operand, index: 1, value: 32, modulus: 23 });
    assert_eq!(mul(&field, &mut c, &bad, &good, &mut []), unreduced("a"));
    assert_eq!(mul_low(&field, &mut c, &good, &bad, &mut []), unreduced("b"));
    assert_eq!(mul_acc(&field, &mut bad, &mut good, &mut other, &mut []), unreduced("c"));
    assert_eq!(square_acc(&field, &mut c, &mut bad, &mut []), unreduced("a"));
    assert_eq!(square_acc(&field, &mut bad, &mut good, &mut []), unreduced("c"));
    assert_eq!(convolution_acc(&field, &mut c, &mut good, &mut bad, 1, &mut []), unreduced("b"));
    assert!(matches!(
        convolution_acc(&field, &mut c, &mut good, &mut other, 23, &mut []),
        Err(Error::Unreduced { operand: "f", .. })
    ));
    assert_eq!((c, good, other, bad), ([7; 3], [1, 2], [3, 4], [1, 32, 0]));
}

#[test]
fn karatsuba_triples_with_each_doubling() {
    let ring = Counting::karatsuba();
    let frugal =
        overplace_testkit::Tuned(&ring, overplace_testkit::Thresholds { buffer: 0, ..ring.thresholds });
    let count = |n: usize| {
        let [mut c, mut a, mut b] = [2 * n - 1, n, n].map(|len| Random(4).uniform(&ring, len));
        let lent = ring.count(|| mul_acc_karatsuba(&frugal, &mut c, &mut a, &mut b, &mut []).unwrap());
        [lent as f64, ring.count(|| mul(&frugal, &mut c, &a, &b, &mut []).unwrap()) as f64]
    };
    for n in [512, 777, 1000] {
        let (small, large) = (count(n), count(2 * n));
        assert!((2.9..3.1).contains(&(large[0] / small[0])), "mul_acc: {small:?}, {large:?}");
        assert!(large[1] / small[1] < 3.1 && large[1] < 3.0 * large[0], "mul: {small:?}, {large:?}");
    }
}

#[test]
fn no_window_costs_much_more_than_the_full_product() {
    let ring = Counting::karatsuba();
    let frugal =
        overplace_testkit::Tuned(&ring, overplace_testkit::Thresholds { buffer: 0, ..ring.thresholds });
    let [mut c, mut a, mut b] = [2047, 1024, 1024].map(|len| Random(5).uniform(&ring, len));
    let full = ring.count(|| mul_acc(&frugal, &mut c, &mut a, &mut b, &mut []).unwrap());
    for (offset, len) in [0, 1, 300, 1023, 1024, 1500]
        .into_iter()
        .flat_map(|offset| [200, 700, 1024, 2000].map(|len| (offset, len)))
    {
        let lent = ring.count(|| {
            on_small_stack(|| {
                mul_middle_acc(&frugal, &mut c[..len], &mut a, &mut b, offset, &mut []).unwrap()
            })
        });
        assert!(lent <= 2 * full, "{lent} against {full}, for {len} coefficients from {offset}");
    }
    let low = ring.count(|| mul_low(&frugal, &mut c[..1024], &a, &b, &mut []).unwrap());
    assert!(low <= 2 * full, "{low} against {full}");
}
