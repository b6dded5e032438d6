//! Every product against schoolbook, over every ring.

use overplace_inplace_mul::algorithms::*;
use overplace_inplace_mul::*;
use overplace_testkit::{Case, Sample, conformance, oracle};

fn full<R: Sample>(ring: &R, case: &mut Case) {
    let [m, n, _] = case.lens;
    let (a, b) = (case.random.poly(ring, m), case.random.poly(ring, n));
    let product = oracle::trimmed(ring, &oracle::mul(ring, &a, &b));
    let len = (m + n).saturating_sub(1) + case.random.pick(&[0, 0, 3]);
    let mut scratch = case.random.scratch(ring, mul_scratch_len(ring, m, n));

    let mut c = vec![ring.junk(); len];
    let mut named = c.clone();
    mul(ring, &mut c, &a, &b, &mut scratch).unwrap();
    mul_arnold(ring, &mut named, &a, &b, &mut scratch).unwrap();
    assert_eq!(named, c);
    assert_eq!(c, oracle::resized(ring, &product, len));

    for accumulate in [mul_acc, mul_acc_karatsuba, mul_acc_schoolbook, mul_acc_transform] {
        let (mut c, mut lent_a, mut lent_b) = (case.random.poly(ring, len), a.clone(), b.clone());
        let expected = oracle::add(ring, &c, &product);
        accumulate(ring, &mut c, &mut lent_a, &mut lent_b, &mut scratch).unwrap();
        assert_eq!((c, &lent_a, &lent_b), (expected, &a, &b));
    }
}

fn squares<R: Sample>(ring: &R, case: &mut Case) {
    let a = case.random.poly(ring, case.lens[0]);
    let product = oracle::mul(ring, &a, &a);
    let mut scratch = case.random.scratch(ring, mul_scratch_len(ring, a.len(), a.len()));

    let mut c = vec![ring.junk(); product.len()];
    square(ring, &mut c, &a, &mut scratch).unwrap();
    assert_eq!(c, product);

    let (mut c, mut lent) = (case.random.poly(ring, product.len()), a.clone());
    let expected = oracle::add(ring, &c, &product);
    square_acc(ring, &mut c, &mut lent, &mut scratch).unwrap();
    assert_eq!((c, lent), (expected, a));
}

fn windows<R: Sample>(ring: &R, case: &mut Case) {
    let [m, n, len] = case.lens;
    let anywhere = case.random.up_to(m + n + 1);
    let (m, offset) = case.random.pick(&[
        (m, 0),
        (m, anywhere),
        (m, anywhere),
        ((n + len).saturating_sub(1), n.saturating_sub(1)),
    ]);
    let (a, b) = (case.random.poly(ring, m), case.random.poly(ring, n));
    let window = oracle::window(ring, &a, &b, offset, len);
    let mut scratch = case.random.scratch(ring, mul_scratch_len(ring, m, n));

    let mut c = vec![ring.junk(); len];
    let (mut sum, mut lent_a, mut lent_b) = (case.random.poly(ring, len), a.clone(), b.clone());
    let expected = oracle::add(ring, &sum, &window);
    if offset == 0 {
        mul_low(ring, &mut c, &a, &b, &mut scratch).unwrap();
        mul_low_acc(ring, &mut sum, &mut lent_a, &mut lent_b, &mut scratch).unwrap();
    } else {
        mul_middle(ring, &mut c, &a, &b, offset, &mut scratch).unwrap();
        mul_middle_acc(ring, &mut sum, &mut lent_a, &mut lent_b, offset, &mut scratch).unwrap();
    }
    assert_eq!(c, window);
    assert_eq!((sum, lent_a, lent_b), (expected, a, b));
}

fn wrapped<R: Sample>(ring: &R, case: &mut Case) {
    let [m, n, len] = case.lens;
    let (m, n) = case.random.pick(&[(m, n), (len, len)]);
    let (a, b, mut c) = (case.random.poly(ring, m), case.random.poly(ring, n), case.random.poly(ring, len));
    let (one, any) = (ring.one(), ring.element(case.random.bits()));
    let f = case.random.pick(&[ring.zero(), one, ring.neg(one), ring.add(one, one), any, any]);
    let mut scratch = case.random.scratch(ring, 2 * mul_scratch_len(ring, len, len));
    type Call<'a, E> = &'a dyn Fn(&mut [E], &mut [E], &mut [E], &mut [E]) -> Result<(), Error>;
    let mut check = |f, works: bool, call: Call<R::Elem>| {
        let sum = oracle::add(ring, &c, &oracle::convolution(ring, &a, &b, len, f));
        let (expected, mut lent_a, mut lent_b) = (if works { sum } else { c.clone() }, a.clone(), b.clone());
        assert_eq!(call(&mut c, &mut lent_a, &mut lent_b, &mut scratch).is_ok(), works);
        assert_eq!((&c, &lent_a, &lent_b), (&expected, &a, &b));
    };
    let unit = |x| ring.inv(x).is_some();
    check(f, true, &|c, a, b, s| convolution_acc(ring, c, a, b, f, s));
    check(f, true, &|c, a, b, s| convolution_acc_by_cases(ring, c, a, b, f, s));
    check(f, unit(f), &|c, a, b, s| convolution_acc_four_products(ring, c, a, b, f, s));
    check(f, unit(f) && unit(ring.sub(one, f)) && len % 2 == 0, &|c, a, b, s| {
        convolution_acc_three_products(ring, c, a, b, f, s)
    });
    check(one, true, &|c, a, b, s| cyclic_convolution_acc(ring, c, a, b, s));
    check(ring.zero(), true, &|c, a, b, s| mul_low_acc_three_blocks(ring, c, a, b, s));
    check(ring.zero(), unit(ring.add(one, one)), &|c, a, b, s| {
        mul_low_acc_two_convolutions(ring, c, a, b, s)
    });
}

fn short_products<R: Sample>(ring: &R, case: &mut Case) {
    let n = case.lens[0];
    let [a, b] = [n, case.random.pick(&[n, n, n + case.lens[1]])].map(|len| case.random.poly(ring, len));
    let (product, mut scratch) = (oracle::mul(ring, &a, &b), case.random.scratch(ring, 4 * n));
    let ([mut low, mut high, mut set], mut lent_a, mut lent_b) =
        ([n; 3].map(|n| vec![ring.zero(); n]), a.clone(), b.clone());
    mul_low_acc_mulders(ring, &mut low, &mut lent_a, &mut lent_b, &mut scratch).unwrap();
    mul_high_acc_mulders(ring, &mut high, &mut lent_a, &mut lent_b, &mut scratch).unwrap();
    mul_high(ring, &mut set, &a, &b, &mut scratch).unwrap();
    assert_eq!([&low[..], &high, &lent_a, &lent_b], [&product[..n], &product[product.len() - n..], &a, &b]);
    assert_eq!(set, high);
    assert!(
        mul_high_acc(ring, &mut vec![ring.zero(); a.len() + b.len() + 1], &mut lent_a, &mut lent_b, &mut [])
            .is_err()
    );
}

fn transposed_products<R: Sample>(ring: &R, case: &mut Case) {
    let [m, n, _] = case.lens;
    let [a, x, y] = [m, n, m + n].map(|len| case.random.poly(ring, len));
    let mut scratch = case.random.scratch(ring, mul_scratch_len(ring, m, n));
    let expected = oracle::matrix_times(ring, n, &y, |i, k| a.get(k.checked_sub(i)?).copied());
    for transposed in [
        mul_transposed_acc,
        mul_transposed_acc_schoolbook,
        mul_transposed_acc_karatsuba,
        mul_transposed_acc_transform,
    ] {
        let (mut c, mut lent_a, mut lent_y) = (vec![ring.zero(); n], a.clone(), y.clone());
        transposed(ring, &mut c, &mut lent_a, &mut lent_y, &mut scratch).unwrap();
        assert_eq!(oracle::dot(ring, &oracle::mul(ring, &a, &x), &y), oracle::dot(ring, &x, &c));
        assert_eq!([&c, &lent_a, &lent_y], [&expected, &a, &y]);
    }
}

conformance! {
    short_products: 200;
    transposed_products: 150;
    full: 400;
    squares: 400;
    windows: 400;
    wrapped: 200;
}
