//! Evaluation and interpolation against Horner's rule, over every ring.

use overplace_multipoint::*;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::counting::Counting;
use overplace_testkit::rings::BABY_BEAR;
use overplace_testkit::{Case, Random, Sample, Thresholds, Tuned, conformance, on_small_stack, oracle};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn evaluations<R: Sample>(ring: &R, case: &mut Case) {
    let [n, len, _] = case.lens;
    let [points, weights, poly] = [n, n, len].map(|len| case.random.poly(ring, len));
    let mut scratch = case.random.scratch(ring, evaluate_scratch_len(ring, len, n));
    let mut tree = SubproductTree::new(ring, &points).unwrap();
    let [mut values, mut again, mut root, mut sums, mut kept] =
        [n, n, n + 1, len, len].map(|len| vec![ring.junk(); len]);
    evaluate(ring, &mut values, &poly, &points, &mut scratch).unwrap();
    tree.evaluate(&mut again, &poly).unwrap();
    assert_eq!(
        [&values, &again],
        [&points.iter().map(|&x| oracle::evaluate(ring, &poly, x)).collect::<Vec<_>>(); 2]
    );

    evaluate_transposed(ring, &mut sums, &weights, &points, &mut scratch).unwrap();
    tree.evaluate_transposed(&mut kept, &weights).unwrap();
    assert_eq!(oracle::dot(ring, &values, &weights), oracle::dot(ring, &poly, &sums));
    assert_eq!(
        [&sums, &kept],
        [&oracle::matrix_times(ring, len, &weights, |k, i| Some(ring.pow(points[i], k as u64))); 2]
    );

    from_roots(ring, &mut root, &points, &mut scratch).unwrap();
    let product = points
        .iter()
        .fold(vec![ring.one()], |product, &x| oracle::mul(ring, &product, &[ring.neg(x), ring.one()]));
    assert_eq!([&root, tree.polynomial()], [&product[..]; 2]);
}

fn interpolations<R: Sample>(ring: &R, case: &mut Case) {
    let mut points: Vec<R::Elem> = Vec::new();
    for x in case.random.uniform(ring, case.lens[0]) {
        if ring.inv(points.iter().fold(ring.one(), |product, &y| ring.mul(product, ring.sub(x, y)))).is_some()
        {
            points.push(x);
        }
    }
    let n = points.len();
    let [values, sums] = [n; 2].map(|len| case.random.poly(ring, len));
    let (mut scratch, mut tree) = (
        case.random.scratch(ring, interpolate_scratch_len(ring, n)),
        SubproductTree::new(ring, &points).unwrap(),
    );
    let mut results = [n + 1; 4].map(|len| vec![ring.junk(); len]);
    let [poly, weights, kept_poly, kept_weights] = &mut results;
    interpolate(ring, poly, &points, &values, &mut scratch).unwrap();
    interpolate_transposed(ring, weights, &points, &sums, &mut scratch).unwrap();
    tree.interpolate(kept_poly, &values).unwrap();
    tree.interpolate_transposed(kept_weights, &sums).unwrap();
    assert_eq!((&*poly, &*weights, poly[n]), (&*kept_poly, &*kept_weights, ring.zero()));
    assert!(points.iter().zip(&values).all(|(&x, &value)| oracle::evaluate(ring, poly, x) == value));
    assert_eq!(oracle::dot(ring, poly, &sums), oracle::dot(ring, &values, weights));
    assert_eq!(
        oracle::matrix_times(ring, n, &weights[..n], |k, i| Some(ring.pow(points[i], k as u64))),
        sums
    );

    if n >= 2 {
        let first = case.random.up_to(n - 2);
        let second = first + 1 + case.random.up_to(n - 2 - first);
        points[second] = points[first];
        let repeated = Err(Error::RepeatedPoint { first, second });
        assert_eq!(interpolate(ring, poly, &points, &values, &mut scratch), repeated);
        assert_eq!(interpolate_transposed(ring, poly, &points, &values, &mut scratch), repeated);
        assert_eq!(SubproductTree::new(ring, &points).unwrap().interpolate(poly, &values), repeated);
    }
}

conformance! {
    evaluations: 150;
    interpolations: 130;
}

#[test]
fn many_points_need_no_heap_and_little_stack() {
    let (field, n) = (Fp32::new(BABY_BEAR).unwrap(), 12_001);
    let (points, poly): (Vec<_>, _) =
        ((0..n as u32).map(|i| field.mul(i, 0x1234567)).collect(), Random(1).uniform(&field, n));
    for len in [0, 4 * n, interpolate_scratch_len(&field, n)] {
        let [mut values, mut back, mut scratch] = [n, n, len].map(|len| vec![u32::MAX; len]);
        let calls = || {
            evaluate(&field, &mut values, &poly, &points, &mut scratch).and(interpolate(
                &field,
                &mut back,
                &points,
                &values,
                &mut scratch,
            ))
        };
        assert_eq!(on_small_stack(|| peak_bytes(calls)), (Ok(()), 0));
        assert!(back == poly && values[777] == oracle::evaluate(&field, &poly, points[777]));
    }
}

#[test]
fn a_few_times_n_of_scratch_stays_quasi_linear() {
    let ring = Counting::with_roots();
    let frugal = Tuned(&ring, Thresholds { buffer: 0, ..ring.thresholds });
    let [small, large] = [1 << 11, 1 << 13].map(|n| {
        let (points, mut out, mut scratch): (Vec<_>, _, _) =
            ((0..n as u32).collect(), vec![0; n], vec![0; 4 * n]);
        let evaluation = ring.count(|| evaluate(&frugal, &mut out, &points, &points, &mut scratch).unwrap());
        [evaluation, ring.count(|| interpolate(&frugal, &mut out, &points, &points, &mut scratch).unwrap())]
    });
    assert!(large[0] < 8 * small[0] && large[1] < 8 * small[1], "{small:?} and {large:?}");
}

#[test]
fn bad_input_gets_its_error() {
    let (field, mut out) = (Fp32::new(23).unwrap(), [7; 2]);
    assert_eq!(
        evaluate(&field, &mut out, &[1], &[1, 2, 3], &mut []),
        Err(Error::OutputTooShort { len: 2, needed: 3 })
    );
    assert_eq!(
        interpolate(&field, &mut out, &[1, 2], &[1], &mut []),
        Err(Error::WrongLength { operand: "values", len: 1, expected: 2 })
    );
    assert!(matches!(
        from_roots(&field, &mut out, &[32], &mut []),
        Err(Error::Unreduced { operand: "points", .. })
    ));
    assert_eq!(out, [7; 2]);
    let over_integers = interpolate(&NumRing::<i64>::new(), &mut [0; 2], &[0, 2], &[0, 1], &mut []);
    assert!(matches!(over_integers, Err(Error::NotInvertible { operand: "points", .. })));
}
