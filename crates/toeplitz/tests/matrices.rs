//! Every matrix operation against the matrix written out, over every ring.

use overplace_testkit::{Case, Sample, conformance, oracle};
use overplace_toeplitz::algorithms::*;
use overplace_toeplitz::*;

fn rectangles<R: Sample>(ring: &R, case: &mut Case) {
    let [rows, columns, other] = case.lens;
    let columns = case.random.pick(&[rows, columns, columns]);
    let exact = (rows + columns).saturating_sub(1);
    let len = case.random.pick(&[exact, exact, exact, exact + 2, other]);
    let [y, t, x] = [rows, len, columns].map(|len| case.random.poly(ring, len));
    let mut scratch = case.random.scratch(ring, mul_acc_scratch_len(ring, rows, columns));
    type Product<R, E> = fn(&R, &mut [E], &mut [E], &mut [E], &mut [E]) -> Result<(), Error>;
    let mut check = |product: Product<R, R::Elem>,
                     works: bool,
                     index: &dyn Fn(usize, usize) -> Option<usize>| {
        let sum =
            oracle::add(ring, &y, &oracle::matrix_times(ring, rows, &x, |i, j| t.get(index(i, j)?).copied()));
        let (mut got, mut lent_t, mut lent_x) = (y.clone(), t.clone(), x.clone());
        assert_eq!(product(ring, &mut got, &mut lent_t, &mut lent_x, &mut scratch).is_ok(), works);
        assert_eq!([&got, &lent_t, &lent_x], [if works { &sum } else { &y }, &t, &x]);
    };
    let diagonal = |i, j| Some(i + columns - 1 - j);
    check(mul_acc, true, &diagonal);
    check(mul_acc_by_squares, true, &diagonal);
    check(mul_acc_by_triangles, rows == columns, &diagonal);
    check(lower_mul_acc, true, &|i, j| i.checked_sub(j));
    check(upper_mul_acc, true, &|i, j| j.checked_sub(i));
}

fn circulants<R: Sample>(ring: &R, case: &mut Case) {
    let n = case.lens[0];
    let [mut y, t, x] = [n; 3].map(|len| case.random.poly(ring, len));
    let f = case.random.poly(ring, 1)[0];
    let entry = |i: usize, j: usize| Some(if i <= j { t[j - i] } else { ring.mul(f, t[n + j - i]) });
    let expected = oracle::add(ring, &y, &oracle::matrix_times(ring, n, &x, entry));
    let (mut lent_t, mut lent_x) = (t.clone(), x.clone());
    let mut scratch = case.random.scratch(ring, mul_acc_scratch_len(ring, n, n));
    circulant_mul_acc(ring, &mut y, &mut lent_t, &mut lent_x, f, &mut scratch).unwrap();
    assert_eq!([&y, &lent_t, &lent_x], [&expected, &t, &x]);
    let expected = oracle::add(ring, &y, &oracle::matrix_times(ring, n, &x, |i, j| entry(j, i)));
    upper_circulant_mul_acc(ring, &mut y, &mut lent_t, &mut lent_x, f, &mut scratch).unwrap();
    assert_eq!((y, lent_t, lent_x), (expected, t, x));
}

fn upper_triangles<R: Sample>(ring: &R, case: &mut Case) {
    let (x, t) = (case.random.poly(ring, case.lens[0]), series(ring, case));
    let expected = oracle::matrix_times(ring, x.len(), &x, |i, j| t.get(j.checked_sub(i)?).copied());
    let (mut y, mut lent) = (x.clone(), t.clone());
    let mut scratch = case.random.scratch(ring, lower_solve_scratch_len(ring, x.len()));
    upper_mul_assign(ring, &mut y, &mut lent, &mut scratch).unwrap();
    assert_eq!(y, expected);
    upper_solve_by_terms(ring, &mut y, &t).unwrap();
    assert_eq!(y, x);
    upper_mul_assign_by_terms(ring, &mut y, &t).unwrap();
    upper_solve(ring, &mut y, &mut lent, &mut scratch).unwrap();
    assert_eq!((y, lent), (x, t));
}

fn series<R: Sample>(ring: &R, case: &mut Case) -> Vec<R::Elem> {
    let len = case.random.pick(&[case.lens[0], case.lens[1]]).max(1);
    let mut t = case.random.poly(ring, len);
    t[0] = case.random.unit(ring);
    t
}

fn lower_products<R: Sample>(ring: &R, case: &mut Case) {
    let (mut x, t) = (case.random.poly(ring, case.lens[0]), case.random.poly(ring, case.lens[1]));
    let (expected, mut lent) = (oracle::window(ring, &x, &t, 0, x.len()), t.clone());
    let mut scratch = case.random.scratch(ring, lower_mul_assign_scratch_len(ring, x.len()));
    lower_mul_assign(ring, &mut x, &mut lent, &mut scratch).unwrap();
    assert_eq!((x, lent), (expected, t));
}

fn lower_solves<R: Sample>(ring: &R, case: &mut Case) {
    let (x, t) = (case.random.poly(ring, case.lens[0]), series(ring, case));
    let (mut y, mut lent) = (oracle::window(ring, &x, &t, 0, x.len()), t.clone());
    let mut scratch = case.random.scratch(ring, lower_solve_scratch_len(ring, x.len()));
    lower_solve(ring, &mut y, &mut lent, &mut scratch).unwrap();
    assert_eq!((y, lent), (x, t));
}

fn inverses<R: Sample>(ring: &R, case: &mut Case) {
    let (len, t) = (case.lens[0], series(ring, case));
    let (mut out, mut lent) = (vec![ring.junk(); len], t.clone());
    let mut scratch = case.random.scratch(ring, series_inverse_scratch_len(ring, len));
    series_inverse(ring, &mut out, &mut lent, &mut scratch).unwrap();
    let [mut again, mut quotient] = [len; 2].map(|len| vec![ring.junk(); len]);
    series_inverse_by_short_products(ring, &mut again, &mut lent, &mut scratch).unwrap();
    series_div(ring, &mut quotient, &[ring.one()], &mut lent, &mut scratch).unwrap();
    assert_eq!([&again, &quotient], [&out; 2]);
    ring.check("out", &out).unwrap();
    assert_eq!(
        (oracle::window(ring, &out, &t, 0, len), lent),
        (oracle::resized(ring, &[ring.one()], len), t)
    );
}

conformance! {
    rectangles: 200;
    circulants: 200;
    upper_triangles: 200;
    lower_products: 500;
    lower_solves: 500;
    inverses: 500;
}

#[test]
fn a_series_without_a_constant_term_has_no_inverse() {
    let field = Fp32::new(17).unwrap();
    for len in [3, 5000] {
        let mut out = vec![7; len];
        for t in [&mut [0, 1][..], &mut []] {
            assert_eq!(
                series_inverse(&field, &mut out, t, &mut []),
                Err(Error::NotInvertible { operand: "a", index: 0 })
            );
            assert_eq!(
                lower_solve(&field, &mut out, t, &mut []),
                Err(Error::NotInvertible { operand: "t", index: 0 })
            );
        }
        assert_eq!(out, vec![7; len]);
        series_inverse(&field, &mut out, &mut [2, 1], &mut []).unwrap();
        assert_eq!(out[..3], [9, 4, 15]);
        assert!(out.windows(2).all(|pair| (2 * pair[1] + pair[0]) % 17 == 0));
    }
}

#[test]
fn unreduced_input_changes_nothing() {
    let field = Fp32::new(23).unwrap();
    let unreduced = |operand| Err(Error::Unreduced { operand, index: 1, value: 32, modulus: 23 });
    let (mut good, mut other, mut bad) = ([1, 2], [3, 4], [1, 32]);
    assert_eq!(mul_acc(&field, &mut bad, &mut good, &mut other, &mut []), unreduced("y"));
    assert_eq!(mul_acc(&field, &mut good, &mut bad, &mut other, &mut []), unreduced("t"));
    assert_eq!(mul_acc(&field, &mut good, &mut other, &mut bad, &mut []), unreduced("x"));
    for operation in [lower_mul_assign, lower_solve] {
        assert_eq!(operation(&field, &mut bad, &mut good, &mut []), unreduced("x"));
        assert_eq!(operation(&field, &mut good, &mut bad, &mut []), unreduced("t"));
    }
    assert_eq!(series_inverse(&field, &mut good, &mut bad, &mut []), unreduced("a"));
    for operation in [upper_mul_assign, upper_solve] {
        assert_eq!(operation(&field, &mut bad, &mut good, &mut []), unreduced("x"));
        assert_eq!(operation(&field, &mut good, &mut bad, &mut []), unreduced("t"));
    }
    assert_eq!(upper_mul_acc(&field, &mut good, &mut bad, &mut other, &mut []), unreduced("t"));
    let mismatch = Err(Error::WrongLength { operand: "x", len: 1, expected: 2 });
    assert_eq!(circulant_mul_acc(&field, &mut good, &mut other, &mut [1], 1, &mut []), mismatch);
    assert!(circulant_mul_acc(&field, &mut good, &mut other, &mut [1, 1], 23, &mut []).is_err());
    assert_eq!((good, other, bad), ([1, 2], [3, 4], [1, 32]));
}
